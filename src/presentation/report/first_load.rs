//! The tables of K and the toughness at first load.

use super::cells::{INTERVAL, estimate_cells, quantile_cells, quantity_row, value_cell};
use crate::analysis::Findings;
use crate::input::schema::{Unit, Units};
use crate::math::numerics::Real;
use crate::math::probability::normal::Z_95;
use crate::math::reliability::{Moments, Quantile};
use crate::presentation::table::Table;

pub fn tables(run: &Findings, units: Units) -> Vec<Table> {
    let both = run
        .first_load
        .as_ref()
        .and_then(|curves| curves.stress_intensity.moments.zip(curves.toughness.moments));
    let Some((demand, capacity)) = both else { return Vec::new() };
    let row = |label: &str, moments: Moments| {
        let mut row = quantity_row(label, Unit::Intensity, moments.mean, units);
        row.push(value_cell(moments.sd.value, Unit::Intensity, units));
        row
    };
    let rows = [row("K at first load", demand), row("Toughness", capacity)];
    let moments = Table::new("First load", &["Quantity", "Mean", INTERVAL, "sd"], rows);
    [moments].into_iter().chain(betas(run, capacity, demand, units)).collect()
}

/// Only beside a sampled β: on its own, the closed form could pass for the answer.
fn betas(run: &Findings, capacity: Moments, demand: Moments, units: Units) -> Option<Table> {
    let setup = run.setup();
    let at_zero = setup.settings.at_cycles.iter().position(|&cycles| cycles == 0.0)?;
    let reached = run.reliability()?.reached.get(at_zero).copied()?;
    let [_, sampled, its_interval] = estimate_cells(reached);
    let closed_form = closed_form(capacity, demand).filter(|_| setup.facts().has_first_load_margin);
    let [beta, interval] = quantile_cells(Some(closed_form?), Unit::None, units);
    let rows = [
        vec!["The case's own".into(), sampled, its_interval],
        vec!["From the means and sds".into(), beta, interval],
    ];
    let note = "The second is (μC − μD)/√(σC² + σD²), with the toughness as C and K as D: \
        Puatatsananon et al. (2006), Eq. 9–12. It takes both as normal and independent, and knows no \
        other way to fail, so it may be too high. Its interval is that of the moments alone.";
    Some(Table::new("β at first load", &["Method", "β", INTERVAL], rows).noted(note).opened())
}

/// With the errors of the four moments taken as independent. `None` without any scatter.
fn closed_form(capacity: Moments, demand: Moments) -> Option<Quantile> {
    let error = |moment: Quantile| (moment.upper - moment.value) / Z_95;
    let variance = capacity.sd.value.squared() + demand.sd.value.squared();
    let beta = (capacity.mean.value - demand.mean.value) / variance.sqrt();
    let share_of = |Moments { mean, sd }: Moments| {
        error(mean).squared() / variance + (beta * sd.value * error(sd) / variance).squared()
    };
    beta.is_finite().then(|| Quantile::around(beta, (share_of(capacity) + share_of(demand)).sqrt()))
}
