//! Embedded flaws, own stress profiles, measured cracks, and the verdict on them.

use serde_json::json;

use crate::command::{beachmark, succeed};
use crate::*;

const YEAR: f64 = 1e6;

fn life(case: &Value) -> f64 {
    number(&run(case)["life"]["cycles"])
}

fn beta_at(case: Value, cycles: f64) -> f64 {
    number(&run(&with(case, json!({"analysis.at_cycles": [cycles]})))["reliability"][0]["beta"])
}

/// The example, with its crack as an initial flaw of random depth. That has no tolerable sizes to
/// search for.
fn quick_example(depth: f64, length: f64) -> Value {
    let normal = |mean: f64, sd: f64| json!({"distribution": "normal", "mean": mean, "sd": sd, "min": 0.05 * mean});
    let flaws = json!({"depth": normal(depth, 0.5), "half_length": normal(length / 2.0, 1.0), "shape": {"type": "free"}});
    with(example("found-crack"), json!({"flaws": flaws}))
}

#[test]
fn an_embedded_flaw_goes_on_from_the_face_as_a_surface_crack_of_its_full_height() {
    for shape in ["fixed", "free"] {
        let until = |depth: f64| {
            let changes = json!({"failure.depth": depth, "flaws.shape.type": shape, "loading.degree_of_bending": 0.3});
            run(&with(sample("embedded"), changes))
        };
        let buried = until(12.0);
        let at_the_face = buried["crack_growth"].as_array().unwrap().last().unwrap();
        let surface = json!({
            "geometry": {"type": "plate", "thickness": 40},
            "flaws": {"depth": 24, "half_length": at_the_face["half_length"], "shape": {"type": shape}},
            "loading.degree_of_bending": 0.3,
            "failure.depth": 32,
        });
        let rest = number(&until(16.0)["life"]["cycles"]) - number(&buried["life"]["cycles"]);
        assert_close(&json!(rest), life(&with(sample("embedded"), surface)), 2e-3);
    }
}

#[test]
fn only_a_method_that_sees_inside_finds_a_buried_flaw() {
    let case = with(
        sample("embedded"),
        json!({
            "flaws.depth": {"distribution": "lognormal", "mean": 2, "sd": 1},
            "analysis": {"type": "monte_carlo", "samples": 20_000, "at_cycles": [600_000]},
        }),
    );
    let after = |detection: Value, changes: Value| {
        let clean = json!([{"cycles": 400_000, "detection": detection, "outcome": {"type": "nothing_found"}}]);
        run(&with(with(case.clone(), changes), json!({"inspections": clean})))
    };
    let pf = |result: &Value| number(&result["reliability"][0]["pf"]);
    let dnv = |method: &str| json!({"type": "dnv", "method": method});
    let blind = json!({"type": "exponential", "scale": 1e12});

    let magnetic = after(dnv("magnetic_good"), json!({}));
    assert!(warns(&magnetic, "only once it has reached the face"));
    assert_close(&json!(pf(&magnetic)), pf(&after(blind.clone(), json!({}))), 1e-6);
    assert!(pf(&after(dnv("ultrasonic"), json!({}))) < 0.85 * pf(&magnetic));

    // Near the face, the flaws that are about to fail have broken out.
    let shallow = json!({"geometry.centre_depth": 4, "flaws.depth.max": 3.9});
    assert!(pf(&after(dnv("magnetic_good"), shallow.clone())) < 0.2 * pf(&after(blind, shallow)));
}

#[test]
fn stresses_from_a_model_are_factors_on_its_nominal_stress() {
    let rows = sample("stress-profile")["geometry"]["points"].take();
    let stress =
        |row: &Value| json!({"depth": row["depth"], "stress": 80.0 * number(&row["factor"])});
    let stresses: Value = rows.as_array().unwrap().iter().map(stress).collect();
    let geometry = json!({"type": "model_stress", "thickness": 25, "stresses": stresses, "nominal_stress": 80});
    assert_close(
        &json!(life(&with(sample("stress-profile"), json!({"geometry": geometry})))),
        6.966e5,
        1e-3,
    );
}

