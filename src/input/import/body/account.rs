//! The result, with an account of what was read, converted and left out.

use serde::Serialize;

use super::history::History;
use super::records::{Record, Records};
use super::report::Report;
use super::{bins, describe, duration, plausible};
use crate::input::import::language::words::Word;
use crate::input::import::layout::table::Table;
use crate::input::import::options::ImportOptions;
use crate::input::import::plan::Plan;
use crate::input::import::question::{Reading, Stop, counted};
use crate::input::import::target::{Meaning, Role, Target};
use crate::input::text::show;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Imported {
    /// The rows of a case's table, or plain numbers, in engine units.
    pub json: String,
    pub summary: String,
    pub report: Report,
    pub cycles_per_year: Option<f64>,
    /// Of a history: the numbers of its points and their stresses, thinned for a plot.
    pub trace: Vec<[f64; 2]>,
}

pub fn of_history(
    mut history: History,
    table: &Table,
    plan: &Plan,
    options: &ImportOptions,
    mut report: Report,
) -> Reading<Imported> {
    let bins = history.finish(&mut report);
    if history.points == 0 {
        return Err(no_numbers());
    }
    if bins.is_empty() {
        return Err(Stop::refused("There are no cycles: the stress never changes."));
    }
    describe::columns(table, plan, options.target, &mut report);
    plausible::check_size(options.target, &plan.fields[0], history.largest, &mut report);
    let cycles: f64 = bins.iter().map(|bin| bin.count).sum();
    let lasted = duration::given(options)?
        .or_else(|| duration::of_history(&history, table, plan, &mut report));
    Ok(Imported {
        json: bins::of_cycles(&bins).to_string(),
        summary: format!(
            "{} hold {} cycle{} by rainflow counting, in {}.",
            counted(history.points, "point"),
            show::number(cycles, 9),
            if cycles == 1.0 { "" } else { "s" },
            counted(bins.len(), "bin")
        ),
        cycles_per_year: duration::cycles_per_year(lasted, cycles, &mut report),
        trace: history.trace.points(),
        report,
    })
}

pub fn of_records(
    mut records: Records,
    table: &Table,
    plan: &Plan,
    options: &ImportOptions,
    mut report: Report,
) -> Reading<Imported> {
    let target = options.target;
    if records.kept.is_empty() {
        return Err(no_numbers());
    }
    describe::columns(table, plan, target, &mut report);
    describe::conversions(&records, plan, options, &mut report);
    let is_cumulative =
        plan.field(Role::Count).is_some_and(|count| count.meaning == Meaning::Cumulative);
    let are_exceedances = is_cumulative && bins::take_differences(&mut records.kept)?;
    if are_exceedances && !records.has_classes {
        report.warn(
            "The cycles between two levels of exceedance were put at the lower. For a smooth curve \
             that understates the damage.",
        );
    }
    let kept = &records.kept;
    plausible::check_records(target, table, plan, kept, &mut report);
    let mut json = bins::of_records(target, kept);
    if kept.len() > target.most_rows() {
        let gathered = bins::gathered(kept);
        report.note(format!(
            "They were gathered into {}, as a history's cycles are.",
            counted(gathered.len(), "bin")
        ));
        json = bins::of_cycles(&gathered);
    }
    let cycles_per_year = match target {
        Target::Histogram => rate_of_histogram(
            kept.iter().map(|bin| bin.second).sum(),
            table,
            plan,
            options,
            &mut report,
        )?,
        _ => None,
    };
    let summary = summary_of(kept, plan, target);
    Ok(Imported { json: json.to_string(), summary, report, cycles_per_year, trace: Vec::new() })
}

fn summary_of(kept: &[Record], plan: &Plan, target: Target) -> String {
    let read = counted(kept.len(), if plan.matrix.is_some() { "filled cell" } else { "row" });
    let run_outs = kept.iter().filter(|test| test.third == Some(1.0)).count();
    let of_tests = if target == Target::Tests {
        format!(", with {}", counted(run_outs, "run-out"))
    } else {
        String::new()
    };
    format!("{read} {} read{of_tests}.", if kept.len() == 1 { "was" } else { "were" })
}

fn rate_of_histogram(
    cycles: f64,
    table: &Table,
    plan: &Plan,
    options: &ImportOptions,
    report: &mut Report,
) -> Reading<Option<f64>> {
    let counts = &table.columns[plan.fields[1].column];
    let lasted = duration::given(options)?.or_else(|| duration::of_histogram(table, plan));
    if counts.has(Word::Share) || counts.heading.text.contains('%') {
        report.note("The counts are shares, so they give no cycles per year.");
        return Ok(None);
    }
    Ok(duration::cycles_per_year(lasted, cycles, report))
}

fn no_numbers() -> Stop {
    Stop::refused("The chosen column holds no numbers.")
}
