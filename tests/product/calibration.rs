//! Fitting means to test lives.

use serde_json::json;

use crate::*;

/// Lives from the closed form, with ln C about −29 and stopped at 2 million cycles.
fn simulated_tests(seed: u64, sd_of_ln_c: f64) -> Value {
    let mut state = seed;
    let mut normal = || {
        let mut uniform = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            ((state >> 11) as f64 + 0.5) / (1u64 << 53) as f64
        };
        (-2.0 * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos()
    };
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
