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
    times::state_in_cycles(&mut case);
    canonical(&case).to_string()
}

/// With its growth law in SI, and its keys in order.
pub(super) fn canonical(case: &Value) -> Value {
    let mut case = case.clone();
    growth::restate(&mut case, UnitSystem::Si);
    make_canonical(&mut case);
    case
}

/// Whether two parts of cases say the same, however their numbers are written.
pub fn is_same(first: &Value, second: &Value) -> bool {
    let [mut first, mut second] = [first.clone(), second.clone()];
    make_canonical(&mut first);
    make_canonical(&mut second);
    first == second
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
