//! A case from a template, as it is edited.

use super::*;
use crate::case::new_case::questions::DETAILS;
use crate::presentation::form::Typed;

fn typed(answers: &[(&str, &str)]) -> Typed {
    answers.iter().map(|&(key, text)| (key.into(), text.into())).collect()
}

pub fn new_case(detail: &str, more: &[(&str, &str)]) -> Value {
    let found = [
        ("crack_depth", "3"),
        ("crack_length", "20"),
        ("charpy_temperature", "-20"),
        ("service_temperature", "0"),
        ("extreme_stress", "120"),
        ("cycles_per_year", "1e6"),
    ];
    let own = if detail == "found_crack" { &found[..] } else { &[] };
    let answers =
        [&[("type", detail), ("thickness", "30"), ("stress_range", "45")], own, more].concat();
    Session::default().draft(&typed(&answers), 2026.0).case().unwrap()
}

impl Session {
    pub fn is_assumed(&self, input: &str) -> bool {
        self.every_node().iter().any(|node| node.path == input && !node.assumed.is_empty())
    }
}

#[test]
fn assumed_values_follow_the_thickness_until_they_are_changed() {
    let mut session = Session::with(new_case("transverse_attachment", &[]));
    assert!(session.is_assumed("failure.depth") && !session.is_assumed("geometry.thickness"));
    session.type_in("geometry.thickness", "12");
    assert_eq!([session.at("failure.depth"), session.at("geometry.weld_footprint")], [6, 24]);

    session.type_in("failure.depth", "10");
    // On its way to 200 the thickness passes 20, for which the template would assume these 10 mm.
    session.type_in("geometry.thickness", "200");
    assert_eq!([session.at("failure.depth"), session.at("geometry.weld_footprint")], [10, 400]);
    assert!(!session.is_assumed("failure.depth") && session.is_assumed("geometry.weld_footprint"));
    assert_eq!((session.error(), session.view().results.doubts.len()), (None, 0));
}

#[test]
fn editing_a_case_gives_what_starting_with_those_answers_gives() {
    for detail in DETAILS.map(|detail| detail.word.key) {
        let mut session = Session::with(new_case(detail, &[]));
        session.send(Action::Choose, "display.units", "us");
        session.send(Action::Choose, "template.environment", "protected");
        session.send(Action::Choose, "display.units", "si");
        session.type_in("geometry.thickness", "16");
        let started = new_case(detail, &[("thickness", "16"), ("environment", "protected")]);
        let numbers = |case: &Value| fingerprint(&without(case, &["template"]));
        assert_eq!(numbers(&session.case), numbers(&started), "{detail}");
    }
}

#[test]
fn an_assumed_value_that_was_removed_does_not_come_back() {
    let mut session = Session::with(new_case("cover_plate", &[]));
    session.send(Action::Remove, "loading.model_factors.global stress", "");
    session.type_in("geometry.thickness", "12");
    assert!(session.at("loading.model_factors.global stress").is_null());
    assert_eq!((session.at("failure.depth"), session.view().results.doubts.len()), (&json!(6), 0));
}

#[test]
fn another_geometry_is_doubted_and_the_way_back_restores_the_assumed_weld() {
    let started = new_case("transverse_attachment", &[]);
    let mut session = Session::with(started.clone());
    session.send(Action::Choose, "geometry", "transverse_stiffener");
    assert!(session.view().results.doubts[0].text.contains("no longer the detail"));
    session.send(Action::Choose, "geometry", "weld_toe");
    assert!(
        session.case["geometry"] == started["geometry"]
            && session.is_assumed("geometry.weld_angle")
    );
}

#[test]
fn a_thick_plate_loses_the_credit_of_a_thin_one_in_bending() {
    const FIT: &str = "loading.model_factors.fit to tests";
    let thin = new_case("transverse_attachment", &[("thickness", "12"), ("bending", "1")]);
    let mut session = Session::with(thin);
    assert!(session.is_assumed(FIT));
    session.send(Action::Type, "geometry.thickness", "");
    session.send(Action::Type, "geometry.thickness", "40");
    assert!(session.at(FIT).is_null());
}

#[test]
fn a_changed_threshold_stays_when_the_rest_of_the_law_follows() {
    let mut session = Session::with(new_case("butt_weld", &[("spectrum", "constant")]));
    session.type_in("growth.threshold", "80");
    session.send(Action::Choose, "template.environment", "protected");
    assert_eq!(
        (session.at("growth.threshold"), session.at("growth.upper.m")),
        (&json!(80), &json!(2.67))
    );
    assert!(session.is_assumed("growth.upper.c") && !session.is_assumed("growth.threshold"));
}

