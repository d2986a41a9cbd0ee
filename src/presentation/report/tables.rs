//! The tables of results.

use super::answer::beta_phrase;
use super::{Cell, Table, name, published, study_tables};
use crate::analysis::system::System;
use crate::analysis::validation;
use crate::analysis::{Findings, annual};
use crate::case::Setup;
use crate::input::schema::{Unit, Units, Variable};
use crate::input::text::show;
use crate::math::probability::normal::beta;
use crate::math::reliability::{DesignPoint, Estimate, Method, Quantile};
use crate::model::flags::Ending;

pub const INTERVAL: &str = "95 % interval";

/// The first run is the case; the others are pinned.
pub fn all(runs: &[&Findings], units: Units) -> Vec<Table> {
    let run = runs[0];
    let mut tables: Vec<Table> = run
        .study
        .iter()
        .flat_map(|study| study_tables::tables(run, study, units))
        .map(Table::opened)
        .collect();
    tables.extend(run.system.iter().flat_map(|system| sites(run, system, units)));
    if runs.iter().all(|run| run.outcome.is_some()) {
        tables.extend(validation::matching(runs).iter().map(published::table).map(Table::opened));
    }
    tables.extend([
        reliability(runs, units),
        lives(runs, units),
        inspections(run, units),
        design_point(run, units),
        first_load(run, units),
    ]);
    tables.retain(|table| !table.rows.is_empty());
    tables
}

pub fn value_cell(value: f64, unit: Unit, units: Units) -> Cell {
    Cell::shown(
        value / units.factor(unit),
        if value.is_infinite() {
            "unlimited".into()
        } else {
            units.bare(value, unit, if unit == Unit::Cycles { 3 } else { 4 })
        },
    )
}

/// A value and its interval.
pub fn quantile_cells(value: Option<Quantile>, unit: Unit, units: Units) -> [Cell; 2] {
    let Some(Quantile { value, lower, upper }) = value else {
        return ["not resolved".into(), "".into()];
    };
    let interval = if lower < upper {
        format!(
            "{} to {}",
            value_cell(lower, unit, units).text,
            value_cell(upper, unit, units).text
        )
    } else {
        String::new()
    };
    [value_cell(value, unit, units), interval.into()]
}

pub fn percent_cells(share: Quantile) -> [Cell; 2] {
    let text =
        |share: f64| if share.is_infinite() { "unlimited".into() } else { show::percent(share) };
    [
        Cell::shown(share.value, text(share.value)),
        if share.lower < share.upper {
            format!("{} to {}", text(share.lower), text(share.upper))
        } else {
            String::new()
        }
        .into(),
    ]
}

/// pf, β and the interval of β.
pub fn estimate_cells(estimate: Option<Estimate>) -> [Cell; 3] {
    let Some(estimate) = estimate else { return ["no result".into(), "".into(), "".into()] };
    if !estimate.is_resolved() {
        let bound = if estimate.pf < 0.5 {
            format!("< {}", show::number(estimate.upper, 2))
        } else {
            format!("> {}", show::number(estimate.lower, 6))
        };
        return [
            Cell::shown(estimate.pf, bound),
            beta_phrase(&estimate).into(),
            "samples run out".into(),
        ];
    }
    let [index, lower, upper] = [estimate.pf, estimate.upper, estimate.lower].map(beta);
    let interval = if lower < upper {
        format!("{} to {}", show::fixed(lower, 2), show::fixed(upper, 2))
    } else {
        String::new()
    };
    [Cell::number(estimate.pf, 4), Cell::shown(index, show::fixed(index, 3)), interval.into()]
}

pub fn method_name(method: Method) -> &'static str {
    ["deterministic", "Monte Carlo", "importance sampling", "subset simulation", "FORM"]
        [method as usize]
}

