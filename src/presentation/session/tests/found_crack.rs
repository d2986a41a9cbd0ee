//! A found crack in the form, and the claims of its lesson.

use super::*;

#[test]
fn each_step_from_a_plain_case_to_a_found_crack_leaves_it_valid() {
    let mut session = Session::with(sample_case("plate-surface-crack"));
    for (action, path, text) in [
        (Action::Add, "failure.assessment", ""),
        (Action::Choose, "failure.assessment.line", "jcss"),
        (Action::Add, "failure.assessment.renewed_every", ""),
        (Action::Add, "failure.toughness_from", ""),
        (Action::Choose, "failure.toughness_from", "ctod"),
        (Action::Choose, "failure.assessment.line", "api579"),
        (Action::Add, "flaws.found", ""),
        (Action::Choose, "geometry", "long_crack"),
        (Action::Choose, "geometry", "model_stress"),
        (Action::Add, "flaws.shape", ""),
        (Action::Choose, "flaws.shape", "free"),
        (Action::Add, "flaws.found", ""),
        (Action::Add, "flaws.depth", ""),
        (Action::Remove, "flaws.depth", ""),
        (Action::Remove, "flaws.found", ""),
        (Action::Add, "failure.toughness", ""),
    ] {
        session.send(action, path, text);
        assert_eq!(session.error(), None, "after {path} {text}");
    }
}

#[test]
fn an_inspection_of_a_found_crack_starts_from_its_size_and_survives_another_joint() {
    let mut session = Session::with(example("found-crack"));
    session.send(Action::Add, "inspections", "");
    let outcome =
        json!({"type": "found", "depth": 3, "error": 0.5, "length": 20, "length_error": 2});
    assert_eq!(session.case()["inspections"][0]["outcome"], outcome);
    session.send(Action::Choose, "geometry", "long_crack");
    assert_eq!(session.error(), None);
}

#[test]
fn the_depths_of_an_embedded_flaw_are_called_half_heights() {
    let case = example("buried-flaw");
    let nodes = Session::with(case).every_node();
    for label in ["Measured half-height", "Failure half-height", "Depth of the flaw's centre"] {
        assert!(nodes.iter().any(|node| node.label == label), "{label}");
    }
}

#[test]
fn slow_the_lesson_on_a_found_crack_says_what_its_numbers_do() {
    let run = |changes: Value| Session::with(changed(example("found-crack"), changes)).finished();
    let number = |result: &Value, at: &str| path::get(result, at).as_f64().unwrap();
    let plain = run(json!({}));
    let crack = &plain["known_crack"];
    assert!(
        number(crack, "tolerable.2.in_service.value") < 3.0
            && number(crack, "tolerable.2.now.value") > 3.0
    );

    let cold = run(
        json!({"failure.toughness_from.service_temperature": -40, "analysis.type": "deterministic"}),
    );
    assert_eq!(cold["assessment"]["lr"], plain["assessment"]["lr"]);
    assert!(number(&cold, "assessment.kr") > 1.3 * number(&plain, "assessment.kr"));

    let stressed = run(json!({"loading.stress_range": 35}));
    assert_eq!(stressed["known_crack"]["now"], crack["now"]);
    assert!(
        number(&stressed, "known_crack.safe_until.cycles")
            < 0.5 * number(crack, "safe_until.cycles")
    );

    // The slider's least value.
    let shallow = run(json!({"flaws.found.0.depth": 0.5}));
    assert_eq!([&crack["verdict"], &shallow["known_crack"]["verdict"]], ["safe_for_now", "safe"]);
}
