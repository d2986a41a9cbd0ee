//! Joints in service, which the papers do not treat. The loads are made up.

use serde_json::Value;

use super::{Entry, changed, entry, lognormal, normal, together};
use serde_json::json;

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

pub fn inspected(times: &[u32]) -> Value {
    let inspection = |cycles: &u32| json!({"cycles": cycles, "detection": {"type": "exponential", "scale": 8}, "outcome": {"type": "nothing_found"}});
    json!({
        "format": 1,
        "title": "Inspections that found nothing",
        "geometry": {"type": "constant_factor", "factor": 1},
        "flaws": {"depth": {"distribution": "exponential", "mean": 1}},
        "loading": {"type": "constant", "stress_range": normal(70.0, 10.0)},
        "growth": {"type": "paris", "ln_c": normal(-35.2, 0.5), "m": 3.5},
        "failure": {"depth": 20},
        "inspections": times.iter().map(inspection).collect::<Vec<_>>(),
        "analysis": {"type": "auto", "samples": 50000, "seed": 1, "at_cycles": [20000000], "target_beta": 3},
    })
}

fn offshore() -> Value {
    json!({
        "format": 1,
        "title": "Jacket joint under waves",
        "notes": "The loads are made up. Flaws, material and model factors are those of JCSS (2011), in air.",
        "geometry": {"type": "weld_toe", "thickness": 25, "weld_angle": 45, "weld_footprint": 35},
        "flaws": {"depth": lognormal(0.15, 0.1), "aspect_ratio": lognormal(0.62, 0.25), "shape": {"type": "prescribed", "final_aspect_ratio": 0.2, "at_relative_depth": 0.25}},
        "loading": {"type": "weibull", "scale": 12, "shape": 0.9, "degree_of_bending": 0.5, "model_factors": {"global": lognormal(1.0, 0.1), "scf": lognormal(1.0, 0.2)}, "cycles_per_year": 5000000},
        "growth": {"type": "bilinear", "lower": {"c": lognormal(4.8e-18, 8.16e-18), "m": 5.1}, "upper": {"c": lognormal(5.86e-13, 3.52e-13), "m": 2.88}},
        "failure": {"depth": 22},
        "analysis": {"type": "auto", "samples": 3000, "seed": 1, "at_cycles": [125000000], "target_beta": 2.5},
        "study": {"type": "inspection_plan", "service_life": 125000000, "methods": [{"type": "dnv", "method": "magnetic_good"}, {"type": "dnv", "method": "magnetic_poor"}]},
        "display": {"time": "years", "figure": "study"},
    })
}

/// What no paper does: peening, a row of flaws, a spectrum and a plan together.
pub fn bridge() -> Value {
    let bins = [(20, 600), (35, 280), (55, 100), (80, 18), (110, 2)].map(
        |(range, count)| json!({"stress_range": range, "count": count, "mean": 30 + range / 2}),
    );
    json!({
        "format": 1,
        "title": "Peened stiffener under traffic",
        "notes": "The traffic is made up. The row of flaws is that of Park (2019), and the material and peening are those of Walbridge et al. (2006). No test covers this combination.",
        "geometry": {"type": "transverse_stiffener", "thickness": 12.7, "weld_leg": 4.76},
        "flaws": {"depth": lognormal(0.2, 0.1), "aspect_ratio": 0.39, "shape": {"type": "free"}, "row": {"weld_length": 40, "spacing": lognormal(8.33, 4.41)}},
        "loading": {"type": "histogram", "bins": bins, "model_factors": {"traffic": lognormal(1.0, 0.1)}, "cycles_per_year": 2000000},
        "growth": {"type": "paris", "ln_c": normal(-28.8, 0.55), "m": 3},
        "residual_stress": {"yield_strength": 355, "welding": normal(1.0, 0.25), "peening": {"intensity": normal(0.5, 0.1), "imprint_diameter": 1.5}},
        "failure": {"depth": 6},
        "analysis": {"type": "auto", "samples": 5000, "seed": 1, "at_cycles": [100000000], "target_beta": 2.3},
        "study": {"type": "inspection_plan", "service_life": 100000000, "methods": [{"type": "dnv", "method": "magnetic_good"}]},
        "display": {"time": "years", "figure": "study"},
    })
}

pub(super) fn examples() -> Vec<Entry> {
    let peened_after = |title: &str, cycles: Value| {
        changed(
            super::walbridge::peened(),
            json!({"title": title, "residual_stress.peening.at_cycles": cycles, "loading.stress_range.mean": 120}),
        )
    };
    let never = changed(super::walbridge::as_welded(), json!({"loading.stress_range.mean": 120}));
    vec![
        entry("constant-factor", "The simplest case, with a known answer", constant_factor()),
        entry(
            "inspections",
            "Three inspections that found nothing",
            inspected(&[5_000_000, 10_000_000, 15_000_000]),
        ),
        entry(
            "retrofit",
            "Peening as a retrofit",
            together([
                peened_after("Peened after 100,000 cycles", 100_000.into()),
                peened_after("Peened from new", Value::Null),
                never,
            ]),
        ),
        entry("offshore", "Waves, and two ways to inspect", offshore()),
        entry("bridge", "A peened row of flaws under traffic, with a plan", bridge()),
    ]
}
