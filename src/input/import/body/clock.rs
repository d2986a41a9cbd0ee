//! How long a history lasts, and where its time jumps.

use super::values::Values;
use crate::input::import::language::moment::{LastMinute, Moment};
use crate::input::import::language::unit::DAY;
use crate::input::import::layout::table::Table;
use crate::input::import::plan::field::Field;
use crate::input::import::source::row::{Cell, Row};

/// A step of so many usual ones is a gap.
const JUMP: f64 = 5.0;

pub struct Clock {
    values: Values,
    /// Those of dates and times of day, which may be two. Empty if the time is a number.
    moment_columns: Vec<usize>,
    /// In seconds, where most steps are about the same.
    usual_step: Option<f64>,
    /// −1 if the newest row is first.
    direction: f64,
    /// 1, or 1/60 where “12:34” is in minutes and seconds.
    pace: f64,
    /// How its times were read, where they could be read in another way.
    pub assumption: Option<&'static str>,
    minute: LastMinute,
    last: Option<Moment>,
    /// In seconds, without the gaps.
    pub elapsed: f64,
    /// The first line whose time cannot be read. From then on the clock stands.
    pub unreadable_line: Option<usize>,
}

impl Clock {
    pub fn new(field: &Field, table: &Table) -> Self {
        let holds_moments =
            |&column: &usize| table.columns.get(column).is_some_and(|column| column.holds_moments);
        let mut moment_columns: Vec<usize> = (field.column.saturating_sub(1)..field.column + 2)
            .filter(holds_moments)
            .take(2)
            .collect();
        let is_time_of_day = |column: usize| match table.data[0].cell(column) {
            Cell::Date(days) => days < 1.0,
            cell => cell.shown().split(':').next().is_some_and(|hours| hours.len() <= 2),
        };
        if !holds_moments(&field.column) {
            moment_columns.clear();
        } else if moment_columns.iter().filter(|&&column| is_time_of_day(column)).count() != 1 {
            moment_columns = vec![field.column];
        }
        let mut clock = Self {
            values: Values::new(field, table),
            moment_columns,
            usual_step: None,
            direction: 1.0,
            pace: 1.0,
            assumption: None,
            minute: LastMinute::default(),
            last: None,
            elapsed: 0.0,
            unreadable_line: None,
        };
        clock.learn_format(table);
        clock.learn_steps(table);
        clock
    }

    fn learn_format(&mut self, table: &Table) {
        let [column] = self.moment_columns[..] else { return };
        let heading = table.columns[column].heading.text.to_lowercase();
        let first = table.data[0].cell(column).shown();
        let has_two_parts = first.len() <= 5 && first.contains(':') && !first.contains('.');
        if has_two_parts && heading.contains("m:s") {
            self.pace = 1.0 / 60.0;
        } else if has_two_parts && !heading.contains("h:m") {
            self.assumption = Some("hours and minutes");
        }
    }

    fn learn_steps(&mut self, table: &Table) {
        let moments: Vec<Moment> = table.data.iter().filter_map(|row| self.read(row)).collect();
        let mut steps: Vec<f64> =
            moments.windows(2).map(|pair| pair[1].since(pair[0]) * self.pace).collect();
        if !steps.is_empty() && moments.windows(2).all(|pair| pair[1].is_unclear_since(pair[0])) {
            self.assumption = Some("days, and not months");
        }
        let count = |holds: &dyn Fn(f64) -> bool| steps.iter().filter(|&&step| holds(step)).count();
        if count(&|step| step < 0.0) > count(&|step| step > 0.0) {
            self.direction = -1.0;
        }
        steps.iter_mut().for_each(|step| *step *= self.direction);
        steps.sort_by(f64::total_cmp);
        let Some(&median) = steps.get(steps.len() / 2).filter(|&&median| median > 0.0) else {
            return;
        };
        let alike = steps.iter().filter(|&&step| (step - median).abs() < 0.5 * median).count();
        self.usual_step = (4 * alike >= 3 * steps.len()).then_some(median);
    }

    #[inline]
    fn read(&mut self, row: &Row) -> Option<Moment> {
        let mut moment = |column: &usize| match row.cell(*column) {
            Cell::Date(days) => Some(Moment::at(days * DAY)),
            Cell::Text(text) => self.minute.parse(text),
            _ => None,
        };
        match &self.moment_columns[..] {
            [] => Some(Moment::at(self.values.written(row).ok()?? * self.values.factor)),
            [date, time] => Some(moment(date)?.plus(moment(time)?)),
            [both, ..] => moment(both),
        }
    }

    /// Moves on to a row with a value. True if the time has jumped, or gone back.
    #[inline]
    pub fn advance(&mut self, row: &Row, follows_missing: bool) -> bool {
        if self.unreadable_line.is_some() {
            return false;
        }
        let Some(now) = self.read(row) else {
            self.unreadable_line = Some(row.line);
            return false;
        };
        let Some(last) = self.last.replace(now) else { return false };
        let mut step = self.direction * self.pace * now.since(last);
        // A time of day starts again at midnight.
        if !self.moment_columns.is_empty() && (-DAY..-DAY / 2.0).contains(&step) {
            step += DAY;
        }
        let jumps =
            step.is_nan() || step < 0.0 || self.usual_step.is_some_and(|usual| step > JUMP * usual);
        self.elapsed +=
            if jumps || follows_missing { self.usual_step.unwrap_or(0.0) } else { step };
        jumps
    }

    pub fn is_dated(&self) -> bool {
        !self.moment_columns.is_empty()
    }
}
