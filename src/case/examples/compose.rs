//! The pieces that the examples are written with.

use serde_json::Value;

use crate::case::{following, without};
use crate::input::json::json;
use crate::input::schema::path;

/// A case, under the id by which the gallery lists it.
pub struct Entry {
    pub id: String,
    pub case: Value,
}

pub fn entry(id: impl Into<String>, case: Value) -> Entry {
    Entry { id: id.into(), case }
}

/// The case with the value at each path of `changes` replaced. Null removes.
pub fn changed(mut case: Value, changes: Value) -> Value {
    for (path, value) in changes.as_object().into_iter().flatten() {
        path::put(&mut case, path, value.clone());
    }
    case
}

/// The first case, with the others pinned. They follow it in the inputs that they share.
pub fn together(cases: impl IntoIterator<Item = Value>) -> Value {
    let mut cases = cases.into_iter();
    let first = cases.next().unwrap_or_default();
    let pin = |case: Value| {
        let mut pin = without(&case, &["display", "notes", "study"]);
        following::start(&first, &mut pin);
        pin
    };
    let pinned: Value = cases.map(pin).collect();
    changed(first, json!({"pinned": pinned}))
}

pub fn normal(mean: f64, sd: f64) -> Value {
    json!({"distribution": "normal", "mean": mean, "sd": sd})
}

/// A normal input whose scatter follows its mean.
pub fn normal_by_cov(mean: f64, cov: f64) -> Value {
    json!({"distribution": "normal", "mean": mean, "cov": cov})
}

pub fn lognormal(mean: f64, sd: f64) -> Value {
    json!({"distribution": "lognormal", "mean": mean, "sd": sd})
}

/// The values that a site or a specimen gives to some inputs.
pub fn set(values: &[(&str, f64)]) -> Value {
    values.iter().map(|(input, value)| json!({"input": input, "value": value})).collect()
}
