//! `flaws.found`: measured cracks, from which a case may start.

use crate::error::Result;
use crate::input::schema::{Field, Kind, Part, Scale, Unit, VariableId};
use crate::math::numerics::{Real, SortByNumber};
use crate::mechanics::fracture::CrackKind;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::scales::CRACK_SIZE;

/// A crack that was seen is there, whatever the error: it keeps this share of its measured size.
const LEAST_SHARE: f64 = 0.05;
const ERROR: Scale = Scale::new(Unit::Length, -1e4, 1e4);

pub const DEPTH: Field = Field::variable(
    "depth",
    "Measured depth",
    "$a$",
    CRACK_SIZE,
    "For an embedded flaw, half its height. For a root or through crack, half its length.",
)
.start("3")
.slider(0.5, 12.0);
pub const LENGTH: Field =
    Field::variable("length", "Measured length", "$2c$", CRACK_SIZE, "From end to end.")
        .start("20")
        .usual();
const DEPTH_ERROR: Field = Field::variable(
    "depth_error",
    "Sizing error of the depth",
    "",
    ERROR,
    "The true depth less the measured one. A method that undersizes has a positive mean.",
)
.start(r#"{"distribution": "normal", "mean": 0, "sd": 1}"#)
.usual();
const LENGTH_ERROR: Field = Field::variable(
    "length_error",
    "Sizing error of the length",
    "",
    ERROR,
    "The true length less the measured one.",
)
.start(r#"{"distribution": "normal", "mean": 0, "sd": 3}"#)
.usual();
const PLACE: Field = Field::new(
    "place",
    "Place along the weld",
    Kind::Number(Scale::new(Unit::Length, -1e5, 1e5)),
    "Of its middle, from any mark. It matters only among several cracks.",
)
.default("0");
const CRACK: Field = Field::new(
    "crack",
    "Found crack",
    Kind::Group(&[DEPTH, LENGTH, DEPTH_ERROR, LENGTH_ERROR, PLACE]),
    "One crack, as it was measured.",
);
pub const FOUND: Field = Field::new(
    "found",
    "Found cracks",
    Kind::List { item: &CRACK, least: 1, most: 12 },
    "The case starts from these, and its time counts from the finding. Cracks that touch become one \
     of the greater depth. The initial flaw is then only what a repair would leave.",
)
.optional()
.qualifying();

#[derive(Clone, Copy)]
pub struct FoundFlaw {
    /// In the case's list.
    pub index: usize,
    place: f64,
    pub depth: Measured,
    /// Absent for a straight front.
    pub length: Option<Measured>,
}

#[derive(Clone, Copy)]
pub struct Measured {
    pub value: VariableId,
    pub error: Option<VariableId>,
}

impl Measured {
    fn in_lane<R: Real>(self, values: &[R], lane: usize) -> f64 {
        let measured = values[self.value].lane(lane);
        let error = self.error.map_or(0.0, |error| values[error].lane(lane));
        (measured + error).max(LEAST_SHARE * measured)
    }
}

impl FoundFlaw {
    pub fn as_measured(&self, means: &[f64]) -> Flaw {
        let depth = means[self.depth.value];
        let half_length = self.length.map_or(depth, |length| means[length.value] / 2.0);
        Flaw { centre: self.place, depth, half_length }
    }

    /// With its true size.
    pub fn in_lane<R: Real>(&self, values: &[R], lane: usize) -> Flaw {
        let depth = self.depth.in_lane(values, lane);
        let half_length = self.length.map_or(depth, |length| length.in_lane(values, lane) / 2.0);
        Flaw { centre: self.place, depth, half_length }
    }

    fn read(part: &Part, index: usize, crack: CrackKind) -> Result<Self> {
        let measured = |size: &Field, error: &Field| -> Result<Measured> {
            Ok(Measured { value: part.variable(size)?, error: part.optional_variable(error) })
        };
        let length = crack.has_several_points().then(|| measured(&LENGTH, &LENGTH_ERROR));
        let needless =
            [LENGTH, LENGTH_ERROR].into_iter().find(|field| length.is_none() && part.has(field));
        if let Some(field) = needless {
            let message =
                "The chosen geometry has a crack of one dimension, which its depth gives.";
            return Err(part.error(&field, message));
        }
        Ok(Self {
            index,
            place: part.number(&PLACE)?,
            depth: measured(&DEPTH, &DEPTH_ERROR)?,
            length: length.transpose()?,
        })
    }
}

/// From left to right, and placed about their own middle. Empty if none was found.
pub fn read(flaws: &Part, crack: CrackKind, is_free: bool) -> Result<Vec<FoundFlaw>> {
    let mut found: Vec<FoundFlaw> = Vec::new();
    for part in flaws.parts(&FOUND) {
        let flaw = FoundFlaw::read(part, found.len(), crack)?;
        if !found.is_empty() && !is_free {
            let message =
                "Several cracks merge, which needs cracks with a length and the free shape.";
            return Err(flaws.error(&FOUND, message));
        }
        if found.iter().any(|other| other.place == flaw.place) {
            return Err(part.error(&PLACE, "Each crack needs a place of its own along the weld."));
        }
        found.push(flaw);
    }
    found.sort_by_number(|flaw| flaw.place);
    let middle = found
        .first()
        .zip(found.last())
        .map_or(0.0, |(left, right)| left.place.midpoint(right.place));
    found.iter_mut().for_each(|flaw| flaw.place -= middle);
    Ok(found)
}
