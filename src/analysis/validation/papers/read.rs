//! Readings of a run that several papers need. Each is `None` if the run does not resolve it.

use crate::analysis::Findings;
use crate::analysis::study::Study;
use crate::analysis::study::sweep::Sweep;
use crate::math::reliability::Quantile;
use crate::model::portrait::Frame;

/// A value without sampling error. True is 1, and false 0.
pub fn exact(value: impl Into<f64>) -> Option<Quantile> {
    Some(Quantile::around(value.into(), 0.0))
}

/// At the `index`th of the case's `at_cycles`.
pub fn pf(run: &Findings, index: usize) -> Option<Quantile> {
    Some(run.assessment.as_ref()?.reached[index]?.into())
}

/// The life by which this share has failed, without inspections.
pub fn life_at_pf(run: &Findings, pf: f64) -> Option<Quantile> {
    run.assessment.as_ref()?.prior().quantile(pf)
}

pub fn life_at_means(run: &Findings) -> Option<Quantile> {
    exact(run.mean_life()?)
}

pub fn frames_at_means(run: &Findings) -> Option<&[Frame]> {
    Some(&run.cracks()?.at_means.frames)
}

pub fn sweep(run: &Findings) -> Option<&Sweep> {
    match &run.study {
        Some(Study::Sweep(sweep)) => Some(sweep),
        _ => None,
    }
}
