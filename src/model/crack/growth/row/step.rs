//! One error-controlled step of a free crack, for one crack of each lane at once.
//!
//! Depth and length each grow by K at their own point of the front: Park (2019), Eq. 1. The state
//! is 1/√a and 1/√c, which fall almost linearly with the cycles when m is near 3.

use std::cell::Cell;

use crate::math::numerics::Real;
use crate::math::numerics::ode::{self, Arc};
use crate::mechanics::fracture::{Crack, Depth, Ellipse};
use crate::model::crack::growth::physics::{Physics, Tip};

/// A step's length, as the share by which the faster of the two would fall at its first rate.
pub const LONGEST_STRIDE: f64 = 0.4;
/// Under a renewed extreme stress: short enough for a parabola to follow the crack's strength.
pub const LONGEST_EXPOSED_STRIDE: f64 = 0.13;
pub const SHORTEST_STRIDE: f64 = 1e-7;
/// A crack takes for ever to come to rest, so it counts as at rest below either of these.
const SLOWEST_PACE: f64 = 1e-22;
const LEAST_DRIVE: f64 = 1e-5;
/// A step goes only a little past the failure depth: the formulas have a kink at the far face.
const OVERSHOOT: f64 = 1.1;

pub fn state_of(size: f64) -> f64 {
    1.0 / size.sqrt()
}

pub fn size_of<R: Real>(state: R) -> R {
    state.squared().recip()
}

/// Something of a crack's depth, and the same of its half-length.
#[derive(Clone, Copy)]
pub struct Both<T> {
    pub depth: T,
    pub length: T,
}

impl<T> Both<T> {
    #[inline(always)]
    pub fn map<U>(self, change: impl Fn(T) -> U) -> Both<U> {
        Both { depth: change(self.depth), length: change(self.length) }
    }
}

impl<T> From<[T; 2]> for Both<T> {
    #[inline(always)]
    fn from([depth, length]: [T; 2]) -> Self {
        Self { depth, length }
    }
}

impl<T> From<Both<T>> for [T; 2] {
    #[inline(always)]
    fn from(both: Both<T>) -> Self {
        [both.depth, both.length]
    }
}

#[derive(Clone, Copy)]
pub struct Request {
    pub state: Both<f64>,
    pub stride: f64,
    /// Whether the crack has broken through the wall.
    pub through: bool,
    /// The extreme stress that it bears, where the last step has told that.
    pub strength: Option<f64>,
}

impl Request {
    /// For a lane without work.
    pub const IDLE: Self = Self {
        state: Both { depth: 1.0, length: 1.0 },
        stride: 0.0,
        through: false,
        strength: Some(0.0),
    };
}

pub struct Attempt<R> {
    /// In cycles; infinite if the crack is at rest.
    pub span: R,
    pub stride: R,
    pub path: Both<Arc<R>>,
    /// The error over what is allowed.
    pub excess: R,
    /// Of strength.
    pub first_reserve: R,
    pub last_reserve: R,
}

impl<R: Real> Attempt<R> {
    #[inline(always)]
    pub fn in_lane(&self, lane: usize) -> Attempt<f64> {
        Attempt {
            span: self.span.lane(lane),
            stride: self.stride.lane(lane),
            path: self.path.map(|arc| arc.lane(lane)),
            excess: self.excess.lane(lane),
            first_reserve: self.first_reserve.lane(lane),
            last_reserve: self.last_reserve.lane(lane),
        }
    }
}

/// How a crack moves at one state.
#[derive(Clone, Copy)]
struct Motion<R> {
    /// Of the state, per cycle.
    slope: Both<R>,
    drive: R,
    reserve: R,
}

#[inline(always)]
fn held<R: Real>(state: R) -> R {
    state.held(1e-4, 1e4)
}

#[inline(always)]
fn crack_of<R: Real>(state: Both<R>) -> Crack<R> {
    let outline = Ellipse::new(Depth::new((state.length / state.depth).squared()));
    Crack { depth: Depth::new(size_of(state.depth)), outline }
}

#[inline(always)]
fn broken_through<R: Real>(requests: &[Request]) -> R::Mask {
    R::where_lanes(|lane| requests[lane].through)
}

