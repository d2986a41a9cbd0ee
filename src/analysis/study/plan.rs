//! Plans the latest inspections that keep the target reliability through a service life.

use std::cell::RefCell;

use futures::future::try_join_all;
use serde_json::Value;

use super::Study;
use crate::analysis::{Epoch, Pool, Scope, Subject};
use crate::case::Setup;
use crate::case::study::{METHODS, SERVICE_LIFE};
use crate::error::Result;
use crate::input::schema::{Part, path};
use crate::math::reliability::Estimate;
use crate::model::Measure;
use crate::model::inspection::{Detection, INSPECTIONS, MOST_INSPECTIONS};
use serde_json::json;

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
    pub detection: Detection,
    /// The detection curve as the case gives it.
    pub method: Value,
    /// From the case's own last inspection. Each but the last ends in a planned one.
    pub epochs: Vec<Epoch>,
    pub verdict: Verdict,
}

impl Schedule {
    pub fn times(&self) -> impl Iterator<Item = f64> {
        self.epochs.iter().skip(1).map(|epoch| epoch.start)
    }

    /// The end of a kept schedule, and the probability of failing in any of its intervals while
    /// nothing is found. The interval is that of the ends, which is on the wide side.
    pub fn whole_life(&self) -> Option<(f64, Estimate)> {
        let last = self.epochs.last().filter(|_| self.verdict == Verdict::Kept)?;
        let parts: Vec<Estimate> =
            self.epochs.iter().map(|epoch| epoch.curve.at(epoch.end)).collect::<Option<_>>()?;
        let any = |pick: fn(&Estimate) -> f64| {
            -libm::expm1(parts.iter().map(|part| libm::log1p(-pick(part))).sum())
        };
        let (pf, lower, upper) = (any(|own| own.pf), any(|own| own.lower), any(|own| own.upper));
        let samples = if parts.len() > 1 { parts[0].hits() / pf } else { parts[0].samples };
        Some((last.end, Estimate { pf, lower, upper, samples, ..parts[0] }))
    }

    /// Whether the inspections do not even halve the probability of failing in service.
    pub fn is_futile(&self) -> bool {
        let without = |end| Some(self.epochs[0].curve.at(end)?.pf);
        self.epochs.len() > 1
            && self.whole_life().is_some_and(|(end, with)| Some(2.0 * with.pf) > without(end))
    }
}

/// Adds inspections that find nothing.
pub fn add_inspections(case: &mut Value, method: &Value, times: impl Iterator<Item = f64>) {
    let mut all = case[INSPECTIONS.key].as_array().cloned().unwrap_or_default();
    all.extend(times.map(|cycles| json!({"cycles": cycles, "detection": method, "outcome": {"type": "nothing_found"}})));
    case[INSPECTIONS.key] = all.into();
}

pub async fn run(
    pool: &Pool,
    setup: &Setup,
    part: &Part,
    preview: &dyn Fn(Study),
) -> Result<Study> {
    let (service_life, target) = (part.number(&SERVICE_LIFE), setup.settings.target_beta);
    let blank = |method: &Part| Schedule {
        detection: Detection::new(method),
        method: path::get(&setup.case, &method.path).clone(),
        epochs: Vec::new(),
        verdict: Verdict::Planning,
    };
    let schedules = RefCell::new(part.parts(&METHODS).map(blank).collect::<Vec<_>>());
    let count = schedules.borrow().len();
    pool.expect(setup, 6 * count);
    let plan = async |index: usize| -> Result<()> {
        let (method, mut current) = (schedules.borrow()[index].method.clone(), setup.clone());
        loop {
            let done = &current.model.inspections;
            let start = done.last().map_or(0.0, |last| last.cycles);
            let subject = Subject::new(pool, &current, Measure::Life { inspections: done.len() })?;
            let curve = subject
                .curve(&current, Vec::new(), Scope::down_to(&[target + 0.5]).deepest, &|_| {})
                .await;
            let due = curve.at_beta(target).map(|life| life.lower.floor());
            let verdict = match due {
                None => Verdict::Unresolved,
                Some(due) if due >= service_life => Verdict::Kept,
                Some(due)
                    if done.len() == MOST_INSPECTIONS || due <= start + 0.002 * service_life =>
                {
                    Verdict::NotKept
                }
                Some(_) => Verdict::Planning,
            };
            let end = due.filter(|_| verdict == Verdict::Planning).unwrap_or(service_life);
            {
                let schedule = &mut schedules.borrow_mut()[index];
                schedule.epochs.push(Epoch { start, end, curve });
                schedule.verdict = verdict;
            }
            if verdict != Verdict::Planning {
                return Ok(());
            }
            preview(Study::Plan(schedules.borrow().clone()));
            current = current.derived(|case| add_inspections(case, &method, [end].into_iter()))?;
        }
    };
    try_join_all((0..count).map(&plan)).await?;
    Ok(Study::Plan(schedules.take()))
}
