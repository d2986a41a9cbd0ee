//! Finds the schedules that keep a goal, and checks given ones against it.

use super::goal::Goal;
use super::schedule::{Schedule, Verdict};
use super::stock::Stock;
use crate::analysis::assess::Scope;
use crate::analysis::assessment::Epoch;
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::{Change, InspectionMethod, Setup};
use crate::error::Result;
use crate::math::reliability::Strategy;
use crate::model::Measure;
use crate::model::inspection::MOST_INSPECTIONS;

/// The search for a fixed interval ends when it is known to this share.
const INTERVAL_PRECISION: f64 = 0.02;
/// Where the automatic method cannot tell when an inspection is due, as after a measured crack.
const SAMPLES_OF_A_SECOND_TRY: u64 = 200_000;

pub(super) struct Planner<'a> {
    pub pool: &'a Pool,
    pub setup: &'a Setup,
    pub goal: Goal,
    /// From the case's own last inspection, without any other.
    pub first: Epoch,
    /// Absent until a trial inspection asks for it.
    stock: Option<Option<Stock<'a>>>,
}

impl<'a> Planner<'a> {
    pub async fn new(pool: &'a Pool, setup: &'a Setup, goal: Goal) -> Result<Self> {
        Ok(Self { pool, setup, goal, first: own_run(pool, setup, &goal).await?, stock: None })
    }

    /// When the plan starts.
    pub fn now(&self) -> f64 {
        self.first.start.max(self.goal.not_before)
    }

    /// How many inspections the case can still take.
    pub fn room(&self) -> usize {
        MOST_INSPECTIONS - self.setup.facts().inspections.len()
    }

    pub fn begun(&self, method: &InspectionMethod) -> Schedule {
        let epochs = vec![Epoch { end: self.goal.service_life, ..self.first.clone() }];
        Schedule { method: method.clone(), epochs, verdict: Verdict::Planning }
    }

    /// Each inspection as late as it may be. `preview` is given the schedule as it grows.
    pub async fn latest(
        &mut self,
        method: &InspectionMethod,
        preview: &dyn Fn(&Schedule),
    ) -> Result<Schedule> {
        let mut schedule = self.begun(method);
        loop {
            match self.next_due(&schedule) {
                Ok(due) => self.inspect(&mut schedule, due).await?,
                Err(verdict) => return Ok(Schedule { verdict, ..schedule }),
            }
            preview(&schedule);
        }
    }

    /// With the longest interval that keeps the goal throughout. It counts from new or from the last
    /// inspection. A plan that starts later has its first inspection when that is due.
    pub async fn evenly(&mut self, method: &InspectionMethod) -> Result<Schedule> {
        let begun = self.begun(method);
        let first_due = match self.next_due(&begun) {
            Ok(due) => due,
            Err(verdict) => return Ok(Schedule { verdict, ..begun }),
        };
        let origin = self.goal.steps(self.now());
        let starts_later = self.now() > self.first.start;
        let reach = if starts_later { self.goal.service_life } else { first_due };
        let mut too_long = 1.0 + (self.goal.steps(reach) - origin).max(1.0);
        let mut interval = too_long - 1.0;
        let mut too_short = 0.0;
        let mut best = Schedule { verdict: Verdict::NotKept, ..begun };
        loop {
            let first = if starts_later { self.goal.steps(first_due) } else { origin + interval };
            match self.every(first, interval) {
                None => too_short = interval,
                Some(times) => match self.checked(method, &times).await? {
                    kept if kept.verdict == Verdict::Kept => (best, too_short) = (kept, interval),
                    _ if best.verdict == Verdict::Kept => too_long = interval,
                    // The shortest interval tried says whether it is the samples that fall short.
                    missed => (best.verdict, too_long) = (missed.verdict, interval),
                },
            }
            if too_long - too_short <= (INTERVAL_PRECISION * too_long).max(1.0) {
                return Ok(best);
            }
            interval = too_short.midpoint(too_long).floor();
        }
    }

