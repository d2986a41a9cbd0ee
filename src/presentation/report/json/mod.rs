//! The result as JSON. Every key here is promised to later releases: see docs/results.md.
//!
//! An infinite number becomes `null`.

mod fitness;
mod learnt;
mod plan;
mod sn;
mod study;
mod values;

use serde_json::Value;

use super::{Warning, assumptions, warnings};
use crate::analysis::annual::annual;
use crate::analysis::sn::{Curves, Level};
use crate::analysis::system::System;
use crate::analysis::{Assessment, Findings};
use crate::case::template::Assumed;
use crate::case::{Settings, Setup};
use crate::input::json::json;
use crate::math::probability::normal::beta;
use crate::math::reliability::{Curve, DesignPoint, Quantile};
use crate::model::portrait::{Assessed, CrackPortrait, Portrait};
use values::{interval, life, probability};

const QUANTILES: [f64; 5] = [0.025, 0.05, 0.5, 0.95, 0.975];

pub fn result(runs: &[&Findings]) -> Value {
    let mut result = of_run(runs[0]);
    if runs.len() > 1 {
        result["pinned"] = runs[1..].iter().map(|run| of_run(run)).collect();
    }
    result
}

fn of_run(run: &Findings) -> Value {
    let setup = run.setup();
    let ending = run.portrait.as_ref().and_then(Portrait::ending);
    let mut result = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "title": run.case.title,
        "method": setup.settings.method.key,
        "life": {"cycles": run.mean_life(), "ending": ending},
        "crack_growth": run.cracks().map(crack_growth),
    });
    if let Some(assessment) = run.reliability() {
        result["seed"] = setup.settings.seed.into();
        result["lives"] = run.lives.into();
        add_reliability(&mut result, setup, assessment);
        add_spread_of_lives(&mut result, assessment);
        add_curves(&mut result, assessment);
    }
    if let Some(found) = &run.design_point {
        result["design_point"] = found.as_ref().ok().map(|point| design_point(setup, point)).into();
    }
    if let Some(curves) = &run.sn {
        result["sn_curves"] = sn_curves(curves, &setup.settings.sn_betas);
    }
    if let Some(found) = sn_model(run) {
        result["sn_model"] = found;
    }
    if let Some(found) = &run.learnt {
        result["learnt"] = learnt::result(found, &setup.settings.at_cycles);
    }
    if let Some(diagram) = run.cracks().and_then(|cracks| cracks.diagram.as_ref()) {
        let Assessed { lr, kr, usage } = diagram.path[0];
        result["assessment"] = json!({"lr": lr, "kr": kr, "usage": usage});
    }
    if setup.facts().known_flaw().is_some() {
        result["known_crack"] = fitness::result(run);
    }
    if let Some(template) = &run.case.template {
        result["assumptions"] = template.assumed.iter().map(|made| assumption(run, made)).collect();
    }
    if let Some(found) = &run.system {
        result["system"] = system(found, &setup.settings);
    }
    if let Some(found) = &run.study {
        result["study"] = study::result(&run.case, found);
    }
    result["warnings"] = warnings::of(run).iter().map(|found| warning(run, found)).collect();
    result
}

/// It has the reliability too, whether or not that is the result's main one.
fn sn_model(run: &Findings) -> Option<Value> {
    let setup = run.case.by_sn.as_ref()?;
    let mut result = sn::design(run.design.as_ref()?, setup.settings.design_life());
    let alone = run.reliability().filter(|_| !run.setup().grows_cracks());
    if let Some(assessment) = run.beside.as_ref().or(alone) {
        add_reliability(&mut result, setup, assessment);
        add_curves(&mut result, assessment);
    }
    Some(result)
}

fn warning(run: &Findings, warning @ Warning { field, text, doubt, .. }: &Warning) -> Value {
    let remedies = warning.remedies_for(&run.case).into_iter();
    let remedies = remedies.map(|remedy| json!({"label": remedy.label, "changes": remedy.changes}));
    json!({"field": field, "text": text, "doubt": doubt, "remedies": remedies.collect::<Value>()})
}

fn assumption(run: &Findings, Assumed { path, source }: &Assumed) -> Value {
    json!({"input": path, "source": source, "beta_loss": assumptions::loss(run, path)})
}

