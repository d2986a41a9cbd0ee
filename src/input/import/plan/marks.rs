//! The decimal mark of a column. Only text needs one.

use super::field::Field;
use crate::input::import::language::{class, number};
use crate::input::import::layout::table::Table;
use crate::input::import::options::Setting;
use crate::input::import::question::{Question, quoted};
use crate::input::import::source::row::Cell;
use crate::input::import::source::split::Separator;
use crate::input::import::target::Role;
use crate::input::text::numeral::DecimalMark;

/// What the cells of one or more columns show.
#[derive(Default)]
struct Evidence<'a> {
    points: usize,
    commas: usize,
    has_integers: bool,
    /// Such as “1,250”, which the two marks read as different numbers.
    unclear: Vec<&'a str>,
}

impl<'a> Evidence<'a> {
    fn of(table: &Table<'a>, columns: impl Iterator<Item = usize>) -> Self {
        let mut evidence = Self::default();
        for cell in columns.flat_map(|column| table.cells(column)) {
            let Cell::Text(text) = cell else { continue };
            let text = text.trim_start_matches(['>', '≥']);
            match class::limits(text).filter(|_| !number::is_number(text)) {
                Some(limits) => limits.into_iter().for_each(|limit| evidence.add(limit)),
                None => evidence.add(text),
            }
        }
        evidence
    }

    fn add(&mut self, text: &'a str) {
        match number::readings(text) {
            [Some(with_point), Some(with_comma)] if with_point != with_comma => {
                self.unclear.push(text)
            }
            [Some(_), Some(_)] => self.has_integers = true,
            [Some(_), None] => self.points += 1,
            [None, Some(_)] => self.commas += 1,
            [None, None] => {}
        }
    }

    fn mark(&self) -> Option<DecimalMark> {
        let commoner =
            if self.points >= self.commas { DecimalMark::Point } else { DecimalMark::Comma };
        (self.points + self.commas > 0).then_some(commoner)
    }

    fn all_unclear_have(&self, sign: char) -> bool {
        self.unclear.iter().all(|text| text.contains(sign))
    }
}

/// The column's own cells decide, then the user, then the rest of the table.
pub fn of(
    field: &Field,
    table: &Table,
    given: Option<DecimalMark>,
) -> Result<Option<DecimalMark>, Question> {
    let own = Evidence::of(table, [field.column].into_iter());
    let Some(&unclear) = own.unclear.first() else { return Ok(own.mark().or(given)) };
    if let Some(mark) = given.or(own.mark()) {
        return Ok(Some(mark));
    }
    let all = Evidence::of(table, table.profile.numeric.iter().copied());
    let is_count = matches!(field.role, Role::Cycles | Role::Count) && field.factor() == 1.0;
    let decimal_sign = |mark| if mark == DecimalMark::Point { '.' } else { ',' };
    // A count with three decimals is in doubt, however the other columns are written.
    let makes_fractions = |mark| {
        let is_half = |text: &&str| text.ends_with("500") || text.ends_with("000");
        let may_be_halves =
            field.role == Role::Count && !own.has_integers && own.unclear.iter().all(is_half);
        is_count && own.all_unclear_have(decimal_sign(mark)) && !may_be_halves
    };
    let is_mixed = all.points > 0 && all.commas > 0;
    let found = match all.mark() {
        // In a workbook, each cell of text was typed on its own.
        _ if table.separator.is_none() || is_mixed => None,
        None => has_three_decimals(&own, table, is_count).then_some(DecimalMark::Point),
        mark => mark,
    };
    match found.filter(|&mark| !makes_fractions(mark)) {
        None if field.role != Role::Time => Err(ask(unclear)),
        mark => Ok(mark.or(all.mark()).or(Some(DecimalMark::Point))),
    }
}

/// Three decimals after a point are common, and only in doubt where they look like thousands.
fn has_three_decimals(own: &Evidence, table: &Table, is_count: bool) -> bool {
    let like_thousands = table.separator == Some(Separator::Semicolon)
        || is_count
        || own.has_integers
        || own.unclear.iter().all(|text| text.ends_with("00"));
    own.all_unclear_have('.') && (table.separator == Some(Separator::Comma) || !like_thousands)
}

pub fn ask(text: &str) -> Question {
    let [with_point, with_comma] = number::readings(text).map(Option::unwrap_or_default);
    Question::new(format!(
        "{} could mean {with_point} or {with_comma}. Choose the decimal mark.",
        quoted(text)
    ))
    .answer(format!("It is {with_point}"), [Setting::Mark(DecimalMark::Point)])
    .answer(format!("It is {with_comma}"), [Setting::Mark(DecimalMark::Comma)])
}
