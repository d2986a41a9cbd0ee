//! What a geometry must provide.

use crate::error::Result;
use crate::input::schema::{Part, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::Section;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::mechanics::fracture::{Crack, CrackKind, Depth, Front};
use crate::model::basis::Formulas;
use crate::model::notice::Notice;
use crate::model::outline::Outline;
use crate::model::reach::Reach;

pub struct Description {
    pub variant: Variant,
    pub crack: CrackKind,
    /// Whether the solution tells bending from membrane stress.
    pub bending: bool,
    /// Whether the crack stays below the surface for all its life.
    pub buried: bool,
}

/// A geometry's inputs, as one case gives them.
pub trait Geometry: Sized {
    const DESCRIPTION: Description;
    type Solution<R: Real>: Solution<R>;

    fn read(part: &Part) -> Result<Self>;

    /// For one sample. It works out all that does not depend on the crack.
    fn solution<R: Real>(&self, values: &[R]) -> Self::Solution<R>;

    /// Of the wall or plate that cracks. The codes' thickness corrections use it.
    fn thickness(&self) -> Option<VariableId>;

    fn outline(&self, means: &[f64]) -> Outline;

    /// Adds the formulas that its description leaves out, as far as this `usage` needs them.
    fn list_formulas(&self, _usage: Usage, _formulas: &mut Formulas) {}
}

/// What a run asks of a geometry.
#[derive(Clone, Copy)]
pub struct Usage<'a> {
    pub reach: Reach<'a>,
    pub bends: bool,
    /// Whether K is taken at the crack's ends too.
    pub takes_ends: bool,
    /// Whether a reference stress is taken.
    pub is_assessed: bool,
}

/// Y in K = Y σ √(πa). `bending` is the degree of bending, unless that is zero.
pub trait Solution<R: Real> {
    /// Y at the point whose growth deepens the crack.
    fn leading(&self, crack: &Crack<R>, bending: Option<R>) -> R;

    /// Y at every point of the front.
    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R>;

    /// What an assessment diagram needs. `None` where no reference stress is known.
    fn section(&self, _bending: Option<R>) -> Option<Section<R>> {
        None
    }

    /// The half-height at which an embedded flaw reaches a face.
    fn surfaces_at(&self) -> Option<R> {
        None
    }

    /// False where points other than the leading one are borrowed from another solution, which
    /// serves free cracks alone.
    fn covers_whole_front(&self) -> bool {
        true
    }

    /// The full width of the plate, if it is finite.
    fn width(&self) -> Option<R> {
        None
    }

    /// The depth at which the body, or the solution, ends. For a surface crack, the thickness.
    fn largest_depth(&self) -> R;

    /// The least depth that the solution covers.
    fn smallest_depth(&self) -> R {
        R::from(0.0)
    }

    /// The depths at which Y has a kink.
    fn kinks(&self, _add: &mut dyn FnMut(R)) {}

    /// Reports each limit, always in the same order, with the lanes that pass it.
    fn limits(&self, _extent: &Extent<R>, _check: CheckLimit<R>) {}
}

pub type CheckLimit<'a, R> = &'a mut dyn FnMut(&'static Limit, <R as Real>::Mask);

/// A formula's range of validity.
pub struct Limit {
    /// The path of the input that it concerns.
    input: &'static str,
    /// A clause that says it is passed.
    clause: &'static str,
    /// Whether the notice adds that the formula is then evaluated at the limit.
    held: bool,
}

impl Limit {
    pub const fn held(input: &'static str, clause: &'static str) -> Self {
        Self { input, clause, held: true }
    }

    /// The clause says all.
    pub const fn passed(input: &'static str, clause: &'static str) -> Self {
        Self { input, clause, held: false }
    }

    pub fn notice(&self) -> Notice {
        let consequence =
            if self.held { ", and the formula is evaluated at that limit" } else { "" };
        Notice::new(self.input, format!("{}{consequence}", self.clause))
    }
}

/// The extremes that a life's cracks went through.
#[derive(Clone, Copy)]
pub struct Extent<R> {
    pub shallowest: R,
    pub deepest: R,
    pub least_aspect: R,
    pub most_aspect: R,
    pub most_half_length: R,
    /// Whether K was taken at more than the leading point.
    pub whole_front: bool,
}

impl<R: Real> Extent<R> {
    /// Of a crack that does not grow.
    pub fn of(crack: &Crack<R>, whole_front: bool) -> Self {
        Self {
            shallowest: crack.depth.value,
            deepest: crack.depth.value,
            least_aspect: crack.outline.aspect.value,
            most_aspect: crack.outline.aspect.value,
            most_half_length: crack.half_length(),
            whole_front,
        }
    }
}

impl Extent<f64> {
    /// Before any crack.
    pub const EMPTY: Self = Self {
        shallowest: f64::MAX,
        deepest: f64::MIN,
        least_aspect: f64::MAX,
        most_aspect: f64::MIN,
        most_half_length: f64::MIN,
        whole_front: true,
    };

    #[inline(always)]
    pub fn include(&mut self, Flaw { depth, half_length, .. }: Flaw) {
        let aspect = depth / half_length;
        self.shallowest = depth.at_most(self.shallowest);
        self.deepest = depth.at_least(self.deepest);
        self.least_aspect = aspect.at_most(self.least_aspect);
        self.most_aspect = aspect.at_least(self.most_aspect);
        self.most_half_length = half_length.at_least(self.most_half_length);
    }
}

/// Ym (1 − DOB) + Yb DOB: Walbridge et al. (2006), Eq. 14.
#[inline(always)]
pub fn mixed<R: Real>(membrane: R, bending: Option<R>, in_bending: impl FnOnce() -> R) -> R {
    match bending {
        Some(share) => membrane + (in_bending() - membrane) * share,
        None => membrane,
    }
}

/// a/T, no further than the far face.
#[inline(always)]
pub fn relative_depth<R: Real>(crack: &Crack<R>, thickness: Depth<R>) -> Depth<R> {
    let ratio = crack.depth.over(thickness);
    Depth { value: ratio.value.at_most(1.0), ln: ratio.ln.at_most(0.0) }
}
