//! What a table holds beside the columns that are read, and which could change their meaning.

use super::field::{Field, of_role};
use super::outcomes;
use crate::input::import::language::heading::Heading;
use crate::input::import::language::words::Word;
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting};
use crate::input::import::question::{Question, Reading, Stop, listed, quoted};
use crate::input::import::target::{Role, Target};

/// Refuses a table whose rows, and not its columns, are its quantities.
pub fn check_upright(table: &Table, target: Target) -> Reading<()> {
    let quantities = [
        Word::Stress,
        Word::Range,
        Word::Amplitude,
        Word::Count,
        Word::Life,
        Word::Time,
        Word::Depth,
        Word::Factor,
        Word::Intensity,
        Word::Rate,
    ];
    let names_quantity =
        |label: &String| Heading::new(label).words.has_any(&quantities) && label.len() > 1;
    let labels = table.entries(0);
    let mut kinds: Vec<_> = labels
        .iter()
        .filter(|label| names_quantity(label))
        .map(|label| Heading::new(label).words)
        .collect();
    kinds.dedup();
    let is_labelled =
        table.profile.lead > 0 && table.profile.numeric.len() > 1 && table.data.len() <= 6;
    if is_labelled && kinds.len() > 1 && target != Target::Numbers {
        return Err(Stop::refused(format!(
            "This table lies on its side: its rows are {}. Put each quantity in a column.",
            listed(labels.iter().map(|label| quoted(label)))
        )));
    }
    Ok(())
}

/// Asks about a column that is left out, if it may say which rows count or how.
pub fn check_left_out(
    left_out: &[&Column],
    fields: &[Field],
    table: &Table,
    options: &ImportOptions,
) -> Result<(), Question> {
    let is_open = of_role(fields, Role::Outcome).is_none()
        && [Role::Outcome, Role::Cycles].iter().all(|&role| options.column(role).is_none());
    for column in left_out {
        let entries = table.entries(column.index);
        if options.target == Target::Tests
            && is_open
            && goes_with_long_lives(column, &entries, fields, table)
        {
            return Err(outcomes::ask(
                column,
                &entries,
                "They differ between the long lives and the short",
            ));
        }
        if let Some(cause) = sorts_rows(column, table, options.target).filter(|_| entries.len() > 1)
        {
            return Err(ask_about_sorting(column, &entries, cause));
        }
    }
    Ok(())
}

/// Why it would matter if the column's entries differed.
pub fn sorts_rows(column: &Column, table: &Table, target: Target) -> Option<&'static str> {
    let is_coded = column.values.iter().all(|value| value.fract() == 0.0)
        && column.heading.measures().all(|unit| unit.is_count());
    let first_recurs =
        table.cells(column.index).skip(1).any(|cell| cell == table.data[0].cell(column.index));
    let names_gauges = (column.has(Word::Sensor)
        && !column.heading.text.contains(char::is_numeric))
        || (column.has(Word::Label) && !column.is_numeric);
    match target {
        Target::Tests => None,
        _ if is_coded && column.has(Word::Status) => Some("may say which rows are valid"),
        Target::History if is_coded && names_gauges && first_recurs => {
            Some("the rows may be of several gauges")
        }
        Target::History
        | Target::Histogram
        | Target::YTable
        | Target::WallStress
        | Target::RateTable => None,
        _ => (column.is_numeric && column.has_any(&[Word::Count, Word::Share, Word::Cumulative]))
            .then_some("may say how often each value occurs"),
    }
}

pub fn ask_about_sorting(column: &Column, entries: &[String], cause: &str) -> Question {
    let shown = listed(entries.iter().map(|entry| quoted(entry)));
    Question::new(format!(
        "The column {} holds {shown}, and {cause}. The reader cannot take that into account.",
        column.quoted()
    ))
    .answer("Read each row once, whatever it says", [Setting::Ignore(column.index)])
}

/// Whether one of a few entries stands beside the longest life, and beside no short one. A column
/// of remarks, or one without a known heading, may then say how the tests ended.
fn goes_with_long_lives(
    column: &Column,
    entries: &[String],
    fields: &[Field],
    table: &Table,
) -> bool {
    let Some(cycles) = of_role(fields, Role::Cycles) else { return false };
    let lives = &table.columns[cycles.column].values;
    let is_unknown = column.heading.words.is_empty() || column.has(Word::Remark);
    let is_coded =
        column.values.iter().all(|value| value.fract() == 0.0 && (0.0..5.0).contains(value));
    let are_few = (2..=4).contains(&entries.len()) && entries.len() < lives.len();
    if !is_unknown || !is_coded || !are_few || lives.len() != table.data.len() {
        return false;
    }
    let mut tests: Vec<_> = lives
        .iter()
        .zip(&table.data)
        .map(|(life, row)| (life, table.text(row, column.index)))
        .collect();
    tests.sort_by(|one, other| one.0.total_cmp(other.0));
    let of_longest = &tests[tests.len() - 1].1;
    tests[..tests.len() / 2].iter().all(|(_, entry)| !entry.eq_ignore_ascii_case(of_longest))
}
