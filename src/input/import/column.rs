//! What the start of a file shows of one column.

use std::collections::BTreeSet;

pub struct Column {
    pub name: String,
    /// The heading and the unit row, or empty.
    pub heading: String,
    /// The different words in the next column, where a unit may follow each value.
    pub beside: BTreeSet<String>,
    pub numeric: bool,
    /// As a time or an index does.
    pub rises_steadily: bool,
    /// Holds only words or digits for yes and no.
    pub flags: bool,
    /// Says “run-out” or “failed”, where a yes could mean either.
    pub names_outcomes: bool,
}

impl Column {
    /// Of the heading, in lower case.
    pub fn words(&self) -> Vec<String> {
        // The N of N/mm² is no count.
        let heading = self.heading.to_lowercase().replace("n/m", "").replace("/cycle", "");
        heading.split(|letter: char| !letter.is_alphanumeric()).map(String::from).collect()
    }
}

/// 1 for a run-out and 0 for a failure.
pub fn flag(cell: &str) -> Option<f64> {
    match cell.to_lowercase().replace(['-', ' ', '_'], "").as_str() {
        "1" | "true" | "yes" | "y" | "x" | "runout" | "ro" | "censored" | "wahr" => Some(1.0),
        "0" | "false" | "no" | "n" | "failed" | "failure" | "falsch" => Some(0.0),
        _ => None,
    }
}
