//! `flaws.shape`: how a/c changes as a crack grows.

use super::found::FOUND;
use super::row::{ROW, Row};
use crate::error::Result;
use crate::input::schema::{Field, Kind, Meaning, Part, Reader, Scale, VariableId, Variant, words};
use crate::mechanics::fracture::CrackKind;
use crate::mechanics::fracture::fisher::ObservedShape;

const FINAL_ASPECT: Field = Field::variable(
    "final_aspect_ratio",
    "Final aspect ratio",
    "$a/c$",
    Scale::plain(0.01, 2.0),
    "What the shape tends to.",
)
.start("0.2");
const SHAPE_DEPTH: Field = Field::variable(
    "at_relative_depth",
    "Reached at",
    "$a/T$",
    Scale::plain(0.001, 1.0),
    "The relative depth from which the final shape holds.",
)
.start("0.25");
const SHAPES: [Meaning<Variant, Reader<Shape>>; 5] = [
    Variant::new("fixed", "Fixed", &[], "$a/c$ keeps its initial value.")
        .means(|_| Ok(Shape::Fixed)),
    Variant::new(
        "prescribed",
        "Prescribed",
        &[FINAL_ASPECT, SHAPE_DEPTH],
        "$a/c$ goes from its initial value, held in 0.1 to 1, to its final one along a parabola: \
         $r = r_1 + (r_0 - r_1) (1 - w)^2$, where $r = a/c$, and $w$ runs from 0 at $a_0$ to 1 at \
         the given $a/T$. Walbridge et al. (2006) do not print their curve: this one is assumed.",
    )
    .means(|part| {
        Ok(Shape::Prescribed {
            final_aspect: part.variable(&FINAL_ASPECT)?,
            relative_depth: part.variable(&SHAPE_DEPTH)?,
        })
    }),
    Variant::new(
        "free",
        "Free",
        &[],
        "Depth and length grow separately, each from $K$ at its own point of the front: Park \
         (2019), Eq. 1.",
    )
    .means(|_| Ok(Shape::Free { row: None })),
    Variant::new(
        "fisher_cover_plate",
        "As seen at cover plates (Fisher 1984)",
        &[],
        "$c = 5.457 a^{1.133}$ in inches, fitted to cracks that had merged: Fisher (1984), as \
         given by Park (2019), Eq. 25.",
    )
    .means(|_| Ok(Shape::Observed(ObservedShape::CoverPlate))),
    Variant::new(
        "fisher_web_attachment",
        "As seen at web attachments (Fisher et al. 1980)",
        &[],
        "$c = 3.55 + 1.29 a$ up to $a = 4$ mm, and $1.506 a^{1.241}$ beyond: Fisher et al. \
         (1980), as given by Park (2019), Eq. 26.",
    )
    .means(|_| Ok(Shape::Observed(ObservedShape::WebAttachment))),
];
pub const SHAPE: Field = Field::new(
    "shape",
    "Crack shape",
    Kind::Variants(&words(&SHAPES)),
    "How $a/c$ changes as the crack grows.",
)
.default(r#"{"type": "fixed"}"#)
.advanced();

#[derive(Clone)]
pub enum Shape {
    Fixed,
    Prescribed {
        final_aspect: VariableId,
        relative_depth: VariableId,
    },
    Observed(ObservedShape),
    /// Merging changes the shape, so only free cracks can stand in a row.
    Free {
        row: Option<Row>,
    },
}

impl Shape {
    pub fn read(flaws: &Part, crack: CrackKind) -> Result<Self> {
        let shape = flaws.part(&SHAPE)?.read(&SHAPES)?;
        if matches!(shape, Self::Observed(_)) && (crack != CrackKind::Surface || flaws.has(&FOUND))
        {
            let message = "This law gives the length of a surface crack that has not been measured. \
                           For a found or an embedded one, take the free shape.";
            return Err(flaws.error(&SHAPE, message));
        }
        match flaws.optional_part(&ROW) {
            None => Ok(shape),
            Some(_) if flaws.has(&FOUND) => Err(flaws.error(
                &ROW,
                "Found cracks take the place of a random row. Remove one or the other.",
            )),
            Some(row) if shape.is_free() => Ok(Self::Free { row: Some(Row::read(row)?) }),
            Some(_) => Err(flaws.error(
                &SHAPE,
                "A row of flaws needs the free crack shape, because merging changes the shape.",
            )),
        }
    }

    pub fn variant(&self) -> Variant {
        let [fixed, prescribed, free, cover_plate, web_attachment] = words(&SHAPES);
        match self {
            Self::Fixed => fixed,
            Self::Prescribed { .. } => prescribed,
            Self::Free { .. } => free,
            Self::Observed(ObservedShape::CoverPlate) => cover_plate,
            Self::Observed(ObservedShape::WebAttachment) => web_attachment,
        }
    }

    pub fn is_free(&self) -> bool {
        matches!(self, Self::Free { .. })
    }

    pub fn row(&self) -> Option<&Row> {
        match self {
            Self::Fixed | Self::Prescribed { .. } | Self::Observed(_) => None,
            Self::Free { row } => row.as_ref(),
        }
    }

    pub fn variables(&self) -> Vec<VariableId> {
        match self {
            Self::Fixed | Self::Observed(_) | Self::Free { row: None } => Vec::new(),
            Self::Prescribed { final_aspect, relative_depth } => {
                vec![*final_aspect, *relative_depth]
            }
            Self::Free { row: Some(row) } => {
                [row.weld_length, row.spacing].into_iter().chain(row.count).collect()
            }
        }
    }
}
