//! The S–N model and the plans, as the page edits and shows them.

use super::*;

fn girth_weld() -> Value {
    quick(
        examples::all().into_iter().find(|example| example.id == "girth-weld-match").unwrap().case,
    )
}

impl Session {
    fn headline(&self) -> String {
        self.view().results.answer.lines[0].main.clone()
    }

    fn take_offer(&mut self, label: &str) {
        let offers = self.tables(&Tables::Results).into_iter().flat_map(|table| table.offers);
        let offer = offers.into_iter().find(|offer| offer.label == label).unwrap();
        self.open(serde_json::from_str(&offer.case).unwrap()).unwrap();
    }
}

#[test]
fn a_model_without_cracks_gets_the_figures_and_words_that_have_a_meaning_for_it() {
    let mut session = Session::with(quick(sample_case("sn-miner")));
    assert!(session.finished()["crack_growth"].is_null());
    let tabs: Vec<_> = session.view().results.tabs.iter().map(|tab| tab.id).collect();
    assert_eq!(tabs, ["reliability", "sn", "sensitivity", "annual", "harm", "lives"]);
    let summary =
        session.with_runs(|runs| crate::presentation::report::summary(runs, session.units()));
    assert!(!summary.unwrap().contains("crack"));
}

#[test]
fn either_model_can_go_and_come_back_but_not_both() {
    let mut session = Session::with(without(&girth_weld(), &["study"]));
    let removable = |session: &Session| -> Vec<String> {
        let models = ["geometry", "flaws", "growth", "failure", "sn_model"];
        let sections = session.form().into_iter().filter(|node| models.contains(&&*node.path));
        sections.filter(|node| node.removable).map(|node| node.path).collect()
    };
    assert_eq!(removable(&session), ["geometry", "sn_model"]);
    let by_sn = session.finished()["sn_model"].clone();
    session.send(Action::Remove, "geometry", "");
    assert_eq!(session.finished()["sn_model"], by_sn);
    assert!(!removable(&session).contains(&"sn_model".into()));
    session.send(Action::Add, "geometry", "");
    assert!(session.finished()["crack_growth"].is_array());
}

#[test]
fn a_match_leads_to_a_plan_by_annual_pf_whose_headline_gives_the_years() {
    let mut session = Session::with(changed(girth_weld(), json!({"analysis.samples": 2000})));
    session.finished();
    assert!(session.headline().starts_with("Matched to within 0.0"), "{}", session.headline());
    session.take_offer("Use it, and plan inspections");
    assert_eq!(session.case["study"]["annual_pf"], 1e-4);
    let cycles = session.finished()["study"]["schedules"][0]["cycles"].clone();
    let year = |cycles: &Value| (2025.0 + cycles.as_f64().unwrap() / 5e6).to_string();
    let years: Vec<String> = cycles.as_array().unwrap().iter().map(year).collect();
    let (last, others) = years.split_last().unwrap();
    assert_eq!(session.headline(), format!("Inspect in {} and {last}", others.join(", ")));
}

#[test]
fn a_new_plan_goes_by_years_where_it_can_and_starts_today() {
    let dates = json!([{"calendar_year": 2050}, {"calendar_year": 2031}]);
    let mut session = Session::with(changed(girth_weld(), json!({"analysis.at_cycles": dates})));
    session.send(Action::Choose, "study", "inspection_plan");
    assert_eq!(
        [session.text_at("study.not_before"), session.text_at("study.service_life")],
        ["2031", "2050"]
    );
    assert!(
        session.case["study"]["annual_pf"] == 1e-4 && session.case["study"]["whole_years"] == true
    );

    let mut in_cycles = Session::with(quick(sample_case("constant-factor")));
    in_cycles.send(Action::Add, "study", "");
    in_cycles.send(Action::Choose, "study", "inspection_plan");
    assert_eq!(in_cycles.error(), None);
}

