//! The two fatigue case studies of Puatatsananon et al. (2006).

use serde_json::Value;

use super::compose::{Entry, changed, entry, normal_by_cov, together};
use crate::input::json::json;
use crate::input::schema::{Unit, UnitSystem};
use crate::input::text::show::rounded;

pub const READINGS: &str = "The paper prints no growth constants, and its flowchart was not available. \
    The stress is drawn anew every 100 cycles, which the text does not say; with one draw, no constants \
    give its counts. The text's inputs are 2a/W = 0.2, here with no growth. The fitted ones, 2a/W = 0.4 \
    and C = 5e-13 in inches and ksi with m = 3, were picked for their fit to Case Study II, so their \
    agreement is no validation.";

/// In ksi √in.
const TOUGHNESS: f64 = 60.0;

/// A flaw and its growth, in inches and ksi.
#[derive(Clone, Copy)]
pub struct Inputs {
    pub name: &'static str,
    half_length: f64,
    /// By Eq. 15.
    k_per_stress: f64,
    growth_constant: f64,
}

/// Its C is too small for the crack to move.
pub const OF_TEXT: Inputs = Inputs {
    name: "the text's inputs",
    half_length: 0.2,
    k_per_stress: 0.6259,
    growth_constant: 1e-20,
};
pub const FITTED: Inputs = Inputs {
    name: "fitted inputs",
    half_length: 0.4,
    k_per_stress: 0.9689,
    growth_constant: 5e-13,
};

struct Covs {
    toughness: f64,
    size: f64,
    stress: f64,
}

const EQUAL_COVS: Covs = Covs { toughness: 0.1, size: 0.1, stress: 0.1 };

impl Inputs {
    /// `relative_range` is ΔK over the toughness.
    fn case(self, title: &str, relative_range: f64, covs: Covs) -> Value {
        let stress_range = rounded(TOUGHNESS * relative_range / self.k_per_stress, 4);
        // Kmin is a tenth of the toughness.
        let stress_ratio = rounded(0.1 / (0.1 + relative_range), 4);
        json!({
            "format": 1,
            "title": format!("{title}, {}", self.name),
            "notes": READINGS,
            "geometry": {"type": "cruciform_root", "thickness": 25.4, "weld_leg": 12.7},
            "flaws": {"depth": normal_by_cov(from_us(self.half_length, Unit::Length), covs.size)},
            "loading": {
                "type": "constant",
                "stress_range": normal_by_cov(from_us(stress_range, Unit::Stress), covs.stress),
                "stress_ratio": stress_ratio,
                "renewed_every": 100,
            },
            "growth": {"type": "paris", "c": self.growth_constant, "m": 3, "units": "us"},
            "failure": {
                "toughness": normal_by_cov(from_us(TOUGHNESS, Unit::Intensity), covs.toughness),
            },
            "analysis": {
                "type": "monte_carlo",
                "samples": 50000,
                "seed": 1,
                "target_beta": 2,
                "repair_pf": 0.07,
            },
            "display": {"units": "us", "performance_levels": true},
        })
    }

    pub fn case_study_1(self) -> [Value; 3] {
        [0.5, 0.4, 0.3].map(|range| self.case(&format!("ΔK = {range} KIc"), range, EQUAL_COVS))
    }

    /// The four sets of Table 10.
    pub fn case_study_2(self) -> [Value; 4] {
        [
            self.case("Set 1: all COVs 0.1", 0.5, EQUAL_COVS),
            self.case("Set 2: toughness 0.15", 0.5, Covs { toughness: 0.15, ..EQUAL_COVS }),
            self.case("Set 3: size 0.15", 0.5, Covs { size: 0.15, ..EQUAL_COVS }),
            self.case("Set 4: stress 0.15", 0.5, Covs { stress: 0.15, ..EQUAL_COVS }),
        ]
    }
}

/// From the paper's inches and ksi.
fn from_us(value: f64, unit: Unit) -> f64 {
    let factor = UnitSystem::Us.unit(unit).factor;
    rounded(value * factor, 12)
}

/// The text's joint, in a real steel and under a stress that is drawn once.
fn stress_reduction() -> Value {
    let changes = json!({
        "title": "Cruciform root",
        "notes": "The joint of Puatatsananon et al. (2006), who print no growth constants. Assumed: \
                  C = 3.6e-10 in/cycle and m = 3 (Barsom and Rolfe 1999).",
        "loading.renewed_every": null,
        "growth.c": 3.6e-10,
        "study": {"type": "solve", "input": "stress_factor", "from": 0.2, "to": 1},
        "analysis.type": "auto",
        "analysis.at_cycles": [20000],
        "analysis.target_beta": 3,
    });
    changed(OF_TEXT.case("", 0.5, EQUAL_COVS), changes)
}

pub(super) fn examples() -> [Entry; 3] {
    let first = together([FITTED, OF_TEXT].into_iter().flat_map(Inputs::case_study_1));
    let second = together([FITTED, OF_TEXT].into_iter().flat_map(Inputs::case_study_2));
    [
        entry("case-study-1", first),
        entry("case-study-2", second),
        entry("stress-reduction", stress_reduction()),
    ]
}
