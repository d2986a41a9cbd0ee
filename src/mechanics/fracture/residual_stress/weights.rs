//! How much the stress at each depth adds to K, as the first five moments of a weight w(t).
//!
//! t = b/a is the depth over that of the crack. Each function gives ∫ tⁿ w(t) dt for n from 0 to 4,
//! from `start`, or from 0 without one, to 1.

use std::f64::consts::FRAC_2_PI;

use super::piecewise::Quartic;
use crate::math::numerics::Real;

/// w = (2/π)/√(1 − t²): the limit of the sum in Eq. 10, after Albrecht and Yamada (1977).
#[inline(always)]
pub fn deepest_moments<R: Real>(start: Option<R>) -> Quartic<R> {
    let Some(t) = start else {
        return [1.0, FRAC_2_PI, 0.5, FRAC_2_PI * 2.0 / 3.0, 0.375].map(R::from);
    };
    let t = t.at_most(1.0);
    let zeroth = t.acos() * FRAC_2_PI;
    let first = (t.complement() * (t + 1.0)).sqrt() * FRAC_2_PI;
    let second = (t * first + zeroth) * 0.5;
    let third = first * (t * t + 2.0) / 3.0;
    let fourth = (t * t * t * first + second * 3.0) * 0.25;
    [zeroth, first, second, third, fourth]
}

/// w = (3/4)(1 − t)/√t. This weight is Beachmark's own: it has the surface point's singularity,
/// and its first moment, 0.2, is that of Newman and Raju's solution for bending.
///
/// With k = n + ½, a moment is (3/4) ((1 − tᵏ)/k − (1 − tᵏ⁺¹)/(k + 1)).
#[inline(always)]
pub fn surface_moments<R: Real>(start: Option<R>) -> Quartic<R> {
    let t = start.map_or(R::from(0.0), |t| t.at_most(1.0));
    let mut power = t.sqrt();
    [0.5, 1.5, 2.5, 3.5, 4.5].map(|k| {
        let first_term = power.complement() / k;
        power = power * t;
        (first_term - power.complement() / (k + 1.0)) * 0.75
    })
}
