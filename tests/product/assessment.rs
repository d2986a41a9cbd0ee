//! The failure assessment diagram, toughness from tests, and a renewed extreme stress.

use std::f64::consts::PI;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use crate::*;

const ROOT_METRE: f64 = 31.622776601683793;
const PERIOD: f64 = 20_000.0;

fn gumbel(mean: f64, sd: f64) -> Value {
    json!({"distribution": "gumbel", "mean": mean, "sd": sd})
}

/// A through crack in a wide plate, for which Kp = σ √(πa) and Lr = σ/σY.
fn wide_plate(extreme_stress: Value) -> Value {
    json!({
        "format": 1,
        "geometry": {"type": "through_crack"},
        "flaws": {"depth": {"distribution": "uniform", "min": 4.999, "max": 5.001}},
        "loading": {"type": "constant", "stress_range": 50},
        "growth": {"type": "paris", "c": 3e-13, "m": 3},
        "failure": {
            "toughness": 3000,
            "assessment": {
                "line": "api579",
                "yield_strength": 355,
                "tensile_strength": 490,
                "extreme_stress": extreme_stress,
                "secondary_stress": 0,
            },
        },
        "analysis": {"type": "monte_carlo", "samples": 100_000, "at_cycles": [0]},
    })
}

/// By the line of API 579, written out.
fn wide_plate_breaks(half_length: f64, stress: f64) -> bool {
    let lr = stress / 355.0;
    let line = (1.0 - 0.14 * lr * lr) * (0.3 + 0.7 * (-0.65 * lr.powi(6)).exp());
    lr >= 422.5 / 355.0 || stress * (PI * half_length).sqrt() / 3000.0 >= line
}

/// The share of `joints` that have broken after each count of `periods`. Each period draws its own
/// largest stress, from a Gumbel law, and the time at which that comes.
fn drawing_every_period(
    [mean, sd]: [f64; 2],
    periods: [u32; 3],
    joints: u32,
    breaks: impl Fn(f64, f64) -> bool,
) -> [f64; 3] {
    let mut dice = ChaCha8Rng::seed_from_u64(4);
    let scale = sd * 6f64.sqrt() / PI;
    let mut broken = [0; 3];
    for _ in 0..joints {
        let fatal = (0..periods[2]).find(|&period| {
            let [share, moment]: [f64; 2] = dice.random();
            let stress = mean - scale * (0.5772156649 + (-share.ln()).ln());
            breaks((f64::from(period) + moment) * PERIOD, stress)
        });
        for (count, until) in broken.iter_mut().zip(periods) {
            *count += u32::from(fatal.is_some_and(|period| period < until));
        }
    }
    broken.map(|count| f64::from(count) / f64::from(joints))
}

fn assert_agrees_with_draws(
    case: Value,
    extreme: [f64; 2],
    periods: [u32; 3],
    breaks: impl Fn(f64, f64) -> bool,
) {
    const JOINTS: u32 = 200_000;
    let expected = drawing_every_period(extreme, periods, JOINTS, breaks);
    assert!(expected[0] > 0.001 && expected[2] < 0.95, "{expected:?}");
    for method in ["monte_carlo", "auto"] {
        let changes = json!({
            "failure.assessment.extreme_stress": gumbel(extreme[0], extreme[1]),
            "failure.assessment.renewed_every": PERIOD,
            "analysis": {"type": method, "samples": 30_000, "at_cycles": periods.map(|count| f64::from(count) * PERIOD)},
        });
        let result = run(&with(case.clone(), changes));
        for (index, pf) in expected.into_iter().enumerate() {
            let error = (pf * (1.0 - pf) / f64::from(JOINTS)).sqrt();
            assert_within_sampling_error(&result["reliability"][index], pf, error);
        }
    }
}

#[test]
fn a_renewed_extreme_agrees_with_drawing_every_period() {
    let pace = 3e-13 * (50.0 * PI.sqrt()).powi(3) / 2.0;
    let half_length = |cycles: f64| (5f64.powf(-0.5) - pace * cycles).powi(-2);
    assert_agrees_with_draws(
        wide_plate(json!(0)),
        [220.0, 25.0],
        [10, 80, 130],
        |cycles, stress| wide_plate_breaks(half_length(cycles), stress),
    );
}

