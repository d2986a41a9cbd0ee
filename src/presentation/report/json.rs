//! The result as JSON. Every key here is promised to later releases: see docs/results.md.
//!
//! An infinite number becomes `null`.

use serde_json::Value;

use super::warnings;
use crate::analysis::study::Study;
use crate::analysis::{Findings, annual};
use crate::math::probability::normal::beta;
use crate::math::reliability::{Curve, Estimate, Method, Quantile};
use crate::model::flags::Ending;
use crate::model::loading::{CYCLES_PER_YEAR, LOADING};
use serde_json::json;

const QUANTILES: [f64; 5] = [0.025, 0.05, 0.5, 0.95, 0.975];

/// The first run is the case; the others are pinned.
pub fn result(runs: &[&Findings]) -> Value {
    let mut result = one(runs[0]);
    if runs.len() > 1 {
        result["pinned"] = runs[1..].iter().map(|run| one(run)).collect();
    }
    result
}

fn interval(value: Quantile) -> Value {
    json!({"value": value.value, "interval": [value.lower, value.upper]})
}

fn life(life: Option<Quantile>) -> Value {
    match life {
        Some(life) => {
            json!({"status": if life.value.is_finite() { "finite" } else { "infinite" }, "cycles": life.value, "interval": [life.lower, life.upper]})
        }
        None => json!({"status": "unresolved", "cycles": null, "interval": null}),
    }
}

fn probability(cycles: f64, estimate: Option<Estimate>) -> Value {
    let Some(estimate) = estimate else {
        return json!({"cycles": cycles, "pf": null, "beta": null, "interval": null, "resolved": false, "method": Method::Form});
    };
    let Estimate { pf, lower, upper, method, .. } = estimate;
    let sampled = method != Method::Form;
    let interval =
        sampled.then(|| json!({"pf": [lower, upper], "beta": [beta(upper), beta(lower)]}));
    json!({"cycles": cycles, "pf": pf, "beta": beta(pf), "interval": interval, "cov": sampled.then(|| estimate.cov()), "resolved": estimate.is_resolved(), "method": method})
}

fn curve(curve: &Curve, end: f64) -> impl Iterator<Item = Value> {
    curve.outline(end).into_iter().map(|point| probability(point.value, Some(point.estimate)))
}

