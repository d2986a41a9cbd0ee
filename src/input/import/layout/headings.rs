//! Which of the rows above a block name its columns, and which give their units.

use super::placing::Placer;
use super::profile::{Kind, Profile, Sort, Sorted};
use crate::input::import::language::heading::{Heading, is_only_a_unit, is_unit, says_no_unit};
use crate::input::import::language::number;
use crate::input::import::language::words::{Word, Words};

/// The headings are sought among so many rows above the data, and so many columns.
const MOST_ROWS: usize = 200;
const MOST_COMPARED_COLUMNS: usize = 12;
/// A name may be wrapped over so many rows.
const MOST_NAME_ROWS: usize = 4;

/// A row above the data.
struct Candidate<'a> {
    /// Among the rows above.
    index: usize,
    sorted: &'a Sorted<'a>,
    /// By column. Empty if its words cannot be placed.
    cells: Vec<String>,
}

impl Candidate<'_> {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// How many of its cells hold known words or units.
    fn sense(&self) -> usize {
        let compared = self.filled().take(MOST_COMPARED_COLUMNS);
        compared.filter(|cell| Heading::new(cell).says_something()).count()
    }

    fn is_setting(&self) -> bool {
        self.filled().any(|cell| cell.ends_with(':') || cell.contains(" =")) && self.sense() < 2
            || self.filled().all(|cell| cell.contains('='))
    }

    /// Whether it names the columns with numbers, or all but one of them.
    fn is_full(&self, profile: &Profile, width: usize) -> bool {
        let in_numeric = || profile.numeric.iter().map(|&column| self.cell(column));
        let numbers = in_numeric().filter(|cell| number::is_number(cell)).count();
        let named = in_numeric().filter(|cell| !cell.is_empty()).count();
        let is_title = width > 1 && self.filled().count() == 1 && !self.cell(0).is_empty();
        let heads_numbers = numbers == 0 || (numbers < named && numbers > 1 && self.sense() > 0);
        named > 0
            && named + 1 >= profile.numeric.len()
            && !is_title
            && heads_numbers
            && !self.is_setting()
    }

    /// Whether the names below go on in it, and it is no title or setting.
    fn is_upper_part(&self, width: usize) -> bool {
        let is_spread = self.filled().count() > 1 || self.cell(0).is_empty();
        let has_number = self.filled().flat_map(str::split_whitespace).any(number::is_number);
        let gives_unit =
            Words::of(self.cell(0)).has(Word::Unit) || self.filled().any(is_only_a_unit);
        is_spread
            && self.cells.len() <= width
            && self.sense() > 0
            && !(has_number || gives_unit || self.is_setting())
    }

    /// Each cell is a unit, or at least no name.
    fn is_units(&self) -> bool {
        let is_plainly_unit = |cell: &str| is_unit(cell) || says_no_unit(cell);
        let is_name = |cell: &str| {
            let heading = Heading::new(cell);
            !is_plainly_unit(cell) && !heading.words.is_empty() && heading.multiple.is_none()
        };
        let is_bracketed = |cell: &str| cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
        let is_multiple = |cell: &str| cell.len() < 16 && Heading::new(cell).multiple.is_some();
        let is_letters = self.filled().all(|cell| cell.len() == 1 && !"-sm%".contains(cell));
        let compared = || self.filled().take(MOST_COMPARED_COLUMNS);
        !is_letters
            && !compared().any(|cell| number::is_number(cell) && cell != "1")
            && compared()
                .any(|cell| is_plainly_unit(cell) || is_bracketed(cell) || is_multiple(cell))
            && !compared().any(|cell| is_name(cell) && !is_bracketed(cell))
    }

    /// Short words that are not known, under a row of names.
    fn may_be_units(&self) -> bool {
        let is_like_unit = |cell: &str| {
            let is_short = cell.chars().count() <= 4 && !cell.contains(char::is_numeric);
            (is_short || cell.contains(['/', '^', '²', '√'])) && Words::of(cell).is_empty()
        };
        self.filled().next().is_some() && self.filled().all(is_like_unit)
    }
}

#[derive(Default)]
pub struct Headings {
    /// Among the rows above the data: those that name the columns and their units, from the top.
    pub rows: Vec<usize>,
    /// By column: the parts of its name.
    pub names: Vec<Vec<String>>,
    /// By column: its cell in the row of units.
    pub units: Vec<String>,
    /// By column: units that stand over it in any other row.
    pub further_units: Vec<Vec<String>>,
    /// How many cells the row of names has.
    pub name_count: usize,
    /// A line of known words just above the data that cannot be matched with the columns.
    pub unplaced: Option<String>,
}

impl Headings {
    pub fn find(above: &[Sorted], profile: &Profile, width: usize, placer: &Placer) -> Self {
        let all = candidates(above, placer);
        let group = nearest_group(&all, |row| row.is_full(profile, width));
        let full: Vec<usize> =
            (0..group.len()).filter(|&index| group[index].is_full(profile, width)).collect();
        let name_row = name_row(group, &full);
        let mut headings = Self { further_units: further_units(&all, width), ..Self::default() };
        if let Some(name_row) = name_row {
            headings.read(group, name_row, width);
        }
        let unplaced = group.iter().skip(name_row.unwrap_or(0)).rfind(|row| {
            let heading = Heading::new(&row.sorted.row.plain());
            row.cells.is_empty() && heading.says_something() && !heading.words.has(Word::Unit)
        });
        headings.unplaced = unplaced.map(|row| row.sorted.row.plain());
        headings
    }

