//! Everything as plain text, for a terminal.

use super::phrases::name;
use super::ranking::ranked;
use super::warning::Warning;
use super::{answer, assumptions, tables};
use crate::analysis::Findings;
use crate::input::schema::Units;
use crate::model::Remedy;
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
    let (doubts, others): (Vec<_>, Vec<_>) =
        ranked(runs).into_iter().partition(|warning| warning.doubt);
    // The first case's headline is at the top, so its doubts go right under it.
    parts.splice(
        1..1,
        doubts.iter().map(|doubt| line(runs[0], doubt)).chain(assumptions::weightiest(runs[0])),
    );
    parts.extend(tables::all(runs, units).iter().map(Table::plain));
    parts.extend(others.iter().map(|warning| line(runs[0], warning)));
    // Users' text must not be able to steer the terminal.
    parts.join("\n\n").replace(|letter: char| letter.is_control() && letter != '\n', " ") + "\n"
}

/// A doubt's remedies are given as the changes to make in the file.
fn line(run: &Findings, warning: &Warning) -> String {
    let mut text = format!("Warning: {}", warning.text);
    for Remedy { label, changes } in warning.remedies_for(&run.case) {
        text += &format!("\n  {label}: {changes}");
    }
    text
}
