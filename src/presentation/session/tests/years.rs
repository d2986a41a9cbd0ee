//! Times in years and in calendar years, as a case is edited.

use super::*;

const RATE: &str = "loading.cycles_per_year";
const BUILT: &str = "loading.year_built";
const LIFE: &str = "analysis.at_cycles";
const INSPECTION: &str = "inspections.0.cycles";

/// Saved in cycles: 25 years of life, with an inspection after 10.
fn in_years() -> Session {
    let changes = json!({
        RATE: 1e6,
        "display": {"time": "years"},
        "analysis": {"samples": 1000, "at_cycles": [25e6]},
    });
    Session::with(changed(examples::service::inspected(&[10_000_000]), changes))
}

fn design_life(session: &mut Session) -> f64 {
    session.finished()["reliability"][0]["cycles"].as_f64().unwrap()
}

#[test]
fn times_in_years_stay_when_the_rate_is_retyped() {
    let mut session = in_years();
    session.type_in(RATE, "2e6");
    assert_eq!([session.text_at(LIFE), session.text_at(INSPECTION)], ["25", "10"]);
    assert_eq!(design_life(&mut session), 50e6);
    assert!(session.view().results.answer.lines[0].main.ends_with("at 25 years"));
}

#[test]
fn times_in_cycles_stay_when_the_rate_is_retyped() {
    let mut session = in_years();
    session.send(Action::Choose, "display.time", "cycles");
    session.type_in(RATE, "2e6");
    assert_eq!(design_life(&mut session), 25e6);
}

#[test]
fn a_calendar_year_stays_when_the_year_built_changes_and_an_age_moves() {
    let mut session = in_years();
    session.send(Action::Add, BUILT, "");
    session.type_in(LIFE, "2030");
    session.type_in(BUILT, "1990");
    assert_eq!([session.text_at(LIFE), session.text_at(INSPECTION)], ["2030", "2000"]);
    assert_eq!(design_life(&mut session), 40e6);
    let line = session.view().results.answer.lines.remove(0);
    assert!(line.main.ends_with("in 2030") && line.detail.contains("inspection in 2000"));

    session.send(Action::Remove, BUILT, "");
    assert_eq!(session.text_at(LIFE), "40");
    session.send(Action::Remove, RATE, "");
    assert_eq!((session.text_at(LIFE).as_str(), session.error()), ("4e7", None));
}

#[test]
fn a_new_plan_and_a_first_inspection_start_from_the_design_life() {
    let mut session = in_years();
    session.send(Action::Remove, "inspections", "");
    session.send(Action::Add, "inspections", "");
    session.send(Action::Add, "study", "");
    session.send(Action::Choose, "study", "inspection_plan");
    assert_eq!([session.text_at(INSPECTION), session.text_at("study.service_life")], ["12", "25"]);
}

#[test]
fn a_pinned_case_keeps_its_own_years() {
    let mut session = in_years();
    session.send(Action::Pin, "", "");
    session.type_in(RATE, "2e6");
    session.finished();
    let results = session.view().results;
    for answer in results.pins.into_iter().map(|pin| pin.answer).chain([results.answer]) {
        assert!(answer.lines[0].main.ends_with("at 25 years"), "{}", answer.lines[0].main);
    }
}
