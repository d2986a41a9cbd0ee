//! The cruciform and T-butt joints of Puatatsananon et al. (2006).

use serde_json::Value;

use super::{Entry, changed, entry, scattered, together};
use crate::input::schema::{Unit, UnitSystem};
use crate::input::text::show::rounded;
use serde_json::json;

/// One of Tables 4 to 9, as a sweep in the paper's order.
pub fn table(number: usize) -> Value {
    let covs = [0.05, 0.1, 0.15];
    let (joint, name, scale, linked) = if number < 7 {
        let (ratio, leg) = [(0.3, 7.5), (0.6, 15.0), (0.9, 22.5)][number - 4];
        let joint =
            json!({"geometry": {"type": "cruciform_root", "thickness": 25, "weld_leg": leg}});
        (joint, format!("Cruciform root, h/B = {ratio}"), 12.5 + leg, false)
    } else {
        let ratio = [0.25, 0.5, 0.75][number - 7];
        let geometry = json!({"type": "t_butt", "thickness": 25, "weld_angle": 30, "weld_footprint": 25, "toe_radius": 0.25});
        (
            json!({"geometry": geometry, "flaws.half_length": scattered(rounded(10.0 / ratio, 10), 0.1)}),
            format!("T-butt toe, a/c = {ratio}"),
            25.0,
            true,
        )
    };
    let following = |path: &'static str| if linked { vec![path] } else { Vec::new() };
    let axes = json!([
        {"input": "failure.toughness.cov", "values": covs},
        {"input": "flaws.depth.cov", "values": covs, "in_proportion": following("flaws.half_length.cov")},
        {"input": "loading.stress_range.cov", "values": covs},
        {"input": "flaws.depth", "values": ([0.2, 0.4, 0.6].map(|size| rounded(size * scale, 10))), "in_proportion": following("flaws.half_length")},
        {"input": "k_over_toughness", "values": [0.5, 0.7, 0.9]},
    ]);
    let base = json!({
        "format": 1,
        "title": name,
        "notes": format!("Puatatsananon et al. (2006), Table {number}, with the corrections listed in the theory. The three depths are 0.2, 0.4 and 0.6 of {}.", if linked { "T" } else { "W/2" }),
        "flaws": {"depth": scattered(rounded(0.4 * scale, 10), 0.1)},
        "loading": {"type": "constant", "stress_range": scattered(250.0, 0.1)},
        "growth": {"type": "paris", "ln_c": -29.48, "m": 3},
        "failure": {"toughness": scattered(2000.0, 0.1)},
        "analysis": {"type": "monte_carlo", "samples": 100000, "seed": 1, "at_cycles": [0], "target_beta": 1.5},
        "study": {"type": "sweep", "axes": axes},
        "display": {"figure": "heat"},
    });
    changed(base, joint)
}

/// The joint of the case studies, with ΔK as a share of the toughness and the COVs of toughness, size and stress.
fn case_study(title: &str, range: f64, covs: [f64; 3]) -> Value {
    let us = |value: f64, unit: Unit| rounded(value * UnitSystem::Us.unit(unit).0, 12);
    // Eq. 15 gives K = 0.6259 σ √in for this joint, and Kmin is a tenth of the toughness.
    let stress = rounded(60.0 * range / 0.6259, 4);
    json!({
        "format": 1,
        "title": title,
        "notes": "Puatatsananon et al. (2006) print no growth constants, so their cycle counts cannot be reproduced. Assumed: C = 3.6e-10 in/cycle and m = 3 (Barsom and Rolfe 1999).",
        "geometry": {"type": "cruciform_root", "thickness": 25.4, "weld_leg": 12.7},
        "flaws": {"depth": scattered(5.08, covs[1])},
        "loading": {"type": "constant", "stress_range": scattered(us(stress, Unit::Stress), covs[2]), "stress_ratio": rounded(0.1 / (0.1 + range), 4)},
        "growth": {"type": "paris", "c": 3.6e-10, "m": 3, "units": "us"},
        "failure": {"toughness": scattered(us(60.0, Unit::Intensity), covs[0])},
        "analysis": {"type": "auto", "samples": 50000, "seed": 1, "at_cycles": [3000, 0], "target_beta": 3, "repair_pf": 0.07},
        "display": {"units": "us", "performance_levels": true},
    })
}

/// Table 10.
pub fn case_study_2() -> [Value; 4] {
    let sets = [
        ("Set 1: all COVs 0.1", [0.1; 3]),
        ("Set 2: toughness 0.15", [0.15, 0.1, 0.1]),
        ("Set 3: size 0.15", [0.1, 0.15, 0.1]),
        ("Set 4: stress 0.15", [0.1, 0.1, 0.15]),
    ];
    sets.map(|(title, covs)| case_study(title, 0.5, covs))
}

pub(super) fn examples() -> Vec<Entry> {
    let first_load = |number, stress: f64| {
        changed(
            table(number),
            json!({"notes": null, "study": null, "loading.stress_range.mean": stress, "analysis.type": "auto", "display.figure": "first_load"}),
        )
    };
    let first_study =
        [0.5, 0.4, 0.3].map(|range| case_study(&format!("ΔK = {range} KIc"), range, [0.1; 3]));
    let reduction = json!({"title": "Cruciform root", "study": {"type": "solve", "input": "stress_factor", "from": 0.2, "to": 1}, "analysis.at_cycles": [20000]});
    let mut entries = vec![
        entry("cruciform", "Cruciform root: fracture at first load", first_load(4, 320.0)),
        entry("t-butt", "T-butt toe: fracture at first load", first_load(8, 250.0)),
        entry("case-study-1", "Case Study I: stress range", together(first_study.clone())),
        entry("case-study-2", "Case Study II: which scatter costs most", together(case_study_2())),
        entry(
            "stress-reduction",
            "How much less stress keeps the target?",
            changed(first_study[0].clone(), reduction),
        ),
    ];
    entries.extend((4..=9).map(|number| {
        entry(
            format!("table-{number}"),
            format!("Table {number}: {}", table(number)["title"].as_str().unwrap_or_default()),
            table(number),
        )
    }));
    entries
}
