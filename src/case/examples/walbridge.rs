//! The K-joint of Walbridge et al. (2006).

use serde_json::Value;

use super::{Entry, changed, entry, lognormal, normal, scattered, set, together};
use serde_json::json;

const NOTES: &str = "Inputs from Walbridge et al. (2006), Tables 2 and 3. Assumed: the curve of the crack shape, which the paper does not print, and no floor on Mk.";

/// Site 1, the crown toe on the tension brace, with the calibrated variables of Table 3.
pub fn as_welded() -> Value {
    json!({
        "format": 1,
        "title": "K-joint, as welded",
        "notes": NOTES,
        "geometry": {"type": "weld_toe", "thickness": 20, "weld_angle": scattered(43.0, 0.1), "weld_footprint": scattered(20.6, 0.1), "mk_floor": false},
        "flaws": {"depth": lognormal(0.2, 0.045), "aspect_ratio": lognormal(0.5, 0.16), "shape": {"type": "prescribed", "final_aspect_ratio": 0.2, "at_relative_depth": 0.25}},
        "loading": {
            "type": "constant",
            "stress_range": scattered(143.0, 0.01),
            "stress_ratio": scattered(0.1, 0.01),
            "degree_of_bending": scattered(0.84, 0.08),
            "model_factors": {"scf": lognormal(1.0, 0.04), "sif": lognormal(1.0, 0.05)},
        },
        "growth": {"type": "paris", "ln_c": normal(-28.8, 0.55), "m": 3, "threshold": lognormal(100.0, 15.0), "threshold_form": "subtracted"},
        "residual_stress": {"yield_strength": 355, "welding": normal(1.0, 0.25)},
        "failure": {"depth": 10},
        "analysis": {"type": "auto", "samples": 20000, "seed": 1, "at_cycles": [500000], "target_beta": 3.74},
    })
}

pub fn peened() -> Value {
    changed(
        as_welded(),
        json!({"title": "K-joint, needle peened", "residual_stress.peening": {"intensity": normal(0.5, 0.1), "imprint_diameter": 1.5}}),
    )
}

/// Table 2: cases 1-NT, 1-T and 1c-NT.
pub fn table_2() -> [Value; 3] {
    let untreated = changed(
        as_welded(),
        json!({
            "title": "Case 1-NT",
            "geometry.weld_angle": 43, "geometry.weld_footprint": 20.6, "flaws.depth": 0.2, "flaws.aspect_ratio": 0.8,
            "loading": {"type": "constant", "stress_range": 143, "stress_ratio": 0.1, "degree_of_bending": 0.84},
            "growth": {"type": "paris", "c": 2e-13, "m": 3},
            "residual_stress.welding": 1,
            "analysis": {"type": "deterministic"},
        }),
    );
    let treated = changed(
        untreated.clone(),
        json!({"title": "Case 1-T", "residual_stress.peening": {"intensity": 0.5, "imprint_diameter": 1.5}}),
    );
    let compressed = changed(
        untreated.clone(),
        json!({"title": "Case 1c-NT", "loading.stress_range": -86, "failure.depth": 7.6}),
    );
    [untreated, treated, compressed]
}

/// Fig. 11: 1-NT to the wall, 1-T to 2 mm, and 1c-NT to 2 and 7.6 mm.
pub fn figure_11() -> [Value; 4] {
    let case = |base, title: &str, stress: f64, depth: f64| {
        let analysis = json!({"type": "monte_carlo", "samples": 100000, "seed": 1, "at_cycles": [3280000], "target_beta": 1.64});
        changed(
            base,
            json!({"title": title, "loading.stress_range.mean": stress, "failure.depth": depth, "analysis": analysis}),
        )
    };
    [
        case(as_welded(), "1-NT, to 20 mm", 143.0, 20.0),
        case(peened(), "1-T, to 2 mm", 143.0, 2.0),
        case(as_welded(), "1c-NT, to 2 mm", -86.0, 2.0),
        case(as_welded(), "1c-NT, to 7.6 mm", -86.0, 7.6),
    ]
}

fn sweep(samples: u32, axes: Value) -> Value {
    changed(
        peened(),
        json!({"analysis.samples": samples, "study": {"type": "sweep", "axes": axes, "betas": [1.64, 3.74]}, "display.figure": "sweep"}),
    )
}

pub fn intensity_study() -> Value {
    sweep(
        100_000,
        json!([{"input": "residual_stress.peening.intensity", "values": [0.25, 0.5, 0.75]}]),
    )
}

pub fn quality_study() -> Value {
    sweep(
        100_000,
        json!([{"input": "residual_stress.peening.intensity.sd", "values": [0.15, 0.1, 0.05]}]),
    )
}

/// Figs. 17 and 18.
pub fn against_categories() -> Value {
    let curves = json!([{"type": "en_1993", "category": 75}, {"type": "en_1993", "category": 86}]);
    let sn = json!({"betas": [0, 1.64, 3.74], "stress_ranges": [50, 60, 70, 80, 96.25, 143, 192.5, 288.75]});
    changed(
        as_welded(),
        json!({"analysis.sn_curves": sn, "display": {"figure": "sn", "design_curves": curves}}),
    )
}

