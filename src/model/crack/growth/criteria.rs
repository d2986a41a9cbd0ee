//! The one place where the failure criteria are evaluated.
//!
//! Growth asks only how large a crack may get and how much strength it has left, and reports what
//! it [`Reached`]. Which criterion that was is decided here.

use super::assessor::{Assessor, Cracked};
use crate::math::numerics::Real;
use crate::mechanics::fracture::CrackKind;
use crate::model::crack::geometry::{AnySolution, MOST_THROUGH_LENGTH};
use crate::model::crack::inputs::assessment::Assessment;
use crate::model::crack::inputs::failure::Criterion;
use crate::model::mark::Ending;

/// Why growth stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reached {
    /// [`Criteria::depth`].
    Depth,
    /// The [`Margin`] ran out.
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
    pub stress_factor: R,
}

/// A case has at most one criterion of strength. One that takes in others, as an assessment line
/// takes in the toughness, is one variant that holds all their inputs.
#[derive(Clone, Copy)]
#[allow(clippy::large_enum_variant)]
enum Strength<R: Real> {
    /// The largest K reaches it.
    Toughness(R),
    Assessment {
        toughness: R,
        assessor: Assessor<R>,
    },
}

/// How far a point of a front is from losing its strength.
#[derive(Clone, Copy)]
pub struct Margin<R> {
    /// The share of the capacity that is left. At zero or less, the life ends.
    pub reserve: R,
    /// Capacity over demand.
    ratio: R,
}

impl<R: Real> Margin<R> {
    #[inline(always)]
    fn new(demand: R, capacity: R) -> Self {
        Self { reserve: (demand / capacity).complement(), ratio: capacity / demand.at_least(0.0) }
    }

    /// Of a whole front in its diagram, and its largest K there.
    pub fn assessed(assessor: &Assessor<R>, cracked: &Cracked<R>) -> (Self, R) {
        let placed = assessor.place(cracked, assessor.primary);
        (Self::new(assessor.usage(placed), R::from(1.0)), placed.intensity)
    }

    /// Its reserve is more than any drive.
    #[inline(always)]
    pub fn ample() -> Self {
        Self { reserve: R::from(1e6), ratio: R::from(f64::INFINITY) }
    }

    #[inline(always)]
    pub fn least(self, other: Self) -> Self {
        Self {
            reserve: self.reserve.at_most(other.reserve),
            ratio: self.ratio.at_most(other.ratio),
        }
    }
}

/// One sample's criteria.
#[derive(Clone, Copy)]
pub struct Criteria<R: Real> {
    /// The life ends here, unless a through stage follows.
    pub depth: R,
    /// Where that depth is the solution's limit, and neither the user's nor the far face.
    depth_is_a_limit: R::Mask,
    strength: Option<Strength<R>>,
    pub through: Option<ThroughStage<R>>,
}

impl<R: Real> Criteria<R> {
    /// `assess` is given the toughness.
    pub fn new(
        criteria: &[Criterion],
        values: &[R],
        geometry: &AnySolution<R>,
        crack: CrackKind,
        assess: impl Fn(&Assessment, R) -> Option<Assessor<R>>,
    ) -> Self {
        let mut wanted_depth = R::from(1e30);
        let mut strength = None;
        let mut through = None;
        for criterion in criteria {
            match *criterion {
                Criterion::Depth(depth) => wanted_depth = values[depth],
                Criterion::Toughness(toughness) => {
                    strength = Some(Strength::Toughness(toughness.of(values)))
                }
                Criterion::Assessment(toughness, ref assessment) => {
                    let toughness = toughness.of(values);
                    strength = assess(assessment, toughness)
                        .map(|assessor| Strength::Assessment { toughness, assessor });
                }
                Criterion::ThroughLength { length, width, stress_factor } => {
                    let width = width.map(|width| values[width]).or(geometry.width());
                    let longest = |width: R| values[length].at_most(width * MOST_THROUGH_LENGTH);
                    let half_length = width.map_or(values[length], longest) / 2.0;
                    let stress_factor = stress_factor.map_or(R::from(1.0), |factor| values[factor]);
                    through = Some(ThroughStage { half_length, width, stress_factor });
                }
            }
        }
        let largest = geometry.largest_depth();
        Self {
            depth: wanted_depth.at_most(largest),
            depth_is_a_limit: wanted_depth.above(largest) & R::everywhere(!crack.ends_at_a_face()),
            strength,
            through,
        }
    }

    /// Whether the life ends sooner under a higher stress, beyond what faster growth explains.
    pub fn limits_strength(&self) -> bool {
        self.strength.is_some()
    }

    /// Where K at any point of the front can end the life.
    pub fn toughness(&self) -> Option<R> {
        match *self.strength.as_ref()? {
            Strength::Toughness(toughness) | Strength::Assessment { toughness, .. } => {
                Some(toughness)
            }
        }
    }

    /// Where the front is judged as a whole, and not point by point.
    #[inline(always)]
    pub fn assessor(&self) -> Option<&Assessor<R>> {
        match self.strength.as_ref()? {
            Strength::Toughness(_) => None,
            Strength::Assessment { assessor, .. } => Some(assessor),
        }
    }

    /// At one point of a front, whose largest K is `peak`.
    #[inline(always)]
    pub fn margin(&self, peak: R) -> Margin<R> {
        match self.strength {
            None | Some(Strength::Assessment { .. }) => Margin::ample(),
            Some(Strength::Toughness(toughness)) => Margin::new(peak, toughness),
        }
    }

    /// Capacity over demand for cracks no deeper than `depth`. At 1 or less, the life is zero.
    pub fn ratio_at_first_load(&self, margin: Margin<R>, depth: R) -> R {
        margin.ratio.at_most(self.depth / depth)
    }

    /// A crack that fails both ways counts as failing by strength.
    pub fn ending_at_first_load(&self, margin: Margin<R>, depth: R, lane: usize) -> Option<Ending> {
        let holds = |ratio: R| R::is_set(ratio.above(1.0), lane);
        if !holds(margin.ratio) {
            Some(self.ending(Reached::Strength, lane))
        } else {
            (!holds(self.depth / depth)).then(|| self.ending(Reached::Depth, lane))
        }
    }

    pub fn ending(&self, reached: Reached, lane: usize) -> Ending {
        match (reached, &self.strength) {
            (Reached::Depth, _) if R::is_set(self.depth_is_a_limit, lane) => Ending::ValidityLimit,
            (Reached::Depth, _) => Ending::Depth,
            (Reached::Strength, Some(Strength::Toughness(_))) => Ending::Toughness,
            (Reached::Strength, Some(Strength::Assessment { .. })) => Ending::AssessmentLine,
            (Reached::ThroughLength, _) => Ending::ThroughLength,
            (Reached::Impasse, _) | (Reached::Strength, None) => Ending::ValidityLimit,
        }
    }
}
