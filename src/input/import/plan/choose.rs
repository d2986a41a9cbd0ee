//! Which of a file's tables is the one to read.

use super::assign::Assignment;
use super::matrix;
use crate::input::import::language::words::Word;
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting, setting};
use crate::input::import::question::{Question, Reading, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It has too few columns of numbers, or is a list of events.
    Unfit,
    Possible,
    /// Its headings name all that is needed.
    Named,
}

pub fn fit(table: &Table, options: &ImportOptions) -> Fit {
    let automatic = ImportOptions::new(options.target, Vec::new());
    let is_events =
        table.columns.iter().any(|column| column.has(Word::Event) && !column.is_numeric);
    let assignment = Assignment::new(table, &automatic, None);
    let found = assignment.fields.iter().filter(|field| !field.role.is_optional()).count();
    if matrix::find(table, &automatic).is_some() {
        Fit::Named
    } else if found < options.target.required_roles().count() {
        Fit::Unfit
    } else if assignment.by_order.is_empty() {
        Fit::Named
    } else if is_events {
        Fit::Unfit
    } else {
        Fit::Possible
    }
}

/// Its index. There is at least one.
pub fn choose(tables: &[Table], options: &ImportOptions) -> Reading<usize> {
    let all: Vec<usize> = (0..tables.len()).collect();
    match setting!(options, &Setting::Table(number) => number) {
        Some(number) if (1..=tables.len()).contains(&number) => return Ok(number - 1),
        Some(number) => {
            return Err(ask(tables, &all, &format!("There is no table {number}")).into());
        }
        None if tables.len() == 1 => return Ok(0),
        None => {}
    }
    let fits: Vec<Fit> = tables.iter().map(|table| fit(table, options)).collect();
    let best = all
        .iter()
        .copied()
        .max_by_key(|&index| (fits[index], tables[index].data.len()))
        .unwrap_or(0);
    // One of the same shape, or a longer one, may be the data under headings that are not known.
    let is_rival = |&index: &usize| {
        let is_alike = tables[index].profile == tables[best].profile
            || tables[index].data.len() > tables[best].data.len();
        fits[index] == fits[best] || (fits[index] == Fit::Possible && is_alike)
    };
    match all.into_iter().filter(is_rival).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        ref rivals => Err(offer_to_join(ask(tables, rivals, "More than one fits"), tables).into()),
    }
}

/// Tables under the same headings become one without the lines between them.
fn offer_to_join(question: Question, tables: &[Table]) -> Question {
    let names = |table: &Table| table.columns.iter().map(Column::name).collect::<Vec<_>>();
    if tables.iter().any(|table| names(table) != names(&tables[0])) {
        return question;
    }
    let between = tables
        .windows(2)
        .map(|pair| format!("{}-{}", pair[0].last_line() + 1, pair[1].first_line() - 1));
    question.answer("All as one", [Setting::Omit(between.collect::<Vec<_>>().join(","))])
}

fn ask(tables: &[Table], offered: &[usize], cause: &str) -> Question {
    offered.iter().fold(
        Question::new(format!("Choose the table to read. {cause}.")),
        |question, &index| {
            let table = &tables[index];
            let names: Vec<String> = table.columns.iter().map(Column::name).collect();
            let label = format!("From line {}: {}", table.first_line(), quoted(&names.join(", ")));
            question.answer(label, [Setting::Table(index + 1)])
        },
    )
}
