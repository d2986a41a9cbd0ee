//! The times and the target of a plan, as they stand in a sentence.

use crate::analysis::study::plan::{Goal, Target};
use crate::case::Setup;
use crate::input::schema::{Unit, Units, with_symbol};
use crate::input::text::show;
use crate::presentation::table::Cell;

/// A longer schedule is not spelt out in a headline.
const MOST_LISTED: usize = 6;

/// A plan that goes by years is told in years.
pub fn units_of_plan(setup: &Setup, goal: &Goal, units: Units) -> Units {
    let own = setup.facts().loading.cycles_per_year.filter(|_| goal.by_years);
    Units { cycles_per_year: own.or(units.cycles_per_year), ..units }
}

/// To three digits, or a tenth of a calendar year: an inspection may come sooner, but not later.
fn rounded_down(cycles: f64, units: Units) -> String {
    let shown = units.shown(cycles, Unit::Time);
    // A time that is round already must not lose a digit to rounding error.
    let down_to = |digit: f64| (shown / digit + 1e-6).floor() * digit;
    if units.is_calendar(Unit::Time) {
        show::number(down_to(0.1), 5)
    } else if shown == 0.0 {
        "0".into()
    } else {
        show::large(down_to(libm::exp10(libm::log10(shown).floor() - 2.0)))
    }
}

pub fn time_cell(cycles: f64, units: Units) -> Cell {
    Cell::shown(show::rounded(units.shown(cycles, Unit::Time), 12), rounded_down(cycles, units))
}

pub fn listed(times: &[f64], units: Units) -> String {
    times.iter().map(|&time| rounded_down(time, units)).collect::<Vec<_>>().join("; ")
}

/// “in 2031, 2038 and 2047”, or “after 6 and 13 years”.
pub fn at_times(times: &[f64], units: Units) -> String {
    let mut words: Vec<String> = times.iter().map(|&time| rounded_down(time, units)).collect();
    let last = words.pop().unwrap_or_default();
    let all = if words.is_empty() { last } else { format!("{} and {last}", words.join(", ")) };
    match units.symbol(Unit::Time) {
        "year" => format!("in {all}"),
        symbol => format!("after {}", with_symbol(&all, symbol)),
    }
}

pub fn instruction(times: &[f64], units: Units) -> String {
    if times.len() <= MOST_LISTED {
        return format!("Inspect {}", at_times(times, units));
    }
    let first = at_times(&times[..1], units);
    let gap = times[1] - times[0];
    if times.windows(2).all(|pair| (pair[1] - pair[0] - gap).abs() < 1e-6 * gap) {
        let gap = units.show(gap, Unit::Cycles, 3);
        format!("Inspect every {}, first {first}", if gap == "1 years" { "year" } else { &gap })
    } else {
        format!("Inspect {} times, first {first}", times.len())
    }
}

/// What follows “keeps” or “misses”.
pub fn target(goal: &Goal) -> String {
    match goal.target {
        Target::Beta(beta) => format!("β = {} between inspections", show::number(beta, 3)),
        Target::Annual(pf) => format!("an annual pf of {}", show::number(pf, 3)),
    }
}