#[test]
fn a_crack_that_never_grows_stays_exposed_to_a_renewed_extreme() {
    let resting = json!({"growth.threshold": 900});
    assert_agrees_with_draws(
        with(wide_plate(json!(0)), resting.clone()),
        [250.0, 30.0],
        [1, 20, 150],
        |_, stress| wide_plate_breaks(5.0, stress),
    );
    // A tough plate collapses at the flow stress times 1 − α.
    let free = with(surface_cracks(&[0.0]), resting);
    assert_agrees_with_draws(free, [250.0, 30.0], [1, 20, 150], |_, stress| {
        stress > collapse_stress(5.0, 12.5)
    });
}

/// Free cracks of 5 × 25 mm, in a plate so tough that it can only collapse.
fn surface_cracks(places: &[f64]) -> Value {
    let found: Vec<_> =
        places.iter().map(|place| json!({"depth": 5, "length": 25, "place": place})).collect();
    let changes = json!({
        "geometry": {"type": "plate", "thickness": 25},
        "flaws": {"found": found, "shape": {"type": "free"}},
        "failure.toughness": 1e6,
    });
    with(wide_plate(json!(0)), changes)
}

fn collapse_stress(depth: f64, half_length: f64) -> f64 {
    422.5 * (1.0 - depth / 25.0 * half_length / (half_length + 25.0))
}

/// The path of the cracks is the engine's own, from a run without any extreme stress.
#[test]
fn merging_free_cracks_under_a_renewed_extreme_agree_with_drawing_every_period() {
    let case = surface_cracks(&[0.0, 31.0]);
    let path =
        run(&with(case.clone(), json!({"analysis.type": "deterministic"})))["crack_growth"].take();
    let path: Vec<[f64; 3]> = (path.as_array().unwrap().iter())
        .map(|point| ["cycles", "depth", "half_length"].map(|key| number(&point[key])))
        .collect();
    assert!(path.windows(2).any(|pair| pair[1][2] > 1.8 * pair[0][2]), "the cracks must merge");
    assert_agrees_with_draws(case, [215.0, 25.0], [20, 75, 92], |cycles, stress| {
        let after = path.partition_point(|point| point[0] <= cycles);
        let [early, late] = [path[after - 1], path[after]];
        let between = |part: usize| {
            early[part] + (late[part] - early[part]) * (cycles - early[0]) / (late[0] - early[0])
        };
        stress > collapse_stress(between(1), between(2))
    });
}

/// Neither a look at the joint nor a repair changes the risk of the periods to come.
#[test]
fn the_periods_after_an_inspection_or_a_repair_know_nothing_of_those_before() {
    let steady = json!({
        "growth.threshold": 900,
        "failure.assessment.renewed_every": PERIOD,
        "analysis.at_cycles": [30.0 * PERIOD],
    });
    let case = with(wide_plate(gumbel(290.0, 30.0)), steady);
    let [_, _, expected] = drawing_every_period([290.0, 30.0], [1, 1, 10], 400_000, |_, stress| {
        wide_plate_breaks(5.0, stress)
    });
    for outcome in ["nothing_found", "repaired"] {
        let detection = json!({"type": "exponential", "scale": 5});
        let inspection =
            json!({"cycles": 20.0 * PERIOD, "detection": detection, "outcome": {"type": outcome}});
        let result = run(&with(case.clone(), json!({"inspections": [inspection]})));
        assert_within_sampling_error(&result["reliability"][0], expected, 6e-4);
    }
}

#[test]
fn every_method_gives_the_probability_of_a_found_crack() {
    for method in ["auto", "importance_sampling", "subset_simulation"] {
        let case = with(
            sample("assessment-now"),
            json!({"analysis.type": method, "analysis.samples": 20_000}),
        );
        assert_within_sampling_error(&run(&case)["reliability"][0], 0.0548, 3e-5);
    }
    // FORM takes the curved limit surface for a plane.
    let by_form = run(&with(sample("assessment-now"), json!({"analysis.type": "form"})));
    assert_close(&by_form["reliability"][0]["pf"], 0.0548, 0.07);
}

