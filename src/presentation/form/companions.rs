//! Which inputs go together: what else must change so that an edit does not end in an error.

use serde_json::Value;

use super::store::ensure;
use super::time::{CYCLES_PER_YEAR, Reckoning, YEAR_BUILT};
use super::{found_crack, growth_law, text};
use crate::case::clock::Clock;
use crate::case::study::starts;
use crate::case::{EXTREME_PERIOD, SN_MODEL, meaningless};
use crate::input::json::json;
use crate::input::schema::{YEARS, path};

const ASPECT_RATIO: &str = "flaws.aspect_ratio";
const HALF_LENGTH: &str = "flaws.half_length";
const SHAPE: &str = "flaws.shape";
const ROW: &str = "flaws.row";
const FAILURE_DEPTH: &str = "failure.depth";
const THROUGH_THICKNESS: &str = "failure.through_thickness";
const STUDY: &str = "study";
const ANSWERED_BY_A_PLOT: [&str; 4] = ["inspection_plan", "match_sn", "fit_sn", "hot_spots"];
const GEOMETRY: &str = "geometry";
const CRACK_SECTIONS: [&str; 3] = ["flaws", "growth", "failure"];
const SN_THICKNESS: &str = "sn_model.thickness";
const TOUGHNESS: &str = "failure.toughness";
const TOUGHNESS_FROM: &str = "failure.toughness_from";
const ASSESSMENT: &str = "failure.assessment";
const LINE: &str = "failure.assessment.line";
const RADIUS: &str = "failure.assessment.radius";
const FLAW_DEPTH: &str = "flaws.depth";
const FOUND: &str = "flaws.found";

/// The inputs that the case's geometry has no use for.
pub fn unused(case: &Value) -> Vec<&'static str> {
    meaningless(case).into_iter().map(|input| input.path).collect()
}

/// Makes the starting values of a new choice fit the case.
pub fn suit_starting_values(case: &mut Value, changed_path: &str) {
    if changed_path == STUDY {
        suit_the_study(case);
    } else if changed_path.ends_with(".outcome") {
        found_crack::fill_outcome(case, changed_path);
    }
}

/// Makes the rest of the case fit a new choice.
pub fn fit_together(case: &mut Value, changed_path: &str) {
    match changed_path {
        GEOMETRY => fit_to_geometry(case),
        SHAPE => fit_flaws(case),
        growth_law::PATH if growth_law::needs_toughness(case) => ensure_toughness(case),
        LINE if path::get(case, LINE) == "jcss" => ensure(case, RADIUS),
        LINE => path::remove(case, RADIUS),
        TOUGHNESS_FROM if path::get(case, TOUGHNESS_FROM)["type"] == "ctod" => {
            ensure(case, ASSESSMENT)
        }
        _ => {}
    }
}

fn fit_to_geometry(case: &mut Value) {
    let unused = unused(case);
    for path in &unused {
        path::remove(case, path);
    }
    fit_flaws(case);
    let mut criteria = case["failure"].as_object().into_iter().flatten();
    if criteria.all(|(_, criterion)| criterion.is_null()) {
        ensure(case, FAILURE_DEPTH);
    }
}

fn ensure_toughness(case: &mut Value) {
    if lacks(case, TOUGHNESS_FROM) {
        ensure(case, TOUGHNESS);
    }
}

/// Every flaw has a length, unless the geometry's crack has one dimension.
fn fit_flaws(case: &mut Value) {
    let has_length = !unused(case).contains(&ASPECT_RATIO);
    if has_length && lacks(case, HALF_LENGTH) && !lacks(case, FLAW_DEPTH) {
        ensure(case, ASPECT_RATIO);
    }
    for index in 0..path::get(case, FOUND).as_array().map_or(0, Vec::len) {
        let [length, its_error] =
            ["length", "length_error"].map(|key| format!("{FOUND}.{index}.{key}"));
        if has_length {
            ensure(case, &length);
        } else {
            path::remove(case, &length);
            path::remove(case, &its_error);
        }
    }
    let inspections =
        case.get_mut("inspections").and_then(Value::as_array_mut).filter(|_| !has_length);
    for inspection in inspections.into_iter().flatten() {
        ["outcome.length", "outcome.length_error"]
            .into_iter()
            .for_each(|key| path::remove(inspection, key));
    }
}

fn start_from_found_cracks(case: &mut Value) {
    for input in [FLAW_DEPTH, ASPECT_RATIO, HALF_LENGTH, ROW] {
        path::remove(case, input);
    }
    if unused(case).contains(&ROW) { fit_flaws(case) } else { free_the_shape(case) }
}

