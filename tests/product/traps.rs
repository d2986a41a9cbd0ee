//! Valid cases whose plain answer is unsafe. Each must say so beside its headline.

use serde_json::json;

use crate::*;

fn trap(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(path(&format!("tests/traps/{name}.json"))).unwrap())
        .unwrap()
}

fn quickly(case: Value) -> Value {
    with(case, json!({"analysis.type": "monte_carlo", "analysis.samples": 2000}))
}

fn doubts(case: &Value) -> Vec<String> {
    let result = run(case);
    let doubts =
        result["warnings"].as_array().unwrap().iter().filter(|warning| warning["doubt"] == true);
    doubts.map(|doubt| doubt["text"].as_str().unwrap().into()).collect()
}

fn doubts_that(case: &Value, words: &str) -> bool {
    doubts(case).iter().any(|doubt| doubt.contains(words))
}

/// The case with the remedy that the summary gives under this label, above its first table.
fn remedied(case: &Value, label: &str) -> Value {
    let summary = command::succeed(&["run", "-"], &case.to_string());
    let (beside_headline, _) = summary.split_once("\n  Case ").unwrap();
    let changes = beside_headline
        .lines()
        .find_map(|line| line.trim().strip_prefix(label)?.strip_prefix(": "));
    with(case.clone(), serde_json::from_str(changes.expect(&summary)).unwrap())
}

#[test]
fn a_crack_that_stalls_by_its_fixed_shape_is_freed_by_one_press() {
    for name in ["bending-stall", "bending-near-stall"] {
        let freed = remedied(&quickly(trap(name)), "Use a free shape");
        // T joints of 12 mm in bending break at 300 MPa after some 100,000 to 400,000 cycles.
        let life = number(&run(&freed)["life"]["cycles"]);
        assert!((1e5..4e5).contains(&life) && doubts(&freed).is_empty(), "{name}: {life}");
    }
}

#[test]
fn stalls_are_found_in_other_geometries_and_not_where_there_is_none() {
    let stalling = quickly(trap("bending-stall"));
    let plate = with(stalling.clone(), json!({"geometry": {"type": "plate", "thickness": 12}}));
    assert!(doubts_that(&plate, "stalls"));
    let in_tension = with(stalling, json!({"loading.degree_of_bending": 0}));
    for case in
        [in_tension, quickly(sample("plate-surface-crack")), quickly(sample("k-joint-site"))]
    {
        assert_eq!(doubts(&case), [""; 0], "{case}");
    }
}

#[test]
fn peened_strong_steel_is_doubted_and_its_tests_contradict_it() {
    let case = quickly(trap("peened-high-strength"));
    assert!(doubts_that(&case, "contradict the curve: 6 of 6 broke"));
    let limited = remedied(&case, "Credit it as S355");
    let pf = |case| number(&run(case)["reliability"][0]["pf"]);
    // The tests at this stress had all broken by then.
    assert!(pf(&case) < 0.1 && pf(&limited) > 0.9);
    assert!(!doubts_that(&limited, "broke") && !doubts_that(&limited, "yield strength"));
    assert!(run(&remedied(&case, "Calibrate to the tests"))["study"]["means"].is_array());
}

/// The sample's median life is 4.3 million cycles at 100 MPa, by its closed form.
#[test]
fn tests_contradict_a_curve_only_if_they_lie_far_from_it() {
    let tested = |lives: &[f64], run_out: bool| {
        let test = |cycles| json!({"stress_range": 100, "cycles": cycles, "run_out": run_out});
        with(
            quickly(sample("constant-factor")),
            json!({"tests": lives.iter().map(test).collect::<Value>()}),
        )
    };
    assert_eq!(doubts(&tested(&[2.5e6, 4e6, 5e6, 7e6], false)), [""; 0]);
    assert_eq!(doubts(&tested(&[1e5, 1e5, 1e5], true)), [""; 0]);
    assert!(doubts_that(&tested(&[5e5], false), "may be unsafe"));
    assert!(doubts_that(&tested(&[3e7, 3e7], true), "too cautious"));
}

#[test]
fn a_threshold_is_doubted_where_the_range_may_be_an_equivalent_one() {
    let case = with(quickly(sample("constant-factor")), json!({"growth.threshold": 100}));
    assert!(run(&case)["life"]["cycles"].is_null() && doubts_that(&case, "equivalent"));
    let dropped = remedied(&case, "Drop the threshold");
    assert!(run(&dropped)["life"]["cycles"].is_f64());
    let pair = json!([{"between": ["flaws.depth", "growth.threshold"], "coefficient": 0.3}]);
    let random = json!({"distribution": "lognormal", "mean": 100, "sd": 10});
    let correlated = with(case.clone(), json!({"growth.threshold": random, "correlations": pair}));
    assert!(doubts(&remedied(&correlated, "Drop the threshold")).is_empty());
    let far_above = with(case.clone(), json!({"loading.stress_range": 400}));
    for settled in [dropped, remedied(&case, "The range is constant"), far_above] {
        assert_eq!(doubts(&settled), [""; 0]);
    }
}

