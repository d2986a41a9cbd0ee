//! A geometry factor that does not change as the crack grows.

use super::{Description, Outline, Solution, UNBOUNDED};
use crate::input::schema::{Field, Inputs, Scale, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::Crack;

const FACTOR: Field = Field::variable(
    "factor",
    "Geometry factor",
    "Y",
    Scale::plain(0.01, 100.0),
    "1.12 for a shallow edge crack.",
)
.start("1.12");

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "constant_factor",
        "Constant geometry factor",
        &[FACTOR],
        "K = Y σ √(πa).",
    ),
    surface_crack: false,
    bending: false,
    outline: |_| Outline::body(20.0),
};

pub struct ConstantFactor<R>(R);

pub fn solution<R: Real>(inputs: Inputs<R>) -> ConstantFactor<R> {
    ConstantFactor(inputs.value(&FACTOR))
}

impl<R: Real> Solution<R> for ConstantFactor<R> {
    fn deepest(&self, _: &Crack<R>, _: Option<R>) -> R {
        self.0
    }

    fn largest_depth(&self) -> R {
        R::from(UNBOUNDED)
    }
}
