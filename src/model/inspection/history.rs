//! The size of a joint's largest crack through its service, kept so that inspections can be tried
//! on it afterwards.

use serde::{Deserialize, Serialize};

use super::likelihood::Inspection;
use crate::math::numerics::Real;
use crate::mechanics::fracture::coalescence::Flaw;

/// A size is kept before either dimension has grown by more than this factor.
const GROWTH_BETWEEN_SIZES: f32 = 1.12;

/// The greatest depth and the greatest length, which in a row may be those of different cracks.
/// Single precision halves the memory of many thousands of histories.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Size {
    cycles: f32,
    depth: f32,
    half_length: f32,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct History {
    sizes: Vec<Size>,
    /// The size below which the flaw is buried.
    pub surfaces_at: f32,
}

impl History {
    /// A time that is not later than the last begins the history anew.
    pub fn note(&mut self, cycles: f64, cracks: &[Flaw]) {
        let greatest = |of: fn(&Flaw) -> f64| cracks.iter().map(of).fold(0.0, f64::max) as f32;
        let size = Size {
            cycles: cycles as f32,
            depth: greatest(|crack| crack.depth),
            half_length: greatest(|crack| crack.half_length),
        };
        let is_near = |kept: &Size| {
            size.depth < kept.depth * GROWTH_BETWEEN_SIZES
                && size.half_length < kept.half_length * GROWTH_BETWEEN_SIZES
        };
        match &mut self.sizes[..] {
            [.., last] if size.cycles <= last.cycles => self.sizes = vec![size],
            [.., kept, last] if is_near(kept) => *last = size,
            _ => self.sizes.push(size),
        }
    }

    /// Of what an inspection found. After the last size noted, the crack is taken to stay there.
    pub fn likelihood(&self, inspection: &Inspection) -> f64 {
        inspection.likelihood(self.at(inspection.cycles).as_slice(), self.surfaces_at.into())
    }

    /// 1/√a falls almost linearly with the cycles.
    pub fn at(&self, cycles: f64) -> Option<Flaw> {
        let index = self.sizes.partition_point(|size| f64::from(size.cycles) < cycles);
        let early = self.sizes.get(index.saturating_sub(1))?;
        let late = self.sizes.get(index).unwrap_or(early);
        let span = f64::from(late.cycles - early.cycles);
        let share = ((cycles - f64::from(early.cycles)) / span).held(0.0, 1.0);
        let between = |early: f32, late: f32| {
            let [early, late] = [early, late].map(|size| f64::from(size).sqrt().recip());
            (early + (late - early) * share).squared().recip()
        };
        Some(Flaw {
            centre: 0.0,
            depth: between(early.depth, late.depth),
            half_length: between(early.half_length, late.half_length),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn few_sizes_give_back_a_crack_that_grows_exponentially() {
        let crack = |cycles: f64| {
            let depth = 0.2 * (cycles / 2e5).exp();
            Flaw { centre: 0.0, depth, half_length: 3.0 * depth }
        };
        let mut history = History::default();
        history.note(9e5, &[crack(2e6)]);
        for cycles in (1..=500).map(|step| 2000.0 * f64::from(step)) {
            history.note(cycles, &[crack(0.0), crack(cycles)]);
        }
        assert!(history.sizes.len() < 50);
        for cycles in [2000.0, 123_456.0, 777_777.0, 1e6] {
            let found = history.at(cycles).unwrap();
            // A straight line through a rise of 12 % is off by 0.12²/16.
            assert_close(found.depth, crack(cycles).depth, 1e-3);
            assert_close(found.half_length, crack(cycles).half_length, 1e-3);
        }
    }
}
