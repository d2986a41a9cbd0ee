//! How pinned cases differ from the case, and follow it.

use super::templates::new_case;
use super::*;
use crate::case::examples::walbridge;

const STRESS: &str = "loading.stress_range.mean";

fn differences(session: &Session) -> Vec<String> {
    session.view().results.pins.into_iter().map(|pin| pin.difference).collect()
}

fn following(case: Value, input: &str, typed: &str) -> Session {
    let mut session = Session::with(case);
    session.send(Action::Pin, "", "");
    session.type_in(input, typed);
    session.send(Action::Follow, "pinned.0", "true");
    session
}

#[test]
fn the_opening_comparison_takes_the_stress_and_not_the_peening() {
    let mut session = Session::with(example("k-joint"));
    session.type_in(STRESS, "200");
    session.type_in("residual_stress.peening.intensity.mean", "0.7");
    assert_eq!(session.at("pinned.0.loading.stress_range.mean"), 200);
    assert_eq!(differences(&session), ["Peening: none."]);
    assert_eq!(session.at("pinned.0.title"), "K-joint, as welded");
}

#[test]
fn a_new_pin_stays_as_it_was_and_says_how_it_differs() {
    let mut session = Session::with(walbridge::peened());
    session.send(Action::Pin, "", "");
    assert_eq!(differences(&session), ["The same inputs, so far."]);
    session.type_in(STRESS, "200");
    session.type_in("geometry.thickness", "25");
    assert_eq!(differences(&session), ["Thickness: 20 mm; Stress range: mean 143 MPa."]);
}

#[test]
fn a_slider_that_passes_a_pins_own_value_does_not_take_it_along() {
    let mut session = following(walbridge::peened(), STRESS, "100");
    for stress in ["143", "150"] {
        session.send(Action::Type, STRESS, stress);
    }
    assert_eq!(session.at("pinned.0.loading.stress_range.mean"), 143.0);
}

#[test]
fn a_pins_own_growth_constant_survives_other_units() {
    let mut session = following(walbridge::peened(), "growth.ln_c.mean", "-29");
    session.send(Action::Choose, "display.units", "us");
    session.type_in("growth.m", "3");
    session.type_in("analysis.seed", "5");
    let expected = changed(walbridge::peened(), json!({"analysis.seed": 5}));
    assert_eq!(fingerprint(session.at("pinned.0")), fingerprint(&expected));
    assert_eq!(differences(&session)[0].matches(':').count(), 1);
}

#[test]
fn a_pin_that_could_not_follow_stays_valid_shows_it_and_catches_up() {
    let mut session = following(walbridge::peened(), "failure.depth", "4");
    session.send(Action::Type, "geometry.thickness", "8");
    assert_eq!(session.error(), None);
    assert_eq!(differences(&session), ["Thickness: 20 mm; Failure depth: 10 mm."]);
    session.send(Action::Type, "geometry.thickness", "30");
    assert_eq!(differences(&session), ["Failure depth: 10 mm."]);
}

#[test]
fn a_following_template_is_the_one_that_its_answers_would_give() {
    let started = |more: &[(&str, &str)]| new_case("transverse_attachment", more);
    let mut session = following(started(&[]), "loading.stress_range", "60");
    session.type_in("geometry.thickness", "16");
    let numbers = |case: &Value| fingerprint(&without(case, &["template"]));
    assert_eq!(numbers(session.at("pinned.0")), numbers(&started(&[("thickness", "16")])));
    session.send(Action::Swap, "pinned.0", "");
    assert!(session.is_assumed("failure.depth"));
    session.type_in("geometry.thickness", "20");
    assert_eq!(differences(&session), ["Stress range: 60 MPa."]);
}

#[test]
fn a_file_whose_list_leaves_a_difference_out_does_not_lose_it() {
    let case = changed(example("k-joint"), json!({"pinned.0.geometry.thickness": 30}));
    let mut session = Session::with(case);
    session.type_in(STRESS, "200");
    assert_eq!(differences(&session), ["Thickness: 30 mm; Peening: none."]);
}

#[test]
fn no_example_changes_a_pin_until_it_is_edited() {
    for example in examples::all() {
        let mut session = Session::with(example.case.clone());
        session.take(example.case.clone());
        assert_eq!(session.case, example.case, "{}", example.id);
    }
}
