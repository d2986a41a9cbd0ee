//! Hands each row to what counts it, keeps it, or accounts for it.

use super::account::{self, Imported};
use super::asides::Asides;
use super::history::History;
use super::records::Records;
use super::report::Report;
use super::shape::Shape;
use super::sorter::Sorter;
use crate::input::import::layout::profile::{Sort, Sorted};
use crate::input::import::layout::table::Table;
use crate::input::import::options::ImportOptions;
use crate::input::import::plan::Plan;
use crate::input::import::question::{Reading, Stop, quoted};
use crate::input::import::source::row::Row;
use crate::input::import::target::{Role, Target};

enum Sink<'a> {
    History(Box<History>),
    Records(Records<'a>),
}

pub struct Body<'a> {
    table: &'a Table<'a>,
    plan: &'a Plan,
    options: &'a ImportOptions,
    sink: Sink<'a>,
    asides: Asides<'a>,
    report: Report,
    sorter: Sorter<'a>,
    shape: Shape<'a>,
}

/// The index in the sample of the first row to read. Between the headings and the first sound row
/// there may be rows with a fault, which must not pass for headings.
pub fn first_row(table: &Table, plan: &Plan, options: &ImportOptions) -> usize {
    let below_headings = table.heading_rows.last().map(|last| last + 1);
    let Some(top) = below_headings.filter(|_| options.target != Target::History) else {
        return table.rows.start;
    };
    let is_kept = |index: usize| table.sample[index].row.line > options.skipped_lines();
    (top..table.rows.start)
        .find(|&index| is_kept(index) && has_value(&table.sample[index], plan))
        .unwrap_or(table.rows.start)
}

fn has_value(row: &Sorted, plan: &Plan) -> bool {
    plan.fields
        .iter()
        .any(|field| !field.role.is_optional() && row.sort(field.column) == Sort::Number)
}

impl<'a> Body<'a> {
    /// `first` is the table's [`first_row`].
    pub fn new(
        table: &'a Table<'a>,
        plan: &'a Plan,
        options: &'a ImportOptions,
        first: usize,
        mut report: Report,
    ) -> Self {
        let sink = match plan.field(Role::Stress) {
            Some(stress) => Sink::History(Box::new(History::new(
                stress,
                plan.field(Role::Time),
                table,
                options,
            ))),
            None => Sink::Records(Records::new(table, plan, options)),
        };
        warn_of_row_above(table, plan, first, options, &mut report);
        let asides = Asides::new(table, plan, first);
        let sorter = Sorter::new(table, plan, options);
        Self { table, plan, options, sink, asides, report, sorter, shape: Shape::new(table, plan) }
    }

    #[inline]
    pub fn take(&mut self, row: &Row) -> Reading<()> {
        if self.sorter.is_plainly_data(row) && row.cell_count() >= self.shape.least_cells {
            return self.take_data(row);
        }
        match self.sorter.aside(row, &mut self.report)? {
            Some(aside) => Ok(self.asides.add(&aside)?),
            None => self.take_data(row),
        }
    }

    #[inline]
    fn take_data(&mut self, row: &Row) -> Reading<()> {
        let added = self.shape.check(row).map_err(Stop::from).and_then(|()| match &mut self.sink {
            Sink::History(history) => Ok(history.add(row)?),
            Sink::Records(records) => records.add(row),
        });
        match added {
            Ok(()) => Ok(self.asides.resume()?),
            // A page header may start with a date or a number.
            Err(_) if self.asides.is_repeat(&row.plain()) => {
                Ok(self.asides.add(&Sorted::new(row, false))?)
            }
            // An earlier line that is at fault comes first.
            Err(stop) => self.asides.resume().map_err(Stop::from).and(Err(stop)),
        }
    }

    pub fn report(&mut self) -> &mut Report {
        &mut self.report
    }

    pub fn finish(self) -> Reading<Imported> {
        let Self { table, plan, options, sink, asides, mut report, .. } = self;
        asides.finish(&mut report)?;
        match sink {
            Sink::History(history) => account::of_history(*history, table, plan, options, report),
            Sink::Records(records) => account::of_records(records, table, plan, options, report),
        }
    }
}

/// A row with a value just above the first that is read may be data with a fault.
fn warn_of_row_above(
    table: &Table,
    plan: &Plan,
    first: usize,
    options: &ImportOptions,
    report: &mut Report,
) {
    let below_headings = table.heading_rows.last().map_or(first.saturating_sub(1), |last| last + 1);
    let is_doubtful = |row: &&Sorted| {
        let is_as_wide = row.sorts.len() == table.sample[table.rows.start].sorts.len();
        is_as_wide && has_value(row, plan) && row.row.line > options.skipped_lines()
    };
    if let Some(row) = table.sample[below_headings.min(first)..first].iter().rfind(is_doubtful) {
        report.warn(format!(
            "Line {}, {}, holds a number but was taken for a heading.",
            row.row.line,
            quoted(&row.row.plain())
        ));
    }
}
