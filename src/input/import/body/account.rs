//! The result, with an account of what was read, converted and left out.

use serde::Serialize;

use super::history::History;
use super::records::Records;
use super::{bins, duration, plausible};
use crate::input::import::language::words::Word;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ClassPoint, ImportOptions, Setting, setting};
use crate::input::import::plan::Plan;
use crate::input::import::plan::field::Field;
use crate::input::import::plan::matrix::{Axes, Matrix};
use crate::input::import::plan::quantity::Quantity;
use crate::input::import::plan::scale::{Origin, USUAL_MODULUS};
use crate::input::import::question::{Reading, Stop, counted, listed, quoted};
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

/// Whole sentences.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Report {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    pub has_gaps: bool,
    pub has_classes: bool,
}

impl Report {
    pub fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    pub fn warn(&mut self, sentence: impl Into<String>) {
        self.warnings.push(sentence.into());
    }

    /// What the columns were taken for comes before all else.
    fn describe_columns(&mut self, table: &Table, plan: &Plan, target: Target) {
        let described =
            plan.fields.iter().filter(|field| plan.matrix.is_none() || field.role != Role::Count);
        let mut sentences: Vec<String> =
            described.map(|field| describe(field, table, plan, target)).collect();
        let left_out = plan.left_out(table);
        if !left_out.is_empty() {
            sentences.push(format!(
                "Not used: {}.",
                listed(left_out.iter().map(|column| column.quoted()))
            ));
        }
        self.notes.splice(..0, sentences);
        self.warnings.splice(..0, plan.warnings.iter().cloned());
    }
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
    report.describe_columns(table, plan, options.target);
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
    report.describe_columns(table, plan, target);
    describe_conversions(&records, plan, options, &mut report);
    if plan.field(Role::Count).is_some_and(|count| count.meaning == Meaning::Cumulative)
        && bins::take_differences(&mut records.kept)?
        && !records.has_classes
    {
        report.warn("The cycles between two levels of exceedance were put at the lower. For a smooth curve that understates the damage.");
    }
    let kept = &records.kept;
    plausible::check_records(target, plan, kept, &mut report);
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
    let read = counted(kept.len(), if plan.matrix.is_some() { "filled cell" } else { "row" });
    let run_outs = kept.iter().filter(|test| test.third == Some(1.0)).count();
    let of_tests = if target == Target::Tests {
        format!(", with {}", counted(run_outs, "run-out"))
    } else {
        String::new()
    };
    let summary =
        format!("{read} {} read{of_tests}.", if kept.len() == 1 { "was" } else { "were" });
    Ok(Imported { json: json.to_string(), summary, report, cycles_per_year, trace: Vec::new() })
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

fn describe_conversions(
    records: &Records,
    plan: &Plan,
    options: &ImportOptions,
    report: &mut Report,
) {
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
