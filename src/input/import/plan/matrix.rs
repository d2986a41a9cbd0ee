//! A histogram as a matrix: one stress down the side, another along the top, and counts between.

use super::field::Field;
use crate::input::import::language::heading::Heading;
use crate::input::import::language::words::{Word, Words, names_a_summary};
use crate::input::import::layout::profile::{Kind, Sort};
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting};
use crate::input::import::question::{Question, Reading, Stop};
use crate::input::import::source::row::{Cell, Row};
use crate::input::import::source::split::Separator;
use crate::input::import::target::{Meaning, Role, Target};

/// What the side and the top hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axes {
    RangesByMeans,
    MeansByRanges,
    /// The stresses that a cycle goes from and to.
    Extremes,
}

#[derive(Clone, Debug)]
pub struct Matrix {
    /// The row along the top, with each value above its column.
    pub top: Row,
    pub axes: Axes,
    /// Whether the ranges are given as amplitudes.
    pub is_halved: bool,
}

/// A row of numbers above the data, before it is known what they are.
pub struct Found {
    top: Row,
    /// Among the sample's rows.
    top_index: usize,
    count_columns: Vec<usize>,
    /// What is written in the corner and over the side, and what over the top.
    side_title: String,
    top_title: String,
}

pub fn find(table: &Table, options: &ImportOptions) -> Option<Found> {
    if options.target != Target::Histogram || options.column(Role::Count).is_some() {
        return None;
    }
    let is_filled = |index: &usize| !matches!(table.sample[*index].kind, Kind::Blank | Kind::Rule);
    let mut upward = (0..table.rows.start).rev().filter(is_filled);
    let top_index =
        upward.by_ref().take(2).find(|&index| table.sample[index].count(Sort::Number) > 1)?;
    let (top, side) = (&table.sample[top_index], table.profile.lead);
    // Only the side's title may stand between the top and the counts.
    if table.sample[top_index + 1..table.rows.start]
        .iter()
        .any(|row| row.kind != Kind::Rule && row.sorts.len() > side + 1)
    {
        return None;
    }
    let counts =
        &table.profile.numeric[table.profile.numeric.partition_point(|&column| column <= side)..];
    // Between spaces, the corner may be any number of words.
    let last = counts.last()?;
    let is_spaced = table.separator == Some(Separator::Space);
    let offset = if is_spaced { top.sorts.len() as isize - 1 - *last as isize } else { 0 };
    let top_column = |column: usize| column.saturating_add_signed(offset);
    let is_total = |column: usize| names_a_summary(&top.row.cell(top_column(column)).shown());
    let count_columns: Vec<usize> =
        counts.iter().copied().filter(|&column| !is_total(column)).collect();
    let is_headed = |&column: &usize| top.sort(top_column(column)) == Sort::Number;
    if count_columns.len() < 2 || !count_columns.iter().all(is_headed) {
        return None;
    }
    let words = |row: &Row, columns: std::ops::Range<usize>| {
        columns.map(|column| row.cell(column).shown()).collect::<Vec<_>>().join(" ")
    };
    let corner = words(top.row, 0..top_column(count_columns[0]));
    let title = upward.next().map(|index| table.sample[index].row).filter(|_| !is_spaced);
    // Under a name for each column, the row is the first of an ordinary table and has a fault.
    let is_named = |column: &usize| {
        table
            .columns
            .get(*column)
            .is_some_and(|column| column.has_any(&[Word::Count, Word::Number]))
    };
    let is_below_names = table.heading_rows.first().is_some_and(|&names| names < top_index);
    let names_each = title.is_some_and(|row| {
        count_columns.iter().all(|&column| row.cell(column) != Cell::Empty)
            && row.cell(count_columns[0]) != row.cell(count_columns[1])
    });
    if is_below_names && names_each && count_columns.iter().any(is_named) {
        return None;
    }
    let under = words(
        table.sample[table.rows.start - 1].row,
        0..usize::from(top_index + 1 < table.rows.start) * (side + 1),
    );
    let mut aligned = Row::default();
    aligned.start(top.row.line, "");
    (0..=*last).for_each(|column| aligned.push(top.row.cell(top_column(column))));
    Some(Found {
        top: aligned,
        top_index,
        count_columns,
        side_title: format!("{corner} {under}").trim().into(),
        top_title: title
            .map_or(String::new(), |row| words(row, side + 1..row.width()))
            .trim()
            .into(),
    })
}

