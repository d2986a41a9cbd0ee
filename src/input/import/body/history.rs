//! A history, counted as it comes.

use super::clock::Clock;
use super::missing::Codes;
use super::report::Report;
use super::trace::Trace;
use super::values::Values;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{Gaps, ImportOptions, Setting, setting};
use crate::input::import::plan::field::Field;
use crate::input::import::question::{Question, counted, quoted};
use crate::input::import::source::row::{Cell, Row};
use crate::input::text::show;
use crate::mechanics::loading::rainflow::{Counter, Cycle};
use crate::mechanics::loading::spectrum::Gatherer;

/// Rows of one kind: how many, and the first.
#[derive(Default)]
struct Tally {
    count: usize,
    first_line: usize,
    first_text: String,
}

impl Tally {
    fn add(&mut self, row: &Row, cell: Cell) {
        if self.count == 0 {
            self.first_line = row.line;
            self.first_text = cell.shown().into();
        }
        self.count += 1;
    }
}

pub struct History {
    stress: Values,
    pub clock: Option<Clock>,
    codes: Codes,
    gaps: Option<Gaps>,
    counter: Counter,
    gatherer: Gatherer,
    pub trace: Trace,
    pub points: usize,
    /// The largest size of a stress, in MPa.
    pub largest: f64,
    /// The rows without a value since the last point.
    open_gap: Tally,
    follows_code: bool,
    gap_count: usize,
    missing: Tally,
    coded: Tally,
    jumps: Tally,
}

impl History {
    pub fn new(
        stress: &Field,
        time: Option<&Field>,
        table: &Table,
        options: &ImportOptions,
    ) -> Self {
        Self {
            stress: Values::new(stress, table),
            clock: time.map(|time| Clock::new(time, table)),
            codes: Codes::new(stress.column, table),
            gaps: setting!(options, &Setting::Gaps(gaps) => gaps),
            counter: Counter::default(),
            gatherer: Gatherer::default(),
            trace: Trace::default(),
            points: 0,
            largest: 0.0,
            open_gap: Tally::default(),
            follows_code: false,
            gap_count: 0,
            missing: Tally::default(),
            coded: Tally::default(),
            jumps: Tally::default(),
        }
    }

    #[inline]
    pub fn add(&mut self, row: &Row) -> Result<(), Question> {
        let column = self.stress.field.column;
        match self.stress.written(row)? {
            None => {
                self.missing.add(row, row.cell(column));
                self.open_gap.add(row, row.cell(column));
            }
            Some(written) if self.codes.is_code(written) => {
                self.coded.add(row, row.cell(column));
                self.follows_code = true;
            }
            Some(written) => self.add_point(self.stress.scaled(written, row)?, row)?,
        }
        Ok(())
    }

    #[inline]
    fn add_point(&mut self, stress: f64, row: &Row) -> Result<(), Question> {
        let follows_missing = self.open_gap.count > 0 || self.follows_code;
        let jumps = self.clock.as_mut().is_some_and(|clock| clock.advance(row, follows_missing));
        if follows_missing || jumps {
            self.bridge_gap(row, follows_missing)?;
        }
        self.counter.push(stress, |cycle| self.gatherer.add(cycle));
        self.points += 1;
        self.largest = self.largest.max(stress.abs());
        self.trace.add([self.points as f64, stress]);
        Ok(())
    }

    fn bridge_gap(&mut self, row: &Row, follows_missing: bool) -> Result<(), Question> {
        let gap = std::mem::take(&mut self.open_gap);
        self.follows_code = false;
        if self.points == 0 {
            return Ok(());
        }
        if !follows_missing {
            self.jumps.add(row, Cell::Empty);
        }
        self.gap_count += 1;
        match self.gaps {
            None if gap.count > 0 => return Err(ask(&gap)),
            Some(Gaps::Split) => {
                std::mem::take(&mut self.counter).finish(|cycle| self.gatherer.add(cycle))
            }
            Some(Gaps::Join) | None => {}
        }
        Ok(())
    }

    /// The bins by rising range.
    pub fn finish(&mut self, report: &mut Report) -> Vec<Cycle> {
        self.report_causes_of_gaps(report);
        self.report_gaps(report);
        std::mem::take(&mut self.counter).finish(|cycle| self.gatherer.add(cycle));
        std::mem::take(&mut self.gatherer).finish()
    }

    fn report_causes_of_gaps(&self, report: &mut Report) {
        let Self { missing, coded, jumps, .. } = self;
        if missing.count > 0 {
            let rows = counted(missing.count, "row");
            let sentence = format!(
                "Left out: {rows} without a value, the first in line {}.",
                missing.first_line
            );
            if self.gaps.is_some() { report.note(sentence) } else { report.warn(sentence) }
        }
        if coded.count > 0 {
            report.warn(format!(
                "{} in line {} looks like a logger's code for a missing value. {} with such a code \
                 {} left out.",
                quoted(&coded.first_text),
                coded.first_line,
                counted(coded.count, "row"),
                if coded.count == 1 { "was" } else { "were" }
            ));
        }
        if let Some(code) = self.codes.suspect().map(show::editable) {
            report.warn(format!(
                "The extreme {code} was counted, but may be a fault or a code for a missing value."
            ));
        }
        if jumps.count > 0 {
            let places = counted(jumps.count, "place");
            report.warn(format!(
                "The time jumps or goes back in {places}, the first in line {}.",
                jumps.first_line
            ));
        }
    }

    fn report_gaps(&self, report: &mut Report) {
        report.has_gaps = self.gap_count > 0;
        let gaps = counted(self.gap_count, "gap");
        match self.gaps {
            _ if self.gap_count == 0 => {}
            Some(Gaps::Split) => report
                .note(format!("The history has {gaps}, and each piece was counted on its own.")),
            Some(Gaps::Join) | None => {
                report.note(format!("The history has {gaps}, and the pieces were joined."))
            }
        }
    }
}

fn ask(gap: &Tally) -> Question {
    let cause = match gap.first_text.as_str() {
        "" => "the value is missing".into(),
        text => format!("{} is not a number", quoted(text)),
    };
    Question::new(format!(
        "Line {}: {cause}, so the history has a gap. Choose how to count across gaps.",
        gap.first_line
    ))
    .answer("Count each piece on its own", [Setting::Gaps(Gaps::Split)])
    .answer("Join the pieces", [Setting::Gaps(Gaps::Join)])
}
