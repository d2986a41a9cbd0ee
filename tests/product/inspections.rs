//! Updating by inspection, and planning.

use serde_json::json;

use crate::*;

fn inspected(inspections: Value, at_cycles: Value) -> Value {
    with(
        sample("constant-factor"),
        json!({
            "inspections": inspections,
            "analysis": {"type": "monte_carlo", "samples": 200000, "at_cycles": at_cycles},
        }),
    )
}

#[test]
fn an_inspection_that_can_detect_nothing_only_conditions_on_survival() {
    let blind = json!([
        {
            "cycles": 3e6,
            "detection": {"type": "exponential", "scale": 1e12},
            "outcome": {"type": "nothing_found"},
        },
    ]);
    let pf = |inspections: Value, index: usize| {
        number(&run(&inspected(inspections, json!([3e6, 4e6])))["reliability"][index]["pf"])
    };
    let (then, later) = (pf(json!([]), 0), pf(json!([]), 1));
    assert_eq!(pf(blind.clone(), 0), then);
    assert_close(&pf(blind, 1).into(), (later - then) / (1.0 - then), 1e-4);
}

/// Sums over a grid of the depth and ln C, with the closed form of growth. `outcome` is given the
/// depth at 2.5 million cycles and the rate constant, and returns a likelihood and a probability of
/// failure.
fn by_quadrature(outcome: impl Fn(f64, f64) -> (f64, f64)) -> f64 {
    let nodes = || (0..1200).map(|node| (f64::from(node) + 0.5) / 100.0 - 6.0);
    let (mut failing, mut all) = (0.0, 0.0);
    for (first, second) in nodes().flat_map(|first| nodes().map(move |second| (first, second))) {
        let pace =
            (-29.48 + 0.2 * second).exp() * (112.0 * std::f64::consts::PI.sqrt()).powi(3) / 2.0;
        let state = (LN_MEDIAN + SPREAD * first).exp().powf(-0.5) - pace * 2.5e6;
        if state > 10f64.powf(-0.5) {
            let (likelihood, pf) = outcome(state.powi(-2), pace);
            let weight = likelihood * (-(first * first + second * second) / 2.0).exp();
            (failing, all) = (failing + weight * pf, all + weight);
        }
    }
    failing / all
}

const SPREAD: f64 = 0.606403;
const LN_MEDIAN: f64 = -2.080982;

#[test]
fn each_outcome_and_detection_curve_matches_bayes_rule_by_quadrature() {
    let normal_below = |z: f64| 0.5 * libm::erfc(-z / 2f64.sqrt());
    let critical = |pace: f64| (10f64.powf(-0.5) + pace * 1.2e6).powi(-2);
    let fails = |depth: f64, pace: f64| f64::from(depth > critical(pace));
    let ultrasonic = |depth: f64| 1.0 - 1.0 / (1.0 + (depth / 0.41).powf(0.642));
    let lognormal = |depth: f64| normal_below((depth / 1.5).ln() / 0.8);
    let (dnv, by_median) = (
        json!({"type": "dnv", "method": "ultrasonic"}),
        json!({"type": "lognormal", "median": 1.5, "log_sd": 0.8}),
    );
    let measured = |depth: f64| (-((depth - 0.9) / 0.3).powi(2) / 2.0).exp();
    let repaired = |depth: f64, pace: f64| {
        (lognormal(depth), normal_below((LN_MEDIAN - critical(pace).ln()) / SPREAD))
    };
    for (detection, outcome, expected) in [
        (
            &dnv,
            json!({"type": "nothing_found"}),
            by_quadrature(|depth, pace| (1.0 - ultrasonic(depth), fails(depth, pace))),
        ),
        (
            &by_median,
            json!({"type": "found", "depth": 0.9, "error": 0.3}),
            by_quadrature(|depth, pace| (lognormal(depth) * measured(depth), fails(depth, pace))),
        ),
        (&by_median, json!({"type": "repaired"}), by_quadrature(repaired)),
    ] {
        let case = inspected(
            json!([{"cycles": 2.5e6, "detection": detection, "outcome": outcome}]),
            json!([3.7e6]),
        );
        for method in ["monte_carlo", "auto", "subset_simulation"] {
            assert_within_sampling_error(
                &run(&with(case.clone(), json!({"analysis.type": method})))["reliability"][0],
                expected,
                0.002 * expected,
            );
        }
    }
}

