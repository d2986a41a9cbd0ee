//! What a table is read for, and which of its columns and units play which role.

use serde::{Deserialize, Serialize};

use super::layout::{Column, Layout};
use super::{meaning, units};
use crate::error::{Error, Result};
use crate::input::schema::Unit;
use crate::input::text::show;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Target {
    /// Stress against time, counted by rainflow into the bins of a histogram
    History,
    /// Stress ranges, their counts and optionally their means
    Histogram,
    /// Stress ranges, lives and optionally run-out marks
    Tests,
    /// Crack depths and geometry factors
    YTable,
    /// Ranges of K and growth rates
    RateTable,
    /// Lengths, such as flaw sizes, to fit a distribution to
    Lengths,
    /// Stresses, to fit a distribution to
    Stresses,
    /// Values of K, to fit a distribution to
    Intensities,
    /// Numbers without a unit, to fit a distribution to
    Numbers,
}

pub struct Role {
    pub key: &'static str,
    pub label: &'static str,
    unit: Unit,
    pub optional: bool,
    /// Words that its heading may hold.
    hints: &'static [&'static str],
}

impl Role {
    pub fn is_flag(&self) -> bool {
        self.key == "run_out"
    }
}

const fn role(
    key: &'static str,
    label: &'static str,
    unit: Unit,
    hints: &'static [&'static str],
) -> Role {
    Role { key, label, unit, optional: false, hints }
}

const RANGE: Role = role(
    "stress_range",
    "Stress range",
    Unit::Stress,
    &["range", "δσ", "delta", "sr", "stress", "s"],
);
const TIME_WORDS: [&str; 12] = [
    "time",
    "t",
    "date",
    "timestamp",
    "zeit",
    "temps",
    "index",
    "no",
    "id",
    "sample",
    "sec",
    "seconds",
];

impl Target {
    pub fn roles(self) -> &'static [Role] {
        match self {
            Self::History => {
                const {
                    &[role(
                        "stress",
                        "Stress",
                        Unit::Stress,
                        &["stress", "σ", "sigma", "spannung", "strain"],
                    )]
                }
            }
            Self::Histogram => {
                const {
                    &[
                        RANGE,
                        role(
                            "count",
                            "Count",
                            Unit::None,
                            &["count", "counts", "cycles", "n", "number"],
                        ),
                        Role {
                            optional: true,
                            ..role("mean", "Mean stress", Unit::Stress, &["mean"])
                        },
                    ]
                }
            }
            Self::Tests => {
                const {
                    &[
                        RANGE,
                        role("cycles", "Cycles", Unit::None, &["cycles", "life", "n", "nf"]),
                        Role {
                            optional: true,
                            ..role(
                                "run_out",
                                "Run-out",
                                Unit::None,
                                &["out", "outs", "runout", "runouts", "censored"],
                            )
                        },
                    ]
                }
            }
            Self::YTable => {
                const {
                    &[
                        role("depth", "Crack depth", Unit::Length, &["depth", "a", "size"]),
                        role("factor", "Geometry factor", Unit::None, &["y", "factor"]),
                    ]
                }
            }
            Self::RateTable => {
                const {
                    &[
                        role("range", "Range of K", Unit::Intensity, &["k", "δk", "dk", "range"]),
                        role("rate", "Growth rate", Unit::Rate, &["rate", "da", "dadn"]),
                    ]
                }
            }
            Self::Lengths => {
                const {
                    &[role(
                        "value",
                        "Value",
                        Unit::Length,
                        &["depth", "size", "length", "distance", "spacing"],
                    )]
                }
            }
            Self::Stresses => const { &[role("value", "Value", Unit::Stress, &["stress"])] },
            Self::Intensities => {
                const { &[role("value", "Value", Unit::Intensity, &["toughness", "k", "kic"])] }
            }
            Self::Numbers => const { &[role("value", "Value", Unit::None, &[])] },
        }
    }

    pub fn most_rows(self) -> usize {
        match self {
            Self::Histogram => 1024,
            Self::Tests => 300,
            Self::YTable | Self::RateTable => 500,
            _ => 10_000,
        }
    }
}

