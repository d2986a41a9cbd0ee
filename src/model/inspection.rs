//! Inspections: what they can detect, what they found, and how likely that was for a given crack.

use super::flaws::SIZE;
use super::residual::SERVICE;
use crate::error::Result;
use crate::input::schema::{Field, Kind, Part, Scale, Unit, Variant};
use crate::math::probability::normal;
use crate::mechanics::fracture::coalescence::Flaw;

pub const MOST_INSPECTIONS: usize = 40;
const DETECTABLE: Scale = Scale::new(Unit::Length, 1e-3, 1e12);

const SCALE: Field = Field::new(
    "scale",
    "Mean detectable depth",
    Kind::Number(DETECTABLE),
    "A crack this deep is found 63 % of the time.",
)
.symbol("λ")
.start("2")
.slider(0.5, 20.0);
const MEDIAN: Field = Field::new(
    "median",
    "Median detectable depth",
    Kind::Number(DETECTABLE),
    "A crack this deep is found half the time.",
)
.symbol("a₅₀")
.start("1");
const LOG_SD: Field = Field::new(
    "log_sd",
    "Spread",
    Kind::Number(Scale::plain(0.01, 10.0)),
    "The sd of the logarithm of the detectable depth.",
)
.symbol("ζ")
.start("0.7");
const DNV_METHODS: &[(&str, &str)] = &[
    ("magnetic_good", "Eddy current, magnetic particle or ACFM; good conditions"),
    ("magnetic_normal", "Eddy current, magnetic particle or ACFM; normal conditions"),
    ("magnetic_poor", "Eddy current, magnetic particle or ACFM; under water or poor"),
    ("ultrasonic", "Ultrasonic"),
    ("visual", "Visual"),
];
/// X0 in mm and b, in the order above.
const DNV_CURVES: [(f64, f64); 5] =
    [(0.40, 1.43), (0.45, 0.90), (1.16, 0.90), (0.41, 0.642), (37.15, 0.954)];
const METHOD: Field = Field::new(
    "method",
    "Method",
    Kind::Choice(DNV_METHODS),
    "Visual inspection goes by the crack's length, the others by its depth.",
);
const DETECTIONS: &[Variant] = &[
    Variant::new(
        "dnv",
        "DNV-RP-C210",
        &[METHOD],
        "POD = 1 − 1/(1 + (a/X0)ᵇ): DNV-RP-C210, from a single transcription of the standard.",
    ),
    Variant::new("exponential", "Exponential", &[SCALE], "POD = 1 − exp(−a/λ)."),
    Variant::new("lognormal", "Lognormal", &[MEDIAN, LOG_SD], "POD = Φ(ln(a/a₅₀)/ζ)."),
];
pub const DETECTION: Field = Field::new(
    "detection",
    "Detection curve",
    Kind::Variants(DETECTIONS),
    "The probability of detection (POD) against crack size. In a row, only the largest crack counts.",
);

const MEASURED: Field =
    Field::new("depth", "Measured depth", Kind::Number(SIZE), "What the inspection reported.")
        .start("1");
const ERROR: Field = Field::new(
    "error",
    "Sizing error",
    Kind::Number(SIZE),
    "The sd of the measurement, taken as normal and unbiased.",
)
.start("0.3");
const OUTCOMES: &[Variant] = &[
    Variant::new("nothing_found", "Nothing found", &[], "The likelihood is 1 − POD."),
    Variant::new(
        "found",
        "Found and measured",
        &[MEASURED, ERROR],
        "The likelihood is POD times the density of the sizing error. The crack stays.",
    ),
    Variant::new(
        "repaired",
        "Found and repaired",
        &[],
        "The likelihood is POD. The repair leaves new, independent flaws from the same distributions; every other input keeps its value.",
    ),
];
pub const OUTCOME: Field =
    Field::new("outcome", "Outcome", Kind::Variants(OUTCOMES), "What the inspection found.");
