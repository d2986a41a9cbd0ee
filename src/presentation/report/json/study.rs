//! The `study` key of the result.

use serde_json::Value;

use super::values::{interval, life, list, probability};
use super::{plan, sn};
use crate::analysis::study::Study;
use crate::analysis::study::calibration::Fitted;
use crate::analysis::study::convergence::{Sampled, Stepped};
use crate::analysis::study::flaw_size::Sizes;
use crate::analysis::study::importance::Importance;
use crate::analysis::study::sweep::{Cell, Sweep};
use crate::case::ValidCase;
use crate::input::json::json;

pub fn result(case: &ValidCase, study: &Study) -> Value {
    let design_life = case.setup.settings.design_life().unwrap_or(0.0);
    match study {
        Study::Sweep(sweep) => {
            json!({"cells": list(&sweep.cells, |cell| sweep_cell(sweep, cell, design_life))})
        }
        Study::Solve(solution) => json!({"solution": interval(solution.value)}),
        Study::Calibration(calibration) => json!({"means": list(&calibration.means, fitted)}),
        Study::Importance(vectors) => json!({"inputs": list(vectors, importance)}),
        Study::EquivalentFlaw(flaw) => json!({
            "mean": interval(flaw.mean),
            "sd": interval(flaw.sd),
            "matches_scatter": flaw.matches_scatter,
        }),
        Study::FlawSize(sizes) => json!({
            "specimens": list(&sizes.specimens, specimen),
            "fits": sizes.fits,
            "kitagawa": sizes.kitagawa,
        }),
        Study::Plan(found) => plan::result(&case.setup, found),
        Study::Match(found) => sn::matched(case, found),
        Study::SnFit(fit) => sn::fitted(fit),
        Study::HotSpots(found) => sn::hot_spots(found),
        Study::Convergence(found) => {
            json!({"steps": list(&found.steps, stepped), "samples": list(&found.samples, sampled)})
        }
        Study::Unanswered(reason) => json!({"unanswered": reason}),
    }
}

fn sweep_cell(sweep: &Sweep, cell: &Cell, design_life: f64) -> Value {
    let lives = sweep.betas.iter().enumerate().map(|(level, beta)| {
        let gain = sweep.gain(cell, level).map(interval);
        json!({"beta": beta, "life": life(cell.run.lives[level]), "gain": gain})
    });
    let reliability = cell.run.reached.map(|estimate| probability(design_life, Some(estimate)));
    json!({"values": cell.values, "reliability": reliability, "lives": lives.collect::<Value>()})
}

fn fitted(mean: &Fitted) -> Value {
    json!({"input": mean.input.path, "mean": interval(mean.after)})
}

fn importance(vector: &Importance) -> Value {
    json!({"input": vector.path, "delta": interval(vector.delta), "eta": interval(vector.eta)})
}

fn specimen(sizes: &Sizes) -> Value {
    json!({
        "name": sizes.name,
        "below_limit": interval(sizes.below_limit.into()),
        "mean": sizes.mean.map(interval),
        "sd": sizes.sd,
    })
}

fn stepped(&Stepped { step, life, error }: &Stepped) -> Value {
    json!({"step": step, "life": life, "error": error})
}

fn sampled(&Sampled { count, moments }: &Sampled) -> Value {
    json!({"count": count, "mean": interval(moments.mean), "sd": interval(moments.sd)})
}
