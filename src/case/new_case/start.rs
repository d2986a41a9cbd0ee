//! From the answers to a whole case.

use serde_json::Value;

use super::questions::{
    self, EXAMPLE, HISTOGRAM, PEENED_IN, Question, RATE, SERVICE_LIFE, SN_CURVE, SPECTRUM,
    STRESS_RANGE, TREATMENT, UNTIL, WEIBULL_SCALE, WEIBULL_SHAPE,
};
use super::{asked, found};
use crate::case::format::FORMAT_VERSION;
use crate::case::template::assumption::{Assumption, assume};
use crate::case::template::inputs::{DETAILS, Detail, LOADING_KNOWN, SPECTRUM_SHAPE, TEMPLATE};
use crate::case::template::marks;
use crate::case::valid::ValidCase;
use crate::error::{Error, Result};
use crate::input::json::json;
use crate::input::schema::preset::fixed;
use crate::input::schema::{CALENDAR_YEAR, Units, YEARS, check_value, path, unknown_word};
use crate::model::design_curves::categories;
use crate::model::loading::YEAR_BUILT;
use crate::model::sn::inputs::CURVE;

/// In years: EN 1990, for common structures. An old one is given at least the second from now.
const USUAL_LIFE: f64 = 50.0;
const USUAL_EXTENSION: f64 = 25.0;
/// A spectrum's lives take some twenty times as long to grow.
const SAMPLES_UNDER_A_SPECTRUM: u32 = 5000;

/// `today` is a year with its decimals. An error names the answer's key. Messages give numbers in `units`.
pub fn start(answers: &Value, today: f64, units: Units) -> Result<Value> {
    let Some(detail) = DETAILS.iter().find(|detail| answers["type"] == detail.word.key) else {
        return Err(unknown_word("type", &answers["type"], &DETAILS.map(|detail| detail.word.key)));
    };
    let this_year = today.floor();
    let is_found = detail.meaning == Detail::FoundCrack;
    let questions = asked::of(detail.meaning);
    check(answers, &questions, units)?;

    let mut case = json!({
        "format": FORMAT_VERSION,
        "title": detail.word.label,
        "geometry": {"type": (detail.meaning.geometries()[0])},
        "flaws": {},
        "loading": {"type": questions::loading_type(answers)},
        "growth": null,
        "failure": {},
        "sn_model": {},
        "analysis": {},
        "display": {},
        (TEMPLATE.key): {"type": detail.word.key},
    });
    if is_found {
        found::begin(&mut case);
    }
    for question in &questions {
        write(&mut case, question, answers, this_year);
    }
    let own = if is_found {
        found::stand_ins(answers, today)
    } else {
        stand_ins_of_a_detail(answers, this_year)
    };
    fill_open_questions(&mut case, stand_ins(answers, own));
    settle_loading(&mut case, answers);

    marks::refill(&mut case, Some(&[]));
    if let Some(name) = answers[SN_CURVE.key].as_str() {
        use_curve(&mut case, name).map_err(|cause| Error::at(SN_CURVE.key, cause))?;
    }
    ValidCase::new(&case, units).map_err(|error| at_question(error, &questions, answers))?;
    // The long list reads best at the end.
    if let Some(template) = case.as_object_mut().and_then(|case| case.shift_remove(TEMPLATE.key)) {
        case[TEMPLATE.key] = template;
    }
    Ok(case)
}

fn fill_open_questions(case: &mut Value, mut stand_ins: Vec<Assumption>) {
    stand_ins.retain(|usual| path::get(case, &usual.input).is_null());
    for usual in &stand_ins {
        *path::entry(case, &usual.input) = usual.value.clone();
    }
    marks::list(case, &stand_ins);
}

fn check(answers: &Value, questions: &[Question], units: Units) -> Result<()> {
    for (key, answer) in answers.as_object().into_iter().flatten().filter(|(key, _)| *key != "type")
    {
        match questions.iter().find(|question| question.field.key == key) {
            Some(question) if (question.applies)(answers) => {
                check_value(&question.field, answer, key, units)
                    .map_err(|error| whole(error, key))?
            }
            Some(_) => return Err(Error::at(key, needs(key))),
            None => return Err(Error::at(key, "This detail has no such input.")),
        }
    }
    if !answers[YEAR_BUILT.key].is_null() && answers[RATE.key].is_null() {
        return Err(Error::at(RATE.key, "A year built needs the cycles per year."));
    }
    for needed in [WEIBULL_SCALE, HISTOGRAM] {
        let applies =
            |question: &Question| question.field.key == needed.key && (question.applies)(answers);
        if questions.iter().any(applies) && answers[needed.key].is_null() {
            return Err(Error::at(needed.key, format!("{} is missing.", needed.label)));
        }
    }
    Ok(())
}

/// An error in a cell of a table, as one about the whole answer.
fn whole(error: Error, key: &str) -> Error {
    match error.field().split('.').nth(1).and_then(|row| row.parse::<usize>().ok()) {
        Some(row) => Error::at(
            key,
            format!("Row {}, which should read as range; count: {}", row + 1, error.message()),
        ),
        None => error,
    }
}

