//! Headings which show that a column holds something else than its role needs.

use super::column::Column;
use super::target::Target;

/// Why the column cannot serve as the role with this `key`, and what to do about it.
pub fn objection(target: Target, key: &str, column: &Column) -> Option<&'static str> {
    let words = column.words();
    let heading = column.heading.to_lowercase().replace(' ', "");
    let is = |any: &[&str]| words.iter().any(|word| any.contains(&word.as_str()));
    let starts =
        |any: &[&str]| words.iter().any(|word| any.iter().any(|start| word.starts_with(start)));
    let holds = |any: &[&str]| any.iter().any(|text| heading.contains(text));
    Some(match key {
        _ if target != Target::Numbers && is(&["log", "log10", "lg", "ln", "logn"]) => {
            "holds logarithms. Give the values themselves"
        }
        "stress_range" if starts(&["ampl"]) || is(&["sa", "σa"]) => {
            "holds amplitudes, but stress ranges are needed. Double them"
        }
        "stress_range" if starts(&["max", "min"]) && !is(&["range"]) => {
            "holds extremes. Give the stress ranges"
        }
        "count" if starts(&["cum", "exceed"]) => {
            "holds cumulative counts. Give the count of each bin"
        }
        "cycles"
            if starts(&["million", "thousand", "kcyc", "mcyc"])
                || holds(&["1000", "10^", "10³", "10⁶", "1e3", "1e6"]) =>
        {
            "holds multiples of cycles. Give the cycles themselves"
        }
        "depth" if heading.starts_with("2a") || holds(&["a/t", "a/w", "a/b"]) => {
            "is not the crack depth itself. Give a as a length"
        }
        "run_out" if marks_failures(column) => "marks failures. Mark the run-outs instead",
        _ => return None,
    })
}

/// A yes or a 1 there is the opposite of a run-out.
pub fn marks_failures(column: &Column) -> bool {
    let failed = |word: &String| word.starts_with("fail") || word.starts_with("broke");
    column.flags && !column.names_outcomes && column.words().iter().any(failed)
}
