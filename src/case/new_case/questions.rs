//! What the user is asked for a new case, on the page and by the command alike.
//!
//! The answers are one flat JSON object in engine units, with the detail as its `type`.

use serde_json::Value;

use crate::case::settings::BETA;
pub use crate::case::template::inputs::{DETAILS, Detail};
use crate::input::schema::{Choice, Field, Kind, Scale, Unit};
use crate::model::loading::{BINS, CYCLES_PER_YEAR};

/// Where an answer goes in the case.
#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Path(&'static str),
    /// Under its own key in the `template` section.
    Template,
}

#[derive(Clone, Copy)]
pub struct Question {
    pub field: Field,
    pub home: Home,
    /// Whether it has a meaning, given the other answers.
    pub applies: fn(&Value) -> bool,
}

pub(super) const fn number(
    key: &'static str,
    label: &'static str,
    scale: Scale,
    help: &'static str,
) -> Field {
    Field::new(key, label, Kind::Number(scale), help).optional()
}

pub(super) const EXAMPLE: &str = "Only an example: give your own.";

const STRESS: Scale = Scale::new(Unit::Stress, 0.1, 5000.0);
const YEAR: Scale = Scale::plain(1800.0, 3000.0);

pub const THICKNESS: Field = number(
    "thickness",
    "Thickness",
    Scale::new(Unit::Length, 2.0, 500.0),
    "Of the plate, flange or chord that cracks.",
)
.symbol("$T$");
pub const SPECTRUM: Field = Field::new(
    "spectrum",
    "The stress cycles are given as",
    Kind::Choice(&[
        Choice::new("equivalent", "One equivalent range"),
        Choice::new("constant", "The same range in every cycle"),
        Choice::new("weibull", "A Weibull spectrum"),
        Choice::new("histogram", "A histogram"),
    ]),
    "For traffic or waves, the equivalent is the cube root of the mean cubed range. A measured \
     history can be counted later, under Loading.",
)
.optional();
pub const STRESS_RANGE: Field =
    number("stress_range", "Stress range", STRESS, "Without the notch of the weld itself.")
        .symbol("$\\Delta\\sigma$");
pub const WEIBULL_SCALE: Field =
    number("weibull_scale", "Weibull scale", STRESS, "The range that 37 % of cycles exceed.")
        .symbol("$q$");
pub const WEIBULL_SHAPE: Field =
    number("weibull_shape", "Weibull shape", Scale::plain(0.4, 2.5), "About 0.8 to 1.1 for waves.")
        .symbol("$h$");
pub const HISTOGRAM: Field = BINS.named("histogram", "Histogram").optional();
pub const STRESS_RATIO: Field = number(
    "stress_ratio",
    "Stress ratio",
    Scale::plain(-100.0, 0.999),
    "The least stress over the highest, dead load included. It matters only to peening.",
)
.symbol("$R$");
pub(super) const BENDING: Field = number(
    "bending",
    "Share of bending",
    Scale::plain(0.0, 1.0),
    "Of the stress at the surface, through the plate's own thickness. None is cautious.",
)
.advanced();
pub const TREATMENT: Field = Field::new(
    "treatment",
    "Treatment",
    Kind::Choice(&[Choice::new("none", "None: as welded"), Choice::new("peened", "Peened toe")]),
    "Needle or hammer peening, or HFMI.",
)
.default(r#""none""#);
pub const PEENED_IN: Field =
    number("peened_in", "Peened in the year", YEAR, "Leave it empty if it was peened from new.");
pub const UNTIL: Field = number(
    "until",
    "Must last until the year",
    YEAR,
    "β is given for that year, and for this one.",
);
pub const SERVICE_LIFE: Field =
    number("service_life", "Must last, in years", Scale::plain(0.01, 1000.0), "From new.");
pub const TARGET: Field = number(
    "target",
    "Target: a β, or a probability of failure",
    BETA,
    "Over the whole life, such as 3.8 or 1e-4.",
);
pub const SN_CURVE: Field = Field::new(
    "sn_curve",
    "S–N curve",
    Kind::Text { most: 40 },
    "Such as DNV D, EN 71, FAT 90 or AASHTO C, on the stress that you give. If empty, the usual \
     one for the detail.",
)
.optional();
pub const RATE: Field =
    CYCLES_PER_YEAR.help("Of traffic or waves. Without it, lives are in cycles.");

fn always(_: &Value) -> bool {
    true
}

pub(super) fn has(answers: &Value, field: &Field) -> bool {
    !answers[field.key].is_null()
}

/// The `type` of the loading. A spectrum's own numbers name it too.
pub fn loading_type(answers: &Value) -> &'static str {
    match answers[SPECTRUM.key].as_str() {
        Some("weibull") => "weibull",
        Some("histogram") => "histogram",
        None if has(answers, &WEIBULL_SCALE) => "weibull",
        None if has(answers, &HISTOGRAM) => "histogram",
        _ => "constant",
    }
}

pub fn is_peened(answers: &Value) -> bool {
    answers[TREATMENT.key] == "peened"
}

pub(super) const fn at(path: &'static str, field: Field) -> Question {
    Question { field, home: Home::Path(path), applies: always }
}

pub(super) const fn kept(field: Field) -> Question {
    Question { field, home: Home::Template, applies: always }
}

impl Question {
    pub(super) const fn only_if(self, applies: fn(&Value) -> bool) -> Self {
        Self { applies, ..self }
    }

    pub fn path(&self) -> String {
        match self.home {
            Home::Path(path) => path.into(),
            Home::Template => format!("template.{}", self.field.key),
        }
    }
}

/// Of the stress cycles, in the order in which they are asked.
pub(super) fn of_cycles() -> [Question; 5] {
    [
        at("loading.type", SPECTRUM),
        at("loading.stress_range", STRESS_RANGE)
            .only_if(|answers| loading_type(answers) == "constant"),
        at("loading.scale", WEIBULL_SCALE).only_if(|answers| loading_type(answers) == "weibull"),
        at("loading.shape", WEIBULL_SHAPE).only_if(|answers| loading_type(answers) == "weibull"),
        at("loading.bins", HISTOGRAM).only_if(|answers| loading_type(answers) == "histogram"),
    ]
}