pub fn follow_addition(case: &mut Value, added_path: &str) {
    match added_path {
        GEOMETRY => add_crack_model(case),
        ROW => free_the_shape(case),
        THROUGH_THICKNESS => {
            free_the_shape(case);
            path::remove(case, FAILURE_DEPTH);
        }
        HALF_LENGTH => path::remove(case, ASPECT_RATIO),
        ASPECT_RATIO => path::remove(case, HALF_LENGTH),
        "inspections" => {
            inspect_at_mid_life(case);
            found_crack::measure_again(case);
        }
        YEAR_BUILT => ensure(case, CYCLES_PER_YEAR),
        FOUND => start_from_found_cracks(case),
        FLAW_DEPTH => fit_flaws(case),
        TOUGHNESS => path::remove(case, TOUGHNESS_FROM),
        TOUGHNESS_FROM => path::remove(case, TOUGHNESS),
        ASSESSMENT => ensure_toughness(case),
        EXTREME_PERIOD => {
            ensure(case, "failure.assessment.extreme_stress");
            if let Some(year) = Clock::of(case).cycles_per_year {
                path::put(case, EXTREME_PERIOD, text::number(year));
            }
        }
        _ => {}
    }
}

pub fn follow_removal(case: &mut Value, removed_path: &str) {
    match removed_path {
        GEOMETRY => unused(case).into_iter().for_each(|path| path::remove(case, path)),
        THROUGH_THICKNESS => ensure(case, FAILURE_DEPTH),
        HALF_LENGTH => ensure(case, ASPECT_RATIO),
        ASPECT_RATIO => ensure(case, HALF_LENGTH),
        CYCLES_PER_YEAR => fit_display(case),
        FLAW_DEPTH => {
            [ASPECT_RATIO, HALF_LENGTH].into_iter().for_each(|length| path::remove(case, length))
        }
        FOUND => {
            ensure(case, FLAW_DEPTH);
            fit_flaws(case);
        }
        _ => {}
    }
}

/// Time can be shown in years only if the case says how many cycles a year has.
pub fn fit_display(case: &mut Value) {
    if lacks(case, CYCLES_PER_YEAR) {
        path::remove(case, "display.time");
        path::remove(case, YEAR_BUILT);
    }
}

/// Makes a new item of a list follow those before it: an inspection is like the last, and later, and
/// a found crack lies further along the weld.
pub fn continue_list(item: &mut Value, list_path: &str, earlier: &[Value], clock: Clock) {
    if list_path == FOUND
        && let Some(last) = earlier.last()
    {
        let number = |key: &str| last[key].as_f64().unwrap_or(0.0);
        *item = last.clone();
        item["place"] = text::number(number("place") + 2.0 * number("length").max(5.0));
    }
    // Two own values of one input would silently come to the later.
    if list_path.ends_with(".set") && earlier.iter().any(|own| own["input"] == item["input"]) {
        item["input"] = "".into();
    }
    if list_path == "inspections"
        && let Some(last) = earlier.last()
    {
        let count = earlier.len() as f64;
        let cycles = clock.cycles(&last["cycles"]).unwrap_or(0.0) * (count + 1.0) / count;
        item["detection"] = last["detection"].clone();
        if last["outcome"]["type"] == "found" {
            item["outcome"] = last["outcome"].clone();
        }
        item["cycles"] = text::number(cycles.round().max(1.0));
    }
}

fn design_life(case: &Value) -> Option<&Value> {
    let life = path::get(case, "analysis.at_cycles.0");
    (Clock::of(case).cycles(life)? > 0.0).then_some(life)
}

fn suit_the_study(case: &mut Value) {
    let mut study = case[STUDY].take();
    starts::suit(&mut study, case);
    if ANSWERED_BY_A_PLOT.iter().any(|kind| study["type"] == *kind) {
        path::put(case, "display.figure", STUDY.into());
    }
    case[STUDY] = study;
}

/// Whether a section must stay: a case needs a model, and a crack model all its parts.
pub fn is_needed(case: &Value, section: &str) -> bool {
    match section {
        GEOMETRY => lacks(case, SN_MODEL.key),
        FLAW_DEPTH => lacks(case, FOUND),
        _ if section == SN_MODEL.key => lacks(case, GEOMETRY),
        _ => CRACK_SECTIONS.contains(&section),
    }
}

fn add_crack_model(case: &mut Value) {
    CRACK_SECTIONS.into_iter().for_each(|section| ensure(case, section));
    fit_to_geometry(case);
}

/// The S–N model keeps the thickness that it had from the joint.
pub fn prepare_removal(case: &mut Value, removed_path: &str) {
    if removed_path == GEOMETRY && !lacks(case, SN_MODEL.key) && lacks(case, SN_THICKNESS) {
        path::put(case, SN_THICKNESS, path::get(case, "geometry.thickness").clone());
    }
}

/// The form's own starting time is in cycles, and may be only days of this case's.
fn inspect_at_mid_life(case: &mut Value) {
    let years = design_life(case).and_then(|life| Clock::of(case).years(life));
    if let Some(years) =
        years.filter(|&years| years >= 2.0 && Reckoning::of(case) != Reckoning::Cycles)
    {
        path::put(
            case,
            "inspections.0.cycles",
            json!({YEARS: text::number((years / 2.0).floor())}),
        );
    }
}

fn free_the_shape(case: &mut Value) {
    case["flaws"]["shape"] = json!({"type": "free"});
    fit_flaws(case);
}

fn lacks(case: &Value, path: &str) -> bool {
    path::get(case, path).is_null()
}
