//! The `flaws` section, and the size that cracks start from.

use super::found::FOUND;
use super::row::ROW;
use super::shape::{SHAPE, Shape};
use crate::error::Result;
use crate::input::schema::preset::{exponential, fixed, lognormal};
use crate::input::schema::{Field, Kind, Part, Preset, Scale, VariableId};
use crate::math::numerics::Real;
use crate::mechanics::fracture::CrackKind;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::mechanics::fracture::fisher::ObservedShape;
use crate::model::scales::CRACK_SIZE;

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
    "$a_0$",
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
    "$a/c$",
    Scale::plain(0.001, 10.0),
    "Depth over half-length. A surface crack needs this or the half-length.",
)
.start("0.5")
.usual()
.presets(ASPECTS);
const HALF_LENGTH: Field = Field::variable(
    "half_length",
    "Initial half-length",
    "$c_0$",
    CRACK_SIZE,
    "Instead of the aspect ratio.",
)
.start("1")
.optional()
.advanced();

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
    Observed(ObservedShape),
}

impl InitialSize {
    /// `None` for a case that starts from found cracks, and says nothing of what a repair leaves.
    pub fn read(part: &Part, crack: CrackKind, shape: &Shape) -> Result<Option<Self>> {
        if part.has(&FOUND) && ![DEPTH, ASPECT_RATIO, HALF_LENGTH].iter().any(|size| part.has(size))
        {
            return Ok(None);
        }
        if let Shape::Observed(law) = *shape {
            let length = LengthInput::Observed(law);
            return Ok(Some(Self { depth: part.variable(&DEPTH)?, length }));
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
            LengthInput::Observed(law) => law.half_length(values[self.depth]),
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
            LengthInput::AsDepth | LengthInput::Observed(_) => vec![self.depth],
        }
    }
}
