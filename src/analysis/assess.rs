//! Makes an [`Assessment`] by the case's own method: one curve for each epoch.

use futures::future::{try_join, try_join_all};

use super::assessment::{Assessment, Epoch};
use super::pool::Pool;
use super::subject::Subject;
use crate::case::Setup;
use crate::error::Result;
use crate::math::probability::normal;
use crate::math::reliability::{self, Accuracy, Curve, Estimate, Method, Strategy};
use crate::model::Measure;

/// How much of an assessment is wanted.
#[derive(Clone, Copy)]
pub struct Scope {
    /// The reliability index that curves should reach.
    pub deepest: f64,
    /// Whether to skip what the design life and the last inspection do not need.
    lean: bool,
}

impl Scope {
    pub const WHOLE: Self = Self { deepest: 5.7, lean: false };

    /// For a study that reads off lives down to the largest of `betas`.
    pub fn down_to(betas: &[f64]) -> Self {
        let deepest = betas.iter().fold(1.0, |deepest: f64, beta| deepest.max(beta + 0.3));
        Self { deepest, lean: true }
    }
}

/// `preview` is given rough assessments on the way, without the inspections.
pub async fn assess(
    pool: &Pool,
    setup: &Setup,
    scope: Scope,
    preview: &dyn Fn(Assessment),
) -> Result<Assessment> {
    let assessor = Assessor::new(pool, setup, scope);
    let curves = (0..assessor.starts.len()).map(|epoch| assessor.curve(epoch, preview));
    let apart = assessor.wanted.iter().map(|&cycles| assessor.run_apart(cycles));
    let (curves, apart) = try_join(try_join_all(curves), try_join_all(apart)).await?;
    let mut assessment = assessor.assemble(curves);
    for (reached, run) in assessment.reached.iter_mut().zip(&apart) {
        if let Some(run) = run {
            *reached = run.reached.first().copied();
        }
    }
    assessment.reached = assessor.never_falling(&assessment.reached);
    if setup.settings.design_life() == Some(0.0) {
        assessment.first_load = apart.into_iter().next().flatten();
    }
    Ok(assessment)
}

struct Assessor<'a> {
    pool: &'a Pool,
    setup: &'a Setup,
    scope: Scope,
    /// The cycle counts to give a probability for.
    wanted: &'a [f64],
    /// Of each epoch.
    starts: Vec<f64>,
}

impl<'a> Assessor<'a> {
    fn new(pool: &'a Pool, setup: &'a Setup, scope: Scope) -> Self {
        let at_cycles = &setup.settings.at_cycles[..];
        let wanted = if scope.lean { at_cycles.get(..1).unwrap_or_default() } else { at_cycles };
        let mut starts = vec![0.0];
        if setup.has_scatter() {
            starts.extend(setup.facts().inspections.iter().map(|inspection| inspection.cycles));
        }
        Self { pool, setup, scope, wanted, starts }
    }

    fn epoch_of(&self, cycles: f64) -> usize {
        self.starts[1..].partition_point(|&start| start < cycles)
    }

    fn wanted_in(&self, epoch: usize) -> Vec<f64> {
        self.wanted.iter().copied().filter(|&cycles| self.epoch_of(cycles) == epoch).collect()
    }

    async fn curve(&self, epoch: usize, preview: &dyn Fn(Assessment)) -> Result<Curve> {
        let thresholds = self.wanted_in(epoch);
        let is_idle = epoch + 1 < self.starts.len() && thresholds.is_empty();
        if self.scope.lean && (is_idle || self.wanted == [0.0]) {
            return Ok(Curve::default());
        }
        let subject = Subject::new(self.pool, self.setup, Measure::Life { inspections: epoch })?;
        let preview = |rough| {
            if epoch == 0 {
                preview(self.assemble(vec![rough]));
            }
        };
        Ok(subject.previewed_curve(self.setup, thresholds, self.scope.deepest, &preview).await)
    }

    /// FORM, and any method at first load, need a run of their own for a cycle count.
    async fn run_apart(&self, cycles: f64) -> Result<Option<Curve>> {
        let by_form = self.setup.settings.uses(Strategy::Form) && self.setup.has_scatter();
        if !by_form && cycles > 0.0 {
            return Ok(None);
        }
        let (subject, threshold) = Subject::reaching(self.pool, self.setup, cycles)?;
        if !by_form {
            return Ok(Some(subject.curve(self.setup, vec![threshold], self.scope.deepest).await));
        }
        let point = reliability::design_point(&subject, threshold, Accuracy::Full).await.ok();
        let reached =
            point.map(|point| Estimate::unsampled(Method::Form, normal::cdf(-point.beta)));
        Ok(Some(Curve { reached: reached.into_iter().collect(), ..Curve::default() }))
    }

    /// From the curves of the first so many epochs.
    fn assemble(&self, curves: Vec<Curve>) -> Assessment {
        let reached = |&cycles: &f64| {
            let epoch = self.epoch_of(cycles);
            let place = self.wanted_in(epoch).iter().position(|&wanted| wanted == cycles)?;
            curves.get(epoch)?.reached.get(place).copied()
        };
        let reached = self.wanted.iter().map(reached).collect();
        let epoch = |(index, curve)| Epoch {
            start: self.starts[index],
            end: self.starts.get(index + 1).copied().unwrap_or(f64::INFINITY),
            curve,
        };
        let epochs = curves.into_iter().enumerate().map(epoch).collect();
        Assessment { epochs, reached, first_load: None }
    }

    /// Separate runs may disagree by their errors, but a probability cannot fall within an epoch.
    fn never_falling(&self, reached: &[Option<Estimate>]) -> Vec<Option<Estimate>> {
        let raised = |(&estimate, &cycles): (&Option<Estimate>, &f64)| {
            let is_earlier =
                |time: f64| time < cycles && self.epoch_of(time) == self.epoch_of(cycles);
            let earlier = reached.iter().zip(self.wanted).filter(|&(_, &time)| is_earlier(time));
            let earlier = earlier.filter_map(|(&earlier, _)| earlier);
            Some(earlier.fold(estimate?, |estimate, earlier| estimate.at_least(earlier.pf)))
        };
        reached.iter().zip(self.wanted).map(raised).collect()
    }
}