#[test]
fn a_surface_method_gets_no_credit_at_a_root() {
    let case = quickly(trap("root-surface-inspection"));
    let pf = |case: &Value| number(&run(case)["reliability"][0]["pf"]);
    let by = |method: &str| with(case.clone(), json!({"inspections.0.detection.method": method}));
    let uninspected =
        with(case.clone(), json!({"inspections": null, "analysis.at_cycles": [1e6, 2e6]}));
    let rows = run(&uninspected)["reliability"].clone();
    let [first, second] = [0, 1].map(|row| number(&rows[row]["pf"]));
    for method in ["magnetic_good", "magnetic_normal", "magnetic_poor", "visual"] {
        assert!((pf(&by(method)) - (second - first) / (1.0 - first)).abs() < 1e-9, "{method}");
        assert!(doubts_that(&by(method), "below the surface"));
    }
    assert!(pf(&by("ultrasonic")) < pf(&case) && doubts(&by("ultrasonic")).is_empty());

    let methods = json!([{"type": "dnv", "method": "visual"}]);
    let plan = json!({"type": "inspection_plan", "service_life": 5e5, "methods": methods});
    let planned = with(
        uninspected,
        json!({"study": plan, "analysis.at_cycles": [5e5], "analysis.target_beta": 2}),
    );
    assert!(doubts(&remedied(&planned, "Plan by ultrasound")).is_empty());
}

fn life(case: &Value, changes: Value) -> f64 {
    let case = with(with(case.clone(), changes), json!({"analysis": {"type": "deterministic"}}));
    run(&case)["life"]["cycles"].as_f64().unwrap_or(f64::INFINITY)
}

#[test]
fn a_steeper_weld_in_bending_never_lasts_longer() {
    let case = with(
        trap("bending-near-stall"),
        json!({"geometry.weld_footprint": 33, "failure.depth": 3}),
    );
    let lives = [75, 70, 65, 60].map(|angle| life(&case, json!({"geometry.weld_angle": angle})));
    assert!(lives.is_sorted(), "{lives:?}");
    assert!(warns(&run(&with(case, json!({"geometry.weld_angle": 70}))), "above 60°"));
}

/// Over so short a stretch Y is in proportion to Mk, and Mk³ goes with a^−0.93.
#[test]
fn mk_is_continued_for_a_thick_plate_on_request() {
    let thick = json!({
        "geometry.thickness": 100,
        "geometry.weld_footprint": 100,
        "flaws.depth": 0.05,
        "failure.depth": 0.0502,
    });
    let case = with(trap("bending-near-stall"), thick);
    let ratio = life(&case, json!({"geometry.mk_continued": true})) / life(&case, json!({}));
    assert_close(&ratio.into(), 0.1002f64.powf(0.93), 0.002);
}

#[test]
fn low_residual_k_is_flagged_where_it_bears_on_the_life() {
    let case = with(sample("k-joint-site"), json!({"analysis": {"type": "deterministic"}}));
    let flagged = |changes| warns(&run(&with(case.clone(), changes)), "deep, long crack");
    assert!(flagged(json!({"failure.toughness": 5000})));
    assert!(flagged(json!({"loading.stress_range": -86, "growth.threshold": 0})));
    assert!(!flagged(json!({"failure.toughness": 5000, "failure.depth": 2})));
    assert!(!flagged(json!({"loading.stress_ratio": 0.7})));
}

#[test]
fn peening_relaxes_and_earns_nothing_from_compression_on_request() {
    let case = with(
        trap("peened-high-strength"),
        json!({"residual_stress.yield_strength": 355, "tests": null}),
    );
    let at_yield = with(case.clone(), json!({"loading.stress_range": 330}));
    let relaxed = remedied(&quickly(at_yield.clone()), "Let it relax");
    let unpeened = life(&at_yield, json!({"residual_stress.peening.intensity": 0}));
    assert_close(&life(&relaxed, json!({})).into(), unpeened, 1e-6);

    let reversed = json!({"loading.stress_ratio": -1, "residual_stress.least_stress_ratio": 0});
    assert_close(
        &life(&case, reversed).into(),
        life(&case, json!({"loading.stress_ratio": 0})),
        1e-6,
    );
}

#[test]
fn a_small_target_is_a_probability_and_never_a_beta() {
    let at = |target: f64| {
        run(&with(sample("constant-factor"), json!({"analysis.target_beta": target})))
    };
    let by_probability = at(1e-4);
    assert_close(
        &by_probability["life_at_target"]["cycles"],
        number(&at(3.719016)["life_at_target"]["cycles"]),
        1e-5,
    );
    assert!(warns(&by_probability, "read as a probability"));
}
