//! The `display` section: how results are shown. It never changes one.

use serde_json::Value;

use super::design_curves::{self, DESIGN_CURVE};
use crate::error::Result;
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, UNIT_SYSTEMS, UnitSystem, Units, words,
};
use crate::mechanics::design_curve::DesignCurve;
use crate::model::loading::{CYCLES_PER_YEAR, LOADING};

pub const UNITS: Field = Field::new(
    "units",
    "Units",
    Kind::Choice(&words(&UNIT_SYSTEMS)),
    "For the page and the summary. A case file and the JSON result are always in N and mm.",
)
.default(r#""si""#);
const IN_YEARS: [Meaning<Choice, bool>; 2] =
    [Choice::new("cycles", "Cycles").means(false), Choice::new("years", "Years").means(true)];
const TIME: Field = Field::new(
    "time",
    "Service life in",
    Kind::Choice(&words(&IN_YEARS)),
    "Years need the loading's cycles per year.",
)
.default(r#""cycles""#);
const PERFORMANCE_LEVELS: Field = Field::new(
    "performance_levels",
    "Name the levels of β",
    Kind::Flag,
    "From hazardous to high: Ang and Tang (1984), as given by Puatatsananon et al. (2006), Table \
     1.",
)
.default("false");
pub const FIGURE: Field = Field::new(
    "figure",
    "Open plot",
    Kind::Text { most: 40 },
    "The plot that the page shows first.",
)
.optional();

const DESIGN_CURVES: Field = Field::new(
    "design_curves",
    "Design curves",
    Kind::List { item: &DESIGN_CURVE, least: 0, most: 8 },
    "Drawn on the S–N plot.",
)
.default("[]");
pub const DISPLAY: Field = Field::new(
    "display",
    "Display",
    Kind::Group(&[UNITS, TIME, PERFORMANCE_LEVELS, DESIGN_CURVES, FIGURE]),
    "How results are shown.",
)
.default("{}")
.advanced();

pub struct Display {
    pub units: Units,
    pub performance_levels: bool,
    pub design_curves: Vec<DesignCurve>,
}

impl Display {
    pub(super) fn read(root: &Part, cycles_per_year: Option<f64>) -> Result<Self> {
        let part = root.part(&DISPLAY)?;
        let in_years = part.choice(&TIME, &IN_YEARS)?;
        if in_years && cycles_per_year.is_none() {
            return Err(part.error(&TIME, "To show years, give the loading its cycles per year."));
        }
        let system = part.choice(&UNITS, &UNIT_SYSTEMS)?;
        Ok(Self {
            units: Units { system, cycles_per_year: cycles_per_year.filter(|_| in_years) },
            performance_levels: part.flag(&PERFORMANCE_LEVELS)?,
            design_curves: part
                .parts(&DESIGN_CURVES)
                .map(design_curves::read)
                .collect::<Result<_>>()?,
        })
    }
}

/// The units that a case asks for. It need not be valid.
pub fn units(case: &Value) -> Units {
    let display = &case[DISPLAY.key];
    let per_year = case[LOADING.key][CYCLES_PER_YEAR.key]
        .as_f64()
        .filter(|per_year| (1e-3..=1e11).contains(per_year));
    Units {
        system: UnitSystem::from_key(display[UNITS.key].as_str().unwrap_or_default()),
        cycles_per_year: per_year.filter(|_| display[TIME.key] == "years"),
    }
}