fn reliability(runs: &[&Findings], units: Units) -> Table {
    let mut rows = Vec::new();
    for (index, run) in
        runs.iter().enumerate().filter(|(_, run)| run.setup.settings.strategy.is_some())
    {
        let Some(assessment) = run.assessment.as_ref().filter(|assessment| assessment.is_whole())
        else {
            continue;
        };
        for (&cycles, &estimate) in run.setup.settings.at_cycles.iter().zip(&assessment.reached) {
            let year = annual::annual(&run.setup, assessment.epoch_at(cycles), cycles);
            let row = |label: String, estimate: Option<Estimate>| {
                let method = estimate.map_or("FORM", |estimate| method_name(estimate.method));
                [
                    &[label.into(), value_cell(cycles, Unit::Cycles, units)],
                    &estimate_cells(estimate)[..],
                    &[method.into()],
                ]
                .concat()
            };
            rows.push(row(name(run, index), estimate));
            rows.extend(year.map(|year| row(format!("{}, annual", name(run, index)), Some(year))));
        }
    }
    Table::new(
        "Reliability",
        &["Case", &units.heading("Time", Unit::Cycles), "pf", "β", "95 % interval of β", "Method"],
        rows,
    )
}

fn lives(runs: &[&Findings], units: Units) -> Table {
    let mut rows = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let mut add = |label: &str, cells: [Cell; 2]| {
            rows.push([[name(run, index).into(), label.into()], cells].concat())
        };
        let mut life = |label: &str, life| {
            add(&units.heading(label, Unit::Cycles), quantile_cells(life, Unit::Cycles, units))
        };
        run.mean_life()
            .into_iter()
            .for_each(|mean| life("Life at the means", Some(Quantile::around(mean, 0.0))));
        let Some(prior) = run
            .assessment
            .as_ref()
            .filter(|_| run.setup.settings.strategy.is_some())
            .map(|assessment| assessment.prior())
        else {
            continue;
        };
        for (label, share) in [
            ("2.5 % have failed by", 0.025),
            ("Median life", 0.5),
            ("97.5 % have failed by", 0.975),
        ] {
            life(label, prior.quantile(share));
        }
        prior.moments.iter().for_each(|moments| life("Mean life", Some(moments.mean)));
        prior.finite().into_iter().for_each(|finite| {
            add("Lives that never end", percent_cells(Quantile::from(finite).complement()))
        });
        let at_first_load =
            run.assessment.as_ref().and_then(|assessment| assessment.first_load.as_ref());
        for (curve, when) in [(Some(prior), ""), (at_first_load, " at first load")] {
            for (ending, share) in Ending::ALL
                .into_iter()
                .filter_map(|ending| Some((ending, curve?.share_of(ending as usize)?)))
            {
                add(&format!("The crack {}{when}", ending.phrase()), percent_cells(share));
            }
        }
    }
    Table::new("Lives", &["Case", "Quantity", "Value", INTERVAL], rows)
        .noted("Before any inspection.")
}

fn inspections(run: &Findings, units: Units) -> Table {
    let epochs = run
        .assessment
        .iter()
        .filter(|assessment| assessment.is_whole())
        .flat_map(|assessment| &assessment.epochs)
        .filter(|epoch| epoch.end.is_finite());
    let rows = epochs.map(|epoch| {
        [
            &[value_cell(epoch.end, Unit::Cycles, units)],
            &estimate_cells(epoch.curve.at(epoch.end))[..],
        ]
        .concat()
    });
    Table::new(
        "Just before each inspection",
        &[&units.heading("Time", Unit::Cycles), "pf", "β", "95 % interval of β"],
        rows,
    )
    .noted(
        "pf counts from the inspection before, given survival to it and all that had been found.",
    )
}

/// One input at the design point.
pub struct Influence<'a> {
    pub variable: &'a Variable,
    pub value: f64,
    /// Positive if a larger value leads toward failure.
    pub alpha: f64,
}

