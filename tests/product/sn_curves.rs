//! S–N curves and their fatigue limits.

use serde_json::json;

use crate::*;

/// A constant Y of 1.12, with a cut-off whose median is 100 MPa√mm.
fn with_threshold(analysis: Value) -> Value {
    let threshold =
        json!({"distribution": "lognormal", "mean": 100.0 * 1.04f64.sqrt(), "cov": 0.2});
    let changes = json!({"flaws.depth": 0.2, "growth.threshold": threshold, "analysis": analysis});
    with(sample("constant-factor"), changes)
}

/// The flaw grows if Δσ Y √(πa₀) passes the threshold.
fn exact_limit(beta: f64) -> f64 {
    100.0 * (-beta * 1.04f64.ln().sqrt()).exp() / (1.12 * (0.2 * std::f64::consts::PI).sqrt())
}

#[test]
fn the_fatigue_limit_is_that_of_the_closed_form_wherever_the_stresses_are_listed() {
    let betas = [0.0, 1.64, 3.74];
    let mut covered = 0;
    for (seed, listed) in [[20, 30], [60, 150], [300, 400]].into_iter().cycle().take(12).enumerate()
    {
        let curves = json!({"betas": betas, "stress_ranges": listed});
        let result =
            run(&with_threshold(json!({"seed": seed, "samples": 8000, "sn_curves": curves})));
        for (curve, beta) in result["sn_curves"].as_array().unwrap().iter().zip(betas) {
            let points: Vec<f64> = curve["points"]
                .as_array()
                .unwrap()
                .iter()
                .map(|point| number(&point["stress_range"]))
                .collect();
            assert_eq!(points, listed.map(f64::from));
            let limit = &curve["fatigue_limit"];
            // Some four standard errors of the median of 2,000 samples.
            assert_close(&limit["value"], exact_limit(beta), 0.025);
            let ends = number(&limit["interval"][0])..=number(&limit["interval"][1]);
            covered += usize::from(ends.contains(&exact_limit(beta)));
        }
    }
    assert!(covered >= 31, "{covered} of 36 intervals hold the limit");
}

#[test]
fn a_deterministic_limit_is_bracketed_and_a_curve_without_a_threshold_has_none() {
    let case = with_threshold(json!({"type": "deterministic", "sn_curves": {"betas": [0]}}));
    let limit =
        |changes| run(&with(case.clone(), changes))["sn_curves"][0]["fatigue_limit"].clone();
    assert_close(&limit(json!({"growth.threshold": 100}))["value"], exact_limit(0.0), 0.003);
    assert!(limit(json!({"growth.threshold": 0})).is_null());
    let scattered_slope = json!({"distribution": "normal", "mean": 3, "sd": 0.02});
    assert!(limit(json!({"growth.threshold": 0, "growth.m": scattered_slope})).is_null());
}

#[test]
fn the_opening_example_passes_through_its_own_stress_and_runs_into_its_limit() {
    let result =
        run(&with(example("k-joint"), json!({"pinned": null, "analysis.target_beta": 1.64})));
    let curve = &result["sn_curves"][0];
    let points = curve["curve"].as_array().unwrap();
    let own = points.iter().find(|point| point["stress_range"] == 143.0).unwrap();
    assert_eq!(own["life"], result["life_at_target"]);
    let lowest_finite = points.iter().find(|point| point["life"]["status"] == "finite").unwrap();
    assert_close(&lowest_finite["stress_range"], number(&curve["fatigue_limit"]["value"]), 0.04);
}
