//! Everything as plain text, for a terminal.

use super::phrases::name;
use super::{answer, tables, warnings};
use crate::analysis::Findings;
use crate::input::schema::Units;
use crate::presentation::table::Table;

pub fn summary(runs: &[&Findings], units: Units) -> String {
    let mut parts = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let mut part = name(run, index);
        for line in answer::answer(run, units) {
            part += &format!("\n  {} {}", line.main, line.detail);
        }
        parts.push(part);
    }
    parts.extend(tables::all(runs, units).iter().map(Table::plain));
    parts.extend(warnings::all(runs).iter().map(|warning| format!("Warning: {}", warning.text)));
    // Users' text must not be able to steer the terminal.
    parts.join("\n\n").replace(|letter: char| letter.is_control() && letter != '\n', " ") + "\n"
}