/// The name, count and wall, the stress range on the two braces, and the DOB, weld angle and footprint.
type Site = (&'static str, u32, f64, [f64; 2], [f64; 3]);

/// Table 5.
const SITES: [Site; 6] = [
    ("1", 1, 20.0, [160.5, -92.4], [0.77, 43.0, 21.0]),
    ("11", 1, 12.5, [106.7, -96.9], [0.83, 20.0, 37.0]),
    ("2", 2, 20.0, [84.8, -88.4], [0.77, 21.0, 32.0]),
    ("3", 1, 20.0, [11.9, -57.9], [0.74, 59.0, 41.0]),
    ("31", 1, 12.5, [40.5, -24.1], [0.77, 62.0, 32.0]),
    ("4", 2, 12.5, [81.5, -83.0], [0.74, 21.0, 44.0]),
];

pub fn whole_joint() -> Value {
    let on_brace = |(brace, side): (usize, &str)| {
        SITES.map(|(name, count, wall, stress, [bending, angle, footprint])| {
            let own = [
                ("loading.stress_range", stress[brace]),
                ("loading.degree_of_bending", bending),
                ("geometry.thickness", wall),
                ("geometry.weld_angle", angle),
                ("geometry.weld_footprint", footprint),
                ("failure.depth", wall / 2.0),
            ];
            json!({"name": format!("{name}{side}"), "count": count, "treated": false, "set": set(&own)})
        })
    };
    let sites: Vec<Value> = ["L", "R"].into_iter().enumerate().flat_map(on_brace).collect();
    let notes = format!(
        "{NOTES} The sites are those of Table 5. Assumed: sites 11, 31 and 4 are on the brace, whose wall is 12.5 mm."
    );
    changed(
        peened(),
        json!({"title": "K-joint, all 16 sites", "notes": notes, "analysis.samples": 10000, "analysis.at_cycles": [200000], "system": {"drawing": "k_joint", "sites": sites}}),
    )
}

pub(super) fn examples() -> Vec<Entry> {
    let with_sn = |case| changed(case, json!({"analysis.sn_curves": {"betas": [1.64, 3.74]}}));
    // Above 200 MPa the peening may relax.
    let below_yield = |case| {
        changed(
            with_sn(case),
            json!({"analysis.sn_curves.stress_ranges": [60, 75, 95, 120, 155, 200]}),
        )
    };
    let at_ratio = |ratio: f64| {
        let sn = json!({"betas": [1.64, 3.74], "stress_ranges": [96.25, 120, 143, 192.5, 240, 288.75, 385]});
        changed(
            peened(),
            json!({"title": format!("Peened, R = {ratio}"), "loading.stress_ratio.mean": ratio, "analysis.sn_curves": sn, "display.figure": "sn"}),
        )
    };
    let loads = json!([{"input": "loading.stress_ratio", "values": [-0.5, 0.1, 0.5]}, {"input": "loading.stress_range", "values": [96.25, 192.5, 288.75, 385]}]);
    let solve = json!({"study": {"type": "solve", "input": "residual_stress.peening.intensity", "from": 0, "to": 1}});
    let tests = [
        (143, 1.1e6),
        (143, 2.3e6),
        (143, 0.83e6),
        (143, 1.5e6),
        (110, 3.4e6),
        (110, 2.2e6),
        (110, 5e6),
        (180, 0.52e6),
        (180, 0.9e6),
        (80, 5e6),
    ];
    let calibration = json!({
        "notes": "The test lives are made up to show the method. Replace them with your own.",
        "study": {"type": "calibration", "inputs": ["growth.ln_c"]},
        "tests": tests.map(|(stress, cycles)| json!({"stress_range": stress, "cycles": cycles, "run_out": u8::from(cycles == 5e6)})),
        "analysis.sn_curves": {},
        "display.figure": "sn",
    });
    vec![
        entry(
            "k-joint",
            "Crown toe, as welded and peened",
            together([below_yield(peened()), below_yield(as_welded())]),
        ),
        entry("table-2", "Three sites at their means (Table 2, Fig. 8)", together(table_2())),
        entry(
            "figure-11",
            "Why the crack moved to the other brace (Fig. 11)",
            together(figure_11()),
        ),
        entry("intensity", "Peening intensity (Fig. 12)", intensity_study()),
        entry("quality", "Peening quality (Fig. 13)", quality_study()),
        entry("stress-and-ratio", "Stress range and ratio (Figs. 14 and 15)", sweep(20_000, loads)),
        entry(
            "sn-by-ratio",
            "S–N curves by stress ratio (Fig. 16)",
            together([at_ratio(0.1), at_ratio(-0.5), at_ratio(0.5), with_sn(as_welded())]),
        ),
        entry(
            "categories",
            "Against Detail Categories 75 and 86 (Figs. 17 and 18)",
            against_categories(),
        ),
        entry("whole-joint", "The whole joint, site by site (Figs. 20 and 21)", whole_joint()),
        entry("solve-intensity", "Which intensity reaches the target?", changed(peened(), solve)),
        entry("calibration", "Calibrate C to test lives", changed(as_welded(), calibration)),
    ]
}
