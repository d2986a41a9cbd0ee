//! How a pinned case differs from the main one, in a line.

use super::input_rows::{Difference, differences};
use crate::case::ValidCase;
use crate::input::schema::Units;

const MOST_NAMED: usize = 3;
/// In characters. A table or a long list is only named.
const LONGEST_VALUE: usize = 60;

pub fn difference(main: &ValidCase, pin: &ValidCase, units: Units) -> String {
    let mut all = differences(main, pin, units);
    // What a template assumed follows from what the user changed.
    all.sort_by_key(|difference| !difference.row.source.is_empty());
    let named: Vec<String> = all.iter().take(MOST_NAMED).map(phrase).collect();
    match all.len() {
        0 => "The same inputs, so far.".into(),
        1..=MOST_NAMED => format!("{}.", named.join("; ")),
        count => format!("{}; and {} more.", named.join("; "), count - MOST_NAMED),
    }
}

fn phrase(Difference { row, in_main_case }: &Difference) -> String {
    let is_an_item = row.section.contains(|letter: char| letter.is_ascii_digit());
    let is_qualified =
        is_an_item || row.path.starts_with("system.") || row.path.starts_with("sn_model.");
    let name = if is_qualified { row.name() } else { row.label.clone() };
    let value = changed_part(&row.value, in_main_case);
    if value.contains('\n') || value.len() > LONGEST_VALUE {
        format!("{name}: other values")
    } else {
        format!("{name}: {value}")
    }
}

/// Of two distributions of one family, only the numbers that differ.
fn changed_part(own: &str, other: &str) -> String {
    let [own, other] = [own, other].map(|value| value.split(", ").collect::<Vec<_>>());
    let is_alike = own.len() == other.len() && own[0] == other[0];
    let changed = own.iter().filter(|part| !is_alike || !other.contains(part));
    changed.copied().collect::<Vec<_>>().join(", ")
}
