//! All that the methods know of a model.

use super::outcome::Outcome;
use super::scaling::Scaling;
use super::search::{self, Branches, Landscape, Place, Side};

/// A function of independent standard normal variables.
pub trait Response {
    fn dimension(&self) -> usize;

    /// Evaluates one point for each outcome. The points follow one another in `points`.
    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]);

    /// The value, smooth enough for finite differences.
    fn precise(&self, point: &[f64]) -> f64;

    fn scaling(&self) -> Option<Scaling> {
        None
    }

    /// Its like parts, where there are too many variables to search among them all.
    fn places(&self) -> &[Place] {
        &[]
    }

    /// False where small values are also strewn in specks, which samples at design points would miss.
    fn can_be_steered(&self) -> bool {
        true
    }

    /// The likeliest ways to a small value.
    fn branches(&self) -> Branches {
        match self.places() {
            _ if !self.can_be_steered() => Branches::unsought(),
            [] => search::branches(&landscape(self, Side::Small)),
            places => search::repeated_branches(self.dimension(), places, |points, outcomes| {
                self.evaluate(points, outcomes)
            }),
        }
    }
}

/// The response as the search for one of its extremes sees it.
pub fn landscape(response: &(impl Response + ?Sized), side: Side) -> Landscape<'_> {
    Landscape::new(response.dimension(), side, |points, outcomes| {
        response.evaluate(points, outcomes)
    })
}
