//! The outline of a crack that has one degree of freedom.

use crate::math::numerics::Real;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::mechanics::fracture::fisher::ObservedShape;
use crate::mechanics::fracture::{Crack, Depth, Ellipse};
use crate::model::crack::inputs::flaws::InitialSize;
use crate::model::crack::inputs::shape::Shape;

/// Of one crack in each lane.
#[derive(Clone, Copy)]
pub struct Size<R> {
    pub depth: R,
    pub half_length: R,
}

impl<R: Real> Size<R> {
    pub fn initial(size: &InitialSize, values: &[R]) -> Self {
        Self { depth: values[size.depth], half_length: size.half_length(values) }
    }

    #[inline(always)]
    pub fn of(flaw_in_lane: impl Fn(usize) -> Flaw) -> Self {
        Self {
            depth: R::from_lanes(|lane| flaw_in_lane(lane).depth),
            half_length: R::from_lanes(|lane| flaw_in_lane(lane).half_length),
        }
    }

    #[inline(always)]
    pub fn in_lane(&self, lane: usize) -> Flaw {
        Flaw { centre: 0.0, depth: self.depth.lane(lane), half_length: self.half_length.lane(lane) }
    }

    pub fn crack(&self) -> Crack<R> {
        Crack::new(self.depth, self.depth / self.half_length)
    }
}

/// a/c as a function of a.
#[derive(Clone, Copy)]
pub enum ShapeLaw<R> {
    Fixed(Ellipse<R>),
    /// A parabola that levels off at the final depth.
    Prescribed {
        first_aspect: R,
        final_aspect: R,
        first_depth: R,
        final_depth: R,
    },
    Observed(ObservedShape),
}

impl<R: Real> ShapeLaw<R> {
    /// A free crack has no such law, and is given its present shape.
    pub fn new(shape: &Shape, values: &[R], flaw: Size<R>, thickness: R) -> Self {
        let aspect = flaw.depth / flaw.half_length;
        match *shape {
            Shape::Fixed | Shape::Free { .. } => Self::Fixed(Ellipse::new(Depth::new(aspect))),
            Shape::Prescribed { final_aspect, relative_depth } => Self::Prescribed {
                first_aspect: aspect.held(0.1, 1.0),
                final_aspect: values[final_aspect],
                first_depth: flaw.depth,
                final_depth: values[relative_depth] * thickness,
            },
            Shape::Observed(law) => Self::Observed(law),
        }
    }

    #[inline(always)]
    pub fn aspect(&self, depth: R) -> R {
        match *self {
            Self::Fixed(outline) => outline.aspect.value,
            Self::Prescribed { first_aspect, final_aspect, first_depth, final_depth } => {
                let span = (final_depth - first_depth).at_least(1e-9);
                let remaining = ((final_depth - depth) / span).held(0.0, 1.0);
                final_aspect + (first_aspect - final_aspect) * remaining.squared()
            }
            Self::Observed(law) => depth / law.half_length(depth),
        }
    }

    #[inline(always)]
    pub fn crack(&self, depth: Depth<R>) -> Crack<R> {
        let outline = match *self {
            Self::Fixed(outline) => outline,
            Self::Prescribed { .. } | Self::Observed(_) => {
                Ellipse::new(Depth::new(self.aspect(depth.value)))
            }
        };
        Crack { depth, outline }
    }

    /// The depth at which the law has a kink.
    pub fn kink(&self) -> Option<R> {
        match *self {
            Self::Fixed(_) => None,
            Self::Prescribed { final_depth, .. } => Some(final_depth),
            Self::Observed(law) => law.knee().map(R::from),
        }
    }
}
