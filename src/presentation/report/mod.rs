//! Findings in words, tables and JSON. The page and the command line say the same things from here.

pub mod answer;
pub mod document;
pub mod json;
mod limits;
pub mod published;
pub mod study_tables;
pub mod tables;
pub mod warnings;

pub use crate::presentation::table::{Cell, Table};

use crate::analysis::Findings;
use crate::input::schema::Units;

/// The name of the `index`th of several runs.
pub fn name(run: &Findings, index: usize) -> String {
    match (run.setup.title().trim(), index) {
        ("", 0) => "This case".into(),
        ("", _) => format!("Pinned case {index}"),
        (title, _) => title.into(),
    }
}

/// Everything as plain text, for a terminal. The first run is the case; the others are pinned.
pub fn summary(runs: &[&Findings], units: Units) -> String {
    let mut parts = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        parts.push(
            [name(run, index)]
                .into_iter()
                .chain(
                    answer::answer(run, units)
                        .into_iter()
                        .map(|line| format!("  {} {}", line.main, line.detail)),
                )
                .collect::<Vec<_>>()
                .join("\n"),
        );
    }
    parts.extend(tables::all(runs, units).iter().map(Table::plain));
    parts.extend(warnings::all(runs).iter().map(|warning| format!("Warning: {}", warning.text)));
    // Users' text must not be able to steer the terminal.
    parts.join("\n\n").replace(|letter: char| letter.is_control() && letter != '\n', " ") + "\n"
}
