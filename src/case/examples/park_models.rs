//! The models that Park (2019) compares, each tried on the cover plate.

use serde_json::Value;

use super::compose::{Entry, changed, entry, together};
use super::park::{cover_plate, equal_flaws};
use crate::input::json::json;

/// Section 3.1: a shape that follows from K, beside the laws of Eq. 25 and 26.
fn shape_laws() -> Value {
    let row = changed(equal_flaws(), json!({"display.figure": "shape"}));
    let single = changed(row.clone(), json!({"title": "One free flaw", "flaws.row": null}));
    let by_law = |title: &str, law: &str| {
        let changes = json!({"title": title, "flaws.aspect_ratio": null, "flaws.shape.type": law});
        changed(single.clone(), changes)
    };
    let laws = [
        by_law("Fisher's law for cover plates", "fisher_cover_plate"),
        by_law("Fisher's law for web attachments", "fisher_web_attachment"),
    ];
    together([row, single.clone()].into_iter().chain(laws))
}

/// Sections 1.2.2 and 1.2.4, on one small flaw at R = 0.5.
fn thresholds() -> Value {
    let changes = json!({
        "loading.stress_range": 50,
        "loading.stress_ratio": 0.5,
        "analysis": {"type": "deterministic", "sn_curves": {}},
        "display.figure": "sn",
    });
    let base = changed(cover_plate().one_small_flaw(), changes);
    let with = |changes: Value| changed(base.clone(), changes);
    together([
        with(json!({"title": "JCSS, 140 MPa√mm", "growth.threshold": 140})),
        with(json!({
            "title": "The same, for small cracks (Δσf = 165 MPa)",
            "growth.threshold": 140,
            "growth.fatigue_limit": 165,
        })),
        with(json!({
            "title": "Barsom and Rolfe, Eq. 3",
            "growth.threshold": 221,
            "growth.threshold_slope": 0.85,
        })),
        with(json!({"title": "BS 7910, 63 MPa√mm", "growth.threshold": 63})),
    ])
}

/// Sections 1.2.6 and 2.5.
fn row_rules() -> Value {
    let changes = json!({"title": "Equal area, on touching", "analysis.sn_curves": null});
    let base = changed(cover_plate().row_of_flaws(), changes);
    let by_code = |title: &str, merge_when: &str| {
        let changes = json!({
            "title": title,
            "flaws.row.merging": "envelope",
            "flaws.row.merge_when": merge_when,
        });
        changed(base.clone(), changes)
    };
    let correlated =
        json!({"title": "Depth and spacing correlated", "flaws.row.depth_correlation": 0.17});
    together([
        base.clone(),
        changed(base.clone(), correlated),
        by_code("ASME XI", "half_depth"),
        by_code("API 579", "half_lengths"),
    ])
}

pub(super) fn examples() -> [Entry; 3] {
    [
        entry("shape-laws", shape_laws()),
        entry("thresholds", thresholds()),
        entry("row-rules", row_rules()),
    ]
}
