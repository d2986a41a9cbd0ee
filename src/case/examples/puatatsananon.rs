//! The cruciform and T-butt joints of Puatatsananon et al. (2006).

use serde_json::Value;

use super::case_studies;
use super::compose::{Entry, changed, entry, normal_by_cov};
use crate::input::json::json;
use crate::input::text::show::rounded;

/// One of the paper's tables of the probability of fracture at first load.
#[derive(Clone, Copy)]
pub struct FractureTable {
    pub number: usize,
    joint: Joint,
}

#[derive(Clone, Copy)]
enum Joint {
    Cruciform { leg_over_thickness: f64 },
    TButt { aspect_ratio: f64 },
}

pub const TABLES: [FractureTable; 6] = [TABLE_4, TABLE_5, TABLE_6, TABLE_7, TABLE_8, TABLE_9];
const TABLE_4: FractureTable = FractureTable::cruciform(4, 0.3);
const TABLE_5: FractureTable = FractureTable::cruciform(5, 0.6);
const TABLE_6: FractureTable = FractureTable::cruciform(6, 0.9);
const TABLE_7: FractureTable = FractureTable::t_butt(7, 0.25);
const TABLE_8: FractureTable = FractureTable::t_butt(8, 0.5);
const TABLE_9: FractureTable = FractureTable::t_butt(9, 0.75);

/// Of the plates in all the tables.
const THICKNESS: u32 = 25;
/// The flaw depths of a table, over the joint's reference depth.
const RELATIVE_DEPTHS: [f64; 3] = [0.2, 0.4, 0.6];

impl Joint {
    fn title(self) -> String {
        match self {
            Self::Cruciform { leg_over_thickness } => {
                format!("Cruciform root, h/B = {leg_over_thickness}")
            }
            Self::TButt { aspect_ratio } => format!("T-butt toe, a/c = {aspect_ratio}"),
        }
    }

    /// The paper's symbol for the reference depth.
    fn reference_symbol(self) -> &'static str {
        match self {
            Self::Cruciform { .. } => "W/2",
            Self::TButt { .. } => "T",
        }
    }

    fn flaw_depth(self, relative_depth: f64) -> f64 {
        let thickness = f64::from(THICKNESS);
        let reference = match self {
            Self::Cruciform { leg_over_thickness } => (0.5 + leg_over_thickness) * thickness,
            Self::TButt { .. } => thickness,
        };
        rounded(relative_depth * reference, 10)
    }

    /// The inputs that set it apart, for a flaw of this depth.
    fn inputs(self, flaw_depth: f64) -> Value {
        match self {
            Self::Cruciform { leg_over_thickness } => json!({
                "geometry": {
                    "type": "cruciform_root",
                    "thickness": THICKNESS,
                    "weld_leg": leg_over_thickness * f64::from(THICKNESS),
                },
            }),
            Self::TButt { aspect_ratio } => json!({
                "geometry": {
                    "type": "t_butt",
                    "thickness": THICKNESS,
                    "weld_angle": 30,
                    "weld_footprint": 25,
                    "toe_radius": 0.25,
                },
                "flaws.half_length": normal_by_cov(rounded(flaw_depth / aspect_ratio, 10), 0.1),
            }),
        }
    }

    /// In the paper's order. The half-length of a surface crack follows its depth.
    fn sweep_axes(self) -> Value {
        let covs = [0.05, 0.1, 0.15];
        let if_surface_crack = |path: &str| match self {
            Self::Cruciform { .. } => json!([]),
            Self::TButt { .. } => json!([path]),
        };
        json!([
            {"input": "failure.toughness.cov", "values": covs},
            {
                "input": "flaws.depth.cov",
                "values": covs,
                "in_proportion": if_surface_crack("flaws.half_length.cov"),
            },
            {"input": "loading.stress_range.cov", "values": covs},
            {
                "input": "flaws.depth",
                "values": RELATIVE_DEPTHS.map(|relative| self.flaw_depth(relative)),
                "in_proportion": if_surface_crack("flaws.half_length"),
            },
            {"input": "k_over_toughness", "values": [0.5, 0.7, 0.9]},
        ])
    }
}

impl FractureTable {
    const fn cruciform(number: usize, leg_over_thickness: f64) -> Self {
        Self { number, joint: Joint::Cruciform { leg_over_thickness } }
    }

    const fn t_butt(number: usize, aspect_ratio: f64) -> Self {
        Self { number, joint: Joint::TButt { aspect_ratio } }
    }

    /// The whole table as one case.
    pub fn sweep(self) -> Value {
        let Self { number, joint } = self;
        let notes = format!(
            "Puatatsananon et al. (2006), Table {number}, with the corrections listed in the \
             theory. The three depths are 0.2, 0.4 and 0.6 of {}.",
            joint.reference_symbol()
        );
        let middle_depth = joint.flaw_depth(0.4);
        let shared = json!({
            "format": 1,
            "title": joint.title(),
            "notes": notes,
            "flaws": {"depth": normal_by_cov(middle_depth, 0.1)},
            "loading": {"type": "constant", "stress_range": normal_by_cov(250.0, 0.1)},
            "growth": {"type": "paris", "ln_c": -29.48, "m": 3},
            "failure": {"toughness": normal_by_cov(2000.0, 0.1)},
            "analysis": {
                "type": "auto",
                "samples": 20000,
                "seed": 1,
                "at_cycles": [0],
                "target_beta": 1.5,
            },
            "study": {"type": "sweep", "axes": joint.sweep_axes()},
            "display": {"figure": "heat"},
        });
        changed(shared, joint.inputs(middle_depth))
    }

    /// Its joint under one mean stress.
    fn first_load(self, stress: f64) -> Value {
        let changes = json!({
            "notes": null,
            "study": null,
            "loading.stress_range.mean": stress,
            "analysis.type": "auto",
            "display.figure": "first_load",
        });
        changed(self.sweep(), changes)
    }

    fn example(self) -> Entry {
        entry(format!("table-{}", self.number), self.sweep())
    }
}

pub(super) fn examples() -> Vec<Entry> {
    let mut entries = vec![
        entry("cruciform", TABLE_4.first_load(320.0)),
        entry("t-butt", TABLE_8.first_load(250.0)),
    ];
    entries.extend(case_studies::examples());
    entries.extend(TABLES.map(FractureTable::example));
    entries
}