/// 1 for a run-out and 0 for a failure.
pub fn flag(cell: &str) -> Option<f64> {
    match cell.to_lowercase().replace(['-', ' ', '_'], "").as_str() {
        "1" | "true" | "yes" | "y" | "x" | "runout" | "ro" | "censored" | "wahr" => Some(1.0),
        "0" | "false" | "no" | "n" | "failed" | "failure" | "falsch" => Some(0.0),
        _ => None,
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ColumnPick {
    pub column: Option<usize>,
    /// Absent: the unit in the heading, or else the engine's.
    pub unit: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Suggestion {
    pub label: &'static str,
    pub optional: bool,
    pub column: Option<usize>,
    /// False if another column would fit as well.
    pub sure: bool,
    pub units: Vec<&'static str>,
    /// For each column, the unit that the file names. It need not be one of `units`.
    pub stated_units: Vec<Option<String>>,
}

pub fn words(column: &Column) -> Vec<String> {
    // The N of N/mm² is no count.
    let heading = column.heading.to_lowercase().replace("n/m", "").replace("/cycle", "");
    heading.split(|letter: char| !letter.is_alphanumeric()).map(String::from).collect()
}

pub fn suggest(target: Target, layout: &Layout) -> Vec<Suggestion> {
    let (roles, columns) = (target.roles(), &layout.columns);
    let mut free: Vec<usize> = (0..columns.len()).collect();
    let mut chosen: Vec<Option<(usize, bool)>> = vec![None; roles.len()];
    // By heading first, and the last roles first, since “mean stress” holds “stress” too.
    for (slot, role) in roles.iter().enumerate().rev() {
        let usable = |&&index: &&usize| {
            if role.is_flag() { columns[index].flags } else { columns[index].numeric }
        };
        let matching = |hint: &&str| {
            free.iter()
                .filter(usable)
                .copied()
                .filter(|&index| words(&columns[index]).iter().any(|word| word == hint))
                .collect::<Vec<_>>()
        };
        chosen[slot] = role
            .hints
            .iter()
            .map(matching)
            .find(|found| !found.is_empty())
            .map(|found| (found[0], found.len() == 1));
        free.retain(|&index| chosen[slot].is_none_or(|own| own.0 != index));
    }
    let wanted =
        roles.iter().zip(&chosen).filter(|(role, own)| !role.optional && own.is_none()).count();
    let mut rest: Vec<usize> =
        free.iter().copied().filter(|&index| columns[index].numeric).collect();
    let named_time =
        |column: &Column| words(column).iter().any(|word| TIME_WORDS.contains(&word.as_str()));
    let is_time =
        |column: &Column| named_time(column) || (column.rises_steadily && roles.len() == 1);
    if rest.len() > wanted && is_time(&columns[rest[0]]) {
        rest.remove(0);
    }
    let in_doubt =
        target == Target::History && rest.iter().any(|&index| named_time(&columns[index]));
    let (sure, mut rest) = (rest.len() == wanted && !in_doubt, rest.into_iter());
    let suggestion = |(role, own): (&Role, Option<(usize, bool)>)| {
        let worded = || {
            free.iter()
                .copied()
                .find(|&index| role.is_flag() && columns[index].flags && !columns[index].numeric)
                .map(|index| (index, columns[index].names_outcomes))
        };
        let unnamed = |&index: &usize| !role.optional || columns[index].heading.is_empty();
        let own =
            own.or_else(worded).or_else(|| rest.next().filter(unnamed).map(|index| (index, sure)));
        let for_all = layout.unit_notes.iter().find_map(|note| units::in_text(note, role.unit));
        let stated = |column| units::stated(column, role.unit, role.hints).into_iter().next();
        let stated_units =
            columns.iter().map(|column| stated(column).or(for_all.map(String::from))).collect();
        Suggestion {
            label: role.label,
            optional: role.optional,
            column: own.map(|own| own.0),
            sure: own.is_none_or(|own| own.1),
            units: units::known(role.unit).iter().map(|unit| unit.0).collect(),
            stated_units,
        }
    };
    let mut suggestions: Vec<Suggestion> = roles.iter().zip(chosen).map(suggestion).collect();
    if let (Target::Histogram, [range, _, mean]) = (target, &mut suggestions[..]) {
        let of_range = range.column.and_then(|column| range.stated_units[column].clone());
        mean.stated_units.iter_mut().for_each(|own| *own = own.take().or(of_range.clone()));
    }
    suggestions
}

#[derive(Clone, Copy)]
pub struct Settled {
    pub column: usize,
    /// To engine units.
    pub factor: f64,
    pub unit: Option<&'static str>,
}

/// The column and unit of each role: the user's picks, and otherwise what is plain from the file.
pub fn settle(
    target: Target,
    layout: &Layout,
    picks: &[ColumnPick],
) -> Result<Vec<Option<Settled>>> {
    let names = || {
        layout
            .columns
            .iter()
            .enumerate()
            .map(|(index, column)| format!("{} {}", index + 1, column.name))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let picked_columns = picks.iter().any(|pick| pick.column.is_some());
    let settle = |(slot, (role, suggestion)): (usize, (&Role, Suggestion))| {
        let (pick, label) =
            (picks.get(slot).cloned().unwrap_or_default(), role.label.to_lowercase());
        let column = if picked_columns { pick.column } else { suggestion.column };
        // Left out, a column that marks failures would turn every run-out into one.
        let overlooked = || layout.columns.iter().position(meaning::marks_failures);
        let column = column.or_else(|| overlooked().filter(|_| role.is_flag()));
        if (!picked_columns && !suggestion.sure)
            || column.map_or(!role.optional, |column| column >= layout.columns.len())
        {
            return Err(Error::general(format!(
                "Choose the column that holds the {label}. The columns are: {}.",
                names()
            )));
        }
        let Some(column) = column else { return Ok(None) };
        let own = &layout.columns[column];
        if let Some(objection) = meaning::objection(target, role.key, own) {
            return Err(Error::general(format!(
                "The column “{}” {objection}, and rename it.",
                own.name
            )));
        }
        if let [one, other, ..] = &units::stated(own, role.unit, role.hints)[..] {
            return Err(Error::general(format!(
                "The {label} is given in both {one} and {other}. Use one unit throughout."
            )));
        }
        let Some(&engine) = suggestion.units.first() else {
            return Ok(Some(Settled { column, factor: 1.0, unit: None }));
        };
        let of_range =
            picks.first().and_then(|range| range.unit.as_deref()).filter(|_| role.key == "mean");
        let unit = pick.unit.as_deref().or(suggestion.stated_units[column].as_deref());
        let unit = unit.or(of_range).unwrap_or(engine);
        let (name, factor, _) = units::named(unit, role.unit).ok_or_else(|| {
            Error::general(format!(
                "“{}” is not a known unit of the {label}. Choose the unit from: {}.",
                show::shortened(unit),
                suggestion.units.join(", ")
            ))
        })?;
        Ok(Some(Settled { column, factor, unit: Some(name) }))
    };
    target.roles().iter().zip(suggest(target, layout)).enumerate().map(settle).collect()
}
