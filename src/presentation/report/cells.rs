//! Numbers, with their intervals, as the cells of a table.

use super::phrases::beta_phrase;
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::probability::normal::beta;
use crate::math::reliability::{Estimate, Quantile};
use crate::presentation::table::Cell;

pub const INTERVAL: &str = "95 % interval";
/// Over the cells of an estimate.
pub const ESTIMATE_HEAD: [&str; 3] = ["pf", "β", "95 % interval of β"];

pub fn blank<const N: usize>() -> [Cell; N] {
    [""; N].map(Cell::from)
}

pub fn value_cell(value: f64, unit: Unit, units: Units) -> Cell {
    let digits = if matches!(unit, Unit::Cycles | Unit::Time) { 3 } else { 4 };
    let text =
        if value.is_infinite() { "unlimited".into() } else { units.bare(value, unit, digits) };
    Cell::shown(units.shown(value, unit), text)
}

/// Empty where the ends meet.
fn interval_cell(lower: f64, upper: f64, text: impl Fn(f64) -> String) -> Cell {
    if lower < upper { format!("{} to {}", text(lower), text(upper)).into() } else { "".into() }
}

/// A value and its interval.
pub fn quantile_cells(value: Option<Quantile>, unit: Unit, units: Units) -> [Cell; 2] {
    let Some(Quantile { value, lower, upper }) = value else {
        return ["not resolved".into(), "".into()];
    };
    let cell = |value| value_cell(value, unit, units);
    [cell(value), interval_cell(lower, upper, |end| cell(end).text)]
}

/// A share and its interval.
pub fn percent_cells(Quantile { value, lower, upper }: Quantile) -> [Cell; 2] {
    let text =
        |share: f64| if share.is_infinite() { "unlimited".into() } else { show::percent(share) };
    [Cell::shown(value, text(value)), interval_cell(lower, upper, text)]
}

/// Shares with their intervals. If they add up to 1, the largest takes up the rounding of the others.
pub fn parts_of_a_whole(shares: &[Quantile]) -> Vec<[Cell; 2]> {
    let mut cells: Vec<_> = shares.iter().copied().map(percent_cells).collect();
    let is_whole = (shares.iter().map(|share| share.value).sum::<f64>() - 1.0).abs() < 1e-9;
    let largest = (0..shares.len()).max_by(|&a, &b| shares[a].value.total_cmp(&shares[b].value));
    let Some(largest) = largest.filter(|_| is_whole) else { return cells };
    let others = shares.iter().enumerate().filter(|&(index, _)| index != largest);
    let rest: f64 = others.map(|(_, share)| show::in_percent(share.value)).sum();
    if rest > 0.0 {
        cells[largest][0].text = format!("{} %", show::number(100.0 - rest, 5));
    }
    cells
}

/// pf, β and the interval of β.
pub fn estimate_cells(estimate: Option<Estimate>) -> [Cell; 3] {
    let Some(estimate) = estimate else { return ["no result".into(), "".into(), "".into()] };
    let Estimate { pf, lower, upper, .. } = estimate;
    if !estimate.is_resolved() {
        let bound = if pf < 0.5 {
            format!("< {}", show::number(upper, 2))
        } else {
            format!("> {}", show::number(lower, 6))
        };
        return [Cell::shown(pf, bound), beta_phrase(&estimate).into(), "samples run out".into()];
    }
    let interval = interval_cell(beta(upper), beta(lower), |end| show::fixed(end, 2));
    [Cell::number(pf, 4), decimal_cell(beta(pf), 3), interval]
}

pub fn decimal_cell(value: f64, decimals: usize) -> Cell {
    Cell::shown(value, show::fixed(value, decimals))
}

/// A quantity's name and unit, its value and its interval.
pub fn quantity_row(label: &str, unit: Unit, value: Quantile, units: Units) -> Vec<Cell> {
    let mut row = vec![units.heading(label, unit).into()];
    row.extend(quantile_cells(Some(value), unit, units));
    row
}
