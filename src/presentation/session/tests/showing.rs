//! What the form, the plots and the warnings show.

use super::*;
use crate::case::examples::walbridge;
use crate::presentation::form::THEORY_PLACES;
use crate::presentation::plot::{Zoom, sketch};

fn done(case: Value) -> Session {
    let mut session = Session::with(case);
    session.finished();
    session
}

fn drawn(session: &Session, picture: &Picture) -> String {
    render::svg(&session.scene(picture, None).unwrap())
}

fn node(session: &Session, input: &str) -> FormNode {
    session.every_node().into_iter().find(|node| node.path == input).unwrap()
}

#[test]
fn an_error_names_its_field_by_labels() {
    for (id, input, typed, label) in [
        ("bridge", "loading.bins", "20; 1\nx; 1", "Loading › Bins › row 2 › Stress range"),
        ("k-joint", "flaws.depth.sd", "-1", "Flaws › Initial depth › sd"),
        ("inspections", "inspections.1.cycles", "x", "Inspections › Inspection 2 › Time"),
        (
            "k-joint",
            "loading.model_factors.scf.mean",
            "x",
            "Loading › Model factors › Model factor “scf” › mean",
        ),
    ] {
        let mut session = Session::with(example(id));
        session.send(Action::Type, input, typed);
        assert_eq!(session.view().error.unwrap().label, label);
    }
    let mut session = Session::with(example("whole-joint"));
    session.send(Action::Type, "system.sites.0.set.2.value", "5");
    let message = session.view().error.unwrap().message;
    assert!(
        message.contains("Failure › Failure depth: ") && !message.contains("failure."),
        "{message}"
    );
}

#[test]
fn an_input_for_experts_is_folded_away_only_at_its_usual_value() {
    let is_folded = |bending: Value| {
        let case = changed(walbridge::peened(), json!({"loading.degree_of_bending": bending}));
        node(&Session::with(case), "loading.degree_of_bending").advanced
    };
    assert_eq!([Value::Null, json!(0.0), json!(0.84)].map(is_folded), [true, true, false]);
}

#[test]
fn a_density_has_its_mode_and_its_ends_where_the_distribution_has() {
    let session = Session::with(sample_case("constant-factor"));
    let density = node(&session, "flaws.depth").density.unwrap();
    // Lognormal with mean 0.15 and sd 0.1: ζ = 0.6064, the median is 0.1248 and the mode 0.0864.
    assert_eq!([&density.low, &density.high], ["0.0192", "0.813"]);
    let peak = density.heights.iter().position(|&height| height == 1.0).unwrap();
    let width = (0.813 - 0.0192) / density.heights.len() as f64;
    assert!((0.0192 + (peak as f64 + 0.5) * width - 0.0864).abs() < width);
    assert!(node(&session, "failure.depth").density.is_none());
}

#[test]
fn every_link_to_the_theory_leads_to_a_heading() {
    for (_, place) in THEORY_PLACES {
        let (page, anchor) = place.split_once('#').unwrap_or((place, ""));
        let text =
            std::fs::read_to_string(format!("{}/docs/{page}.md", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        let heading = format!("# {}", anchor.replace('-', " "));
        assert!(
            anchor.is_empty() || text.to_lowercase().lines().any(|line| line.ends_with(&heading)),
            "{place}"
        );
    }
}

#[test]
fn the_sketch_names_each_dimension_as_the_form_does() {
    let mut session = Session::with(changed(walbridge::as_welded(), json!({"failure.depth": 5})));
    let Control::Select { options, .. } = node(&session, "geometry").control else { panic!() };
    for (geometry, _) in options {
        session.send(Action::Choose, "geometry", &geometry);
        let nodes = session.every_node();
        let facts = |runs: &[&crate::analysis::Findings]| {
            let outline = &runs[0].setup().facts().cracks.as_ref().unwrap().outline;
            outline.dimensions.iter().map(|dimension| dimension.symbol).collect::<Vec<_>>()
        };
        for symbol in session.with_runs(facts).unwrap() {
            let (_, name) = sketch::NAMES.iter().find(|(known, _)| *known == symbol).unwrap();
            let is_named = |node: &FormNode| {
                node.path.starts_with("geometry.") && node.label.starts_with(name)
            };
            assert!(nodes.iter().any(is_named), "{name} in {geometry}");
        }
    }
}

#[test]
fn the_fracture_surface_shows_a_life_that_fails_or_says_why_not() {
    let session = done(changed(walbridge::peened(), json!({"analysis.samples": 256})));
    let results = session.view().results;
    assert!(session.result_json().contains("\"cycles\": null"), "the crack stops at the means");
    assert_eq!(results.specimens[results.specimen], "A short life");
    assert!(!drawn(&session, &picture("surface")).contains("never"));

    let idle = done(quick(changed(walbridge::peened(), json!({"loading.stress_range": 10}))));
    for figure in ["surface", "shape"] {
        assert!(drawn(&idle, &picture(figure)).contains("The crack never grows"));
    }
    for figure in ["reliability", "lives"] {
        assert!(drawn(&idle, &picture(figure)).contains("Too few samples fail"), "{figure}");
    }
    assert!(drawn(&idle, &picture("sensitivity")).contains("no design point"));
}

#[test]
fn a_zoom_shows_exactly_its_range_and_nothing_outside_it() {
    let session = done(quick(sample_case("constant-factor")));
    let zoom = Zoom { x: [6.1, 6.3], y: [1.0, 2.0] };
    let scene =
        session.scene(&Picture { zoom: Some(zoom), ..picture("reliability") }, None).unwrap();
    let shown = scene.viewport.as_ref().unwrap().zoom;
    assert_eq!([shown.x, shown.y], [zoom.x, zoom.y]);
    let svg = render::svg(&scene);
    assert!(
        svg.contains("1.5 × 10⁶") && svg.contains("\n1.4\n") && !svg.contains("\n3\n"),
        "{svg}"
    );
}

#[test]
fn slow_warnings_come_once_each_and_the_weightiest_first() {
    let opening = done(example("k-joint")).view().results.warnings;
    assert!(opening.iter().all(|warning| warning.minor));
    let repeats = opening.iter().filter(|warning| warning.text.contains("outside 30° to 75°"));
    assert_eq!(repeats.count(), 1);

    let profiles = done(quick(example("profiles"))).view().results;
    let subjects: std::collections::BTreeSet<_> =
        profiles.warnings.iter().map(|one| &one.subject).collect();
    assert_eq!(subjects.len(), profiles.warnings.len());

    // Every sample is beyond the limit of the angle, and one in six beyond that of the footprint.
    let footprint = json!({"distribution": "normal", "mean": 50, "sd": 5});
    let changes = json!({"geometry.weld_angle": 20, "geometry.weld_footprint": footprint});
    let warnings = done(quick(changed(walbridge::as_welded(), changes))).view().results.warnings;
    let place = |words: &str| warnings.iter().position(|one| one.text.contains(words)).unwrap();
    assert!(place("weld angle") < place("L/T"));
}
