//! The values in each line of data.

use super::column::flag;
use super::dialect::is_comment;
use super::layout::Layout;
use super::settle::Settled;
use super::target::Target;
use crate::error::{Error, Result};
use crate::input::text::numeral::{self, DecimalMark};
use crate::input::text::show;

/// In engine units.
const LARGEST_VALUE: f64 = 1e30;

pub struct RowReader<'a> {
    layout: &'a Layout,
    target: Target,
    picks: Vec<Option<Settled>>,
    values: Vec<Option<f64>>,
    mark: Option<DecimalMark>,
    /// The first line in which the chosen columns were empty. They may end early, but not go on
    /// after.
    gap: Option<usize>,
}

impl<'a> RowReader<'a> {
    /// `picks` has one entry for each role.
    pub fn new(layout: &'a Layout, target: Target, picks: Vec<Option<Settled>>) -> Self {
        let values = vec![None; picks.len()];
        Self { layout, target, picks, values, mark: layout.dialect.mark, gap: None }
    }

    /// The value of each role; `None` for a line without data.
    pub fn row(&mut self, line: &str, number: usize) -> Result<Option<&[Option<f64>]>> {
        let layout = self.layout;
        if is_comment(line) || layout.headings.iter().any(|heading| heading == line) {
            return Ok(None);
        }
        let refuse = |cause: String| Error::general(format!("Line {number}: {cause}"));
        let mut blank = true;
        self.values.fill(None);
        for (column, cell) in layout.dialect.separator.cells(line).enumerate() {
            if !cell.is_empty() {
                blank = false;
                self.check_is_data(column, cell).map_err(refuse)?;
                self.take(column, cell).map_err(refuse)?;
            }
        }
        if self.values.iter().all(Option::is_none) {
            self.gap = self.gap.or((!blank).then_some(number));
            return Ok(None);
        }
        if let Some(gap) = self.gap {
            return Err(Error::general(format!(
                "Line {gap}: the value is missing. Fill it in, or remove the line."
            )));
        }
        let mut roles = self.target.roles().iter().zip(&self.values);
        if let Some((role, _)) = roles.find(|(role, value)| !role.optional && value.is_none()) {
            return Err(refuse(format!("the {} is missing.", role.label.to_lowercase())));
        }
        Ok(Some(&self.values))
    }

    /// Refuses a cell past the last column, and the label of a total or a note.
    fn check_is_data(&self, column: usize, cell: &str) -> std::result::Result<(), String> {
        let columns = &self.layout.columns;
        if column >= columns.len() {
            return Err(format!(
                "there are more cells than the {} of the other rows. Check the separator.",
                columns.len()
            ));
        }
        let is_label = column == 0 && columns.len() > 1 && cell.starts_with(char::is_alphabetic);
        if is_label && (columns[0].numeric || names_a_summary(cell)) {
            return Err(format!(
                "“{}” is not data. Remove the line, or start it with #.",
                show::shortened(cell)
            ));
        }
        Ok(())
    }

    /// Reads a cell for each role that its column plays.
    fn take(&mut self, column: usize, cell: &str) -> std::result::Result<(), String> {
        let refuse = |cause: &str| {
            let name = &self.layout.columns[column].name;
            format!("“{}” in {name} {cause}.", show::shortened(cell))
        };
        for (slot, pick) in self.picks.iter().enumerate() {
            let Some(pick) = pick.filter(|pick| pick.column == column) else { continue };
            let written = if self.target.roles()[slot].is_flag() {
                flag(cell).ok_or_else(|| refuse("is neither yes nor no"))?
            } else {
                read(cell, &mut self.mark).map_err(|cause| refuse(&cause))?
            };
            let value = written * pick.factor;
            if value.abs() >= LARGEST_VALUE {
                return Err(refuse("is too large"));
            }
            self.values[slot] = Some(value);
        }
        Ok(())
    }
}

fn names_a_summary(cell: &str) -> bool {
    ["total", "sum", "mean", "average", "max", "min"]
        .contains(&cell.to_lowercase().trim_end_matches(':'))
}

/// The first number that shows the decimal mark settles it for the rest.
fn read(cell: &str, mark: &mut Option<DecimalMark>) -> std::result::Result<f64, String> {
    let marks = [DecimalMark::Point, DecimalMark::Comma];
    if let Some(value) = mark.and_then(|mark| numeral::read(cell, mark)) {
        return Ok(value);
    }
    match (*mark, marks.map(|mark| numeral::read(cell, mark))) {
        (_, [None, None]) => Err("is not a number".into()),
        // A workbook's own numbers come in this form, beside any that were typed as text.
        (Some(_), [Some(value), None]) if cell.contains('e') => Ok(value),
        (Some(_), _) => Err("has another decimal mark than the rest of the file".into()),
        (None, [Some(point), Some(comma)]) if point != comma => {
            Err(format!("could mean {point} or {comma}: choose the decimal mark"))
        }
        (None, [Some(value), Some(_)]) => Ok(value),
        (None, [point, comma]) => {
            *mark = Some(marks[usize::from(point.is_none())]);
            Ok(point.or(comma).unwrap_or_default())
        }
    }
}
