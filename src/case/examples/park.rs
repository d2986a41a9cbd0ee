//! The bridge details of Park (2019).

use serde_json::Value;

use super::{Entry, changed, entry, lognormal, normal, set, together};
use serde_json::json;

pub struct Detail {
    id: &'static str,
    pub name: &'static str,
    geometry: Value,
    weld_length: f64,
    category: &'static str,
    design_life: u32,
    /// How its dimensions were chosen.
    pub assumption: &'static str,
}

pub fn details() -> [Detail; 4] {
    let picked = "The thesis's dimensions were not available. These were picked from a few candidates for their fit, so agreement shows consistency and is no validation.";
    let detail = |id, name, geometry, weld_length, category, design_life| Detail {
        id,
        name,
        geometry,
        weld_length,
        category,
        design_life,
        assumption: picked,
    };
    let cover =
        json!({"type": "cover_plate", "thickness": 9.8, "weld_leg": 6.35, "cover_thickness": 14.3});
    [
        Detail {
            assumption: "The thesis's dimensions were not available. These, of a W14×30 flange, were fixed before any comparison.",
            ..detail("cover-plate", "Cover plate", cover, 114.0, "E", 150_000)
        },
        detail(
            "stiffener",
            "Transverse stiffener",
            json!({"type": "transverse_stiffener", "thickness": 12.7, "weld_leg": 4.76}),
            83.0,
            "C",
            150_000,
        ),
        detail(
            "web-attachment",
            "Web attachment E",
            json!({"type": "web_attachment", "thickness": 9.5, "scf": 5.5}),
            19.0,
            "E",
            80_000,
        ),
        detail(
            "thick-attachment",
            "Web attachment E′",
            json!({"type": "web_attachment", "thickness": 17, "scf": 7}),
            51.0,
            "E'",
            30_000,
        ),
    ]
}

impl Detail {
    /// Cases I, II and III of Table 16.
    pub fn cases(&self) -> [Value; 3] {
        let thickness = self.geometry["thickness"].as_f64().unwrap_or_default();
        let first = json!({
            "format": 1,
            "title": format!("{}, Case I: a row of flaws", self.name),
            "notes": format!("Inputs from Park (2019), Table 13. {} Case I cuts the flaw depth off at half the thickness, which was also picked for its fit.", self.assumption),
            "geometry": self.geometry,
            "flaws": {
                "depth": changed(lognormal(0.578, 0.913), json!({"max": thickness / 2.0})),
                "aspect_ratio": 0.39,
                "shape": {"type": "free"},
                "row": {"weld_length": self.weld_length, "spacing": lognormal(8.33, 4.41)},
            },
            "loading": {"type": "constant", "stress_range": 138},
            "growth": {"type": "paris", "ln_c": normal(-29.48, 0.2), "m": 3},
            "failure": {"depth": thickness},
            "analysis": {"type": "monte_carlo", "samples": 10000, "seed": 1, "at_cycles": [self.design_life], "target_beta": 1.96, "sn_curves": {"betas": [1.96, 0, -1.96]}},
        });
        let third = changed(
            first.clone(),
            json!({"title": "Case III: a row of small flaws", "flaws.depth": lognormal(0.125, 0.045)}),
        );
        [
            first,
            changed(third.clone(), json!({"title": "Case II: one small flaw", "flaws.row": null})),
            third,
        ]
    }

    pub fn study(&self, kind: &str) -> Value {
        let [first, ..] = self.cases();
        changed(
            first,
            json!({"study": {"type": kind}, "analysis.sn_curves": null, "display.figure": "study"}),
        )
    }
}

/// Section 3.2.2: the cover plate with every input at its stated mean.
pub fn equal_flaws() -> Value {
    let [first, ..] = details()[0].cases();
    let means = json!({"title": "Thirteen equal flaws", "flaws.depth": 0.578, "flaws.row.spacing": 8.33, "growth.ln_c": -29.48, "analysis": {"type": "deterministic"}});
    changed(
        changed(first, means),
        json!({"notes": details()[0].assumption, "display.figure": "surface"}),
    )
}

