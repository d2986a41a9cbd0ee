//! The unit that a file states for a column: in its heading, beside its values, or in a note.

use super::quantity::Quantity;
use crate::input::import::language::heading::{Heading, is_unit};
use crate::input::import::language::mention::{Mention, Standing};
use crate::input::import::language::unit::{self, Measure, TIME};
use crate::input::import::language::words::{Word, Words};
use crate::input::import::layout::table::{Column, Table};
use crate::input::import::question::quoted;

#[derive(Clone, Debug)]
pub struct Stated {
    pub name: String,
    pub measure: Measure,
    /// The column that repeats it in each row.
    pub beside: Option<usize>,
    /// The line that states it, if that is not a heading.
    pub line: Option<usize>,
}

impl Stated {
    pub fn new(name: &str, measure: Measure) -> Self {
        Self { name: name.into(), measure, beside: None, line: None }
    }
}

/// An error is the cause of a question.
pub type Finding = Result<Option<Stated>, String>;

pub fn of_column(column: &Column, quantity: Quantity, table: &Table) -> Finding {
    let own = in_heading(&column.heading, quantity);
    if let Some(beside) = beside_values(column, quantity, table)? {
        return match own {
            Ok(Some(own)) if !own.measure.equals(&beside.measure) => {
                Err(both(&own.name, &beside.name))
            }
            _ => Ok(Some(beside)),
        };
    }
    if let Ok(Some(_)) = own {
        return own;
    }
    let above: Vec<Heading> =
        column.unit_cells.iter().map(|cell| Heading::new(&format!("({cell})"))).collect();
    let found =
        above.iter().map(|cell| in_heading(cell, quantity)).collect::<Result<Vec<_>, _>>()?;
    match (one_of(found.into_iter().flatten())?, column.unit_cells.first()) {
        (None, Some(cell)) if own.is_ok() && column.heading.multiple.is_none() => {
            Err(not_known(cell))
        }
        (None, _) => own,
        (stated, _) => Ok(stated),
    }
}

fn in_heading(heading: &Heading, quantity: Quantity) -> Finding {
    let fitting = || fitting(heading, quantity);
    let surest = fitting()
        .map(|(mention, _)| mention.standing)
        .reduce(|one, other| if other > one { other } else { one });
    let best: Vec<_> = fitting().filter(|(mention, _)| Some(mention.standing) == surest).collect();
    let doubtful = heading.mentions.iter().filter(|mention| {
        let fits = mention.measure.is_some_and(|measure| quantity.is_measured_in(&measure));
        !fits && (mention.measure.is_none() || mention.is_surely_a_unit())
    });
    let mut doubtful = doubtful.filter(|mention| {
        heading.multiple.as_ref().is_none_or(|multiple| !mention.text.contains(&multiple.text))
    });
    match (best.last(), surest) {
        (Some((found, _)), Some(standing)) if standing > Standing::Incidental => {
            // The m of “tons/m” is no unit of its own, but the MPa of “σ/MPa” is.
            let holds_it = |unknown: &&Mention| {
                let lead = unknown.text.split_once(&found.text).map(|(lead, _)| lead);
                let is_surer = standing == Standing::AfterNumber && lead.is_none();
                is_surer
                    || (unknown.measure.is_none()
                        && lead.is_some_and(|lead| Words::of(lead).is_empty()))
            };
            let is_amount = standing == Standing::AfterNumber
                && heading.multiple.is_none()
                && found.follows_bracketed_number();
            match doubtful.find(holds_it) {
                Some(unknown) => Err(not_known(&unknown.text)),
                None if is_amount => {
                    Err(format!("A number stands before its {}", quoted(&found.text)))
                }
                None => one_of(
                    best.iter().map(|(mention, measure)| Stated::new(&mention.text, *measure)),
                ),
            }
        }
        _ => match doubtful.next() {
            Some(Mention { text, measure: Some(_), .. }) => {
                Err(format!("{} is a unit of something else", quoted(text)))
            }
            Some(unknown) => Err(not_known(&unknown.text)),
            None => match best.last().filter(|(word, measure)| {
                !measure.is_strain() && heading.text.ends_with(&word.text)
            }) {
                Some((word, _)) if quantity != Quantity::Time => {
                    Err(format!("{} may be its unit", quoted(&word.text)))
                }
                _ => Ok(None),
            },
        },
    }
}

fn fitting(heading: &Heading, quantity: Quantity) -> impl Iterator<Item = (&Mention, Measure)> {
    heading.mentions.iter().filter_map(move |mention| {
        Some((mention, mention.measure.filter(|measure| quantity.is_measured_in(measure))?))
    })
}

