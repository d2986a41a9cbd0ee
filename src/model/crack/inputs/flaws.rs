//! The `flaws` section: the size that cracks start from, how their shape changes, and rows of them.

use super::found::FOUND;
use crate::error::Result;
use crate::input::schema::preset::{exponential, fixed, lognormal};
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, Preset, Reader, Scale, Unit, VariableId, Variant, words,
};
use crate::math::numerics::Real;
use crate::mechanics::fracture::CrackKind;
use crate::mechanics::fracture::coalescence::{Flaw, Rule};
use crate::model::scales::CRACK_SIZE;

/// In a row, on average.
pub const MOST_FLAWS: f64 = 1000.0;

/// Park (2019), Table 1 and section 2.4.4.
const DEPTHS: &[Preset] = &[
    Preset::new("JCSS (2011)", || lognormal(0.15, 0.1)),
    Preset::new("Walbridge et al. (2006)", || lognormal(0.2, 0.045)),
    Preset::new("Park (2019), equivalent flaws", || lognormal(0.578, 0.913)),
    Preset::new("Engesvik and Moan (1983)", || lognormal(0.125, 0.045)),
    Preset::new("Bokalrud and Karlsen (1982)", || exponential(0.11)),
    Preset::new("Recho (1984)", || lognormal(0.089, 0.089)),
    Preset::new("Hudak et al. (1990)", || lognormal(0.539, 0.516)),
    Preset::new("Becher and Hansen (1974)", || lognormal(1.81, 1.78)),
    Preset::new("Marshall (1982)", || exponential(6.25)),
];
/// Park (2019), Table 11.
const ASPECTS: &[Preset] = &[
    Preset::new("JCSS (2011)", || lognormal(0.62, 0.25)),
    Preset::new("Yamada and Nagatsu (1989)", || lognormal(0.39, 0.16)),
    Preset::new("Engesvik and Moan (1983), middle of 0.3 to 0.4", || fixed(0.35)),
    Preset::new("El Haddad et al. (1980)", || fixed(0.2)),
    Preset::new("Beier et al. (2015)", || fixed(0.3)),
    Preset::new("Yazdani and Albrecht (1990), cover plate", || fixed(0.25)),
    Preset::new("Yazdani and Albrecht (1990), stiffener", || fixed(0.5)),
    Preset::new("Yazdani and Albrecht (1990), rolled beam", || fixed(0.67)),
];

pub const DEPTH: Field = Field::variable(
    "depth",
    "Initial depth",
    "a₀",
    CRACK_SIZE,
    "For a root or through crack, the half-length, and for an embedded flaw half the height. Only \
     found cracks can do without it.",
)
.start("0.15")
.usual()
.slider(0.02, 2.0)
.presets(DEPTHS);
const ASPECT_RATIO: Field = Field::variable(
    "aspect_ratio",
    "Initial aspect ratio",
    "a/c",
    Scale::plain(0.001, 10.0),
    "Depth over half-length. A surface crack needs this or the half-length.",
)
.start("0.5")
.usual()
.presets(ASPECTS);
const HALF_LENGTH: Field = Field::variable(
    "half_length",
    "Initial half-length",
    "c₀",
    CRACK_SIZE,
    "Instead of the aspect ratio.",
)
.start("1")
.optional()
.advanced();

