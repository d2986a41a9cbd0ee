//! Plans the latest inspections that keep the target reliability through a service life.

use super::answer::Answer;
use super::stock::Stock;
use crate::analysis::assess::Scope;
use crate::analysis::assessment::Epoch;
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::study::PlanQuestion;
use crate::case::{Change, InspectionMethod, Setup};
use crate::error::Result;
use crate::math::reliability::{Curve, Estimate};
use crate::model::Measure;
use crate::model::inspection::MOST_INSPECTIONS;

/// As a share of the service life.
const SHORTEST_INTERVAL: f64 = 0.002;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Planning,
    Kept,
    /// It would take too many inspections, or ones too close together.
    NotKept,
    /// The samples do not reach the target.
    Unresolved,
}

#[derive(Clone)]
pub struct Schedule {
    pub method: InspectionMethod,
    /// From the case's own last inspection. Each but the last ends in a planned one.
    pub epochs: Vec<Epoch>,
    pub verdict: Verdict,
}

impl Schedule {
    pub fn times(&self) -> Vec<f64> {
        self.epochs.iter().skip(1).map(|epoch| epoch.start).collect()
    }

    /// The end of the service life, if the schedule keeps the target until then.
    pub fn kept_until(&self) -> Option<f64> {
        Some(self.epochs.last().filter(|_| self.verdict == Verdict::Kept)?.end)
    }

    /// The probability of failing in any interval of a kept schedule, while nothing is found. Its
    /// interval is that of the ends, which is on the wide side.
    pub fn whole_life(&self) -> Option<Estimate> {
        self.kept_until()?;
        let parts: Vec<Estimate> = self.epochs.iter().map(Epoch::at_end).collect::<Option<_>>()?;
        let in_any = |probability: fn(&Estimate) -> f64| {
            -libm::expm1(parts.iter().map(|part| libm::log1p(-probability(part))).sum())
        };
        let pf = in_any(|part| part.pf);
        let first = parts[0];
        Some(Estimate {
            pf,
            lower: in_any(|part| part.lower),
            upper: in_any(|part| part.upper),
            samples: if parts.len() > 1 { first.hits() / pf } else { first.samples },
            ..first
        })
    }

    /// Whether the inspections do not even halve the probability of failing in service.
    pub fn is_futile(&self) -> bool {
        let Some((end, with)) = self.kept_until().zip(self.whole_life()) else { return false };
        let without = self.epochs[0].curve.at(end);
        self.epochs.len() > 1 && without.is_none_or(|without| 2.0 * with.pf > without.pf)
    }
}

pub(super) async fn run(
    pool: &Pool,
    setup: &Setup,
    question: &PlanQuestion,
    preview: &dyn Fn(Vec<Schedule>),
) -> Answer<Vec<Schedule>> {
    let service_life = question.service_life;
    let (first, verdict) = next_epoch(setup, own_run(pool, setup).await?, service_life);
    let begun = |method: &InspectionMethod| Schedule {
        method: method.clone(),
        epochs: vec![first.clone()],
        verdict,
    };
    let mut schedules: Vec<Schedule> = question.methods.iter().map(begun).collect();
    if verdict != Verdict::Planning {
        return Ok(schedules);
    }
    pool.expect(setup, 5 * schedules.len());
    let mut stock = Stock::new(pool, setup, service_life).await?;
    while let Some(index) = schedules.iter().position(|plan| plan.verdict == Verdict::Planning) {
        preview(schedules.clone());
        let schedule = &mut schedules[index];
        let times: Vec<f64> = schedule.epochs.iter().map(|epoch| epoch.end).collect();
        let inspected =
            setup.changed([Change::AddInspections { method: &schedule.method, times: &times }])?;
        let planned = &inspected.facts().inspections[setup.facts().inspections.len()..];
        let reweighed = match &mut stock {
            Some(stock) => stock.curve(planned).await,
            None => None,
        };
        let curve = match reweighed {
            Some(curve) => curve,
            None => own_run(pool, &inspected).await?,
        };
        let (epoch, verdict) = next_epoch(&inspected, curve, service_life);
        schedule.epochs.push(epoch);
        schedule.verdict = verdict;
    }
    Ok(schedules)
}

/// The curve given all inspections of the case.
async fn own_run(pool: &Pool, setup: &Setup) -> Result<Curve> {
    let inspections = setup.facts().inspections.len();
    let subject = Subject::new(pool, setup, Measure::Life { inspections })?;
    let deepest = Scope::down_to(&[setup.settings.target_beta + 0.5]).deepest;
    Ok(subject.curve(setup, Vec::new(), deepest).await)
}

/// From the last inspection to the next one that is due, or else to the end of the service life.
fn next_epoch(setup: &Setup, curve: Curve, service_life: f64) -> (Epoch, Verdict) {
    let target = setup.settings.target_beta;
    let done = &setup.facts().inspections;
    let start = done.last().map_or(0.0, |last| last.cycles);
    let due = curve.at_beta(target).map(|life| life.lower.floor());
    let verdict = match due {
        None => Verdict::Unresolved,
        Some(due) if due >= service_life => Verdict::Kept,
        Some(due) if due <= start + SHORTEST_INTERVAL * service_life => Verdict::NotKept,
        Some(_) if done.len() == MOST_INSPECTIONS => Verdict::NotKept,
        Some(_) => Verdict::Planning,
    };
    let end = due.filter(|_| verdict == Verdict::Planning).unwrap_or(service_life);
    (Epoch { start, end, curve }, verdict)
}
