//! A geometry factor that does not change as the crack grows.

use super::dimensions::UNBOUNDED;
use super::solution::{Description, Geometry, Solution};
use crate::error::Result;
use crate::input::schema::{Field, Part, Scale, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::{Crack, CrackKind, Front};
use crate::model::outline::Outline;

const FACTOR: Field = Field::variable(
    "factor",
    "Geometry factor",
    "$Y$",
    Scale::plain(0.01, 100.0),
    "1.12 for a shallow edge crack.",
)
.start("1.12");

pub struct ConstantFactor {
    factor: VariableId,
}

impl Geometry for ConstantFactor {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "constant_factor",
            "Constant geometry factor",
            &[FACTOR],
            "$K = Y \\sigma \\sqrt{\\pi a}$.",
        ),
        crack: CrackKind::Straight,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = ConstantSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { factor: part.variable(&FACTOR)? })
    }

    fn solution<R: Real>(&self, values: &[R]) -> ConstantSolution<R> {
        ConstantSolution { factor: values[self.factor] }
    }

    fn thickness(&self) -> Option<VariableId> {
        None
    }

    fn outline(&self, _: &[f64]) -> Outline {
        Outline::body(20.0)
    }
}

pub struct ConstantSolution<R> {
    factor: R,
}

impl<R: Real> Solution<R> for ConstantSolution<R> {
    fn leading(&self, _: &Crack<R>, _: Option<R>) -> R {
        self.factor
    }

    fn front(&self, _: &Crack<R>, _: Option<R>) -> Front<R> {
        Front::Straight { tip: self.factor }
    }

    fn largest_depth(&self) -> R {
        R::from(UNBOUNDED)
    }
}
