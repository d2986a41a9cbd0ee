//! The questions of a crack that has been found, and the case that their answers go into.

use serde_json::Value;

use super::questions::{
    BENDING, EXAMPLE, Question, RATE, STRESS_RANGE, TARGET, THICKNESS, UNTIL, at, kept, number,
    of_cycles,
};
use crate::case::template::assumption::{Assumption, assume};
use crate::case::template::inputs::{ENVIRONMENT, GRADE, SIZING_ERROR, length};
use crate::input::json::json;
use crate::input::schema::preset::fixed;
use crate::input::schema::{CALENDAR_YEAR, Choice, Field, Kind, Scale, Unit, path};
use crate::model::crack::inputs::assessment;
use crate::model::crack::inputs::toughness::{ENERGY, TEMPERATURE};

/// In years from the finding.
const USUAL_SERVICE: f64 = 25.0;
/// A free crack under a yearly extreme is dear, and this gives β to about ±0.03.
const SAMPLES: u32 = 10_000;

const PLACE: Field = Field::new(
    "place",
    "Where it is",
    Kind::Choice(&[
        Choice::new("weld_toe", "At the toe of a fillet or T weld"),
        Choice::new("butt_weld", "At the toe of a butt weld"),
        Choice::new("plate", "On a plain plate, away from welds"),
        Choice::new("embedded", "Inside a weld"),
    ]),
    "Edge and through cracks can be chosen afterwards, under Joint.",
)
.default(r#""weld_toe""#);
const DEPTH: Field = length("crack_depth", "Crack depth", 0.01, "As measured.").symbol("$a$");
pub(super) const HEIGHT: Field =
    length("crack_height", "Crack height", 0.01, "From its top to its bottom, as measured.")
        .symbol("$2a$");
const LENGTH: Field =
    length("crack_length", "Crack length", 0.01, "From end to end.").symbol("$2c$");
const CENTRE: Field = length("centre_depth", "Depth of its centre", 0.01, "From the nearer face.");
const WIDTH: Field =
    length("width", "Plate width", 1.0, "If empty, the plate is wide.").symbol("$W$").advanced();
const CHARPY: Field = ENERGY.named("charpy_energy", "Charpy energy").optional().reason(
    "With less, the transition cannot be placed. Give a warmer test, or leave this empty and afterwards \
     choose the lower shelf, under Failure.",
);
const TESTED_AT: Field = number(
    "charpy_temperature",
    "Charpy test temperature",
    TEMPERATURE,
    "For 27 J: 20 °C for a JR steel, 0 °C for J0 and −20 °C for J2.",
);
const SERVED_AT: Field = number(
    "service_temperature",
    "Service temperature",
    TEMPERATURE,
    "The lowest at which the largest stress may come.",
);
const EXTREME_PATH: &str = "failure.assessment.extreme_stress";
pub(super) const EXTREME_STRESS: Field = number(
    "extreme_stress",
    "Largest stress in a year",
    Scale::new(Unit::Stress, 1.0, 5000.0),
    "In an average year, dead load included, and without the notch of the weld. It is taken to \
     scatter by 10 % from year to year.",
)
.symbol("$\\sigma_\\mathrm{max}$");
const LINE: Field = assessment::LINE.default(r#""jcss""#).advanced();
const FOUND_IN: Field = number(
    "found_in",
    "Found in the year",
    Scale::plain(1800.0, 2300.0),
    "With decimals for the season. If empty, today.",
)
.advanced();

/// No stand-in would do for these.
pub(super) const NEEDED: [Field; 10] = [
    DEPTH,
    HEIGHT,
    CENTRE,
    LENGTH,
    THICKNESS,
    TESTED_AT,
    SERVED_AT,
    STRESS_RANGE,
    RATE,
    EXTREME_STRESS,
];

pub(super) fn yearly_extreme(mean: f64) -> Value {
    json!({"distribution": "gumbel", "mean": fixed(mean), "cov": 0.1})
}

fn is_embedded(answers: &Value) -> bool {
    answers[PLACE.key] == "embedded"
}

/// In the order in which they are asked.
pub(super) fn questions() -> Vec<Question> {
    let crack = [
        at("geometry.type", PLACE),
        at("flaws.found.0.depth", DEPTH).only_if(|answers| !is_embedded(answers)),
        at("flaws.found.0.depth", HEIGHT).only_if(is_embedded),
        at("geometry.centre_depth", CENTRE).only_if(is_embedded),
        at("flaws.found.0.length", LENGTH),
        at("geometry.thickness", THICKNESS),
        kept(GRADE),
        at("failure.toughness_from.energy", CHARPY),
        at("failure.toughness_from.test_temperature", TESTED_AT),
        at("failure.toughness_from.service_temperature", SERVED_AT),
    ];
    let service = [
        at("loading.cycles_per_year", RATE.help("Of traffic or waves.")),
        at(EXTREME_PATH, EXTREME_STRESS),
        at("analysis.at_cycles", UNTIL.help("The end of service.")),
        at("analysis.target_beta", TARGET.help("Over the remaining service, such as 3.8 or 1e-4.")),
        kept(SIZING_ERROR),
        at("geometry.width", WIDTH).only_if(|answers| answers[PLACE.key] != "butt_weld"),
        at("loading.degree_of_bending", BENDING),
        kept(ENVIRONMENT.help("It chooses the growth law.").advanced()),
        at("failure.assessment.line", LINE),
        at("loading.year_built", FOUND_IN),
    ];
    [&crack[..], &of_cycles(), &service].concat()
}

/// Gives a new case the parts that only a found crack has.
pub(super) fn begin(case: &mut Value) {
    path::remove(case, "sn_model");
    case["title"] = "A found crack".into();
    case["flaws"] = json!({"found": [{}]});
    case["failure"] = json!({"toughness_from": {"type": "charpy"}, "assessment": {}});
    case["analysis"]["samples"] = SAMPLES.into();
    case["display"]["figure"] = "diagram".into();
}

/// For the questions that may be left open. The examples serve only to show what the others would
/// then be.
pub(super) fn stand_ins(answers: &Value, today: f64) -> Vec<Assumption> {
    let found_in = answers[FOUND_IN.key].as_f64().unwrap_or((100.0 * today).floor() / 100.0);
    let end = json!([{CALENDAR_YEAR: fixed(found_in.ceil() + USUAL_SERVICE)}]);
    let example = |input: &str, value: f64| assume(input, fixed(value), EXAMPLE);
    let mut usual = vec![
        example("flaws.found.0.depth", 1.0),
        example("flaws.found.0.length", 10.0),
        example("failure.toughness_from.test_temperature", -20.0),
        example("failure.toughness_from.service_temperature", 0.0),
        example("loading.cycles_per_year", 1e6),
        assume(EXTREME_PATH, yearly_extreme(150.0), EXAMPLE),
        assume(
            "failure.toughness_from.energy",
            27,
            "That which most structural steels are specified to.",
        ),
        assume(
            "failure.assessment.line",
            "jcss",
            "The only line that comes with its uncertainty: JCSS (2011).",
        ),
        assume("loading.year_built", found_in, "The day on which the case was made."),
        assume("analysis.at_cycles", end, "Our choice: 25 more years."),
    ];
    usual.extend(is_embedded(answers).then(|| example("geometry.centre_depth", 5.0)));
    usual
}