#[test]
fn an_unlikely_finding_warns_that_few_samples_carry_the_weight() {
    let finding = json!([
        {
            "cycles": 1e6,
            "detection": {"type": "exponential", "scale": 1},
            "outcome": {"type": "found", "depth": 6, "error": 0.2},
        },
    ]);
    assert!(warns(&run(&inspected(finding, json!([1.1e6]))), "carry the weight"));
}

#[test]
fn a_planned_schedule_keeps_its_target_with_another_seed() {
    let plain = with(
        sample("inspections"),
        json!({
            "inspections": null,
            "analysis": {"samples": 40000, "target_beta": 3.1},
            "study": {
                "type": "inspection_plan",
                "service_life": 2.5e7,
                "methods": [{"type": "exponential", "scale": 3}],
            },
        }),
    );
    for (case, target) in [(plain, 9.676e-4), (example("bridge"), 0.010724)] {
        let schedule = &run(&case)["study"]["schedules"][0];
        let mut times = schedule["cycles"].as_array().unwrap().clone();
        assert!(schedule["verdict"] == "kept" && times.len() >= 2, "{schedule}");
        let inspections: Value = times
            .iter()
            .map(|cycles| {
                json!({
                    "cycles": cycles,
                    "detection": schedule["detection"],
                    "outcome": {"type": "nothing_found"},
                })
            })
            .collect();
        times.push(case["study"]["service_life"].clone());
        let check = run(&with(
            case,
            json!({
                "study": null,
                "inspections": inspections,
                "analysis.seed": 77,
                "analysis.at_cycles": times,
            }),
        ));
        for (index, row) in check["reliability"].as_array().unwrap().iter().enumerate() {
            assert!(
                number(&row["pf"]) < target + 3.0 * standard_error(row),
                "{row} breaks the target"
            );
            // And none is much earlier than it need be.
            assert!(
                index + 1 == times.len() || number(&row["pf"]) > 0.25 * target,
                "{row} is early"
            );
        }
    }
}

fn measured_at(cycles: f64, depth: f64, error: f64) -> Value {
    json!([
        {
            "cycles": cycles,
            "detection": {"type": "exponential", "scale": 0.5},
            "outcome": {"type": "found", "depth": depth, "error": error},
        },
    ])
}

/// By quadrature of the closed form, β is 3.86 at 1.3 million cycles after this finding.
fn after_a_precise_measurement(analysis: Value) -> Value {
    let case = inspected(measured_at(2e5, 0.3, 0.03), json!([]));
    run(&with(case, json!({"analysis": analysis, "analysis.at_cycles": [1.3e6]})))
}

#[test]
fn failures_of_tiny_weight_give_no_false_bound() {
    for seed in 0..10 {
        let result = after_a_precise_measurement(json!({"type": "monte_carlo", "seed": seed}));
        assert!(number(&result["reliability"][0]["interval"]["beta"][0]) < 3.86, "{seed}");
    }
}

#[test]
fn auto_reaches_the_target_after_a_measured_crack() {
    let result = after_a_precise_measurement(json!({"target_beta": 3.86}));
    assert!(result["reliability"][0]["resolved"] == true);
    assert_close(&result["reliability"][0]["beta"], 3.86, 0.02);
    assert_close(&result["life_at_target"]["cycles"], 1.3e6, 0.02);
}

