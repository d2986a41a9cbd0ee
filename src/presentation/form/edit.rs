//! Changes to a case, as the form asks for them.

use serde::Deserialize;
use serde_json::Value;

use super::shelf::Shelf;
use super::{add, choose, companions, growth_law, pins, store, text, time, unit, variable};
use crate::case::{display, template};
use crate::input::schema::{Field, Kind, Unit, path};

/// Each says what the edit's `text` is.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Action {
    /// The text of a box, in the units shown.
    Type,
    /// An option of a select or of a variable.
    Choose,
    /// The index of a value from the literature.
    Preset,
    /// Adds an optional part, or an item to the list there. The text names an item of a map.
    Add,
    Remove,
    /// JSON, in engine units. Null removes.
    Set,
    /// The same, as a new item of the list there.
    Append,
    Pin,
    /// Makes the pinned case at the path the one that is edited, and pins that one in its place.
    Swap,
    /// `true` lets the pinned case at the path follow the inputs that it shares, and `false` stops it.
    Follow,
}

#[derive(Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Edit {
    pub kind: Action,
    pub path: String,
    #[serde(default)]
    pub text: String,
}

/// An edit that does not fit the case changes nothing.
pub fn apply(case: &mut Value, shelf: &mut Shelf, edit: &Edit) {
    let Edit { kind, path, text } = edit;
    let field = store::field(case, path).filter(|_| !path.is_empty());
    time::prepare_for(case, path, *kind == Action::Remove);
    // A swap brings in another case, which is in step already, and a choice sees to that itself.
    let former = (!matches!(kind, Action::Swap | Action::Choose)).then(|| case.clone());
    match (kind, field) {
        (Action::Type, Some(field)) => enter_text(case, field, path, text),
        (Action::Choose, Some(field)) => choose::option(case, shelf, field, path, text),
        (Action::Preset, Some(field)) => use_preset(case, field, path, text),
        (Action::Add, Some(field)) => add::to(case, field, path, text),
        (Action::Set, Some(_)) => path::put(case, path, parse(text)),
        (Action::Append, Some(_)) => store::push(case, path, parse(text)),
        (Action::Remove, _) => {
            companions::prepare_removal(case, path);
            path::remove(case, path);
            companions::follow_removal(case, path);
            shelf.forget(path);
        }
        (Action::Pin, _) => pins::pin(case),
        (Action::Swap, _) => {
            pins::swap(case, path);
            *shelf = Shelf::default();
        }
        (Action::Follow, _) => pins::let_follow(case, path, text == "true"),
        (_, None) => {}
    }
    if let Some(former) = former {
        template::follow(&former, case);
    }
    pins::drop_empty_list(case);
}

/// Null if the text is not JSON.
fn parse(json: &str) -> Value {
    serde_json::from_str(json).unwrap_or_default()
}

fn enter_text(case: &mut Value, field: &Field, path: &str, typed: &str) {
    if typed.trim().is_empty() && variable::may_be_left_out(case, field, path) {
        return path::remove(case, path);
    }
    let units = display::units(case);
    let unit = unit::of(case, field, path);
    let factor = if unit == Unit::Time { 1.0 } else { units.factor(unit) };
    let (parent, _) = path::split(path);
    store::write_default(case, parent);
    let value = match field.kind {
        Kind::Text { .. } => typed.into(),
        Kind::Numbers { .. } => text::read_list(typed, factor),
        Kind::Table { columns, .. } => text::read_table(typed, columns, units),
        _ => text::read(typed, factor),
    };
    *path::entry(case, path) = if unit == Unit::Time { time::stored(case, value) } else { value };
}

fn use_preset(case: &mut Value, field: &Field, path: &str, index: &str) {
    let preset = index.parse().ok().and_then(|index: usize| field.presets.get(index));
    if let Some(preset) = preset {
        *path::entry(case, path) = (preset.value)();
        growth_law::restate_as_shown(case);
    }
}
