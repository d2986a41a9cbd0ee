//! Whether a row of data is laid out as the first rows were.

use crate::input::import::language::unit;
use crate::input::import::layout::table::Table;
use crate::input::import::plan::{Plan, doubts};
use crate::input::import::question::{Question, quoted};
use crate::input::import::source::row::Row;
use crate::input::import::source::split::Separator;
use crate::input::import::target::Role;

pub struct Shape<'a> {
    table: &'a Table<'a>,
    plan: &'a Plan,
    /// Between spaces, a row with fewer cells does not show which one is missing.
    pub least_cells: usize,
    /// The columns that repeat a unit in each row, and that unit as it was last written.
    unit_columns: Vec<(usize, String, unit::Measure)>,
}

impl<'a> Shape<'a> {
    pub fn new(table: &'a Table<'a>, plan: &'a Plan) -> Self {
        let units = plan.fields.iter().filter_map(|field| Some(&field.scale.as_ref()?.unit));
        let unit_columns = units
            .filter_map(|unit| Some((unit.beside?, unit.name.clone(), unit.measure)))
            .collect();
        Self { table, plan, least_cells: least_cells(table, plan), unit_columns }
    }

    #[inline]
    pub fn check(&mut self, row: &Row) -> Result<(), Question> {
        let width = self.table.columns.len();
        if row.cell_count() > width && row.width() > width && self.table.remark_from.is_none() {
            let cause = format!(
                "there are more cells than the {width} of the other rows. Check the separator"
            );
            return Err(Question::about_line(row.line, cause));
        }
        let reads_a_cell = || {
            self.plan
                .fields
                .iter()
                .any(|field| field.role != Role::Time && field.column < row.cell_count())
        };
        if row.cell_count() < self.least_cells && reads_a_cell() {
            return Err(Question::about_line(
                row.line,
                "a cell is missing, and spaces do not show which",
            ));
        }
        self.check_watched_columns(row)?;
        self.check_units(row)
    }

    #[inline]
    fn check_watched_columns(&self, row: &Row) -> Result<(), Question> {
        for &(column, cause) in &self.plan.watched {
            let entries = [self.table.data[0], row].map(|row| row.cell(column).shown());
            if !entries[0].eq_ignore_ascii_case(&entries[1]) {
                return Err(doubts::ask_about_sorting(
                    &self.table.columns[column],
                    &entries.map(String::from),
                    cause,
                ));
            }
        }
        Ok(())
    }

    #[inline]
    fn check_units(&mut self, row: &Row) -> Result<(), Question> {
        for (column, name, measure) in &mut self.unit_columns {
            let written = row.cell(*column).shown();
            if written != *name && !written.is_empty() {
                if !unit::parse(&written).is_some_and(|own| own.equals(measure)) {
                    return Err(Question::about_line(
                        row.line,
                        format!(
                            "its unit is {}, and that of the other rows {}",
                            quoted(&written),
                            quoted(name)
                        ),
                    ));
                }
                *name = written.into();
            }
        }
        Ok(())
    }
}

fn least_cells(table: &Table, plan: &Plan) -> usize {
    let is_needed = |&&column: &&usize| {
        let is_dense = table
            .columns
            .get(column)
            .is_some_and(|column| column.is_numeric && 2 * column.values.len() > table.data.len());
        let is_read = plan.fields.iter().any(|field| field.column == column);
        (is_dense || is_read)
            && plan.field(Role::Outcome).is_none_or(|outcome| outcome.column != column)
    };
    let last = table.profile.numeric.iter().rfind(is_needed);
    last.filter(|_| table.separator == Some(Separator::Space)).map_or(0, |last| last + 1)
}
