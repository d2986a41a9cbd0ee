//! What the user says of a table. All that is left unsaid is found from the file.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::source::split::Separator;
use super::target::{Meaning, Role, Target};
use crate::error::{Error, Result};
use crate::input::schema::UnitSystem;
use crate::input::text::numeral::DecimalMark;
use crate::input::text::show;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Gaps {
    /// Count each piece on its own
    Split,
    /// Count the pieces as one history
    Join,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum ClassPoint {
    Middle,
    Upper,
}

impl ClassPoint {
    pub fn between(self, lower: f64, upper: f64) -> f64 {
        match self {
            Self::Middle => (lower + upper) / 2.0,
            Self::Upper => upper,
        }
    }
}

/// What a row is that starts as a comment or a total does, and yet holds data.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum MarkedRows {
    Data,
    Skipped,
}

/// Columns are counted from 0 here, and lines and tables from 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Setting {
    Sheet(String),
    Encoding(String),
    Separator(Separator),
    Mark(DecimalMark),
    /// So many lines at the top hold no data.
    Skip(usize),
    /// Lines such as “7, 12-14, 900-”. These add up.
    Omit(String),
    Table(usize),
    MarkedRows(MarkedRows),
    Column(Role, usize),
    /// An optional role that no column plays.
    Without(Role),
    Meaning(Role, Meaning),
    Unit(Role, String),
    /// These add up.
    Ignore(usize),
    /// The entries that mark a run-out. “blank” stands for an empty cell.
    RunOutMarks(Vec<String>),
    ClassPoint(ClassPoint),
    Gaps(Gaps),
    Modulus(String),
    Duration(String),
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ImportOptions {
    pub target: Target,
    /// Those of a column for which the file names none.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub usual_units: UnitSystem,
    /// Of two that disagree, the later holds.
    pub settings: Vec<Setting>,
}

/// The value of the last setting that fits the pattern.
macro_rules! setting {
    ($options:expr, $pattern:pat $(if $guard:expr)? => $value:expr) => {
        $options.settings.iter().rev().find_map(|setting| match setting {
            $pattern $(if $guard)? => Some($value),
            _ => None,
        })
    };
}
pub(super) use setting;

impl ImportOptions {
    pub fn new(target: Target, settings: Vec<Setting>) -> Self {
        Self { target, usual_units: UnitSystem::Si, settings }
    }

    /// `Some(None)` if the role is to have no column.
    pub fn column(&self, role: Role) -> Option<Option<usize>> {
        self.settings.iter().rev().find_map(|setting| match *setting {
            Setting::Column(of, column) if of == role => Some(Some(column)),
            Setting::Without(of) if of == role => Some(None),
            _ => None,
        })
    }

    pub fn meaning(&self, role: Role) -> Option<Meaning> {
        setting!(self, &Setting::Meaning(of, meaning) if of == role => meaning)
    }

    pub fn unit(&self, role: Role) -> Option<&str> {
        setting!(self, Setting::Unit(of, unit) if *of == role => unit.trim())
            .filter(|unit| !unit.is_empty())
    }

    pub fn ignores(&self, column: usize) -> bool {
        self.settings.contains(&Setting::Ignore(column))
    }

    pub fn skipped_lines(&self) -> usize {
        setting!(self, &Setting::Skip(lines) => lines).unwrap_or(0)
    }

    pub fn omitted_lines(&self) -> Result<LineSet> {
        let lists = self.settings.iter().filter_map(|setting| match setting {
            Setting::Omit(lines) => Some(lines),
            _ => None,
        });
        let parts =
            lists.flat_map(|list| list.split([',', ';'])).filter(|part| !part.trim().is_empty());
        parts.map(line_range).collect::<Result<_>>().map(LineSet)
    }
}

pub struct LineSet(Vec<RangeInclusive<usize>>);

impl LineSet {
    pub fn contains(&self, line: usize) -> bool {
        self.0.iter().any(|range| range.contains(&line))
    }

    /// `None` if it is empty.
    pub fn shown(&self) -> Option<String> {
        let parts = self.0.iter().map(|range| match (*range.start(), *range.end()) {
            (first, usize::MAX) => format!("all from line {first}"),
            (first, last) if first == last => format!("line {first}"),
            (first, last) => format!("lines {first} to {last}"),
        });
        Some(parts.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
    }
}

fn line_range(text: &str) -> Result<RangeInclusive<usize>> {
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    let last = if last.trim().is_empty() { Ok(usize::MAX) } else { last.trim().parse() };
    match (first.trim().parse(), last) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err(Error::general(format!(
            "Lines to leave out: “{}” is no line or range of lines. Write them as 7, 12-14, 900-.",
            show::shortened(text.trim())
        ))),
    }
}
