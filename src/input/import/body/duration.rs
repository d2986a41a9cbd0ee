//! How long a history or a histogram lasted, and so its cycles per year.

use super::history::History;
use super::report::Report;
use crate::input::import::language::period;
use crate::input::import::language::unit::YEAR;
use crate::input::import::language::words::{Word, Words};
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting, setting};
use crate::input::import::plan::Plan;
use crate::input::import::plan::field::Origin;
use crate::input::import::question::{Reading, Stop, quoted};
use crate::input::import::target::Role;
use crate::input::text::show;

/// Those of a case's `cycles_per_year`.
const RATES: std::ops::RangeInclusive<f64> = 1e-3..=1e11;

pub struct Duration {
    seconds: f64,
    /// Where it comes from, as the end of a sentence.
    source: String,
}

pub fn given(options: &ImportOptions) -> Reading<Option<Duration>> {
    let typed =
        setting!(options, Setting::Duration(text) => text).filter(|text| !text.trim().is_empty());
    let Some(text) = typed else { return Ok(None) };
    let seconds = period::parse(text).ok_or_else(|| {
        Stop::refused(format!(
            "Duration: {} is no length of time. Write it as 90 s, 24 h or 2 years.",
            quoted(text)
        ))
    })?;
    Ok(Some(Duration { seconds, source: "as given".into() }))
}

pub fn of_history(
    history: &History,
    table: &Table,
    plan: &Plan,
    report: &mut Report,
) -> Option<Duration> {
    let steps = (history.points - 1) as f64;
    let stated = in_notes(table, |note| Some(period::stated_step(note)? * steps))
        .or_else(|| in_notes(table, period::stated_duration));
    let (Some(clock), Some(field)) = (&history.clock, plan.field(Role::Time)) else {
        return stated;
    };
    let column = &table.columns[field.column];
    let name = column.quoted();
    let assumed_unit =
        field.scale.as_ref().filter(|scale| scale.origin == Origin::Assumed && !clock.is_dated());
    if let Some(line) = clock.unreadable_line {
        report.warn(format!("The time in line {line} cannot be read, so {name} was not used."));
        return stated;
    } else if assumed_unit.is_some() && stated.is_some() {
        return stated;
    } else if assumed_unit.is_some() && is_in_unknown_unit(column) {
        report.warn(format!("The unit of {name} is not known, so it was not used."));
        return None;
    }
    if let Some(unit) = assumed_unit.map(|scale| scale.unit.name.as_str()).or(clock.assumption) {
        report.warn(format!("For the cycles per year, {name} was taken to be in {unit}."));
    }
    let gaps = if report.has_gaps { " and without its gaps" } else { "" };
    (clock.elapsed > 0.0)
        .then(|| Duration { seconds: clock.elapsed, source: format!("by {name}{gaps}") })
}

/// Times past 10¹⁰ are milliseconds since 1970, or the digits of dates run together.
fn is_in_unknown_unit(times: &Column) -> bool {
    let names_one = !times.heading.mentions.is_empty() && times.heading.text.contains(['(', '[']);
    names_one || times.values.iter().any(|&time| time > 1e10)
}

pub fn of_histogram(table: &Table, plan: &Plan) -> Option<Duration> {
    let counts = &table.columns[plan.field(Role::Count)?.column];
    let in_heading = period::of_count(&counts.heading.text)
        .map(|seconds| Duration { seconds, source: format!("by {}", counts.quoted()) });
    let is_about_counts = |note: &str| Words::of(note).has(Word::Count);
    in_heading.or_else(|| {
        in_notes(table, |note| {
            period::stated_duration(note)
                .or_else(|| period::of_count(note).filter(|_| is_about_counts(note)))
        })
    })
}

fn in_notes(table: &Table, seconds: impl Fn(&str) -> Option<f64>) -> Option<Duration> {
    table.notes().find_map(|row| {
        let text = if row.written().is_empty() { row.plain() } else { row.written().into() };
        Some(Duration { seconds: seconds(&text)?, source: format!("by line {}", row.line) })
    })
}

pub fn cycles_per_year(
    duration: Option<Duration>,
    cycles: f64,
    report: &mut Report,
) -> Option<f64> {
    let Some(Duration { seconds, source }) = duration else {
        report.note("How long it lasted is not known, so it gives no cycles per year.");
        return None;
    };
    let rate = show::rounded(cycles * YEAR / seconds, 6);
    let lasted = format!("It lasted {}, {source}", period::shown(seconds));
    if !RATES.contains(&rate) {
        report.warn(format!("{lasted}. That gives no possible number of cycles per year."));
        return None;
    }
    let typical = if seconds < YEAR { ", if the whole year is like it" } else { "" };
    report.note(format!("{lasted}: {} cycles per year{typical}.", show::number(rate, 6)));
    Some(rate)
}
