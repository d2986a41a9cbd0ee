mod found_crack;
mod keeping;
mod lessons;
mod pins;
mod showing;
mod sn_curves;
mod sn_model;
mod templates;
mod years;

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use super::Session;
use super::pictures::{Picture, Tables};
use super::view::State;
use crate::analysis::Driver;
use crate::case::examples::{self, changed};
use crate::case::{fingerprint, link, without};
use crate::input::schema::path;
use crate::presentation::form::{Action, Control, Edit, FormNode};
use crate::presentation::plot::{Theme, render};
use crate::testing::{cases, check, sample_case};

impl Session {
    fn with(case: Value) -> Self {
        let mut session = Self::default();
        session.open(case).unwrap();
        session
    }

    fn finished(&mut self) -> Value {
        self.drivers().for_each(Driver::finish_here);
        assert_eq!(self.view().state, State::Done, "{:?} in {}", self.error(), self.case);
        serde_json::from_str(&self.result_json()).unwrap()
    }

    fn send(&mut self, kind: Action, path: &str, text: &str) {
        self.edit(Edit { kind, path: path.into(), text: text.into() });
    }

    /// Draws every figure and makes every table.
    fn show_all(&self) -> String {
        let mut shown = String::new();
        let results = self.view().results;
        let sketch = results.grows_cracks.then_some("sketch");
        for figure in results.tabs.iter().map(|tab| tab.id).chain(sketch) {
            let picture = Picture { specimen: Some(1), moment: 0.7, ..picture(figure) };
            let scene = self
                .scene(&picture, Some([300.0, 200.0]))
                .unwrap_or_else(|| panic!("{figure} is empty for {}", self.case));
            shown += &render::svg(&scene);
            shown.extend(self.tables(&Tables::Figure(picture)).iter().map(|table| table.csv()));
        }
        shown.extend(self.tables(&Tables::Results).iter().map(|table| table.plain()));
        shown += &self.report();
        shown
            + &self
                .with_runs(|runs| crate::presentation::report::summary(runs, self.units()))
                .unwrap()
    }

    /// As HTML, without its pictures, whose base64 may spell anything.
    fn report(&self) -> String {
        let html = self.with_document("2026-01-31", "#", |document| document.file()).unwrap();
        html.split("base64,")
            .map(|piece| piece.split_once('"').map_or(piece, |parts| parts.1))
            .collect()
    }

    fn at(&self, input: &str) -> &Value {
        path::get(&self.case, input)
    }

    /// The x and y of each point of a chart's series.
    fn points(&self, figure: &str, series: &str) -> Vec<[f64; 2]> {
        let rows = self.tables(&Tables::Figure(picture(figure))).remove(0).rows;
        let own = rows.iter().filter(|row| row[0].text == series);
        own.filter_map(|row| Some([row[1].number?, row[2].number?])).collect()
    }

    fn every_node(&self) -> Vec<FormNode> {
        let mut all = self.form();
        let mut index = 0;
        while index < all.len() {
            let children = std::mem::take(&mut all[index].children);
            all.extend(children);
            index += 1;
        }
        all
    }

    fn assert_survives(&mut self, gestures: &[Gesture]) {
        for gesture in gestures {
            self.edit(gesture.edit(gesture.control.get(&self.every_node())));
            // An error must lead to something that the form shows.
            if let Some(error) = self.error() {
                assert!(!error.message().contains("key is not known"), "{error}");
                assert!(
                    self.form().iter().any(|node| error.field().starts_with(&node.path)),
                    "{error}"
                );
            }
        }
    }

    /// Empties the box first, and sends each key.
    fn type_in(&mut self, input: &str, text: &str) {
        (0..=text.len()).for_each(|end| self.send(Action::Type, input, &text[..end]));
    }

    fn text_at(&self, input: &str) -> String {
        let text = |node: FormNode| {
            if let Control::Text { text, .. } = node.control {
                (node.path == input).then_some(text)
            } else {
                None
            }
        };
        self.every_node().into_iter().find_map(text).unwrap()
    }
}

