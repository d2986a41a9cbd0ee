//! Cracks that an inspection has found. The joints and their loads are made up.

use serde_json::Value;

use super::compose::{Entry, changed, entry, normal};
use crate::input::json::json;
use crate::input::schema::preset::lognormal_with_cov;
use crate::model::crack::inputs::material_presets::{AIR, Branch};

fn measured(depth: f64, length: f64, place: f64) -> Value {
    json!({"depth": depth, "length": length, "depth_error": normal(0.0, 0.5), "length_error": normal(0.0, 2.0), "place": place})
}

pub fn toe_crack() -> Value {
    json!({
        "format": 1,
        "title": "A crack at a stiffener's toe",
        "notes": "The joint and its loads are made up. The residual stress, the growth law and the \
                  model factors are those of JCSS (2011).",
        "geometry": {"type": "weld_toe", "thickness": 25, "weld_angle": 45, "weld_footprint": 40, "width": 500},
        "flaws": {"found": [measured(3.0, 20.0, 0.0)], "shape": {"type": "free"}},
        "loading": {
            "type": "constant",
            "stress_range": 25,
            "range_is": "equivalent",
            "model_factors": {"global stress": lognormal_with_cov(1.0, 0.1), "K solution": lognormal_with_cov(1.0, 0.07)},
            "cycles_per_year": 1_000_000,
            "year_built": 2026,
        },
        "growth": AIR.law(Branch::linear, json!(0)),
        "failure": {
            "depth": 20,
            "toughness_from": {"type": "charpy", "energy": 27, "test_temperature": -40, "service_temperature": -10},
            "assessment": {
                "line": "bs7910",
                "yield_strength": lognormal_with_cov(380.0, 0.07),
                "tensile_strength": lognormal_with_cov(500.0, 0.04),
                "extreme_stress": {"distribution": "gumbel", "mean": 170, "cov": 0.1},
                "renewed_every": 1_000_000,
                "secondary_stress": lognormal_with_cov(300.0, 0.2),
                "factors_on_k": ["loading.model_factors.K solution"],
            },
        },
        "analysis": {"samples": 10_000, "at_cycles": [{"calendar_year": 2050}], "target_beta": 2.3},
        "display": {"figure": "diagram"},
    })
}

fn buried_flaw() -> Value {
    let changes = json!({
        "title": "Lack of fusion inside a butt weld",
        "geometry": {"type": "embedded", "thickness": 40, "centre_depth": 10},
        "flaws.found": [measured(2.5, 40.0, 0.0)],
        "failure.depth": 16,
        "failure.toughness_from.test_temperature": -20,
        "failure.toughness_from.service_temperature": 0,
        "failure.assessment.line": "jcss",
        "failure.assessment.radius": lognormal_with_cov(1.7, 0.18),
        "failure.assessment.extreme_stress.mean": 120,
        "display.figure": "tolerable",
    });
    changed(toe_crack(), changes)
}

pub(super) fn examples() -> Vec<Entry> {
    vec![entry("found-crack", toe_crack()), entry("buried-flaw", buried_flaw())]
}
