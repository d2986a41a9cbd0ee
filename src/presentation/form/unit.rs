//! Which unit the numbers of a field are in.

use serde_json::Value;

use super::store;
use crate::input::schema::{Field, Kind, Unit, path};

/// Of the numbers at `path`, which leads to the field or into its distribution.
pub fn of(case: &Value, field: &Field, path: &str) -> Unit {
    if let (_, "cov") = path::split(path) {
        return Unit::None;
    }
    let described = match field.kind {
        Kind::Variable(scale) | Kind::Number(scale) | Kind::Numbers { scale, .. } => scale.unit,
        Kind::Setting => Unit::OfInput,
        _ => Unit::None,
    };
    if described == Unit::OfInput { of_named_input(case, path) } else { described }
}

/// Of the input that the nearest group around `path` names.
fn of_named_input(case: &Value, path: &str) -> Unit {
    let mut groups = std::iter::successors(Some(path), |inner| {
        let (parent, _) = path::split(inner);
        (!inner.is_empty()).then_some(parent)
    });
    let input = groups.find_map(|group| path::get(case, group)["input"].as_str());
    let input = input.unwrap_or_default();
    match store::field(case, input) {
        Some(field) if matches!(field.kind, Kind::Variable(_)) => of(case, field, input),
        _ => Unit::None,
    }
}
