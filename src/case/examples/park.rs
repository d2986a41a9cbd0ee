//! The bridge details of Park (2019).

use serde_json::Value;

use super::compose::{Entry, changed, entry, lognormal, normal, together};
use super::sign_supports;
use crate::input::json::json;

const DIMENSIONS_FIXED_FIRST: &str = "The thesis's dimensions were not available. These, of a \
    W14×30 flange, were fixed before any comparison.";
const DIMENSIONS_PICKED: &str = "The thesis's dimensions were not available. These were picked \
    from a few candidates for their fit, so agreement shows consistency and is no validation.";
pub const READINGS: &str = "Two readings that the thesis does not state were picked for their fit: flaws \
    that would overlap are drawn again, and the Mk ratio is taken at a/c = 0.39 with no floor.";

pub struct Detail {
    id: &'static str,
    pub name: &'static str,
    geometry: Value,
    weld_length: f64,
    aashto_category: &'static str,
    /// Near the published 2.5 % life.
    design_life: u32,
    /// How its dimensions were chosen.
    pub assumption: &'static str,
    /// The figure that its example opens on.
    figure: &'static str,
}

pub fn cover_plate() -> Detail {
    Detail {
        id: "cover-plate",
        name: "Cover plate",
        geometry: json!({
            "type": "cover_plate",
            "thickness": 9.8,
            "weld_leg": 6.35,
            "cover_thickness": 14.3,
        }),
        weld_length: 114.0,
        aashto_category: "E",
        design_life: 170_000,
        assumption: DIMENSIONS_FIXED_FIRST,
        figure: "surface",
    }
}

pub fn stiffener() -> Detail {
    Detail {
        id: "stiffener",
        name: "Transverse stiffener",
        geometry: json!({"type": "transverse_stiffener", "thickness": 12.7, "weld_leg": 4.76}),
        weld_length: 83.0,
        aashto_category: "C",
        design_life: 220_000,
        assumption: DIMENSIONS_PICKED,
        figure: "sn",
    }
}

pub fn web_attachment() -> Detail {
    Detail {
        id: "web-attachment",
        name: "Web attachment E",
        geometry: json!({"type": "web_attachment", "thickness": 6.9, "scf": 5.5}),
        weld_length: 19.0,
        aashto_category: "E",
        design_life: 90_000,
        assumption: DIMENSIONS_PICKED,
        figure: "sn",
    }
}

pub fn thick_attachment() -> Detail {
    Detail {
        id: "thick-attachment",
        name: "Web attachment E′",
        geometry: json!({"type": "web_attachment", "thickness": 17, "scf": 7}),
        weld_length: 51.0,
        aashto_category: "E'",
        design_life: 38_000,
        assumption: DIMENSIONS_PICKED,
        figure: "sn",
    }
}

impl Detail {
    /// Case I of Table 16.
    pub fn row_of_flaws(&self) -> Value {
        let thickness = self.geometry["thickness"].as_f64().unwrap_or_default();
        let notes = format!("Inputs from Park (2019), Table 13. {} {READINGS}", self.assumption);
        json!({
            "format": 1,
            "title": format!("{}, Case I: a row of flaws", self.name),
            "notes": notes,
            "geometry": changed(self.geometry.clone(), json!({"mk_aspect_ratio": 0.39})),
            "flaws": {
                "depth": lognormal(0.578, 0.913),
                "aspect_ratio": 0.39,
                "shape": {"type": "free"},
                "row": {
                    "weld_length": self.weld_length,
                    "spacing": lognormal(8.33, 4.41),
                    "redraw_overlaps": true,
                },
            },
            "loading": {"type": "constant", "stress_range": 138},
            "growth": {"type": "paris", "ln_c": normal(-29.48, 0.2), "m": 3},
            "failure": {"depth": thickness},
            "analysis": {
                "type": "auto",
                "samples": 10000,
                "seed": 1,
                "at_cycles": [self.design_life],
                "target_beta": 1.96,
                "sn_curves": {"betas": [1.96, 0, -1.96]},
            },
        })
    }

