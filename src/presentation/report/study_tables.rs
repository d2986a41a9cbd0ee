//! The tables of each kind of study.

use serde_json::Value;

use super::tables::{INTERVAL, estimate_cells, percent_cells, quantile_cells, value_cell};
use super::{Cell, Table};
use crate::analysis::Findings;
use crate::analysis::study::flaw_size::FlawSizes;
use crate::analysis::study::plan::{self, Schedule, Verdict};
use crate::analysis::study::sweep::Sweep;
use crate::analysis::study::{Study, equivalent};
use crate::case::without;
use crate::input::schema::{Unit, Units, path};
use crate::input::text::show::{self, rounded};
use crate::math::probability::fit::Fit;
use serde_json::json;

pub fn tables(run: &Findings, study: &Study, units: Units) -> Vec<Table> {
    // The case that an offer leads to: the answer put in, and the question taken out.
    let answered = |change: &dyn Fn(&mut Value)| {
        let mut case = without(&run.setup.case, &["study"]);
        change(&mut case);
        case
    };
    let row = |label: &str, unit: Unit, value| {
        [&[units.heading(label, unit).into()], &quantile_cells(Some(value), unit, units)[..]]
            .concat()
    };
    match study {
        Study::Sweep(sweep) => vec![sweep_table(sweep, units)],
        Study::Solve(solution) => {
            let table = Table::new(
                "Solution",
                &["Input", "Value", INTERVAL],
                [row(&solution.label, solution.unit, solution.value)],
            );
            let set = |case: &mut Value| {
                path::set_input(case, &solution.path, rounded(solution.value.value, 4).into())
            };
            vec![if solution.path.contains('.') {
                table.offering("Use this value", answered(&set))
            } else {
                table
            }]
        }
        Study::Calibration(calibration) => {
            let rows = calibration.means.iter().map(|mean| {
                [
                    row(&mean.label, mean.unit, mean.after),
                    vec![value_cell(mean.before, mean.unit, units)],
                ]
                .concat()
            });
            let [before, after] = calibration.log_likelihood.map(|value| show::fixed(value, 2));
            let set = |case: &mut Value| {
                calibration.means.iter().for_each(|mean| {
                    path::set_input(case, &mean.path, rounded(mean.after.value, 4).into())
                })
            };
            let note = format!(
                "The log-likelihood rises from {before} to {after}. The plots show the case before calibration."
            );
            vec![
                Table::new("Calibrated means", &["Input", "Fitted", INTERVAL, "Before"], rows)
                    .noted(&note)
                    .offering("Use these means", answered(&set)),
            ]
        }
        Study::Importance(vectors) => {
            let rows = vectors.iter().map(|own| {
                [
                    row(&own.label, Unit::Cycles, own.delta),
                    quantile_cells(Some(own.eta), Unit::Cycles, units).to_vec(),
                ]
                .concat()
            });
            vec![Table::new(
                "Importance vectors",
                &["Input", "δ, on the mean life", INTERVAL, "η, on the sd of life", INTERVAL],
                rows,
            )]
        }
        Study::EquivalentFlaw(flaw) => {
            let mut rows = vec![
                row("Mean depth of the lognormal flaw", Unit::Length, flaw.mean),
                row("Its sd", Unit::Length, flaw.sd),
            ];
            for (label, share) in [("2.5 % life", 0.025), ("97.5 % life", 0.975)] {
                let lives =
                    ["row", "single flaw"].iter().zip(&flaw.lives).filter_map(|(which, curve)| {
                        Some(row(
                            &format!("{label} of the {which}"),
                            Unit::Cycles,
                            curve.quantile(share)?,
                        ))
                    });
                rows.extend(lives);
            }
            let set = |case: &mut Value| {
                equivalent::replace_row(
                    case,
                    rounded(flaw.mean.value, 3),
                    rounded(flaw.sd.value, 3),
                )
            };
            let note = "It matches the mean and sd of life. The far tails of the two differ.";
            vec![
                Table::new("Equivalent single flaw", &["Quantity", "Value", INTERVAL], rows)
                    .noted(note)
                    .offering("Replace the row by this flaw", answered(&set)),
            ]
        }
        Study::FlawSize(sizes) => {
            let offer = |table: Table, fit: &Fit| {
                table.offering(
                    format!("Use the {} fit as the flaw depth", fit.family.label()),
                    answered(&|case| case["flaws"]["depth"] = fit_json(fit)),
                )
            };
            vec![
                size_table(sizes, units),
                sizes.fits.iter().take(1).fold(fit_table(&sizes.fits, Unit::Length, units), offer),
            ]
        }
        Study::Plan(schedules) => {
            let offer = |table: Table, own: &Schedule| {
                table.offering(
                    format!("Add this schedule: {}", own.detection.label(units)),
                    answered(&|case| plan::add_inspections(case, &own.method, own.times())),
                )
            };
            vec![
                schedules
                    .iter()
                    .filter(|own| own.verdict == Verdict::Kept && own.epochs.len() > 1)
                    .fold(plan_table(schedules, units), offer),
            ]
        }
        Study::Unanswered(_) => Vec::new(),
    }
}

