//! A row of typed cells, from a text file or a sheet.

use std::borrow::Cow;
use std::ops::Range;

use crate::error::Result;
use crate::input::text::show;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    Empty,
    /// Only a workbook has these. A text file's numbers are text until their column is understood.
    Number(f64),
    /// A workbook's date or time, in days.
    Date(f64),
    Text(&'a str),
    Error(&'a str),
}

impl<'a> Cell<'a> {
    pub fn shown(self) -> Cow<'a, str> {
        match self {
            Self::Empty => "".into(),
            Self::Number(number) => show::editable(number).into(),
            Self::Date(_) => "a date or time".into(),
            Self::Text(text) | Self::Error(text) => text.into(),
        }
    }
}

/// “#VALEUR!”, “#N/D”, “Err:502”, and the “####” or “****” of a number too wide for its place.
fn is_error(text: &str) -> bool {
    let is_all = |sign: u8| (4..20).contains(&text.len()) && text.bytes().all(|byte| byte == sign);
    let is_named = text.strip_prefix('#').is_some_and(|name| {
        let is_capitals = name.contains(char::is_alphabetic) && !name.contains(char::is_lowercase);
        let is_marked = name.ends_with(['!', '?']) || (is_capitals && name.contains('/'));
        !name.contains(' ') && (is_marked || ["NV", "SAKNAS", "PUUTTUU"].contains(&name))
    });
    is_named || is_all(b'#') || is_all(b'*') || text.starts_with("Err:")
}

#[derive(Clone, Debug)]
enum Slot {
    Empty,
    Number(f64),
    Date(f64),
    Text(Range<usize>),
    Error(Range<usize>),
}

/// It is filled anew for each line, so that a long file allocates nothing.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Counted from 1.
    pub line: usize,
    /// The line as it was written, and after it the text of cells that are no plain part of it.
    text: String,
    written_length: usize,
    slots: Vec<Slot>,
}

impl Row {
    /// A row of a sheet has no `written` line.
    #[inline]
    pub fn start(&mut self, line: usize, written: &str) {
        self.line = line;
        self.text.clear();
        self.text.push_str(written);
        self.written_length = written.len();
        self.slots.clear();
    }

    /// Adds a cell that is this part of the written line.
    #[inline]
    pub fn push_part(&mut self, part: Range<usize>) {
        let bytes = &self.text.as_bytes()[part.clone()];
        // Most cells are numbers with nothing to trim.
        let is_plain = matches!(bytes, [b'0'..=b'9' | b'-', .., b'0'..=b'9'] | [b'0'..=b'9']);
        self.slots.push(if is_plain { Slot::Text(part) } else { self.slot_of_text(part) });
    }

    /// Text as it was typed or exported, which may be a spreadsheet's error in any language.
    fn slot_of_text(&self, part: Range<usize>) -> Slot {
        let text = self.text[part.clone()].trim_start();
        let start = part.end - text.len();
        let trimmed = start..start + text.trim_end().len();
        match text.as_bytes() {
            [] => Slot::Empty,
            [b'#' | b'*' | b'E', ..] if is_error(text.trim_end()) => Slot::Error(trimmed),
            _ => Slot::Text(trimmed),
        }
    }

    pub fn push(&mut self, cell: Cell) {
        let start = self.text.len();
        if let Cell::Text(text) | Cell::Error(text) = cell {
            self.text.push_str(text);
        }
        let part = start..self.text.len();
        self.slots.push(match cell {
            Cell::Number(number) => Slot::Number(number),
            Cell::Date(days) => Slot::Date(days),
            Cell::Error(_) => Slot::Error(part),
            Cell::Empty | Cell::Text(_) => self.slot_of_text(part),
        });
    }

    /// Makes one cell of these, with all that was written between them.
    pub fn join(&mut self, columns: Range<usize>) {
        if let (Some(first), Some(last)) = (self.part(columns.start), self.part(columns.end - 1)) {
            self.slots.splice(columns, [Slot::Text(first.start..last.end)]);
        }
    }

    /// Where a cell stands in the written line, in bytes.
    pub fn part(&self, column: usize) -> Option<Range<usize>> {
        match self.slots.get(column)? {
            Slot::Text(part) if part.end <= self.written_length => Some(part.clone()),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn cell(&self, column: usize) -> Cell<'_> {
        match self.slots.get(column) {
            None | Some(Slot::Empty) => Cell::Empty,
            Some(&Slot::Number(number)) => Cell::Number(number),
            Some(&Slot::Date(days)) => Cell::Date(days),
            Some(Slot::Error(part)) => Cell::Error(&self.text[part.clone()]),
            Some(Slot::Text(part)) => Cell::Text(&self.text[part.clone()]),
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> + Clone {
        (0..self.slots.len()).map(|column| self.cell(column))
    }

    /// Empty cells count.
    pub fn cell_count(&self) -> usize {
        self.slots.len()
    }

    /// Up to the last cell that is filled.
    pub fn width(&self) -> usize {
        (0..self.slots.len())
            .rfind(|&column| self.cell(column) != Cell::Empty)
            .map_or(0, |last| last + 1)
    }

    pub fn written(&self) -> &str {
        &self.text[..self.written_length]
    }

    /// The filled cells with single spaces between their words, to compare and to search.
    pub fn plain(&self) -> String {
        let cells: Vec<_> = self.cells().map(Cell::shown).collect();
        cells.iter().flat_map(|cell| cell.split_whitespace()).collect::<Vec<_>>().join(" ")
    }

    pub fn is_comment(&self) -> bool {
        let Cell::Text(text) = self.cell(0) else { return false };
        text.starts_with(['#', '%', '!']) || text.starts_with("//")
    }
}

pub trait RowSource {
    /// Fills `row` with the next. False at the end.
    fn next(&mut self, row: &mut Row) -> Result<bool>;

    /// What the rows read so far give cause to warn of.
    fn warning(&self) -> Option<String> {
        None
    }
}
