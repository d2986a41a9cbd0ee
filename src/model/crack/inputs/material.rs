//! The `growth` section: the material's crack growth law and threshold.

use std::rc::Rc;

use super::failure::FAILURE;
use super::material_presets::MATERIALS;
use super::toughness::{TOUGHNESS, Toughness};
use crate::error::{Error, Result};
use crate::input::schema::path;
use crate::input::schema::preset::{fixed, lognormal};
use crate::input::schema::{
    Choice, Column, Field, Kind, Meaning, Part, Preset, Scale, UNIT_SYSTEMS, Unit, UnitSystem,
    VariableId, Variant, words,
};
use crate::math::numerics::Real;
use crate::mechanics::fracture::growth_law::{MeasuredRate, ThresholdForm};

pub const LN_C: Field = Field::variable(
    "ln_c",
    "Growth constant, logarithm",
    "$\\ln C$",
    Scale::new(Unit::Constant, -150.0, 0.0),
    "The natural logarithm of $C$.",
)
.start(r#"{"distribution": "normal", "mean": -29.48, "sd": 0.2}"#)
.usual()
.or("c");
pub const C: Field = Field::variable(
    "c",
    "Growth constant",
    "$C$",
    Scale::new(Unit::Constant, 1e-36, 1.0),
    "Instead of its logarithm.",
)
.start("1.58e-13")
.optional()
.or("ln_c");
pub const M: Field =
    Field::variable("m", "Exponent", "$m$", Scale::plain(1.0, 10.0), "About 3 for steel.")
        .start("3");
pub const UNITS: Field = Field::new(
    "units",
    "C is stated in",
    Kind::Choice(&words(&UNIT_SYSTEMS)),
    "The units of growth per cycle and of $K$ that $C$ belongs to. Each sample converts $C$ with \
     its own $m$.",
)
.default(r#""si""#)
.advanced();
const THRESHOLD: Field = Field::variable(
    "threshold",
    "Threshold",
    "$\\Delta K_\\mathrm{th}$",
    Scale::new(Unit::Intensity, 0.0, 1e4),
    "A cycle with a smaller range of $K$ does no harm.",
)
.default("0")
.presets(&[
    Preset::new("BS 7910, welded joints", || fixed(63.0)),
    Preset::new("JCSS (2011), air", || lognormal(140.0, 56.0)),
    Preset::new("Walbridge et al. (2006)", || lognormal(100.0, 15.0)),
    Preset::new("Barsom and Rolfe (1999), with k = 0.85", || fixed(221.0)),
]);
const THRESHOLD_FORMS: [Meaning<Choice, ThresholdForm>; 2] = [
    Choice::new("cutoff", "Cut-off").means(ThresholdForm::CutOff),
    Choice::new("subtracted", "Subtracted").means(ThresholdForm::Subtracted),
];
const THRESHOLD_FORM: Field = Field::new(
    "threshold_form",
    "Form of the threshold",
    Kind::Choice(&words(&THRESHOLD_FORMS)),
    "A cut-off leaves the rate above the threshold as it is. The other form subtracts the rate at \
     the threshold: Walbridge et al. (2006), Eq. 1.",
)
.default(r#""cutoff""#)
.advanced();
pub const THRESHOLD_SLOPE: Field = Field::variable(
    "threshold_slope",
    "Fall of the threshold with R",
    "$k$",
    Scale::plain(0.0, 1.0),
    "Each cycle's threshold is $\\Delta K_\\mathrm{th} (1 - k R)$, with $R$ from its $K$, \
     residual stress included, and at least 0.1 (a limit that is recalled). Barsom and Rolfe \
     (1999) have 221 MPa√mm and 0.85: Park (2019), Eq. 3.",
)
.start("0.85")
.optional()
.advanced();
pub const FATIGUE_LIMIT: Field = Field::variable(
    "fatigue_limit",
    "Fatigue limit, for small cracks",
    "$\\Delta\\sigma_\\mathrm{f}$",
    Scale::new(Unit::Stress, 1.0, 5000.0),
    "The stress range that uncracked steel endures. A crack of depth $a$ then has the threshold \
     $\\Delta K_\\mathrm{th} \\sqrt{\\frac{a}{a + a_0}}$, with $a_0 = \\frac{1}{\\pi} \
     \\left(\\frac{\\Delta K_\\mathrm{th}}{\\Delta\\sigma_\\mathrm{f}}\\right)^2$: El Haddad et \
     al. (1979), whose form is recalled; Park (2019), Eq. 21–22.",
)
.start("165")
.optional()
.advanced();
const GAMMA: Field = Field::variable(
    "gamma",
    "Walker exponent",
    "$\\gamma$",
    Scale::plain(0.0, 1.0),
    "At 1 the stress ratio has no effect.",
)
.start("0.5");
const LOWER: Field = Field::new(
    "lower",
    "Lower branch",
    Kind::Group(&[LN_C, C, M]),
    "The steeper branch, for small $\\Delta K$.",
)
.start(r#"{"c": 4.8e-18, "m": 5.1}"#)
.qualifying();
const UPPER: Field =
    Field::new("upper", "Upper branch", Kind::Group(&[LN_C, C, M]), "For large $\\Delta K$.")
        .start(r#"{"c": 5.86e-13, "m": 2.88}"#)
        .qualifying();
const RANGE: Column =
    Column::new("range", "Range of K", Scale::new(Unit::Intensity, 0.01, 1e6)).rising();
const RATE: Column =
    Column::new("rate", "Growth rate", Scale::new(Unit::Rate, 1e-20, 1e3)).rising();
const POINTS: Field = Field::new(
    "points",
    "Rate against ΔK",
    Kind::Table { columns: &[RANGE, RATE], least: 2, most: 500 },
    "Both rising; joined by straight lines on log axes.",
)
.start(
    r#"[
        {"range": 60, "rate": 6e-9},
        {"range": 200, "rate": 2.5e-6},
        {"range": 4000, "rate": 0.014}
    ]"#,
);
const RATE_FACTOR: Field = Field::variable(
    "factor",
    "Rate factor",
    "",
    Scale::plain(1e-6, 1e6),
    "Multiplies every rate of the table, to give it scatter.",
)
.default("1");

/// How a law is written in a case.
#[derive(Clone, Copy)]
pub struct LawForm {
    /// It is given the `growth` section.
    read: fn(&Part, Option<Toughness>) -> Result<Law>,
    /// The paths, within the section, of the groups that hold a C and an m.
    pub branches: &'static [&'static str],
    pub dimension: Dimension,
    /// Whether it takes the toughness of the `failure` section. The form then adds one.
    pub needs_toughness: bool,
}

/// The units of C: it is a rate over K to the power `per_m` × m + `extra`.
#[derive(Clone, Copy, PartialEq)]
pub struct Dimension {
    per_m: f64,
    extra: f64,
}

impl Dimension {
    const OF_PARIS: Self = Self { per_m: 1.0, extra: 0.0 };

    /// What to add to ln C to take it from these `units` to N and mm.
    pub fn ln_shift<R: Real>(self, exponent: R, units: UnitSystem) -> R {
        (exponent * self.per_m + self.extra).poly(units.ln_constant_shift())
    }
}

const WHOLE_LAW: &[&str] = &[""];

const LAWS: [Meaning<Variant, LawForm>; 5] = [
    Variant::new(
        "paris",
        "Paris",
        &[LN_C, C, M, UNITS, THRESHOLD, THRESHOLD_FORM, THRESHOLD_SLOPE, FATIGUE_LIMIT],
        "$\\frac{da}{dN} = C \\Delta K^m$: Paris and Erdogan (1963).",
    )
    .means(LawForm {
        read: paris,
        branches: WHOLE_LAW,
        dimension: Dimension::OF_PARIS,
        needs_toughness: false,
    }),
    Variant::new(
        "bilinear",
        "Bilinear (BS 7910, JCSS)",
        &[LOWER, UPPER, UNITS, THRESHOLD, THRESHOLD_FORM, THRESHOLD_SLOPE, FATIGUE_LIMIT],
        "$\\frac{da}{dN} = \\min(C_1 \\Delta K^{m_1}, C_2 \\Delta K^{m_2})$, the slower of two \
         Paris laws: BS 7910 and JCSS (2011).",
    )
    .means(LawForm {
        read: bilinear,
        branches: &[LOWER.key, UPPER.key],
        dimension: Dimension::OF_PARIS,
        needs_toughness: false,
    }),
    Variant::new(
        "forman",
        "Forman",
        &[
            LN_C.start("-21.9"),
            C,
            M,
            UNITS,
            THRESHOLD,
            THRESHOLD_FORM,
            THRESHOLD_SLOPE,
            FATIGUE_LIMIT,
        ],
        "$\\frac{da}{dN} = \\frac{C \\Delta K^m}{(1 - R) K_\\mathrm{Ic} - \\Delta K}$: Forman et \
         al. (1967), as given by Puatatsananon et al. (2006), Eq. 6. A cycle in compression gives \
         no growth.",
    )
    .means(LawForm {
        read: forman,
        branches: WHOLE_LAW,
        dimension: Dimension { per_m: 1.0, extra: -1.0 },
        needs_toughness: true,
    }),
    Variant::new(
        "walker",
        "Walker",
        &[LN_C, C, M, GAMMA, UNITS, THRESHOLD, THRESHOLD_FORM, THRESHOLD_SLOPE, FATIGUE_LIMIT],
        "$\\frac{da}{dN} = C \\left(\\frac{\\Delta K}{(1 - R)^{1 - \\gamma}}\\right)^m$: Walker \
         (1970), as given by Puatatsananon et al. (2006), Eq. 7. A cycle in compression gives no \
         growth.",
    )
    .means(LawForm {
        read: walker,
        branches: WHOLE_LAW,
        dimension: Dimension::OF_PARIS,
        needs_toughness: false,
    }),
    Variant::new(
        "table",
        "Table look-up",
        &[POINTS, RATE_FACTOR, THRESHOLD, THRESHOLD_FORM, THRESHOLD_SLOPE, FATIGUE_LIMIT],
        "$da/dN$ is interpolated on log axes in a table of measured rates, and extended past its \
         ends.",
    )
    .means(LawForm {
        read: table,
        branches: &[],
        dimension: Dimension::OF_PARIS,
        needs_toughness: false,
    }),
];

pub const GROWTH: Field = Field::new(
    "growth",
    "Material",
    Kind::Variants(&words(&LAWS)),
    "How fast a crack grows. BS 7910's mean curves are offered in two readings. As the mean of \
     $C$, which is that of JCSS, the median rate is as little as half the curve's and the scatter \
     is wide. As the median of $C$, half of all cracks grow faster than the curve.",
)
.usual()
.presets(MATERIALS);

/// Of the law with this `type`.
pub fn law_form(key: &str) -> Option<LawForm> {
    LAWS.iter().find(|law| law.word.key == key).map(|law| law.meaning)
}

pub struct Material {
    pub law: Law,
    /// That of the law's [`LawForm`].
    pub dimension: Dimension,
    pub threshold: VariableId,
    pub threshold_form: ThresholdForm,
    pub threshold_slope: Option<VariableId>,
    pub fatigue_limit: Option<VariableId>,
}

pub enum Law {
    Paris(Power),
    Bilinear { lower: Power, upper: Power },
    Forman { power: Power, toughness: Toughness },
    Walker { power: Power, gamma: VariableId },
    Table { points: Rc<[MeasuredRate]>, factor: VariableId },
}

/// C and m.
#[derive(Clone, Copy)]
pub struct Power {
    pub constant: Constant,
    pub exponent: VariableId,
    /// Those that C is stated in.
    pub units: UnitSystem,
}

#[derive(Clone, Copy)]
pub enum Constant {
    Plain(VariableId),
    Logarithm(VariableId),
}

impl Material {
    pub fn read(growth: &Part, toughness: Option<Toughness>) -> Result<Self> {
        let form = growth.variant(&LAWS)?;
        Ok(Self {
            law: (form.read)(growth, toughness)?,
            dimension: form.dimension,
            threshold: growth.variable(&THRESHOLD)?,
            threshold_form: growth.choice(&THRESHOLD_FORM, &THRESHOLD_FORMS)?,
            threshold_slope: growth.optional_variable(&THRESHOLD_SLOPE),
            fatigue_limit: growth.optional_variable(&FATIGUE_LIMIT),
        })
    }

    /// The constants that, all multiplied by one factor, multiply the whole rate by it. Calibration
    /// and the automatic method rely on them.
    pub fn rate_constants(&self) -> Vec<Constant> {
        match self.law {
            Law::Paris(power) | Law::Forman { power, .. } | Law::Walker { power, .. } => {
                vec![power.constant]
            }
            Law::Bilinear { lower, upper } => vec![lower.constant, upper.constant],
            Law::Table { factor, .. } => vec![Constant::Plain(factor)],
        }
    }

    /// The m, if scaling every stress by s scales the rate by exactly sᵐ, the threshold apart. S–N
    /// curves are then scaled from one run, so a law with a scale of K of its own must give `None`.
    pub fn stress_exponent(&self) -> Option<VariableId> {
        match self.law {
            Law::Paris(power) | Law::Walker { power, .. } => Some(power.exponent),
            Law::Forman { .. } | Law::Bilinear { .. } | Law::Table { .. } => None,
        }
    }
}

impl Law {
    pub fn variant(&self) -> Variant {
        let [paris, bilinear, forman, walker, table] = words(&LAWS);
        match self {
            Self::Paris(_) => paris,
            Self::Bilinear { .. } => bilinear,
            Self::Forman { .. } => forman,
            Self::Walker { .. } => walker,
            Self::Table { .. } => table,
        }
    }
}

impl Power {
    /// `branch` is the `growth` section itself, or a group in it.
    fn read(branch: &Part, growth: &Part) -> Result<Self> {
        let constant = match branch.optional_variable(&LN_C) {
            Some(ln_c) => Constant::Logarithm(ln_c),
            None => Constant::Plain(branch.variable(&C)?),
        };
        let units = growth.choice(&UNITS, &UNIT_SYSTEMS)?;
        Ok(Self { constant, exponent: branch.variable(&M)?, units })
    }
}

fn paris(growth: &Part, _: Option<Toughness>) -> Result<Law> {
    Ok(Law::Paris(Power::read(growth, growth)?))
}

fn bilinear(growth: &Part, _: Option<Toughness>) -> Result<Law> {
    Ok(Law::Bilinear {
        lower: Power::read(growth.part(&LOWER)?, growth)?,
        upper: Power::read(growth.part(&UPPER)?, growth)?,
    })
}

fn forman(growth: &Part, toughness: Option<Toughness>) -> Result<Law> {
    let Some(toughness) = toughness else {
        return Err(Error::at(
            path::join(FAILURE.key, TOUGHNESS.key),
            "Forman's law needs the fracture toughness.",
        ));
    };
    Ok(Law::Forman { power: Power::read(growth, growth)?, toughness })
}

fn walker(growth: &Part, _: Option<Toughness>) -> Result<Law> {
    Ok(Law::Walker { power: Power::read(growth, growth)?, gamma: growth.variable(&GAMMA)? })
}

fn table(growth: &Part, _: Option<Toughness>) -> Result<Law> {
    let points = growth.rows(&POINTS, |row| {
        Ok(MeasuredRate { range: row.number(&RANGE)?, rate: row.number(&RATE)? })
    })?;
    Ok(Law::Table { points: points.into(), factor: growth.variable(&RATE_FACTOR)? })
}
