//! Sweeps, solving, importance and flaw sizes.

use serde_json::json;

use crate::*;

#[test]
fn a_sweep_of_stress_gains_with_its_cube() {
    let study = json!({
        "type": "sweep",
        "axes": [
            {"input": "growth.ln_c.sd", "values": [0.2, 0.4]},
            {"input": "loading.stress_range", "values": [100, 50]},
        ],
    });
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
        let changes = json!({
            "study": {"type": "solve", "input": input, "from": from, "to": to},
            "analysis": {"at_cycles": [1e6], "target_beta": 3.32405},
        });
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
        json!({
            "study": null,
            "residual_stress.peening.intensity.mean": intensity,
            "analysis.seed": 9,
        }),
    ));
    assert_close(&check["reliability"][0]["beta"], 3.74, 0.012);
}

#[test]
fn a_search_that_misses_the_target_says_so() {
    let changes = json!({
        "study": {"type": "solve", "input": "loading.stress_range", "from": 150, "to": 250},
        "analysis": {"at_cycles": [1e6]},
    });
    assert!(
        run(&with(sample("constant-factor"), changes))["study"]["unanswered"]
            .as_str()
            .unwrap()
            .contains("below the target")
    );
}

#[test]
fn the_importance_of_ln_c_matches_the_closed_form_in_each_direction() {
    // Life goes with 1/C, and a step is 0.04 in ln C.
    let [up, down] = [(-0.04f64).exp(), 0.04f64.exp()];
    for (step, slope) in
        [("up", (up - 1.0) / 0.2), ("down", (1.0 - down) / 0.2), ("both", (up - down) / 0.4)]
    {
        let study = json!({"type": "importance", "step": step});
        let result = run(&with(
            sample("constant-factor"),
            json!({"study": study, "analysis.samples": 20000}),
        ));
        let expected = number(&result["mean_life"]["value"]) * slope;
        assert_close(&result["study"]["inputs"][1]["delta"]["value"], expected, 0.001);
    }
}

#[test]
fn ever_more_samples_settle_at_the_moments_of_a_lognormal_life() {
    let changes =
        json!({"flaws.depth": 0.15, "study": {"type": "convergence"}, "analysis.samples": 20000});
    let result = run(&with(sample("constant-factor"), changes));
    let all = result["study"]["samples"].as_array().unwrap().last().unwrap();
    let mean = number(&result["life"]["cycles"]) * 0.02f64.exp();
    assert_eq!(all["count"], 20000);
    assert_close(&all["mean"]["value"], mean, 0.005);
    assert_close(&all["sd"]["value"], mean * 0.04f64.exp_m1().sqrt(), 0.02);
}

#[test]
fn the_error_of_fixed_steps_goes_with_the_step() {
    let with_steps = |steps: Value| {
        let study = json!({"type": "convergence", "steps": steps});
        with(example("equal-flaws"), json!({"study": study}))
    };
    let steps = &run(&with_steps(json!([200, 2000])))["study"]["steps"];
    assert_close(&steps[1]["error"], 10.0 * number(&steps[0]["error"]), 0.5);
    let slow = with(with_steps(json!([1])), json!({"loading.stress_range": 10}));
    assert!(run(&slow)["study"]["unanswered"].as_str().unwrap().contains("too long"));
}