#[test]
fn a_straight_profile_is_assessed_as_the_plate_in_tension_and_bending() {
    let points = json!([{"depth": 0, "factor": 1}, {"depth": 25, "factor": 0.5}]);
    let geometry =
        json!({"type": "stress_profile", "thickness": 25, "width": 500, "points": points});
    let profile = with(
        sample("assessment-life"),
        json!({"geometry": geometry, "loading.degree_of_bending": 0}),
    );
    let [by_weights, plate] =
        [profile, sample("assessment-life")].map(|case| run(&case)["assessment"].take());
    assert_close(&by_weights["lr"], number(&plate["lr"]), 1e-9);
    assert_close(&by_weights["kr"], number(&plate["kr"]), 0.03);
}

#[test]
fn an_own_residual_stress_acts_as_the_same_secondary_stress_does() {
    let plate = run(&sample("assessment-life"))["assessment"].take();
    let level = json!([{"depth": 0, "stress": 300}, {"depth": 25, "stress": 300}]);
    for profile in
        [json!({"type": "uniform", "stress": 300}), json!({"type": "measured", "stresses": level})]
    {
        let changes = json!({
            "failure.assessment.secondary_stress": null,
            "residual_stress": {"yield_strength": 355, "profile": profile},
        });
        // By weight functions against Newman and Raju.
        assert_close(
            &run(&with(sample("assessment-life"), changes))["assessment"]["kr"],
            number(&plate["kr"]),
            0.02,
        );
    }
}

#[test]
fn peening_over_an_own_profile_is_that_over_the_built_in_one() {
    let welding = |s: f64| {
        355.0 * (0.62 + 2.327 * s - 24.125 * s * s + 42.485 * s.powi(3) - 21.087 * s.powi(4))
    };
    let row = |step: i32| json!({"depth": 0.25 * f64::from(step), "stress": welding(f64::from(step) / 100.0)});
    let built_in = json!({
        "flaws.depth": 0.3,
        "loading": {"type": "constant", "stress_range": 260},
        "failure": {"depth": 2.5},
        "residual_stress": {"yield_strength": 355, "peening": {"intensity": 0.3, "imprint_diameter": 3}},
    });
    let built_in = with(sample("assessment-life"), built_in);
    let profile = json!({"type": "measured", "stresses": (0..=100).map(row).collect::<Value>()});
    let own = life(&with(built_in.clone(), json!({"residual_stress.profile": profile})));
    // The two weight functions differ by a few percent, and the life goes with the cube.
    assert_close(&json!(own), life(&built_in), 0.1);
    assert!(own > 2.0 * life(&with(built_in, json!({"residual_stress.peening": null}))));
}

#[test]
fn measured_cracks_grow_alone_until_they_touch_and_then_as_one() {
    let life_of = |cracks: &[[f64; 3]]| {
        let crack = |[depth, length, place]: &[f64; 3]| json!({"depth": depth, "length": length, "place": place});
        let flaws = json!({"found": cracks.iter().map(crack).collect::<Value>(), "shape": {"type": "free"}});
        life(&with(sample("assessment-life"), json!({"flaws": flaws, "failure": {"depth": 15}})))
    };
    let alone = life_of(&[[3.0, 20.0, 0.0]]);
    let as_one = life_of(&[[3.0, 35.0, 0.0]]);
    assert_close(&json!(life_of(&[[2.0, 10.0, 900.0], [3.0, 20.0, 700.0]])), alone, 1e-4);
    assert_close(&json!(life_of(&[[3.0, 20.0, 0.0], [2.0, 16.0, 17.0]])), as_one, 1e-4);
    assert!(life_of(&[[3.0, 20.0, 0.0], [2.0, 16.0, 25.0]]) < 0.95 * alone);
}

/// With a fixed depth, a/c is known from the length alone, so the posterior is a product of normals.
#[test]
fn a_measured_length_updates_the_length() {
    let outcome = json!({"type": "found", "depth": 3, "error": 1, "length": 26, "length_error": 2});
    let changes = json!({
        "flaws": {"depth": 3, "half_length": {"distribution": "normal", "mean": 10, "sd": 1}},
        "failure": {"depth": 15},
        "inspections": [{"cycles": 1, "detection": {"type": "exponential", "scale": 1}, "outcome": outcome}],
        "analysis": {"type": "monte_carlo", "samples": 20_000},
    });
    let result = run(&with(sample("assessment-life"), changes));
    assert_close(&result["learnt"]["inputs"][0]["value"]["after"]["median"]["value"], 11.5, 0.01);
}

