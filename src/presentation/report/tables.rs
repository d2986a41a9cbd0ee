//! The tables of results.

use super::cells::{
    ESTIMATE_HEAD, INTERVAL, decimal_cell, estimate_cells, parts_of_a_whole, percent_cells,
    quantile_cells, value_cell,
};
use super::phrases::{method_name, name, of_design_point, units_for};
use super::{
    assumptions, first_load, fitness, learnt, published, sn_model, study_tables, system_tables,
};
use crate::analysis::annual::annual;
use crate::analysis::{Assessment, Findings, validation};
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::reliability::{Curve, Estimate, Method, Quantile};
use crate::model::{Ending, Influence};
use crate::presentation::table::{Cell, Table};

pub fn all(runs: &[&Findings], units: Units) -> Vec<Table> {
    let run = runs[0];
    let mut tables = Vec::new();
    if let Some(study) = &run.study {
        tables.extend(study_tables::tables(&run.case, study, units).into_iter().map(Table::opened));
    }
    if let Some(system) = &run.system {
        tables.push(system_tables::sites(system, run.setup().settings.target_beta, units).opened());
        tables.push(system_tables::ladder(system, units));
    }
    if runs.iter().all(|run| run.outcome.is_some()) {
        tables.extend(validation::matching(runs).iter().map(published::table).map(Table::opened));
    }
    tables.extend([reliability(runs, units), lives(runs, units), inspections(run, units)]);
    tables.extend(learnt::tables(run, units).into_iter().map(Table::opened));
    tables.extend(fitness::tables(run, units));
    tables.extend(sn_model::harm(run, units));
    tables.extend([fatigue_limits(runs, units), assumptions::table(run, units)]);
    tables.extend(design_point(run, units));
    tables.extend(first_load::tables(run, units));
    tables.retain(|table| !table.rows.is_empty());
    tables
}

fn reliability(runs: &[&Findings], units: Units) -> Table {
    let row = |label: String, time: &Cell, estimate: Option<Estimate>| {
        let mut row = vec![label.into(), time.clone()];
        row.extend(estimate_cells(estimate));
        row.push(method_name(estimate.map_or(Method::Form, |estimate| estimate.method)).into());
        row
    };
    let mut rows = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let name = name(run, index);
        let own = run.reliability().filter(|assessment| assessment.is_whole());
        let own = own.map(|assessment| (name.clone(), run.setup(), assessment));
        let beside = run.case.sn_beside().zip(run.beside.as_ref());
        let beside =
            beside.map(|(setup, found)| (format!("{name}, by the S–N curve"), setup, found));
        for (name, setup, assessment) in own.into_iter().chain(beside) {
            for (&cycles, &estimate) in setup.settings.at_cycles.iter().zip(&assessment.reached) {
                let time = value_cell(cycles, Unit::Time, units_for(run, units));
                rows.push(row(name.clone(), &time, estimate));
                if let Some(year) = annual(setup, assessment.epoch_at(cycles), cycles) {
                    rows.push(row(format!("{name}, annual"), &time, Some(year)));
                }
            }
        }
    }
    let time = units.heading("Time", Unit::Time);
    Table::new("Reliability", &[&["Case", &time][..], &ESTIMATE_HEAD, &["Method"]].concat(), rows)
}

/// A quantity, with the cells of its value and interval.
type Labelled = (String, [Cell; 2]);

fn lives(runs: &[&Findings], units: Units) -> Table {
    let mut rows = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let units = units_for(run, units);
        let at_means = run.mean_life().map(|life| Quantile::around(life, 0.0));
        let mut quantities =
            Vec::from_iter(at_means.map(|life| life_cells("Life at the means", Some(life), units)));
        if let Some(assessment) = run.reliability() {
            quantities.extend(spread_of_lives(assessment.prior(), units));
            quantities.extend(outcomes(assessment));
            quantities.extend(assessment.first_load.iter().flat_map(endings_at_first_load));
        }
        for (label, [value, interval]) in quantities {
            rows.push(vec![name(run, index).into(), label.into(), value, interval]);
        }
    }
    Table::new("Lives", &["Case", "Quantity", "Value", INTERVAL], rows)
        .noted("Before any inspection.")
}

