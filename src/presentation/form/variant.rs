//! Changing the `type` of a group without losing what was entered.

use serde_json::Value;

use crate::input::schema::{Field, Kind, Variant, path};

/// The new variant with each former value that it has a field for, but for the keys in `dropped`.
pub fn switch(former: &Value, variant: &Variant, dropped: &[&str]) -> Value {
    let mut switched = variant.start_value();
    for field in variant.fields.iter().filter(|field| !dropped.contains(&field.key)) {
        let value = &former[field.key];
        if suits(value, field) {
            path::remove(&mut switched, field.alternative);
            switched[field.key] = value.clone();
        }
    }
    switched
}

/// Two variants may use one key for different kinds of input.
pub fn suits(value: &Value, field: &Field) -> bool {
    match field.kind {
        Kind::Choice(choices) => choices.iter().any(|choice| value == choice.key),
        Kind::Number(_) => value.is_number(),
        _ => !value.is_null(),
    }
}
