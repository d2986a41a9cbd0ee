//! The warnings of a case and its pins in one list: each said once, and the weightiest first.

use super::phrases::name;
use super::warning::Warning;
use super::warnings;
use crate::analysis::Findings;

/// A warning of the run with this index.
struct Raised {
    run: usize,
    warning: Warning,
}

pub fn ranked(runs: &[&Findings]) -> Vec<Warning> {
    let of_run = |(run, findings): (usize, &&Findings)| {
        warnings::of(findings).into_iter().map(move |warning| Raised { run, warning })
    };
    let mut all: Vec<Raised> = runs.iter().enumerate().flat_map(of_run).collect();
    let tier = |Raised { run, warning }: &Raised| (!warning.doubt, warning.minor, *run > 0);
    all.sort_by(|first, second| {
        tier(first).cmp(&tier(second)).then(second.warning.weight.total_cmp(&first.warning.weight))
    });
    let mut merged = Vec::new();
    while !all.is_empty() {
        let first = all.remove(0);
        let is_repeat = |other: &mut Raised| other.warning.subject == first.warning.subject;
        let repeats: Vec<Raised> = all.extract_if(.., is_repeat).collect();
        merged.push(merge(runs, first, &repeats));
    }
    merged
}

/// A pinned case is named, and has no field in the form.
fn merge(runs: &[&Findings], Raised { run, mut warning }: Raised, repeats: &[Raised]) -> Warning {
    if run > 0 {
        warning.text = format!("{}: {}", name(runs[run], run), warning.text);
        warning.remedies.clear();
    }
    let is_at_field = |run: usize, warning: &Warning| run == 0 && warning.at_field;
    warning.at_field = is_at_field(run, &warning)
        || run == 0 && repeats.iter().any(|repeat| is_at_field(repeat.run, &repeat.warning));
    let is_also_raised = |index: &usize| repeats.iter().any(|repeat| repeat.run == *index);
    let others: Vec<usize> =
        (0..runs.len()).filter(|&index| index != run).filter(is_also_raised).collect();
    let names = || others.iter().map(|&index| format!("“{}”", name(runs[index], index)));
    warning.text += &match others.len() {
        0 => String::new(),
        count if count > 1 && count + 1 == runs.len() => " It arises in every case shown.".into(),
        _ => format!(" It also arises in {}.", names().collect::<Vec<_>>().join(", ")),
    };
    warning
}
