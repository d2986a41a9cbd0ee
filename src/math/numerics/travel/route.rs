//! What a journey is given, and what it tells.

use crate::math::numerics::Real;
use crate::math::numerics::ode::Arc;

/// What the traveller meets at one place. Both margins should be continuous and of order one.
#[derive(Clone, Copy)]
pub struct Probe<R> {
    pub speed: R,
    /// At zero or below, the traveller stalls for ever.
    pub drive: R,
    /// At zero or below, the journey breaks off.
    pub reserve: R,
}

impl<R: Real> Probe<R> {
    #[inline(always)]
    pub(super) fn least_margin(&self) -> R {
        self.drive.at_most(self.reserve)
    }

    #[inline(always)]
    pub(super) fn is_shut(&self) -> R::Mask {
        !self.least_margin().above(0.0)
    }

    #[inline(always)]
    pub(super) fn select(mask: R::Mask, yes: Self, no: Self) -> Self {
        Self {
            speed: R::select(mask, yes.speed, no.speed),
            drive: R::select(mask, yes.drive, no.drive),
            reserve: R::select(mask, yes.reserve, no.reserve),
        }
    }
}

pub struct Route<'a, R> {
    pub from: R,
    pub to: R,
    /// Places at which the speed is not smooth, in any order.
    pub kinks: &'a [R],
    /// Relative, on the time.
    pub tolerance: f64,
}

pub struct Journey<R: Real> {
    /// Meaningless where stalled.
    pub time: R,
    pub end: R,
    pub stalled: R::Mask,
    pub broke: R::Mask,
    /// The tolerance was not met.
    pub unresolved: R::Mask,
    pub least_drive: R,
}

/// An accepted panel: the place as a function of the share of its duration.
pub struct Leg<R: Real> {
    pub lanes: R::Mask,
    pub departure: R,
    pub duration: R,
    pub place: Arc<R>,
}
