//! The ways in which the `failure` section may give the fracture toughness.

use crate::error::Result;
use crate::input::schema::preset::{fixed, normal};
use crate::input::schema::{
    Field, Kind, Meaning, Part, Preset, Scale, Unit, VariableId, Variant, words,
};
use crate::math::numerics::Real;
use crate::mechanics::fracture::steel::Steel;
use crate::mechanics::fracture::toughness::{self, MASTER_CURVE_REACH};

pub const TEMPERATURE: Scale = Scale::new(Unit::Temperature, -200.0, 200.0);
const FRONT: Scale = Scale::new(Unit::Length, 0.5, 1e4);

pub const TOUGHNESS: Field = Field::variable(
    "toughness",
    "Fracture toughness",
    "$K_\\mathrm{Ic}$",
    Scale::new(Unit::Intensity, 1.0, 1e6),
    "The crack fractures when the peak $K$, residual stress included, reaches it at the deepest \
     point or at the surface ends. With an assessment diagram, it is that diagram's \
     $K_\\mathrm{mat}$.",
)
.start(r#"{"distribution": "normal", "mean": 2000, "sd": 200}"#)
.optional();
const CTOD: Field = Field::variable(
    "ctod",
    "Critical CTOD",
    "$\\delta$",
    Scale::new(Unit::Length, 1e-4, 20.0),
    "At the service temperature.",
)
.start(r#"{"distribution": "lognormal", "mean": 0.25, "cov": 0.4}"#);
const J: Field = Field::variable(
    "j",
    "Critical J",
    "$J$",
    Scale::new(Unit::SurfaceEnergy, 0.01, 1e4),
    "At the service temperature.",
)
.start(r#"{"distribution": "lognormal", "mean": 100, "cov": 0.4}"#);
pub const ENERGY: Field = Field::new(
    "energy",
    "Charpy energy",
    Kind::Number(Scale::new(Unit::Energy, 27.0, 500.0)),
    "Of full-size V-notch specimens, from the metal in which the crack lies. More than 40 J earns \
     no credit.",
)
.symbol("$C_\\mathrm{v}$")
.start("27")
.reason(
    "With less, the transition cannot be placed. Give a warmer test, or take the toughness from \
     the lower shelf.",
);
const TEST_TEMPERATURE: Field = Field::variable(
    "test_temperature",
    "Temperature of the Charpy test",
    "",
    TEMPERATURE,
    "For 27 J: 20 °C for a JR steel, 0 °C for J0 and −20 °C for J2.",
)
.start("-20");
const SERVICE_TEMPERATURE: Field = Field::variable(
    "service_temperature",
    "Service temperature",
    "$T_\\mathrm{s}$",
    TEMPERATURE,
    "Of the steel, when the extreme stress comes. The lowest is cautious.",
)
.start("0")
.slider(-60.0, 30.0);
const T0: Field = Field::variable(
    "t0",
    "Reference temperature",
    "$T_0$",
    TEMPERATURE,
    "From fracture tests by ASTM E1921.",
)
.start("-40");
const T0_ERROR: Field = Field::variable(
    "t0_error",
    "Error of the Charpy correlation",
    "$\\Delta T_0$",
    TEMPERATURE,
    "It is added to the $T_0$ that the Charpy test gives.",
)
.default(r#"{"distribution": "normal", "mean": 0, "sd": 15}"#)
.advanced()
.presets(&[
    Preset::new("Wallin (1989), JCSS (2011)", || normal(0.0, 15.0)),
    Preset::new("BS 7910, without scatter", || fixed(25.0)),
]);
const SCATTER: Field = Field::variable(
    "scatter",
    "Scatter of cleavage",
    "",
    Scale::plain(0.0, 10.0),
    "The factor $(-\\ln(1 - P))^{1/4}$ of the Master Curve: a Weibull law of shape 4 and scale 1.",
)
.default(r#"{"distribution": "weibull", "mean": 0.906403, "sd": 0.254286}"#)
.advanced()
.presets(&[Preset::new("BS 7910, the 5 % value", || fixed(0.4759))]);
const FRONT_LENGTH: Field = Field::variable(
    "front_length",
    "Length of the crack front",
    "$\\ell$",
    FRONT,
    "For the thickness correction. If absent, the joint's thickness, or twice that with a \
     measured $T_0$.",
)
.start("25")
.optional()
.advanced();
pub const UPPER_SHELF: Field = Field::new(
    "upper_shelf_energy",
    "Charpy energy on the upper shelf",
    Kind::Number(Scale::new(Unit::Energy, 10.0, 500.0)),
    "Caps the toughness at that of 0.2 mm of ductile tearing, \
     $J = 0.53 C_\\mathrm{v}^{1.28} \\cdot 0.2^n$ with $n = 0.133 C_\\mathrm{v}^{0.256}$, and \
     $K^2 = E J/(1 - \\nu^2)$: BS 7910 Annex J, from a single transcription.",
)
.start("100")
.optional()
.advanced();
const SHELF_ENERGY: Field = Field::variable(
    "service_energy",
    "Charpy energy at the service temperature",
    "$C_\\mathrm{v}$",
    Scale::new(Unit::Energy, 3.0, 27.0),
    "Of full-size V-notch specimens.",
)
.start("20")
.reason("The formula is for the lower shelf. Above 27 J, use the Charpy test and Master Curve.");

/// What a toughness may take from the rest of the case.
#[derive(Clone, Copy)]
pub struct Surroundings {
    pub thickness: Option<VariableId>,
    /// The yield and the tensile strength.
    pub strengths: Option<[VariableId; 2]>,
}

type Read = fn(&Part, Surroundings) -> Result<Toughness>;

macro_rules! master_curve {
    () => {
        "$K = 20 + A \\left(\\frac{25}{\\ell}\\right)^{1/4} (-\\ln(1 - P))^{1/4}$ in MPa√m, with \
         $A = 11 + 77 \\exp(0.019 (T_\\mathrm{s} - T_0))$, which we let rise no further than at \
         50 °C above $T_0$:"
    };
}

const SOURCES: [Meaning<Variant, Read>; 5] = [
    Variant::new(
        "charpy",
        "A Charpy test, by the Master Curve",
        &[
            ENERGY,
            TEST_TEMPERATURE,
            SERVICE_TEMPERATURE,
            T0_ERROR,
            SCATTER,
            FRONT_LENGTH,
            UPPER_SHELF,
        ],
        concat!(
            "$T_0 = T_\\mathrm{27J} - 18$ °C, or $T_\\mathrm{40J} - 24$ °C and interpolated \
             between, plus $\\Delta T_0$. Then ",
            master_curve!(),
            " Wallin (1989), as in BS 7910 and JCSS (2011). It is for cleavage in ferritic \
             steel with a yield strength of 275 to 825 MPa."
        ),
    )
    .means(charpy),
    Variant::new(
        "master_curve",
        "A measured T₀, by the Master Curve",
        &[T0, SERVICE_TEMPERATURE, SCATTER, FRONT_LENGTH, UPPER_SHELF],
        concat!(master_curve!(), " Wallin (2002), as in ASTM E1921."),
    )
    .means(|part, given| {
        let front = FrontLength::read(part, given, 2.0)?;
        Cleavage::read(part, part.variable(&T0)?, None, front)
    }),
    Variant::new(
        "lower_shelf",
        "A Charpy test on the lower shelf",
        &[SHELF_ENERGY, FRONT_LENGTH],
        "$K = 20 + (12 \\sqrt{C_\\mathrm{v}} - 20) \\left(\\frac{25}{\\ell}\\right)^{1/4}$, in \
         MPa√m, and at most $0.54 C_\\mathrm{v} + 55$: BS 7910 Annex J. It is a lower bound, and \
         has no scatter of its own.",
    )
    .means(|part, given| {
        let front = FrontLength::read(part, given, 1.0)?;
        Ok(Toughness::LowerShelf { energy: part.variable(&SHELF_ENERGY)?, front })
    }),
    Variant::new(
        "ctod",
        "CTOD",
        &[CTOD],
        "$K^2 = \\frac{m \\sigma_\\mathrm{Y} \\delta E}{1 - \\nu^2}$, with \
         $m = 1.517 (\\sigma_\\mathrm{Y}/\\sigma_\\mathrm{U})^{-0.3188}$, or 1.5 where that ratio \
         is outside 0.3 to 0.98: BS 7910.",
    )
    .means(ctod),
    Variant::new(
        "j",
        "J",
        &[J],
        "$K^2 = \\frac{E J}{1 - \\nu^2}$, with $E$ = 207,000 MPa and $\\nu = 0.3$.",
    )
    .means(|part, _| Ok(Toughness::J(part.variable(&J)?))),
];
pub const TOUGHNESS_FROM: Field = Field::new(
    "toughness_from",
    "Toughness from another test",
    Kind::Variants(&words(&SOURCES)),
    "In place of the fracture toughness itself.",
)
.optional();

#[derive(Clone, Copy)]
pub enum Toughness {
    Given(VariableId),
    Ctod { ctod: VariableId, strengths: [VariableId; 2] },
    J(VariableId),
    Cleavage(Cleavage),
    LowerShelf { energy: VariableId, front: FrontLength },
}

#[derive(Clone, Copy)]
pub struct Cleavage {
    /// T₀ itself, or that of the Charpy test.
    temperature: VariableId,
    correlation: Option<Correlation>,
    service_temperature: VariableId,
    scatter: VariableId,
    front: FrontLength,
    /// By ductile tearing.
    pub most: Option<f64>,
}

/// From the temperature of a Charpy test to T₀.
#[derive(Clone, Copy)]
struct Correlation {
    shift: f64,
    error: VariableId,
}

#[derive(Clone, Copy)]
pub struct FrontLength {
    length: VariableId,
    times: f64,
}

impl Toughness {
    /// `failure` is the whole section.
    pub fn read(failure: &Part, given: Surroundings) -> Result<Option<Self>> {
        match (failure.optional_variable(&TOUGHNESS), failure.optional_part(&TOUGHNESS_FROM)) {
            (Some(_), Some(_)) => Err(failure.error(
                &TOUGHNESS_FROM,
                "Give either the fracture toughness, or a test that it follows from.",
            )),
            (None, Some(test)) => test.variant(&SOURCES)?(test, given).map(Some),
            (toughness, None) => Ok(toughness.map(Self::Given)),
        }
    }

    /// The test that it follows from, if any.
    pub fn source(&self) -> Option<Variant> {
        let [charpy, master_curve, lower_shelf, ctod, j] = words(&SOURCES);
        match self {
            Self::Given(_) => None,
            Self::Cleavage(Cleavage { correlation: Some(_), .. }) => Some(charpy),
            Self::Cleavage(_) => Some(master_curve),
            Self::LowerShelf { .. } => Some(lower_shelf),
            Self::Ctod { .. } => Some(ctod),
            Self::J(_) => Some(j),
        }
    }

    /// As K.
    pub fn of<R: Real>(&self, values: &[R]) -> R {
        match *self {
            Self::Given(toughness) => values[toughness],
            Self::Ctod { ctod, strengths: [yielding, tensile] } => {
                toughness::from_ctod(values[ctod], Steel::new(values[yielding], values[tensile]))
            }
            Self::J(j) => toughness::from_j(values[j]),
            Self::Cleavage(ref cleavage) => cleavage.of(values),
            Self::LowerShelf { energy, front } => {
                toughness::lower_shelf(values[energy], front.of(values))
            }
        }
    }

    /// Where the Master Curve is used outside its range.
    pub fn is_far_from_t0<R: Real>(&self, values: &[R]) -> R::Mask {
        match self {
            Self::Cleavage(cleavage) => {
                cleavage.above_t0(values).outside(-MASTER_CURVE_REACH, MASTER_CURVE_REACH)
            }
            Self::Given(_) | Self::Ctod { .. } | Self::J(_) | Self::LowerShelf { .. } => R::never(),
        }
    }
}

impl Cleavage {
    fn read(
        part: &Part,
        temperature: VariableId,
        correlation: Option<Correlation>,
        front: FrontLength,
    ) -> Result<Toughness> {
        Ok(Toughness::Cleavage(Self {
            temperature,
            correlation,
            service_temperature: part.variable(&SERVICE_TEMPERATURE)?,
            scatter: part.variable(&SCATTER)?,
            front,
            most: part.optional_number(&UPPER_SHELF).map(toughness::upper_shelf),
        }))
    }

    fn above_t0<R: Real>(&self, values: &[R]) -> R {
        let above = values[self.service_temperature] - values[self.temperature];
        self.correlation.map_or(above, |Correlation { shift, error }| above - values[error] - shift)
    }

    /// The curve would rise without bound, where a real steel tears instead.
    fn of<R: Real>(&self, values: &[R]) -> R {
        let above_t0 = self.above_t0(values).at_most(MASTER_CURVE_REACH);
        let cleavage =
            toughness::master_curve(above_t0, self.front.of(values), values[self.scatter]);
        self.most.map_or(cleavage, |most| cleavage.at_most(most))
    }
}

impl FrontLength {
    /// It is so many `thicknesses`, unless it is given.
    fn read(part: &Part, given: Surroundings, thicknesses: f64) -> Result<Self> {
        let own = part.optional_variable(&FRONT_LENGTH).map(|length| Self { length, times: 1.0 });
        own.or(given.thickness.map(|length| Self { length, times: thicknesses })).ok_or_else(|| {
            let message = "The joint has no thickness. Give the length of the crack's front: for a \
                           crack through a plate, the plate's thickness.";
            part.error(&FRONT_LENGTH, message)
        })
    }

    fn of<R: Real>(self, values: &[R]) -> R {
        values[self.length] * self.times
    }
}

fn charpy(part: &Part, given: Surroundings) -> Result<Toughness> {
    let shift = toughness::transition_shift(part.number(&ENERGY)?);
    let correlation = Correlation { shift, error: part.variable(&T0_ERROR)? };
    let front = FrontLength::read(part, given, 1.0)?;
    Cleavage::read(part, part.variable(&TEST_TEMPERATURE)?, Some(correlation), front)
}

fn ctod(part: &Part, given: Surroundings) -> Result<Toughness> {
    let message = "CTOD gives K through the steel's strengths. Add the assessment diagram, which \
                   holds them.";
    let strengths = given.strengths.ok_or_else(|| part.error(&CTOD, message))?;
    Ok(Toughness::Ctod { ctod: part.variable(&CTOD)?, strengths })
}
