//! Something that a reader must be told about a result.

use serde_json::Value;

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    /// The path of the input that it concerns.
    pub input: String,
    pub text: String,
    /// Whether it could overturn the answer, and so stands beside it.
    pub is_doubt: bool,
    pub remedies: Vec<Remedy>,
}

/// A change to the case that settles a doubt.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    pub label: String,
    /// An object of paths and their new values. Null removes.
    pub changes: Value,
}

impl Notice {
    pub fn new(input: impl Into<String>, text: impl Into<String>) -> Self {
        Self { input: input.into(), text: text.into(), is_doubt: false, remedies: Vec::new() }
    }

    pub fn doubt(input: impl Into<String>, text: impl Into<String>) -> Self {
        Self { is_doubt: true, ..Self::new(input, text) }
    }

    pub fn remedied(mut self, label: impl Into<String>, changes: Value) -> Self {
        self.remedies.push(Remedy { label: label.into(), changes });
        self
    }
}