#[test]
fn the_sizes_and_dates_of_a_verdict_have_the_target_reliability() {
    const TARGET: f64 = 2.3;
    let found = run(&example("found-crack"))["known_crack"].take();
    assert_eq!(found["verdict"], "safe_for_now");
    let assert_at_target = |case: Value, cycles: f64| {
        let beta = beta_at(with(case, json!({"analysis.seed": 2})), cycles);
        assert!((beta - TARGET).abs() < 0.09, "β = {beta} at {cycles} cycles");
    };
    let at_once = |case: Value| with(case, json!({"failure.assessment.renewed_every": null}));
    let critical = number(&found["critical_depth"]["value"]);
    assert_at_target(at_once(quick_example(critical, critical * 20.0 / 3.0)), 0.0);
    assert_at_target(quick_example(3.0, 20.0), number(&found["safe_until"]["cycles"]));
    let row = &found["tolerable"][4];
    assert_at_target(
        at_once(quick_example(number(&row["now"]["value"]), number(&row["length"]))),
        0.0,
    );
    let row = &found["tolerable"][1];
    assert_at_target(
        quick_example(number(&row["in_service"]["value"]), number(&row["length"])),
        24.0 * YEAR,
    );
    assert_close(
        &found["next_inspection"],
        number(&found["safe_until"]["interval"][0]) / 2.0,
        1e-12,
    );
}

#[test]
fn the_verdict_follows_the_target_and_a_later_inspection() {
    // A straight crack has no tolerable lengths to search through.
    let straight = json!({
        "geometry": {"type": "long_crack", "thickness": 25},
        "flaws": {"found": [{"depth": 2, "depth_error": {"distribution": "normal", "mean": 0, "sd": 0.5}}]},
        "analysis.samples": 2000,
    });
    let case = with(example("found-crack"), straight);
    let judged = |changes: Value| run(&with(case.clone(), changes))["known_crack"].take();

    let strict = judged(json!({"analysis.target_beta": 5}));
    assert!(strict["verdict"] == "not_safe" && strict["next_inspection"].is_null());
    assert!(number(&strict["critical_depth"]["value"]) < 2.0);
    let lenient = judged(json!({"analysis.target_beta": 1}));
    assert_eq!(
        (&lenient["verdict"], &lenient["next_inspection"]),
        (&json!("safe"), &json!(12.0 * YEAR))
    );

    let unchanged = json!({"type": "found", "depth": 2, "error": 0.3});
    let again = json!([{"cycles": 8.0 * YEAR, "detection": {"type": "dnv", "method": "ultrasonic"}, "outcome": unchanged}]);
    let [before, after] = [json!({}), json!({"inspections": again})].map(judged);
    assert_eq!(after["now"]["cycles"], 9.0 * YEAR);
    assert!(number(&after["next_inspection"]) > 8.0 * YEAR);
    assert!(number(&after["safe_until"]["cycles"]) > 1.3 * number(&before["safe_until"]["cycles"]));
}

/// A crack at rest, whose only random input is each year's extreme stress.
fn resting_crack(cracks: Value) -> Value {
    let changes = json!({
        "flaws": {"found": cracks, "shape": {"type": "free"}},
        "loading": {"type": "constant", "stress_range": 1, "cycles_per_year": YEAR},
        "failure.assessment.extreme_stress": {"distribution": "gumbel", "mean": 150, "cov": 0.2},
        "failure.assessment.renewed_every": YEAR,
        "analysis": {"samples": 4000, "target_beta": 2.3},
    });
    with(sample("assessment-life"), changes)
}