fn picture(figure: &str) -> Picture {
    Picture {
        figure: figure.into(),
        size: [700.0, 450.0],
        theme: Theme::ON_PAPER,
        specimen: None,
        moment: 1.0,
        zoom: None,
        rows: None,
    }
}

fn example(id: &str) -> Value {
    examples::all().into_iter().find(|example| example.id == id).unwrap().case
}

fn quick(case: Value) -> Value {
    let pinned =
        case["pinned"].as_array().map(|cases| cases.iter().cloned().map(quick).collect::<Vec<_>>());
    changed(case, json!({"analysis.samples": 256, "pinned": pinned}))
}

#[test]
fn slow_every_example_and_lesson_runs_and_draws() {
    for example in examples::all() {
        let mut session = Session::with(quick(example.case));
        session.finished();
        assert!(!session.show_all().contains("NaN"), "{}", example.id);
    }
    for lesson in examples::lessons::all() {
        let session = Session::with(lesson.case);
        for step in lesson.steps {
            assert!(
                session.view().results.tabs.iter().any(|tab| tab.id == step.figure),
                "{}",
                step.figure
            );
            assert!(step.sliders.iter().all(|path| {
                session.every_node().iter().any(|node| node.path == *path && node.slider.is_some())
            }));
        }
    }
}

prop_compose! {
    fn any_run()(
        case in cases::any(10),
        method in select(&["deterministic", "monte_carlo", "auto", "subset_simulation"][..]),
        seed in 0..1000,
        outcome in weighted(0.3, select(vec![
            json!({"type": "nothing_found"}),
            json!({"type": "repaired"}),
            json!({"type": "found", "depth": 1, "error": 0.5}),
        ])),
    ) -> Value {
        let detection = json!({"type": "dnv", "method": "visual"});
        let inspections =
            outcome.map(|outcome| json!([
                {"cycles": 1e7, "detection": detection, "outcome": outcome},
            ]));
        let at_cycles = [0.0, 1e4, 1e5, 1e6, 1e7, 1e9];
        changed(case, json!({
            "analysis": {"type": method, "samples": 128, "seed": seed, "at_cycles": at_cycles},
            "loading.cycles_per_year": 1e5,
            "inspections": inspections,
        }))
    }
}

#[test]
fn any_valid_case_survives_its_link_and_runs_to_a_rising_curve() {
    check(120, any_run(), |case| {
        for link in [link::write(&case), link::write_short(&case)] {
            assert_eq!(link::read(&link).as_ref(), Ok(&case));
        }
        let mut session = Session::with(case);
        let result = session.finished();
        assert!(!session.show_all().contains("NaN"));
        for rows in
            [&result["reliability"], &result["curve"]].into_iter().filter_map(Value::as_array)
        {
            let until_inspection = rows.iter().filter(|row| row["cycles"].as_f64() <= Some(1e7));
            let pfs: Vec<f64> = until_inspection.map(|row| row["pf"].as_f64().unwrap()).collect();
            assert!(pfs.is_sorted() && pfs.iter().all(|pf| (0.0..=1.0).contains(pf)), "{pfs:?}");
        }
    });
}

/// What a user does to one control, whichever that turns out to be.
#[derive(Clone, Debug)]
struct Gesture {
    control: Index,
    option: Index,
    removes: bool,
    takes_preset: bool,
    typed: &'static str,
}

prop_compose! {
    fn any_gesture()(
        control in any::<Index>(),
        option in any::<Index>(),
        removes in proptest::bool::weighted(0.3),
        takes_preset in proptest::bool::weighted(0.3),
        typed in select(&["1", "0,5", "200", "", "x", "-1", "1; 2", "1e300"][..]),
    ) -> Gesture {
        Gesture { control, option, removes, takes_preset, typed }
    }
}

