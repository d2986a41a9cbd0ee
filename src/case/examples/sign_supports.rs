//! The tubes of sign supports that Roy et al. (2011) tested, as given by Park (2019).

use serde_json::Value;

use super::compose::{changed, normal, set};
use crate::input::json::json;
use crate::input::text::show::rounded;

pub const NOTES: &str = "Tests of Roy et al. (2011), as given by Park (2019), Tables A1–A3. Only II-1 \
    has measured spacings, from Table 5. Assumed: the others' flaws are 8.33 mm apart, or as close as \
    the final crack requires; all flaws of a specimen are equal; two final cracks count as one; the \
    walls are 4.5 and 6.2 mm, from the thesis's validity limits. The through crack feels the nominal \
    stress, and Mk has no floor; both readings bring the shares of Table B1 nearer. The thesis sizes \
    some cracks one by one, so its pooled sizes differ.";

const ARM_WALL: f64 = 4.5;
const POLE_WALL: f64 = 6.2;
const MEAN_SPACING: f64 = 8.33;
/// Table 5, of the pole of specimen II-1.
const MEASURED_SPACINGS: [f64; 12] =
    [9.8, 11.2, 11.7, 7.0, 5.5, 6.1, 6.6, 7.7, 47.1, 4.5, 6.4, 8.5];

/// The nominal stress over that at the hot spot, for each type of detail: Table 8.
const ARM_I: f64 = 82.7 / 259.9;
const ARM_III: f64 = 82.7 / 185.5;
const POLE_I: f64 = 46.9 / 129.6;
const POLE_II: f64 = 46.9 / 92.4;
const POLE_V: f64 = 46.9 / 68.3;

struct Specimen {
    name: &'static str,
    wall: f64,
    /// At the hot spot.
    stress_range: f64,
    nominal_share: f64,
    degree_of_bending: f64,
    weld_angle: f64,
    final_length: f64,
    cycles: f64,
    initiation_points: f64,
}

/// Tables A1–A3, but for the walls.
#[rustfmt::skip]
const SPECIMENS: [Specimen; 16] = [
    Specimen {
        name: "I-1 arm", wall: ARM_WALL, stress_range: 259.9, nominal_share: ARM_I,
        degree_of_bending: 0.70, weld_angle: 42.0,
        final_length: 191.0, cycles: 180_200.0, initiation_points: 24.0,
    },
    Specimen {
        name: "I-2 arm", wall: ARM_WALL, stress_range: 259.9, nominal_share: ARM_I,
        degree_of_bending: 0.70, weld_angle: 26.0,
        final_length: 119.0, cycles: 406_300.0, initiation_points: 17.0,
    },
    Specimen {
        name: "I-3 arm", wall: ARM_WALL, stress_range: 259.9, nominal_share: ARM_I,
        degree_of_bending: 0.70, weld_angle: 20.0,
        final_length: 120.0, cycles: 1_773_000.0, initiation_points: 12.0,
    },
    Specimen {
        name: "I-4 arm", wall: ARM_WALL, stress_range: 151.6, nominal_share: ARM_I,
        degree_of_bending: 0.70, weld_angle: 30.0,
        final_length: 109.0, cycles: 2_741_000.0, initiation_points: 20.0,
    },
    Specimen {
        name: "I-5 arm", wall: ARM_WALL, stress_range: 151.6, nominal_share: ARM_I,
        degree_of_bending: 0.70, weld_angle: 30.0,
        final_length: 97.0, cycles: 5_986_000.0, initiation_points: 12.0,
    },
    Specimen {
        name: "I-5 pole", wall: POLE_WALL, stress_range: 108.7, nominal_share: POLE_I,
        degree_of_bending: 0.76, weld_angle: 34.0,
        final_length: 152.0, cycles: 3_634_000.0, initiation_points: 20.0,
    },
    Specimen {
        name: "I-6 arm", wall: ARM_WALL, stress_range: 151.6, nominal_share: ARM_I,
        degree_of_bending: 0.70, weld_angle: 30.0,
        final_length: 112.0, cycles: 2_136_000.0, initiation_points: 10.0,
    },
    Specimen {
        name: "I-7 arm", wall: ARM_WALL, stress_range: 151.6, nominal_share: ARM_I,
        degree_of_bending: 0.70, weld_angle: 30.0,
        final_length: 109.0, cycles: 2_868_000.0, initiation_points: 10.0,
    },
    Specimen {
        name: "I-7 pole", wall: POLE_WALL, stress_range: 76.2, nominal_share: POLE_I,
        degree_of_bending: 0.76, weld_angle: 35.0,
        final_length: 170.0, cycles: 8_319_000.0, initiation_points: 14.0,
    },
    Specimen {
        name: "II-1 pole", wall: POLE_WALL, stress_range: 93.7, nominal_share: POLE_II,
        degree_of_bending: 0.70, weld_angle: 30.0,
        final_length: 127.0, cycles: 2_395_000.0, initiation_points: 13.0,
    },
    Specimen {
        name: "III-1 arm", wall: ARM_WALL, stress_range: 185.5, nominal_share: ARM_III,
        degree_of_bending: 0.58, weld_angle: 30.0,
        final_length: 122.0, cycles: 1_422_000.0, initiation_points: 16.0,
    },
    Specimen {
        name: "III-2 arm", wall: ARM_WALL, stress_range: 185.5, nominal_share: ARM_III,
        degree_of_bending: 0.58, weld_angle: 30.0,
        final_length: 112.0, cycles: 5_085_000.0, initiation_points: 12.0,
    },
    Specimen {
        name: "III-3 arm", wall: ARM_WALL, stress_range: 185.5, nominal_share: ARM_III,
        degree_of_bending: 0.58, weld_angle: 30.0,
        final_length: 104.0, cycles: 2_202_000.0, initiation_points: 10.0,
    },
    Specimen {
        name: "III-4 arm", wall: ARM_WALL, stress_range: 247.4, nominal_share: ARM_III,
        degree_of_bending: 0.58, weld_angle: 30.0,
        final_length: 115.0, cycles: 284_500.0, initiation_points: 14.0,
    },
    Specimen {
        name: "III-8 arm", wall: ARM_WALL, stress_range: 247.4, nominal_share: ARM_III,
        degree_of_bending: 0.58, weld_angle: 30.0,
        final_length: 53.0, cycles: 6_666_000.0, initiation_points: 7.0,
    },
    Specimen {
        name: "V-1 pole", wall: POLE_WALL, stress_range: 126.1, nominal_share: POLE_V,
        degree_of_bending: 0.60, weld_angle: 30.0,
        final_length: 96.0, cycles: 270_600.0, initiation_points: 12.0,
    },
];

