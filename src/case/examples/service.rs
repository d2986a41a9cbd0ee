//! Joints in service, which the papers do not treat. The loads are made up.

use serde_json::Value;

use super::compose::{Entry, changed, entry, lognormal, normal, together};
use super::walbridge;
use crate::input::json::json;

/// A case with a closed form, and so with known answers.
pub fn constant_factor() -> Value {
    json!({
        "format": 1,
        "title": "Crack with a constant geometry factor",
        "geometry": {"type": "constant_factor", "factor": 1.12},
        "flaws": {"depth": lognormal(0.15, 0.1)},
        "loading": {"type": "constant", "stress_range": 100},
        "growth": {"type": "paris", "ln_c": normal(-29.48, 0.2), "m": 3},
        "failure": {"depth": 10},
        "analysis": {"type": "auto", "samples": 20000, "seed": 1, "at_cycles": [1000000, 500000]},
    })
}

/// With an inspection that found nothing at each of these cycles.
pub fn inspected(times: &[u32]) -> Value {
    let inspection = |cycles: &u32| {
        json!({
            "cycles": cycles,
            "detection": {"type": "exponential", "scale": 8},
            "outcome": {"type": "nothing_found"},
        })
    };
    json!({
        "format": 1,
        "title": "Inspections that found nothing",
        "geometry": {"type": "constant_factor", "factor": 1},
        "flaws": {"depth": {"distribution": "exponential", "mean": 1}},
        "loading": {"type": "constant", "stress_range": normal(70.0, 10.0)},
        "growth": {"type": "paris", "ln_c": normal(-35.2, 0.5), "m": 3.5},
        "failure": {"depth": 20},
        "inspections": times.iter().map(inspection).collect::<Value>(),
        "analysis": {
            "type": "auto",
            "samples": 50000,
            "seed": 1,
            "at_cycles": [20000000],
            "target_beta": 3,
        },
    })
}

/// The K-joint peened after some service, from new, and never.
fn retrofit() -> Value {
    let lightly_loaded = |case| changed(case, json!({"loading.stress_range.mean": 120}));
    let late = json!({
        "title": "Peened after 100,000 cycles",
        "residual_stress.peening.at_cycles": 100000,
    });
    let cases = [
        changed(walbridge::peened(), late),
        changed(walbridge::peened(), json!({"title": "Peened from new"})),
        walbridge::as_welded(),
    ];
    together(cases.map(lightly_loaded))
}

/// Makes the case a plan of inspections for its service life, with each of DNV's `methods`.
fn with_plan(case: Value, service_life: u32, methods: &[&str]) -> Value {
    let methods: Value = methods.iter().map(|key| json!({"type": "dnv", "method": key})).collect();
    let changes = json!({
        "study": {"type": "inspection_plan", "service_life": service_life, "methods": methods},
        "display": {"time": "years", "figure": "study"},
    });
    changed(case, changes)
}

fn offshore() -> Value {
    let service_life = 125_000_000;
    let joint = json!({
        "format": 1,
        "title": "Jacket joint under waves",
        "notes": "The loads are made up. Flaws, material and model factors are those of JCSS \
                  (2011), in air.",
        "geometry": {
            "type": "weld_toe",
            "thickness": 25,
            "weld_angle": 45,
            "weld_footprint": 35,
            "mk_continued": true,
        },
        "flaws": {
            "depth": lognormal(0.15, 0.1),
            "aspect_ratio": lognormal(0.62, 0.25),
            "shape": {"type": "prescribed", "final_aspect_ratio": 0.2, "at_relative_depth": 0.25},
        },
        "loading": {
            "type": "weibull",
            "scale": 12,
            "shape": 0.9,
            "degree_of_bending": 0.5,
            "model_factors": {"global": lognormal(1.0, 0.1), "scf": lognormal(1.0, 0.2)},
            "cycles_per_year": 5000000,
        },
        "growth": {
            "type": "bilinear",
            "lower": {"c": lognormal(4.8e-18, 8.16e-18), "m": 5.1},
            "upper": {"c": lognormal(5.86e-13, 3.52e-13), "m": 2.88},
        },
        "failure": {"depth": 22},
        "analysis": {
            "type": "auto",
            "samples": 3000,
            "seed": 1,
            "at_cycles": [service_life],
            "target_beta": 2.5,
        },
    });
    with_plan(joint, service_life, &["magnetic_good", "magnetic_poor"])
}

fn traffic() -> Value {
    let bin = |stress_range: u32, count: u32| {
        let mean = 30 + stress_range / 2;
        json!({"stress_range": stress_range, "count": count, "mean": mean})
    };
    json!({
        "type": "histogram",
        "bins": [bin(20, 600), bin(35, 280), bin(55, 100), bin(80, 18), bin(110, 2)],
        "model_factors": {"traffic": lognormal(1.0, 0.1)},
        "cycles_per_year": 2000000,
    })
}

/// What no paper does: peening, a row of flaws, a spectrum and a plan together.
pub fn bridge() -> Value {
    let service_life = 100_000_000;
    let joint = json!({
        "format": 1,
        "title": "Peened stiffener under traffic",
        "notes": "The traffic is made up. The row of flaws is that of Park (2019), and the \
                  material and peening are those of Walbridge et al. (2006). No test covers this \
                  combination.",
        "geometry": {"type": "transverse_stiffener", "thickness": 12.7, "weld_leg": 4.76},
        "flaws": {
            "depth": lognormal(0.2, 0.1),
            "aspect_ratio": 0.39,
            "shape": {"type": "free"},
            "row": {"weld_length": 40, "spacing": lognormal(8.33, 4.41)},
        },
        "loading": traffic(),
        "growth": {"type": "paris", "ln_c": normal(-28.8, 0.55), "m": 3},
        "residual_stress": {
            "yield_strength": 355,
            "welding": normal(1.0, 0.25),
            "peening": {"intensity": normal(0.5, 0.1), "imprint_diameter": 1.5},
        },
        "failure": {"depth": 6},
        "analysis": {
            "type": "auto",
            "samples": 5000,
            "seed": 1,
            "at_cycles": [service_life],
            "target_beta": 2.3,
        },
    });
    with_plan(joint, service_life, &["magnetic_good"])
}

pub(super) fn examples() -> Vec<Entry> {
    let inspected_thrice = inspected(&[5_000_000, 10_000_000, 15_000_000]);
    vec![
        entry("constant-factor", constant_factor()),
        entry("inspections", inspected_thrice),
        entry("retrofit", retrofit()),
        entry("offshore", offshore()),
        entry("bridge", bridge()),
    ]
}
