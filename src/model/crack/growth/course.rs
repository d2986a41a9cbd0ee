//! What a way of growing cracks is asked, and what it answers.

use super::criteria::Reached;
use super::exposure::Exposure;
use crate::math::numerics::{MAX_LANES, Real};
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::crack::geometry::Extent;
use crate::model::life_model::ENDLESS;

/// Is told a lane, the index of a time, and the lane's cracks then, unless it has failed.
pub type Observer<'a> = &'a mut dyn FnMut(usize, usize, &[Flaw]);

/// A stretch of service. All times are in cycles from new.
pub struct Watch<'a> {
    pub start: f64,
    pub until: f64,
    /// Rising.
    pub times: &'a [f64],
    pub observer: Observer<'a>,
    /// One for each lane under a renewed extreme stress, and else none.
    pub exposures: &'a mut [Exposure],
}

impl Watch<'_> {
    /// In cycles from its start, and never infinite.
    pub fn span(&self) -> f64 {
        (self.until - self.start).min(ENDLESS)
    }
}

#[derive(Clone, Copy)]
pub struct Fate {
    pub cycles: f64,
    pub reached: Option<Reached>,
}

impl Fate {
    pub const SURVIVES: Self = Self { cycles: f64::INFINITY, reached: None };

    pub fn after(cycles: f64, reached: Reached) -> Self {
        if cycles < ENDLESS { Self { cycles, reached: Some(reached) } } else { Self::SURVIVES }
    }
}

/// What growing each lane's cracks came to.
pub struct Grown<R: Real> {
    /// Counted from the start of the watch.
    pub fates: [Fate; MAX_LANES],
    pub extent: Extent<R>,
    pub unresolved: R::Mask,
    /// Where double precision might give another answer.
    pub delicate: R::Mask,
    pub stalled: R::Mask,
}
