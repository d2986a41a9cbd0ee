//! The inputs that several geometries have.

use crate::input::schema::{Field, Scale, Unit};

pub const THICKNESS: Field = Field::variable(
    "thickness",
    "Thickness",
    "$T$",
    Scale::new(Unit::Length, 0.5, 1000.0),
    "Of the wall or plate that cracks.",
)
.start("20");
pub const WIDTH: Field = Field::variable(
    "width",
    "Width",
    "$W$",
    Scale::new(Unit::Length, 1.0, 1e6),
    "The full width of the plate. Infinite if absent.",
)
.start("200")
.optional();
pub const WELD_LEG: Field = Field::variable(
    "weld_leg",
    "Weld leg",
    "$Z$",
    Scale::new(Unit::Length, 0.1, 500.0),
    "The leg length of the fillet weld.",
)
.start("6");
pub const WELD_ANGLE: Field = Field::variable(
    "weld_angle",
    "Weld angle",
    "$\\theta$",
    Scale::new(Unit::Angle, 1.0, 90.0),
    "Between the weld's face and the plate, at the toe.",
)
.start("45");
pub const WELD_FOOTPRINT: Field = Field::variable(
    "weld_footprint",
    "Weld footprint",
    "$L$",
    Scale::new(Unit::Length, 0.1, 5000.0),
    "From toe to toe, across the attachment.",
)
.start("25");

/// The largest crack in a body without a far face, in mm.
pub const UNBOUNDED: f64 = 1e4;
