//! The tables of a study of convergence.

use super::cells::{INTERVAL, quantile_cells};
use crate::analysis::study::convergence::{Convergence, Sampled, Stepped};
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::presentation::table::{Cell, Table};

pub fn tables(found: &Convergence, units: Units) -> Vec<Table> {
    let tables = [samples(found, units), steps(&found.steps)];
    tables.into_iter().filter(|table| !table.rows.is_empty()).collect()
}

fn steps(steps: &[Stepped]) -> Table {
    let row = |&Stepped { step, life, error }: &Stepped| {
        let whole = |cycles: f64| Cell::shown(cycles, show::count(cycles as u64));
        if life.is_infinite() {
            return vec![whole(step), "does not end".into(), "".into()];
        }
        let in_percent = format!("{} %", show::fixed(100.0 * error, 2));
        vec![whole(step), whole(life), Cell::shown(error, in_percent)]
    };
    Table::new("Fixed steps", &["Step, cycles", "Life, cycles", "Error"], steps.iter().map(row))
        .noted("At the means. The error is against the life by error control, which every other result uses.")
}

fn samples(found: &Convergence, units: Units) -> Table {
    let (quantity, unit) =
        if found.of_depth { ("initial depth", Unit::Length) } else { ("life", Unit::Cycles) };
    let row = |&Sampled { count, moments }: &Sampled| {
        let mut row = vec![Cell::shown(count as f64, show::count(count as u64))];
        row.extend(quantile_cells(Some(moments.mean), unit, units));
        row.extend(quantile_cells(Some(moments.sd), unit, units));
        row
    };
    let mean = units.heading(&format!("Mean {quantity}"), unit);
    let head = ["Samples", &mean, INTERVAL, &units.heading("sd", unit), INTERVAL];
    let note = "Each row holds the samples of those above it, without inspections. With a few dozen \
                samples the intervals are too narrow.";
    Table::new("Ever more samples", &head, found.samples.iter().map(row)).noted(note)
}
