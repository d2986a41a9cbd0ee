//! Plans the latest inspections that keep the target reliability through a service life.

use std::cell::RefCell;

use futures::future::try_join_all;

use super::answer::Answer;
use crate::analysis::assess::Scope;
use crate::analysis::assessment::Epoch;
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::study::PlanQuestion;
use crate::case::{Change, InspectionMethod, Setup};
use crate::error::Result;
use crate::math::reliability::Estimate;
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
    let blank = |method: &InspectionMethod| Schedule {
        method: method.clone(),
        epochs: Vec::new(),
        verdict: Verdict::Planning,
    };
    let schedules = RefCell::new(question.methods.iter().map(blank).collect::<Vec<_>>());
    pool.expect(setup, 6 * question.methods.len());
    let plan = async |(index, method): (usize, &InspectionMethod)| -> Result<()> {
        let mut inspected = setup.clone();
        loop {
            let (epoch, verdict) = next_epoch(pool, &inspected, question.service_life).await?;
            let times = &[epoch.end];
            schedules.borrow_mut()[index].epochs.push(epoch);
            schedules.borrow_mut()[index].verdict = verdict;
            if verdict != Verdict::Planning {
                return Ok(());
            }
            preview(schedules.borrow().clone());
            inspected = inspected.changed([Change::AddInspections { method, times }])?;
        }
    };
    try_join_all(question.methods.iter().enumerate().map(&plan)).await?;
    Ok(schedules.take())
}

/// From the last inspection to the next one that is due, or else to the end of the service life.
async fn next_epoch(pool: &Pool, setup: &Setup, service_life: f64) -> Result<(Epoch, Verdict)> {
    let target = setup.settings.target_beta;
    let done = &setup.facts().inspections;
    let start = done.last().map_or(0.0, |last| last.cycles);
    let subject = Subject::new(pool, setup, Measure::Life { inspections: done.len() })?;
    let curve = subject.curve(setup, Vec::new(), Scope::down_to(&[target + 0.5]).deepest).await;
    let due = curve.at_beta(target).map(|life| life.lower.floor());
    let verdict = match due {
        None => Verdict::Unresolved,
        Some(due) if due >= service_life => Verdict::Kept,
        Some(due) if due <= start + SHORTEST_INTERVAL * service_life => Verdict::NotKept,
        Some(_) if done.len() == MOST_INSPECTIONS => Verdict::NotKept,
        Some(_) => Verdict::Planning,
    };
    let end = due.filter(|_| verdict == Verdict::Planning).unwrap_or(service_life);
    Ok((Epoch { start, end, curve }, verdict))
}