fn crack_growth(cracks: &CrackPortrait) -> Value {
    let points = cracks.at_means.frames.iter().step_by(4).map(|frame| {
        let crack = frame.deepest();
        json!({"cycles": frame.cycles, "depth": crack.depth, "half_length": crack.half_length})
    });
    points.collect()
}

fn add_reliability(result: &mut Value, setup: &Setup, assessment: &Assessment) {
    let settings = &setup.settings;
    let rows = settings.at_cycles.iter().zip(&assessment.reached).map(|(&cycles, &estimate)| {
        let mut row = probability(cycles, estimate);
        if setup.facts().loading.cycles_per_year.is_some() {
            let year = annual(setup, assessment.epoch_at(cycles), cycles);
            row["annual"] = year.map(|year| probability(cycles, Some(year))).into();
        }
        row
    });
    result["reliability"] = rows.collect();
    result["life_at_target"] = life(assessment.life_at(settings.target_beta));
    if let Some(pf) = settings.repair_pf {
        result["life_at_repair"] = life(assessment.life_at(beta(pf)));
    }
}

fn add_spread_of_lives(result: &mut Value, assessment: &Assessment) {
    let prior = assessment.prior();
    let quantile = |share| json!({"probability": share, "life": life(prior.quantile(share))});
    let ending = |(ending, share)| json!({"ending": ending, "share": interval(share)});
    let endless = prior.finite().map(|finite| Quantile::from(finite).complement());
    result["quantiles"] = QUANTILES.into_iter().map(quantile).collect();
    result["mean_life"] = prior.moments.map(|moments| interval(moments.mean)).into();
    result["infinite_share"] = endless.map(interval).into();
    result["endings"] = assessment.endings().into_iter().map(ending).collect();
}

fn add_curves(result: &mut Value, assessment: &Assessment) {
    let points = |curve: &Curve, end: f64| {
        curve.outline(end).into_iter().map(|point| probability(point.value, Some(point.estimate)))
    };
    result["curve"] =
        assessment.epochs.iter().flat_map(|epoch| points(&epoch.curve, epoch.end)).collect();
    if assessment.epochs.len() > 1 {
        result["prior_curve"] = points(assessment.prior(), f64::INFINITY).collect();
    }
}

fn design_point(setup: &Setup, point: &DesignPoint) -> Value {
    let inputs = setup.model.space().influences(point).into_iter().map(|input| {
        json!({
            "input": input.variable.path,
            "value": input.value,
            "alpha": input.alpha,
            "importance": input.alpha * input.alpha,
        })
    });
    json!({"beta": point.beta, "inputs": inputs.collect::<Value>()})
}

fn sn_curves(curves: &Curves, betas: &[f64]) -> Value {
    let curve = |(index, beta): (usize, &f64)| {
        let point = |level: &Level| {
            let life = life(level.lives[index]);
            json!({"stress_range": level.stress_range, "life": life})
        };
        json!({
            "beta": beta,
            "points": curves.listed().map(point).collect::<Value>(),
            "curve": curves.levels.iter().map(point).collect::<Value>(),
            "fatigue_limit": curves.fatigue_limits[index].map(interval),
        })
    };
    betas.iter().enumerate().map(curve).collect()
}

fn system(system: &System, settings: &Settings) -> Value {
    let summary = |curve: &Curve| {
        let reached = settings.at_cycles.iter().zip(&curve.reached);
        let rows: Value =
            reached.map(|(&cycles, &estimate)| probability(cycles, Some(estimate))).collect();
        json!({"reliability": rows, "life_at_target": life(curve.at_beta(settings.target_beta))})
    };
    let sites = (system.sites.iter())
        .map(|curves| json!({"name": curves.site.name, "result": summary(curves.curve())}));
    let ladder = system.ladder.iter().map(|lives| {
        json!({
            "independent": life(lives.independent),
            "fully_correlated": life(lives.fully_correlated),
        })
    });
    json!({
        "sites": sites.collect::<Value>(),
        "independent": summary(&system.bounds.independent),
        "fully_correlated": summary(&system.bounds.fully_correlated),
        "treated_in_order": ladder.collect::<Value>(),
    })
}
