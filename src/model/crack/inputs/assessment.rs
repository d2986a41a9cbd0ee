//! `failure.assessment`: the diagram, the steel, and the stresses that the crack must bear.

use super::renewal::{EXTREME_PERIOD, Renewal};
use super::residual::STRENGTH;
use crate::error::Result;
use crate::input::schema::Variable;
use crate::input::schema::preset::lognormal_with_cov;
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, PathKind, Preset, Scale, Unit, VariableId, words,
};
use crate::mechanics::fracture::assessment::{Line, Restraint};
use crate::model::loading::Loading;

/// In MPa.
const STRONGEST_WITH_PLATEAU: f64 = 946.0;

const LINES: [Meaning<Choice, Line>; 5] = [
    Choice::new("bs7910", "BS 7910 Option 1, continuous yielding").means(Line::Continuous),
    Choice::new("bs7910_plateau", "BS 7910 Option 1, yield plateau").means(Line::Plateau),
    Choice::new("bs7910_lower", "BS 7910 Option 1, yielding not known").means(Line::EitherYielding),
    Choice::new("api579", "API 579-1 Level 2").means(Line::Api579),
    Choice::new("jcss", "JCSS circle, with its model uncertainty").means(Line::Circle),
];
pub const LINE: Field = Field::new(
    "line",
    "Assessment line",
    Kind::Choice(&words(&LINES)),
    "The codes' lines are drawn to be safe, and end at Lr = (σY + σU)/(2σY). The circle of JCSS \
     (2011) is a best estimate, with the scatter of wide-plate tests.",
);
pub const YIELD_STRENGTH: Field = Field::variable(
    "yield_strength",
    "Yield strength",
    "$\\sigma_\\mathrm{Y}$",
    STRENGTH,
    "The lower of weld and parent metal.",
)
.start("355");
pub const TENSILE_STRENGTH: Field = Field::variable(
    "tensile_strength",
    "Tensile strength",
    "$\\sigma_\\mathrm{U}$",
    STRENGTH,
    "It must be above the yield strength.",
)
.start("490");
pub const EXTREME_STRESS: Field = Field::variable(
    "extreme_stress",
    "Extreme stress",
    "$\\sigma_\\mathrm{max}$",
    Scale::new(Unit::Stress, 0.0, 5000.0),
    "The largest primary stress at the surface, dead load included. It has the loading's degree of \
     bending and model factors. If absent, or lower, the loading's highest peak counts.",
)
.start(r#"{"distribution": "gumbel", "mean": 200, "cov": 0.1}"#)
.slider(50.0, 350.0)
.usual();
pub const RENEWED_EVERY: Field = Field::new(
    "renewed_every",
    "Drawn anew every",
    Kind::Number(Scale::new(Unit::Cycles, 1.0, 1e14)),
    "The extreme stress is then the largest of one such period, as of a year, and the risk builds \
     up from period to period. If absent, it is drawn once, as the largest of the whole life.",
)
.start("1000000")
.optional();
pub const SECONDARY_STRESS: Field = Field::variable(
    "secondary_stress",
    "Secondary stress",
    "$Q_\\mathrm{m}$",
    Scale::new(Unit::Stress, -3000.0, 3000.0),
    "Uniform through the wall, and acting on fracture alone. BS 7910 takes the yield strength as \
     welded, and 0.2 to 0.3 of it after heat treatment.",
)
.start("355")
.usual()
.presets(&[Preset::new("JCSS (2011), as welded", || lognormal_with_cov(300.0, 0.2))]);
pub const RELAXATION: Field = Field::new(
    "relaxation",
    "The extreme stress relaxes it",
    Kind::Flag,
    "$Q_\\mathrm{m}$ is then at most $\\sigma_\\mathrm{Y} (1.4 - \
     \\sigma_\\mathrm{ref}/\\sigma_\\mathrm{flow})$, held between $0.4 \\sigma_\\mathrm{Y}$ and \
     $\\sigma_\\mathrm{Y}$: BS 7910, from a single transcription. R6 regards the rule as little \
     validated.",
)
.default("false")
.advanced();
const RESTRAINTS: [Meaning<Choice, Restraint>; 2] = [
    Choice::new("normal", "Normal").means(Restraint::Normal),
    Choice::new("pinned", "Pin-jointed").means(Restraint::Pinned),
];
const RESTRAINT: Field = Field::new(
    "restraint",
    "Restraint against bending",
    Kind::Choice(&words(&RESTRAINTS)),
    "For the reference stress of a surface crack. A plate that is free to bend collapses sooner.",
)
.default(r#""normal""#)
.advanced();
pub const RADIUS: Field = Field::variable(
    "radius",
    "Radius of the JCSS circle",
    "$R$",
    Scale::plain(0.1, 10.0),
    "The circle's model uncertainty. JCSS (2011) has a lognormal law with mean 1.7 and COV 0.18.",
)
.start(r#"{"distribution": "lognormal", "mean": 1.7, "cov": 0.18}"#)
.optional()
.advanced();
const FACTOR: Field =
    Field::new("factor", "Model factor", Kind::Path(PathKind::Mean), "One of the loading's.");
pub const FACTORS_ON_K: Field = Field::new(
    "factors_on_k",
    "Model factors on K alone",
    Kind::List { item: &FACTOR, least: 0, most: 12 },
    "They multiply every $K$, secondary too, and leave the reference stress alone.",
)
.default("[]")
.advanced();
pub const ASSESSMENT: Field = Field::new(
    "assessment",
    "Failure assessment diagram",
    Kind::Group(&[
        LINE,
        YIELD_STRENGTH,
        TENSILE_STRENGTH,
        EXTREME_STRESS,
        RENEWED_EVERY,
        SECONDARY_STRESS,
        RELAXATION,
        RESTRAINT,
        RADIUS,
        FACTORS_ON_K,
    ]),
    "Fracture and plastic collapse together. The life ends when $K_\\mathrm{r} = \
     \\frac{K_\\mathrm{p} + K_\\mathrm{s}}{K_\\mathrm{mat}} + \\rho$ reaches the line at \
     $L_\\mathrm{r} = \\sigma_\\mathrm{ref}/\\sigma_\\mathrm{Y}$, at the worst point of the \
     front. $\\rho$ is that of Ainsworth (1986), and $\\sigma_\\mathrm{ref}$ that of Willoughby \
     and Davey (1989). The lines follow public transcriptions of the codes: this is no code \
     check.",
)
.optional();

pub struct Assessment {
    pub line: Line,
    pub yield_strength: VariableId,
    pub tensile_strength: VariableId,
    pub extreme_stress: Option<VariableId>,
    /// Absent too for an extreme stress without scatter, which is the same in every period.
    pub renewal: Option<Renewal>,
    pub secondary_stress: Option<VariableId>,
    pub relaxes: bool,
    pub restraint: Restraint,
    /// Present for the circle alone.
    pub radius: Option<VariableId>,
    pub factors_on_k: Vec<VariableId>,
}

impl Assessment {
    pub fn read(part: &Part, loading: &Loading, variables: &[Variable]) -> Result<Self> {
        let line = part.choice(&LINE, &LINES)?;
        let yield_strength = part.variable(&YIELD_STRENGTH)?;
        let tensile_strength = part.variable(&TENSILE_STRENGTH)?;
        if variables[tensile_strength].mean <= variables[yield_strength].mean {
            let message = "The tensile strength must be above the yield strength.";
            return Err(part.error(&TENSILE_STRENGTH, message));
        }
        if line == Line::Plateau && variables[yield_strength].mean >= STRONGEST_WITH_PLATEAU {
            let message = "The plateau's length is known only for a yield strength under 946 MPa. Take \
                           the line for continuous yielding.";
            return Err(part.error(&LINE, message));
        }
        Ok(Self {
            line,
            yield_strength,
            tensile_strength,
            extreme_stress: part.optional_variable(&EXTREME_STRESS),
            renewal: renewal(part, variables)?,
            secondary_stress: part.optional_variable(&SECONDARY_STRESS),
            relaxes: part.flag(&RELAXATION)?,
            restraint: part.choice(&RESTRAINT, &RESTRAINTS)?,
            radius: radius(part, line)?,
            factors_on_k: loading.factors_named(part, &FACTORS_ON_K, variables)?,
        })
    }
}

fn renewal(part: &Part, variables: &[Variable]) -> Result<Option<Renewal>> {
    let Some(period) = part.optional_number(&RENEWED_EVERY) else { return Ok(None) };
    let Some(variable) = part.optional_variable(&EXTREME_STRESS) else {
        return Err(
            part.error(&EXTREME_STRESS, "Give the extreme stress that is to be drawn anew.")
        );
    };
    Ok(Renewal::of(variable, variables, period, EXTREME_PERIOD))
}

fn radius(part: &Part, line: Line) -> Result<Option<VariableId>> {
    let message = match (line == Line::Circle, part.optional_variable(&RADIUS)) {
        (true, None) => {
            "The circle needs its radius. JCSS (2011) has a lognormal one, with mean 1.7 and COV 0.18."
        }
        (false, Some(_)) => {
            "The radius belongs to the JCSS circle, and is no factor for another line."
        }
        (_, radius) => return Ok(radius),
    };
    Err(part.error(&RADIUS, message))
}
