//! The one error type: bad input, with its place.

use std::fmt;

/// Why a case, a link or a table was refused.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Error {
    field: String,
    message: String,
    /// The paths that the message quotes, of the errors that this one was made from.
    #[serde(skip)]
    quoted: Vec<String>,
}

/// An error that has been stored equals the one that it was.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (&self.field, &self.message) == (&other.field, &other.message)
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn at(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into(), quoted: Vec::new() }
    }

    pub(crate) fn general(message: impl Into<String>) -> Self {
        Self::at("", message)
    }

    /// An error in a case derived from `field`, such as a site or a pinned case.
    pub(crate) fn within(self, field: impl Into<String>, context: &str) -> Self {
        let outer = Self::at(field, format!("{context}: {self}"));
        Self { quoted: [vec![self.field], self.quoted].concat(), ..outer }
    }

    pub(crate) fn quoted_fields(&self) -> impl Iterator<Item = &str> {
        self.quoted.iter().map(String::as_str).filter(|field| !field.is_empty())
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
