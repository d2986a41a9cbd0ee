//! Which column seems to play each role, and in which unit.

use serde::Serialize;

use super::column::Column;
use super::layout::Layout;
use super::target::{Role, Target};
use super::units;

const TIME_WORDS: [&str; 12] = [
    "time",
    "t",
    "date",
    "timestamp",
    "zeit",
    "temps",
    "index",
    "no",
    "id",
    "sample",
    "sec",
    "seconds",
];

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Suggestion {
    pub label: &'static str,
    pub optional: bool,
    pub column: Option<usize>,
    /// False if another column would fit as well.
    pub sure: bool,
    pub units: Vec<&'static str>,
    /// For each column, the unit that the file names. It need not be one of `units`.
    pub stated_units: Vec<Option<String>>,
}

#[derive(Clone, Copy)]
struct Guess {
    column: usize,
    sure: bool,
}

/// One for each role: by the headings, and otherwise by the order of the columns.
pub fn suggest(target: Target, layout: &Layout) -> Vec<Suggestion> {
    let roles = target.roles();
    let columns = &layout.columns;
    let mut free: Vec<usize> = (0..columns.len()).collect();
    let mut headed: Vec<Option<Guess>> = vec![None; roles.len()];
    // The last roles first, since “mean stress” holds “stress” too.
    for (role, guess) in roles.iter().zip(&mut headed).rev() {
        *guess = by_heading(role, columns, &free);
        free.retain(|&index| guess.is_none_or(|guess| guess.column != index));
    }
    let wanted =
        roles.iter().zip(&headed).filter(|(role, guess)| !role.optional && guess.is_none()).count();
    let mut in_order = by_order(target, columns, &free, wanted).into_iter();
    let suggestion = |(role, headed): (&Role, Option<Guess>)| {
        let may_serve = |guess: &Guess| !role.optional || columns[guess.column].heading.is_empty();
        let guess = headed
            .or_else(|| by_outcome_words(columns, &free).filter(|_| role.is_flag()))
            .or_else(|| in_order.next().filter(may_serve));
        describe(role, guess, layout)
    };
    let mut suggestions: Vec<Suggestion> = roles.iter().zip(headed).map(suggestion).collect();
    // A mean without a unit is in that of its range.
    if let (Target::Histogram, [range, _, mean]) = (target, &mut suggestions[..]) {
        let of_range = range.column.and_then(|column| range.stated_units[column].clone());
        mean.stated_units.iter_mut().for_each(|unit| *unit = unit.take().or(of_range.clone()));
    }
    suggestions
}

/// The first of the role's hints that any free column holds decides.
fn by_heading(role: &Role, columns: &[Column], free: &[usize]) -> Option<Guess> {
    let usable = |column: &Column| if role.is_flag() { column.flags } else { column.numeric };
    role.hints.iter().find_map(|hint| {
        let mut matching = free.iter().filter(|&&index| {
            usable(&columns[index]) && columns[index].words().iter().any(|word| word == hint)
        });
        let column = *matching.next()?;
        Some(Guess { column, sure: matching.next().is_none() })
    })
}

/// The first free column of words such as “yes” and “failed”.
fn by_outcome_words(columns: &[Column], free: &[usize]) -> Option<Guess> {
    let column = *free.iter().find(|&&index| columns[index].flags && !columns[index].numeric)?;
    Some(Guess { column, sure: columns[column].names_outcomes })
}

/// The free columns of numbers, without a leading time. They are sure if as many as `wanted`.
fn by_order(target: Target, columns: &[Column], free: &[usize], wanted: usize) -> Vec<Guess> {
    let named_time =
        |column: &Column| column.words().iter().any(|word| TIME_WORDS.contains(&word.as_str()));
    let is_time = |column: &Column| {
        named_time(column) || (column.rises_steadily && target.roles().len() == 1)
    };
    let mut numeric: Vec<usize> =
        free.iter().copied().filter(|&index| columns[index].numeric).collect();
    if numeric.len() > wanted && is_time(&columns[numeric[0]]) {
        numeric.remove(0);
    }
    let in_doubt =
        target == Target::History && numeric.iter().any(|&index| named_time(&columns[index]));
    let sure = numeric.len() == wanted && !in_doubt;
    numeric.into_iter().map(|column| Guess { column, sure }).collect()
}

fn describe(role: &Role, guess: Option<Guess>, layout: &Layout) -> Suggestion {
    let of_file = layout.unit_notes.iter().find_map(|note| units::in_text(note, role.unit));
    let stated_unit = |column| {
        let of_column = units::stated(column, role.unit, role.hints).into_iter().next();
        of_column.or(of_file.map(String::from))
    };
    Suggestion {
        label: role.label,
        optional: role.optional,
        column: guess.map(|guess| guess.column),
        sure: guess.is_none_or(|guess| guess.sure),
        units: units::known(role.unit).iter().map(|known| known.name).collect(),
        stated_units: layout.columns.iter().map(stated_unit).collect(),
    }
}
