//! The `failure` section: what ends a life.

use super::assessment::{ASSESSMENT, Assessment};
use super::shape::Shape;
use super::toughness::{Surroundings, TOUGHNESS, TOUGHNESS_FROM, Toughness};
use crate::error::Result;
use crate::input::schema::{Field, Kind, Part, Scale, Unit, VariableId};
use crate::model::scales::CRACK_SIZE;

pub const DEPTH: Field = Field::variable(
    "depth",
    "Failure depth",
    "$a_\\mathrm{c}$",
    CRACK_SIZE,
    "For a root or through crack, the half-length, and for an embedded flaw half the height. If \
     absent, the far face or the limit of the solution.",
)
.start("10")
.usual();
const LENGTH: Field = Field::variable(
    "length",
    "Final length",
    "$2c$",
    CRACK_SIZE,
    "The full length of the through crack at which the life ends.",
)
.start("100");
const WIDTH: Field = Field::variable(
    "width",
    "Plate width",
    "$W$",
    Scale::new(Unit::Length, 1.0, 1e6),
    "If absent, that of the joint, or else infinite. Passing 0.8 of it ends the life.",
)
.start("200")
.optional();
const STRESS_FACTOR: Field = Field::variable(
    "stress_factor",
    "Factor on its stress",
    "",
    Scale::plain(0.01, 10.0),
    "Multiplies $K$ of the through crack. Where the loading is a hot-spot stress, give the \
     nominal stress over that: a long crack has left the hot spot.",
)
.start("1")
.optional();
pub const THROUGH_THICKNESS: Field = Field::new(
    "through_thickness",
    "Through-thickness stage",
    Kind::Group(&[LENGTH, WIDTH, STRESS_FACTOR]),
    "After break-through the crack grows on as a through crack, under the whole stress range, \
     with $\\Delta K = \\Delta\\sigma \\sqrt{\\pi c \\sec(\\pi c/W)}$ times any factor on its \
     stress: Park (2019), Eq. 24.",
)
.optional()
.advanced();
pub const FAILURE: Field = Field::new(
    "failure",
    "Failure",
    Kind::Group(&[DEPTH, ASSESSMENT, TOUGHNESS, TOUGHNESS_FROM, THROUGH_THICKNESS]),
    "The first criterion that is reached ends the life.",
)
.usual();

/// The first that is reached ends the life. `growth/criteria.rs` evaluates them.
pub enum Criterion {
    Depth(VariableId),
    Toughness(Toughness),
    /// It takes the toughness in.
    Assessment(Toughness, Assessment),
    /// The crack breaks through the wall, and grows on to this full length.
    ThroughLength {
        length: VariableId,
        width: Option<VariableId>,
        stress_factor: Option<VariableId>,
    },
}

/// At least one criterion.
pub fn read(
    part: &Part,
    shape: &Shape,
    thickness: Option<VariableId>,
    assessment: Option<Assessment>,
) -> Result<Vec<Criterion>> {
    let mut criteria = Vec::new();
    criteria.extend(part.optional_variable(&DEPTH).map(Criterion::Depth));
    criteria.extend(of_strength(part, thickness, assessment)?);
    if let Some(stage) = part.optional_part(&THROUGH_THICKNESS) {
        if !shape.is_free() || part.has(&DEPTH) {
            return Err(part.error(
                &THROUGH_THICKNESS,
                "The through-thickness stage needs the free crack shape, and no failure depth.",
            ));
        }
        criteria.push(Criterion::ThroughLength {
            length: stage.variable(&LENGTH)?,
            width: stage.optional_variable(&WIDTH),
            stress_factor: stage.optional_variable(&STRESS_FACTOR),
        });
    }
    if criteria.is_empty() {
        return Err(part.error(&DEPTH, "Nothing ends the life: give a depth, a toughness or both."));
    }
    Ok(criteria)
}

fn of_strength(
    part: &Part,
    thickness: Option<VariableId>,
    assessment: Option<Assessment>,
) -> Result<Option<Criterion>> {
    let strengths = assessment.as_ref().map(|given| [given.yield_strength, given.tensile_strength]);
    match (Toughness::read(part, Surroundings { thickness, strengths })?, assessment) {
        (Some(toughness), Some(assessment)) => {
            Ok(Some(Criterion::Assessment(toughness, assessment)))
        }
        (toughness, None) => Ok(toughness.map(Criterion::Toughness)),
        (None, Some(_)) => Err(part.error(
            &TOUGHNESS,
            "The assessment diagram needs the fracture toughness, or a test that it follows from.",
        )),
    }
}
