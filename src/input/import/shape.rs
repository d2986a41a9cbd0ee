//! What a table's data look like, and so which rows are data and which are headings.

use super::dialect::is_number;
use crate::error::{Error, Result};

/// A row of headings is sought among this many.
const LONGEST_PREAMBLE: usize = 60;

/// A line that is neither blank nor a comment.
pub struct Row {
    /// Its index among all lines.
    pub line: usize,
    /// Never empty, and the last is filled.
    pub cells: Vec<String>,
}

pub struct Shape<'a> {
    /// The later rows with numbers, which are the surest picture of the data.
    typical: Vec<&'a Row>,
    /// For each column, whether it holds mostly numbers.
    pub numeric: Vec<bool>,
}

impl<'a> Shape<'a> {
    pub fn new(rows: &'a [Row]) -> Result<Self> {
        let mut typical: Vec<&Row> =
            rows.iter().filter(|row| row.cells.iter().any(|cell| is_number(cell))).collect();
        typical.drain(..typical.len() / 3);
        let width = typical.iter().map(|row| row.cells.len()).max().ok_or_else(|| {
            Error::general(
                "No numbers were found. Each value needs a cell of its own, without its unit.",
            )
        })?;
        let mut shape = Self { typical, numeric: Vec::new() };
        shape.numeric = (0..width).map(|column| shape.holds_numbers(column)).collect();
        Ok(shape)
    }

    pub fn width(&self) -> usize {
        self.numeric.len()
    }

    /// The filled cells of a column in the typical rows.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &String> {
        let cells = self.typical.iter().filter_map(move |row| row.cells.get(column));
        cells.filter(|cell| !cell.is_empty())
    }

    fn holds_numbers(&self, column: usize) -> bool {
        // An accountant's negatives, (3) and 3-, must be refused and not hide their column.
        let meant_as_number =
            |cell: &&String| is_number(cell) || is_number(cell.trim_matches(['(', ')', '-']));
        2 * self.cells(column).filter(meant_as_number).count() > self.cells(column).count()
    }

    /// How many rows stand above the first full row of headings. A labelled number among them is a
    /// setting, such as “Rate; 100”, and no data.
    pub fn preamble(&self, rows: &[Row]) -> usize {
        rows.iter()
            .take(LONGEST_PREAMBLE)
            .take_while(|row| is_text(&row.cells[0]) || !self.is_data(&row.cells))
            .position(|row| self.is_full_heading(&row.cells))
            .unwrap_or(0)
    }

    pub fn is_data(&self, cells: &[String]) -> bool {
        let spoilt = self.count_in_numeric(cells, is_spoilt_number) > 0
            && self.is_more_than_a_title(cells)
            && self.count_in_numeric(cells, is_text) == 0;
        let dashes_for_units = cells.len() > 1 && cells.iter().all(|cell| cell == "-");
        (spoilt && !dashes_for_units)
            || cells.get(self.first_numeric()).is_some_and(|cell| is_number(cell))
            || (cells.len() == self.width() && self.count_in_numeric(cells, is_number) > 0)
    }

    /// Whether a row just above the data could name the columns, or their units.
    pub fn could_be_heading(&self, cells: &[String]) -> bool {
        cells.len() > self.first_numeric() && self.is_more_than_a_title(cells)
    }

    /// Headings that cover most rows fix the width, so that a longer row is refused.
    pub fn width_under(&self, headings: &[Vec<String>]) -> usize {
        let covers_most_rows = |&headed: &usize| {
            let longer = self.typical.iter().filter(|row| row.cells.len() > headed).count();
            self.width() > 1 && 2 * longer < self.typical.len()
        };
        headings.iter().map(Vec::len).max().filter(covers_most_rows).unwrap_or(self.width())
    }

    fn is_full_heading(&self, cells: &[String]) -> bool {
        let numeric_columns = self.numeric.iter().filter(|&&numeric| numeric).count();
        cells.len() >= self.width() && self.count_in_numeric(cells, is_text) == numeric_columns
    }

    fn is_more_than_a_title(&self, cells: &[String]) -> bool {
        cells.len() > 1 || self.width() == 1
    }

    fn first_numeric(&self) -> usize {
        self.numeric.iter().position(|&numeric| numeric).unwrap_or(0)
    }

    /// How many of the cells in the numeric columns pass `test`.
    fn count_in_numeric(&self, cells: &[String], test: fn(&str) -> bool) -> usize {
        cells.iter().zip(&self.numeric).filter(|(cell, numeric)| **numeric && test(cell)).count()
    }
}

fn is_text(cell: &str) -> bool {
    !cell.is_empty() && !is_number(cell) && !is_spoilt_number(cell)
}

/// Text that stands where a number was meant, and so is no heading.
fn is_spoilt_number(cell: &str) -> bool {
    let words = ["nan", "na", "n/a", "null", "inf", "-inf", "-", "?", "err", "error"];
    let lowered = cell.to_lowercase();
    let hedges = ["about ", "approx", "circa ", "ca."];
    let rest = hedges.iter().find_map(|hedge| lowered.strip_prefix(hedge)).unwrap_or(&lowered);
    let signs = ['-', '−', '+', '<', '>', '≤', '≥', '~', '≈', '.', '(', ' '];
    (cell.starts_with('#') && cell.len() > 2)
        || words.contains(&lowered.as_str())
        || (cell.len() < 16 && rest.trim_start_matches(signs).starts_with(char::is_numeric))
}
