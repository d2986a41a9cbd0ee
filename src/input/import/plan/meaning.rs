//! What a column holds within its role: ranges or amplitudes, counts or cumulative counts.

use super::assign::Assignment;
use super::field::{Field, of_role};
use super::rank::{HIGH_END, LOW_END, is_no_stress};
use crate::input::import::language::words::{Word, Words};
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting};
use crate::input::import::question::{Question, Reading, Stop, quoted};
use crate::input::import::target::{Meaning, Role, Target};

pub fn of(field: &Field, table: &Table, options: &ImportOptions) -> Reading<Meaning> {
    if let Some(meaning) = options.meaning(field.role) {
        return Ok(meaning);
    }
    let column = &table.columns[field.column];
    if let Some(objection) = objection(options.target, field.role, column, table) {
        let question = Question::new(format!("The column {} {objection}.", column.quoted()));
        return Err(choices(question, field.role, &field.role.meanings()[..1], "Read it as").into());
    }
    match field.role {
        Role::Range => of_range(column, table),
        Role::Count if column.has(Word::Cumulative) => Ok(Meaning::Cumulative),
        Role::Count
            if column.has(Word::Beyond)
                || column.heading.text.contains(['>', '≥', '<', '≤', 'Σ', '∑']) =>
        {
            Err(ask(column, Role::Count, "Its heading may speak of a running total").into())
        }
        Role::Count => match note_with(table, Word::Cumulative)
            .filter(|_| !has_other(table, Word::Cumulative))
        {
            Some(note) => Err(ask(column, Role::Count, &format!("A line says {note}")).into()),
            None => Ok(Meaning::Count),
        },
        Role::Partner if column.has(Word::Ratio) => Ok(Meaning::Ratio),
        _ => Ok(field.meaning),
    }
}

/// Why the column seems to hold something else than its role needs, and what to do about it.
fn objection(target: Target, role: Role, column: &Column, table: &Table) -> Option<&'static str> {
    let text = column.heading.text.to_lowercase().replace(' ', "");
    let is_extreme = column.has_any(&[Word::Maximum, Word::Minimum]) && !column.has(Word::Range);
    let is_relative = ["a/t", "a/w", "a/b", "a/c", "a/d"].iter().any(|ratio| text.contains(ratio))
        && column.heading.measures().all(|unit| !unit.has_extent());
    Some(match role {
        Role::Time | Role::Outcome => return None,
        _ if target != Target::Numbers && column.has(Word::Logarithm) => {
            "holds logarithms. Give the values themselves"
        }
        Role::Stress if seems_to_hold_ranges(column, table) => {
            "seems to hold the ranges of counted cycles. Import it as a histogram, or as tests"
        }
        Role::Depth
            if text.starts_with("2a")
                || text.contains("(2a")
                || is_relative
                || column.has(Word::Ratio) =>
        {
            "is not the crack depth itself. Give a as a length"
        }
        Role::WallDepth
            if is_relative
                || column.has(Word::Ratio)
                || ["x/t", "z/t", "y/t", "b/t"].iter().any(|ratio| text.contains(ratio)) =>
        {
            "is not the depth itself. Give it as a length"
        }
        Role::RangeOfK if is_extreme || column.has(Word::Amplitude) => {
            "holds extremes or amplitudes of K. Give its ranges"
        }
        _ => return None,
    })
}

/// A testing machine's log has a count of cycles too, but that only rises.
fn seems_to_hold_ranges(stresses: &Column, table: &Table) -> bool {
    let is_count = |other: &Column| {
        let is_named = other.has_any(&[Word::Count, Word::Life])
            || (other.has(Word::Number) && !other.counts_up());
        other.is_numeric && is_named && (stresses.has(Word::Amplitude) || !other.rises())
    };
    let is_short = table.data.len() <= Target::Histogram.most_rows();
    stresses.values.iter().all(|&value| value >= 0.0)
        && (stresses.has(Word::Range) || (is_short && table.columns.iter().any(is_count)))
}

fn of_range(column: &Column, table: &Table) -> Reading<Meaning> {
    let doubt = |cause: &str| Err(ask(column, Role::Range, cause).into());
    if let Some(low) = low_end(column, table) {
        return of_pair(column, low);
    }
    match (column.has(Word::Range), column.has(Word::Amplitude)) {
        _ if names_lower_limits(column) => {
            doubt("Its heading speaks of lower limits, which understate their classes")
        }
        (true, false) => Ok(Meaning::Range),
        (false, true) => Ok(Meaning::Amplitude),
        (true, true) => doubt("Its heading speaks of both ranges and amplitudes"),
        _ if column.has(Word::RangeOrAmplitude) => {
            doubt("Its heading is used for both ranges and amplitudes")
        }
        _ if column.has(Word::Maximum) && has_other(table, Word::Ratio) => Ok(Meaning::Maximum),
        _ if column.has_any(&[Word::Maximum, Word::Minimum])
            || (column.has(Word::Mean) && !column.has(Word::Class)) =>
        {
            doubt("Its heading speaks of extremes or means, which alone give no range")
        }
        _ => match note_with(table, Word::Amplitude) {
            Some(note) => doubt(&format!("A line says {note}")),
            None => Ok(Meaning::Range),
        },
    }
}