pub fn fit_json(fit: &Fit) -> Value {
    let mut value = json!({"distribution": fit.distribution, "mean": rounded(fit.mean, 4)});
    if fit.family.own_cov().is_none() {
        value["sd"] = rounded(fit.sd, 4).into();
    }
    value
}

pub fn fit_table(fits: &[Fit], unit: Unit, units: Units) -> Table {
    let rows = fits.iter().map(|fit| {
        vec![
            fit.family.label().into(),
            Cell::shown(fit.ks, show::fixed(fit.ks, 3)),
            value_cell(fit.mean, unit, units),
            value_cell(fit.sd, unit, units),
        ]
    });
    Table::new("Fits, best first", &["Distribution", "Kolmogorov–Smirnov", &units.heading("Mean", unit), &units.heading("sd", unit)], rows)
        .noted("Maximum likelihood fits. The statistic is the largest gap between the fitted and the observed probability; it says little about the far tail.")
}

fn sweep_table(sweep: &Sweep, units: Units) -> Table {
    let mut head: Vec<String> =
        sweep.axes.iter().map(|axis| units.heading(&axis.label, axis.unit)).collect();
    let reached = sweep.cells.iter().any(|cell| cell.run.reached.is_some());
    head.extend(
        ["pf", "β", "95 % interval of β"].into_iter().filter(|_| reached).map(String::from),
    );
    for beta in &sweep.betas {
        head.extend([
            units.heading(&format!("Life at β {beta}"), Unit::Cycles),
            INTERVAL.into(),
            "Gain".into(),
            INTERVAL.into(),
        ]);
    }
    let row = |cell: &crate::analysis::study::sweep::Cell| {
        let mut row: Vec<Cell> = sweep
            .axes
            .iter()
            .zip(&cell.values)
            .map(|(axis, &value)| value_cell(value, axis.unit, units))
            .collect();
        row.extend(estimate_cells(cell.run.reached).into_iter().filter(|_| reached));
        for level in 0..sweep.betas.len() {
            row.extend(quantile_cells(cell.run.lives[level], Unit::Cycles, units));
            row.extend(sweep.gain(cell, level).map_or(["".into(), "".into()], percent_cells));
        }
        row
    };
    let base = if sweep.cells.iter().any(|cell| cell.untreated.is_some()) {
        "the untreated joint"
    } else {
        "the first row"
    };
    let note = if sweep.betas.is_empty() {
        "At first load.".into()
    } else {
        format!("pf and β are at the design life. The gain in life is over {base}.")
    };
    Table::new("Sweep", &head, sweep.cells.iter().map(row)).noted(&note)
}

fn size_table(sizes: &FlawSizes, units: Units) -> Table {
    let rows = sizes.specimens.iter().map(|own| {
        let sd =
            own.moments.map_or("".into(), |moments| value_cell(moments.1, Unit::Length, units));
        let mean = own.moments.map_or(["none".into(), "".into()], |moments| {
            quantile_cells(Some(moments.0), Unit::Length, units)
        });
        [
            &[own.name.as_str().into(), Cell::number(own.cycles, 4)],
            &percent_cells(own.below_limit.into())[..],
            &mean,
            &[sd],
        ]
        .concat()
    });
    let kitagawa = sizes
        .kitagawa
        .map(|size| {
            format!(" The Kitagawa–Takahashi estimate is {}.", units.show(size, Unit::Length, 3))
        })
        .unwrap_or_default();
    let head = [
        "Specimen",
        "Test life",
        "Below the limit",
        INTERVAL,
        &units.heading("Mean depth", Unit::Length),
        INTERVAL,
        &units.heading("sd", Unit::Length),
    ];
    let note = format!(
        "Flaws that would lie below the K solution's range, or below the size that grows at all, are counted and left out, so the fitted sizes are on the large side.{kitagawa}"
    );
    Table::new("Equivalent initial flaw sizes", &head, rows).noted(&note)
}

fn plan_table(schedules: &[Schedule], units: Units) -> Table {
    let row = |own: &Schedule| {
        let at_the_latest = |time: f64| {
            let shown = time / units.factor(Unit::Cycles);
            let digit = libm::exp10(libm::log10(shown).floor() - 2.0);
            show::large((shown / digit).floor() * digit)
        };
        let times: Vec<String> = own.times().map(at_the_latest).collect();
        let [_, beta, interval] = own
            .whole_life()
            .map_or(["", "", ""].map(Cell::from), |whole| estimate_cells(Some(whole.1)));
        let verdict = [
            "planning…",
            "keeps the target between inspections",
            "cannot keep the target",
            "needs more samples",
        ][own.verdict as usize];
        vec![
            own.detection.label(units).into(),
            Cell::number(times.len() as f64, 3),
            times.join("; ").into(),
            verdict.into(),
            beta,
            interval,
        ]
    };
    Table::new("Inspection plan", &["Method", "Inspections", &units.heading("At the latest", Unit::Cycles), "Outcome", "β over the service life", INTERVAL], schedules.iter().map(row))
        .noted("The target applies from one inspection to the next, so β over the whole service life is lower. The plan holds while nothing is found; after a finding, enter it and plan again.")
}
