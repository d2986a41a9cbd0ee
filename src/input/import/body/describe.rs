//! What each column was taken for and what was converted, in words.

use super::records::Records;
use super::report::Report;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ClassPoint, ImportOptions, Setting, setting};
use crate::input::import::plan::Plan;
use crate::input::import::plan::field::Field;
use crate::input::import::plan::field::Origin;
use crate::input::import::plan::matrix::{Axes, Matrix};
use crate::input::import::plan::quantity::Quantity;
use crate::input::import::plan::scale::USUAL_MODULUS;
use crate::input::import::question::{counted, listed, quoted};
use crate::input::import::target::{Meaning, Role, Target};
use crate::input::text::show;

/// What the columns were taken for comes before all else.
pub fn columns(table: &Table, plan: &Plan, target: Target, report: &mut Report) {
    let described =
        plan.fields.iter().filter(|field| plan.matrix.is_none() || field.role != Role::Count);
    let mut sentences: Vec<String> =
        described.map(|field| describe(field, table, plan, target)).collect();
    let left_out = plan.left_out(table);
    if !left_out.is_empty() {
        sentences
            .push(format!("Not used: {}.", listed(left_out.iter().map(|column| column.quoted()))));
    }
    report.notes.splice(..0, sentences);
    report.warnings.splice(..0, plan.warnings.iter().cloned());
}

fn describe(field: &Field, table: &Table, plan: &Plan, target: Target) -> String {
    let column = &table.columns[field.column];
    let label = if plan.matrix.is_some() { "Stresses" } else { field.role.label() };
    let unit = field.scale.as_ref().filter(|scale| {
        match Quantity::of(target, field.role, field.meaning) {
            Quantity::Plain => false,
            Quantity::Count => scale.factor != 1.0,
            _ => !column.holds_moments,
        }
    });
    let unit = unit.map_or(String::new(), |scale| {
        let source = match (scale.origin, scale.unit.line) {
            (Origin::Assumed, _) => " (assumed)".into(),
            (_, Some(line)) => format!(" (from line {line})"),
            _ => String::new(),
        };
        let modulus = show::number(plan.modulus.unwrap_or(USUAL_MODULUS) / 1e3, 4);
        let assumed = if plan.modulus.is_none() { " (assumed)" } else { "" };
        let strain = if scale.unit.measure.is_strain() {
            format!(", with E = {modulus} GPa{assumed}")
        } else {
            String::new()
        };
        format!(", in {}{source}{strain}", show::shortened(&scale.unit.name))
    });
    format!("{label}: {}{unit}.", column.quoted())
}

pub fn conversions(records: &Records, plan: &Plan, options: &ImportOptions, report: &mut Report) {
    let conversions = plan.fields.iter().filter_map(|field| match field.meaning {
        Meaning::Amplitude => Some("The amplitudes were doubled into ranges."),
        Meaning::Minimum => Some("Each range is the maximum less the minimum."),
        Meaning::Ratio => Some("Each range is the maximum times 1 − R."),
        Meaning::Cumulative => Some("The counts are the differences of the cumulative ones."),
        _ => None,
    });
    conversions.for_each(|sentence| report.note(sentence));
    if let Some(matrix) = &plan.matrix {
        report.note(describe_matrix(matrix));
    }
    report.has_classes = records.has_classes;
    match setting!(options, &Setting::ClassPoint(point) => point) {
        _ if !records.has_classes => {}
        Some(ClassPoint::Upper) => report.note("Each class of ranges stands at its upper limit."),
        Some(ClassPoint::Middle) | None => report.note("Each class stands at its middle."),
    }
    let marks = plan
        .run_out_marks
        .iter()
        .flat_map(|marks| &marks.known)
        .filter(|(_, is_run_out)| *is_run_out);
    let marks = marks
        .map(|(entry, _)| if entry.is_empty() { "an empty cell".into() } else { quoted(entry) });
    let marks: Vec<String> =
        marks.chain(records.has_lower_bounds.then(|| "a sign at the life".into())).collect();
    if !marks.is_empty() {
        report.note(format!("Run-outs are marked by {}.", listed(marks)));
    }
    if records.empty_rows > 0 {
        report.note(format!("Left out: {} without a value.", counted(records.empty_rows, "row")));
    }
}

fn describe_matrix(matrix: &Matrix) -> String {
    let swings = if matrix.is_halved { "amplitudes, which were doubled," } else { "ranges" };
    match matrix.axes {
        Axes::RangesByMeans => {
            format!("The matrix has {swings} down its side and means along its top.")
        }
        Axes::MeansByRanges => {
            format!("The matrix has means down its side and {swings} along its top.")
        }
        Axes::Extremes => "The matrix has the stresses that cycles go from and to.".into(),
    }
}
