//! The K-joint of Walbridge et al. (2006).

use serde_json::Value;

use super::compose::{Entry, changed, entry, lognormal, normal, normal_by_cov, set, together};
use crate::input::json::json;

const NOTES: &str = "Inputs from Walbridge et al. (2006), Tables 2 and 3. Assumed: the curve of \
    the crack shape, which the paper does not print, and no floor on Mk.";

/// The two reliabilities at which the paper compares lives.
pub const BETAS: [f64; 2] = [1.64, 3.74];

/// Site 1, the crown toe on the tension brace, with the calibrated variables of Table 3.
pub fn as_welded() -> Value {
    json!({
        "format": 1,
        "title": "K-joint, as welded",
        "notes": NOTES,
        "geometry": {
            "type": "weld_toe",
            "thickness": 20,
            "weld_angle": normal_by_cov(43.0, 0.1),
            "weld_footprint": normal_by_cov(20.6, 0.1),
            "mk_floor": false,
        },
        "flaws": {
            "depth": lognormal(0.2, 0.045),
            "aspect_ratio": lognormal(0.5, 0.16),
            "shape": {"type": "prescribed", "final_aspect_ratio": 0.2, "at_relative_depth": 0.25},
        },
        "loading": {
            "type": "constant",
            "stress_range": normal_by_cov(143.0, 0.01),
            "stress_ratio": normal_by_cov(0.1, 0.01),
            "degree_of_bending": normal_by_cov(0.84, 0.08),
            "model_factors": {"scf": lognormal(1.0, 0.04), "sif": lognormal(1.0, 0.05)},
            "range_is": "constant",
        },
        "growth": {
            "type": "paris",
            "ln_c": normal(-28.8, 0.55),
            "m": 3,
            "threshold": lognormal(100.0, 15.0),
            "threshold_form": "subtracted",
        },
        "residual_stress": {"yield_strength": 355, "welding": normal(1.0, 0.25)},
        "failure": {"depth": 10},
        "analysis": {
            "type": "auto",
            "samples": 20000,
            "seed": 1,
            "at_cycles": [500000],
            "target_beta": 3.74,
        },
    })
}

pub fn peened() -> Value {
    let changes = json!({
        "title": "K-joint, needle peened",
        "residual_stress.peening": {"intensity": normal(0.5, 0.1), "imprint_diameter": 1.5},
    });
    changed(as_welded(), changes)
}

/// The deterministic cases of Table 2.
pub struct Table2 {
    /// 1-NT.
    pub untreated: Value,
    /// 1-T.
    pub treated: Value,
    /// 1c-NT, the same site on the compression brace.
    pub compressed: Value,
}

pub fn table_2() -> Table2 {
    let fixed_inputs = json!({
        "title": "Case 1-NT",
        "geometry.weld_angle": 43,
        "geometry.weld_footprint": 20.6,
        "flaws.depth": 0.2,
        "flaws.aspect_ratio": 0.8,
        "loading": {
            "type": "constant",
            "stress_range": 143,
            "stress_ratio": 0.1,
            "degree_of_bending": 0.84,
        },
        "growth": {"type": "paris", "c": 2e-13, "m": 3},
        "residual_stress.welding": 1,
        "analysis": {"type": "deterministic"},
    });
    let treatment = json!({
        "title": "Case 1-T",
        "residual_stress.peening": {"intensity": 0.5, "imprint_diameter": 1.5},
    });
    let compression =
        json!({"title": "Case 1c-NT", "loading.stress_range": -86, "failure.depth": 7.6});
    let untreated = changed(as_welded(), fixed_inputs);
    Table2 {
        treated: changed(untreated.clone(), treatment),
        compressed: changed(untreated.clone(), compression),
        untreated,
    }
}

/// The curves of Fig. 11, each named by its case and its failure depth.
pub struct Figure11 {
    pub untreated_to_wall: Value,
    pub treated_to_2_mm: Value,
    pub compressed_to_2_mm: Value,
    pub compressed_to_7_6_mm: Value,
}

