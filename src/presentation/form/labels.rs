//! The words by which the form knows the input at a path.

use serde_json::Value;

use super::found_crack;
use crate::case::{CASE, PINNED};
use crate::error::Error;
use crate::input::schema::{Field, Kind, path};

/// Such as “Loading › Bins › row 1 › Stress range”. A key that is not known stands for itself.
pub fn full(case: &Value, input: &str) -> String {
    trail(case, input).join(" › ")
}

/// The input's own label. A section names its peening, which is what a user would miss most.
pub fn short(case: &Value, input: &str) -> String {
    let label = trail(case, input).pop().unwrap_or_default();
    let has_peening = !path::get(case, input)["peening"].is_null();
    if has_peening { label + ", with the peening" } else { label }
}

/// The message of an error, with labels for the paths that it quotes.
pub fn message(case: &Value, error: &Error) -> String {
    let pinned = path::get(case, error.field());
    let case = if path::split(error.field()).0 == PINNED.key { pinned } else { case };
    error.quoted_fields().fold(error.message().into(), |message: String, input| {
        message.replacen(&format!("{input}: "), &format!("{}: ", full(case, input)), 1)
    })
}

fn trail(case: &Value, input: &str) -> Vec<String> {
    let mut labels = Vec::new();
    let mut field = Some(&CASE);
    let mut reached = String::new();
    for key in input.split('.').filter(|key| !key.is_empty()) {
        let outer = path::get(case, &reached);
        reached = path::join(&reached, key);
        let (label, inner) = step(field, outer, key, path::get(case, &reached));
        labels.extend(label.map(|label| found_crack::label(case, &reached, &label)));
        field = inner;
    }
    labels
}

/// The label of what `key` names within a field, and its own field. A `type` needs no label.
fn step(
    field: Option<&'static Field>,
    outer: &Value,
    key: &str,
    value: &Value,
) -> (Option<String>, Option<&'static Field>) {
    let Some(field) = field else { return (Some(key.into()), None) };
    let labelled = |label: String, inner| (Some(label), Some(inner));
    match (field.kind, key.parse::<usize>()) {
        (Kind::List { item, .. }, Ok(index)) => labelled(of_item(item, value, index), item),
        (Kind::Map { item, .. }, _) => labelled(of_named_item(item, key), item),
        (Kind::Table { .. }, Ok(index)) => labelled(format!("row {}", index + 1), field),
        (Kind::Numbers { .. } | Kind::Cases { .. }, Ok(index)) => {
            labelled(format!("number {}", index + 1), field)
        }
        (Kind::Table { columns, .. }, Err(_)) => {
            let column = columns.iter().find(|column| column.key == key);
            (Some(column.map_or(key, |column| column.label).into()), None)
        }
        (Kind::Variants(_), _) if key == "type" => (None, None),
        _ => {
            let inner = field.children(outer).iter().find(|child| child.key == key);
            (Some(inner.map_or(key.replace('_', " "), |child| child.label.into())), inner)
        }
    }
}

pub fn of_item(item: &Field, value: &Value, index: usize) -> String {
    match value["name"].as_str() {
        Some(name) => format!("{} {name}", item.label),
        None => format!("{} {}", item.label, index + 1),
    }
}

pub fn of_named_item(item: &Field, name: &str) -> String {
    format!("{} “{name}”", item.label)
}
