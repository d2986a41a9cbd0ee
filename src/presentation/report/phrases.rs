//! Names and numbers as they stand in a sentence.

use crate::analysis::Findings;
use crate::case::Settings;
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::probability::normal::beta;
use crate::math::reliability::{Estimate, Method, Quantile};

/// Of the `index`th of several runs.
pub fn name(run: &Findings, index: usize) -> String {
    match (run.case.title.trim(), index) {
        ("", 0) => "This case".into(),
        ("", _) => format!("Pinned case {index}"),
        (title, _) => title.into(),
    }
}

pub fn method_name(method: Method) -> &'static str {
    match method {
        Method::Deterministic => "deterministic",
        Method::MonteCarlo => "Monte Carlo",
        Method::ImportanceSampling => "importance sampling",
        Method::SubsetSimulation => "subset simulation",
        Method::Form => "FORM",
    }
}

/// What follows “β”: its value, or where the samples ran out a bound, rounded to the safe side.
pub fn beta_phrase(estimate: &Estimate) -> String {
    if estimate.is_resolved() {
        format!("= {}", show::fixed(beta(estimate.pf), 2))
    } else if estimate.lower == 0.0 && estimate.upper == 1.0 {
        "is unknown".into()
    } else if estimate.pf < 0.5 {
        let tenths = (beta(estimate.upper).min(8.0) * 10.0 + 1e-6).floor();
        format!("> {}", show::fixed(tenths / 10.0, 1))
    } else {
        format!("< {}", show::fixed((beta(estimate.lower) * 10.0).ceil() / 10.0, 1))
    }
}

/// What can be said of the error of an estimate's β.
pub fn reliability_detail(estimate: &Estimate) -> String {
    if !estimate.is_resolved() {
        "the samples run out here, so this is a 95 % bound".into()
    } else if estimate.method == Method::Form {
        "FORM has no error bound".into()
    } else {
        let [lowest, highest] = [estimate.upper, estimate.lower].map(|pf| show::fixed(beta(pf), 2));
        format!("95 % interval of β {lowest} to {highest}")
    }
}

/// What follows “the target”.
pub fn target(settings: &Settings) -> String {
    let beta = show::number(settings.target_beta, 3);
    match settings.target_pf {
        Some(pf) => format!("pf = {} (β = {beta})", show::number(pf, 3)),
        None => format!("β = {beta}"),
    }
}

/// When the design point is taken.
pub fn of_design_point(run: &Findings) -> &'static str {
    match run.missed_at() {
        None => "at the design life",
        Some(0.0) => "now",
        Some(_) => "at the end of the remaining life",
    }
}

pub fn odds(pf: f64) -> String {
    if pf > 0.0 && pf < 0.1 {
        format!("1 in {}", show::large(show::rounded(1.0 / pf, 2)))
    } else {
        show::percent(pf)
    }
}

/// Empty where there is none.
pub fn interval(Quantile { lower, upper, .. }: Quantile, unit: Unit, units: Units) -> String {
    if lower < upper {
        format!("95 % interval {} to {}", units.bare(lower, unit, 3), units.show(upper, unit, 3))
    } else {
        String::new()
    }
}

pub fn duration(cycles: f64, units: Units) -> String {
    units.show(cycles, Unit::Cycles, 3)
}

/// A duration that may be far less than a year.
pub fn time_span(cycles: f64, units: Units) -> String {
    let Some(years) = units.cycles_per_year.map(|rate| cycles / rate) else {
        return duration(cycles, units);
    };
    let (count, unit) = match years {
        ..0.16 => (show::number(years * 365.25, 2), "day"),
        ..1.0 => (show::number(years * 12.0, 2), "month"),
        _ => (show::large(years), "year"),
    };
    format!("{count} {unit}{}", if count == "1" { "" } else { "s" })
}

/// What follows “by” or “until”: on a calendar, the first day of the month, or a nearer one.
pub fn date(cycles: f64, units: Units) -> String {
    const MONTHS: [&str; 12] = [
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
        "November",
        "December",
    ];
    let year = units.shown(cycles, Unit::Time) + 1e-9;
    let years_on = units.shown(cycles, Unit::Cycles);
    if !units.is_calendar(Unit::Time) || !(0.25..1000.0).contains(&years_on) {
        return format!("{} after the finding", time_span(cycles, units));
    }
    format!("1 {} {}", MONTHS[(year.fract() * 12.0) as usize], year.floor())
}

pub fn when(cycles: f64, units: Units) -> String {
    let preposition = if units.is_calendar(Unit::Time) { "in" } else { "at" };
    if cycles == 0.0 {
        "at first load".into()
    } else {
        format!("{preposition} {}", units.show(cycles, Unit::Time, 3))
    }
}

/// The `shared` units, with a year as long as the run's own: a pinned case may have another rate.
pub fn units_for(run: &Findings, shared: Units) -> Units {
    let own = &run.setup().facts().loading;
    Units {
        cycles_per_year: shared.cycles_per_year.map(|rate| own.cycles_per_year.unwrap_or(rate)),
        year_built: shared.year_built.map(|year| own.year_built.unwrap_or(year)),
        ..shared
    }
}
