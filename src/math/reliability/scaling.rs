//! A way through the variables along which every value is only multiplied.

use serde::{Deserialize, Serialize};

use crate::math::numerics::Sparse;

/// With a smaller sd of the logarithm, the closed form gains nothing and its grid grows large.
const LEAST_LOG_SD: f64 = 0.1;

/// The value is that at right angles to this way, times an independent lognormal factor. So that
/// factor need not be sampled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scaling {
    /// Adding it to any point divides the value by e.
    step: Sparse,
}

impl Scaling {
    pub fn new(step: &[f64]) -> Option<Self> {
        let scaling = Self { step: Sparse::of(step) };
        (LEAST_LOG_SD..f64::INFINITY).contains(&scaling.log_sd()).then_some(scaling)
    }

    pub fn step(&self) -> &Sparse {
        &self.step
    }

    /// Of the factor.
    pub fn log_sd(&self) -> f64 {
        self.step.squared_length().sqrt().recip()
    }
}