impl Specimen {
    fn json(&self) -> Value {
        // Rounded down to a hundredth of a mm, so that the flaws lie within the final crack.
        let widest_spacing = (100.0 * self.final_length / self.initiation_points).floor() / 100.0;
        let values = set(&[
            ("geometry.thickness", self.wall),
            ("geometry.weld_angle", self.weld_angle),
            ("loading.stress_range", self.stress_range),
            ("loading.degree_of_bending", self.degree_of_bending),
            ("flaws.row.count", self.initiation_points),
            ("flaws.row.spacing", widest_spacing.min(MEAN_SPACING)),
            ("failure.through_thickness.length", self.final_length),
            ("failure.through_thickness.stress_factor", rounded(self.nominal_share, 3)),
        ]);
        let specimen = json!({"name": self.name, "cycles": self.cycles, "set": values});
        let spacings = (self.name == "II-1 pole").then_some(MEASURED_SPACINGS);
        changed(specimen, json!({"measured_spacings": spacings}))
    }
}

/// The initial flaws that explain the test lives. The case itself is the first specimen.
pub fn flaw_size_study() -> Value {
    json!({
        "format": 1,
        "title": "Sign support tubes: initial flaws from test lives",
        "notes": NOTES,
        "geometry": {
            "type": "weld_toe",
            "thickness": 4.5,
            "weld_angle": 42,
            "weld_footprint": 57,
            "mk_floor": false,
        },
        "flaws": {
            "depth": 0.578,
            "aspect_ratio": 0.39,
            "shape": {"type": "free"},
            "row": {"weld_length": 200, "spacing": 7.95, "count": 24},
        },
        "loading": {"type": "constant", "stress_range": 259.9, "degree_of_bending": 0.7},
        "growth": {"type": "paris", "ln_c": normal(-29.48, 0.2), "m": 3},
        "failure": {"through_thickness": {"length": 191, "stress_factor": rounded(ARM_I, 3)}},
        "analysis": {"type": "monte_carlo", "samples": 256, "seed": 1, "target_beta": 1.64},
        "study": {
            "type": "flaw_size",
            "specimens": SPECIMENS.each_ref().map(Specimen::json),
            "kitagawa": {"threshold": 140, "fatigue_limit": 165},
        },
        "display": {"figure": "study"},
    })
}

/// Fig. 22, of the first specimen.
pub(super) fn convergence_study() -> Value {
    let changes = json!({
        "title": "Specimen I-1: the initial flaw, with ever more samples",
        "analysis.samples": 3000,
        "study": {"type": "convergence", "cycles": SPECIMENS[0].cycles},
    });
    changed(flaw_size_study(), changes)
}