#[test]
fn peening_that_is_added_later_gets_the_templates_limits() {
    let mut session =
        Session::with(new_case("transverse_attachment", &[("yield_strength", "700")]));
    session.send(Action::Add, "residual_stress", "");
    session.send(Action::Add, "residual_stress.peening", "");
    let peened =
        new_case("transverse_attachment", &[("yield_strength", "700"), ("treatment", "peened")]);
    assert_eq!(session.case["residual_stress"], peened["residual_stress"]);
    assert_eq!(session.at("residual_stress.strength_limit"), 355);
}

#[test]
fn a_file_whose_thickness_was_edited_by_hand_offers_to_follow_it() {
    let thicker = json!({"geometry.thickness": 50});
    let mut session = Session::with(changed(new_case("transverse_attachment", &[]), thicker));
    assert_eq!(session.at("failure.depth"), 15);
    let offer = session.view().results.doubts.remove(0).offers.remove(0);
    session.take(serde_json::from_str(&offer.case).unwrap());
    assert_eq!((session.at("failure.depth"), session.view().results.doubts.len()), (&json!(25), 0));
}

#[test]
fn a_remedy_that_was_shown_before_an_edit_keeps_that_edit() {
    let thicker = json!({"geometry.thickness": 50});
    let mut session = Session::with(changed(new_case("transverse_attachment", &[]), thicker));
    for stress in [60, 70] {
        session.type_in("loading.stress_range", &stress.to_string());
        let offer = session.view().results.doubts.remove(0).offers.remove(0);
        let remedied: Value = serde_json::from_str(&offer.case).unwrap();
        assert_eq!(remedied["loading"]["stress_range"], stress);
    }
}

#[test]
fn a_bad_answer_is_refused_by_its_own_name() {
    for (detail, key, text, cause) in [
        ("butt_weld", "thickness", "", "is missing"),
        ("butt_weld", "stress_range", "45 MPa", "not a number"),
        ("butt_weld", "until", "1980", "before the year built"),
        ("cruciform_root", "penetration", "15", "no root"),
        ("tubular_joint", "brace_diameter", "2000", "wider than its chord"),
    ] {
        let answers = [
            ("type", detail),
            ("thickness", "30"),
            ("stress_range", "45"),
            ("cycles_per_year", "2e6"),
            ("year_built", "1985"),
            (key, text),
        ];
        let error = Session::default().draft(&typed(&answers), 2026.0).case().unwrap_err();
        assert!(error.field() == key && error.message().contains(cause), "{error}");
    }
}

#[test]
fn slow_every_template_runs_and_draws_and_survives_any_edits() {
    let service = [("cycles_per_year", "2e6"), ("year_built", "1985"), ("treatment", "peened")];
    let cases = DETAILS.map(|detail| quick(new_case(detail.word.key, &service)));
    for case in &cases {
        let mut session = Session::with(changed(case.clone(), json!({"analysis.sn_curves": {}})));
        session.finished();
        assert!(!session.show_all().contains("NaN"), "{case}");
    }
    check(30, (select(cases.to_vec()), vec(any_gesture(), 0..40)), |(case, gestures)| {
        Session::with(case).assert_survives(&gestures);
    });
}

#[test]
fn the_starting_values_of_another_type_do_not_pass_for_the_users() {
    let start = new_case("cover_plate", &[]);
    let mut session = Session::with(start.clone());
    for (choice, option, input) in [
        ("loading", "weibull", "loading.scale"),
        ("growth", "paris", "growth.m"),
        ("geometry", "web_attachment", "geometry.scf"),
    ] {
        session.send(Action::Choose, choice, option);
        assert!(session.is_assumed(input), "{input}");
        session.type_in(input, "3.25");
        assert!(!session.is_assumed(input) && !session.is_assumed("geometry.thickness"));
        session.send(Action::Choose, choice, start[choice]["type"].as_str().unwrap());
        assert!(!session.case.to_string().contains("Only a starting value"), "{choice}");
    }
}

#[test]
fn slow_an_inspection_is_doubted_while_it_is_made_up_and_when_it_is_not_believed() {
    let case = new_case("found_crack", &[("stress_range", "15")]);
    let mut session = Session::with(changed(case, json!({"analysis.samples": 4000})));
    let doubts = |session: &mut Session| {
        session.finished();
        let doubts = session.view().results.doubts;
        ["only its starting values", "was measured at"]
            .map(|words| doubts.iter().any(|doubt| doubt.text.contains(words)))
    };
    session.send(Action::Add, "inspections", "");
    assert_eq!(doubts(&mut session), [true, false]);
    session.type_in("inspections.0.outcome.depth", "3.5");
    assert_eq!(doubts(&mut session), [false, false]);
    // The two readings have the same error of 1 mm, so they meet about halfway.
    session.type_in("inspections.0.outcome.depth", "7.5");
    assert_eq!(doubts(&mut session), [false, true]);
}
