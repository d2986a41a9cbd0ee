//! The one place where the failure criteria are evaluated.
//!
//! Growth asks only how large a crack may get and how much strength it has left, and reports what
//! it [`Reached`]. Which criterion that was is decided here.

use crate::math::numerics::Real;
use crate::mechanics::fracture::CrackKind;
use crate::model::crack::geometry::{AnySolution, MOST_THROUGH_LENGTH};
use crate::model::crack::inputs::failure::Criterion;
use crate::model::mark::Ending;

/// The reserve where no criterion limits the strength: more than any drive.
const AMPLE: f64 = 1e6;

/// Why growth stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reached {
    /// [`Criteria::depth`].
    Depth,
    /// The [`Criteria::reserve`] ran out.
    Strength,
    /// The half-length of [`Criteria::through`].
    ThroughLength,
    /// Growth could not be followed any further.
    Impasse,
}

#[derive(Clone, Copy)]
pub struct ThroughStage<R> {
    pub half_length: R,
    pub width: Option<R>,
}

/// One sample's criteria.
#[derive(Clone, Copy)]
pub struct Criteria<R: Real> {
    /// The life ends here, unless a through stage follows.
    pub depth: R,
    /// Where that depth is the solution's limit, and neither the user's nor the far face.
    depth_is_a_limit: R::Mask,
    pub toughness: Option<R>,
    pub through: Option<ThroughStage<R>>,
}

impl<R: Real> Criteria<R> {
    pub fn new(
        criteria: &[Criterion],
        values: &[R],
        geometry: &AnySolution<R>,
        crack: CrackKind,
    ) -> Self {
        let mut wanted_depth = R::from(1e30);
        let mut toughness = None;
        let mut through = None;
        for &criterion in criteria {
            match criterion {
                Criterion::Depth(depth) => wanted_depth = values[depth],
                Criterion::Toughness(critical) => toughness = Some(values[critical]),
                Criterion::ThroughLength { length, width } => {
                    let width = width.map(|width| values[width]).or(geometry.width());
                    let longest = |width: R| values[length].at_most(width * MOST_THROUGH_LENGTH);
                    let half_length = width.map_or(values[length], longest) / 2.0;
                    through = Some(ThroughStage { half_length, width });
                }
            }
        }
        let largest = geometry.largest_depth();
        Self {
            depth: wanted_depth.at_most(largest),
            depth_is_a_limit: wanted_depth.above(largest) & R::everywhere(!crack.ends_at_a_face()),
            toughness,
            through,
        }
    }

    /// Whether any criterion depends on K.
    pub fn limits_strength(&self) -> bool {
        self.toughness.is_some()
    }

    /// The share of the strength that is left at this `peak` of K. At zero or less, the life ends.
    #[inline]
    pub fn reserve(&self, peak: R) -> R {
        self.toughness.map_or(R::from(AMPLE), |toughness| (peak / toughness).complement())
    }

    /// Strength over demand. At 1 or less, the life ends.
    pub fn strength_ratio(&self, peak: R) -> R {
        self.toughness.unwrap_or(R::from(f64::INFINITY)) / peak
    }

    pub fn ending(&self, reached: Reached, lane: usize) -> Ending {
        match reached {
            Reached::Depth if R::is_set(self.depth_is_a_limit, lane) => Ending::ValidityLimit,
            Reached::Depth => Ending::Depth,
            Reached::Strength => Ending::Toughness,
            Reached::ThroughLength => Ending::ThroughLength,
            Reached::Impasse => Ending::ValidityLimit,
        }
    }
}