pub fn figure_11() -> Figure11 {
    let curve = |base, title: &str, stress_range: f64, failure_depth: f64| {
        let changes = json!({
            "title": title,
            "loading.stress_range.mean": stress_range,
            "failure.depth": failure_depth,
            "analysis": {
                "type": "monte_carlo",
                "samples": 100000,
                "seed": 1,
                "at_cycles": [3280000],
                "target_beta": 1.64,
            },
        });
        changed(base, changes)
    };
    Figure11 {
        untreated_to_wall: curve(as_welded(), "1-NT, to 20 mm", 143.0, 20.0),
        treated_to_2_mm: curve(peened(), "1-T, to 2 mm", 143.0, 2.0),
        compressed_to_2_mm: curve(as_welded(), "1c-NT, to 2 mm", -86.0, 2.0),
        compressed_to_7_6_mm: curve(as_welded(), "1c-NT, to 7.6 mm", -86.0, 7.6),
    }
}

fn sweep(samples: u32, axes: Value) -> Value {
    let changes = json!({
        "analysis.samples": samples,
        "study": {"type": "sweep", "axes": axes, "betas": BETAS},
        "display.figure": "sweep",
    });
    changed(peened(), changes)
}

/// Fig. 12.
pub fn intensity_study() -> Value {
    let axis = json!({"input": "residual_stress.peening.intensity", "values": [0.25, 0.5, 0.75]});
    sweep(100_000, json!([axis]))
}

/// Fig. 13.
pub fn quality_study() -> Value {
    let axis =
        json!({"input": "residual_stress.peening.intensity.sd", "values": [0.15, 0.1, 0.05]});
    sweep(100_000, json!([axis]))
}

/// Figs. 14 and 15.
fn load_study() -> Value {
    let axes = json!([
        {"input": "loading.stress_ratio", "values": [-0.5, 0.1, 0.5]},
        {"input": "loading.stress_range", "values": [96.25, 192.5, 288.75, 385]},
    ]);
    sweep(20_000, axes)
}

/// Fig. 16.
fn sn_by_ratio() -> Value {
    let peened_at = |stress_ratio: f64| {
        let changes = json!({
            "title": format!("Peened, R = {stress_ratio}"),
            "loading.stress_ratio.mean": stress_ratio,
            "analysis.sn_curves": {
                "betas": BETAS,
                "stress_ranges": [96.25, 120, 143, 192.5, 240, 288.75, 385],
            },
            "display.figure": "sn",
        });
        changed(peened(), changes)
    };
    let untreated = changed(as_welded(), json!({"analysis.sn_curves": {"betas": BETAS}}));
    together([peened_at(0.1), peened_at(-0.5), peened_at(0.5), untreated])
}

/// Figs. 17 and 18.
pub fn against_categories() -> Value {
    let changes = json!({
        "analysis.sn_curves": {
            "betas": [0, 1.64, 3.74],
            "stress_ranges": [50, 60, 70, 80, 96.25, 143, 192.5, 288.75],
        },
        "display": {
            "figure": "sn",
            "design_curves": [
                {"type": "en_1993", "category": 75},
                {"type": "en_1993", "category": 86},
            ],
        },
    });
    changed(as_welded(), changes)
}

struct Site {
    name: &'static str,
    /// On each brace.
    count: u32,
    wall: f64,
    left_stress_range: f64,
    right_stress_range: f64,
    degree_of_bending: f64,
    weld_angle: f64,
    weld_footprint: f64,
}