    /// Both are in steps. `None` if there would be too many.
    fn every(&self, first: f64, interval: f64) -> Option<Vec<f64>> {
        let times =
            (0..=self.room()).map(|index| (first + index as f64 * interval) * self.goal.step);
        let times: Vec<f64> = times.filter(|&time| self.goal.is_in_service(time)).collect();
        (times.len() <= self.room()).then_some(times)
    }

    /// It ends with the first interval that does not keep the goal.
    pub async fn checked(&mut self, method: &InspectionMethod, times: &[f64]) -> Result<Schedule> {
        let mut schedule = self.begun(method);
        for &time in times {
            match self.next_due(&schedule) {
                Err(Verdict::Kept) => {}
                Ok(due) if self.goal.steps(due) >= self.goal.steps(time) => {}
                _ => return Ok(self.falling_short(schedule, time)),
            }
            self.inspect(&mut schedule, time).await?;
        }
        Ok(match self.next_due(&schedule) {
            Err(Verdict::Kept) => Schedule { verdict: Verdict::Kept, ..schedule },
            _ => self.falling_short(schedule, self.goal.service_life),
        })
    }

    fn falling_short(&self, schedule: Schedule, end: f64) -> Schedule {
        Schedule { verdict: self.goal.shortfall(self.setup, schedule.last(), end), ..schedule }
    }

    /// The time of the next inspection, or why there is none.
    fn next_due(&self, schedule: &Schedule) -> std::result::Result<f64, Verdict> {
        let epoch = schedule.last();
        let limit = self.goal.kept_until(self.setup, epoch).ok_or(Verdict::Unresolved)?;
        let due = limit.time.max(self.goal.not_before);
        if due.is_infinite() {
            Err(Verdict::Kept)
        } else if due - epoch.start <= self.goal.shortest_interval()
            || schedule.epochs.len() > self.room()
        {
            Err(if limit.is_real { Verdict::NotKept } else { Verdict::Unresolved })
        } else {
            Ok(due)
        }
    }

    /// Adds an inspection that finds nothing.
    async fn inspect(&mut self, schedule: &mut Schedule, time: f64) -> Result<()> {
        let times = &[schedule.times(), vec![time]].concat();
        let method = &schedule.method;
        let inspected = self.setup.changed([Change::AddInspections { method, times }])?;
        let planned = &inspected.facts().inspections[self.setup.facts().inspections.len()..];
        if self.stock.is_none() {
            self.stock = Some(Stock::new(self.pool, self.setup, self.goal).await?);
        }
        let reweighed = match self.stock.iter_mut().flatten().next() {
            Some(stock) => stock.epoch(planned).await,
            None => None,
        };
        let epoch = match reweighed {
            Some(epoch) => epoch,
            None => own_run(self.pool, &inspected, &self.goal).await?,
        };
        let ended = schedule.epochs.len() - 1;
        schedule.epochs[ended].end = time;
        schedule.epochs.push(Epoch { end: self.goal.service_life, ..epoch });
        Ok(())
    }
}

/// From the case's last inspection on.
pub(super) async fn own_run(pool: &Pool, setup: &Setup, goal: &Goal) -> Result<Epoch> {
    let done = &setup.facts().inspections;
    let subject = Subject::new(pool, setup, Measure::Life { inspections: done.len() })?;
    let deepest = Scope::down_to(&[goal.beta() + 0.5]).deepest;
    let start = done.last().map_or(0.0, |last| last.cycles);
    let epoch = Epoch::starting_at(start, subject.curve(setup, Vec::new(), deepest).await);
    let settings = &setup.settings;
    let may_retry = settings.uses(Strategy::Auto) && settings.samples < SAMPLES_OF_A_SECOND_TRY;
    if !may_retry || goal.due(setup, &epoch).is_some() {
        return Ok(epoch);
    }
    let mut finer = setup.clone();
    finer.settings.samples = SAMPLES_OF_A_SECOND_TRY;
    pool.expect(&finer, 1);
    Ok(Epoch::starting_at(start, subject.curve(&finer, Vec::new(), deepest).await))
}