impl Found {
    /// Makes the side's heading all that is said of both axes, which share their unit.
    pub fn name_columns(&self, table: &mut Table) {
        let side = table.profile.lead;
        let mut top_words: Vec<&str> = self.top_title.split(' ').collect();
        top_words.dedup();
        table.columns[side].heading =
            Heading::new(format!("{} {}", self.side_title, top_words.join(" ")).trim());
        table.columns[side].unit_cells.clear();
        let titles: Vec<String> =
            table.notes().map(Row::plain).chain([self.top_title.clone()]).collect();
        let counts_halves = titles.iter().any(|title| Words::of(title).has(Word::Reversals));
        let words = Words::of(if counts_halves { "reversals" } else { "" });
        for column in table.columns.iter_mut().skip(side + 1) {
            column.heading = Heading {
                text: self.top.cell(column.index).shown().into(),
                words,
                ..Heading::default()
            };
        }
        table.heading_rows = (self.top_index..table.rows.start).collect();
        table.unplaced = None;
    }

    pub fn fields(&self, table: &Table) -> Vec<Field> {
        let counts = self.count_columns.iter().map(|&column| Field::new(Role::Count, column));
        [Field::new(Role::Range, table.profile.lead)].into_iter().chain(counts).collect()
    }

    pub fn matrix(self, table: &Table, options: &ImportOptions) -> Reading<Matrix> {
        let side = table.profile.lead;
        let (first, second) = split_corner(&self.side_title);
        let [of_side, of_top] =
            [Words::of(first), Words::of(&format!("{second} {}", self.top_title))];
        let swings = |words: Words| words.has_any(&[Word::Range, Word::Amplitude]);
        let ends =
            |words: Words| words.has_any(&[Word::Lower, Word::Upper, Word::Minimum, Word::Maximum]);
        let is_negative = |text: &str| text.starts_with(['-', '−']);
        let top_has_negatives = self.top.cells().any(|cell| is_negative(&cell.shown()));
        let side_has_negatives = table.cells(side).any(|cell| is_negative(&cell.shown()));
        let top_holds_means = of_top.has(Word::Mean) || (top_has_negatives && of_top.is_empty());
        let notes: Vec<Words> = table.notes().map(|row| Words::of(&row.plain())).collect();
        if of_top.has(Word::Ratio)
            || [of_side, of_top].iter().chain(&notes).any(|words| words.has(Word::Cumulative))
        {
            return Err(Stop::refused(
                "A matrix of stress ratios or of cumulative counts cannot be read. Give a range, a count and a mean in each row.",
            ));
        }
        let axes = match options.meaning(Role::Range) {
            _ if options.column(Role::Mean) == Some(Some(side)) => Axes::MeansByRanges,
            Some(Meaning::Maximum) => Axes::Extremes,
            Some(_) => Axes::RangesByMeans,
            None if swings(of_side)
                && !of_side.has(Word::Mean)
                && !swings(of_top)
                && top_holds_means =>
            {
                Axes::RangesByMeans
            }
            None if of_side.has(Word::Mean) && !swings(of_side) && !of_top.has(Word::Mean) => {
                Axes::MeansByRanges
            }
            None if ends(of_side) && ends(of_top) => Axes::Extremes,
            None if top_holds_means
                && self.count_columns.len() > 2
                && !side_has_negatives
                && !ends(of_side) =>
            {
                Axes::RangesByMeans
            }
            None => return Err(ask(side).into()),
        };
        let titles = [of_side, of_top].into_iter().chain(notes);
        let named_swing =
            titles.into_iter().find(|&words| swings(words) || words.has(Word::RangeOrAmplitude));
        let is_halved = match (options.meaning(Role::Range), named_swing) {
            (Some(meaning), _) => meaning == Meaning::Amplitude,
            (None, Some(words)) if words.has(Word::Range) == words.has(Word::Amplitude) => {
                return Err(ask(side).into());
            }
            (None, words) => words.is_some_and(|words| words.has(Word::Amplitude)),
        };
        Ok(Matrix { top: self.top, axes, is_halved: is_halved && axes != Axes::Extremes })
    }
}

/// “Range \ Mean”: what the side holds, and what the top.
fn split_corner(corner: &str) -> (&str, &str) {
    let is_name = |text: &str| !Heading::new(text).words.is_empty();
    let mut splits = ["\\", "|", "/", " vs", " x ", " × "].iter().flat_map(|sign| {
        corner
            .match_indices(sign)
            .map(|(start, sign)| (&corner[..start], &corner[start + sign.len()..]))
    });
    splits.find(|(side, top)| is_name(side) && is_name(top)).unwrap_or((corner, ""))
}

fn ask(side: usize) -> Question {
    let holds = |meaning| Setting::Meaning(Role::Range, meaning);
    let means = Setting::Column(Role::Mean, side);
    Question::new("This is a matrix of counts. What do its side and its top hold?")
        .answer("Ranges, and means along the top", [holds(Meaning::Range)])
        .answer("Amplitudes, and means along the top", [holds(Meaning::Amplitude)])
        .answer("Means, and ranges along the top", [means.clone(), holds(Meaning::Range)])
        .answer("Means, and amplitudes along the top", [means, holds(Meaning::Amplitude)])
        .answer("The stresses that cycles go from and to", [holds(Meaning::Maximum)])
        .answer("It is no matrix: take one column", [Setting::Column(Role::Count, side + 1)])
}
