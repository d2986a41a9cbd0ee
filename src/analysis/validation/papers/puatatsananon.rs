//! Puatatsananon et al. (2006): fracture and fatigue of cruciform and T-butt joints.

use super::read::{self, exact};
use crate::analysis::Findings;
use crate::analysis::validation::check::{Check, Section, by_monte_carlo};
use crate::analysis::validation::verdicts::Published;
use crate::case::examples::puatatsananon::{FractureTable, TABLES, case_study_2};
use crate::math::probability::normal;
use crate::math::reliability::Quantile;

const ASSUMPTIONS: &str = "Eq. 15 and 17 are used with corrected coefficients, a root crack past \
    2a/W = 0.7 counts as failed, and the T-butt's half-length is random too. The case studies \
    print no growth constants, so their cycle counts cannot be reproduced; only their order can \
    be compared.";

/// Tables 4 to 9, as failures among the paper's samples.
const FAILURE_COUNTS: &str = include_str!("fracture_tables.txt");
const PUBLISHED_SAMPLES: f64 = 1e5;
/// Five inputs with three values each.
const CELLS_IN_TABLE: usize = 243;

/// From Fig. 12, for the four sets of Table 10.
const CYCLES_TO_REPAIR: [f64; 4] = [328_900.0, 12_000.0, 68_100.0, 6_300.0];
const REPAIR_PF: f64 = 0.07;

pub fn section() -> Section {
    let mut checks: Vec<Check> = TABLES.into_iter().flat_map(fracture_table).collect();
    checks.extend(repairs());
    checks.push(order_of_repairs());
    checks.push(misprinted_pf());
    Section {
        title: "Puatatsananon et al. (2006): cruciform and T-butt joints".into(),
        assumptions: ASSUMPTIONS.into(),
        checks,
    }
}

fn fracture_table(table: FractureTable) -> [Check; 2] {
    let case = by_monte_carlo(table.sweep(), 100_000);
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

fn repairs() -> Vec<Check> {
    let mut checks = Vec::new();
    for (index, case) in case_study_2().iter().enumerate() {
        let set = index + 1;
        let quantity = format!("Case Study II, cycles to repair for set {set} (other constants)");
        let published = Published::cycles(quantity, CYCLES_TO_REPAIR[index]);
        checks.push(Check::new(published, case, life_to_repair));
    }
    checks
}

fn order_of_repairs() -> Check {
    let claim = Published::claim("Stress scatter costs most, then toughness, then size");
    Check::across(claim, case_study_2().each_ref(), |[equal, toughness, size, stress]| {
        let cycles = |run| life_to_repair(run).map(|life| life.value);
        exact([stress, toughness, size, equal].map(cycles).is_sorted())
    })
}

/// From the discussion of Fig. 3. It needs no run, and is shown with the first set.
fn misprinted_pf() -> Check {
    let [first_set, ..] = case_study_2();
    let published = Published::plain("pf at β = 3.5 (a misprint)", 1.1e-4);
    Check::new(published, &first_set, |_| exact(normal::cdf(-3.5)))
}
