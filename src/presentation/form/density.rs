//! The outline of a random input's density, for the small picture beside its boxes.

use serde_json::Value;

use super::node::Density;
use crate::input::schema::{Unit, Units, distribution_of};
use crate::math::numerics::evenly_spaced;
use crate::math::probability::normal;

/// The picture reaches so many standard normal scores to each side: 0.1 % lies beyond each end.
const REACH: f64 = 3.09;
const STRIPS: usize = 48;

/// `None` for a fixed value, and for a distribution that is not valid.
pub fn of(value: &Value, unit: Unit, units: Units) -> Option<Density> {
    let distribution = distribution_of(value)?;
    let [low, high] = [-REACH, REACH].map(|score| distribution.at(score));
    let below = |value: f64| normal::cdf(distribution.to_normal(value));
    let edges: Vec<f64> = evenly_spaced(low, high, STRIPS + 1).map(below).collect();
    let shares: Vec<f64> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let most = shares.iter().copied().fold(0.0, f64::max);
    let heights: Vec<f64> = shares.iter().map(|share| share / most).collect();
    heights.iter().all(|height| height.is_finite()).then(|| Density {
        heights,
        low: units.bare(low, unit, 3),
        high: units.bare(high, unit, 3),
    })
}
