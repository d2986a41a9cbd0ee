//! All that the methods know of a model.

use super::outcome::Outcome;
use super::search::{self, Branches, Landscape, Side};

/// A function of independent standard normal variables.
pub trait Response {
    fn dimension(&self) -> usize;

    /// Evaluates one point for each outcome. The points follow one another in `points`.
    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]);

    /// The value, smooth enough for finite differences.
    fn precise(&self, point: &[f64]) -> f64;

    /// The likeliest ways to a small value.
    fn branches(&self) -> Branches {
        search::branches(&landscape(self, Side::Small))
    }
}

/// The response as the search for one of its extremes sees it.
pub fn landscape(response: &(impl Response + ?Sized), side: Side) -> Landscape<'_> {
    Landscape::new(response.dimension(), side, |points, outcomes| {
        response.evaluate(points, outcomes)
    })
}
