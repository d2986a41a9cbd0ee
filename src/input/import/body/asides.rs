//! The lines among and below the data that are no data: page headers, totals, footers.

use super::report::Report;
use crate::input::import::language::heading::Heading;
use crate::input::import::language::mention::Standing;
use crate::input::import::language::unit::Measure;
use crate::input::import::language::words::names_a_summary;
use crate::input::import::layout::block::{is_page_mark, without_digits};
use crate::input::import::layout::profile::{Kind, Sort, Sorted};
use crate::input::import::layout::table::Table;
use crate::input::import::options::Setting;
use crate::input::import::plan::Plan;
use crate::input::import::plan::field::Origin;
use crate::input::import::question::{Question, counted, listed, quoted};
use crate::input::import::source::row::Row;

/// So many lines in a row are kept, to be judged when it is known whether data follow them.
const MOST_PENDING: usize = 500;
/// So many different lines are searched for a unit, and so many above the data are remembered.
const MOST_REMEMBERED: usize = 300;

struct Aside {
    line: usize,
    text: String,
    /// Whether it has a number in a column that is read.
    has_value: bool,
    /// Whether a blank line, a rule or a line of words keeps it from the data above.
    is_set_off: bool,
    is_summary: bool,
}

pub struct Asides<'a> {
    plan: &'a Plan,
    headings: Vec<String>,
    /// The other lines above the data, without their digits, which change from page to page.
    preamble: Vec<String>,
    pending: Vec<Aside>,
    is_set_off: bool,
    checked: Vec<String>,
    blank_lines: usize,
    comments: usize,
    header_lines: usize,
    summaries: Vec<String>,
    /// The first line that comes between two pages and is no repeat.
    new_title: Option<(usize, String)>,
}

impl<'a> Asides<'a> {
    /// `first` is the index in the sample of the first row that is read.
    pub fn new(table: &Table, plan: &'a Plan, first: usize) -> Self {
        let above = (0..first).rev().filter(|index| !table.heading_rows.contains(index));
        let text = |index: usize| table.sample[index].row.plain();
        let is_words = |&index: &usize| table.sample[index].count(Sort::Text) > 0;
        Self {
            plan,
            headings: table.heading_rows.iter().copied().filter(is_words).map(text).collect(),
            preamble: above
                .filter(is_words)
                .take(MOST_REMEMBERED)
                .map(|index| without_digits(&text(index)))
                .collect(),
            pending: Vec::new(),
            is_set_off: false,
            checked: Vec::new(),
            blank_lines: 0,
            comments: 0,
            header_lines: 0,
            summaries: Vec::new(),
            new_title: None,
        }
    }

    pub fn is_repeat(&self, text: &str) -> bool {
        self.headings.iter().any(|heading| heading == text)
            || self.preamble.contains(&without_digits(text))
    }

    pub fn add(&mut self, row: &Sorted) -> Result<(), Question> {
        match row.kind {
            Kind::Blank | Kind::Rule => self.blank_lines += 1,
            Kind::Comment => {
                self.comments += 1;
                return self.check_units(row.row.line, &row.row.plain());
            }
            Kind::Words | Kind::Values => self.hold(row)?,
        }
        self.is_set_off |= row.kind != Kind::Values;
        Ok(())
    }

    fn hold(&mut self, row: &Sorted) -> Result<(), Question> {
        if self.pending.len() == MOST_PENDING {
            return Err(not_data(&self.pending[0]));
        }
        let mut read = self.plan.fields.iter().filter(|field| !field.role.is_optional());
        self.pending.push(Aside {
            line: row.row.line,
            text: row.row.plain(),
            has_value: read
                .any(|field| matches!(row.sort(field.column), Sort::Number | Sort::Spoilt)),
            is_set_off: self.is_set_off,
            is_summary: is_summary(row.row),
        });
        Ok(())
    }

    /// Judges the lines since the last row of data, now that another follows.
    #[inline]
    pub fn resume(&mut self) -> Result<(), Question> {
        self.is_set_off = false;
        if self.pending.is_empty() { Ok(()) } else { self.judge_interruption() }
    }

    fn judge_interruption(&mut self) -> Result<(), Question> {
        let pending = std::mem::take(&mut self.pending);
        let repeats_headings = !self.headings.is_empty()
            && self
                .headings
                .iter()
                .all(|heading| pending.iter().any(|aside| aside.text == *heading));
        for aside in &pending {
            if !self.headings.contains(&aside.text) {
                self.check_units(aside.line, &aside.text)?;
            }
            if aside.is_summary && aside.has_value && !self.is_repeat(&aside.text) {
                self.note_summary(aside);
            } else if self.is_repeat(&aside.text) || is_page_mark(&aside.text) {
                self.header_lines += 1;
            } else if repeats_headings && (aside.is_set_off || !aside.has_value) {
                self.header_lines += 1;
                self.new_title.get_or_insert_with(|| (aside.line, aside.text.clone()));
            } else {
                return Err(not_data(aside));
            }
        }
        Ok(())
    }

