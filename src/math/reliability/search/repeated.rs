//! The search for a response that has many like parts, any of which may lead to a small value.

use super::branch::{Branch, Branches};
use super::follow::branches;
use super::landscape::{Landscape, Side};
use crate::math::reliability::outcome::Outcome;

/// One of the like parts.
#[derive(Clone)]
pub struct Place {
    /// The variables that all parts share and then its own, in the same order for every part.
    pub slots: Vec<usize>,
    /// Roughly the probability that the part is there at all.
    pub presence: f64,
}

/// Searches the first of the `places`, with all other variables at zero, and repeats what it finds
/// at each.
pub fn repeated_branches(
    dimension: usize,
    places: &[Place],
    evaluate: impl Fn(&[f64], &mut [Outcome]),
) -> Branches {
    let slots = &places[0].slots;
    let landscape = Landscape::new(slots.len(), Side::Small, |points, outcomes| {
        let mut whole = vec![0.0; outcomes.len() * dimension];
        for (whole, point) in whole.chunks_mut(dimension).zip(points.chunks(slots.len())) {
            slots.iter().zip(point).for_each(|(&slot, &coordinate)| whole[slot] = coordinate);
        }
        evaluate(&whole, outcomes);
    });
    let Branches { found, evaluations, .. } = branches(&landscape);
    let at_each = places.iter().flat_map(|Place { slots, presence }| {
        found.iter().map(|branch| Branch {
            slots: slots.clone(),
            presence: *presence,
            ..branch.clone()
        })
    });
    Branches { found: at_each.collect(), evaluations, is_partial: true, is_unsought: false }
}