impl Gesture {
    fn edit(&self, node: &FormNode) -> Edit {
        let can_go = node.removable && !matches!(node.control, Control::Absent);
        let (kind, text) = match &node.control {
            _ if self.removes && can_go => (Action::Remove, String::new()),
            _ if self.takes_preset && !node.presets.is_empty() => {
                (Action::Preset, self.option.index(node.presets.len()).to_string())
            }
            Control::Select { options, .. } | Control::Variable { options, .. } => {
                let (key, _) = self.option.get(options);
                (Action::Choose, key.clone())
            }
            Control::Text { .. } | Control::Table { .. } => (Action::Type, self.typed.into()),
            Control::Flag { on } => (Action::Set, (!on).to_string()),
            _ => (Action::Add, String::new()),
        };
        Edit { kind, path: node.path.clone(), text }
    }
}

#[test]
fn no_sequence_of_edits_breaks_the_form() {
    let examples = examples::all();
    check(30, (0..examples.len(), vec(any_gesture(), 0..50)), |(example, gestures)| {
        Session::with(quick(examples[example].case.clone())).assert_survives(&gestures);
    });
}

#[test]
fn every_choice_of_variant_and_of_preset_gives_a_valid_case() {
    let base = quick(examples::walbridge::peened());
    for node in Session::with(changed(
        base.clone(),
        json!({"inspections": examples::service::inspected(&[9])["inspections"]}),
    ))
    .every_node()
    {
        let options = if let Control::Select { options, .. } = &node.control {
            options.iter().map(|option| (Action::Choose, option.0.clone())).collect()
        } else {
            Vec::new()
        };
        for (kind, text) in options
            .into_iter()
            .chain((0..node.presets.len()).map(|index| (Action::Preset, index.to_string())))
        {
            let mut session = Session::with(changed(
                base.clone(),
                json!({"failure.depth": 8, "loading.cycles_per_year": 1e5}),
            ));
            if node.path.starts_with("inspections") {
                session.send(Action::Add, "inspections", "");
            }
            session.send(kind, &node.path, &text);
            assert_eq!(session.error(), None, "{} = {text}", node.path);
        }
    }
}

#[test]
fn the_form_keeps_what_was_typed_and_names_the_cause() {
    let mut session = Session::with(sample_case("k-joint-site-peened"));
    session.send(Action::Type, "flaws.depth.mean", "0.2 mm");
    assert_eq!(session.error().unwrap().to_string(), "flaws.depth.mean: “0.2 mm” is not a number.");
    assert_eq!(session.text_at("flaws.depth.mean"), "0.2 mm");
    for (input, text, value) in [
        ("flaws.depth.mean", "0,3", json!(0.3)),
        ("analysis.at_cycles", "2 000 000; 3e6", json!([2000000, 3000000])),
    ] {
        session.send(Action::Type, input, text);
        assert_eq!((session.error(), path::get(&session.case, input)), (None, &value));
    }
}

#[test]
fn switching_units_never_changes_a_result() {
    let random_m = json!({"distribution": "normal", "mean": 3, "sd": 0.05});
    let forman = json!({
        "type": "forman",
        "c": {"distribution": "lognormal", "mean": 3e-10, "sd": 1e-10},
        "m": 2.9,
    });
    let bilinear = examples::all()
        .into_iter()
        .find(|example| example.id == "offshore")
        .unwrap()
        .case["growth"]
        .clone();
    for growth in [
        json!({
            "type": "paris",
            "ln_c": {"distribution": "normal", "mean": -29.48, "cov": 0.01},
            "m": 3,
        }),
        json!({"type": "paris", "c": 2e-13, "m": random_m}),
        forman,
        bilinear,
    ] {
        let mut session = Session::with(changed(
            sample_case("cruciform-root"),
            json!({"growth": growth, "analysis": {"samples": 2000, "at_cycles": [1000]}}),
        ));
        let before = session.finished()["curve"].clone();
        for units in ["us", "si_metres", "si"] {
            session.send(Action::Choose, "display.units", units);
            // A new session, so that nothing is reused.
            assert_eq!(
                Session::with(session.case.clone()).finished()["curve"],
                before,
                "{growth} in {units}"
            );
        }
    }
}

