//! The rare-event methods and correlation, on cracks.

use serde_json::json;

use crate::*;

fn constant_factor(method: &str, cycles: f64) -> Value {
    run(&with(
        sample("constant-factor"),
        json!({"analysis": {"type": method, "samples": 20000, "at_cycles": [cycles]}}),
    ))
}

#[test]
fn importance_sampling_finds_one_in_a_million_from_20_000_lives() {
    let result = constant_factor("importance_sampling", 5e5);
    assert_within_sampling_error(&result["reliability"][0], 1.366155e-6, 0.0);
    assert!(number(&result["reliability"][0]["cov"]) < 0.05);
    // One budget for the requested count, and one for the whole curve.
    assert!(number(&result["lives"]) <= 2.0 * 20_000.0);
}

#[test]
fn subset_simulation_and_auto_find_it_too() {
    for method in ["subset_simulation", "auto"] {
        assert_within_sampling_error(
            &constant_factor(method, 5e5)["reliability"][0],
            1.366155e-6,
            0.0,
        );
    }
}

#[test]
fn form_agrees_with_openturns() {
    let result = constant_factor("form", 1e6);
    assert_close(&result["reliability"][0]["beta"], 3.334112, 2e-6);
    assert_eq!(result["design_point"]["inputs"][0]["input"], "flaws.depth");
    assert_close(&result["design_point"]["inputs"][0]["importance"], 0.815, 0.001);
    assert!(number(&constant_factor("form", 1e7)["reliability"][0]["beta"]) < -2.0);
}

#[test]
fn form_gives_no_number_where_no_crack_grows() {
    let result = run(&with(
        sample("constant-factor"),
        json!({"flaws.depth": 0.1, "growth.threshold": 500, "analysis.type": "form"}),
    ));
    assert!(
        result["reliability"][0]["pf"].is_null()
            && result["design_point"].is_null()
            && warns(&result, "FORM found no boundary")
    );
}

#[test]
fn auto_gives_one_rising_curve_to_five_and_a_half() {
    let cases = [
        (sample("k-joint-site-peened"), "importance_sampling", 1.0),
        (example("categories"), "importance_sampling", -2.0),
        (sample("cover-plate"), "importance_sampling", -2.0),
    ];
    for (case, tail, lowest) in cases {
        let result = run(&with(
            case,
            json!({"analysis": {"sn_curves": {"betas": [5.5], "stress_ranges": [130, 160]}}}),
        ));
        let curve = result["curve"].as_array().unwrap();
        assert!(curve.is_sorted_by(|low, high| number(&low["cycles"]) < number(&high["cycles"])
            && number(&low["pf"]) <= number(&high["pf"])));
        let (first, last) = (&curve[0], &curve[curve.len() - 1]);
        assert!(
            number(&first["beta"]) >= 5.5 && number(&last["beta"]) < lowest + 0.2,
            "{first} to {last}"
        );
        assert_eq!(
            (first["method"].as_str(), last["method"].as_str()),
            (Some(tail), Some("monte_carlo"))
        );
        assert_eq!(result["sn_curves"][0]["points"][0]["life"]["status"], "finite");
    }
}

#[test]
fn the_methods_agree_in_the_tail_of_a_peened_joint_whose_mean_crack_never_grows() {
    let at = |method: &str, samples: u32| {
        let changes = json!({
            "residual_stress.peening.intensity.mean": 0.7,
            "analysis": {"type": method, "samples": samples, "at_cycles": [1e6]},
        });
        run(&with(sample("k-joint-site-peened"), changes))["reliability"][0].clone()
    };
    let plain = at("monte_carlo", 2_000_000);
    for method in ["importance_sampling", "subset_simulation", "auto"] {
        assert_within_sampling_error(
            &at(method, 40_000),
            number(&plain["pf"]),
            standard_error(&plain),
        );
    }
    assert!((number(&at("form", 100)["beta"]) - number(&plain["beta"])).abs() < 0.25);
}

#[test]
fn correlation_matches_the_closed_form() {
    // ln N = constant − ln C − 3 ln Δσ is normal.
    let stress = json!({"distribution": "lognormal", "mean": 100, "cov": 0.1});
    let (of_c, of_stress) = (0.2, 3.0 * 1.01f64.ln().sqrt());
    let beta = |coefficient: f64| {
        let correlations = json!([
            {"between": ["growth.ln_c", "loading.stress_range"], "coefficient": coefficient},
        ]);
        let case = with(
            sample("constant-factor"),
            json!({
                "flaws.depth": 0.15,
                "loading.stress_range": stress,
                "correlations": correlations,
                "analysis.type": "form",
            }),
        );
        number(&run(&case)["reliability"][0]["beta"])
    };
    for coefficient in [-0.8, 0.6] {
        let spread = |coefficient: f64| {
            f64::sqrt(of_c * of_c + of_stress * of_stress + 2.0 * coefficient * of_c * of_stress)
        };
        assert_close(
            &beta(coefficient).into(),
            beta(0.0) * spread(0.0) / spread(coefficient),
            1e-5,
        );
    }
}

#[test]
fn subset_simulation_says_when_it_rests_on_few_failures() {
    let at = |beta: f64| {
        let changes = json!({"analysis": {"type": "subset_simulation", "samples": 10000, "target_beta": beta}});
        warns(&run(&with(sample("cover-plate"), changes)), "few effective failures")
    };
    assert_eq!([2.0, 3.4].map(at), [false, true]);
}
