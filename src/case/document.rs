//! A case's JSON as a whole. It need not be valid.

use serde_json::Value;

use super::format::LABELS;
use super::{growth, times};
use crate::input::schema::UnitSystem;
use crate::input::text::show;

/// The case without the given top-level keys.
pub fn without(case: &Value, keys: &[&str]) -> Value {
    let entries = case.as_object().into_iter().flatten();
    let kept = entries.filter(|(key, _)| !keys.contains(&key.as_str()));
    Value::Object(kept.map(|(key, value)| (key.clone(), value.clone())).collect())
}

/// Text that is equal for cases that give the same numbers, however they are labelled and ordered.
pub fn fingerprint(case: &Value) -> String {
    let mut case = without(case, &LABELS);
    growth::restate(&mut case, UnitSystem::Si);
    times::state_in_cycles(&mut case);
    make_canonical(&mut case);
    case.to_string()
}

/// Numbers count to twelve digits, which forgives a conversion to other units and back.
fn make_canonical(value: &mut Value) {
    match value {
        Value::Number(number) => {
            let rounded = |number: f64| {
                if number.fract() == 0.0 { number } else { show::rounded(number, 12) }
            };
            *value = number.as_f64().map(rounded).into();
        }
        Value::Array(items) => items.iter_mut().for_each(make_canonical),
        Value::Object(entries) => {
            entries.sort_keys();
            entries.values_mut().for_each(make_canonical);
        }
        _ => {}
    }
}