fn one(run: &Findings) -> Value {
    let (setup, settings) = (&run.setup, &run.setup.settings);
    let mean = run.portrait.as_ref().map(|portrait| &portrait.specimens[0]);
    let mut result = json!({
        "version": crate::VERSION,
        "title": setup.title(),
        "method": settings.method.0,
        "life": {"cycles": run.mean_life(), "ending": mean.and_then(|mean| mean.ending())},
        "crack_growth": mean.map(|mean| mean.frames.iter().step_by(4).map(|frame| json!({"cycles": frame.cycles, "depth": frame.deepest().depth, "half_length": frame.deepest().half_length})).collect::<Value>()),
    });
    let mut put = |key: &str, value: Value| result[key] = value;
    if let Some(assessment) = run.assessment.as_ref().filter(|_| settings.strategy.is_some()) {
        let (prior, per_year) =
            (assessment.prior(), setup.root().part(&LOADING).optional_number(&CYCLES_PER_YEAR));
        let row = |(&cycles, &estimate): (&f64, &Option<Estimate>)| {
            let mut row = probability(cycles, estimate);
            if per_year.is_some() {
                row["annual"] = annual::annual(setup, assessment.epoch_at(cycles), cycles)
                    .map(|year| probability(cycles, Some(year)))
                    .into();
            }
            row
        };
        put("seed", settings.seed.into());
        put("lives", run.lives.into());
        put("reliability", settings.at_cycles.iter().zip(&assessment.reached).map(row).collect());
        put("life_at_target", life(assessment.life_at(settings.target_beta)));
        settings
            .repair_pf
            .iter()
            .for_each(|&pf| put("life_at_repair", life(assessment.life_at(beta(pf)))));
        put(
            "quantiles",
            QUANTILES
                .iter()
                .map(|&share| json!({"probability": share, "life": life(prior.quantile(share))}))
                .collect(),
        );
        put("mean_life", prior.moments.map(|moments| interval(moments.mean)).into());
        put(
            "infinite_share",
            prior.finite().map(|finite| interval(Quantile::from(finite).complement())).into(),
        );
        let endings = Ending::ALL.into_iter().filter_map(|ending| {
            Some(json!({"ending": ending, "share": interval(prior.share_of(ending as usize)?)}))
        });
        put("endings", endings.collect());
        put(
            "curve",
            assessment.epochs.iter().flat_map(|epoch| curve(&epoch.curve, epoch.end)).collect(),
        );
        if assessment.epochs.len() > 1 {
            put("prior_curve", curve(prior, f64::INFINITY).collect());
        }
    }
    if let Some(found) = &run.design_point {
        let point = found.as_ref().ok().map(|point| {
            let input = |input: &super::tables::Influence| json!({"input": input.variable.path, "value": input.value, "alpha": input.alpha, "importance": input.alpha * input.alpha});
            json!({"beta": point.beta, "inputs": super::tables::influences(setup, point).iter().map(input).collect::<Value>()})
        });
        put("design_point", point.into());
    }
    if !run.sn.is_empty() {
        let points = |index: usize| {
            run.sn.iter().map(|level| json!({"stress_range": level.stress_range, "life": life(level.lives[index])})).collect::<Value>()
        };
        put(
            "sn_curves",
            settings
                .sn_betas
                .iter()
                .enumerate()
                .map(|(index, beta)| json!({"beta": beta, "points": points(index)}))
                .collect(),
        );
    }
    if let Some(system) = &run.system {
        let summary = |curve: &Curve| {
            let rows = settings
                .at_cycles
                .iter()
                .zip(&curve.reached)
                .map(|(&cycles, &estimate)| probability(cycles, Some(estimate)));
            json!({"reliability": rows.collect::<Value>(), "life_at_target": life(curve.at_beta(settings.target_beta))})
        };
        let sites = system
            .sites
            .iter()
            .map(|site| json!({"name": site.site.name, "result": summary(site.curve())}));
        let ladder = system
            .ladder
            .iter()
            .map(|&[low, high]| json!({"independent": life(low), "fully_correlated": life(high)}));
        let [independent, correlated] = system.bounds.each_ref().map(summary);
        put(
            "system",
            json!({"sites": sites.collect::<Value>(), "independent": independent, "fully_correlated": correlated, "treated_in_order": ladder.collect::<Value>()}),
        );
    }
    run.study
        .iter()
        .for_each(|found| put("study", study(found, settings.design_life().unwrap_or(0.0))));
    put(
        "warnings",
        warnings::of(run)
            .iter()
            .map(|warning| json!({"field": warning.field, "text": warning.text}))
            .collect(),
    );
    result
}

fn study(study: &Study, design_life: f64) -> Value {
    match study {
        Study::Sweep(sweep) => {
            let cell = |cell: &crate::analysis::study::sweep::Cell| {
                let level = |(index, beta)| json!({"beta": beta, "life": life(cell.run.lives[index]), "gain": sweep.gain(cell, index).map(interval)});
                let reliability =
                    cell.run.reached.map(|estimate| probability(design_life, Some(estimate)));
                json!({"values": cell.values, "reliability": reliability, "lives": sweep.betas.iter().enumerate().map(level).collect::<Value>()})
            };
            json!({"cells": sweep.cells.iter().map(cell).collect::<Value>()})
        }
        Study::Solve(solution) => json!({"solution": interval(solution.value)}),
        Study::Calibration(calibration) => {
            json!({"means": calibration.means.iter().map(|mean| json!({"input": mean.path, "mean": interval(mean.after)})).collect::<Value>()})
        }
        Study::Importance(vectors) => {
            json!({"inputs": vectors.iter().map(|vector| json!({"input": vector.path, "delta": interval(vector.delta), "eta": interval(vector.eta)})).collect::<Value>()})
        }
        Study::EquivalentFlaw(flaw) => {
            json!({"mean": interval(flaw.mean), "sd": interval(flaw.sd), "matches_scatter": flaw.matches_scatter})
        }
        Study::FlawSize(sizes) => {
            let specimens = sizes.specimens.iter().map(|own| {
                json!({"name": own.name, "below_limit": interval(own.below_limit.into()), "mean": own.moments.map(|moments| interval(moments.0)), "sd": own.moments.map(|moments| moments.1)})
            });
            json!({"specimens": specimens.collect::<Value>(), "fits": sizes.fits, "kitagawa": sizes.kitagawa})
        }
        Study::Plan(schedules) => {
            json!({"schedules": schedules.iter().map(|plan| json!({"detection": plan.method, "cycles": plan.times().collect::<Vec<_>>(), "verdict": plan.verdict, "whole_life": plan.whole_life().map(|(cycles, estimate)| probability(cycles, Some(estimate)))})).collect::<Value>()})
        }
        Study::Unanswered(reason) => json!({"unanswered": reason}),
    }
}
