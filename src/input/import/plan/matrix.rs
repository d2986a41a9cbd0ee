//! A histogram as a matrix: one stress down the side, another along the top, and counts between.

use super::field::Field;
use crate::input::import::language::heading::Heading;
use crate::input::import::language::words::{Word, Words, names_a_summary};
use crate::input::import::layout::profile::{Kind, Sort, Sorted};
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
    let side = table.profile.lead;
    let is_filled = |index: &usize| !matches!(table.sample[*index].kind, Kind::Blank | Kind::Rule);
    let mut upward =
        (0..table.rows.start).rev().filter(is_filled).map(|index| (index, &table.sample[index]));
    // Only the side's title may stand between the top and the counts.
    let mut nearest = upward.next()?;
    let mut side_title = String::new();
    if nearest.1.sorts.len() <= side + 1 {
        side_title = nearest.1.row.plain();
        nearest = upward.next()?;
    }
    let (top_index, top) = nearest;
    let (top, corner) = aligned(top, table)?;
    let is_count = |&column: &usize| column > side && !names_a_summary(&top.cell(column).shown());
    let count_columns: Vec<usize> =
        table.profile.numeric.iter().copied().filter(is_count).collect();
    let is_headed = |&column: &usize| Sort::of(top.cell(column), true) == Sort::Number;
    let title =
        upward.next().map(|(_, row)| row.row).filter(|_| table.separator != Some(Separator::Space));
    if count_columns.len() < 2
        || !count_columns.iter().all(is_headed)
        || title.is_some_and(|row| names_each(row, &count_columns))
    {
        return None;
    }
    Some(Found {
        top,
        top_index,
        count_columns,
        side_title: format!("{corner} {side_title}").trim().into(),
        top_title: title.map_or(String::new(), |row| joined(row.cells().skip(side + 1))),
    })
}

/// The row with each value above its column, and the text in its corner. Between spaces, that may
/// be any number of words.
fn aligned(top: &Sorted, table: &Table) -> Option<(Row, String)> {
    let first_count = table.profile.lead + 1;
    let corner_cells = match table.separator {
        Some(Separator::Space) => {
            (top.sorts.len() + first_count).checked_sub(table.profile.numeric.last()? + 1)?
        }
        _ => first_count,
    };
    let mut row = Row::default();
    row.start(top.row.line, "");
    let cells =
        std::iter::repeat_n(Cell::Empty, first_count).chain(top.row.cells().skip(corner_cells));
    cells.for_each(|cell| row.push(cell));
    Some((row, joined(top.row.cells().take(corner_cells))))
}

/// Under a name for each column, a row of numbers is the first of an ordinary table.
fn names_each(row: &Row, columns: &[usize]) -> bool {
    let is_count = |&column: &usize| {
        Words::of(&row.cell(column).shown()).has_any(&[Word::Count, Word::Number])
    };
    columns.iter().all(|&column| row.cell(column) != Cell::Empty)
        && row.cell(columns[0]) != row.cell(columns[1])
        && columns.iter().any(is_count)
}

/// A merged title counts once.
fn joined<'a>(cells: impl Iterator<Item = Cell<'a>>) -> String {
    let mut texts: Vec<_> = cells.map(Cell::shown).filter(|text| !text.is_empty()).collect();
    texts.dedup();
    texts.join(" ")
}

impl Found {
    /// Makes the side's heading all that is said of both axes, which share their unit.
    pub fn name_columns(&self, table: &mut Table) {
        let side = table.profile.lead;
        table.columns[side].heading =
            Heading::new(format!("{} {}", self.side_title, self.top_title).trim());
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
        let (first, second) = split_corner(&self.side_title);
        let of_axes = [Words::of(first), Words::of(&format!("{second} {}", self.top_title))];
        let notes = table.notes().map(|row| Words::of(&row.plain()));
        let titles: Vec<Words> = of_axes.into_iter().chain(notes).collect();
        if of_axes[1].has(Word::Ratio) || titles.iter().any(|words| words.has(Word::Cumulative)) {
            return Err(Stop::refused(
                "A matrix of stress ratios or of cumulative counts cannot be read. Give a range, a \
                 count and a mean in each row.",
            ));
        }
        let side = table.profile.lead;
        let meaning = options.meaning(Role::Range);
        let axes = match meaning {
            _ if options.column(Role::Mean) == Some(Some(side)) => Some(Axes::MeansByRanges),
            Some(Meaning::Maximum) => Some(Axes::Extremes),
            Some(_) => Some(Axes::RangesByMeans),
            None => self.axes(of_axes, table),
        };
        let is_halved = meaning
            .map(|meaning| meaning == Meaning::Amplitude)
            .or_else(|| names_amplitudes(&titles));
        let (axes, is_halved) = axes.zip(is_halved).ok_or_else(|| ask(side))?;
        Ok(Matrix { top: self.top, axes, is_halved: is_halved && axes != Axes::Extremes })
    }

    /// By the titles of the side and the top, or by the negative values that only a mean has.
    fn axes(&self, [side, top]: [Words; 2], table: &Table) -> Option<Axes> {
        let is_negative = |cell: Cell| cell.shown().starts_with(['-', '−']);
        let has_ends =
            |words: Words| words.has_any(&[Word::Lower, Word::Upper, Word::Minimum, Word::Maximum]);
        let top_holds_means = (top.has(Word::Mean) && !swings(top))
            || (top.is_empty() && self.top.cells().any(is_negative));
        // Two numbers under an empty corner may be a row with a missing value.
        let side_may_hold_ranges = self.count_columns.len() > 2
            && !has_ends(side)
            && !table.cells(table.profile.lead).any(is_negative);
        match (side.has(Word::Mean), swings(side)) {
            (true, false) if !top.has(Word::Mean) => Some(Axes::MeansByRanges),
            (false, true) if top_holds_means => Some(Axes::RangesByMeans),
            (false, false) if has_ends(side) && has_ends(top) => Some(Axes::Extremes),
            (false, false) if top_holds_means && side_may_hold_ranges => Some(Axes::RangesByMeans),
            _ => None,
        }
    }
}

fn swings(words: Words) -> bool {
    words.has_any(&[Word::Range, Word::Amplitude, Word::RangeOrAmplitude])
}

/// By the first title that speaks of ranges or amplitudes. `None` if that is not clear.
fn names_amplitudes(titles: &[Words]) -> Option<bool> {
    let Some(title) = titles.iter().find(|&&words| swings(words)) else { return Some(false) };
    Some(title.has(Word::Amplitude)).filter(|&is_amplitude| is_amplitude != title.has(Word::Range))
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
