//! Any estimated number with its 95 % interval.

use serde::{Deserialize, Serialize};

use super::estimate::Estimate;
use crate::math::probability::normal::Z_95;

/// A value and its 95 % interval. Any of the three may be infinite.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quantile {
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
}

impl Quantile {
    pub fn around(value: f64, standard_error: f64) -> Self {
        Self { value, lower: value - Z_95 * standard_error, upper: value + Z_95 * standard_error }
    }

    /// `function` must rise.
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self {
            value: function(self.value),
            lower: function(self.lower),
            upper: function(self.upper),
        }
    }

    /// The share that is left.
    pub fn complement(self) -> Self {
        Self { value: 1.0 - self.value, lower: 1.0 - self.upper, upper: 1.0 - self.lower }
    }
}

impl From<Estimate> for Quantile {
    fn from(Estimate { pf, lower, upper, .. }: Estimate) -> Self {
        Self { value: pf, lower, upper }
    }
}