/// Table 5, but for the walls.
#[rustfmt::skip]
const SITES: [Site; 6] = [
    Site {
        name: "1", count: 1, wall: 20.0, left_stress_range: 160.5, right_stress_range: -92.4,
        degree_of_bending: 0.77, weld_angle: 43.0, weld_footprint: 21.0,
    },
    Site {
        name: "11", count: 1, wall: 12.5, left_stress_range: 106.7, right_stress_range: -96.9,
        degree_of_bending: 0.83, weld_angle: 20.0, weld_footprint: 37.0,
    },
    Site {
        name: "2", count: 2, wall: 20.0, left_stress_range: 84.8, right_stress_range: -88.4,
        degree_of_bending: 0.77, weld_angle: 21.0, weld_footprint: 32.0,
    },
    Site {
        name: "3", count: 1, wall: 20.0, left_stress_range: 11.9, right_stress_range: -57.9,
        degree_of_bending: 0.74, weld_angle: 59.0, weld_footprint: 41.0,
    },
    Site {
        name: "31", count: 1, wall: 12.5, left_stress_range: 40.5, right_stress_range: -24.1,
        degree_of_bending: 0.77, weld_angle: 62.0, weld_footprint: 32.0,
    },
    Site {
        name: "4", count: 2, wall: 12.5, left_stress_range: 81.5, right_stress_range: -83.0,
        degree_of_bending: 0.74, weld_angle: 21.0, weld_footprint: 44.0,
    },
];

impl Site {
    fn on_brace(&self, side: &str, stress_range: f64) -> Value {
        let values = set(&[
            ("loading.stress_range", stress_range),
            ("loading.degree_of_bending", self.degree_of_bending),
            ("geometry.thickness", self.wall),
            ("geometry.weld_angle", self.weld_angle),
            ("geometry.weld_footprint", self.weld_footprint),
            ("failure.depth", self.wall / 2.0),
        ]);
        let name = format!("{}{side}", self.name);
        json!({"name": name, "count": self.count, "treated": false, "set": values})
    }
}

/// Figs. 20 and 21.
pub fn whole_joint() -> Value {
    let left = SITES.iter().map(|site| site.on_brace("L", site.left_stress_range));
    let right = SITES.iter().map(|site| site.on_brace("R", site.right_stress_range));
    let notes = format!(
        "{NOTES} The sites are those of Table 5. Assumed: sites 11, 31 and 4 are on the brace, \
         whose wall is 12.5 mm."
    );
    let changes = json!({
        "title": "K-joint, all 16 sites",
        "notes": notes,
        "analysis.samples": 10000,
        "analysis.at_cycles": [200000],
        "system": {"drawing": "k_joint", "sites": left.chain(right).collect::<Value>()},
    });
    changed(peened(), changes)
}

fn peened_and_as_welded() -> Value {
    // Above 200 MPa the peening may relax.
    let sn_curves = json!({"betas": BETAS, "stress_ranges": [60, 75, 95, 120, 155, 200]});
    let with_sn_curves = |case| changed(case, json!({"analysis.sn_curves": sn_curves}));
    together([peened(), as_welded()].map(with_sn_curves))
}

fn required_intensity() -> Value {
    let study =
        json!({"type": "solve", "input": "residual_stress.peening.intensity", "from": 0, "to": 1});
    changed(peened(), json!({"study": study}))
}

pub(super) fn examples() -> Vec<Entry> {
    let Table2 { untreated, treated, compressed } = table_2();
    let three_sites = together([untreated, treated, compressed]);
    let curves = figure_11();
    let both_braces = together([
        curves.untreated_to_wall,
        curves.treated_to_2_mm,
        curves.compressed_to_2_mm,
        curves.compressed_to_7_6_mm,
    ]);
    let categories = against_categories();
    vec![
        entry("k-joint", peened_and_as_welded()),
        entry("table-2", three_sites),
        entry("figure-11", both_braces),
        entry("intensity", intensity_study()),
        entry("quality", quality_study()),
        entry("stress-and-ratio", load_study()),
        entry("sn-by-ratio", sn_by_ratio()),
        entry("categories", categories),
        entry("whole-joint", whole_joint()),
        entry("solve-intensity", required_intensity()),
    ]
}
