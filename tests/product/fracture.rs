//! Failure by toughness.

use serde_json::json;

use crate::*;

#[test]
fn fracture_at_first_load_matches_the_closed_form_by_every_method() {
    // K = 1.12 √π × stress is normal, as the toughness is.
    let unit = 1.12 * std::f64::consts::PI.sqrt();
    let beta = (1000.0 - 250.0 * unit) / f64::hypot(90.0, 30.0 * unit);
    let normal = |mean: u32, sd: u32| json!({"distribution": "normal", "mean": mean, "sd": sd});
    let case = with(
        sample("constant-factor"),
        json!({
            "flaws.depth": 1,
            "loading.stress_range": normal(250, 30),
            "failure": {"toughness": normal(1000, 90)},
        }),
    );
    let by = |method: &str| {
        run(&with(
            case.clone(),
            json!({
                "analysis": {"type": method, "at_cycles": [0]},
            }),
        ))["reliability"][0]
            .clone()
    };
    assert_close(&by("form")["beta"], beta, 1e-6);
    for method in ["auto", "importance_sampling", "subset_simulation"] {
        assert_within_sampling_error(&by(method), 0.5 * libm::erfc(beta / 2f64.sqrt()), 0.0);
    }
}

#[test]
fn a_result_says_which_criterion_ended_what_share() {
    let changes = json!({
        "flaws.depth": {"distribution": "normal", "mean": 13, "sd": 1},
        "loading.stress_range": 20,
        "analysis.samples": 100000,
    });
    let result = run(&with(sample("cruciform-root"), changes));
    // 2a/W passes 0.7 at 14 mm, one sd above the mean.
    assert_within_sampling_error(&result["reliability"][0], 0.158655, 0.0);
    assert_eq!(result["endings"][0]["ending"], "validity_limit");
    let mixed = run(&with(
        sample("cruciform-root"),
        json!({"failure.depth": 13, "analysis.samples": 20000}),
    ))["endings"]
        .clone();
    assert_eq!(
        (mixed[0]["ending"].as_str(), mixed[1]["ending"].as_str()),
        (Some("depth"), Some("toughness"))
    );
    assert_close(
        &(number(&mixed[0]["share"]["value"]) + number(&mixed[1]["share"]["value"])).into(),
        1.0,
        1e-9,
    );
}

#[test]
fn the_life_until_repair_has_the_chosen_probability() {
    let case = with(example("case-study-1"), json!({"pinned": null}));
    let life = run(&case)["life_at_repair"]["cycles"].clone();
    assert_within_sampling_error(
        &run(&with(case, json!({"analysis.at_cycles": [life], "analysis.seed": 3})))["reliability"]
            [0],
        0.07,
        0.001,
    );
}

fn plate(changes: Value) -> Value {
    let case = json!({
        "format": 1,
        "geometry": {"type": "plate", "thickness": 25},
        "flaws": {"depth": 10, "aspect_ratio": 0.6},
        "loading": {"type": "constant", "stress_range": 200},
        "growth": {"type": "paris", "c": 2e-13, "m": 3},
        "failure": {"depth": 12.5},
        "analysis": {"type": "deterministic"},
    });
    run(&with(case, changes))
}

#[test]
fn a_crack_of_fixed_shape_fractures_at_its_ends_where_they_govern() {
    // In bending, Newman and Raju give 764 MPa√mm at the ends and under 500 at the deepest point.
    let life = |toughness: f64| {
        let changes = json!({"loading.degree_of_bending": 1, "failure.toughness": toughness});
        number(&plate(changes)["life"]["cycles"])
    };
    assert!(life(755.0) == 0.0 && life(775.0) > 0.0);
    let t_butt = json!({
        "type": "t_butt",
        "thickness": 25,
        "weld_angle": 45,
        "weld_footprint": 30,
        "toe_radius": 0.5,
    });
    assert!(warns(
        &plate(json!({"geometry": t_butt, "failure.toughness": 5000})),
        "deepest point alone"
    ));
}

#[test]
fn a_crack_does_not_outgrow_its_plate_in_silence() {
    let through = |stage: Value| {
        let changes = json!({
            "geometry.width": 120,
            "flaws.shape": {"type": "free"},
            "failure": {"through_thickness": stage},
        });
        plate(changes)["life"]["cycles"].clone()
    };
    assert_eq!(through(json!({"length": 300})), through(json!({"length": 300, "width": 120})));
    let narrow = |width: f64| warns(&plate(json!({"geometry.width": width})), "plate is wide");
    assert_eq!([40.0, 45.0].map(narrow), [true, false]);
}

#[test]
fn inputs_that_make_a_joint_look_too_strong_get_a_warning() {
    let attached = |scf: f64| {
        let geometry = json!({"type": "web_attachment", "thickness": 25, "scf": scf});
        warns(&plate(json!({"geometry": geometry})), "Fg falls")
    };
    assert_eq!([2.0, 5.5].map(attached), [true, false]);
    let walker = |stress: f64| {
        let changes =
            json!({"growth.type": "walker", "growth.gamma": 1, "loading.stress_range": stress});
        warns(&plate(changes), "wholly in compression")
    };
    assert_eq!([-150.0, 150.0].map(walker), [true, false]);
}

#[test]
fn the_drawn_growth_reaches_the_failure_depth() {
    let changes = json!({
        "loading": {"type": "weibull", "scale": 30, "shape": 2},
        "flaws.depth": 0.7,
        "growth.threshold": 100,
    });
    let result = plate(changes);
    assert_close(&result["crack_growth"].as_array().unwrap().last().unwrap()["depth"], 12.5, 0.002);
}

#[test]
fn for_a_normal_k_and_toughness_the_closed_form_is_the_sampled_beta() {
    let case = json!({
        "format": 1,
        "geometry": {"type": "constant_factor", "factor": 1},
        "flaws": {"depth": 100.0 / std::f64::consts::PI},
        "loading": {"type": "constant", "stress_range": {"distribution": "normal", "mean": 100, "sd": 15}},
        "growth": {"type": "paris", "c": 2e-13, "m": 3},
        "failure": {"toughness": {"distribution": "normal", "mean": 1500, "sd": 200}},
        "analysis": {"at_cycles": [0]},
    });
    let summary = command::succeed(&["run", "-"], &case.to_string());
    for row in ["The case's own", "From the means and sds"] {
        let (_, rest) = summary.split_once(row).unwrap();
        let beta: f64 = rest.split_whitespace().next().unwrap().parse().unwrap();
        // 500 over √(150² + 200²).
        assert!((beta - 2.0).abs() < 0.04, "{row}: {beta}");
    }
}
