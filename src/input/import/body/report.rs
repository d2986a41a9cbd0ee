//! What is said of a reading, beside its numbers.

use serde::Serialize;

/// Whole sentences.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Report {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    pub has_gaps: bool,
    pub has_classes: bool,
}

impl Report {
    pub fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    pub fn warn(&mut self, sentence: impl Into<String>) {
        self.warnings.push(sentence.into());
    }
}
