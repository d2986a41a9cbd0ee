//! The tables of each kind of study, with the offers that put its answer into the case.

use super::cells::{
    ESTIMATE_HEAD, INTERVAL, blank, decimal_cell, estimate_cells, percent_cells, quantile_cells,
    quantity_row, value_cell,
};
use super::{convergence, hot_spots, plan, sn_studies};
use crate::analysis::study::Study;
use crate::analysis::study::calibration::Calibration;
use crate::analysis::study::equivalent::Equivalent;
use crate::analysis::study::flaw_size::{FlawSizes, Sizes};
use crate::analysis::study::importance::Importance;
use crate::analysis::study::solve::Solution;
use crate::analysis::study::sweep::{self, Sweep};
use crate::case::{Change, ValidCase};
use crate::input::schema::{Unit, Units};
use crate::input::text::show::{self, rounded};
use crate::math::probability::fit::Fit;
use crate::presentation::table::{Cell, Table};

/// The first is the study's main one.
pub fn tables(case: &ValidCase, study: &Study, units: Units) -> Vec<Table> {
    match study {
        Study::Sweep(found) => vec![sweep(found, units)],
        Study::Solve(found) => vec![solution(case, found, units)],
        Study::Calibration(found) => vec![calibration(case, found, units)],
        Study::Importance(found) => vec![importance(found, units)],
        Study::EquivalentFlaw(found) => vec![equivalent_flaw(case, found, units)],
        Study::FlawSize(found) => vec![flaw_sizes(found, units), flaw_fits(case, found, units)],
        Study::Plan(found) => plan::tables(case, found, units),
        Study::Match(found) => sn_studies::match_tables(case, found, units),
        Study::SnFit(found) => vec![sn_studies::fit_table(case, found, units)],
        Study::HotSpots(found) => vec![hot_spots::table(&case.setup, found, units)],
        Study::Convergence(found) => convergence::tables(found, units),
        Study::Unanswered(_) => Vec::new(),
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn csv(run: &crate::analysis::Findings) -> Option<String> {
    tables(&run.case, run.study.as_ref()?, run.case.display.units).first().map(Table::csv)
}

fn sweep(sweep: &Sweep, units: Units) -> Table {
    let has_design_life = sweep.cells.iter().any(|cell| cell.run.reached.is_some());
    let inputs = sweep.axes.iter().map(|axis| &axis.input);
    let mut head: Vec<_> =
        inputs.map(|input| units.heading(&input.label, input.scale.unit)).collect();
    if has_design_life {
        head.extend(ESTIMATE_HEAD.map(String::from));
    }
    for beta in &sweep.betas {
        head.push(units.heading(&format!("Life at β {beta}"), Unit::Cycles));
        head.extend([INTERVAL, "Gain", INTERVAL].map(String::from));
    }
    let has_baselines = sweep.cells.iter().any(|cell| cell.untreated.is_some());
    let base = if has_baselines { "the untreated joint" } else { "the first row" };
    let note = if sweep.betas.is_empty() {
        "At first load.".into()
    } else {
        format!("pf and β are at the design life. The gain in life is over {base}.")
    };
    let rows = sweep.cells.iter().map(|cell| sweep_row(sweep, cell, has_design_life, units));
    Table::new("Sweep", &head, rows).noted(&note)
}

fn sweep_row(sweep: &Sweep, cell: &sweep::Cell, has_design_life: bool, units: Units) -> Vec<Cell> {
    let values = sweep.axes.iter().zip(&cell.values);
    let mut row: Vec<Cell> =
        values.map(|(axis, &value)| value_cell(value, axis.input.scale.unit, units)).collect();
    if has_design_life {
        row.extend(estimate_cells(cell.run.reached));
    }
    for (level, &life) in cell.run.lives.iter().enumerate() {
        row.extend(quantile_cells(life, Unit::Cycles, units));
        row.extend(sweep.gain(cell, level).map_or_else(blank, percent_cells));
    }
    row
}

fn solution(case: &ValidCase, Solution { input, value, .. }: &Solution, units: Units) -> Table {
    let row = quantity_row(&input.label, input.scale.unit, *value, units);
    let table = Table::new("Solution", &["Input", "Value", INTERVAL], [row]);
    if !input.role.is_written() {
        return table;
    }
    let change = Change::Set { path: &input.path, value: rounded(value.value, 4) };
    table.offering("Use this value", case.answered([change]))
}

fn calibration(case: &ValidCase, calibration: &Calibration, units: Units) -> Table {
    let rows = calibration.means.iter().map(|mean| {
        let unit = mean.input.scale.unit;
        let mut row = quantity_row(&mean.input.label, unit, mean.after, units);
        row.push(value_cell(mean.input.value, unit, units));
        row
    });
    let before = show::fixed(calibration.log_likelihood_before, 2);
    let after = show::fixed(calibration.log_likelihood_after, 2);
    let note = format!(
        "The log-likelihood rises from {before} to {after}. The plots show the case before \
         calibration."
    );
    let changes = (calibration.means.iter())
        .map(|mean| Change::Set { path: &mean.input.path, value: rounded(mean.after.value, 4) });
    Table::new("Calibrated means", &["Input", "Fitted", INTERVAL, "Before"], rows)
        .noted(&note)
        .offering("Use these means", case.answered(changes))
}

fn importance(vectors: &[Importance], units: Units) -> Table {
    let rows = vectors.iter().map(|vector| {
        let mut row = quantity_row(&vector.label, Unit::Cycles, vector.delta, units);
        row.extend(quantile_cells(Some(vector.eta), Unit::Cycles, units));
        row
    });
    let head = ["Input", "δ, on the mean life", INTERVAL, "η, on the sd of life", INTERVAL];
    Table::new("Importance vectors", &head, rows)
}

fn equivalent_flaw(case: &ValidCase, flaw: &Equivalent, units: Units) -> Table {
    let mut rows = vec![
        quantity_row("Mean depth of the lognormal flaw", Unit::Length, flaw.mean, units),
        quantity_row("Its sd", Unit::Length, flaw.sd, units),
    ];
    for (label, share) in [("2.5 % life", 0.025), ("97.5 % life", 0.975)] {
        for (which, lives) in [("row", &flaw.row_lives), ("single flaw", &flaw.single_lives)] {
            let row =
                |life| quantity_row(&format!("{label} of the {which}"), Unit::Cycles, life, units);
            rows.extend(lives.quantile(share).map(row));
        }
    }
    let change =
        Change::ReplaceRow { mean: rounded(flaw.mean.value, 3), sd: rounded(flaw.sd.value, 3) };
    Table::new("Equivalent single flaw", &["Quantity", "Value", INTERVAL], rows)
        .noted("It matches the mean and sd of life. The far tails of the two differ.")
        .offering("Replace the row by this flaw", case.answered([change]))
}

fn flaw_sizes(sizes: &FlawSizes, units: Units) -> Table {
    let row = |specimen: &Sizes| {
        let mut row = vec![specimen.name.as_str().into(), Cell::number(specimen.cycles, 4)];
        row.extend(percent_cells(specimen.below_limit.into()));
        row.extend(match specimen.mean {
            Some(mean) => quantile_cells(Some(mean), Unit::Length, units),
            None => ["none".into(), "".into()],
        });
        row.push(specimen.sd.map_or("".into(), |sd| value_cell(sd, Unit::Length, units)));
        row
    };
    let mean = units.heading("Mean depth", Unit::Length);
    let sd = units.heading("sd", Unit::Length);
    let head = ["Specimen", "Test life", "Below the limit", INTERVAL, &mean, INTERVAL, &sd];
    let mut note = "Flaws that would lie below the K solution's range, or below the size that \
        grows at all, are counted and left out, so the fitted sizes are on the large side."
        .to_owned();
    if let Some(size) = sizes.kitagawa {
        note +=
            &format!(" The Kitagawa–Takahashi estimate is {}.", units.show(size, Unit::Length, 3));
    }
    Table::new("Equivalent initial flaw sizes", &head, sizes.specimens.iter().map(row)).noted(&note)
}

fn flaw_fits(case: &ValidCase, sizes: &FlawSizes, units: Units) -> Table {
    let table = fits(&sizes.fits, Unit::Length, units);
    let Some(best) = sizes.fits.first() else { return table };
    let label = format!("Use the {} fit as the flaw depth", best.family.label());
    table.offering(label, case.answered([Change::UseFitForFlawDepth(best)]))
}

pub fn fits(fits: &[Fit], unit: Unit, units: Units) -> Table {
    let rows = fits.iter().map(|fit| {
        let [mean, sd] = [fit.mean, fit.sd].map(|value| value_cell(value, unit, units));
        vec![fit.family.label().into(), decimal_cell(fit.ks, 3), mean, sd]
    });
    let [mean, sd] = ["Mean", "sd"].map(|label| units.heading(label, unit));
    let note = "Maximum likelihood fits. The statistic is the largest gap between the fitted and \
        the observed probability; it says little about the far tail.";
    Table::new("Fits, best first", &["Distribution", "Kolmogorov–Smirnov", &mean, &sd], rows)
        .noted(note)
}