const FINAL_ASPECT: Field = Field::variable(
    "final_aspect_ratio",
    "Final aspect ratio",
    "a/c",
    Scale::plain(0.01, 2.0),
    "What the shape tends to.",
)
.start("0.2");
const SHAPE_DEPTH: Field = Field::variable(
    "at_relative_depth",
    "Reached at",
    "a/T",
    Scale::plain(0.001, 1.0),
    "The relative depth from which the final shape holds.",
)
.start("0.25");
const SHAPES: [Meaning<Variant, Reader<Shape>>; 3] = [
    Variant::new("fixed", "Fixed", &[], "a/c keeps its initial value.").means(|_| Ok(Shape::Fixed)),
    Variant::new(
        "prescribed",
        "Prescribed",
        &[FINAL_ASPECT, SHAPE_DEPTH],
        "a/c goes from its initial value, held in 0.1 to 1, to its final one along a parabola. \
         Walbridge et al. (2006) do not print their curve: this one is assumed.",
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
        "Depth and length grow separately, each from K at its own point of the front: Park (2019), \
         Eq. 1.",
    )
    .means(|_| Ok(Shape::Free { row: None })),
];
const SHAPE: Field = Field::new(
    "shape",
    "Crack shape",
    Kind::Variants(&words(&SHAPES)),
    "How a/c changes as the crack grows.",
)
.default(r#"{"type": "fixed"}"#)
.advanced();

const WELD_LENGTH: Field = Field::variable(
    "weld_length",
    "Weld length",
    "Lw",
    Scale::new(Unit::Length, 0.1, 1e5),
    "Flaws are placed outward from its middle while their centres stay on it.",
)
.start("100");
const SPACING: Field = Field::variable(
    "spacing",
    "Spacing",
    "d",
    Scale::new(Unit::Length, 0.01, 1e5),
    "Between the centres of neighbouring flaws.",
)
.start(r#"{"distribution": "lognormal", "mean": 8.33, "sd": 4.41}"#)
.slider(3.0, 120.0)
.presets(&[Preset::new("Park (2019)", || lognormal(8.33, 4.41))]);
const COUNT: Field = Field::variable(
    "count",
    "Number of flaws",
    "n",
    Scale::plain(1.0, MOST_FLAWS),
    "A fixed number of flaws, whatever the weld's length. It is rounded.",
)
.start("10")
.optional()
.advanced();
const MERGING_RULES: [Meaning<Choice, Rule>; 2] = [
    Choice::new("equal_area", "Equal area (Kamaya 2008)").means(Rule::EqualArea),
    Choice::new("envelope", "Greatest depth (API 579, ASME XI)").means(Rule::Envelope),
];
const MERGING: Field = Field::new(
    "merging",
    "Merging rule",
    Kind::Choice(&words(&MERGING_RULES)),
    "Cracks whose tips touch become one that spans their outer tips.",
)
.default(r#""equal_area""#);
const ROW: Field = Field::new(
    "row",
    "Row of flaws",
    Kind::Group(&[WELD_LENGTH, SPACING, COUNT, MERGING]),
    "Many flaws along the weld, each with its own size, that grow and merge.",
)
.optional()
.cited();

pub const FLAWS: Field = Field::new(
    "flaws",
    "Flaws",
    Kind::Group(&[DEPTH, ASPECT_RATIO, HALF_LENGTH, SHAPE, ROW, FOUND]),
    "Where cracks start.",
)
.usual();

/// The size of a new flaw.
#[derive(Clone, Copy)]
pub struct InitialSize {
    pub depth: VariableId,
    pub length: LengthInput,
}

#[derive(Clone, Copy)]
pub enum LengthInput {
    AspectRatio(VariableId),
    HalfLength(VariableId),
    /// A straight front has one size.
    AsDepth,
}

impl InitialSize {
    /// `None` for a case that starts from found cracks, and says nothing of what a repair leaves.
    pub fn read(part: &Part, crack: CrackKind) -> Result<Option<Self>> {
        if part.has(&FOUND) && ![DEPTH, ASPECT_RATIO, HALF_LENGTH].iter().any(|size| part.has(size))
        {
            return Ok(None);
        }
        let aspect_ratio = part.optional_variable(&ASPECT_RATIO);
        let half_length = part.optional_variable(&HALF_LENGTH);
        let length = match (crack, aspect_ratio, half_length) {
            (CrackKind::Straight, ..) => LengthInput::AsDepth,
            (_, Some(aspect_ratio), None) => LengthInput::AspectRatio(aspect_ratio),
            (_, None, Some(half_length)) => LengthInput::HalfLength(half_length),
            (CrackKind::Surface | CrackKind::Embedded, ..) => {
                let message = "A surface or embedded crack needs exactly one of aspect_ratio and half_length.";
                return Err(part.error(&ASPECT_RATIO, message));
            }
        };
        Ok(Some(Self { depth: part.variable(&DEPTH)?, length }))
    }

    pub fn half_length<R: Real>(&self, values: &[R]) -> R {
        match self.length {
            LengthInput::AspectRatio(aspect_ratio) => values[self.depth] / values[aspect_ratio],
            LengthInput::HalfLength(half_length) => values[half_length],
            LengthInput::AsDepth => values[self.depth],
        }
    }

    pub fn flaw(&self, centre: f64, values: &[f64]) -> Flaw {
        Flaw { centre, depth: values[self.depth], half_length: self.half_length(values) }
    }

    pub fn variables(&self) -> Vec<VariableId> {
        match self.length {
            LengthInput::AspectRatio(length) | LengthInput::HalfLength(length) => {
                vec![self.depth, length]
            }
            LengthInput::AsDepth => vec![self.depth],
        }
    }
}

/// How a/c changes as the crack grows.
#[derive(Clone, Copy)]
pub enum Shape {
    Fixed,
    Prescribed {
        final_aspect: VariableId,
        relative_depth: VariableId,
    },
    /// Merging changes the shape, so only free cracks can stand in a row.
    Free {
        row: Option<Row>,
    },
}

#[derive(Clone, Copy)]
pub struct Row {
    pub weld_length: VariableId,
    pub spacing: VariableId,
    pub count: Option<VariableId>,
    pub merging: Rule,
}

impl Shape {
    pub fn read(flaws: &Part) -> Result<Self> {
        let shape = flaws.part(&SHAPE)?.read(&SHAPES)?;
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

    pub fn is_free(&self) -> bool {
        matches!(self, Self::Free { .. })
    }

    pub fn row(&self) -> Option<&Row> {
        match self {
            Self::Fixed | Self::Prescribed { .. } => None,
            Self::Free { row } => row.as_ref(),
        }
    }

    pub fn variables(&self) -> Vec<VariableId> {
        match *self {
            Self::Fixed | Self::Free { row: None } => Vec::new(),
            Self::Prescribed { final_aspect, relative_depth } => vec![final_aspect, relative_depth],
            Self::Free { row: Some(row) } => {
                [row.weld_length, row.spacing].into_iter().chain(row.count).collect()
            }
        }
    }
}

impl Row {
    fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            weld_length: part.variable(&WELD_LENGTH)?,
            spacing: part.variable(&SPACING)?,
            count: part.optional_variable(&COUNT),
            merging: part.choice(&MERGING, &MERGING_RULES)?,
        })
    }
}
