//! Joint geometries. Each is one file, with its inputs, formula, limits and outline, and one line
//! in the list at the end of this file.

mod bridge;
mod outline;

pub use outline::{Dimension, Outline};

use crate::input::schema::{Field, Inputs, Kind, Scale, Unit, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::{Crack, Depth};

pub const THICKNESS: Field = Field::variable(
    "thickness",
    "Thickness",
    "T",
    Scale::new(Unit::Length, 0.5, 1000.0),
    "Of the wall or plate that cracks.",
)
.start("20");
const WIDTH: Field = Field::variable(
    "width",
    "Width",
    "W",
    Scale::new(Unit::Length, 1.0, 1e6),
    "The full width of the plate. Infinite if absent.",
)
.start("200")
.optional();
const WELD_LEG: Field = Field::variable(
    "weld_leg",
    "Weld leg",
    "Z",
    Scale::new(Unit::Length, 0.1, 500.0),
    "The leg length of the fillet weld.",
)
.start("6");
const WELD_ANGLE: Field = Field::variable(
    "weld_angle",
    "Weld angle",
    "θ",
    Scale::new(Unit::Angle, 1.0, 90.0),
    "Between the weld's face and the plate, at the toe.",
)
.start("45");
const WELD_FOOTPRINT: Field = Field::variable(
    "weld_footprint",
    "Weld footprint",
    "L",
    Scale::new(Unit::Length, 0.1, 5000.0),
    "From toe to toe, across the attachment.",
)
.start("25");

/// The largest crack in a body without a far face, in mm.
const UNBOUNDED: f64 = 1e4;

pub struct Description {
    pub variant: Variant,
    /// A semi-ellipse in a wall, and not a crack with one dimension.
    pub surface_crack: bool,
    /// Whether the solution tells bending from membrane stress.
    pub bending: bool,
    pub outline: fn(Inputs<f64>) -> Outline,
}

/// The extremes that a life's cracks went through.
#[derive(Clone, Copy)]
pub struct Extent<R> {
    pub shallowest: R,
    pub deepest: R,
    pub least_aspect: R,
    pub most_aspect: R,
    pub most_half_length: R,
    /// Whether K at the surface ends was used.
    pub free: bool,
}

impl<R: Real> Extent<R> {
    /// Of a crack that does not grow.
    pub fn of(crack: &Crack<R>, free: bool) -> Self {
        let (depth, aspect) = (crack.depth.value, crack.outline.aspect.value);
        Self {
            shallowest: depth,
            deepest: depth,
            least_aspect: aspect,
            most_aspect: aspect,
            most_half_length: crack.half_length(),
            free,
        }
    }
}

/// A range of validity, as the path of the input that it concerns and a clause that says it is passed.
/// The formula is then evaluated at the limit, unless the clause ends in a full stop.
pub type Limit = (&'static str, &'static str);

pub trait Solution<R: Real> {
    /// Y in K = Y σ √(πa), at the deepest point. `bending` is the degree of bending, unless zero.
    fn deepest(&self, crack: &Crack<R>, bending: Option<R>) -> R;

    /// Y at the surface ends of a surface crack, given Y at the deepest point.
    fn surface(&self, _crack: &Crack<R>, _bending: Option<R>, deepest: R) -> R {
        deepest
    }

    /// False where the surface ends are borrowed from another solution, for free cracks alone.
    fn covers_ends(&self) -> bool {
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
    fn limits(&self, _extent: &Extent<R>, _check: &mut dyn FnMut(Limit, R::Mask)) {}
}

/// Walbridge et al. (2006), Eq. 14.
#[inline(always)]
fn mixed<R: Real>(membrane: R, bending: Option<R>, in_bending: impl FnOnce() -> R) -> R {
    match bending {
        Some(share) => membrane + (in_bending() - membrane) * share,
        None => membrane,
    }
}

/// a/T, no further than the far face.
#[inline(always)]
fn relative<R: Real>(crack: &Crack<R>, thickness: Depth<R>) -> Depth<R> {
    let x = crack.depth.over(thickness);
    Depth { value: x.value.at_most(1.0), ln: x.ln.at_most(0.0) }
}

macro_rules! geometries {
    ($($module:ident::$name:ident,)*) => {
        $(mod $module;)*

        pub const DESCRIPTIONS: &[Description] = &[$($module::DESCRIPTION),*];

        pub const GEOMETRY: Field =
            Field::new("geometry", "Joint", Kind::Variants(&[$($module::DESCRIPTION.variant),*]), "The detail and its stress intensity solution.");

        /// An enum and not a trait object, so that a sample needs no allocation.
        #[allow(clippy::large_enum_variant)]
        pub enum Geometry<R> {
            $($name($module::$name<R>),)*
        }

        impl<R: Real> Geometry<R> {
            pub fn new(inputs: Inputs<R>) -> Self {
                $(if inputs.part.kind == $module::DESCRIPTION.variant.key {
                    return Self::$name($module::solution(inputs));
                })*
                unreachable!("validated")
            }
        }

        impl<R: Real> std::ops::Deref for Geometry<R> {
            type Target = dyn Solution<R>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                match self {
                    $(Self::$name(solution) => solution,)*
                }
            }
        }
    };
}

geometries! {
    weld_toe::WeldToe,
    t_butt::TButt,
    cruciform_root::CruciformRoot,
    cover_plate::CoverPlate,
    transverse_stiffener::TransverseStiffener,
    web_attachment::WebAttachment,
    plate::Plate,
    through_crack::ThroughCrack,
    constant_factor::ConstantFactor,
    table::Table,
}

pub use through_crack::{
    MOST_RELATIVE_LENGTH as MOST_THROUGH_LENGTH, width_factor as through_width_factor,
};
