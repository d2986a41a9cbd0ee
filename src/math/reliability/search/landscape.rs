//! A response as a score to be made small.

use std::cell::Cell;

use crate::math::reliability::outcome::Outcome;

/// Stand for the logarithms of zero and of infinity.
pub const SCORE_OF_ZERO: f64 = -30.0;
const SCORE_OF_INFINITY: f64 = -60.0;

/// Which extreme is sought.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Small,
    Large,
}

impl Side {
    /// The quantity to minimise. It is infinite at the opposite extreme.
    pub fn score(self, value: f64) -> f64 {
        match self {
            Self::Small => libm::log(value).max(SCORE_OF_ZERO),
            Self::Large => (-libm::log(value)).max(SCORE_OF_INFINITY),
        }
    }
}

type Evaluate<'a> = dyn Fn(&[f64], &mut [Outcome]) + 'a;

/// Scores points, and counts them.
pub struct Landscape<'a> {
    pub dimension: usize,
    side: Side,
    evaluate: Box<Evaluate<'a>>,
    evaluations: Cell<u64>,
}

impl<'a> Landscape<'a> {
    pub fn new(
        dimension: usize,
        side: Side,
        evaluate: impl Fn(&[f64], &mut [Outcome]) + 'a,
    ) -> Self {
        Self { dimension, side, evaluate: Box::new(evaluate), evaluations: Cell::new(0) }
    }

    /// In one batch, which fills the response's SIMD lanes.
    pub fn scores(&self, points: impl IntoIterator<Item = Vec<f64>>) -> Vec<f64> {
        let points: Vec<f64> = points.into_iter().flatten().collect();
        let mut outcomes = vec![Outcome::default(); points.len() / self.dimension];
        (self.evaluate)(&points, &mut outcomes);
        self.evaluations.set(self.evaluations.get() + outcomes.len() as u64);
        outcomes.iter().map(|outcome| self.side.score(outcome.value)).collect()
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations.get()
    }
}