/// In the next column, or in one that is headed “Unit”.
fn beside_values(column: &Column, quantity: Quantity, table: &Table) -> Finding {
    let is_for_it = |other: &&Column| {
        let is_next = other.index == column.index + 1;
        let is_free = other.heading.text.is_empty()
            || table.entries(other.index).iter().all(|entry| entry.len() != 1);
        !other.is_numeric
            && ((is_next && is_free) || (other.has(Word::Unit) && other.index > column.index))
    };
    for other in table.columns.iter().filter(is_for_it) {
        let entries: Vec<String> =
            table.entries(other.index).into_iter().filter(|entry| !entry.is_empty()).collect();
        let stated = |entry: &String| {
            let measure = unit::parse(entry).filter(|measure| quantity.is_measured_in(measure))?;
            Some(Stated { beside: Some(other.index), ..Stated::new(entry, measure) })
        };
        if let Some(found) = one_of(entries.iter().filter_map(stated))? {
            return Ok(Some(found));
        }
        let is_named = other.has(Word::Unit)
            || matches!(&entries[..], [only] if only.len() > 1 && is_unit(only));
        if let Some(entry) = entries.first().filter(|_| is_named && other.index == column.index + 1)
        {
            return Err(not_known(entry));
        }
    }
    Ok(None)
}

/// From lines such as “Units: ksi”. `usual` is what would be taken otherwise.
pub fn in_notes(column: &Column, quantity: Quantity, table: &Table, usual: &Measure) -> Finding {
    let suits = |measure: &Measure| match (column.has(Word::Stress), column.has(Word::Strain)) {
        (true, false) => !measure.is_strain(),
        (false, true) => measure.is_strain(),
        _ => true,
    };
    let mut declared = Vec::new();
    // A modulus or a span says nothing of the data's unit.
    let is_unusual = |mention: &Mention, measure: &Measure| {
        !measure.equals(usual)
            && !["gpa", "m", "km"].contains(&mention.text.to_lowercase().as_str())
    };
    let mut doubt = table.columns.iter().find_map(|other| {
        let mut units = fitting(&other.heading, quantity);
        let differs = units.any(|(mention, measure)| {
            let is_same_kind = quantity != Quantity::Rate || measure.dimension == usual.dimension;
            mention.is_surely_a_unit()
                && is_same_kind
                && suits(&measure)
                && is_unusual(mention, &measure)
        });
        differs.then(|| format!("It has none of its own, and another column is {}", other.quoted()))
    });
    if let Some(line) = &table.unplaced {
        let is_strange = |mention: &Mention| {
            mention.measure.is_none_or(|measure| {
                mention.is_surely_a_unit()
                    && measure.dimension != TIME
                    && !measure.is_count()
                    && !quantity.is_measured_in(&measure)
            })
        };
        if Heading::new(line).mentions.iter().any(is_strange) {
            return Err(format!("The headings {} do not line up with the columns", quoted(line)));
        }
    }
    for row in table.notes() {
        let text = row.plain();
        let note = Heading::new(&text);
        if note.words.has(Word::Foreign) && !note.words.has(Word::Stress) {
            continue;
        }
        let meant = || {
            fitting(&note, quantity).filter(|(mention, measure)| {
                mention.standing > Standing::Incidental && suits(measure)
            })
        };
        for (mention, measure) in meant() {
            if !is_amount(mention, &note) && is_declared(mention, &note) {
                declared
                    .push(Stated { line: Some(row.line), ..Stated::new(&mention.text, measure) });
            } else if is_unusual(mention, &measure)
                && (is_declared(mention, &note) || mention.text.contains(char::is_lowercase))
            {
                doubt.get_or_insert(format!(
                    "It has none of its own, and line {} says {}",
                    row.line,
                    quoted(&text)
                ));
            }
        }
        if meant().next().is_none() && declares_another_unit(&note) {
            let names_column =
                !column.heading.text.is_empty() && text.contains(&column.heading.text);
            let cause =
                format!("Line {} says {}, which names no such unit", row.line, quoted(&text));
            if names_column {
                return Err(cause);
            }
            doubt.get_or_insert(cause);
        }
    }
    match (one_of(declared)?, doubt) {
        (None, Some(cause)) => Err(cause),
        (stated, _) => Ok(stated),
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

fn one_of(units: impl IntoIterator<Item = Stated>) -> Finding {
    let mut units = units.into_iter();
    let Some(first) = units.next() else { return Ok(None) };
    match units.find(|other| !other.measure.equals(&first.measure)) {
        Some(other) => Err(both(&first.name, &other.name)),
        None => Ok(Some(first)),
    }
}

fn both(one: &str, other: &str) -> String {
    format!("The file gives it in both {} and {}", quoted(one), quoted(other))
}

pub fn not_known(text: &str) -> String {
    format!("{} is not a known unit of it", quoted(text))
}
