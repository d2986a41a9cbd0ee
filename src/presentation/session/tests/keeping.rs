//! Nothing typed is lost to a choice.

use super::templates::new_case;
use super::*;

fn options(session: &Session, input: &str) -> (String, Vec<String>) {
    let node = session.every_node().into_iter().find(|node| node.path == input).unwrap();
    let (Control::Select { value, options } | Control::Variable { value, options }) = node.control
    else {
        panic!("{input} is no choice");
    };
    (value, options.into_iter().map(|(key, _)| key).collect())
}

fn choices(session: &Session) -> Vec<String> {
    let has_a_type = |node: &FormNode| match node.control {
        Control::Select { .. } => session.at(&node.path)["type"].is_string(),
        Control::Variable { .. } => session.at(&node.path)["distribution"].is_string(),
        _ => false,
    };
    session.every_node().into_iter().filter(has_a_type).map(|node| node.path).collect()
}

fn numbers(session: &Session) -> String {
    fingerprint(&without(&session.case, &["template"]))
}

#[test]
fn slow_any_choice_and_back_gives_the_case_that_it_left() {
    let ids = ["k-joint", "bridge", "found-crack", "girth-weld", "root-and-toe", "case-study-1"];
    let peened = new_case("transverse_attachment", &[("treatment", "peened"), ("bending", "0.5")]);
    for case in ids.map(example).into_iter().chain([peened]) {
        let mut session = Session::with(without(&case, &["pinned"]));
        let before = numbers(&session);
        for choice in choices(&session) {
            let (own, all) = options(&session, &choice);
            // Straight back from each, and then through all of them, as the arrow keys go.
            let there_and_back = all.iter().map(|other| vec![other, &own]);
            for route in there_and_back.chain([all.iter().chain([&own]).collect()]) {
                route.iter().for_each(|option| session.send(Action::Choose, &choice, option));
                assert_eq!(numbers(&session), before, "{choice} by {route:?}");
            }
        }
    }
}

#[test]
fn the_form_says_what_no_longer_applies_and_the_title_is_doubted() {
    let mut session = Session::with(quick(examples::walbridge::peened()));
    let set_aside = |session: &Session| {
        session.form().into_iter().find(|node| node.path == "geometry").unwrap().set_aside
    };
    session.send(Action::Choose, "geometry", "constant_factor");
    for label in
        ["Thickness", "Degree of bending", "Residual stress and treatment, with the peening"]
    {
        assert!(set_aside(&session).contains(&label.into()), "{:?}", set_aside(&session));
    }
    assert!(session.view().results.doubts[0].text.starts_with("The title says"));
    session.send(Action::Choose, "geometry", "weld_toe");
    assert_eq!((set_aside(&session), session.view().results.doubts.len()), (vec![], 0));
}

#[test]
fn what_was_typed_in_between_is_newer_and_is_kept_too() {
    let mut session = Session::with(quick(examples::walbridge::peened()));
    session.send(Action::Choose, "geometry", "cruciform_root");
    session.type_in("geometry.thickness", "30");
    session.type_in("geometry.weld_leg", "17");
    session.send(Action::Choose, "geometry", "weld_toe");
    assert_eq!(
        [session.at("geometry.thickness"), session.at("geometry.weld_angle.mean")],
        [30.0, 43.0]
    );
    session.send(Action::Choose, "geometry", "cruciform_root");
    assert_eq!(session.at("geometry.weld_leg"), 17);
}

#[test]
fn a_growth_constant_comes_back_as_it_was_whatever_the_units_did() {
    let mut session = Session::with(quick(examples::walbridge::peened()));
    let before = numbers(&session);
    for (input, option) in [
        ("display.units", "us"),
        ("growth", "bilinear"),
        ("display.units", "si_metres"),
        ("growth", "paris"),
        ("display.units", "si"),
    ] {
        session.send(Action::Choose, input, option);
    }
    assert_eq!(numbers(&session), before);
}

#[test]
fn a_template_gets_back_both_its_marks_and_the_typed_dimensions() {
    let mut session = Session::with(new_case("transverse_attachment", &[("treatment", "peened")]));
    session.type_in("geometry.weld_footprint", "47");
    session.send(Action::Choose, "geometry", "through_crack");
    session.send(Action::Choose, "geometry", "weld_toe");
    assert_eq!(session.at("geometry.weld_footprint"), 47);
    let inputs =
        ["geometry.weld_footprint", "geometry.weld_angle", "residual_stress.peening.intensity"];
    assert_eq!(inputs.map(|input| session.is_assumed(input)), [false, true, true]);
    for (choice, options, input) in [
        ("flaws.depth", ["fixed", "lognormal"], "flaws.depth"),
        ("sn_model.curve", ["aashto", "en_1993"], "sn_model.curve.category"),
    ] {
        options.iter().for_each(|option| session.send(Action::Choose, choice, option));
        assert!(session.is_assumed(input), "{input}");
    }
}

#[test]
fn a_snapshot_holds_what_was_set_aside_and_another_case_does_not_inherit_it() {
    let mut session = Session::with(quick(examples::walbridge::peened()));
    session.send(Action::Choose, "geometry", "through_crack");
    let (snapshot, case) = (session.snapshot(), session.case.clone());
    session.load(case, "");
    session.send(Action::Choose, "geometry", "weld_toe");
    assert!(session.at("residual_stress").is_null());
    assert!(!session.restore("[]") && session.restore(&snapshot));
    session.send(Action::Choose, "geometry", "weld_toe");
    assert_eq!(session.at("residual_stress.peening.imprint_diameter"), 1.5);
}