    /// Case II of Table 16.
    pub fn one_small_flaw(&self) -> Value {
        let changes = json!({"title": "Case II: one small flaw", "flaws.row": null});
        changed(self.row_of_small_flaws(), changes)
    }

    /// Case III of Table 16. Flaws so small all but never overlap, and without redraws the rare end
    /// can be steered.
    pub fn row_of_small_flaws(&self) -> Value {
        let changes = json!({
            "title": "Case III: a row of small flaws",
            "flaws.depth": lognormal(0.125, 0.045),
            "flaws.row.redraw_overlaps": null,
        });
        changed(self.row_of_flaws(), changes)
    }

    /// Case IV of Table 16.
    pub fn equivalent_flaw_study(&self) -> Value {
        self.study(json!({"type": "equivalent_flaw"}))
    }

    /// `step` is the direction.
    pub fn importance_study(&self, step: &str) -> Value {
        let case = self.study(json!({"type": "importance", "step": step}));
        let notes = format!(
            "{} The thesis does not give the direction of its steps. Down fits δ of the depth best.",
            case["notes"].as_str().unwrap_or_default()
        );
        changed(case, json!({"notes": notes}))
    }

    fn study(&self, study: Value) -> Value {
        let changes = json!({
            "study": study,
            "analysis.sn_curves": null,
            "display.figure": "study",
        });
        changed(self.row_of_flaws(), changes)
    }

    fn example(&self) -> Entry {
        let cases = [self.row_of_flaws(), self.one_small_flaw(), self.row_of_small_flaws()];
        let display = json!({
            "figure": self.figure,
            "design_curves": [{"type": "aashto", "category": self.aashto_category}],
        });
        let case = changed(together(cases), json!({"display": display}));
        entry(self.id, case)
    }
}

/// Section 3.2.2: the cover plate with every input at its stated mean.
pub fn equal_flaws() -> Value {
    let detail = cover_plate();
    let changes = json!({
        "title": "Thirteen equal flaws",
        "notes": format!("{} {READINGS}", detail.assumption),
        "flaws.depth": 0.578,
        "flaws.row.spacing": 8.33,
        "flaws.row.redraw_overlaps": null,
        "growth.ln_c": -29.48,
        "analysis": {"type": "deterministic"},
        "display.figure": "surface",
    });
    changed(detail.row_of_flaws(), changes)
}

/// Table 14 and Fig. 36.
pub fn convergence_study() -> Value {
    let study = json!({"type": "convergence", "steps": [1, 10, 100, 1000]});
    let sampling = json!({"analysis.type": "monte_carlo", "analysis.samples": 100_000});
    changed(cover_plate().study(study), sampling)
}

/// Figs. 4 and 28: one flaw at the stiffener, by four stress intensity solutions.
fn solutions() -> Value {
    let at_means = json!({"analysis": {"type": "deterministic"}, "display.figure": "intensity"});
    let base = changed(stiffener().one_small_flaw(), at_means);
    let with_factors = |title: &str, factors: &str| {
        changed(base.clone(), json!({"title": title, "geometry.factors": factors}))
    };
    let weld_toe = json!({
        "title": "Newman–Raju × Bowness–Lee",
        "geometry": {
            "type": "weld_toe",
            "thickness": 12.7,
            "weld_angle": 45,
            "weld_footprint": 15.9,
        },
    });
    together([
        with_factors("Barsom–Rolfe", "barsom_rolfe"),
        with_factors("Fisher", "fisher"),
        with_factors("Newman–Raju", "newman_raju"),
        changed(base.clone(), weld_toe),
    ])
}

pub(super) fn examples() -> Vec<Entry> {
    vec![
        cover_plate().example(),
        stiffener().example(),
        web_attachment().example(),
        thick_attachment().example(),
        entry("equal-flaws", equal_flaws()),
        entry("solutions", solutions()),
        entry("equivalent-flaw", cover_plate().equivalent_flaw_study()),
        entry("importance", cover_plate().importance_study("down")),
        entry("flaw-size", sign_supports::flaw_size_study()),
        entry("convergence", convergence_study()),
        entry("flaw-convergence", sign_supports::convergence_study()),
    ]
}
