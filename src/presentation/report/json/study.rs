//! The `study` key of the result.

use serde_json::{Value, json};

use super::values::{interval, life, probability};
use crate::analysis::Epoch;
use crate::analysis::study::Study;
use crate::analysis::study::calibration::Fitted;
use crate::analysis::study::flaw_size::Sizes;
use crate::analysis::study::importance::Importance;
use crate::analysis::study::plan::Schedule;
use crate::analysis::study::sweep::{Cell, Sweep};

pub fn result(study: &Study, design_life: f64) -> Value {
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
        Study::Plan(schedules) => json!({"schedules": list(schedules, schedule)}),
        Study::Unanswered(reason) => json!({"unanswered": reason}),
    }
}

fn list<T>(items: &[T], entry: impl Fn(&T) -> Value) -> Value {
    items.iter().map(entry).collect()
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

fn schedule(schedule: &Schedule) -> Value {
    let whole_life = schedule.kept_until().zip(schedule.whole_life());
    let at_end = |epoch: &Epoch| epoch.at_end().map(|end| probability(epoch.end, Some(end))).into();
    json!({
        "detection": schedule.method.to_json(),
        "cycles": schedule.times(),
        "verdict": schedule.verdict,
        "intervals": list(&schedule.epochs, at_end),
        "whole_life": whole_life.map(|(cycles, estimate)| probability(cycles, Some(estimate))),
    })
}
