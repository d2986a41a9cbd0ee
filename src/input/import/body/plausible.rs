//! Warnings where the sizes of the numbers speak against the way in which they were read.

use super::missing::Codes;
use super::records::Record;
use super::report::Report;
use crate::input::import::layout::table::Table;
use crate::input::import::plan::Plan;
use crate::input::import::plan::field::Field;
use crate::input::import::plan::field::Origin;
use crate::input::import::plan::quantity::Quantity;
use crate::input::import::question::listed;
use crate::input::import::target::{Role, Target};
use crate::input::text::show;

/// `largest` is the largest size in the column, in engine units.
pub fn check_size(target: Target, field: &Field, largest: f64, report: &mut Report) {
    let Some(scale) = &field.scale else { return };
    let is_assumed = scale.origin == Origin::Assumed;
    let likelier = match Quantity::of(target, field.role, field.meaning) {
        _ if largest == 0.0 => return,
        Quantity::Stress if largest < 0.05 && is_assumed => "they look like strains",
        Quantity::Stress if largest < 0.05 => "that is too small to matter",
        Quantity::Stress if largest > 1e5 && is_assumed => "they look like pascals",
        Quantity::Stress if largest > 2000.0 && is_assumed => {
            "they look like microstrains, psi or kPa"
        }
        Quantity::Stress if largest > 2000.0 => "that is more than a structural steel bears",
        Quantity::Length if largest < 0.005 && is_assumed => "they look like metres",
        Quantity::Length
            if largest <= 1.0
                && is_assumed
                && matches!(field.role, Role::Depth | Role::WallDepth)
                && scale.factor == 1.0 =>
        {
            "they may be shares of the thickness"
        }
        Quantity::Intensity if largest < 250.0 && is_assumed && scale.factor == 1.0 => {
            "they look like MPa√m or ksi√in"
        }
        Quantity::Rate if largest > 1.0 => "no fatigue crack grows so fast",
        Quantity::Count if field.role == Role::Cycles && largest < 20_000.0 => {
            "they look like thousands or millions of cycles"
        }
        Quantity::Count if field.role == Role::Cycles && largest > 1e11 => "no test lasts so long",
        _ => return,
    };
    report.warn(format!(
        "The values of the {} reach {} and were read as {}, but {likelier}. Check the unit.",
        field.role.noun(),
        show::number(largest / scale.factor, 3),
        scale.unit.name
    ));
}

pub fn check_records(
    target: Target,
    table: &Table,
    plan: &Plan,
    records: &[Record],
    report: &mut Report,
) {
    let largest = |value: fn(&Record) -> f64| {
        records.iter().map(|record| value(record).abs()).fold(0.0, f64::max)
    };
    check_size(target, &plan.fields[0], largest(|record| record.first), report);
    if matches!(target, Target::Tests | Target::WallStress | Target::RateTable) {
        check_size(target, &plan.fields[1], largest(|record| record.second), report);
    }
    let written: Vec<f64> = records
        .iter()
        .map(|record| show::rounded(record.first / plan.fields[0].factor(), 12))
        .collect();
    let mut codes = Codes::new(plan.fields[0].column, table);
    if let Some((record, code)) =
        records.iter().zip(written).find(|&(_, value)| codes.is_code(value))
    {
        let code = show::editable(code);
        report.warn(format!(
            "The {code} in line {} was read, but looks like a code for a missing value.",
            record.line
        ));
    }
    if target == Target::Tests {
        check_stopped_together(records, report);
        check_run_outs(records, report);
    }
}

/// Tests do not break at the same cycle, but they are stopped at it.
fn check_stopped_together(tests: &[Record], report: &mut Report) {
    let longest = tests.iter().map(|test| test.second).fold(0.0, f64::max);
    let at_longest: Vec<&Record> = tests.iter().filter(|test| test.second == longest).collect();
    let is_round_limit = [2e6, 5e6, 1e7, 2e7, 1e8].contains(&longest);
    if (at_longest.len() > 1 || is_round_limit) && tests.iter().all(|test| test.third != Some(1.0))
    {
        report.warn(format!(
            "The longest life, {} cycles in line {}, looks like that of a run-out, but none is \
             marked. All tests were read as failures.",
            show::large(longest),
            listed(at_longest.iter().map(|test| test.line.to_string()))
        ));
    }
}

fn check_run_outs(tests: &[Record], report: &mut Report) {
    let lives = |run_out: f64| {
        tests
            .iter()
            .filter(move |test| test.third.unwrap_or(0.0) == run_out)
            .map(|test| test.second)
    };
    let (longest_run_out, shortest_failure) =
        (lives(1.0).reduce(f64::max), lives(0.0).reduce(f64::min));
    if longest_run_out.zip(shortest_failure).is_some_and(|(run_out, failure)| run_out < failure) {
        report.warn("Every run-out is shorter than every failure. Check what the marks mean.");
    }
}
