//! Grows a row of free surface cracks and merges them. A single free crack is a row of one.
//!
//! Cracks do not interact until they touch, so each takes its own steps and keeps its path over the
//! current one. A queue orders the ends of steps, the touches and the failures in time. The cost
//! thus grows with the number of cracks, and not with its square.

mod queue;
mod step;
#[cfg(test)]
mod tests;
mod track;

pub use queue::Row;

use super::course::{Grown, Watch};
use super::physics::Physics;
use crate::math::numerics::{MAX_LANES, Real};
use crate::mechanics::fracture::coalescence::{Flaw, Rule};
use crate::model::crack::geometry::Extent;
use queue::Rules;
use step::Request;

/// `cracks` holds each lane's flaws from left to right, and only a row has a rule for `merging`.
/// The lanes take their steps together.
pub fn grow<R: Real>(
    physics: &Physics<R>,
    cracks: &[Vec<Flaw>],
    merging: Option<Rule>,
    tolerance: f64,
    watch: &mut Watch,
    rows: &mut [Row; MAX_LANES],
) -> Grown<R> {
    for lane in 0..R::LANES {
        let depth = physics.criteria.depth.lane(lane);
        let through_half_length =
            physics.criteria.through.map(|stage| stage.half_length.lane(lane));
        rows[lane].start(&cracks[lane], Rules { merging, tolerance, depth, through_half_length });
    }
    let step_tolerance = step::safety(physics, merging.is_none()) * tolerance;
    let mut requests = [Request::IDLE; MAX_LANES];
    loop {
        let mut busy = [false; MAX_LANES];
        for lane in 0..R::LANES {
            if let Some(request) = rows[lane].next_request(lane, watch) {
                requests[lane] = request;
                busy[lane] = true;
            }
        }
        if !busy.contains(&true) {
            return outcome(rows);
        }
        let attempts = step::attempt(physics, &requests, step_tolerance);
        let is_exposed = !watch.exposures.is_empty();
        let strengths =
            is_exposed.then(|| step::strengths(physics, &requests, attempts.path, tolerance));
        for lane in (0..R::LANES).filter(|&lane| busy[lane]) {
            rows[lane]
                .receive(attempts.in_lane(lane), strengths.map(|strengths| strengths.lane(lane)));
        }
    }
}

fn outcome<R: Real>(rows: &[Row; MAX_LANES]) -> Grown<R> {
    let extent = Extent {
        shallowest: R::from_lanes(|lane| rows[lane].extent.shallowest),
        deepest: R::from_lanes(|lane| rows[lane].extent.deepest),
        least_aspect: R::from_lanes(|lane| rows[lane].extent.least_aspect),
        most_aspect: R::from_lanes(|lane| rows[lane].extent.most_aspect),
        most_half_length: R::from_lanes(|lane| rows[lane].extent.most_half_length),
        whole_front: true,
    };
    let unresolved = R::where_lanes(|lane| rows[lane].is_unresolved());
    let fates = rows.each_ref().map(Row::fate);
    Grown { fates, extent, unresolved, delicate: unresolved, stalled: R::never() }
}
