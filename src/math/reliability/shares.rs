//! A weight, replicate by replicate, and how it builds up with the value.

use std::collections::BTreeMap;

use super::estimate::REPLICATES;
use super::histogram::{Bin, LEAST_VALUE, MOST_VALUE};
use crate::math::numerics::Real;
use crate::math::probability::normal;

#[derive(Clone, Copy, Default)]
pub struct Shares {
    pub of_replicates: [f64; REPLICATES],
    /// The sum of the squares of the samples' weights.
    pub squares: f64,
}

impl Shares {
    pub fn add(&mut self, replicate: usize, weight: f64) {
        self.add_part(replicate, weight, 1.0);
    }

    fn add_part(&mut self, replicate: usize, weight: f64, part: f64) {
        self.of_replicates[replicate] += weight * part;
        self.squares += weight * weight * part;
    }

    /// Adds `other` with each of its weights multiplied by `factor`.
    #[inline]
    pub fn include(&mut self, other: &Self, factor: f64) {
        for (sum, added) in self.of_replicates.iter_mut().zip(other.of_replicates) {
            *sum += added * factor;
        }
        self.squares += other.squares * factor * factor;
    }

    pub fn weight(&self) -> f64 {
        self.of_replicates.iter().sum()
    }
}

/// The weight at or below a value.
pub struct Step {
    pub value: f64,
    pub reached: Shares,
}

/// The positive, finite values of samples.
pub trait Spread {
    fn add(&mut self, value: f64, replicate: usize, weight: f64);

    /// The probability that a sample of this value stands for one at or below `threshold`.
    fn share_reaching(&self, value: f64, threshold: f64) -> f64;

    /// By rising value, from no weight to all.
    fn steps(&self) -> Vec<Step>;
}

/// Each value as it is.
#[derive(Default)]
pub struct Counted(BTreeMap<Bin, Shares>);

impl Spread for Counted {
    fn add(&mut self, value: f64, replicate: usize, weight: f64) {
        self.0.entry(Bin::holding(value)).or_default().add(replicate, weight);
    }

    fn share_reaching(&self, value: f64, threshold: f64) -> f64 {
        f64::from(value <= threshold)
    }

    /// The weight rises across each filled bin, and is level between them.
    fn steps(&self) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        let mut reached = Shares::default();
        for (bin, shares) in &self.0 {
            if steps.last().is_none_or(|last| last.value < bin.lower_edge()) {
                steps.push(Step { value: bin.lower_edge(), reached });
            }
            reached.include(shares, 1.0);
            steps.push(Step { value: bin.upper_edge(), reached });
        }
        steps
    }
}

/// Each value times a lognormal factor, on a grid that is even in the logarithm.
pub struct Blurred {
    log_sd: f64,
    nodes: BTreeMap<i32, Shares>,
}

impl Blurred {
    /// Straight lines between so many nodes are right to 0.003 in β, up to β = 5.
    const NODES_PER_SD: i32 = 16;
    /// How far a value's weight is spread below and above it, in nodes.
    const BELOW: i32 = 8 * Self::NODES_PER_SD;
    const ABOVE: i32 = 6 * Self::NODES_PER_SD;

    pub fn new(log_sd: f64) -> Self {
        Self { log_sd, nodes: BTreeMap::new() }
    }

    fn spacing(&self) -> f64 {
        self.log_sd / f64::from(Self::NODES_PER_SD)
    }

    /// The share of a node's weight that lies at or below each node around it. Splitting a value
    /// between two nodes has already spread it, by a variance of a sixth on average.
    fn kernel() -> Vec<f64> {
        let sd = (f64::from(Self::NODES_PER_SD).squared() - 1.0 / 6.0).sqrt();
        (-Self::BELOW..Self::ABOVE).map(|offset| normal::cdf(f64::from(offset) / sd)).collect()
    }
}

impl Spread for Blurred {
    fn add(&mut self, value: f64, replicate: usize, weight: f64) {
        let place = libm::log(value.clamp(LEAST_VALUE, MOST_VALUE)) / self.spacing();
        let upper_part = place - place.floor();
        for (offset, part) in [(0, 1.0 - upper_part), (1, upper_part)] {
            let node = self.nodes.entry(place.floor() as i32 + offset).or_default();
            node.add_part(replicate, weight, part);
        }
    }

    fn share_reaching(&self, value: f64, threshold: f64) -> f64 {
        normal::cdf(libm::log(threshold / value) / self.log_sd)
    }

    fn steps(&self) -> Vec<Step> {
        let (Some(lowest), Some(highest)) = (self.nodes.keys().next(), self.nodes.keys().last())
        else {
            return Vec::new();
        };
        let kernel = Self::kernel();
        let mut passed = Shares::default();
        let step = |node: i32| {
            if let Some(shares) = self.nodes.get(&(node - Self::ABOVE)) {
                passed.include(shares, 1.0);
            }
            let mut reached = passed;
            for (source, shares) in self.nodes.range(node - Self::ABOVE + 1..=node + Self::BELOW) {
                reached.include(shares, kernel[(node - source + Self::BELOW) as usize]);
            }
            Step { value: libm::exp(f64::from(node) * self.spacing()), reached }
        };
        (lowest - Self::BELOW - 1..=highest + Self::ABOVE).map(step).collect()
    }
}
