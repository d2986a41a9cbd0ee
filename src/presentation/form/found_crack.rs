//! What the form does for a found crack, and for an embedded flaw.

use serde_json::Value;

use super::text;
use super::variable::mean_of;
use crate::case::clock::Clock;
use crate::case::template::USUAL_SIZING_ERROR;
use crate::input::json::json;
use crate::input::schema::{YEARS, path};

/// A known crack is measured again. The form starts with its last size, and so soon after that this
/// alone proves little.
pub fn measure_again(case: &mut Value) {
    let Some(outcome) = same_size(case) else { return };
    let inspection = path::entry(case, "inspections.0");
    inspection["detection"] = json!({"type": "dnv", "method": "ultrasonic"});
    inspection["outcome"] = outcome;
    if Clock::of(case).cycles_per_year.is_some() {
        path::put(case, "inspections.0.cycles", json!({YEARS: 1}));
    }
}

/// Gives an outcome that has just been chosen the size of the finding.
pub fn fill_outcome(case: &mut Value, outcome_path: &str) {
    if let Some(outcome) =
        same_size(case).filter(|_| path::get(case, outcome_path)["type"] == "found")
    {
        path::put(case, outcome_path, outcome);
    }
}

/// The outcome of an inspection that finds the deepest crack as it was found.
fn same_size(case: &Value) -> Option<Value> {
    let mean = |input: &Value| mean_of(input).as_f64();
    let cracks = path::get(case, "flaws.found").as_array()?.iter();
    let sized = cracks.filter_map(|crack| Some((mean(&crack["depth"])?, crack)));
    let (depth, crack) = sized.max_by(|(one, _), (other, _)| one.total_cmp(other))?;
    let sd = |error: &str| crack[error]["sd"].as_f64().filter(|&sd| sd > 0.0);
    let error = sd("depth_error").unwrap_or(USUAL_SIZING_ERROR);
    let mut outcome =
        json!({"type": "found", "depth": text::number(depth), "error": text::number(error)});
    if let Some(length) = mean(&crack["length"]) {
        outcome["length"] = text::number(length);
        path::put(
            &mut outcome,
            "length_error",
            sd("length_error").map_or(Value::Null, text::number),
        );
    }
    Some(outcome)
}

/// An embedded flaw's depth is half its height, and its inputs say so.
pub fn label(case: &Value, input: &str, label: &str) -> String {
    let is_of_the_flaw = ["flaws", "failure.depth"].iter().any(|part| path::is_within(input, part))
        || input.ends_with(".outcome.depth");
    let is_depth = matches!(path::split(input).1, "depth" | "depth_error");
    match case["geometry"]["type"] == "embedded" && is_of_the_flaw && is_depth {
        true => label.replace("depth", "half-height"),
        false => label.into(),
    }
}