#[test]
fn a_target_that_is_missed_before_an_inspection_is_said_first() {
    // Without inspections the target is missed at 822,000 cycles.
    let at = |cycles: f64| {
        let clean = json!([
            {
                "cycles": cycles,
                "detection": {"type": "exponential", "scale": 0.5},
                "outcome": {"type": "nothing_found"},
            },
        ]);
        with(inspected(clean, json!([])), json!({"analysis": {"at_cycles": [2.2e6]}}))
    };
    assert_eq!(
        [7e5, 2e6].map(|cycles| warns(&run(&at(cycles)), "below the target")),
        [false, true]
    );
    let summary = command::succeed(&["run", "-"], &at(2e6).to_string());
    let answer = summary.split("\n\n").next().unwrap();
    assert!(
        answer.contains("Given survival to the inspection at 2 million")
            && answer.contains("Below the target before"),
        "{answer}"
    );
}

#[test]
fn a_plan_of_blind_inspections_has_the_reliability_of_none() {
    let study = json!({
        "type": "inspection_plan",
        "service_life": 1e6,
        "methods": [{"type": "exponential", "scale": 1e12}],
    });
    let result = run(&with(sample("constant-factor"), json!({"study": study, "analysis": {}})));
    assert_close(&result["study"]["schedules"][0]["whole_life"]["pf"], 4.436472e-4, 0.1);
    assert!(warns(&result, "do not even halve"));
}

#[test]
fn the_annual_probability_is_for_a_whole_year_just_after_an_inspection() {
    let annual = |inspections: Value| {
        let case =
            with(inspected(inspections, json!([3e6])), json!({"loading.cycles_per_year": 2e5}));
        run(&case)["reliability"][0]["annual"]["pf"].clone()
    };
    let blind = json!([
        {
            "cycles": 2.92e6,
            "detection": {"type": "exponential", "scale": 1e12},
            "outcome": {"type": "nothing_found"},
        },
    ]);
    assert_close(&annual(blind), number(&annual(json!([]))), 0.15);
}

#[test]
fn the_annual_probability_follows_the_steep_curve_after_a_clean_inspection() {
    let clean = json!([
        {
            "cycles": 1.5e6,
            "detection": {"type": "lognormal", "median": 1, "log_sd": 0.3},
            "outcome": {"type": "nothing_found"},
        },
    ]);
    let changes = json!({"loading.cycles_per_year": 2e4, "analysis.type": "auto"});
    let result = run(&with(inspected(clean, json!([2.1e6])), changes));
    // By quadrature of the closed form.
    assert_close(&result["reliability"][0]["annual"]["pf"], 1.45e-4, 0.05);
}

#[test]
fn a_retrofit_does_not_reach_back_into_the_year_before_it() {
    let annual = |peening: Value| {
        let changes = json!({
            "loading.cycles_per_year": 5000,
            "residual_stress.peening": peening,
            "analysis": {"type": "monte_carlo", "samples": 30000, "at_cycles": [4e5]},
        });
        run(&with(sample("k-joint-site-peened"), changes))["reliability"][0]["annual"]["pf"].clone()
    };
    let retrofit = json!({"imprint_diameter": 5, "intensity": 0.75, "at_cycles": 4e5});
    assert_close(&annual(retrofit), number(&annual(Value::Null)), 0.15);
}

#[test]
fn a_repair_says_what_it_leaves_out() {
    let repair = json!([
        {
            "cycles": 3e6,
            "detection": {"type": "exponential", "scale": 1},
            "outcome": {"type": "repaired"},
        },
    ]);
    let case = with(inspected(repair, json!([5e6])), json!({"analysis.samples": 1000}));
    let correlated =
        json!({"correlations": [{"between": ["flaws.depth", "growth.ln_c"], "coefficient": 0.7}]});
    assert!(warns(&run(&with(case.clone(), correlated)), "only until the first repair"));
    assert!(warns(
        &run(&with(case, json!({"flaws.depth": 0.15, "growth.ln_c": -29.48}))),
        "ignores inspections"
    ));
}