    fn read(&mut self, group: &[Candidate], name_row: usize, width: usize) {
        let names = &group[name_row];
        let is_upper_part =
            |row: &&Candidate| width > 1 && row.is_upper_part(names.cells.len().max(width));
        let upper_parts = group[..name_row].iter().rev().take(2).take_while(is_upper_part).count();
        let below = &group[name_row + 1..];
        let near = || below.iter().take(MOST_NAME_ROWS).take_while(|row| !row.is_setting());
        let unit_row = near()
            .position(Candidate::is_units)
            .or(near().take(1).position(Candidate::may_be_units));
        let wraps = || near().take_while(|row| !row.filled().any(number::is_number)).count();
        let parts = &group[name_row - upper_parts..=name_row + unit_row.unwrap_or_else(wraps)];
        let unit_row = unit_row.map(|index| &below[index]);
        self.name_count = names.cells.len();
        let named_width =
            names.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        for column in 0..width.max(named_width) {
            let own = parts.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
            self.names.push(own.map(String::from).collect());
            self.names[column].dedup();
            self.units.push(unit_row.map_or("", |row| row.cell(column)).into());
        }
        self.rows = parts
            .iter()
            .chain(unit_row)
            .filter(|row| !row.cells.is_empty())
            .map(|row| row.index)
            .collect();
    }

    /// Makes room for a first column that has no name.
    pub fn shift_right(&mut self) {
        self.names.insert(0, Vec::new());
        self.units.insert(0, String::new());
        self.names.truncate(self.name_count + 1);
    }
}

fn candidates<'a>(above: &'a [Sorted], placer: &Placer) -> Vec<Candidate<'a>> {
    let rows = above.iter().enumerate().skip(above.len().saturating_sub(MOST_ROWS));
    let candidate = |(index, sorted): (usize, &'a Sorted)| {
        let says_something = sorted.kind != Kind::Blank && sorted.sorts != [Sort::Spoilt];
        let cells = says_something.then(|| placer.place(sorted.row)).flatten();
        Candidate { index, sorted, cells: cells.unwrap_or_default() }
    };
    rows.map(candidate).collect()
}

/// The rows nearest the data, up to the blank line or the rule above the first that `is_full`.
fn nearest_group<'a>(
    all: &'a [Candidate<'a>],
    is_full: impl Fn(&Candidate) -> bool,
) -> &'a [Candidate<'a>] {
    let is_rule = |row: &Candidate| {
        let text = row.sorted.row.plain();
        let is_dashes_for_units = text.split(' ').all(|cell| cell == "-");
        let is_drawn = !text.contains(char::is_alphanumeric) || text.starts_with("***");
        is_drawn && !is_dashes_for_units && !text.contains('%')
    };
    let end = all.iter().rposition(|row| !is_rule(row)).map_or(0, |last| last + 1);
    let names = all[..end].iter().rposition(|row| is_full(row) && !is_rule(row) && !row.is_units());
    let start = all[..names.unwrap_or(end)].iter().rposition(is_rule).map_or(0, |rule| rule + 1);
    &all[start..end]
}

/// The one above the row of units. Without that, the one that makes most sense, or the last.
fn name_row(group: &[Candidate], full: &[usize]) -> Option<usize> {
    let is_name = |index: &&usize| !group[**index].is_units();
    let sensible = full.iter().filter(is_name).max_by_key(|&&index| group[index].sense());
    let is_above_units = |index: &&usize| group.get(**index + 1).is_some_and(Candidate::is_units);
    let above_units = full.iter().filter(is_name).rfind(is_above_units);
    let is_better = |last: usize, earlier: usize| {
        last + 1 == group.len() && group[last].sense() > group[earlier].sense()
    };
    match (above_units, sensible) {
        (Some(&earlier), Some(&last)) if is_better(last, earlier) && last > earlier => Some(last),
        _ => above_units.or(sensible).or(full.last()).copied(),
    }
}

/// From rows with a cell for each column, and from such as LabVIEW's “Y_Unit_Label, MPa, V”.
fn further_units(all: &[Candidate], width: usize) -> Vec<Vec<String>> {
    let mut units = vec![Vec::new(); width];
    for row in all.iter().filter(|row| width > 1 && row.filled().count() > 1) {
        let is_keyed = Words::of(row.cell(0)).has(Word::Unit)
            && row.cells.iter().skip(2).any(|cell| !cell.is_empty());
        // One unit beside one word, as in “Client, PSI”, is a note.
        let units_in_row = row
            .filled()
            .take(MOST_COMPARED_COLUMNS)
            .filter(|cell| is_unit(cell) || says_no_unit(cell));
        if is_keyed || (units_in_row.count() > 1 && row.is_units() && !row.is_setting()) {
            for (column, units) in units.iter_mut().enumerate().skip(usize::from(is_keyed)) {
                let cell = row.cell(column);
                units.extend(
                    (!says_no_unit(cell) && (is_keyed || is_unit(cell))).then(|| cell.to_owned()),
                );
            }
        }
    }
    units
}
