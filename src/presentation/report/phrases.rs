//! Names and numbers as they stand in a sentence.

use crate::analysis::Findings;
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