#[test]
fn a_second_look_within_the_first_year_leaves_that_years_risk_and_the_verdict() {
    let case = resting_crack(json!([{"depth": 10, "length": 60}]));
    let first = run(&case)["known_crack"].take();
    let unchanged = json!({"type": "found", "depth": 10, "error": 0.5});
    let next_day = json!([{"cycles": 0.003 * YEAR, "detection": {"type": "dnv", "method": "ultrasonic"}, "outcome": unchanged}]);
    let again =
        run(&with(case, json!({"inspections": next_day, "analysis.at_cycles": [0.903 * YEAR]})));
    assert_eq!([&first["verdict"], &again["known_crack"]["verdict"]], ["not_safe"; 2]);
    let in_a_year = number(&first["now"]["pf"]);
    assert_within_sampling_error(
        &again["reliability"][0],
        1.0 - (1.0 - in_a_year).powf(0.9),
        0.03 * in_a_year,
    );
    assert!(warns(&again, "shorter than the period"));
}

/// In each, the second look is the next day, and finds the deepest crack no larger.
#[test]
fn a_second_look_overrules_neither_another_crack_nor_a_better_measurement() {
    let sized = json!({"depth": 10, "length": 60, "depth_error": {"distribution": "normal", "mean": 0, "sd": 0.5}});
    let pair = json!([{"depth": 10.5, "length": 21, "place": 300}, {"depth": 10, "length": 60}]);
    for (cracks, depth, error) in [(pair, 10.5, 0.5), (json!([sized]), 4.0, 5.0)] {
        let outcome = json!({"type": "found", "depth": depth, "error": error});
        let look = json!([{"cycles": 0.003 * YEAR, "detection": {"type": "exponential", "scale": 1}, "outcome": outcome}]);
        let [before, after] = [json!({}), json!({"inspections": look})].map(|changes| {
            run(&with(resting_crack(cracks.clone()), changes))["known_crack"].take()
        });
        assert_eq!(after["verdict"], "not_safe");
        assert_close(&after["now"]["pf"], number(&before["now"]["pf"]), 0.06);
    }
}

#[test]
fn the_critical_size_has_the_shape_of_the_crack_that_governs() {
    let critical = |cracks: &[[f64; 3]]| {
        let crack = |[depth, length, place]: &[f64; 3]| json!({"depth": depth, "length": length, "place": place});
        let case = resting_crack(cracks.iter().map(crack).collect());
        run(&with(case, json!({"analysis.type": "deterministic"})))["known_crack"]["critical_depth"]
            .take()
    };
    let long = critical(&[[3.9, 100.0, 0.0]]);
    assert_eq!(critical(&[[4.0, 8.0, 0.0], [3.9, 100.0, 200.0]]), long);
    assert_eq!(critical(&[[3.9, 60.0, 0.0], [3.0, 60.0, 40.0]]), long);
    assert_ne!(critical(&[[4.0, 8.0, 0.0]]), long);
}

#[test]
fn survival_under_an_extreme_stress_that_is_drawn_once_is_doubted() {
    let clean = json!([{"cycles": 1000, "detection": {"type": "exponential", "scale": 5}, "outcome": {"type": "nothing_found"}}]);
    let case = with(
        sample("assessment-now"),
        json!({"flaws.depth": {"distribution": "normal", "mean": 5, "sd": 0.1}, "analysis.samples": 2000}),
    );
    assert!(!warns(&run(&case), "having borne it"));
    assert!(warns(&run(&with(case, json!({"inspections": clean}))), "having borne it"));
}

#[test]
fn new_asks_for_a_found_crack_and_takes_no_example_for_an_answer() {
    let words = "new found_crack --place embedded --crack-height 5 --centre-depth 9 --crack-length 30 \
                 --thickness 30 --charpy-temperature -20 --stress-range 30 --cycles-per-year 2e6 \
                 --extreme-stress 140 --found-in 2030.5 --service-temperature -5";
    let words: Vec<&str> = words.split(' ').collect();
    let case: Value = serde_json::from_str(&succeed(&words, "")).unwrap();
    assert_eq!(
        [&case["flaws"]["found"][0]["depth"], &case["failure"]["depth"]].map(number),
        [2.5, 12.0]
    );
    let assessment = &case["failure"]["assessment"];
    assert_eq!(
        [&assessment["extreme_stress"]["mean"], &assessment["renewed_every"]].map(number),
        [140.0, 2e6]
    );
    assert_eq!(case["analysis"]["at_cycles"], json!([{"calendar_year": 2056}]));

    let refused = beachmark(&words[..words.len() - 2], "");
    assert!(String::from_utf8(refused.stderr).unwrap().contains("--service-temperature"));
}