fn life_cells(label: &str, life: Option<Quantile>, units: Units) -> Labelled {
    (units.heading(label, Unit::Cycles), quantile_cells(life, Unit::Cycles, units))
}

fn spread_of_lives(curve: &Curve, units: Units) -> Vec<Labelled> {
    let mut quantities = vec![
        life_cells("2.5 % have failed by", curve.quantile(0.025), units),
        life_cells("Median life", curve.quantile(0.5), units),
        life_cells("97.5 % have failed by", curve.quantile(0.975), units),
    ];
    quantities
        .extend(curve.moments.map(|moments| life_cells("Mean life", Some(moments.mean), units)));
    quantities
}

/// All the ways in which a life can turn out.
fn outcomes(assessment: &Assessment) -> Vec<Labelled> {
    let endless = assessment.prior().finite().map(|finite| Quantile::from(finite).complement());
    let endless = endless.map(|share| ("Lives that never end".to_owned(), share));
    let endings = assessment.endings().into_iter();
    let endings = endings.map(|(ending, share)| (format!("The {}", ending.clause()), share));
    let (labels, shares): (Vec<_>, Vec<_>) = endless.into_iter().chain(endings).unzip();
    labels.into_iter().zip(parts_of_a_whole(&shares)).collect()
}

fn endings_at_first_load(curve: &Curve) -> impl Iterator<Item = Labelled> {
    Ending::ALL.iter().filter_map(|ending| {
        let share = curve.share_of(ending.flag())?;
        Some((format!("The {} at first load", ending.clause()), percent_cells(share)))
    })
}

fn inspections(run: &Findings, units: Units) -> Table {
    let whole = run.assessment.iter().filter(|assessment| assessment.is_whole());
    let rows = whole.flat_map(Assessment::inspected_epochs).map(|epoch| {
        let mut row = vec![value_cell(epoch.end, Unit::Time, units)];
        row.extend(estimate_cells(epoch.at_end()));
        row
    });
    let time = units.heading("Time", Unit::Time);
    let note =
        "pf counts from the inspection before, given survival to it and all that had been found.";
    Table::new(
        "Just before each inspection",
        &[&[time.as_str()][..], &ESTIMATE_HEAD].concat(),
        rows,
    )
    .noted(note)
}

fn fatigue_limits(runs: &[&Findings], units: Units) -> Table {
    let mut rows = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let limits = run.sn.iter().flat_map(|curves| &curves.fatigue_limits);
        for (&beta, &limit) in run.setup().settings.sn_betas.iter().zip(limits) {
            let [value, interval] = match limit {
                Some(_) => quantile_cells(limit, Unit::Stress, units),
                None => ["none found".into(), "".into()],
            };
            rows.push(vec![name(run, index).into(), Cell::number(beta, 3), value, interval]);
        }
    }
    let stress = units.heading("Stress range", Unit::Stress);
    Table::new("Fatigue limits", &["Case", "β", &stress, INTERVAL], rows)
        .noted("Below it, the life at that β is unlimited, as long as no cycle is larger.")
}

fn design_point(run: &Findings, units: Units) -> Option<Table> {
    let point = run.design_point.as_ref()?.as_ref().ok()?;
    let row = |Influence { variable, value, alpha }| {
        let unit = variable.scale.unit;
        vec![
            units.heading(&variable.full_label(), unit).into(),
            value_cell(variable.mean, unit, units),
            value_cell(value, unit, units),
            decimal_cell(alpha, 3),
            decimal_cell(alpha * alpha, 3),
        ]
    };
    let rows = run.setup().model.space().influences(point).into_iter().map(row);
    let head = ["Input", "Mean", "At the design point", "α", "Importance α²"];
    let note = format!(
        "The likeliest way to fail {}, without inspections. FORM gives β = {}.",
        of_design_point(run),
        show::fixed(point.beta, 4)
    );
    Some(Table::new("Design point", &head, rows).noted(&note))
}
