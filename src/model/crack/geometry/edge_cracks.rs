//! Straight cracks from an edge: through a plate from its side, or along all of one face.

use super::dimensions::THICKNESS;
use super::solution::{Description, Geometry, Solution, mixed};
use crate::error::Result;
use crate::input::schema::{Field, Part, Scale, Unit, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::{Body, Section};
use crate::mechanics::fracture::{Crack, CrackKind, Front, edge_crack};
use crate::model::outline::Outline;

/// The life ends at this share of the strip.
const DEEPEST: f64 = 0.9;

const WIDTH: Field = Field::variable(
    "width",
    "Width",
    "$W$",
    Scale::new(Unit::Length, 1.0, 1e4),
    "Of the plate, along the crack.",
)
.start("200");

pub struct EdgeCrack {
    width: VariableId,
}

impl Geometry for EdgeCrack {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "edge_crack",
            "Through crack at a plate's edge",
            &[WIDTH],
            "$K = Y \\sigma \\sqrt{\\pi a}$, with $a$ the crack's length, in a strip that is free \
             to bend: Tada, Paris and Irwin (2000). Passing $a/W = 0.9$ ends the life.",
        ),
        crack: CrackKind::Straight,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = Strip<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { width: part.variable(&WIDTH)? })
    }

    fn solution<R: Real>(&self, values: &[R]) -> Strip<R> {
        let width = values[self.width];
        Strip { size: width, body: Body::Edge { width } }
    }

    fn thickness(&self) -> Option<VariableId> {
        None
    }

    fn outline(&self, means: &[f64]) -> Outline {
        let width = means[self.width];
        Outline::body(width).measured([-1.7 * width, -width], [-1.7 * width, 0.0], "W")
    }
}

pub struct LongCrack {
    thickness: VariableId,
}

impl Geometry for LongCrack {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "long_crack",
            "Surface crack across the whole width",
            &[THICKNESS],
            "$K = Y \\sigma \\sqrt{\\pi a}$ and $Y = Y_\\mathrm{m} (1 - \\mathrm{DOB}) + \
             Y_\\mathrm{b} \\cdot \\mathrm{DOB}$, for an edge crack in a strip that is free to \
             bend: Tada, Paris and Irwin (2000). Passing $a/T = 0.9$ ends the life.",
        ),
        crack: CrackKind::Straight,
        bending: true,
        buried: false,
    };
    type Solution<R: Real> = Strip<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { thickness: part.variable(&THICKNESS)? })
    }

    fn solution<R: Real>(&self, values: &[R]) -> Strip<R> {
        let thickness = values[self.thickness];
        Strip { size: thickness, body: Body::Long { thickness } }
    }

    fn thickness(&self) -> Option<VariableId> {
        Some(self.thickness)
    }

    fn outline(&self, means: &[f64]) -> Outline {
        Outline::plate(means[self.thickness], 1.9 * means[self.thickness])
    }
}

pub struct Strip<R> {
    /// In the direction in which the crack grows.
    size: R,
    body: Body<R>,
}

impl<R: Real> Solution<R> for Strip<R> {
    fn leading(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        let x = crack.depth.value / self.size;
        mixed(edge_crack::membrane(x), bending, || edge_crack::bending(x))
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Straight { tip: self.leading(crack, bending) }
    }

    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        Some(Section::new(self.body, bending))
    }

    fn largest_depth(&self) -> R {
        self.size * DEEPEST
    }
}
