//! Sweeps, solving, calibration and flaw sizes.

use serde_json::json;

use crate::*;

#[test]
fn a_sweep_of_stress_gains_with_its_cube() {
    let study = json!({"type": "sweep", "axes": [{"input": "growth.ln_c.sd", "values": [0.2, 0.4]}, {"input": "loading.stress_range", "values": [100, 50]}]});
    let cells = run(&with(
        sample("constant-factor"),
        json!({"study": study, "analysis": {"at_cycles": [1e6]}}),
    ))["study"]["cells"]
        .clone();
    assert_eq!(cells[1]["values"], json!([0.2, 50.0]));
    assert_close(&cells[1]["lives"][0]["gain"]["value"], 7.0, 0.01);
    assert_within_sampling_error(&cells[0]["reliability"], 4.436472e-4, 0.0);
    assert!(number(&cells[2]["lives"][0]["gain"]["interval"][1]) < 0.0);
}

#[test]
fn solving_finds_the_stress_that_gives_a_known_beta() {
    // At 100 MPa and a million cycles, pf is exactly 4.436472e-4.
    for (input, from, to, exact) in
        [("loading.stress_range", 40.0, 250.0, 100.0), ("stress_factor", 0.3, 3.0, 1.0)]
    {
        let changes = json!({"study": {"type": "solve", "input": input, "from": from, "to": to}, "analysis": {"at_cycles": [1e6], "target_beta": 3.32405}});
        let solution = &run(&with(sample("constant-factor"), changes))["study"]["solution"];
        assert_close(&solution["value"], exact, 0.004);
        assert_close(
            &(number(&solution["interval"][1]) - number(&solution["interval"][0])).into(),
            0.005 * exact,
            0.7,
        );
    }
}

#[test]
fn the_solved_peening_intensity_reaches_the_target() {
    let case = example("solve-intensity");
    let intensity = run(&case)["study"]["solution"]["value"].clone();
    let check = run(&with(
        case,
        json!({"study": null, "residual_stress.peening.intensity.mean": intensity, "analysis.seed": 9}),
    ));
    assert_close(&check["reliability"][0]["beta"], 3.74, 0.012);
}

#[test]
fn a_search_that_misses_the_target_says_so() {
    let changes = json!({"study": {"type": "solve", "input": "loading.stress_range", "from": 150, "to": 250}, "analysis": {"at_cycles": [1e6]}});
    assert!(
        run(&with(sample("constant-factor"), changes))["study"]["unanswered"]
            .as_str()
            .unwrap()
            .contains("below the target")
    );
}

/// Lives from the closed form, with ln C about −29 and stopped at 2 million cycles.
fn simulated_tests(seed: u64) -> Value {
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
            / ((-29.0 + 0.2 * normal()).exp()
                * (1.12 * stress * std::f64::consts::PI.sqrt()).powi(3));
        json!({"stress_range": stress, "cycles": life.min(2e6), "run_out": life > 2e6})
    };
    (0..45).map(test).collect()
}

#[test]
fn calibration_recovers_a_known_mean_from_censored_lives() {
    let fit = |seed: u64, input: &str, changes: Value| {
        let tests = simulated_tests(seed);
        assert!(
            tests.as_array().unwrap().iter().filter(|test| test["run_out"] == true).count() > 10
        );
        let case = with(
            sample("constant-factor"),
            json!({"tests": tests, "study": {"type": "calibration", "inputs": [input]}, "analysis": {"samples": 100}}),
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
        json!({"growth.ln_c.mean": -29, "growth.threshold": 1, "flaws.depth": {"distribution": "lognormal", "mean": 0.5, "cov": 0.6667}}),
    );
    assert!(
        (number(&depth["interval"][0])..number(&depth["interval"][1])).contains(&0.15)
            && number(&depth["interval"][1]) < 0.25,
        "{depth}"
    );
}

#[test]
fn the_importance_of_ln_c_matches_the_closed_form() {
    let result = run(&with(
        sample("constant-factor"),
        json!({"study": {"type": "importance"}, "analysis.samples": 20000}),
    ));
    assert_close(
        &result["study"]["inputs"][1]["delta"]["value"],
        number(&result["mean_life"]["value"]) * ((-0.04f64).exp() - 1.0) / 0.2,
        0.001,
    );
}

#[test]
fn the_equivalent_flaw_gives_the_rows_lives_with_another_seed() {
    let case = example("equivalent-flaw");
    let result = run(&case);
    let flaw = json!({"distribution": "lognormal", "mean": result["study"]["mean"]["value"], "sd": result["study"]["sd"]["value"]});
    let single = run(&with(
        case,
        json!({"study": null, "flaws.row": null, "flaws.depth": flaw, "analysis.seed": 5}),
    ));
    for index in [0, 2, 4] {
        assert_close(
            &single["quantiles"][index]["life"]["cycles"],
            number(&result["quantiles"][index]["life"]["cycles"]),
            0.04,
        );
    }
}

#[test]
fn the_tube_specimens_fall_below_the_validity_limit_as_in_the_thesis() {
    let study = &run(&with(example("flaw-size"), json!({"analysis.samples": 128})))["study"];
    // Table B1: none of I-1 arm, I-7 pole or V-1 pole, and all of I-3, I-5 and III-8 arm.
    // The places of the flaws are assumed, so only these clear cases are compared, and loosely.
    for (index, below) in [(0, false), (8, false), (15, false), (2, true), (4, true), (14, true)] {
        let share = number(&study["specimens"][index]["below_limit"]["value"]);
        assert!(if below { share > 0.8 } else { share < 0.2 }, "{}", study["specimens"][index]);
    }
    assert_eq!(study["fits"].as_array().unwrap().len(), 6);
    assert_close(&study["kitagawa"], 0.22916, 1e-4);
}
