//! Tables whose rows are kept: histograms, test lives, curves, and values to fit.

use super::values::Values;
use crate::input::import::language::{number, outcome};
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ClassPoint, Gaps, ImportOptions, Setting, setting};
use crate::input::import::plan::Plan;
use crate::input::import::plan::matrix::{Axes, Matrix};
use crate::input::import::question::{Question, Reading, Stop, quoted};
use crate::input::import::source::row::{Cell, Row};
use crate::input::import::target::{Meaning, Role, Target};
use crate::input::text::show;

/// Filled cells of a matrix. Those past the limit of a histogram are gathered into fewer bins.
const MOST_CELLS: usize = 100_000;

/// In engine units.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    pub line: usize,
    /// The range, depth or value.
    pub first: f64,
    /// The count, life, factor or rate.
    pub second: f64,
    /// The mean stress, or 1 for a run-out and 0 for a failure.
    pub third: Option<f64>,
}

pub struct Records<'a> {
    table: &'a Table<'a>,
    plan: &'a Plan,
    target: Target,
    class_point: ClassPoint,
    /// One for each field of the plan.
    columns: Vec<Values>,
    pub kept: Vec<Record>,
    pub has_classes: bool,
    pub has_lower_bounds: bool,
    /// Rows whose columns that are read are empty. They may end a table, but not interrupt it.
    pub empty_rows: usize,
    first_empty: Option<Question>,
    skips_empty_rows: bool,
}

impl<'a> Records<'a> {
    pub fn new(table: &'a Table<'a>, plan: &'a Plan, options: &ImportOptions) -> Self {
        Self {
            table,
            plan,
            target: options.target,
            class_point: setting!(options, &Setting::ClassPoint(point) => point)
                .unwrap_or(ClassPoint::Middle),
            columns: plan.fields.iter().map(|field| Values::new(field, table)).collect(),
            kept: Vec::new(),
            has_classes: false,
            has_lower_bounds: false,
            empty_rows: 0,
            first_empty: None,
            skips_empty_rows: options.target.has_one_quantity()
                && setting!(options, Setting::Gaps(_) => ()).is_some(),
        }
    }

    pub fn add(&mut self, row: &Row) -> Reading<()> {
        let is_empty = |values: &Values| match row.cell(values.field.column) {
            Cell::Empty => true,
            cell => self.skips_empty_rows && number::is_missing(&cell.shown()),
        };
        if self.columns.iter().all(is_empty) {
            self.empty_rows += 1;
            self.first_empty.get_or_insert_with(|| self.columns[0].missing(row));
            return Ok(());
        }
        if let Some(question) = self.first_empty.take().filter(|_| !self.skips_empty_rows) {
            return Err(self.offer_to_skip(question).into());
        }
        let most = match &self.plan.matrix {
            Some(matrix) => self.add_cells(row, matrix).map(|()| MOST_CELLS)?,
            None => {
                let record = self.record(row)?;
                self.kept.push(record);
                self.target.most_rows()
            }
        };
        if self.kept.len() > most {
            return Err(Stop::refused(format!(
                "This table has more than {} rows, the limit for its kind.",
                show::count(most as u64)
            )));
        }
        Ok(())
    }

    fn offer_to_skip(&self, question: Question) -> Question {
        match self.target.has_one_quantity() {
            true => question.answer("Leave out all missing values", [Setting::Gaps(Gaps::Join)]),
            false => question,
        }
    }

