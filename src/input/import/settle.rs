//! The column and unit of each role: the user's picks, and otherwise what is plain from the file.

use serde::{Deserialize, Serialize};

use super::column::Column;
use super::layout::Layout;
use super::suggest::{Suggestion, suggest};
use super::target::{Role, Target};
use super::{meaning, units};
use crate::error::{Error, Result};
use crate::input::text::show;

#[derive(Clone, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ColumnPick {
    pub column: Option<usize>,
    /// Absent: the unit in the heading, or else the engine's.
    pub unit: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Settled {
    pub column: usize,
    /// To engine units.
    pub factor: f64,
    pub unit: Option<&'static str>,
}

/// One for each role; `None` for an optional one that is left out.
pub fn settle(
    target: Target,
    layout: &Layout,
    picks: &[ColumnPick],
) -> Result<Vec<Option<Settled>>> {
    let picks_columns = picks.iter().any(|pick| pick.column.is_some());
    let settle_role = |(slot, (role, suggestion)): (usize, (&Role, Suggestion))| {
        let pick = picks.get(slot).cloned().unwrap_or_default();
        if !picks_columns && !suggestion.sure {
            return Err(ask_for_column(role, layout));
        }
        let proposed = if picks_columns { pick.column } else { suggestion.column };
        let Some(column) = existing_column(role, proposed, layout)? else { return Ok(None) };
        check_meaning(target, role, &layout.columns[column])?;
        let Some(&engine_unit) = suggestion.units.first() else {
            return Ok(Some(Settled { column, factor: 1.0, unit: None }));
        };
        let unit_of_range = picks.first().and_then(|range| range.unit.as_deref());
        let unit = (pick.unit.as_deref())
            .or(suggestion.stated_units[column].as_deref())
            .or(unit_of_range.filter(|_| role.key == "mean"))
            .unwrap_or(engine_unit);
        let units::Known { name, factor, .. } =
            units::named(unit, role.unit).ok_or_else(|| unknown_unit(role, unit, &suggestion))?;
        Ok(Some(Settled { column, factor, unit: Some(name) }))
    };
    target.roles().iter().zip(suggest(target, layout)).enumerate().map(settle_role).collect()
}

fn existing_column(role: &Role, proposed: Option<usize>, layout: &Layout) -> Result<Option<usize>> {
    // Left out, a column that marks failures would turn every run-out into one.
    let overlooked = || layout.columns.iter().position(meaning::marks_failures);
    match proposed.or_else(|| overlooked().filter(|_| role.is_flag())) {
        Some(column) if column < layout.columns.len() => Ok(Some(column)),
        None if role.optional => Ok(None),
        _ => Err(ask_for_column(role, layout)),
    }
}

/// Refuses a column that holds another quantity, or more than one unit.
fn check_meaning(target: Target, role: &Role, column: &Column) -> Result<()> {
    if let Some(objection) = meaning::objection(target, role.key, column) {
        let name = &column.name;
        return Err(Error::general(format!("The column “{name}” {objection}, and rename it.")));
    }
    if let [one, other, ..] = &units::stated(column, role.unit, role.hints)[..] {
        return Err(Error::general(format!(
            "The {} is given in both {one} and {other}. Use one unit throughout.",
            role.label.to_lowercase()
        )));
    }
    Ok(())
}

fn ask_for_column(role: &Role, layout: &Layout) -> Error {
    let numbered = (1..).zip(&layout.columns);
    let names: Vec<_> =
        numbered.map(|(number, column)| format!("{number} {}", column.name)).collect();
    Error::general(format!(
        "Choose the column that holds the {}. The columns are: {}.",
        role.label.to_lowercase(),
        names.join(", ")
    ))
}

fn unknown_unit(role: &Role, unit: &str, suggestion: &Suggestion) -> Error {
    Error::general(format!(
        "“{}” is not a known unit of the {}. Choose the unit from: {}.",
        show::shortened(unit),
        role.label.to_lowercase(),
        suggestion.units.join(", ")
    ))
}
