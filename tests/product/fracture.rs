//! Failure by toughness.

use serde_json::json;

use crate::*;

#[test]
fn fracture_at_first_load_matches_the_closed_form_by_every_method() {
    // K = 1.12 √π × stress is normal, as the toughness is.
    let unit = 1.12 * std::f64::consts::PI.sqrt();
    let beta = (1000.0 - 250.0 * unit) / f64::hypot(90.0, 30.0 * unit);
    let normal = |mean: u32, sd: u32| json!({"distribution": "normal", "mean": mean, "sd": sd});
    let case = with(
        sample("constant-factor"),
        json!({"flaws.depth": 1, "loading.stress_range": normal(250, 30), "failure": {"toughness": normal(1000, 90)}}),
    );
    let by = |method: &str| {
        run(&with(case.clone(), json!({"analysis": {"type": method, "at_cycles": [0]}})))["reliability"][0].clone()
    };
    assert_close(&by("form")["beta"], beta, 1e-6);
    for method in ["auto", "importance_sampling", "subset_simulation"] {
        assert_within_sampling_error(&by(method), 0.5 * libm::erfc(beta / 2f64.sqrt()), 0.0);
    }
}

#[test]
fn a_result_says_which_criterion_ended_what_share() {
    let changes = json!({"flaws.depth": {"distribution": "normal", "mean": 13, "sd": 1}, "loading.stress_range": 20, "analysis.samples": 100000});
    let result = run(&with(sample("cruciform-root"), changes));
    // 2a/W passes 0.7 at 14 mm, one sd above the mean.
    assert_within_sampling_error(&result["reliability"][0], 0.158655, 0.0);
    assert_eq!(result["endings"][0]["ending"], "validity_limit");
    let mixed = run(&with(
        sample("cruciform-root"),
        json!({"failure.depth": 13, "analysis.samples": 20000}),
    ))["endings"]
        .clone();
    assert_eq!(
        (mixed[0]["ending"].as_str(), mixed[1]["ending"].as_str()),
        (Some("depth"), Some("toughness"))
    );
    assert_close(
        &(number(&mixed[0]["share"]["value"]) + number(&mixed[1]["share"]["value"])).into(),
        1.0,
        1e-9,
    );
}

#[test]
fn the_life_until_repair_has_the_chosen_probability() {
    let case = with(example("case-study-1"), json!({"pinned": null}));
    let life = run(&case)["life_at_repair"]["cycles"].clone();
    assert_within_sampling_error(
        &run(&with(case, json!({"analysis.at_cycles": [life], "analysis.seed": 3})))["reliability"]
            [0],
        0.07,
        0.001,
    );
}
