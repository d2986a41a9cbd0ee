//! Ready-made cases: those of the three papers, and some that go beyond them.

pub mod lessons;
pub mod park;
pub mod puatatsananon;
pub mod service;
pub mod walbridge;

use serde_json::Value;

use crate::case::without;
use crate::input::schema::path;
use serde_json::json;

pub struct Example {
    pub id: String,
    pub group: &'static str,
    pub title: String,
    pub case: Value,
}

/// The first is what the page opens on.
pub fn all() -> Vec<Example> {
    let groups = [
        ("Peened tubular joints: Walbridge et al. (2006)", walbridge::examples()),
        ("Rows of cracks on bridge details: Park (2019)", park::examples()),
        ("Cruciform and T-butt joints: Puatatsananon et al. (2006)", puatatsananon::examples()),
        ("Spectra and inspections", service::examples()),
    ];
    let example = |group, (id, title, case)| Example { id, group, title, case };
    groups
        .into_iter()
        .flat_map(|(group, entries)| entries.into_iter().map(move |entry| example(group, entry)))
        .collect()
}

/// An id, a title for the gallery, and the case.
type Entry = (String, String, Value);

fn entry(id: impl Into<String>, title: impl Into<String>, case: Value) -> Entry {
    (id.into(), title.into(), case)
}

/// The case with the value at each path of `changes` replaced. Null removes.
pub fn changed(mut case: Value, changes: Value) -> Value {
    for (at, value) in changes.as_object().into_iter().flatten() {
        if value.is_null() {
            path::remove(&mut case, at)
        } else {
            *path::entry(&mut case, at) = value.clone()
        }
    }
    case
}

/// The first case, with the others pinned.
fn together(cases: impl IntoIterator<Item = Value>) -> Value {
    let mut cases = cases.into_iter();
    let first = cases.next().unwrap_or_default();
    changed(
        first,
        json!({"pinned": cases.map(|case| without(&case, &["display", "notes", "study"])).collect::<Vec<_>>()}),
    )
}

fn normal(mean: f64, sd: f64) -> Value {
    json!({"distribution": "normal", "mean": mean, "sd": sd})
}

/// A normal input whose scatter follows its mean.
fn scattered(mean: f64, cov: f64) -> Value {
    json!({"distribution": "normal", "mean": mean, "cov": cov})
}

fn lognormal(mean: f64, sd: f64) -> Value {
    json!({"distribution": "lognormal", "mean": mean, "sd": sd})
}

/// A site's or specimen's own values.
fn set(values: &[(&str, f64)]) -> Value {
    values.iter().map(|(input, value)| json!({"input": input, "value": value})).collect()
}
