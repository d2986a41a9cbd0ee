//! A stress range that is drawn anew, against a simulation that draws every period.

use std::f64::consts::PI;

use serde_json::json;

use crate::*;

const PERIOD: f64 = 50.0;
const TIMES: [f64; 3] = [40e3, 70e3, 100e3];

fn case() -> Value {
    json!({
        "format": 1,
        "geometry": {"type": "constant_factor", "factor": 1.12},
        "flaws": {"depth": 4},
        "loading": {
            "type": "constant",
            "stress_range": {"distribution": "normal", "mean": 100, "sd": 20},
            "stress_ratio": 0.5,
            "model_factors": {"bias": 1.1},
            "renewed_every": PERIOD,
        },
        "growth": {"type": "paris", "c": 4e-13, "m": 3, "threshold": 400},
        "failure": {"toughness": {"distribution": "normal", "mean": 2000, "sd": 200}},
        "analysis": {"samples": 20000, "at_cycles": TIMES},
    })
}

/// The number of the period in which the crack fractures, if it does so in time.
fn simulated(normal: &mut impl FnMut() -> f64) -> Option<u32> {
    let toughness = 2000.0 + 200.0 * normal();
    let mut depth: f64 = 4.0;
    (1..=2000).find(|_| {
        let range = 1.1 * (100.0 + 20.0 * normal());
        let range_of_k = |depth: f64| 1.12 * range * (PI * depth).sqrt();
        let growth = if range_of_k(depth) > 400.0 {
            4e-13 * range_of_k(depth).powi(3) * PERIOD
        } else {
            0.0
        };
        depth += growth;
        2.0 * range_of_k(depth - growth / 2.0) >= toughness
    })
}

#[test]
fn agrees_with_drawing_every_period() {
    const SAMPLES: f64 = 20_000.0;
    let mut normal = normal_numbers(5);
    let lives: Vec<_> = (0..SAMPLES as usize).filter_map(|_| simulated(&mut normal)).collect();
    let result = run(&case());
    for (index, time) in TIMES.into_iter().enumerate() {
        let failed = lives.iter().filter(|&&period| f64::from(period) * PERIOD <= time).count();
        let pf = failed as f64 / SAMPLES;
        assert!((0.002..0.97).contains(&pf), "{pf}");
        let error = (pf * (1.0 - pf) / SAMPLES).sqrt();
        assert_within_sampling_error(&result["reliability"][index], pf, error);
    }
    assert!(warns(&result, "mean rate over all ranges"));
}

#[test]
fn without_a_toughness_the_crack_grows_by_the_mean_cube_of_the_range() {
    let changes =
        json!({"growth.threshold": 0, "failure": {"depth": 20}, "analysis.at_cycles": [1e5]});
    let mean_cube = 1.1f64.powi(3) * (1e6 + 3.0 * 100.0 * 400.0);
    let life = 2.0 * (0.5 - 20f64.powf(-0.5)) / (4e-13 * (1.12 * PI.sqrt()).powi(3) * mean_cube);
    assert_close(&run(&with(case(), changes))["mean_life"]["value"], life, 2e-3);
}

#[test]
fn what_cannot_follow_a_renewed_range_is_refused() {
    let curve = json!({"curve": {"type": "en_1993", "category": 80}});
    for (changes, cause) in [
        (json!({"growth": {"type": "forman", "c": 1e-10, "m": 3}}), "Forman"),
        (json!({"loading.stress_range.mean": -100}), "positive"),
        (json!({"sn_model": curve}), "histogram"),
    ] {
        let refusal = Case::from_json(with(case(), changes).to_string()).err().unwrap().to_string();
        assert!(refusal.contains("loading.renewed_every") && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn growth_within_a_few_periods_is_doubted() {
    let is_doubted = |period: f64| {
        let changes = json!({
            "loading.renewed_every": period,
            "growth.threshold": 0,
            "failure": {"depth": 20},
            "analysis.at_cycles": [2e5],
        });
        let result = run(&with(case(), changes));
        let mut warnings = result["warnings"].as_array().unwrap().iter();
        warnings
            .any(|warning| warning["doubt"] == true && warning["field"] == "loading.renewed_every")
    };
    assert!(is_doubted(5000.0) && !is_doubted(10.0));
}
