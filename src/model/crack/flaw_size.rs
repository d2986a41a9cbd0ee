//! The initial depth that gives a known life, by back-extrapolation: Park (2019), section 1.2.5.

use super::growth::{Grower, Service};
use crate::math::numerics::Real;
use crate::math::numerics::roots::Bracket;
use crate::model::scales::CRACK_SIZE;
use crate::model::space::Points;

/// A search that never comes this close to the life, on a log scale, has found no depth.
const CLOSE: f64 = 0.1;

/// For the first lane. Zero if no flaw that grows is small enough.
pub fn for_life<R: Real>(
    grower: &mut Grower<R>,
    points: Option<&Points>,
    service: &Service,
    cycles: f64,
) -> f64 {
    grower.sample.draw(grower.site, points);
    let geometry = grower.site.geometry.solution(&grower.sample.values);
    let ln_smallest = libm::log(geometry.smallest_depth().lane(0).max(CRACK_SIZE.least));
    let ln_largest = libm::log(geometry.largest_depth().lane(0));
    let mut nearest = f64::INFINITY;
    let mut surplus = |ln_depth: f64| {
        grower.sample.forced_depth = Some(libm::exp(ln_depth));
        let surplus = libm::log(grower.lives(points, service).outcomes[0].value / cycles);
        nearest = nearest.min(surplus.abs());
        surplus
    };
    let bracket =
        Bracket::new((ln_largest, f64::NEG_INFINITY), (ln_smallest, surplus(ln_smallest)));
    let depth = bracket.map_or(0.0, |bracket| libm::exp(bracket.solve(1e-4, 1e-4, surplus)));
    // At a threshold, life jumps to infinity, and the search ends at the jump.
    if nearest < CLOSE { depth } else { 0.0 }
}
