//! Puatatsananon et al. (2006): fracture and fatigue of cruciform and T-butt joints.

use serde_json::Value;

use super::read::{self, exact};
use crate::analysis::Findings;
use crate::analysis::validation::check::{Check, Section, by_monte_carlo};
use crate::analysis::validation::verdicts::Published;
use crate::case::examples::case_studies::{FITTED, Inputs, OF_TEXT, READINGS};
use crate::case::examples::puatatsananon::{FractureTable, TABLES};
use crate::math::probability::normal;
use crate::math::reliability::Quantile;

const ASSUMPTIONS: &str = "Eq. 15 and 17 are used with corrected coefficients, a root crack past \
    2a/W = 0.7 counts as failed, and the T-butt's half-length is random too.";

/// Tables 4 to 9, as failures among the paper's samples.
const FAILURE_COUNTS: &str = include_str!("fracture_tables.txt");
const PUBLISHED_SAMPLES: f64 = 1e5;
/// Five inputs with three values each.
const CELLS_IN_TABLE: usize = 243;

/// From Fig. 12, for the four sets of Table 10.
const CYCLES_TO_REPAIR: [f64; 4] = [328_900.0, 12_000.0, 68_100.0, 6_300.0];
const REPAIR_PF: f64 = 0.07;

pub fn sections() -> [Section; 2] {
    let at_first_load = Section {
        title: "Puatatsananon et al. (2006): fracture of cruciform and T-butt joints".into(),
        assumptions: ASSUMPTIONS.into(),
        checks: TABLES.into_iter().flat_map(fracture_table).chain([misprinted_pf()]).collect(),
    };
    let case_studies = Section {
        title: "Puatatsananon et al. (2006): the case studies of fatigue".into(),
        assumptions: format!("{READINGS} Case Study I gives no counts, only an order."),
        checks: [OF_TEXT, FITTED].into_iter().flat_map(case_studies).collect(),
    };
    [at_first_load, case_studies]
}

fn fracture_table(table: FractureTable) -> [Check; 2] {
    let case = as_published(table);
    let number = table.number;
    let all_agree =
        Published::percent(format!("Table {number}, cells within 4 standard errors"), 1.0);
    let none_differs = Published::plain(format!("Table {number}, largest difference in pf"), 0.0);
    [
        Check::new(all_agree, &case, move |run| exact(agreement(run, table)?.share_of_cells)),
        Check::new(none_differs, &case, move |run| {
            exact(agreement(run, table)?.largest_difference)
        }),
    ]
}

/// In the order of the table's sweep.
fn published_pfs(table: FractureTable) -> impl Iterator<Item = f64> {
    let tables_before = table.number - TABLES[0].number;
    FAILURE_COUNTS
        .lines()
        .filter(|line| !line.starts_with('#'))
        .flat_map(str::split_whitespace)
        .skip(CELLS_IN_TABLE * tables_before)
        .take(CELLS_IN_TABLE)
        .map(|count| count.parse().unwrap_or(f64::NAN) / PUBLISHED_SAMPLES)
}

struct Agreement {
    /// Those whose difference is within four of its standard errors.
    share_of_cells: f64,
    largest_difference: f64,
}

fn agreement(run: &Findings, table: FractureTable) -> Option<Agreement> {
    let variance = |pf: f64, samples: f64| pf * (1.0 - pf) / samples;
    let samples = run.setup().settings.samples as f64;
    let mut agreeing = 0;
    let mut largest_difference: f64 = 0.0;
    for (cell, published) in read::sweep(run)?.cells.iter().zip(published_pfs(table)) {
        let computed = cell.run.reached?.pf;
        let difference = (computed - published).abs();
        let standard_error =
            (variance(computed, samples) + variance(published, PUBLISHED_SAMPLES)).sqrt();
        if difference <= 4.0 * standard_error {
            agreeing += 1;
        }
        largest_difference = largest_difference.max(difference);
    }
    let share_of_cells = f64::from(agreeing) / CELLS_IN_TABLE as f64;
    Some(Agreement { share_of_cells, largest_difference })
}

fn life_to_repair(run: &Findings) -> Option<Quantile> {
    read::life_at_pf(run, REPAIR_PF)
}

fn case_studies(inputs: Inputs) -> Vec<Check> {
    let name = inputs.name;
    let sets = inputs.case_study_2();
    let mut checks = Vec::new();
    for (index, case) in sets.iter().enumerate() {
        let quantity = format!("Cycles to repair, {name}, set {}", index + 1);
        let published = Published::cycles(quantity, CYCLES_TO_REPAIR[index]);
        checks.push(Check::new(published, case, life_to_repair));
    }
    let [equal, toughness, size, stress] = &sets;
    let by_scatter = format!("Stress scatter costs most, then toughness, then size, {name}");
    let by_range = format!("Case Study I: a wider range shortens the life, {name}");
    checks.push(rising(&by_scatter, [stress, toughness, size, equal]));
    checks.push(rising(&by_range, inputs.case_study_1().each_ref()));
    checks
}

/// The claim that each case lasts longer than the one before.
fn rising<const N: usize>(claim: &str, cases: [&Value; N]) -> Check {
    Check::across(Published::claim(claim), cases, |runs| {
        let cycles = runs.into_iter().map(|run| Some(life_to_repair(run)?.value));
        exact(cycles.collect::<Option<Vec<_>>>()?.is_sorted())
    })
}

/// From the discussion of Fig. 3. It needs no run, and is shown with the first table.
fn misprinted_pf() -> Check {
    let published = Published::plain("pf at β = 3.5 (a misprint)", 1.1e-4);
    Check::new(published, &as_published(TABLES[0]), |_| exact(normal::cdf(-3.5)))
}

fn as_published(table: FractureTable) -> Value {
    by_monte_carlo(table.sweep(), 100_000)
}
