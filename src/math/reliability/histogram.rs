//! Weights gathered in bins on a log scale of the value.

use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

/// No bin is wider than this, on a log scale of the value.
pub const BIN_WIDTH: f64 = 0.008;
/// A bin is a run of doubles with the same leading bits: 128 to an octave.
const DROPPED_BITS: u32 = 45;
pub const LEAST_VALUE: f64 = 1e-6;
pub const MOST_VALUE: f64 = 1e16;
/// Growing downward moves every bin, so it is done with this many to spare.
const SPARE_BINS: usize = 32;

/// The sums over some samples of their weights, and of the squares of these.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Mass {
    pub weight: f64,
    pub squares: f64,
}

impl Mass {
    pub fn of_sample(weight: f64) -> Self {
        Self { weight, squares: weight * weight }
    }

    /// Kish's effective sample size, (Σw)² / Σw².
    pub fn effective_samples(self) -> f64 {
        if self.squares > 0.0 { self.weight * self.weight / self.squares } else { 0.0 }
    }
}

impl AddAssign for Mass {
    fn add_assign(&mut self, other: Self) {
        self.weight += other.weight;
        self.squares += other.squares;
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bin(usize);

impl Bin {
    #[inline]
    pub fn holding(value: f64) -> Self {
        Self((value.clamp(LEAST_VALUE, MOST_VALUE).to_bits() >> DROPPED_BITS) as usize)
    }

    pub fn lower_edge(self) -> f64 {
        f64::from_bits((self.0 as u64) << DROPPED_BITS)
    }

    pub fn upper_edge(self) -> f64 {
        Self(self.0 + 1).lower_edge()
    }
}

/// Only the span of bins that have been used is stored.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Histogram {
    first_bin: usize,
    masses: Vec<Mass>,
}

impl Histogram {
    #[inline]
    pub fn add(&mut self, Bin(bin): Bin, mass: Mass) {
        if !(self.first_bin..self.first_bin + self.masses.len()).contains(&bin) {
            self.extend_to(bin);
        }
        self.masses[bin - self.first_bin] += mass;
    }

    #[cold]
    fn extend_to(&mut self, bin: usize) {
        if self.masses.is_empty() {
            self.first_bin = bin;
        }
        if bin < self.first_bin {
            let added = self.first_bin - bin + SPARE_BINS;
            self.masses.splice(0..0, std::iter::repeat_n(Mass::default(), added));
            self.first_bin -= added;
        }
        let index = bin - self.first_bin;
        if index >= self.masses.len() {
            self.masses.resize(index + 1, Mass::default());
        }
    }

    pub fn mass_in(&self, Bin(bin): Bin) -> Mass {
        let stored = bin.checked_sub(self.first_bin).and_then(|index| self.masses.get(index));
        stored.copied().unwrap_or_default()
    }

    /// The bins with any weight, by rising value.
    pub fn filled(&self) -> impl Iterator<Item = (Bin, Mass)> {
        let bins = (self.first_bin..).map(Bin);
        bins.zip(self.masses.iter().copied()).filter(|(_, mass)| mass.weight > 0.0)
    }
}