    fn note_summary(&mut self, aside: &Aside) {
        if self.summaries.len() < MOST_REMEMBERED {
            self.summaries.push(format!("line {} ({})", aside.line, quoted(&aside.text)));
        }
    }

    /// Refuses a line that gives the data another unit than they are read in.
    fn check_units(&mut self, line: usize, text: &str) -> Result<(), Question> {
        let pattern = without_digits(text);
        if self.checked.len() == MOST_REMEMBERED
            || self.checked.contains(&pattern)
            || self.preamble.contains(&pattern)
        {
            return Ok(());
        }
        self.checked.push(pattern);
        let scales = || {
            self.plan
                .fields
                .iter()
                .filter_map(|field| field.scale.as_ref())
                .filter(|scale| scale.origin != Origin::User && scale.unit.measure.has_extent())
        };
        let mentions = Heading::new(text).mentions;
        let named = mentions
            .iter()
            .filter(|mention| mention.standing >= Standing::Plain && mention.is_surely_a_unit());
        for (mention, measure) in named.filter_map(|mention| Some((mention, mention.measure?))) {
            let is_alike = |used: &Measure| {
                used.dimension == measure.dimension
                    || (used.is_stress_or_strain() && measure.is_stress_or_strain())
            };
            let is_rival = scales().any(|scale| is_alike(&scale.unit.measure));
            if is_rival && !scales().any(|scale| scale.unit.measure.equals(&measure)) {
                let cause = format!(
                    "it speaks of {}, but the data above it are read in another unit",
                    quoted(&mention.text)
                );
                return Err(Question::about_line(line, cause)
                    .answer("Stop before it", [Setting::Omit(format!("{line}-"))]));
            }
        }
        Ok(())
    }

    /// Judges the lines below the data, and accounts for all.
    pub fn finish(mut self, report: &mut Report) -> Result<(), Question> {
        let footer = std::mem::take(&mut self.pending);
        let summary_from = footer.iter().position(|aside| aside.is_summary).unwrap_or(footer.len());
        for aside in
            footer.iter().filter(|aside| !self.headings.contains(&aside.text)).collect::<Vec<_>>()
        {
            self.check_units(aside.line, &aside.text)?;
        }
        let mut unexplained =
            footer[..summary_from].iter().filter(|aside| !self.is_repeat(&aside.text));
        match unexplained.find(|aside| aside.has_value || !aside.is_set_off) {
            Some(aside) if aside.has_value && !aside.is_set_off => return Err(not_data(aside)),
            Some(aside) => report.warn(format!(
                "Line {}, {}, stands below the data and was not read.",
                aside.line,
                quoted(&aside.text)
            )),
            None => {}
        }
        if let Some((line, text)) = &self.new_title {
            report.warn(format!(
                "Line {line}, {}, comes between the rows, which were read as one table.",
                quoted(text)
            ));
        }
        self.account(&footer, report);
        Ok(())
    }

    fn account(self, footer: &[Aside], report: &mut Report) {
        let below = footer.first().map(|first| {
            format!(
                "{} below the data, from line {} ({})",
                counted(footer.len(), "line"),
                first.line,
                quoted(&first.text)
            )
        });
        let counts = [
            (self.header_lines, "line", " of repeated headings"),
            (self.comments, "comment", ""),
            (self.blank_lines, "blank or ruled line", ""),
        ];
        let counts = counts
            .iter()
            .filter(|(count, ..)| *count > 0)
            .map(|(count, noun, rest)| counted(*count, noun) + rest);
        let summaries = (!self.summaries.is_empty())
            .then(|| format!("the totals in {}", listed(self.summaries)));
        let parts: Vec<String> = counts.chain(summaries).chain(below).collect();
        if !parts.is_empty() {
            report.note(format!("Passed over: {}.", listed(parts)));
        }
    }
}

/// Whether its label is such as “Total”.
pub fn is_summary(row: &Row) -> bool {
    let label =
        row.cells().map(|cell| cell.shown()).find(|text| !text.is_empty()).unwrap_or_default();
    label.starts_with(char::is_alphabetic) && names_a_summary(&label)
}

fn not_data(aside: &Aside) -> Question {
    Question::about_line(aside.line, format!("{} is not a row of data", quoted(&aside.text)))
        .answer("Stop before it", [Setting::Omit(format!("{}-", aside.line))])
}
