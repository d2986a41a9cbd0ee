//! Handing jobs out, and taking their outputs back in order.

use std::ops::Range;

use futures::future::LocalBoxFuture;
use futures::{Stream, StreamExt, stream};

use super::adapt::Centres;
use super::form::{DesignPoint, FormFailure, Level};
use super::job::{Job, Output};
use super::net::{Net, Pilot, Weighed};
use super::search::Branches;
use super::surface::Accuracy;
use super::tally::Tally;
use crate::math::probability::BLOCK;

/// Jobs of one stream that may be out at once: enough for many workers, and a bound on memory.
const IN_FLIGHT: usize = 48;
/// The first jobs are short, so that a curve shows at once. Later ones hide the cost of messages.
const SHORTEST_JOB_MICROSECONDS: f64 = 3000.0;
const LONGEST_JOB_MICROSECONDS: f64 = 24_000.0;
const MOST_BLOCKS_IN_A_JOB: f64 = 256.0;

/// Whoever runs jobs on one response.
pub trait Workers {
    fn submit(&self, job: Job) -> LocalBoxFuture<'_, Output>;

    /// Roughly the microseconds that a sample takes. It must depend on the response alone.
    fn cost(&self) -> f64;
}

/// The samples of each job. Within its limits, a job lasts a sixth as long as all before it.
pub fn cut(workers: &dyn Workers, samples: Range<u64>) -> impl Iterator<Item = Range<u64>> {
    let count = samples.end;
    let cost = workers.cost();
    let job_from = move |start: u64| {
        let duration =
            (start as f64 * cost / 6.0).clamp(SHORTEST_JOB_MICROSECONDS, LONGEST_JOB_MICROSECONDS);
        let blocks = (duration / (cost * BLOCK as f64)).clamp(1.0, MOST_BLOCKS_IN_A_JOB) as u64;
        (start < count).then(|| start..count.min(start + BLOCK * blocks))
    };
    std::iter::successors(job_from(samples.start), move |previous| job_from(previous.end))
}

/// What `run` gives for each job of these `samples`, in their order.
pub fn in_jobs<F: Future>(
    workers: &dyn Workers,
    samples: Range<u64>,
    run: impl FnMut(Range<u64>) -> F,
) -> impl Stream<Item = F::Output> {
    stream::iter(cut(workers, samples)).map(run).buffered(IN_FLIGHT)
}

/// The values of plain samples, in order, for comparisons with common random numbers.
pub async fn values(workers: &dyn Workers, seed: u64, count: u64) -> Vec<f64> {
    let outputs =
        in_jobs(workers, 0..count, |samples| workers.submit(Job::Values { seed, samples }));
    let values = outputs.map(|output| match output {
        Output::Values(values) => values,
        _ => wrong_output(),
    });
    values.concat().await
}

pub async fn pilot(workers: &dyn Workers, net: &Net) -> Pilot {
    match workers.submit(Job::Pilot(net.clone())).await {
        Output::Pilot(pilot) => pilot,
        _ => wrong_output(),
    }
}

/// Some samples of a net, job by job in their order.
pub fn weighed(
    workers: &dyn Workers,
    net: &Net,
    samples: Range<u64>,
) -> impl Stream<Item = Vec<Weighed>> {
    let outputs = in_jobs(workers, samples, |samples| {
        workers.submit(Job::Weighed { net: net.clone(), samples })
    });
    outputs.map(|output| match output {
        Output::Weighed(samples) => samples,
        _ => wrong_output(),
    })
}

/// The tallies of `jobs`, in their order.
pub fn tallies(
    workers: &dyn Workers,
    jobs: impl Iterator<Item = Job>,
) -> impl Stream<Item = Box<Tally>> {
    stream::iter(jobs).map(move |job| tally(workers, job)).buffered(IN_FLIGHT)
}

async fn tally(workers: &dyn Workers, job: Job) -> Box<Tally> {
    match workers.submit(job).await {
        Output::Tally(tally) => tally,
        _ => wrong_output(),
    }
}

pub async fn branches(workers: &dyn Workers) -> Branches {
    match workers.submit(Job::Branches).await {
        Output::Branches(branches) => branches,
        _ => wrong_output(),
    }
}

pub async fn centres(workers: &dyn Workers, deepest: f64) -> Centres {
    match workers.submit(Job::Centres { deepest }).await {
        Output::Centres(centres) => centres,
        _ => wrong_output(),
    }
}

pub async fn design_point(
    workers: &dyn Workers,
    threshold: f64,
    accuracy: Accuracy,
) -> Result<DesignPoint, FormFailure> {
    match workers.submit(Job::DesignPoint { threshold, accuracy }).await {
        Output::DesignPoint(found) => found,
        _ => wrong_output(),
    }
}

pub async fn form_levels(workers: &dyn Workers) -> Vec<Level> {
    match workers.submit(Job::FormCurve).await {
        Output::FormCurve(levels) => levels,
        _ => wrong_output(),
    }
}

fn wrong_output() -> ! {
    unreachable!("each job has its own kind of output")
}
