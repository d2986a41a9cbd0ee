//! One crack of a row, from its birth to its next merge.

use super::step::{Both, LONGEST_STRIDE, Request, size_of, state_of};
use crate::math::numerics::ode::Arc;
use crate::math::numerics::roots::Bracket;
use crate::mechanics::fracture::coalescence::{Flaw, Proximity};

/// Indices of tracks.
#[derive(Clone, Copy)]
pub struct Neighbours {
    pub left: Option<usize>,
    pub right: Option<usize>,
}

pub struct Track {
    centre: f64,
    /// The state over the current step.
    path: Both<Arc<f64>>,
    /// Absent while it waits for a step.
    step: Option<Interval>,
    /// The extreme stress that it bears over that step, where one is renewed.
    pub strength: Option<Arc<f64>>,
    /// For the next attempt.
    pub stride: f64,
    pub through: bool,
    pub alive: bool,
    pub neighbours: Neighbours,
}

/// In cycles.
#[derive(Clone, Copy)]
struct Interval {
    start: f64,
    span: f64,
}

impl Track {
    pub fn new(flaw: Flaw, through: bool, neighbours: Neighbours) -> Self {
        let sizes = Both { depth: flaw.depth, length: flaw.half_length };
        Self {
            centre: flaw.centre,
            path: sizes.map(|size| Arc::level(state_of(size))),
            step: None,
            strength: None,
            stride: LONGEST_STRIDE,
            through,
            alive: true,
            neighbours,
        }
    }

    pub fn request(&self, longest_stride: f64) -> Request {
        Request {
            state: self.path.map(|arc| arc.start),
            stride: self.stride.min(longest_stride),
            strength: self.strength.map(|strength| strength.start),
            through: self.through,
        }
    }

    pub fn begin_step(&mut self, start: f64, span: f64, path: Both<Arc<f64>>) {
        self.step = Some(Interval { start, span });
        self.path = path;
    }

    pub fn end_step(&mut self) {
        self.step = None;
        self.strength = self.strength.map(|arc| Arc::level(arc.at(1.0)));
        self.path = self.path.map(|arc| Arc::level(arc.at(1.0)));
    }

    #[inline(always)]
    fn share_of_step(&self, time: f64) -> f64 {
        self.step.map_or(0.0, |step| (time - step.start) / step.span)
    }

    #[inline(always)]
    fn half_length_at(&self, time: f64) -> f64 {
        size_of(self.path.length.at(self.share_of_step(time)))
    }

    pub fn strength_at(&self, time: f64) -> f64 {
        self.strength.map_or(f64::INFINITY, |arc| arc.at(self.share_of_step(time)))
    }

    pub fn flaw_at(&self, time: f64) -> Flaw {
        let depth = size_of(self.path.depth.at(self.share_of_step(time)));
        Flaw { centre: self.centre, depth, half_length: self.half_length_at(time) }
    }

    /// When it comes near enough to the crack on its right to merge, if that is while both paths
    /// are known.
    pub fn touch(&self, right: &Self, now: f64, proximity: Proximity) -> Option<f64> {
        let end = |step: Interval| step.start + step.span;
        let horizon = end(self.step?).min(end(right.step?));
        if horizon.is_infinite() {
            return None;
        }
        let gap = |time: f64| {
            let between_tips =
                right.centre - self.centre - self.half_length_at(time) - right.half_length_at(time);
            if proximity == Proximity::Touching {
                return between_tips;
            }
            between_tips - proximity.gap(&self.flaw_at(time).into(), &right.flaw_at(time).into())
        };
        let last_gap = gap(horizon);
        (last_gap <= 0.0).then(|| {
            let bracket = Bracket::new((now, gap(now)), (horizon, last_gap));
            bracket.map_or(now, |bracket| bracket.solve(1e-13 * horizon, 1e-8, gap))
        })
    }
}