/// Its 5 % value is 1.2473.
#[test]
fn the_radius_of_the_jcss_circle_is_its_model_uncertainty() {
    let circle = json!({
        "failure.toughness": 1e6,
        "failure.assessment.line": "jcss",
        "failure.assessment.radius": {"distribution": "lognormal", "mean": 1.7, "cov": 0.18},
        "analysis.type": "form",
    });
    let result = run(&with(wide_plate(json!(1.2473 * 355.0)), circle));
    assert_close(&result["reliability"][0]["pf"], 0.05, 2e-3);
}

/// The plate of `wide_plate` with this toughness, and no diagram, under a K in MPa√m.
fn share_that_fractures(toughness_from: Value, intensity: f64) -> f64 {
    let changes = json!({
        "flaws.depth": 100.0 / PI,
        "loading.stress_range": intensity * ROOT_METRE / 10.0,
        "failure": {"toughness_from": toughness_from},
        "analysis.type": "form",
    });
    number(&run(&with(wide_plate(json!(0)), changes))["reliability"][0]["pf"])
}

#[test]
fn the_master_curve_has_its_scatter_and_its_thickness_correction() {
    let measured =
        json!({"type": "master_curve", "t0": -38, "service_temperature": -10, "front_length": 50});
    let charpy = json!({
        "type": "charpy", "energy": 27, "test_temperature": -20, "service_temperature": -10, "t0_error": 0, "front_length": 50,
    });
    for toughness in [measured, charpy] {
        assert!((share_that_fractures(toughness.clone(), 76.858) - 0.05).abs() < 1e-4);
        assert!((share_that_fractures(toughness, 129.01) - 0.5).abs() < 5e-4);
    }
}

#[test]
fn each_measure_of_toughness_gives_the_kr_of_its_k() {
    let kr = |changes: Value| {
        number(&run(&with(sample("assessment-life"), changes))["assessment"]["kr"])
    };
    let codes_route = json!({
        "type": "charpy", "energy": 27, "test_temperature": -20, "service_temperature": -20, "t0_error": 25, "scatter": 0.4759,
    });
    let tearing = json!({"type": "master_curve", "t0": -150, "service_temperature": 0, "upper_shelf_energy": 100});
    for (test, toughness) in [
        (json!({"type": "ctod", "ctod": 0.1}), 116.52),
        (json!({"type": "j", "j": 43.961}), 100.0),
        (json!({"type": "lower_shelf", "service_energy": 27}), 62.354),
        (codes_route, 57.316),
        (tearing, 147.74),
    ] {
        let from_test = kr(json!({"failure.toughness": null, "failure.toughness_from": test}));
        assert_close(
            &json!(from_test),
            kr(json!({"failure.toughness": toughness * ROOT_METRE})),
            1e-4,
        );
    }
}

#[test]
fn a_factor_on_k_leaves_lr_alone_and_any_other_does_not() {
    let placed =
        |changes: Value| run(&with(sample("assessment-life"), changes))["assessment"].take();
    let plain = placed(json!({"failure.assessment.secondary_stress": 0}));
    let factored = |on_k: Value| {
        placed(json!({
            "failure.assessment.secondary_stress": 0,
            "loading.model_factors": {"own": 1.2},
            "failure.assessment.factors_on_k": on_k,
        }))
    };
    for (on_k, on_lr) in [(json!([]), 1.2), (json!(["loading.model_factors.own"]), 1.0)] {
        let found = factored(on_k);
        assert_close(&found["kr"], 1.2 * number(&plain["kr"]), 1e-9);
        assert_close(&found["lr"], on_lr * number(&plain["lr"]), 1e-9);
    }
}

#[test]
fn without_an_extreme_stress_the_highest_peak_of_a_spectrum_counts() {
    let bins =
        json!([{"stress_range": 30, "count": 1000}, {"stress_range": 80, "count": 1, "mean": 200}]);
    let spectrum =
        json!({"loading": {"type": "histogram", "bins": bins, "degree_of_bending": 0.25}});
    let case = with(sample("assessment-life"), spectrum);
    let expected = run(&sample("assessment-life"))["assessment"].take();
    for extreme in [Value::Null, json!(100)] {
        let result =
            run(&with(case.clone(), json!({"failure.assessment.extreme_stress": extreme})));
        assert_eq!(result["assessment"], expected);
        assert_eq!(warns(&result, "above the extreme stress"), !extreme.is_null());
    }
}
