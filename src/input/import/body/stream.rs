//! Tells each row of data from what is not, and hands it on.

use super::account::{self, Imported, Report};
use super::asides::{Asides, is_summary};
use super::history::History;
use super::records::Records;
use crate::input::import::language::{number, unit};
use crate::input::import::layout::profile::{Kind, Sort, Sorted};
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, MarkedRows, Setting, setting};
use crate::input::import::plan::{Plan, doubts};
use crate::input::import::question::{Question, Reading, Stop, quoted};
use crate::input::import::source::row::{Cell, Row};
use crate::input::import::source::split::Separator;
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
    /// Between spaces, a row with fewer cells does not show which one is missing.
    least_cells: usize,
    /// The columns that repeat a unit in each row, and that unit as it was last written.
    unit_columns: Vec<(usize, String, unit::Measure)>,
    has_warned_of_comment: bool,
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
    pub fn new(
        table: &'a Table<'a>,
        plan: &'a Plan,
        options: &'a ImportOptions,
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
        let first = first_row(table, plan, options);
        warn_of_row_above(table, plan, first, options, &mut report);
        let scales = plan.fields.iter().filter_map(|field| field.scale.as_ref());
        let unit_columns = scales.filter_map(|scale| {
            Some((scale.unit.beside?, scale.unit.name.clone(), scale.unit.measure))
        });
        Self {
            table,
            plan,
            options,
            sink,
            asides: Asides::new(table, plan, first),
            report,
            least_cells: least_cells(table, plan),
            unit_columns: unit_columns.collect(),
            has_warned_of_comment: false,
        }
    }

    #[inline]
    pub fn take(&mut self, row: &Row) -> Reading<()> {
        if self.is_plainly_data(row) {
            return self.take_data(row);
        }
        let mut sorted = Sorted::new(row, self.options.target.takes_classes());
        if row.is_comment() {
            sorted.kind = self.kind_of_marked(&sorted)?;
        }
        if self.is_data(&sorted)? { self.take_data(row) } else { Ok(self.asides.add(&sorted)?) }
    }

    /// The quick test that nearly all rows of a long file pass.
    #[inline]
    fn is_plainly_data(&self, row: &Row) -> bool {
        let starts_with_digit = |column| match row.cell(column) {
            Cell::Number(_) | Cell::Date(_) => true,
            Cell::Text(text) => number::starts_like_one(text),
            Cell::Empty | Cell::Error(_) => false,
        };
        let lead = self.table.profile.lead;
        starts_with_digit(lead)
            && (lead == 0 || starts_with_digit(0))
            && row.cell_count() >= self.least_cells
    }

    fn is_data(&self, row: &Sorted) -> Result<bool, Question> {
        let required = || self.plan.fields.iter().filter(|field| !field.role.is_optional());
        // A label such as “4b” among numbered specimens.
        let has_odd_label = row.kind == Kind::Values
            && self.options.target != Target::History
            && row.sort(0) != Sort::Number
            && required().all(|field| row.sort(field.column) == Sort::Number);
        let fits = self.table.profile.holds(row) || has_odd_label;
        if !fits || !is_summary(row.row) {
            return Ok(fits);
        }
        // Among other labels, “Maximum” may be the name of a load case.
        let is_whole = required().all(|field| row.sort(field.column) == Sort::Number)
            && self.table.profile.lead > 0;
        match setting!(self.options, &Setting::MarkedRows(kind) => kind) {
            None if is_whole => Err(ask_about_marked(row.row, "total")),
            kind => Ok(is_whole && kind == Some(MarkedRows::Data)),
        }
    }

    /// Whether a row that starts as a comment does is one.
    fn kind_of_marked(&mut self, row: &Sorted) -> Result<Kind, Question> {
        let mut later = self.table.profile.numeric.iter().filter(|&&column| column > 0).peekable();
        let fits = later.peek().is_some()
            && later.all(|&column| row.sort(column) != Sort::Text)
            && row.count(Sort::Number) > 0;
        let label = row.row.cell(0).shown();
        let is_shifted = self.table.separator == Some(Separator::Space) && label.len() == 1;
        if !fits || is_shifted {
            return Ok(Kind::Comment);
        }
        let starts_with_value = self.plan.fields.iter().any(|field| field.column == 0)
            || (self.options.target == Target::History && self.table.profile.lead == 0);
        let is_numbered = label.strip_prefix('#').is_some_and(number::starts_like_one)
            && self.table.profile.lead > 0;
        let shown = quoted(&row.row.plain());
        match setting!(self.options, &Setting::MarkedRows(kind) => kind) {
            Some(MarkedRows::Skipped) => Ok(Kind::Comment),
            _ if starts_with_value => {
                if !std::mem::replace(&mut self.has_warned_of_comment, true) {
                    self.report.warn(format!(
                        "Line {}, {shown}, holds numbers but was taken for a comment.",
                        row.row.line
                    ));
                }
                Ok(Kind::Comment)
            }
            Some(MarkedRows::Data) => Ok(Kind::Values),
            None if is_numbered && self.options.target != Target::History => Ok(Kind::Values),
            None => Err(ask_about_marked(row.row, "comment")),
        }
    }

    #[inline]
    fn take_data(&mut self, row: &Row) -> Reading<()> {
        let added = self.check_shape(row).map_err(Stop::from).and_then(|()| match &mut self.sink {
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

    #[inline]
    fn check_shape(&mut self, row: &Row) -> Result<(), Question> {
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

fn ask_about_marked(row: &Row, other: &str) -> Question {
    Question::new(format!(
        "Line {}: {} could be a {other} or a row of data.",
        row.line,
        quoted(&row.plain())
    ))
    .answer("Such rows are data", [Setting::MarkedRows(MarkedRows::Data)])
    .answer(format!("They are {other}s"), [Setting::MarkedRows(MarkedRows::Skipped)])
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
