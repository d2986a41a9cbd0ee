//! Where a table's data start, what its columns are called, and the reading of its rows.

use std::collections::BTreeSet;

use super::dialect::{Dialect, is_comment, is_number};
use super::roles::{Settled, Target, flag};
use crate::error::{Error, Result};
use crate::input::text::numeral::{self, DecimalMark};
use crate::input::text::show;

const MOST_COLUMNS: usize = 500;

pub struct Column {
    pub name: String,
    /// The heading and the unit row, or empty.
    pub heading: String,
    /// The different words in the next column, where a unit may follow each value.
    pub beside: BTreeSet<String>,
    pub numeric: bool,
    /// As a time or an index does.
    pub rises_steadily: bool,
    /// Holds only words or digits for yes and no.
    pub flags: bool,
    /// Says “run-out” or “failed”, where a yes could mean either.
    pub names_outcomes: bool,
}

pub struct Layout {
    dialect: Dialect,
    /// The index of the first line of data.
    pub start: usize,
    pub columns: Vec<Column>,
    /// The lines above the data that speak of units, such as “Units: ksi”.
    pub unit_notes: Vec<String>,
    headings: Vec<String>,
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

impl Layout {
    pub fn new(sample: &[String], dialect: Dialect) -> Result<Self> {
        let split = |line: &'_ str| -> Vec<String> {
            let mut cells: Vec<String> = dialect.separator.cells(line).map(String::from).collect();
            cells.truncate(
                cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1),
            );
            cells
        };
        let rows: Vec<(usize, Vec<String>)> = sample
            .iter()
            .enumerate()
            .filter(|(_, line)| !is_comment(line))
            .map(|(index, line)| (index, split(line)))
            .filter(|row| !row.1.is_empty())
            .collect();
        if rows.iter().any(|row| row.1.len() > MOST_COLUMNS) {
            return Err(Error::general(format!(
                "This table has more than {MOST_COLUMNS} columns, the limit. Put the values of a history below one another."
            )));
        }
        // The later rows with numbers are the surest picture of the data.
        let with_numbers: Vec<&Vec<String>> = rows
            .iter()
            .map(|row| &row.1)
            .filter(|cells| cells.iter().any(|cell| is_number(cell)))
            .collect();
        let typical = &with_numbers[with_numbers.len() / 3..];
        let width = typical.iter().map(|cells| cells.len()).max().ok_or_else(|| {
            Error::general(
                "No numbers were found. Each value needs a cell of its own, without its unit.",
            )
        })?;
        let filled = |column: usize| {
            typical
                .iter()
                .filter_map(move |cells| cells.get(column))
                .filter(|cell| !cell.is_empty())
        };
        let numeric: Vec<bool> = (0..width)
            .map(|column| {
                // An accountant's negatives, (3) and 3-, must be refused and not hide their column.
                let meant = |cell: &&String| {
                    is_number(cell) || is_number(cell.trim_matches(['(', ')', '-']))
                };
                2 * filled(column).filter(meant).count() > filled(column).count()
            })
            .collect();
        let in_numeric = |cells: &[String], test: fn(&str) -> bool| {
            cells.iter().zip(&numeric).filter(|(cell, numeric)| **numeric && test(cell)).count()
        };
        let is_text = |cell: &str| !cell.is_empty() && !is_number(cell) && !is_spoilt_number(cell);
        let leading = numeric.iter().position(|&numeric| numeric).unwrap_or(0);
        let like_data = |cells: &[String]| {
            let spoilt = in_numeric(cells, is_spoilt_number) > 0
                && (cells.len() > 1 || width == 1)
                && in_numeric(cells, is_text) == 0;
            let no_units = cells.len() > 1 && cells.iter().all(|cell| cell == "-");
            (spoilt && !no_units)
                || cells.get(leading).is_some_and(|cell| is_number(cell))
                || (cells.len() == width && in_numeric(cells, is_number) > 0)
        };
        // Above a full row of headings, a labelled number is a setting, such as “Rate; 100”.
        let is_heading = |cells: &[String]| {
            cells.len() >= width
                && in_numeric(cells, is_text) == numeric.iter().filter(|&&numeric| numeric).count()
        };
        let labelled = |cells: &[String]| is_text(&cells[0]) || !like_data(cells);
        let preamble = rows
            .iter()
            .take(60)
            .take_while(|row| labelled(&row.1))
            .collect::<Vec<_>>()
            .iter()
            .position(|row| is_heading(&row.1))
            .unwrap_or(0);
        let first =
            preamble + rows[preamble..].iter().position(|row| like_data(&row.1)).unwrap_or(0);
        let mut above: Vec<&Vec<String>> = rows[..first]
            .iter()
            .rev()
            .take(3)
            .map(|row| &row.1)
            .take_while(|cells| cells.len() > leading && (cells.len() > 1 || width == 1))
            .collect();
        above.truncate(2);
        // Many programs write their headings as a comment.
        let commented = sample[..rows[first].0]
            .last()
            .filter(|line| is_comment(line) && above.is_empty())
            .map(|line| split(line.trim_start_matches(['#', '%', '!', '/', ' '])));
        above.extend(commented.iter().filter(|cells| cells.len() == width));
        // Headings that cover most rows fix the width, so that a longer row is refused.
        let headed = above.iter().map(|cells| cells.len()).max().filter(|&headed| {
            width > 1
                && 2 * typical.iter().filter(|cells| cells.len() > headed).count() < typical.len()
        });
        let width = headed.unwrap_or(width);
        let column = |index: usize| {
            let heading = above
                .iter()
                .rev()
                .filter_map(|cells| cells.get(index))
                .map(String::as_str)
                .collect::<Vec<_>>()
                .join(" ")
                .trim()
                .to_owned();
            let cells = || {
                rows[first..]
                    .iter()
                    .filter_map(|row| row.1.get(index))
                    .filter(|cell| !cell.is_empty())
            };
            let values: Vec<f64> = cells()
                .filter_map(|cell| numeral::read(cell, dialect.mark.unwrap_or(DecimalMark::Point)))
                .collect();
            let step = values
                .last()
                .zip(values.first())
                .map_or(0.0, |(last, first)| (last - first) / (values.len() as f64 - 1.0));
            Column {
                name: if heading.is_empty() {
                    format!("Column {}", index + 1)
                } else {
                    show::shortened(&heading)
                },
                heading,
                beside: filled(index + 1).filter(|cell| !is_number(cell)).cloned().collect(),
                numeric: numeric.get(index) == Some(&true),
                rises_steadily: values.len() > 2
                    && values
                        .windows(2)
                        .all(|pair| (0.5 * step..1.5 * step).contains(&(pair[1] - pair[0]))),
                names_outcomes: cells().all(|cell| {
                    ["run", "fail"].iter().any(|word| cell.to_lowercase().starts_with(word))
                }),
                flags: cells().next().is_some() && cells().all(|cell| flag(cell).is_some()),
            }
        };
        let headings = rows[preamble..first].iter().map(|row| sample[row.0].clone()).collect();
        let about_units = |line: &&String| {
            let line = line.to_lowercase();
            ["units", "unit:", "stresses in ", "values in "]
                .iter()
                .any(|words| line.contains(words))
        };
        let unit_notes = sample[..rows[first].0]
            .iter()
            .filter(about_units)
            .map(|line| line.replace([';', '\t', ':'], " "))
            .collect();
        Ok(Self {
            dialect,
            start: rows[first].0,
            columns: (0..width).map(column).collect(),
            unit_notes,
            headings,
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

    /// `picks` has one entry for each role.
    pub fn reader(&self, target: Target, picks: Vec<Option<Settled>>) -> RowReader<'_> {
        RowReader {
            layout: self,
            target,
            values: vec![None; picks.len()],
            picks,
            mark: self.dialect.mark,
            gap: None,
        }
    }
}

pub struct RowReader<'a> {
    layout: &'a Layout,
    target: Target,
    picks: Vec<Option<Settled>>,
    values: Vec<Option<f64>>,
    mark: Option<DecimalMark>,
    /// The first line in which the chosen columns were empty. They may end early, but not go on after.
    gap: Option<usize>,
}