/// Why an answer has no meaning beside the others.
fn needs(key: &str) -> &'static str {
    match key {
        _ if key == UNTIL.key => "This needs the year built.",
        _ if key == PEENED_IN.key => "This needs the year built, and peening as the treatment.",
        _ if key == SERVICE_LIFE.key => "This needs the cycles per year, and no year built.",
        _ if key == SPECTRUM_SHAPE.key => "This needs a stress range that is an equivalent one.",
        _ if [STRESS_RANGE, WEIBULL_SCALE, WEIBULL_SHAPE, HISTOGRAM]
            .iter()
            .any(|field| field.key == key) =>
        {
            "Give one of a stress range, a Weibull spectrum and a histogram."
        }
        _ => "This has no meaning for that kind of joint or of stress.",
    }
}

fn write(case: &mut Value, question: &Question, answers: &Value, this_year: f64) {
    let key = question.field.key;
    let answer = &answers[key];
    let value = match answer.as_f64() {
        _ if answer.is_null() || [SPECTRUM.key, SN_CURVE.key].contains(&key) => return,
        _ if key == TREATMENT.key && !questions::is_peened(answers) => return,
        _ if key == TREATMENT.key => json!({"peening": {}}),
        Some(year) if key == UNTIL.key => dates(answers, year, this_year),
        Some(height) if key == found::HEIGHT.key => fixed(height / 2.0),
        Some(mean) if key == found::EXTREME_STRESS.key => found::yearly_extreme(mean),
        _ if key == PEENED_IN.key => json!({CALENDAR_YEAR: answer}),
        _ if key == SERVICE_LIFE.key => json!([{YEARS: answer}]),
        _ => answer.clone(),
    };
    *path::entry(case, &question.path()) = value;
}

/// The end of service is the design life. This year follows, if the joint is in service.
fn dates(answers: &Value, end: f64, this_year: f64) -> Value {
    let is_in_service = answers[YEAR_BUILT.key].as_f64().is_some_and(|built| built < this_year);
    let years = [Some(end), (is_in_service && this_year != end).then_some(this_year)];
    years.into_iter().flatten().map(|year| json!({CALENDAR_YEAR: fixed(year)})).collect()
}

fn stand_ins_of_a_detail(answers: &Value, this_year: f64) -> Vec<Assumption> {
    let life = match answers[YEAR_BUILT.key].as_f64() {
        Some(built) => {
            dates(answers, (built + USUAL_LIFE).max(this_year + USUAL_EXTENSION), this_year)
        }
        None if answers[RATE.key].is_null() => json!([2_000_000]),
        None => json!([{YEARS: fixed(USUAL_LIFE)}]),
    };
    let dead_load = "Our choice, as under a dead load. It matters only to peening.";
    vec![
        assume("loading.stress_ratio", 0.5, dead_load),
        assume("analysis.at_cycles", life, EXAMPLE),
    ]
}

/// For the questions that may be left open. `own` are those that not every case has.
fn stand_ins(answers: &Value, own: Vec<Assumption>) -> Vec<Assumption> {
    let mut usual = vec![
        assume("geometry.thickness", 20, EXAMPLE),
        assume("template.yield_strength", 355, "Our choice: S355."),
    ];
    usual.extend(own);
    usual.push(assume(
        "analysis.target_beta",
        3.8,
        "EN 1990, class RC2, over 50 years (recalled).",
    ));
    match questions::loading_type(answers) {
        "constant" => {
            let is_multiplied = answers["type"] == "tubular_joint" && asked::needs_scfs(answers);
            usual.push(assume(
                "loading.stress_range",
                if is_multiplied { 15 } else { 80 },
                EXAMPLE,
            ));
        }
        "weibull" => usual.push(assume("loading.shape", 1, "Our choice: usual for waves.")),
        _ => {}
    }
    usual
}

/// In place of the detail's usual curve. Its environment is then assumed anew.
fn use_curve(case: &mut Value, name: &str) -> std::result::Result<(), String> {
    let former = case.clone();
    path::put(case, CURVE, categories::named(name, path::get(&former, CURVE))?);
    marks::follow(&former, case);
    Ok(())
}

fn settle_loading(case: &mut Value, answers: &Value) {
    let is_a_test = answers[LOADING_KNOWN.key] == true;
    match answers[SPECTRUM.key].as_str().or(is_a_test.then_some("constant")) {
        _ if questions::loading_type(answers) != "constant" => {
            case["analysis"]["samples"] = SAMPLES_UNDER_A_SPECTRUM.into();
        }
        Some(kind) => case["loading"]["range_is"] = kind.into(),
        None => {}
    }
    if !answers[RATE.key].is_null() {
        case["display"]["time"] = "years".into();
    }
}

/// An error about the case, as one about the answer that went to that place.
fn at_question(error: Error, questions: &[Question], answers: &Value) -> Error {
    let concerned = questions.iter().filter(|question| {
        (question.applies)(answers) && path::is_within(error.field(), &question.path())
    });
    match concerned.max_by_key(|question| question.path().len()) {
        Some(question) => Error::at(question.field.key, error.message()),
        None => error,
    }
}
