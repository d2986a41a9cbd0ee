//! Fitting means to test lives.

use serde_json::json;

use crate::*;

/// Lives from the closed form, with ln C about −29 and stopped at 2 million cycles.
fn simulated_tests(seed: u64, sd_of_ln_c: f64) -> Value {
    let mut normal = normal_numbers(seed);
    let spread = (1.0 + (0.1f64 / 0.15).powi(2)).ln().sqrt();
    let test = |index: usize| {
        let (stress, depth) = (
            [90.0, 110.0, 140.0][index % 3],
            0.15 * (spread * normal() - spread * spread / 2.0).exp(),
        );
        let life = 2.0 * (depth.powf(-0.5) - 10f64.powf(-0.5))
            / ((-29.0 + sd_of_ln_c * normal()).exp()
                * (1.12 * stress * std::f64::consts::PI.sqrt()).powi(3));
        json!({"stress_range": stress, "cycles": life.min(2e6), "run_out": life > 2e6})
    };
    (0..45).map(test).collect()
}

#[test]
fn calibration_recovers_a_known_mean_from_censored_lives() {
    let fit = |seed: u64, input: &str, changes: Value| {
        let tests = simulated_tests(seed, 0.2);
        assert!(
            tests.as_array().unwrap().iter().filter(|test| test["run_out"] == true).count() > 10
        );
        let case = with(
            sample("constant-factor"),
            json!({
                "tests": tests,
                "study": {"type": "calibration", "inputs": [input]},
                "analysis": {"samples": 100},
            }),
        );
        run(&with(case, changes))["study"]["means"][0]["mean"].clone()
    };
    let fits: Vec<Value> = (0..100).map(|seed| fit(seed, "growth.ln_c", json!({}))).collect();
    let covered = fits
        .iter()
        .filter(|fit| (number(&fit["interval"][0])..number(&fit["interval"][1])).contains(&-29.0))
        .count();
    assert!(covered >= 90, "{covered} of 100 intervals hold the true mean");
    assert!(
        (fits.iter().map(|fit| number(&fit["value"])).sum::<f64>() / 100.0 + 29.0).abs() < 0.025
    );
    assert_close(&(number(&fits[0]["interval"][1]) - number(&fits[0]["value"])).into(), 0.13, 0.25);
    let depth = fit(
        1,
        "flaws.depth",
        json!({
            "growth.ln_c.mean": -29,
            "growth.threshold": 1,
            "flaws.depth": {"distribution": "lognormal", "mean": 0.5, "cov": 0.6667},
        }),
    );
    assert!(
        (number(&depth["interval"][0])..number(&depth["interval"][1])).contains(&0.15)
            && number(&depth["interval"][1]) < 0.25,
        "{depth}"
    );
}

fn calibrating(inputs: Value, tests: Value) -> Value {
    let study = json!({"type": "calibration", "inputs": inputs});
    with(
        sample("constant-factor"),
        json!({"tests": tests, "study": study, "analysis": {"samples": 100}}),
    )
}

/// How many of 30 simulated series give an interval of the `index`th mean that holds `truth`.
fn covered(inputs: Value, sd_of_ln_c: f64, index: usize, truth: f64) -> usize {
    let holds = |&seed: &u64| {
        let case = calibrating(inputs.clone(), simulated_tests(seed, sd_of_ln_c));
        let study = &run(&with(case, json!({"growth.ln_c.sd": sd_of_ln_c})))["study"];
        let interval = &study["means"][index]["mean"]["interval"];
        (number(&interval[0])..number(&interval[1])).contains(&truth)
    };
    (0..30).filter(holds).count()
}

#[test]
fn ln_c_and_m_are_fitted_together_along_their_ridge() {
    assert!(covered(json!(["growth.ln_c", "growth.m"]), 0.2, 1, 3.0) >= 26);
}

#[test]
fn a_small_scatter_of_c_does_not_make_the_likelihood_noisy() {
    assert!(covered(json!(["growth.ln_c"]), 0.02, 0, -29.0) >= 26);
}

