//! The checks of single values, and the wording of their errors.

use serde_json::{Map, Value};

use super::field::Scale;
use super::path;
use super::units::Units;
use crate::error::{Error, Result};
use crate::input::text::{numeral, show};

/// What a number must be, and how to name it if it is not.
#[derive(Clone, Copy)]
pub struct NumberRule {
    pub label: &'static str,
    /// Why values outside the range are refused; it may be empty.
    pub reason: &'static str,
    pub scale: Scale,
    /// For messages.
    pub units: Units,
}

impl NumberRule {
    pub fn check(&self, value: &Value, path: &str) -> Result<f64> {
        let Self { label, reason, scale, units } = *self;
        let number = value.as_f64().ok_or_else(|| not_a_number(path, value))?;
        if (scale.least..=scale.most).contains(&number) {
            return Ok(number);
        }
        let found = units.show(number, scale.unit, 7);
        let least = units.bare(scale.least, scale.unit, 4);
        let most = units.show(scale.most, scale.unit, 4);
        let message = format!("{label} is {found}, but must be from {least} to {most}. {reason}");
        Err(Error::at(path, message.trim_end()))
    }
}

/// The form keeps what it could not read as text, and the error then says why it could not.
fn not_a_number(path: &str, value: &Value) -> Error {
    match value.as_str().map(numeral::read_typed) {
        Some(Err(cause)) => Error::at(path, cause),
        _ => wrong_type(path, value, "a number"),
    }
}

pub fn known_keys(entries: &Map<String, Value>, known: &[&str], path: &str) -> Result<()> {
    let Some(stray) = entries.keys().find(|key| !known.contains(&key.as_str())) else {
        return Ok(());
    };
    let hint = nearest(stray, known.iter().copied()).unwrap_or_default();
    let allowed = known.join(", ");
    Err(Error::at(
        path::join(path, show::shortened(stray)),
        format!("This key is not known. Did you mean “{hint}”? Allowed here: {allowed}."),
    ))
}

/// The known word that is most like `word`.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = show::shortened(word).to_ascii_lowercase();
    let likeness = |other: &str| strsim::jaro_winkler(&word, &other.to_ascii_lowercase());
    known.into_iter().max_by(|first, second| likeness(first).total_cmp(&likeness(second)))
}

pub fn unknown_word(path: &str, value: &Value, known: &[&str]) -> Error {
    let found = if value.is_null() {
        "This is missing".into()
    } else {
        format!("{} is not known", quoted(value))
    };
    Error::at(path, format!("{found}. Allowed: {}.", known.join(", ")))
}

pub fn wrong_type(path: &str, value: &Value, wanted: &str) -> Error {
    Error::at(path, format!("{} was given where {wanted} is needed.", quoted(value)))
}

pub fn missing(path: impl Into<String>, label: &str) -> Error {
    Error::at(path, format!("{label} is missing."))
}

fn quoted(value: &Value) -> String {
    match value {
        Value::String(text) => format!("“{}”", show::shortened(text)),
        Value::Array(_) => "A list".into(),
        Value::Object(_) => "An object".into(),
        _ => value.to_string(),
    }
}