/// Tables A1–A3: name, hot-spot stress range, DOB, weld angle, final length, cycles and initiation points.
const SPECIMENS: [(&str, [f64; 6]); 16] = [
    ("I-1 arm", [259.9, 0.70, 42.0, 191.0, 180_200.0, 24.0]),
    ("I-2 arm", [259.9, 0.70, 26.0, 119.0, 406_300.0, 17.0]),
    ("I-3 arm", [259.9, 0.70, 20.0, 120.0, 1_773_000.0, 12.0]),
    ("I-4 arm", [151.6, 0.70, 30.0, 109.0, 2_741_000.0, 20.0]),
    ("I-5 arm", [151.6, 0.70, 30.0, 97.0, 5_986_000.0, 12.0]),
    ("I-5 pole", [108.7, 0.76, 34.0, 152.0, 3_634_000.0, 20.0]),
    ("I-6 arm", [151.6, 0.70, 30.0, 112.0, 2_136_000.0, 10.0]),
    ("I-7 arm", [151.6, 0.70, 30.0, 109.0, 2_868_000.0, 10.0]),
    ("I-7 pole", [76.2, 0.76, 35.0, 170.0, 8_319_000.0, 14.0]),
    ("II-1 pole", [93.7, 0.70, 30.0, 127.0, 2_395_000.0, 13.0]),
    ("III-1 arm", [185.5, 0.58, 30.0, 122.0, 1_422_000.0, 16.0]),
    ("III-2 arm", [185.5, 0.58, 30.0, 112.0, 5_085_000.0, 12.0]),
    ("III-3 arm", [185.5, 0.58, 30.0, 104.0, 2_202_000.0, 10.0]),
    ("III-4 arm", [247.4, 0.58, 30.0, 115.0, 284_500.0, 14.0]),
    ("III-8 arm", [247.4, 0.58, 30.0, 53.0, 6_666_000.0, 7.0]),
    ("V-1 pole", [126.1, 0.60, 30.0, 96.0, 270_600.0, 12.0]),
];

pub fn tube_specimens() -> Value {
    let specimens = SPECIMENS.map(|(name, [stress, bending, angle, length, cycles, count])| {
        let wall = if name.ends_with("arm") { 4.5 } else { 6.2 };
        let own = [
            ("geometry.thickness", wall),
            ("geometry.weld_angle", angle),
            ("loading.stress_range", stress),
            ("loading.degree_of_bending", bending),
            ("flaws.row.count", count),
            ("flaws.row.spacing", ((100.0 * length / count).floor() / 100.0).min(8.33)),
            ("failure.through_thickness.length", length),
        ];
        json!({"name": name, "cycles": cycles, "set": set(&own)})
    });
    json!({
        "format": 1,
        "title": "Sign support tubes: initial flaws from test lives",
        "notes": "Tests of Roy et al. (2011), as given by Park (2019), Tables A1–A3. The flaws' places were not available. Assumed: equal flaws, 8.33 mm apart or as close as the final \
                  crack requires; two final cracks count as one; walls of 4.5 and 6.2 mm, from the thesis's validity limits. The thesis sizes some cracks one by one, so its pooled sizes differ.",
        "geometry": {"type": "weld_toe", "thickness": 4.5, "weld_angle": 42, "weld_footprint": 57},
        "flaws": {"depth": 0.578, "aspect_ratio": 0.39, "shape": {"type": "free"}, "row": {"weld_length": 200, "spacing": 7.95, "count": 24}},
        "loading": {"type": "constant", "stress_range": 259.9, "degree_of_bending": 0.7},
        "growth": {"type": "paris", "ln_c": normal(-29.48, 0.2), "m": 3},
        "failure": {"through_thickness": {"length": 191}},
        "analysis": {"type": "monte_carlo", "samples": 256, "seed": 1, "target_beta": 1.64},
        "study": {"type": "flaw_size", "specimens": specimens, "kitagawa": {"threshold": 140, "fatigue_limit": 165}},
        "display": {"figure": "study"},
    })
}

/// Figs. 4 and 28: one flaw at the stiffener, by four stress intensity solutions.
fn solutions() -> Value {
    let [_, single, _] = details()[1].cases();
    let base = changed(
        single,
        json!({"analysis": {"type": "deterministic"}, "display.figure": "intensity"}),
    );
    let with = |title: &str, factors: &str| {
        changed(base.clone(), json!({"title": title, "geometry.factors": factors}))
    };
    let toe = json!({"title": "Newman–Raju × Bowness–Lee", "geometry": {"type": "weld_toe", "thickness": 12.7, "weld_angle": 45, "weld_footprint": 15.9}});
    together([
        with("Barsom–Rolfe", "barsom_rolfe"),
        with("Fisher", "fisher"),
        with("Newman–Raju", "newman_raju"),
        changed(base.clone(), toe),
    ])
}

pub(super) fn examples() -> Vec<Entry> {
    let details = details();
    let cases = |detail: &Detail| {
        let display = json!({"figure": if detail.id == "cover-plate" { "surface" } else { "sn" }, "design_curves": [{"type": "aashto", "category": detail.category}]});
        entry(
            detail.id,
            format!("{}: Cases I to III", detail.name),
            changed(together(detail.cases()), json!({"display": display})),
        )
    };
    let others = [
        entry("equal-flaws", "Thirteen equal flaws (Figs. 32 to 34)", equal_flaws()),
        entry("solutions", "Four stress intensity solutions (Figs. 4 and 28)", solutions()),
        entry(
            "equivalent-flaw",
            "One flaw for the whole row (Case IV)",
            details[0].study("equivalent_flaw"),
        ),
        entry("importance", "Importance vectors (Table 18)", details[0].study("importance")),
        entry("flaw-size", "Initial flaws from test lives (Tables A1 to A3)", tube_specimens()),
    ];
    details.iter().map(cases).chain(others).collect()
}