const CYCLES: Field = Field::new(
    "cycles",
    "Time",
    Kind::Number(SERVICE),
    "From new. The joint is taken to have survived until then.",
)
.symbol("N")
.start("500000");
const INSPECTION: Field = Field::new(
    "inspection",
    "Inspection",
    Kind::Group(&[CYCLES, DETECTION, OUTCOME]),
    "One inspection.",
);
pub const INSPECTIONS: Field = Field::new(
    "inspections",
    "Inspections",
    Kind::List { item: &INSPECTION, least: 0, most: MOST_INSPECTIONS },
    "In order of time. Each updates the reliability by Bayes' rule.",
)
.optional();

#[derive(Clone, Copy)]
pub enum Detection {
    Exponential {
        scale: f64,
    },
    Lognormal {
        median: f64,
        log_sd: f64,
    },
    /// An index into the DNV tables.
    Dnv(usize),
}

impl Detection {
    pub fn new(part: &Part) -> Self {
        match part.kind {
            "exponential" => Self::Exponential { scale: part.number(&SCALE) },
            "lognormal" => {
                Self::Lognormal { median: part.number(&MEDIAN), log_sd: part.number(&LOG_SD) }
            }
            _ => Self::Dnv(
                DNV_METHODS
                    .iter()
                    .position(|method| method.0 == part.text(&METHOD))
                    .expect("validated"),
            ),
        }
    }

    pub fn label(&self, units: crate::input::schema::Units) -> String {
        match *self {
            Self::Exponential { scale } => {
                format!("Exponential, λ = {}", units.show(scale, Unit::Length, 3))
            }
            Self::Lognormal { median, .. } => {
                format!("Lognormal, a₅₀ = {}", units.show(median, Unit::Length, 3))
            }
            Self::Dnv(index) => DNV_METHODS[index].1.into(),
        }
    }

    /// 1 − POD, which keeps its digits where detection is nearly certain.
    fn miss(&self, flaw: &Flaw) -> f64 {
        match *self {
            Self::Exponential { scale } => libm::exp(-flaw.depth / scale),
            Self::Lognormal { median, log_sd } => {
                normal::cdf(libm::log(median / flaw.depth) / log_sd)
            }
            Self::Dnv(index) => {
                let size = if DNV_METHODS[index].0 == "visual" {
                    2.0 * flaw.half_length
                } else {
                    flaw.depth
                };
                1.0 / (1.0 + libm::pow(size / DNV_CURVES[index].0, DNV_CURVES[index].1))
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Finding {
    Nothing,
    Measured { depth: f64, error: f64 },
    Repaired,
}

#[derive(Clone, Copy)]
pub struct Inspection {
    pub cycles: f64,
    detection: Detection,
    finding: Finding,
}

impl Inspection {
    pub fn repairs(&self) -> bool {
        matches!(self.finding, Finding::Repaired)
    }

    pub fn found_nothing(&self) -> bool {
        matches!(self.finding, Finding::Nothing)
    }

    /// Up to a constant factor. The cracks of a row are not taken as separate chances of detection,
    /// since one inspector sees them all under the same conditions.
    pub fn likelihood(&self, cracks: &[Flaw]) -> f64 {
        let miss = cracks.iter().map(|crack| self.detection.miss(crack)).fold(1.0, f64::min);
        match self.finding {
            Finding::Nothing => miss,
            Finding::Repaired => 1.0 - miss,
            Finding::Measured { depth, error } => {
                (1.0 - miss)
                    * normal::density(
                        (cracks.iter().map(|crack| crack.depth).fold(0.0, f64::max) - depth)
                            / error,
                    )
            }
        }
    }
}

pub fn read(root: &Part) -> Result<Vec<Inspection>> {
    let mut inspections: Vec<Inspection> = Vec::new();
    for part in root.parts(&INSPECTIONS) {
        let (cycles, outcome) = (part.number(&CYCLES), part.part(&OUTCOME));
        if inspections.last().is_some_and(|last| last.cycles >= cycles) {
            return Err(
                part.error(&CYCLES, "Each inspection must be later than the one before it.")
            );
        }
        let finding = match outcome.kind {
            "found" => Finding::Measured {
                depth: outcome.number(&MEASURED),
                error: outcome.number(&ERROR),
            },
            "repaired" => Finding::Repaired,
            _ => Finding::Nothing,
        };
        inspections.push(Inspection {
            cycles,
            detection: Detection::new(part.part(&DETECTION)),
            finding,
        });
    }
    Ok(inspections)
}
