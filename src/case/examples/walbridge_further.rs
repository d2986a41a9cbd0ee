//! What Walbridge et al. (2006) discuss beside their results: residual stress, calibration and the
//! weld's root.

use serde_json::Value;

use super::compose::{Entry, changed, entry, lognormal, normal, set, together};
use super::walbridge::{as_welded, peened};
use crate::input::json::json;

const MADE_UP: &str = "The test lives are made up to show the method. Replace them with your own.";

/// Figs. 9 and 10.
fn envelopes() -> Value {
    changed(peened(), json!({"display.figure": "residual"}))
}

/// Section 4: the same peening, over each model of the welding stress.
fn profiles() -> Value {
    let with = |title: &str, shape: &str, stress: Value| {
        let changes = json!({
            "title": title,
            "residual_stress.welding": null,
            "residual_stress.profile": {"type": shape, "stress": stress},
        });
        changed(peened(), changes)
    };
    together([
        changed(envelopes(), json!({"title": "Eq. 17"})),
        with("Linear, after Shetty and Baker", "linear", lognormal(300.0, 75.0)),
        with("Uniform, after JCSS", "uniform", lognormal(300.0, 60.0)),
        with("Uniform, after Lukić", "uniform", lognormal(420.0, 42.0)),
    ])
}

fn calibration() -> Value {
    let test = |stress_range: u32, cycles: f64, run_out: bool| {
        let run_out = u8::from(run_out);
        json!({"stress_range": stress_range, "cycles": cycles, "run_out": run_out})
    };
    let failure = |stress_range, cycles| test(stress_range, cycles, false);
    let run_out = |stress_range| test(stress_range, 5e6, true);
    let changes = json!({
        "notes": MADE_UP,
        "study": {"type": "calibration", "inputs": ["growth.ln_c"]},
        "tests": [
            failure(143, 1.1e6),
            failure(143, 2.3e6),
            failure(143, 0.83e6),
            failure(143, 1.5e6),
            failure(110, 3.4e6),
            failure(110, 2.2e6),
            run_out(110),
            failure(180, 0.52e6),
            failure(180, 0.9e6),
            run_out(80),
        ],
        "analysis.sn_curves": {},
        "display.figure": "sn",
    });
    changed(as_welded(), changes)
}

/// Section 4: the three cases of Fig. 11, from the prior mean of ln C in Table 3.
fn calibration_across_sites() -> Value {
    let site = |name: &str, stress_range: f64, failure_depth: f64, treated: bool| {
        let own = set(&[("loading.stress_range", stress_range), ("failure.depth", failure_depth)]);
        json!({"name": name, "treated": treated, "set": own})
    };
    let tests = |site: &str, stress_range: f64, run_out: u8, lives: &[f64]| -> Vec<Value> {
        let test = |cycles: &f64| json!({"stress_range": stress_range, "cycles": cycles, "run_out": run_out, "site": site});
        lives.iter().map(test).collect()
    };
    let when_1c_broke = [2.4e6, 2.9e6, 3.6e6, 4.2e6];
    let all = [
        tests("1", 143.0, 0, &[0.7e6, 0.9e6, 1.1e6, 1.2e6, 1.5e6, 1.9e6]),
        tests("1c", -86.0, 0, &when_1c_broke),
        tests("1 peened", 143.0, 1, &when_1c_broke),
    ];
    let changes = json!({
        "title": "K-joint, three sites of the tests",
        "notes": format!("{MADE_UP} A peened site that was sound when its joint broke is a run-out."),
        "growth.ln_c.mean": -29.24,
        "system": {
            "sites": [
                site("1", 143.0, 20.0, false),
                site("1c", -86.0, 7.6, false),
                site("1 peened", 143.0, 2.0, true),
            ],
        },
        "study": {"type": "calibration", "inputs": ["growth.ln_c"]},
        "tests": all.concat(),
        "analysis.samples": 10000,
        "display.figure": "sites",
    });
    changed(peened(), changes)
}

/// Section 7, on a load-carrying cruciform joint with the K-joint's steel and peening.
fn root_and_toe() -> Value {
    let root = json!({
        "name": "Root",
        "count": 2,
        "treated": false,
        "geometry": {"type": "cruciform_root", "thickness": 20, "weld_leg": 24},
        "set": [
            {"input": "flaws.depth", "value": normal(5.0, 0.5)},
            {"input": "failure.depth", "value": 23},
        ],
    });
    let changes = json!({
        "title": "Cruciform joint, toes peened",
        "notes": "Walbridge et al. (2006), section 7, name the root as what may limit the gain from \
                  peening. The joint is our own: 20 mm plates, legs of 24 mm, and half the plate's \
                  thickness unfused. The toes' footprint is held at the limit of their solution. Steel \
                  and peening are those of the paper. Press the toes to take their peening away.",
        "geometry": {"type": "weld_toe", "thickness": 20, "weld_angle": 45, "weld_footprint": 55},
        "loading.stress_range.mean": 110,
        "loading.degree_of_bending": null,
        "system": {"shared": ["loading.stress_range"], "sites": [{"name": "Toes", "count": 4}, root]},
        "analysis.samples": 10000,
        "analysis.at_cycles": [200000],
        "display.figure": "sites",
    });
    let treated = changed(peened(), changes);
    let untreated = json!({"title": "Cruciform joint, as welded", "system.sites.0.treated": false});
    together([treated.clone(), changed(treated, untreated)])
}

pub(super) fn examples() -> [Entry; 5] {
    [
        entry("root-and-toe", root_and_toe()),
        entry("envelopes", envelopes()),
        entry("profiles", profiles()),
        entry("calibration", calibration()),
        entry("calibrate-sites", calibration_across_sites()),
    ]
}