#[test]
fn the_box_of_hot_spots_keeps_names_and_bad_cells_as_typed() {
    let study = json!({"type": "hot_spots", "spots": [{"name": "A; B, 2", "thickness": 50.8}]});
    let case = changed(sample_case("sn-miner"), json!({"study": study, "display.units": "us"}));
    let mut session = Session::with(quick(case));
    let table = session.every_node().into_iter().find(|node| node.path == "study.spots").unwrap();
    let Control::Table { text, .. } = table.control else { panic!() };
    session.type_in("study.spots", &(text + "\n12\tthick\t\t71"));
    let expected = json!([
        {"name": "A, B, 2", "thickness": 50.8},
        {"name": "12", "thickness": "thick", "category": "71"},
    ]);
    assert_eq!(session.case["study"]["spots"], expected);
    assert_eq!(session.finished()["study"]["not_run"][0]["name"], "12");
}

#[test]
fn the_lesson_on_the_two_models_says_what_its_numbers_do() {
    let case = without(&changed(girth_weld(), json!({"analysis.samples": 2000})), &["study"]);
    let result =
        Session::with(changed(case, json!({"analysis.at_cycles": [125e6, 25e6]}))).finished();
    let number = |value: &Value| value.as_f64().unwrap();
    let bands = result["sn_model"]["harm"].as_array().unwrap();
    let above_40 = |share: &str| -> f64 {
        let high = bands.iter().filter(|band| number(&band["stress_ranges"][0]) >= 40.0);
        high.map(|band| number(&band[share])).sum()
    };
    assert!((above_40("share_of_cycles") * 40.0 - 1.0).abs() < 0.05);
    assert!((above_40("share_of_damage") - 0.75).abs() < 0.03, "{}", above_40("share_of_damage"));
    let fall =
        |of: &Value| number(&of["reliability"][1]["beta"]) - number(&of["reliability"][0]["beta"]);
    assert!(fall(&result) < 0.8 * fall(&result["sn_model"]));
    let mut warnings = result["warnings"].as_array().unwrap().iter();
    assert!(
        warnings.any(|warning| warning["remedies"][0]["changes"]["study"]["type"] == "match_sn")
    );
}

prop_compose! {
    fn any_study_by_sn()(
        case in cases::any(10),
        curve in select(crate::model::design_curves::categories::all()),
        years in select(&[0.4, 3.0, 25.0][..]),
        kind in 0..6,
    ) -> Value {
        let life = json!({"years": years});
        let methods = json!([{"type": "dnv", "method": "visual"}]);
        let costs = json!({"inspection": [1], "repair": 0, "failure": 50, "discount_rate": 0.1});
        let plan = json!({"type": "inspection_plan", "service_life": life, "annual_pf": 0.02, "methods": methods});
        let study = match kind {
            0 => json!({"type": "match_sn", "inputs": ["flaws.depth"], "service_life": life}),
            1 => json!({"type": "hot_spots", "spots": [{"stress_factor": 0.01}, {"stress_factor": 50}]}),
            2 => changed(plan, json!({"costs": costs})),
            3 => changed(plan, json!({"fixed_interval": true, "not_before": {"years": 0.25}})),
            4 => plan,
            _ => Value::Null,
        };
        let curve = crate::model::design_curves::categories::named(&curve, &Value::Null).unwrap();
        changed(case, json!({
            "sn_model.curve": curve,
            "loading.cycles_per_year": 1e5,
            "loading.model_factors.any": {"distribution": "lognormal", "mean": 1, "sd": 0.1},
            "analysis": {"samples": 128, "at_cycles": [life]},
            "study": study,
        }))
    }
}

#[test]
fn slow_any_case_with_an_sn_model_runs_its_studies_and_draws() {
    check(60, any_study_by_sn(), |case| {
        let mut session = Session::with(case);
        session.finished();
        assert!(!session.show_all().contains("NaN"));
    });
}
