//! One error-controlled step of a free crack, for one crack of each lane at once.
//!
//! The state is 1/√a and 1/√c, which fall almost linearly with the cycles when m is near 3.

use std::cell::Cell;

use super::physics::Physics;
use crate::math::numerics::Real;
use crate::math::numerics::ode::{self, Arc};
use crate::mechanics::fracture::{Crack, Depth, Ellipse};

/// A step's length, as the share by which the faster of the two would fall at its first rate.
pub const LONGEST_STRIDE: f64 = 0.4;

pub fn state_of(size: f64) -> f64 {
    1.0 / size.sqrt()
}

pub fn size_of<R: Real>(state: R) -> R {
    state.squared().recip()
}

#[derive(Clone, Copy)]
pub struct Request {
    pub state: [f64; 2],
    pub stride: f64,
    pub through: bool,
}

pub struct Attempt {
    /// In cycles; infinite if the crack is at rest.
    pub span: f64,
    pub stride: f64,
    pub arcs: [Arc<f64>; 2],
    /// The error over what is allowed.
    pub excess: f64,
    /// Against fracture, at the start and the end.
    pub reserves: [f64; 2],
}

pub fn attempt<R: Real>(
    physics: &Physics<R>,
    requests: &[Request],
    tolerance: f64,
) -> impl Fn(usize) -> Attempt {
    let start = [0, 1].map(|part| R::from_lanes(|lane| requests[lane].state[part]));
    let through = R::from_lanes(|lane| u8::from(requests[lane].through).into()).above(0.5);
    // The drive and the reserve where the slope was last taken.
    let margins = Cell::new([R::from(0.0); 2]);
    let slope = |state: [R; 2]| {
        let [u, v] = state.map(|part| part.held(1e-4, 1e4));
        let depth = Depth::new(size_of(u));
        let [deepest, surface] =
            physics.both(&Crack { depth, outline: Ellipse::new(Depth::new((v / u).squared())) });
        let (mut rates, mut peak) =
            ([deepest.rate, surface.rate], deepest.peak.at_least(surface.peak));
        let mut drive = deepest.drive.at_least(surface.drive);
        if R::any(through) {
            let tip = physics.through(size_of(v));
            rates = [R::select(through, 0.0, rates[0]), R::select(through, tip.rate, rates[1])];
            peak = R::select(through, tip.peak, peak);
            drive = R::select(through, tip.drive, drive);
        }
        margins.set([drive, physics.reserve(peak)]);
        [u * u.squared() * rates[0] * -0.5, v * v.squared() * rates[1] * -0.5]
    };
    let first = slope(start);
    let [drive, first_reserve] = margins.get();
    let pace = (-first[0] / start[0]).at_least(-first[1] / start[1]);
    // A crack takes for ever to come to rest, so it counts as at rest just before.
    let moving = pace.above(1e-22) & drive.above(1e-5);
    // Go only a little past the failure depth: the formulas have a kink at the far face.
    let to_failure = (start[0] - physics.criteria.depth.sqrt().recip()).at_least(1e-5) * 1.1
        / (-first[0]).at_least(1e-30);
    let span = R::select(
        moving,
        (R::from_lanes(|lane| requests[lane].stride) / pace).at_most(to_failure),
        0.0,
    );
    let step = ode::step(start, first, span, &slope);
    let relative = |parts: [R; 2]| parts[0].abs() / start[0] + parts[1].abs() / start[1];
    // The error estimate runs low at kinks, and lower still at those that closure and thresholds
    // add. The tests on random cases set these factors.
    let safety =
        if physics.residual.is_some() || physics.growth.has_threshold() { 0.015 } else { 0.08 };
    // An error in the size, over the step's growth, is the relative error in its cycles.
    let excess = relative(step.errors)
        / ((relative(step.arcs.map(|arc| arc.change)) + 0.003) * (safety * tolerance));
    let [_, last_reserve] = margins.get();
    move |lane| Attempt {
        span: if R::is_set(moving, lane) { span.lane(lane) } else { f64::INFINITY },
        stride: (span * pace).lane(lane),
        arcs: step.arcs.map(|arc| arc.lane(lane)),
        excess: excess.lane(lane),
        reserves: [first_reserve.lane(lane), last_reserve.lane(lane)],
    }
}