#[test]
fn a_fit_in_other_units_is_the_same_fit() {
    let (case, shift) =
        (calibrating(json!(["growth.ln_c"]), simulated_tests(1, 0.2)), 0.5 * 1000f64.ln());
    let fitted = |case: &Value| run(case)["study"]["means"][0]["mean"]["value"].clone();
    let in_metres =
        with(case.clone(), json!({"growth.units": "si_metres", "growth.ln_c.mean": shift - 29.48}));
    assert_close(&fitted(&in_metres), number(&fitted(&case)) + shift, 1e-4);
}

#[test]
fn tests_that_the_model_cannot_explain_get_a_warning_or_a_refusal() {
    let of = |tests: Value| calibrating(json!(["growth.ln_c"]), tests);
    let lives = |run_out: bool| -> Value {
        [3e5, 8e5, 3e6, 9e6, 5e7]
            .map(|cycles| json!({"stress_range": 100, "cycles": cycles, "run_out": run_out}))
            .into()
    };
    assert!(warns(&run(&of(lives(false))), "scatter more"));
    let sound = of(simulated_tests(1, 0.2));
    // The tests were simulated with another ln C than the case has before its calibration.
    let result = run(&sound);
    assert!(result["warnings"].as_array().unwrap().len() == 1 && warns(&result, "contradict"));
    assert!(warns(
        &run(&with(sound, json!({"loading.model_factors": {"scf": 1.2}}))),
        "their own loading"
    ));
    let refusal = Case::from_json(of(lives(true)).to_string()).err().unwrap();
    assert!(refusal.to_string().contains("at least one test that failed"));
}

/// The second site is in compression, and fails at a shallower depth.
#[test]
fn calibration_across_sites_takes_each_test_at_its_own() {
    let shortening = (0.15f64.powf(-0.5) - 1.0) / (0.15f64.powf(-0.5) - 10f64.powf(-0.5));
    let mut normal = normal_numbers(3);
    let test = |index: usize| {
        let (site, stress, share) =
            [("deep", 120.0f64, 1.0), ("shallow", -90.0, shortening)][index % 2];
        let rate = (-29.0 + 0.2 * normal()).exp()
            * (1.12 * stress.abs() * std::f64::consts::PI.sqrt()).powi(3);
        let life = share * 2.0 * (0.15f64.powf(-0.5) - 10f64.powf(-0.5)) / rate;
        json!({"stress_range": stress, "cycles": life, "site": site})
    };
    let shallow = json!({"name": "shallow", "set": [{"input": "failure.depth", "value": 1}]});
    let changes = json!({"flaws.depth": 0.15, "system": {"sites": [{"name": "deep"}, shallow]}});
    let case = with(calibrating(json!(["growth.ln_c"]), (0..100).map(test).collect()), changes);
    // Its standard error is 0.02. Taking all tests at the first site would add 0.18.
    let fitted = number(&run(&case)["study"]["means"][0]["mean"]["value"]);
    assert!((fitted + 29.0).abs() < 0.06, "{fitted}");
    for (site, cause) in [(json!("nowhere"), "no site"), (Value::Null, "name the site")] {
        let refusal =
            Case::from_json(with(case.clone(), json!({"tests.0.site": site})).to_string());
        let refusal = refusal.err().unwrap().to_string();
        assert!(refusal.contains("tests.0.site") && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_test_in_compression_is_fitted_with_the_closure_of_that_cycle() {
    let fitted = |own_range: f64, test_range: f64| {
        let tests =
            [2.5e6, 4e6, 6e6].map(|cycles| json!({"stress_range": test_range, "cycles": cycles}));
        let changes = json!({
            "tests": tests,
            "loading.stress_range": own_range,
            "failure.depth": 7.6,
            // Under the whole welding stress, the crack would stay open in compression too.
            "residual_stress.welding": 0.5,
            "analysis": {"samples": 100},
            "display": null,
        });
        number(&run(&with(example("calibration"), changes))["study"]["means"][0]["mean"]["value"])
    };
    let by_the_loading = fitted(-86.0, 86.0);
    assert!((fitted(143.0, -86.0) - by_the_loading).abs() < 0.002);
    assert!((fitted(-86.0, -86.0) - by_the_loading).abs() < 0.002);
    assert!(fitted(143.0, 86.0) < by_the_loading - 0.5);
}
