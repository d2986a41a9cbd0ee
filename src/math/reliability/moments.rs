//! The mean and the standard deviation of samples, with their intervals.

use super::quantile::Quantile;
use crate::math::numerics::Real;

#[derive(Clone, Copy, Debug)]
pub struct Moments {
    pub mean: Quantile,
    pub sd: Quantile,
}

impl Moments {
    /// From the means of the first four powers.
    pub fn new([mean, second, third, fourth]: [f64; 4], samples: f64) -> Self {
        let variance = (second - mean * mean).max(0.0);
        let central_fourth = mean.poly([fourth, -4.0 * third, 6.0 * second, 0.0, -3.0]);
        // To first order in 1/n, Var(s) = (μ₄ − σ⁴) / (4 σ² n).
        let variance_of_sd =
            ((central_fourth - variance * variance) / (4.0 * variance * samples)).at_least(0.0);
        let error_of_sd = if variance > 0.0 { variance_of_sd.sqrt() } else { 0.0 };
        Self {
            mean: Quantile::around(mean, (variance / samples).sqrt()),
            sd: Quantile::around(variance.sqrt(), error_of_sd),
        }
    }
}
