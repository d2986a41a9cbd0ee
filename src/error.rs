//! The one error type: bad input, with its place.

use std::fmt;

/// Why a case, a link or a table was refused.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "InputError"))]
pub struct Error {
    field: String,
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn at(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into() }
    }

    pub(crate) fn general(message: impl Into<String>) -> Self {
        Self::at("", message)
    }

    /// An error in a case derived from `field`, such as a site or a pinned case.
    pub(crate) fn within(self, field: impl Into<String>, context: &str) -> Self {
        Self::at(field, format!("{context}: {self}"))
    }

    /// The dotted path of the input at fault, such as `flaws.depth.sd`; empty if there is none.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// The cause, and what is allowed.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.field.is_empty() {
            write!(formatter, "{}: ", self.field)?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