#[inline(always)]
fn motion<R: Real>(physics: &Physics<R>, state: Both<R>, through: R::Mask) -> Motion<R> {
    let state = state.map(held);
    let front = physics.front(&crack_of(state));
    let mut rates = Both { depth: front.leading().rate, length: front.lengthwise().rate };
    let mut reserve = Tip::governing(front).margin.reserve;
    let mut drive = front.map(|_, tip| tip.drive).reduce(R::at_least);
    if R::any(through) {
        let tip = physics.through(size_of(state.length));
        rates.depth = R::select(through, 0.0, rates.depth);
        rates.length = R::select(through, tip.rate, rates.length);
        reserve = R::select(through, tip.margin.reserve, reserve);
        drive = R::select(through, tip.drive, drive);
    }
    // d(1/√a)/dN = −(1/√a)³ (da/dN) / 2, and the same for c.
    let slope = |state: R, rate: R| state * state.squared() * rate * -0.5;
    let slope =
        Both { depth: slope(state.depth, rates.depth), length: slope(state.length, rates.length) };
    Motion { slope, drive, reserve }
}

pub fn attempt<R: Real>(physics: &Physics<R>, requests: &[Request], tolerance: f64) -> Attempt<R> {
    let start = Both {
        depth: R::from_lanes(|lane| requests[lane].state.depth),
        length: R::from_lanes(|lane| requests[lane].state.length),
    };
    let through = broken_through::<R>(requests);
    let motion_at = |state: Both<R>| motion(physics, state, through);
    let first = motion_at(start);
    let pace = (-first.slope.depth / start.depth).at_least(-first.slope.length / start.length);
    let moving = pace.above(SLOWEST_PACE) & first.drive.above(LEAST_DRIVE);
    let to_failure = (start.depth - physics.criteria.depth.sqrt().recip()).at_least(1e-5)
        * OVERSHOOT
        / (-first.slope.depth).at_least(1e-30);
    let wanted = R::from_lanes(|lane| requests[lane].stride) / pace;
    let span = R::select(moving, wanted.at_most(to_failure), 0.0);

    // The last stage of a step is taken at its end.
    let last_reserve = Cell::new(first.reserve);
    let least_reserve = Cell::new(first.reserve);
    let slope = |state: [R; 2]| {
        let motion = motion_at(state.into());
        last_reserve.set(motion.reserve);
        least_reserve.set(least_reserve.get().at_most(motion.reserve));
        motion.slope.into()
    };
    let step = ode::step(start.into(), first.slope.into(), span, &slope);
    let path = Both::from(step.arcs);
    // K may pass the toughness and fall back within one step.
    let recovers = least_reserve.get().below(0.0) & last_reserve.get().above(0.0);
    Attempt {
        span: R::select(moving, span, f64::INFINITY),
        stride: span * pace,
        path,
        excess: excess(path, step.errors.into(), start, tolerance),
        first_reserve: first.reserve,
        last_reserve: R::select(recovers, least_reserve.get(), last_reserve.get()),
    }
}

/// The extreme stress that each crack bears along the `path` of its step.
pub fn strengths<R: Real>(
    physics: &Physics<R>,
    requests: &[Request],
    path: Both<Arc<R>>,
    tolerance: f64,
) -> Arc<R> {
    let through = broken_through::<R>(requests);
    let strength = |share: f64, near: R| {
        let state = path.map(|arc| held(arc.at(R::from(share))));
        let in_the_wall = physics.strength(&crack_of(state), near, tolerance);
        if !R::any(through) {
            return in_the_wall;
        }
        R::select(
            through,
            physics.strength_through(size_of(state.length), near, tolerance),
            in_the_wall,
        )
    };
    let mut first = R::from_lanes(|lane| requests[lane].strength.unwrap_or(f64::INFINITY));
    let is_known = first.below(f64::INFINITY);
    if R::any(!is_known) {
        first = R::select(is_known, first, strength(0.0, first));
    }
    let middle = strength(0.5, first);
    Arc::parabola([first, middle, strength(1.0, middle * 2.0 - first)])
}

/// An error in the size, over the step's growth, is the relative error in its cycles.
#[inline(always)]
fn excess<R: Real>(path: Both<Arc<R>>, errors: Both<R>, start: Both<R>, tolerance: f64) -> R {
    let relative =
        |part: Both<R>| part.depth.abs() / start.depth + part.length.abs() / start.length;
    relative(errors) / ((relative(path.map(|arc| arc.change)) + 0.003) * tolerance)
}

/// The share of a life's tolerance that a step aims at. Its error estimate runs low at kinks, and
/// lower still at those that closure and thresholds add. In a row an error in length also moves the
/// merges, while a lone crack forgets it. The tests on random cases set these factors.
pub fn safety<R: Real>(physics: &Physics<R>, is_lone: bool) -> f64 {
    let has_sharp_kinks = physics.residual.is_some() || physics.growth.has_threshold();
    match (is_lone, has_sharp_kinks) {
        (true, _) => 0.02,
        (false, true) => 0.015,
        (false, false) => 0.08,
    }
}