#[test]
fn the_equivalent_flaw_gives_the_rows_lives_with_another_seed() {
    let case = example("equivalent-flaw");
    let result = run(&case);
    let flaw = json!({
        "distribution": "lognormal",
        "mean": result["study"]["mean"]["value"],
        "sd": result["study"]["sd"]["value"],
    });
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

#[test]
fn a_study_sets_the_growth_law_in_the_units_that_it_is_given_in() {
    // C in m/cycle for ΔK in MPa√m.
    let ln_c = -29.48 + 0.5 * 1000f64.ln();
    let in_metres = |study: Value| {
        let changes = json!({
            "growth.units": "si_metres",
            "growth.ln_c.mean": ln_c,
            "study": study,
            "analysis": {"at_cycles": [1e6], "target_beta": 3.32405},
        });
        run(&with(sample("constant-factor"), changes))["study"].clone()
    };
    let sweep =
        in_metres(json!({"type": "sweep", "axes": [{"input": "growth.ln_c", "values": [ln_c]}]}));
    assert_within_sampling_error(&sweep["cells"][0]["reliability"], 4.436472e-4, 0.0);
    let solved =
        in_metres(json!({"type": "solve", "input": "growth.ln_c", "from": -27, "to": -25}));
    assert_close(&solved["solution"]["value"], ln_c, 0.0005);
    let in_millimetres = run(&with(
        sample("constant-factor"),
        json!({"study": {"type": "importance"}, "analysis": {}}),
    ));
    assert_close(
        &in_metres(json!({"type": "importance"}))["inputs"][1]["delta"]["value"],
        number(&in_millimetres["study"]["inputs"][1]["delta"]["value"]),
        1e-3,
    );
}

#[test]
fn a_search_does_not_take_a_lack_of_failures_for_safety() {
    // The root is at 93.7 MPa, where a thousand samples see no failure.
    let changes = json!({
        "study": {"type": "solve", "input": "loading.stress_range", "from": 80, "to": 96},
        "analysis": {"type": "monte_carlo", "samples": 1000, "at_cycles": [1e6]},
    });
    let study = &run(&with(sample("constant-factor"), changes))["study"];
    assert!(study["unanswered"].as_str().unwrap().contains("do not resolve"));
}

#[test]
fn a_solved_value_carries_its_own_warnings() {
    let case = with(
        sample("k-joint-site-peened"),
        json!({
            "loading.stress_range": 100,
            "analysis": {"samples": 1000, "at_cycles": [2e4], "target_beta": 2},
        }),
    );
    assert!(!warns(&run(&case), "relax"));
    let study = json!({"type": "solve", "input": "loading.stress_range", "from": 100, "to": 500});
    let result = run(&with(case, json!({"study": study})));
    assert!(warns(&result, "at the solved value, a peak"), "{}", result["warnings"]);
}

#[test]
fn the_importance_of_an_exponential_depth_draws_no_negative_flaw() {
    let changes = json!({
        "flaws.depth": {"distribution": "exponential", "mean": 0.11},
        "study": {"type": "importance"},
        "analysis": {},
    });
    let result = run(&with(sample("constant-factor"), changes));
    // Life goes with a^−½. Flaws held at the least depth would make η thirty times the mean life.
    let eta = number(&result["study"]["inputs"][0]["eta"]["value"]);
    assert!(eta > 0.0 && eta < 10.0 * number(&result["mean_life"]["value"]), "{eta}");
}

#[test]
fn no_flaw_is_given_for_a_life_beyond_that_of_the_smallest_that_grows() {
    // At the threshold the flaw is 0.1007 mm deep and lives 4.6 million cycles.
    let specimens = json!([{"name": "short", "cycles": 3e6}, {"name": "long", "cycles": 1e7}]);
    let changes = json!({
        "growth.ln_c": -29.48,
        "growth.threshold": 63,
        "study": {"type": "flaw_size", "specimens": specimens},
        "analysis": {"samples": 100},
    });
    let study = &run(&with(sample("constant-factor"), changes))["study"];
    assert_eq!(
        [0, 1].map(|index| number(&study["specimens"][index]["below_limit"]["value"])),
        [0.0, 1.0]
    );
}

#[test]
fn a_sweep_says_when_sites_keep_their_own_value() {
    let sites = json!([{"name": "A", "set": [{"input": "loading.stress_range", "value": 100}]}]);
    let swept = |input: &str| {
        let study = json!({"type": "sweep", "axes": [{"input": input, "values": [1.1]}]});
        run(&with(
            sample("constant-factor"),
            json!({"system": {"sites": sites}, "study": study, "analysis": {"samples": 200}}),
        ))
    };
    assert_eq!(
        ["loading.stress_range", "stress_factor"].map(|input| warns(&swept(input), "keep it")),
        [true, false]
    );
}