impl RowReader<'_> {
    /// The value of each role; `None` for a line without data.
    pub fn row(&mut self, line: &str, number: usize) -> Result<Option<&[Option<f64>]>> {
        let (layout, roles) = (self.layout, self.target.roles());
        if is_comment(line) || layout.headings.iter().any(|heading| heading == line) {
            return Ok(None);
        }
        let refuse = |cause: String| Error::general(format!("Line {number}: {cause}"));
        let mut blank = true;
        self.values.fill(None);
        for (index, cell) in
            layout.dialect.separator.cells(line).enumerate().filter(|(_, cell)| !cell.is_empty())
        {
            blank = false;
            if index >= layout.columns.len() {
                return Err(refuse(format!(
                    "there are more cells than the {} of the other rows. Check the separator.",
                    layout.columns.len()
                )));
            }
            let summary = || {
                ["total", "sum", "mean", "average", "max", "min"]
                    .iter()
                    .any(|word| cell.to_lowercase().trim_end_matches(':') == *word)
            };
            if index == 0
                && cell.starts_with(char::is_alphabetic)
                && layout.columns.len() > 1
                && (layout.columns[0].numeric || summary())
            {
                return Err(refuse(format!(
                    "“{}” is not data. Remove the line, or start it with #.",
                    show::shortened(cell)
                )));
            }
            for (slot, &Settled { factor, .. }) in
                self.picks.iter().enumerate().filter_map(|(slot, pick)| {
                    Some((slot, pick.as_ref().filter(|pick| pick.column == index)?))
                })
            {
                let value = if roles[slot].is_flag() {
                    flag(cell).ok_or_else(|| "is neither yes nor no".into())
                } else {
                    read(cell, &mut self.mark)
                };
                let value = value.and_then(|value| {
                    if (value * factor).abs() < 1e30 {
                        Ok(value * factor)
                    } else {
                        Err("is too large".into())
                    }
                });
                self.values[slot] = Some(value.map_err(|cause| {
                    refuse(format!(
                        "“{}” in {} {cause}.",
                        show::shortened(cell),
                        layout.columns[index].name
                    ))
                })?);
            }
        }
        if self.values.iter().all(Option::is_none) {
            self.gap = self.gap.or((!blank).then_some(number));
            return Ok(None);
        }
        let missing =
            roles.iter().zip(&self.values).find(|(role, value)| !role.optional && value.is_none());
        match (self.gap, missing) {
            (Some(gap), _) => Err(Error::general(format!(
                "Line {gap}: the value is missing. Fill it in, or remove the line."
            ))),
            (None, Some((role, _))) => {
                Err(refuse(format!("the {} is missing.", role.label.to_lowercase())))
            }
            (None, None) => Ok(Some(&self.values)),
        }
    }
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
