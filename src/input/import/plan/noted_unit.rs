//! The unit that the rest of a file gives a column which has none of its own.

use super::quantity::Quantity;
use super::stated_unit::{Finding, Stated, fitting, one_of};
use crate::input::import::language::heading::Heading;
use crate::input::import::language::mention::{Mention, Standing};
use crate::input::import::language::unit::{self, Measure, TIME};
use crate::input::import::language::words::{Word, Words};
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::question::quoted;
use crate::input::import::source::row::Row;

/// What is sought for one column.
struct Search<'a> {
    column: &'a Column,
    quantity: Quantity,
    /// What is taken if nothing is found.
    usual: &'a Measure,
    declared: Vec<Stated>,
    /// The first sign that the usual unit is wrong. A declared one overrules it.
    doubt: Option<String>,
}

/// From lines such as “Units: ksi”. `usual` is what would be taken otherwise.
pub fn find(column: &Column, quantity: Quantity, table: &Table, usual: &Measure) -> Finding {
    let mut search = Search { column, quantity, usual, declared: Vec::new(), doubt: None };
    if let Some(line) = table.unplaced.as_ref().filter(|line| search.holds_strange_unit(line)) {
        return Err(format!("The headings {} do not line up with the columns", quoted(line)));
    }
    table.columns.iter().for_each(|other| search.compare_with(other));
    table.notes().try_for_each(|row| search.read_note(row))?;
    match (one_of(search.declared)?, search.doubt) {
        (None, Some(cause)) => Err(cause),
        (stated, _) => Ok(stated),
    }
}

impl Search<'_> {
    /// The units in a text that the column could be in.
    fn candidates<'h>(&self, text: &'h Heading) -> Vec<(&'h Mention, Measure)> {
        let suits = |measure: &Measure| match (
            self.column.has(Word::Stress),
            self.column.has(Word::Strain),
        ) {
            (true, false) => !measure.is_strain(),
            (false, true) => measure.is_strain(),
            _ => true,
        };
        // After “Unit”, even the word “strain” is one.
        let is_stated = |mention: &Mention| {
            text.words.has(Word::Unit)
                && mention.text.len() > 2
                && text.text.ends_with(&mention.text)
        };
        let meant = fitting(text, self.quantity)
            .filter(|(mention, _)| mention.standing > Standing::Incidental || is_stated(mention));
        meant.filter(|(_, measure)| suits(measure)).collect()
    }

    /// A modulus or a span says nothing of the data's unit.
    fn is_unusual(&self, mention: &Mention, measure: &Measure) -> bool {
        !measure.equals(self.usual)
            && !["gpa", "m", "km"].contains(&mention.text.to_lowercase().as_str())
    }

    fn holds_strange_unit(&self, line: &str) -> bool {
        let is_foreign = |measure: Measure| {
            measure.dimension != TIME
                && !measure.is_count()
                && !self.quantity.is_measured_in(&measure)
        };
        let mentions = Heading::new(line).mentions;
        mentions.iter().any(|mention| {
            mention.measure.is_none_or(|measure| mention.is_surely_a_unit() && is_foreign(measure))
        })
    }

    fn compare_with(&mut self, other: &Column) {
        let differs = |(mention, measure): (&Mention, Measure)| {
            // A crack's length says nothing of the unit of its growth rate.
            let is_same_kind =
                self.quantity != Quantity::Rate || measure.dimension == self.usual.dimension;
            mention.is_surely_a_unit() && is_same_kind && self.is_unusual(mention, &measure)
        };
        if self.candidates(&other.heading).into_iter().any(differs) {
            self.doubt.get_or_insert(format!(
                "It has none of its own, and another column is {}",
                other.quoted()
            ));
        }
    }

    fn read_note(&mut self, row: &Row) -> Result<(), String> {
        let note = Heading::new(&row.plain());
        if note.words.has(Word::Foreign) && !note.words.has(Word::Stress) {
            return Ok(());
        }
        let says =
            format!("It has none of its own, and line {} says {}", row.line, quoted(&note.text));
        let candidates = self.candidates(&note);
        if candidates.is_empty() && declares_another_unit(&note) {
            let name = &self.column.heading.text;
            if !name.is_empty() && note.text.contains(name) {
                return Err(says);
            }
            self.doubt.get_or_insert_with(|| says.clone());
        }
        for (mention, measure) in candidates {
            let is_meant = is_declared(mention, &note) || mention.text.contains(char::is_lowercase);
            if is_declared(mention, &note) && !is_amount(mention, &note) {
                self.declared
                    .push(Stated { line: Some(row.line), ..Stated::new(&mention.text, measure) });
            } else if is_meant && self.is_unusual(mention, &measure) {
                self.doubt.get_or_insert_with(|| says.clone());
            }
        }
        Ok(())
    }
}

/// Unlike the PA of “Erie, PA”, and the PSI of “Client: PSI”.
fn is_declared(mention: &Mention, note: &Heading) -> bool {
    let subjects = [
        Word::Unit,
        Word::Stress,
        Word::Strain,
        Word::Range,
        Word::Amplitude,
        Word::Depth,
        Word::Size,
        Word::Intensity,
        Word::Rate,
    ];
    note.words.has_any(&subjects)
        || mention.standing == Standing::SetApart
        || mention.before.to_lowercase().ends_with(" in ")
}

/// The unit of a value that a note gives, as in “Yield 50 ksi” or “Thickness (in); 0.5”.
fn is_amount(mention: &Mention, note: &Heading) -> bool {
    let after = note.text.rsplit_once(mention.text.as_str()).map_or("", |(_, after)| after);
    let next = after.trim_start_matches([')', ']', ':', '=', ',', ';', ' ', '-']);
    !note.words.has(Word::Unit)
        && (mention.standing == Standing::AfterNumber || next.starts_with(char::is_numeric))
}

/// “Units: kN” or “Units: SI”, but not “Time unit: s”, a bare “Units”, or “Unit 3”.
fn declares_another_unit(note: &Heading) -> bool {
    let last = note.text.split([' ', ':', '=']).rfind(|word| !word.is_empty()).unwrap_or_default();
    let is_of_time =
        note.words.has(Word::Time) || unit::parse(last).is_some_and(|unit| unit.dimension == TIME);
    note.words.has(Word::Unit)
        && !is_of_time
        && last.contains(char::is_alphabetic)
        && !Words::of(last).has(Word::Unit)
}
