//! Where a table's data start, and what its columns are called.

use super::column::{Column, flag};
use super::dialect::{Dialect, is_comment, is_number};
use super::shape::{Row, Shape};
use crate::error::{Error, Result};
use crate::input::text::numeral::{self, DecimalMark};
use crate::input::text::show;

const MOST_COLUMNS: usize = 500;

pub struct Layout {
    pub dialect: Dialect,
    /// The index of the first line of data.
    pub start: usize,
    pub columns: Vec<Column>,
    /// The lines above the data that speak of units, such as “Units: ksi”.
    pub unit_notes: Vec<String>,
    /// The lines of headings, which a file may repeat.
    pub headings: Vec<String>,
}

impl Layout {
    pub fn new(sample: &[String], dialect: Dialect) -> Result<Self> {
        let rows = rows(sample, dialect)?;
        let shape = Shape::new(&rows)?;
        let preamble = shape.preamble(&rows);
        let heading_rows = rows[preamble..].iter().position(|row| shape.is_data(&row.cells));
        let (above, data) = rows.split_at(preamble + heading_rows.unwrap_or(0));
        let start = data[0].line;
        let mut headings = headings(above, &shape);
        if headings.is_empty() {
            headings.extend(commented_heading(&sample[..start], dialect, shape.width()));
        }
        let columns = (0..shape.width_under(&headings))
            .map(|index| column(index, &headings, data, &shape, dialect));
        Ok(Self {
            dialect,
            start,
            columns: columns.collect(),
            unit_notes: unit_notes(&sample[..start]),
            headings: above[preamble..].iter().map(|row| sample[row.line].clone()).collect(),
        })
    }

    /// The first rows, with each number as it is understood.
    pub fn shown_rows(&self, sample: &[String]) -> Vec<Vec<String>> {
        let cell = |cell: &str| {
            numeral::read(cell, self.dialect.mark.unwrap_or(DecimalMark::Point))
                .map_or_else(|| show::shortened(cell), show::editable)
        };
        let lines =
            sample[self.start..].iter().filter(|line| !line.trim().is_empty() && !is_comment(line));
        lines
            .take(6)
            .map(|line| {
                self.dialect.separator.cells(line).take(self.columns.len()).map(cell).collect()
            })
            .collect()
    }
}

fn rows(sample: &[String], dialect: Dialect) -> Result<Vec<Row>> {
    let rows: Vec<Row> = sample
        .iter()
        .enumerate()
        .filter(|(_, text)| !is_comment(text))
        .map(|(line, text)| Row { line, cells: cells(text, dialect) })
        .filter(|row| !row.cells.is_empty())
        .collect();
    if rows.iter().any(|row| row.cells.len() > MOST_COLUMNS) {
        return Err(Error::general(format!(
            "This table has more than {MOST_COLUMNS} columns, the limit. Put the values of a \
             history below one another."
        )));
    }
    Ok(rows)
}

/// Up to the last that is filled.
fn cells(line: &str, dialect: Dialect) -> Vec<String> {
    let mut cells: Vec<String> = dialect.separator.cells(line).map(String::from).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// At most two rows just above the data, for the names and the units, from the top down.
fn headings(above: &[Row], shape: &Shape) -> Vec<Vec<String>> {
    let upward = above.iter().rev().take(2);
    let count = upward.take_while(|row| shape.could_be_heading(&row.cells)).count();
    above[above.len() - count..].iter().map(|row| row.cells.clone()).collect()
}

/// Many programs write their headings as a comment.
fn commented_heading(above: &[String], dialect: Dialect, width: usize) -> Option<Vec<String>> {
    let comment = above.last().filter(|line| is_comment(line))?;
    let names = cells(comment.trim_start_matches(['#', '%', '!', '/', ' ']), dialect);
    (names.len() == width).then_some(names)
}

fn unit_notes(above: &[String]) -> Vec<String> {
    let is_about_units = |line: &&String| {
        let line = line.to_lowercase();
        ["units", "unit:", "stresses in ", "values in "].iter().any(|words| line.contains(words))
    };
    above.iter().filter(is_about_units).map(|line| line.replace([';', '\t', ':'], " ")).collect()
}

fn column(
    index: usize,
    headings: &[Vec<String>],
    data: &[Row],
    shape: &Shape,
    dialect: Dialect,
) -> Column {
    let parts: Vec<&str> =
        headings.iter().filter_map(|cells| cells.get(index)).map(String::as_str).collect();
    let heading = parts.join(" ").trim().to_owned();
    let cells =
        || data.iter().filter_map(|row| row.cells.get(index)).filter(|cell| !cell.is_empty());
    let mark = dialect.mark.unwrap_or(DecimalMark::Point);
    let values: Vec<f64> = cells().filter_map(|cell| numeral::read(cell, mark)).collect();
    let names_outcome =
        |cell: &String| ["run", "fail"].iter().any(|word| cell.to_lowercase().starts_with(word));
    Column {
        name: if heading.is_empty() {
            format!("Column {}", index + 1)
        } else {
            show::shortened(&heading)
        },
        heading,
        beside: shape.cells(index + 1).filter(|cell| !is_number(cell)).cloned().collect(),
        numeric: shape.numeric.get(index) == Some(&true),
        rises_steadily: rises_steadily(&values),
        flags: cells().next().is_some() && cells().all(|cell| flag(cell).is_some()),
        names_outcomes: cells().all(names_outcome),
    }
}

fn rises_steadily(values: &[f64]) -> bool {
    let [first, _, .., last] = values else { return false };
    let step = (last - first) / (values.len() as f64 - 1.0);
    values.windows(2).all(|pair| (0.5 * step..1.5 * step).contains(&(pair[1] - pair[0])))
}
