//! The number in a cell of a column that is read.

use crate::input::import::language::{class, number};
use crate::input::import::layout::table::Table;
use crate::input::import::options::ClassPoint;
use crate::input::import::plan::field::Field;
use crate::input::import::plan::marks;
use crate::input::import::question::{Question, quoted};
use crate::input::import::source::row::{Cell, Row};
use crate::input::import::source::sheet::NO_VALUE;
use crate::input::text::numeral::DecimalMark;

/// In engine units.
const LARGEST_VALUE: f64 = 1e30;

pub struct Values {
    pub field: Field,
    pub factor: f64,
    name: String,
}

impl Values {
    pub fn new(field: &Field, table: &Table) -> Self {
        Self {
            field: field.clone(),
            factor: field.factor(),
            name: table.columns[field.column].quoted(),
        }
    }

    /// As it is written, in the file's unit. `None` if it is missing.
    #[inline]
    pub fn written(&mut self, row: &Row) -> Result<Option<f64>, Question> {
        match row.cell(self.field.column) {
            Cell::Number(number) => Ok(Some(number)),
            Cell::Text(text) => match self.field.mark.and_then(|mark| number::read(text, mark)) {
                None if number::is_missing(text) => Ok(None),
                None => self.number(text, row).map(Some),
                value => Ok(value),
            },
            Cell::Empty => Ok(None),
            Cell::Error(text) if number::is_missing(text) => Ok(None),
            Cell::Error(NO_VALUE) => Err(Question::new(format!(
                "Line {}: a formula in {} has no stored value. Open the workbook in a spreadsheet \
                 and save it.",
                row.line, self.name
            ))),
            Cell::Error(_) => Err(self.fault(row, "is an error")),
            Cell::Date(_) => {
                Err(self.fault(row, "is not a number. A spreadsheet may have made a date of one"))
            }
        }
    }

    /// The first number that shows the decimal mark settles it for the rest.
    pub fn number(&mut self, text: &str, row: &Row) -> Result<f64, Question> {
        if let Some(value) = self.field.mark.and_then(|mark| number::read(text, mark)) {
            return Ok(value);
        }
        let [with_point, with_comma] = number::readings(text);
        match (self.field.mark, with_point, with_comma) {
            _ if number::has_its_unit(text) => {
                Err(self.fault(row, "is not a number. Put the unit in the heading"))
            }
            (_, None, None) => Err(self.fault(row, "is not a number")),
            (Some(_), ..) => {
                Err(self.fault(row, "has another decimal mark than the rest of its column"))
            }
            (None, Some(point), Some(comma)) if point != comma => {
                let question = marks::ask(text);
                Err(Question { text: format!("Line {}: {}", row.line, question.text), ..question })
            }
            (None, Some(value), Some(_)) => Ok(value),
            (None, Some(value), None) | (None, None, Some(value)) => {
                self.field.mark = Some(if with_point.is_some() {
                    DecimalMark::Point
                } else {
                    DecimalMark::Comma
                });
                Ok(value)
            }
        }
    }

    #[inline]
    pub fn scaled(&self, written: f64, row: &Row) -> Result<f64, Question> {
        let value = written * self.factor;
        if value.abs() < LARGEST_VALUE { Ok(value) } else { Err(self.fault(row, "is too large")) }
    }

    /// In engine units. `None` if it is missing.
    pub fn optional(&mut self, row: &Row) -> Result<Option<f64>, Question> {
        self.written(row)?.map(|written| self.scaled(written, row)).transpose()
    }

    /// The chosen point of a class such as “0-20”. `None` for any other cell.
    pub fn of_class(&mut self, row: &Row, point: ClassPoint) -> Result<Option<f64>, Question> {
        let Cell::Text(text) = row.cell(self.field.column) else { return Ok(None) };
        if text.starts_with(['>', '≥'])
            && number::is_number(text.trim_start_matches(['>', '≥', '=', ' ']))
        {
            return Err(self.fault(row, "is a class without an upper limit. Give it one"));
        }
        let Some([lower, upper]) = class::limits(text).filter(|_| !number::is_number(text)) else {
            return Ok(None);
        };
        let written = point.between(self.number(lower, row)?, self.number(upper, row)?);
        self.scaled(written, row).map(Some)
    }

    pub fn fault(&self, row: &Row, cause: &str) -> Question {
        let cell = row.cell(self.field.column);
        let shown =
            if let Cell::Date(_) = cell { cell.shown().into() } else { quoted(&cell.shown()) };
        Question::about_line(row.line, format!("{shown} in {} {cause}", self.name))
    }

    pub fn missing(&self, row: &Row) -> Question {
        match row.cell(self.field.column) {
            Cell::Empty => {
                Question::about_line(row.line, format!("the {} is missing", self.field.role.noun()))
            }
            _ => self.fault(row, "is not a number"),
        }
    }
}
