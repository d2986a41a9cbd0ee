//! The `display` section: how results are shown. It never changes one.

use serde_json::Value;

use super::clock::Clock;
use crate::error::Result;
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, Scale, UNIT_SYSTEMS, UnitSystem, Units, path, words,
};
use crate::model::LoadingFacts;
use crate::model::design_curves::{ChosenCurve, DESIGN_CURVE};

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
    "Years need the loading's cycles per year. With a year built, time is always in years.",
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
const LESSON_NAME: Field =
    Field::new("name", "Name", Kind::Text { most: 40 }, "An unknown one opens no lesson.");
const LESSON_STEP: Field =
    Field::new("step", "Step", Kind::Whole(Scale::plain(1.0, 100.0)), "From 1.").default("1");
const LESSON: Field = Field::new(
    "lesson",
    "Open lesson",
    Kind::Group(&[LESSON_NAME, LESSON_STEP]),
    "The lesson that the page shows with the case.",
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
    Kind::Group(&[UNITS, TIME, PERFORMANCE_LEVELS, DESIGN_CURVES, FIGURE, LESSON]),
    "How results are shown.",
)
.default("{}")
.advanced();

pub struct Display {
    pub units: Units,
    pub performance_levels: bool,
    pub design_curves: Vec<ChosenCurve>,
}

impl Display {
    pub(super) fn read(root: &Part, loading: &LoadingFacts) -> Result<Self> {
        let LoadingFacts { cycles_per_year, year_built, .. } = *loading;
        let part = root.part(&DISPLAY)?;
        let in_years = part.choice(&TIME, &IN_YEARS)? || year_built.is_some();
        if in_years && cycles_per_year.is_none() {
            return Err(part.error(&TIME, "To show years, give the loading its cycles per year."));
        }
        let system = part.choice(&UNITS, &UNIT_SYSTEMS)?;
        Ok(Self {
            units: Units {
                system,
                cycles_per_year: cycles_per_year.filter(|_| in_years),
                year_built,
            },
            performance_levels: part.flag(&PERFORMANCE_LEVELS)?,
            design_curves: part
                .parts(&DESIGN_CURVES)
                .map(ChosenCurve::read)
                .collect::<Result<_>>()?,
        })
    }
}

/// The units that a case asks for. It need not be valid.
pub fn units(case: &Value) -> Units {
    let Clock { cycles_per_year, year_built } = Clock::of(case);
    let cycles_per_year = cycles_per_year.filter(|_| asks_for_years(case) || year_built.is_some());
    Units {
        system: UnitSystem::from_key(case[DISPLAY.key][UNITS.key].as_str().unwrap_or_default()),
        cycles_per_year,
        year_built: year_built.filter(|_| cycles_per_year.is_some()),
    }
}

pub fn asks_for_years(case: &Value) -> bool {
    case[DISPLAY.key][TIME.key] == "years"
}

pub fn ask_for_years(case: &mut Value) {
    *path::entry(case, &path::join(DISPLAY.key, TIME.key)) = "years".into();
}
