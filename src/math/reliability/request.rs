//! What is asked of the methods.

use super::scaling::Scaling;

/// The automatic method aims at a half-width of β at a threshold of this over √samples, which is
/// that of plain samples at the median. Elsewhere on the curve it allows the next factor.
const AIMED_WIDTH: f64 = 2.5;
const CURVE_SLACK: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    MonteCarlo,
    ImportanceSampling,
    SubsetSimulation,
    /// Gives only the curve: thresholds are for [`design_point`](super::design_point).
    Form,
    /// Evenly spread samples, plain and steered, until the curve is sharp. Subset simulation takes
    /// over where steering fails.
    Auto,
}

#[derive(Clone)]
pub struct Request {
    pub strategy: Strategy,
    pub seed: u64,
    pub samples: u64,
    pub thresholds: Vec<f64>,
    /// The reliability index that the curve should reach.
    pub deepest: f64,
    /// That of the response, if it has one.
    pub scaling: Option<Scaling>,
    /// Whether outcomes carry likelihoods.
    pub conditioned: bool,
}

impl Request {
    /// For the bulk of the curve of a response without likelihoods or a scaling.
    pub fn new(strategy: Strategy, seed: u64, samples: u64) -> Self {
        Self {
            strategy,
            seed,
            samples,
            thresholds: Vec::new(),
            deepest: 0.0,
            scaling: None,
            conditioned: false,
        }
    }

    /// Also asks for the probability at each threshold, and for the tail down to `deepest`.
    pub fn reaching(self, thresholds: Vec<f64>, deepest: f64) -> Self {
        Self { thresholds, deepest, ..self }
    }

    pub fn half_width_at_threshold(&self) -> f64 {
        AIMED_WIDTH / (self.samples as f64).sqrt()
    }

    pub fn half_width_on_curve(&self) -> f64 {
        CURVE_SLACK * self.half_width_at_threshold()
    }
}
