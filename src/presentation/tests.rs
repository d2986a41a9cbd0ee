//! Analyses, reports and plots need nothing of a model but [`LifeModel`].

use std::cell::RefCell;
use std::rc::Rc;

use serde_json::json;

use super::plot::figures::{CATALOGUE, Sources};
use super::plot::{Scene, Theme};
use super::report;
use crate::analysis::{Driver, Findings, analyse};
use crate::case::ValidCase;
use crate::case::examples::changed;
use crate::input::schema::{Field, Kind, Scale, Units, VariableId, compile};
use crate::math::reliability::{Flags, Outcome};
use crate::model::loading::{self, LOADING};
use crate::model::portrait::Portrait;
use crate::model::{Facts, LifeModel, Measure, Notice, Space};
use crate::testing::{assert_close, sample_case};

const LN_A: Field = Field::variable("ln_a", "Intercept", "ln A", Scale::plain(0.0, 100.0), "");

/// N = A / Δσ³, with no crack in it.
struct SnLine {
    ln_a: VariableId,
    space: Space,
    facts: Facts,
}

impl SnLine {
    /// ln A is normal, with mean 28 and sd 0.5. The stress range is 100 MPa.
    fn new() -> Self {
        let description = Field::new("", "", Kind::Group(&[LN_A, LOADING]), "");
        let inputs = json!({
            "ln_a": {"distribution": "normal", "mean": 28, "sd": 0.5},
            "loading": {"type": "constant", "stress_range": 100, "cycles_per_year": 1e5},
        });
        let compiled = compile(&description, &inputs, Units::default()).unwrap();
        let space = Space::new(&compiled.root, compiled.variables, &[], &[]).unwrap();
        let facts = Facts {
            dimension: space.dimension(),
            cost: 1.0,
            searchable: true,
            has_first_load_margin: false,
            loading: loading::read(&compiled.root, 1.0).unwrap().facts(&space),
            stress_exponent: Some(3.0),
            divisor: None,
            scaling: None,
            places: Vec::new(),
            thickness: None,
            peened_from: None,
            inspections: Vec::new(),
            cracks: None,
        };
        Self { ln_a: compiled.root.variable(&LN_A).unwrap(), space, facts }
    }

    fn life(&self, values: &[f64]) -> Outcome {
        let value = values[self.ln_a].exp() / self.facts.loading.reference_stress.powi(3);
        Outcome { value, likelihood: 1.0, flags: Flags::NONE }
    }
}

impl LifeModel for SnLine {
    fn space(&self) -> &Space {
        &self.space
    }

    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn evaluate(&self, _: Measure, points: &[f64], outcomes: &mut [Outcome]) {
        for (point, outcome) in points.chunks(self.facts.dimension).zip(outcomes) {
            *outcome = self.life(&self.space.values_at(point));
        }
    }

    fn precise(&self, _: Measure, point: &[f64]) -> f64 {
        self.life(&self.space.values_at(point)).value
    }

    fn at_means(&self, _: Measure) -> Outcome {
        self.life(self.space.means())
    }

    fn portrait(&self, _: Option<u64>, _: f64) -> Portrait {
        Portrait { life: self.at_means(Measure::LIFE).value, flags: Flags::NONE, cracks: None }
    }

    fn limit(&self, _: usize) -> Option<Notice> {
        None
    }

    fn caveats(&self, _: bool) -> Vec<Notice> {
        vec![Notice::new("ln_a", "The line has no knee.")]
    }
}

fn findings_of_the_line() -> Findings {
    let analysis =
        json!({"at_cycles": [3e5], "sn_curves": {"betas": [0], "stress_ranges": [50, 200]}});
    let settings = changed(sample_case("constant-factor"), json!({"analysis": analysis}));
    let mut case = ValidCase::new(&settings, Units::default()).unwrap();
    let model: Rc<dyn LifeModel> = Rc::new(SnLine::new());
    case.setup.model = model.clone();
    let findings = Rc::new(RefCell::new(Findings::new(case)));
    let filled = findings.clone();
    Driver::new(async move |pool| analyse(pool, &filled).await).finish_with(&model);
    Rc::into_inner(findings).unwrap().into_inner()
}

#[test]
fn a_model_without_cracks_is_analysed_and_reported() {
    let run = findings_of_the_line();
    let result = report::json::result(&[&run]);
    let number = |value: &serde_json::Value| value.as_f64().unwrap();
    let median = 28f64.exp() / 1e6;
    let beta = (median / 3e5).ln() / 0.5;
    assert_close(number(&result["design_point"]["beta"]), beta, 1e-6);
    // The sampled figures are within three of their standard errors.
    assert_close(number(&result["reliability"][0]["beta"]), beta, 0.01);
    assert_close(
        number(&result["sn_curves"][0]["points"][0]["life"]["cycles"]),
        8.0 * median,
        0.015,
    );
    assert!(result["crack_growth"].is_null());
    let summary = report::summary(&[&run], Units::default());
    assert!(
        summary.contains("Warning: The line has no knee.") && !summary.contains("crack"),
        "{summary}"
    );
}

#[test]
fn a_model_without_cracks_gets_the_figures_that_have_a_meaning_for_it() {
    let run = findings_of_the_line();
    let sources = Sources { runs: &[&run], units: Units::default(), specimen: 0, moment: 1.0 };
    let mut drawn = Vec::new();
    for entry in CATALOGUE.iter().filter(|entry| (entry.applies)(&run.case)) {
        let figure = (entry.make)(&sources).unwrap();
        figure.draw(&mut Scene::new([700.0, 450.0], Theme { dark: false, text_size: 13.0 }, None));
        assert!(!figure.table().rows.is_empty(), "{}", entry.id);
        drawn.push(entry.id);
    }
    assert_eq!(drawn, ["reliability", "sn", "sensitivity", "annual", "lives"]);
}
