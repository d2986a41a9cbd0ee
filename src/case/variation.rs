//! How a site or a test specimen differs from the base case.

use serde_json::Value;

use super::parameter::{self, Parameter};
use crate::error::{Error, Result};
use crate::input::schema::{Field, Kind, Part, PathKind, path};
use crate::model::crack::inputs::GEOMETRY;

const INPUT: Field = Field::new(
    "input",
    "Input",
    Kind::Path(PathKind::Parameter),
    "An input of the base case, or its sd or cov.",
)
.start(r#""flaws.depth""#);
const VALUE: Field = Field::new(
    "value",
    "Value",
    Kind::Setting,
    "A number for a random input becomes its mean. A distribution replaces the input.",
)
.start("0.2");
const SETTING: Field = Field::new(
    "setting",
    "Own value",
    Kind::Group(&[INPUT, VALUE]),
    "One input that differs from the base.",
);
pub const SET: Field = Field::new(
    "set",
    "Own values",
    Kind::List { item: &SETTING, least: 0, most: 40 },
    "The inputs that differ from the base case.",
)
.default("[]");
pub const NAME: Field =
    Field::new("name", "Name", Kind::Text { most: 60 }, "Shown in plots and tables.")
        .start(r#""New""#);
pub const OWN_GEOMETRY: Field = GEOMETRY
    .named(GEOMETRY.key, "Own joint")
    .help(
        "In place of the base case's, as for a weld's root beside its toe. Inputs that it has no use \
         for are left out, and all others are those of the base case. Another kind of crack needs its own \
         initial depth.",
    )
    .standing_in();

pub struct Variation {
    pub name: String,
    /// Where it stands in the case.
    pub(super) path: String,
    pub(super) geometry: Option<Value>,
    pub(super) settings: Vec<Setting>,
}

pub(super) struct Setting {
    /// The path that the user gave, and that of the field that holds it.
    pub input: String,
    pub field: String,
    /// A number or a distribution. It is checked with the case that it is put into.
    value: Value,
}

impl Variation {
    pub(super) fn read(part: &Part) -> Result<Self> {
        let setting = |part: &Part| {
            let value = part.unchecked(&VALUE)?.clone();
            Ok(Setting { input: part.text(&INPUT)?.into(), field: part.path_of(&INPUT), value })
        };
        Ok(Self {
            name: part.text(&NAME)?.into(),
            path: part.path.clone(),
            geometry: part.unchecked(&OWN_GEOMETRY).ok().cloned(),
            settings: part.parts(&SET).map(setting).collect::<Result<_>>()?,
        })
    }

    pub(super) fn sets(&self, input: &str) -> bool {
        self.settings.iter().any(|setting| setting.input == input)
    }

    pub(super) fn check_settings(&self, known: &[Parameter]) -> Result<()> {
        for Setting { input, field, .. } in &self.settings {
            if self.geometry.is_some() && path::is_within(input, GEOMETRY.key) {
                return Err(Error::at(
                    field,
                    "This site has its own joint, and takes its dimensions from there alone.",
                ));
            }
            parameter::find(known, input, field)?;
        }
        Ok(())
    }

    /// Its settings. An own geometry must be in place already.
    pub(super) fn apply(&self, case: &mut Value) {
        for setting in &self.settings {
            path::set_input(case, &setting.input, setting.value.clone());
        }
    }
}