    fn slot(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|values| values.field.role == role)
    }

    /// The value in the column at `slot`, which may be a class. `None` if it is missing.
    fn optional(&mut self, slot: usize, row: &Row) -> Result<Option<f64>, Question> {
        let values = &mut self.columns[slot];
        let point =
            if values.field.role == Role::Range { self.class_point } else { ClassPoint::Middle };
        let takes_classes = self.target.takes_classes() && values.field.role != Role::Count;
        if takes_classes && let Some(value) = values.of_class(row, point)? {
            self.has_classes = true;
            return Ok(Some(value));
        }
        values.optional(row)
    }

    fn required(&mut self, slot: usize, row: &Row) -> Result<f64, Question> {
        let value = self.optional(slot, row)?;
        value.ok_or_else(|| self.offer_to_skip(self.columns[slot].missing(row)))
    }

    fn not_negative(&mut self, slot: usize, row: &Row) -> Result<f64, Question> {
        let value = self.required(slot, row)?;
        if value < 0.0 { Err(self.columns[slot].fault(row, "is negative")) } else { Ok(value) }
    }

    fn record(&mut self, row: &Row) -> Result<Record, Question> {
        let line = row.line;
        Ok(match self.target {
            Target::Histogram => {
                let (range, mean_of_pair) = self.range(row)?;
                let mean =
                    self.slot(Role::Mean).map(|slot| self.optional(slot, row)).transpose()?;
                Record {
                    line,
                    first: range,
                    second: self.not_negative(1, row)?,
                    third: mean.flatten().or(mean_of_pair),
                }
            }
            Target::Tests => self.test(row)?,
            Target::YTable | Target::WallStress | Target::RateTable => Record {
                line,
                first: self.required(0, row)?,
                second: self.required(1, row)?,
                third: None,
            },
            _ => Record { line, first: self.required(0, row)?, second: 0.0, third: None },
        })
    }

    /// And the mean, where two extremes give one.
    fn range(&mut self, row: &Row) -> Result<(f64, Option<f64>), Question> {
        let Some(partner) = self.slot(Role::Partner) else {
            let doubling =
                if self.columns[0].field.meaning == Meaning::Amplitude { 2.0 } else { 1.0 };
            return Ok((doubling * self.not_negative(0, row)?, None));
        };
        let high = self.required(0, row)?;
        let other = self.required(partner, row)?;
        let low = match self.columns[partner].field.meaning {
            Meaning::Lower => {
                self.has_classes = true;
                return Ok((
                    self.class_point.between(self.not_negative(partner, row)?, high),
                    None,
                ));
            }
            Meaning::Ratio => other * high,
            _ => other,
        };
        Ok(((high - low).abs(), Some((high + low) / 2.0)))
    }

    /// A life such as “>5000000” is that of a run-out.
    fn test(&mut self, row: &Row) -> Result<Record, Question> {
        let (range, _) = self.range(row)?;
        let life = row.cell(self.columns[1].field.column).shown();
        if let Some(bound) = outcome::life_of_run_out(&life) {
            let written = self.columns[1].number(bound, row)?;
            self.has_lower_bounds = true;
            return Ok(Record {
                line: row.line,
                first: range,
                second: self.columns[1].scaled(written, row)?,
                third: Some(1.0),
            });
        }
        Ok(Record {
            line: row.line,
            first: range,
            second: self.not_negative(1, row)?,
            third: self.run_out(row)?,
        })
    }

    fn run_out(&self, row: &Row) -> Result<Option<f64>, Question> {
        let (Some(marks), Some(field)) = (&self.plan.run_out_marks, self.plan.field(Role::Outcome))
        else {
            return Ok(None);
        };
        let entry = self.table.text(row, field.column);
        match marks.is_run_out(&entry) {
            Some(false) if entry.is_empty() => Ok(None),
            Some(is_run_out) => Ok(Some(f64::from(u8::from(is_run_out)))),
            None => Err(Question::about_line(
                row.line,
                format!("{} is neither a run-out nor a failure", quoted(&entry)),
            )),
        }
    }

    fn add_cells(&mut self, row: &Row, matrix: &Matrix) -> Result<(), Question> {
        let side_is_range = matrix.axes == Axes::RangesByMeans;
        let side = self.axis_value(row, self.columns[0].field.column, side_is_range)?;
        for slot in 1..self.columns.len() {
            let column = self.columns[slot].field.column;
            let is_blank = row.cell(column).shown().trim_matches('-').is_empty();
            let count = if is_blank { 0.0 } else { self.not_negative(slot, row)? };
            let top = self.axis_value(&matrix.top, column, matrix.axes == Axes::MeansByRanges)?;
            let (range, mean) = match matrix.axes {
                Axes::RangesByMeans => (side, top),
                Axes::MeansByRanges => (top, side),
                Axes::Extremes => ((side - top).abs(), (side + top) / 2.0),
            };
            let range = if matrix.is_halved { 2.0 * range } else { range };
            self.kept.extend((count > 0.0).then_some(Record {
                line: row.line,
                first: range,
                second: count,
                third: Some(mean),
            }));
        }
        Ok(())
    }

    /// Both axes are written as the side is, and are in its unit.
    fn axis_value(&mut self, row: &Row, column: usize, is_range: bool) -> Result<f64, Question> {
        let side = self.columns[0].field.clone();
        self.columns[0].field.column = column;
        self.columns[0].field.role = if is_range { Role::Range } else { Role::Mean };
        let value = if is_range { self.not_negative(0, row) } else { self.required(0, row) };
        self.columns[0].field.column = side.column;
        self.columns[0].field.role = side.role;
        value
    }
}
