//! The tables of a joint of many sites.

use super::cells::{INTERVAL, blank, estimate_cells, quantile_cells};
use crate::analysis::system::System;
use crate::input::schema::{Unit, Units};
use crate::math::reliability::Curve;
use crate::presentation::table::{Cell, Table};

pub fn sites(system: &System, target: f64, units: Units) -> Table {
    let row = |label: &str, state: &str, curve: &Curve| {
        let [life, interval] = quantile_cells(curve.at_beta(target), Unit::Cycles, units);
        let at_design_life = curve.reached.first();
        let [_, beta, _] =
            at_design_life.map_or_else(blank, |&estimate| estimate_cells(Some(estimate)));
        vec![label.into(), state.into(), life, interval, beta]
    };
    let mut rows = Vec::new();
    for curves in &system.sites {
        let site = &curves.site;
        let state = if site.treated { "treated" } else { "as welded" };
        rows.push(row(&site.name, &format!("{} × {state}", site.count), curves.curve()));
    }
    rows.push(row("Joint, independent sites", "bound", &system.bounds.independent));
    rows.push(row("Joint, fully correlated sites", "bound", &system.bounds.fully_correlated));
    let life = units.heading("Life at the target β", Unit::Cycles);
    let head = ["Site", "State", &life, INTERVAL, "β at the design life"];
    Table::new("Sites, weakest as welded first", &head, rows).noted("Without inspections.")
}

pub fn ladder(system: &System, units: Units) -> Table {
    let rows = system.ladder.iter().enumerate().map(|(count, lives)| {
        let last = system.last_treated(count).unwrap_or("none");
        let mut row = vec![Cell::number(count as f64, 3), last.into()];
        row.extend(quantile_cells(lives.independent, Unit::Cycles, units));
        row.extend(quantile_cells(lives.fully_correlated, Unit::Cycles, units));
        row
    });
    let independent = units.heading("Independent", Unit::Cycles);
    let correlated = units.heading("Fully correlated", Unit::Cycles);
    let head = ["Treated", "Last treated", &independent, INTERVAL, &correlated, INTERVAL];
    Table::new("The joint's life as sites are treated", &head, rows)
}
