//! What ends a life: the first of the criteria that is reached.

use super::flaws::SIZE;
use super::geometry::MOST_THROUGH_LENGTH;
use crate::input::schema::{Field, Inputs, Kind, Scale, Unit};
use crate::math::numerics::Real;

pub const DEPTH: Field =
    Field::variable("depth", "Failure depth", "ac", SIZE, "For a root or through crack, the half-length. If absent, the far face or the limit of the solution.").start("10").usual();
pub const TOUGHNESS: Field = Field::variable(
    "toughness",
    "Fracture toughness",
    "KIc",
    Scale::new(Unit::Intensity, 1.0, 1e6),
    "The crack fractures when the peak K, residual stress included, reaches it at the deepest point or at the surface ends.",
)
.start(r#"{"distribution": "normal", "mean": 2000, "sd": 200}"#)
.optional();
const LENGTH: Field = Field::variable(
    "length",
    "Final length",
    "2c",
    SIZE,
    "The full length of the through crack at which the life ends.",
)
.start("100");
const WIDTH: Field = Field::variable(
    "width",
    "Plate width",
    "W",
    Scale::new(Unit::Length, 1.0, 1e6),
    "If absent, that of the joint, or else infinite. Passing 0.8 of it ends the life.",
)
.start("200")
.optional();
pub const THROUGH_THICKNESS: Field = Field::new(
    "through_thickness",
    "Through-thickness stage",
    Kind::Group(&[LENGTH, WIDTH]),
    "After break-through the crack grows on as a through crack, under the whole stress range: Park (2019), Eq. 24.",
)
.optional()
.advanced();
pub const FAILURE: Field = Field::new(
    "failure",
    "Failure",
    Kind::Group(&[DEPTH, TOUGHNESS, THROUGH_THICKNESS]),
    "The first criterion that is reached ends the life.",
);

#[derive(Clone, Copy)]
pub struct Through<R> {
    pub half_length: R,
    pub width: Option<R>,
}

#[derive(Clone, Copy)]
pub struct Criteria<R: Real> {
    pub depth: R,
    /// Where that depth is the solution's limit, and neither the user's nor the far face.
    pub by_limit: R::Mask,
    pub toughness: Option<R>,
    pub through: Option<Through<R>>,
}

impl<R: Real> Criteria<R> {
    pub fn new(inputs: Inputs<R>, largest_depth: R, width: Option<R>, surface_crack: bool) -> Self {
        let wanted = inputs.optional(&DEPTH).unwrap_or(R::from(1e30));
        let through = inputs.optional_child(&THROUGH_THICKNESS).map(|stage| {
            let (length, width) = (stage.value(&LENGTH), stage.optional(&WIDTH).or(width));
            Through {
                half_length: width
                    .map_or(length, |width| length.at_most(width * MOST_THROUGH_LENGTH))
                    / 2.0,
                width,
            }
        });
        let by_limit = wanted.above(largest_depth) & R::everywhere(!surface_crack);
        Self {
            depth: wanted.at_most(largest_depth),
            by_limit,
            toughness: inputs.optional(&TOUGHNESS),
            through,
        }
    }
}
