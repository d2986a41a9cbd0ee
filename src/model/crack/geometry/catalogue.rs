//! The list of geometries, and the enums that hold any one of them.

use super::butt_weld::ButtWeld;
use super::constant_factor::ConstantFactor;
use super::cover_plate::CoverPlate;
use super::cruciform_root::CruciformRoot;
use super::edge_cracks::{EdgeCrack, LongCrack};
use super::embedded::Embedded;
use super::plate::Plate;
use super::solution::{Description, Geometry, Solution, Usage};
use super::stress_profile::{ModelStress, StressProfile};
use super::t_butt::TButt;
use super::table::Table;
use super::through_crack::ThroughCrack;
use super::transverse_stiffener::TransverseStiffener;
use super::web_attachment::WebAttachment;
use super::weld_toe::WeldToe;
use crate::error::Result;
use crate::input::schema::{Field, Kind, Meaning, Part, Reader, VariableId, Variant};
use crate::math::numerics::Real;
use crate::model::basis::Formulas;
use crate::model::outline::Outline;

macro_rules! geometries {
    ($($name:ident),* $(,)?) => {
        pub const DESCRIPTIONS: &[Description] = &[$($name::DESCRIPTION),*];
        const VARIANTS: &[Variant] = &[$($name::DESCRIPTION.variant),*];
        const READERS: &[Meaning<Variant, Reader<AnyGeometry>>] = &[
            $($name::DESCRIPTION.variant.means(|part| $name::read(part).map(AnyGeometry::$name))),*
        ];

        pub enum AnyGeometry {
            $($name($name),)*
        }

        impl AnyGeometry {
            #[inline(always)]
            pub fn description(&self) -> &'static Description {
                match self {
                    $(Self::$name(_) => &$name::DESCRIPTION,)*
                }
            }

            pub fn solution<R: Real>(&self, values: &[R]) -> AnySolution<R> {
                match self {
                    $(Self::$name(geometry) => AnySolution::$name(geometry.solution(values)),)*
                }
            }

            pub fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
                formulas.add_variant(&GEOMETRY, self.description().variant);
                match self {
                    $(Self::$name(geometry) => geometry.list_formulas(usage, formulas),)*
                }
            }

            pub fn thickness(&self) -> Option<VariableId> {
                match self {
                    $(Self::$name(geometry) => geometry.thickness(),)*
                }
            }

            pub fn outline(&self, means: &[f64]) -> Outline {
                match self {
                    $(Self::$name(geometry) => geometry.outline(means),)*
                }
            }
        }

        /// An enum and not a trait object, so that a sample needs no allocation.
        #[allow(clippy::large_enum_variant)]
        pub enum AnySolution<R: Real> {
            $($name(<$name as Geometry>::Solution<R>),)*
        }

        impl<R: Real> std::ops::Deref for AnySolution<R> {
            type Target = dyn Solution<R>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                match self {
                    $(Self::$name(solution) => solution,)*
                }
            }
        }
    };
}

// In the order of the form.
geometries!(
    WeldToe,
    TButt,
    ButtWeld,
    CruciformRoot,
    CoverPlate,
    TransverseStiffener,
    WebAttachment,
    Plate,
    Embedded,
    LongCrack,
    ThroughCrack,
    EdgeCrack,
    ModelStress,
    StressProfile,
    ConstantFactor,
    Table,
);

pub const GEOMETRY: Field = Field::new(
    "geometry",
    "Joint",
    Kind::Variants(VARIANTS),
    "The detail and its stress intensity solution.",
)
.usual();

impl AnyGeometry {
    pub fn read(part: &Part) -> Result<Self> {
        part.read(READERS)
    }
}