#[test]
fn the_papers_example_typed_in_inches_gives_the_same_beta_as_in_millimetres() {
    let paths = [
        "geometry.thickness",
        "geometry.weld_leg",
        "flaws.depth.mean",
        "flaws.depth.sd",
        "loading.stress_range.mean",
        "loading.stress_range.sd",
        "failure.toughness.mean",
        "failure.toughness.sd",
        "growth.ln_c",
    ];
    let beta = |units: &str, texts: [&str; 9]| {
        let mut session = Session::with(changed(
            sample_case("cruciform-root"),
            json!({"analysis": {"type": "form", "at_cycles": [3000]}}),
        ));
        session.send(Action::Choose, "display.units", units);
        paths.iter().zip(texts).for_each(|(input, text)| session.send(Action::Type, input, text));
        assert_eq!(session.text_at(paths[6]), texts[6]);
        session.finished()["reliability"][0]["beta"].as_f64().unwrap()
    };
    // C is 3.6e-10 for in and ksi√in, which is 2.17935e-13 for mm and MPa√mm.
    let us = beta("us", ["1", "0.5", "0.2", "0.02", "48", "4.8", "60", "6", "-21.744917"]);
    let si = beta(
        "si",
        [
            "25.4",
            "12.7",
            "5.08",
            "0.508",
            "330.9484",
            "33.09484",
            "2084.913",
            "208.4913",
            "-29.154580",
        ],
    );
    assert!(us > 1.0 && (us - si).abs() < 1e-4, "{us} against {si}");
}

#[test]
fn a_pinned_case_is_not_run_again_and_a_stopped_one_is() {
    let mut session = Session::with(quick(examples::walbridge::peened()));
    let first = session.finished();
    session.send(Action::Pin, "", "");
    session.send(Action::Type, "loading.stress_range.mean", "120");
    session.stop();
    assert_eq!((session.view().state, session.next_task(0)), (State::Stopped, None));
    session.refresh();
    let second = session.finished();
    assert!(second["pinned"][0]["curve"] == first["curve"] && second["curve"] != first["curve"]);
    session.send(Action::Swap, "pinned.0", "");
    assert_eq!(
        (session.view().state, &session.finished()["curve"]),
        (State::Done, &first["curve"])
    );
}

#[test]
fn markup_in_a_name_stays_text_in_svg_and_csv() {
    let system = json!({"sites": [{"name": "=cmd()"}, {"name": "<b>&"}]});
    let mut session = Session::with(quick(changed(
        examples::walbridge::peened(),
        json!({"title": "<script>x</script>\u{1}", "system": system}),
    )));
    session.finished();
    let shown = session.show_all();
    let drawings: String = shown
        .split("<svg")
        .skip(1)
        .filter_map(|rest| rest.split_once("</svg>"))
        .map(|parts| parts.0)
        .collect();
    assert!(
        drawings.contains("&lt;script&gt;")
            && drawings.contains("&lt;b&gt;&amp;")
            && !drawings.contains("<script")
            && !drawings.contains('\u{1}')
    );
    assert!(shown.contains("\"'=cmd(), treated\"") && !shown.contains("\"=cmd"));
}

#[test]
fn only_an_edit_that_starts_a_run_leaves_nothing_to_show() {
    let quick = json!({"analysis": {"type": "monte_carlo", "samples": 500}});
    let mut session = Session::with(changed(sample_case("constant-factor"), quick));
    assert!(session.is_blank());
    session.finished();
    session.type_in("title", "The same run");
    assert!(!session.is_blank() && session.milestones() > 0);
    session.type_in("loading.stress_range", "70");
    assert!(session.is_blank());
    session.type_in("loading.stress_range", "x");
    assert!(!session.is_blank());
}