/// The most important first.
pub fn influences<'a>(setup: &'a Setup, point: &DesignPoint) -> Vec<Influence<'a>> {
    let space = &setup.model.space;
    let values = space.values_at(&crate::math::numerics::linear::scaled(&point.alpha, point.beta));
    let influence = |(marginal, alpha): (&crate::model::space::Marginal, f64)| Influence {
        variable: &setup.compiled().variables[marginal.variable],
        value: values[marginal.variable],
        alpha,
    };
    let mut all: Vec<_> =
        space.marginals.iter().zip(space.importance(&point.alpha)).map(influence).collect();
    all.sort_by(|first, second| second.alpha.abs().total_cmp(&first.alpha.abs()));
    all
}

fn design_point(run: &Findings, units: Units) -> Table {
    let Some(Ok(point)) = &run.design_point else { return Table::default() };
    let row = |Influence { variable, value, alpha }| {
        let unit = variable.scale.unit;
        let label = units.heading(&run.setup.label_of(variable), unit);
        vec![
            label.into(),
            value_cell(variable.mean, unit, units),
            value_cell(value, unit, units),
            Cell::shown(alpha, show::fixed(alpha, 3)),
            Cell::shown(alpha * alpha, show::fixed(alpha * alpha, 3)),
        ]
    };
    Table::new(
        "Design point",
        &["Input", "Mean", "At the design point", "α", "Importance α²"],
        influences(&run.setup, point).into_iter().map(row),
    )
    .noted(&format!(
        "The likeliest way to fail at the design life, without inspections. FORM gives β = {}.",
        show::fixed(point.beta, 4)
    ))
}

fn first_load(run: &Findings, units: Units) -> Table {
    let curves = run.first_load.iter().flatten().zip(["K at first load", "Toughness"]);
    let rows = curves.filter_map(|(curve, label)| {
        let moments = curve.moments?;
        Some(
            [
                &[units.heading(label, Unit::Intensity).into()],
                &quantile_cells(Some(moments.mean), Unit::Intensity, units)[..],
                &[value_cell(moments.sd.value, Unit::Intensity, units)],
            ]
            .concat(),
        )
    });
    Table::new("First load", &["Quantity", "Mean", INTERVAL, "sd"], rows)
}

fn sites(run: &Findings, system: &System, units: Units) -> [Table; 2] {
    let (target, life) =
        (run.setup.settings.target_beta, units.heading("Life at the target β", Unit::Cycles));
    let row = |label: &str, state: &str, curve: &crate::math::reliability::Curve| {
        let [_, index, _] = curve
            .reached
            .first()
            .map_or(["".into(), "".into(), "".into()], |&estimate| estimate_cells(Some(estimate)));
        [[label.into(), state.into()], quantile_cells(curve.at_beta(target), Unit::Cycles, units)]
            .concat()
            .into_iter()
            .chain([index])
            .collect()
    };
    let sites = system.sites.iter().map(|own| {
        row(
            &own.site.name,
            &format!(
                "{} × {}",
                own.site.count,
                if own.site.treated { "treated" } else { "as welded" }
            ),
            own.curve(),
        )
    });
    let bounds = ["Joint, independent sites", "Joint, fully correlated sites"]
        .into_iter()
        .zip(&system.bounds)
        .map(|(label, bound)| row(label, "bound", bound));
    let rung = |(count, lives): (usize, &[Option<Quantile>; 2])| {
        let last = count.checked_sub(1).map_or("none", |rank| &system.sites[rank].site.name);
        [
            [Cell::number(count as f64, 3), last.into()],
            quantile_cells(lives[0], Unit::Cycles, units),
            quantile_cells(lives[1], Unit::Cycles, units),
        ]
        .concat()
    };
    let [independent, correlated] =
        ["Independent", "Fully correlated"].map(|bound| units.heading(bound, Unit::Cycles));
    [
        Table::new(
            "Sites, weakest first",
            &["Site", "State", &life, INTERVAL, "β at the design life"],
            sites.chain(bounds),
        )
        .noted("Ranked as welded, and without inspections.")
        .opened(),
        Table::new(
            "The joint's life as sites are treated",
            &["Treated", "Last treated", &independent, INTERVAL, &correlated, INTERVAL],
            system.ladder.iter().enumerate().map(rung),
        ),
    ]
}
