//! The case format: its fields, its validation, its files and its links.

pub mod display;
pub mod examples;
pub mod file;
pub mod link;
pub mod settings;
mod setup;
pub mod study;
pub mod system;

use serde_json::Value;

pub use setup::{STRESS_FACTOR, Setup};

use crate::error::{Error, Result};
use crate::input::schema::{Field, Kind, Scale, UnitSystem, Units};
use crate::model::failure::FAILURE;
use crate::model::flaws::FLAWS;
use crate::model::geometry::GEOMETRY;
use crate::model::growth::GROWTH;
use crate::model::inspection::INSPECTIONS;
use crate::model::loading::LOADING;
use crate::model::residual::RESIDUAL_STRESS;
use crate::model::space::CORRELATIONS;

/// The newest format that this program reads, and the one that it writes.
pub const FORMAT_VERSION: u32 = 1;
pub const MOST_PINNED: usize = 7;

pub const FORMAT: Field = Field::new(
    "format",
    "Format",
    Kind::Whole(Scale::plain(1.0, FORMAT_VERSION as f64)),
    "The version of the case format.",
)
.start("1");
pub const TITLE: Field =
    Field::new("title", "Title", Kind::Text { most: 200 }, "Names the case in plots and reports.")
        .default(r#""""#);
pub const NOTES: Field = Field::new(
    "notes",
    "Notes",
    Kind::Text { most: 5000 },
    "Sources and assumptions. They are shown with the results.",
)
.default(r#""""#)
.advanced();
pub const PINNED: Field = Field::new(
    "pinned",
    "Pinned cases",
    Kind::Cases { most: MOST_PINNED },
    "Other cases, drawn beside this one. They cannot pin cases themselves.",
)
.optional();

pub const FIELDS: &[Field] = &[
    FORMAT,
    TITLE,
    NOTES,
    GEOMETRY,
    FLAWS,
    LOADING,
    GROWTH,
    RESIDUAL_STRESS,
    FAILURE,
    INSPECTIONS,
    CORRELATIONS,
    system::SYSTEM,
    settings::ANALYSIS,
    study::STUDY,
    study::TESTS,
    display::DISPLAY,
    PINNED,
];
pub static CASE: Field = Field::new(
    "case",
    "Beachmark case",
    Kind::Group(FIELDS),
    "A welded joint, and what to compute for it.",
);

/// The keys that change no number.
const LABELS: [&str; 4] = [TITLE.key, NOTES.key, display::DISPLAY.key, PINNED.key];

/// Checks everything that can be checked without running: the case, and then its pinned cases.
pub fn check(case: &Value, units: Units) -> Result<Vec<Setup>> {
    let one = |case: &Value| {
        let setup = Setup::new(case, units)?;
        setup.settings.check(&setup)?;
        system::check(&setup)?;
        study::check(&setup)?;
        display::check(&setup)?;
        Ok(setup)
    };
    let mut setups = vec![one(case)?];
    for (index, pinned) in case[PINNED.key].as_array().into_iter().flatten().enumerate() {
        let nested = pinned
            .get(PINNED.key)
            .map(|_| Error::at(PINNED.key, "A pinned case cannot pin others."));
        let setup = nested.map_or_else(|| one(pinned), Err);
        setups.push(setup.map_err(|error: Error| {
            error.within(format!("pinned.{index}"), &format!("Pinned case {}", index + 1))
        })?);
    }
    Ok(setups)
}

/// The case without the given top-level keys.
pub fn without(case: &Value, keys: &[&str]) -> Value {
    let kept =
        case.as_object().into_iter().flatten().filter(|(key, _)| !keys.contains(&key.as_str()));
    Value::Object(kept.map(|(key, value)| (key.clone(), value.clone())).collect())
}

/// Text that is equal for cases that give the same numbers, however they are labelled and ordered.
/// Numbers count to twelve digits, which forgives a conversion to other units and back.
pub fn fingerprint(case: &Value) -> String {
    fn canonical(value: &mut Value) {
        match value {
            Value::Number(number) => {
                *value = number
                    .as_f64()
                    .map(|number| {
                        if number.fract() == 0.0 {
                            number
                        } else {
                            crate::input::text::show::rounded(number, 12)
                        }
                    })
                    .into()
            }
            Value::Array(items) => items.iter_mut().for_each(canonical),
            Value::Object(entries) => {
                entries.sort_keys();
                entries.values_mut().for_each(canonical);
            }
            _ => {}
        }
    }
    let mut case = without(case, &LABELS);
    restate(&mut case, UnitSystem::Si);
    canonical(&mut case);
    case.to_string()
}

/// States the growth constants in other units, unless a study or a site sets one of the law's
/// numbers, which would be left behind in the old ones.
pub fn restate(case: &mut Value, system: UnitSystem) {
    if !["study", "system"].iter().any(|key| case[key].to_string().contains("\"growth.")) {
        crate::model::growth::restate(&mut case[GROWTH.key], system);
    }
}
