//! A monopile's girth weld, from its S–N curve to an inspection plan. The loads are made up.

use serde_json::Value;

use super::compose::{Entry, changed, entry, lognormal};
use crate::case::study::starts;
use crate::input::json::json;
use crate::input::schema::preset::lognormal_with_cov;
use crate::model::crack::inputs::material_presets::{AIR, Branch};

/// With both models, and the crack model as JCSS (2011) has it.
pub fn unmatched() -> Value {
    let bins = [
        (8, 2_560_000),
        (15, 1_330_000),
        (22, 670_000),
        (30, 310_000),
        (45, 100_000),
        (60, 25_000),
        (90, 4_300),
        (120, 650),
        (160, 50),
    ];
    let bins = bins.map(|(range, count)| json!({"stress_range": range, "count": count}));
    json!({
        "format": 1,
        "title": "Girth weld of a monopile",
        "notes": "The loads are made up. Flaws, material and model factors are those of JCSS \
                  (2011), in air.",
        "geometry": {"type": "butt_weld", "thickness": 80, "weld_angle": 30, "weld_footprint": 40, "misalignment": 0},
        "flaws": {
            "depth": lognormal(0.15, 0.1),
            "aspect_ratio": lognormal(0.62, 0.25),
            "shape": {"type": "free"},
        },
        "loading": {
            "type": "histogram",
            "bins": bins,
            "stress_ratio": 0.1,
            "model_factors": {
                "global stress": lognormal(1.0, 0.1),
                "K solution": lognormal_with_cov(1.0, 0.2),
            },
            "cycles_per_year": 5_000_000,
            "year_built": 2025,
        },
        "growth": AIR.law(Branch::linear, json!(0)),
        "failure": {"depth": 40},
        "sn_model": {
            "curve": {"type": "dnv", "curve": "D"},
            "log_sd": 0.2,
            "miner_sum": lognormal(1.0, 0.3),
            "ignored_factors": ["loading.model_factors.K solution"],
        },
        "analysis": {"samples": 10_000, "at_cycles": [{"calendar_year": 2050}], "target_beta": 3.1},
    })
}

fn to_match() -> Value {
    let case = unmatched();
    let changes = json!({"study": starts::matching(&case), "display.figure": "study"});
    changed(case, changes)
}

/// With the values that the match gives.
fn planned() -> Value {
    let method = |key: &str| json!({"type": "dnv", "method": key});
    let changes = json!({
        "notes": "The loads and the costs are made up. The growth constants and the scatter of K \
                  were chosen for their fit to the S–N model, by the example of the match.",
        "growth.lower.c": lognormal_with_cov(5.893e-18, 1.415),
        "growth.upper.c": lognormal_with_cov(5.175e-13, 0.4301),
        "loading.model_factors.K solution.cov": 0.09658,
        "study": starts::plan(&unmatched()),
        "study.methods": [method("magnetic_normal"), method("magnetic_poor")],
        "study.costs": {
            "inspection": [10, 6],
            "repair": 30,
            "failure": 20_000,
            "peening": 400,
            "discount_rate": 0.04,
        },
        "display.figure": "study",
    });
    changed(unmatched(), changes)
}

fn hot_spots() -> Value {
    let spot = |name: &str, thickness: u32, category: &str, stress_factor: f64| json!({"name": name, "thickness": thickness, "category": category, "stress_factor": stress_factor});
    let spots = [
        spot("Girth weld at the mudline", 80, "D", 1.0),
        spot("Girth weld, ground flush", 80, "C1", 1.05),
        spot("Girth weld below the flange", 60, "D", 0.8),
        spot("Bracket of the boat landing", 60, "F1", 0.7),
        spot("Anode bracket", 70, "F", 0.6),
    ];
    let changes = json!({
        "title": "Hot spots of a monopile",
        "notes": "The loads are made up.",
        "geometry": null,
        "flaws": null,
        "growth": null,
        "failure": null,
        "loading.model_factors.K solution": null,
        "sn_model.ignored_factors": null,
        "sn_model.thickness": 80,
        "study": {"type": "hot_spots", "spots": spots},
        "display.figure": "study",
    });
    changed(unmatched(), changes)
}

pub(super) fn examples() -> Vec<Entry> {
    vec![
        entry("girth-weld-match", to_match()),
        entry("girth-weld", planned()),
        entry("hot-spots", hot_spots()),
    ]
}
