//! The table of published figures beside the computed ones.

use super::{validation_summary, weld_tests};
use crate::analysis::validation::{Comparison, Published, Style, Verdicts};
use crate::input::text::show;
use crate::presentation::table::Table;

const EXACT_DIGITS: usize = 5;
/// For a value with a sampling interval.
const SAMPLED_DIGITS: usize = 3;

/// What the validation opens with, and needs no run for.
pub fn recorded() -> [Table; 2] {
    [validation_summary::table(), weld_tests::table()]
}

pub fn table(verdicts: &Verdicts) -> Table {
    let head = ["Quantity", "Published", "Computed", "95 % interval", "Difference"];
    Table::of_text(&verdicts.title, &head, verdicts.comparisons.iter().map(row))
        .noted(&verdicts.assumptions)
}

fn row(Comparison { published, computed }: &Comparison) -> Vec<String> {
    let exact = |value| number(value, published.style, EXACT_DIGITS);
    let sampled = |value| number(value, published.style, SAMPLED_DIGITS);
    let mut row = vec![published.quantity.clone(), exact(published.value)];
    row.extend(match computed {
        None => ["not resolved".into(), String::new(), String::new()],
        Some(found) if found.lower < found.upper => [
            sampled(found.value),
            format!("{} to {}", sampled(found.lower), sampled(found.upper)),
            difference(found.value, published),
        ],
        Some(found) => [exact(found.value), String::new(), difference(found.value, published)],
    });
    row
}

/// Only a plain number takes the `digits`.
fn number(value: f64, style: Style, digits: usize) -> String {
    match style {
        _ if value.is_infinite() => "infinite".into(),
        Style::Plain => show::number(value, digits),
        Style::Cycles => show::large(value),
        Style::Percent => format!("{} %", show::number(100.0 * value, 3)),
        Style::Truth if value > 0.0 => "yes".into(),
        Style::Truth => "no".into(),
    }
}

/// As a share of the published value, where there is such a share.
fn difference(computed: f64, published: &Published) -> String {
    let excess = computed / published.value - 1.0;
    if computed == published.value {
        "none".into()
    } else if published.style == Style::Truth {
        "disagrees".into()
    } else if !excess.is_finite() || published.value.is_infinite() {
        String::new()
    } else {
        // What rounds to zero gets no sign.
        let sign = if excess >= 0.0005 { "+" } else { "" };
        format!("{sign}{} %", show::fixed(100.0 * excess, 1))
    }
}