/// “Bin lower edge” and “Range from”, but not “Range from traffic”.
fn names_lower_limits(column: &Column) -> bool {
    let name = column.heading.text.split(['(', '[']).next().unwrap_or_default();
    let ends_so =
        name.split_whitespace().next_back().is_some_and(|last| Words::of(last).has(Word::Lower));
    column.has(Word::Lower) && (column.has(Word::Class) || ends_so) && !column.holds_classes
}

/// The other column of a pair of which this is the high end.
fn low_end<'a>(high: &Column, table: &'a Table) -> Option<&'a Column> {
    let is_low_end = |column: &&Column| {
        column.index != high.index
            && column.is_numeric
            && column.has_any(&LOW_END)
            && !is_no_stress(column)
    };
    let lows = table.columns.iter().filter(is_low_end).filter(|_| high.has_any(&HIGH_END));
    lows.min_by_key(|low| {
        (low.has(Word::Mean) != high.has(Word::Mean), low.index.abs_diff(high.index))
    })
}

/// Classes follow each other without a gap, and the extremes of cycles do not.
fn of_pair(high: &Column, low: &Column) -> Reading<Meaning> {
    if high.has(Word::Amplitude) {
        return Err(Stop::refused(format!(
            "The columns {} and {} are limits of amplitudes. Give each class in one cell, as 0-20.",
            low.quoted(),
            high.quoted()
        )));
    }
    let meets = |ends: &[f64], starts: &[f64]| {
        ends.iter().zip(starts.iter().skip(1)).all(|(end, start)| end == start)
    };
    let is_chained = high.values.len() > 1
        && (meets(&high.values, &low.values) || meets(&low.values, &high.values));
    let names_classes = [high, low].iter().any(|end| end.has_any(&[Word::Range, Word::Class]));
    let is_ordered =
        low.values.iter().zip(&high.values).all(|(low, high)| (0.0..*high).contains(low));
    match (high.has(Word::Maximum), is_chained) {
        _ if names_classes => Ok(Meaning::Upper),
        (true, false) => Ok(Meaning::Maximum),
        (false, _) if !is_ordered => Ok(Meaning::Maximum),
        (false, true) => Ok(Meaning::Upper),
        _ => {
            let question = Question::new(format!(
                "The columns {} and {} could be the extremes of cycles, or the limits of \
                 classes of ranges.",
                low.quoted(),
                high.quoted()
            ));
            Err(choices(
                question,
                Role::Range,
                &[Meaning::Maximum, Meaning::Upper],
                "The second holds",
            )
            .into())
        }
    }
}

/// Adds the other column that a maximum or an upper limit needs, and drops one that is not needed.
pub fn pair_up(assignment: &mut Assignment, table: &Table, options: &ImportOptions) {
    let Some(range) = of_role(&assignment.fields, Role::Range).cloned() else { return };
    let partners = range.meaning.partners();
    assignment.fields.retain(|field| field.role != Role::Partner || !partners.is_empty());
    let Some(&usual) = partners.first() else { return };
    if of_role(&assignment.fields, Role::Partner).is_none() {
        let ratio =
            assignment.free_columns().find(|column| column.is_numeric && column.has(Word::Ratio));
        let low = low_end(&table.columns[range.column], table)
            .or(ratio.filter(|_| usual == Meaning::Minimum));
        let Some(low) = low else {
            let cause = format!("It goes with the {}.", range.meaning.label());
            return assignment.ask(Role::Partner, &cause, &[]);
        };
        assignment.fields.push(Field::new(Role::Partner, low.index));
    }
    for field in assignment.fields.iter_mut().filter(|field| field.role == Role::Partner) {
        let meaning = of(field, table, options).ok();
        field.meaning = meaning.filter(|meaning| partners.contains(meaning)).unwrap_or(usual);
    }
}

fn has_other(table: &Table, word: Word) -> bool {
    table.columns.iter().any(|column| column.is_numeric && column.has(word))
}

pub fn note_with(table: &Table, word: Word) -> Option<String> {
    table
        .notes()
        .map(|row| row.plain())
        .find(|note| Words::of(note).has(word))
        .map(|note| quoted(&note))
}

fn ask(column: &Column, role: Role, cause: &str) -> Question {
    let question =
        Question::new(format!("What does the column {} hold? {cause}.", column.quoted()));
    let meanings: Vec<Meaning> =
        role.meanings().iter().copied().filter(|&meaning| meaning != Meaning::Upper).collect();
    choices(question, role, &meanings, "It holds")
}

fn choices(question: Question, role: Role, meanings: &[Meaning], lead: &str) -> Question {
    meanings.iter().fold(question, |question, &meaning| {
        question.answer(format!("{lead} {}", meaning.label()), [Setting::Meaning(role, meaning)])
    })
}
