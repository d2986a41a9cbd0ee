//! The methods: which jobs to run, and how their outputs make a curve.

use std::cell::RefCell;
use std::ops::Range;

use futures::future::{join, join_all};
use futures::{StreamExt, stream};

use super::curve::{Curve, Estimate, Method, Point};
use super::form::{DesignPoint, FormFailure};
use super::job::{BLOCK, Job, Output, Workers};
use super::mixture::Mixture;
use super::search::BEYOND_THE_PROBES;
use super::tally::Tally;
use super::{Branch, subset};
use crate::math::probability::normal;

/// Jobs of one stream that may be out at once: enough for many workers, and a bound on memory.
const IN_FLIGHT: usize = 48;
/// The first jobs are short, so that a curve shows at once. Later ones hide the cost of messages.
const JOB_MICROSECONDS: (f64, f64) = (3000.0, 24_000.0);
const SUBSET_GROUPS: u64 = 20;
/// Student's t for 19 degrees of freedom over the normal quantile, both at 97.5 %.
const SUBSET_WIDENING: f64 = 2.093 / 1.960;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    MonteCarlo,
    ImportanceSampling,
    SubsetSimulation,
    /// Gives only the curve: thresholds are for [`design_point`].
    Form,
    /// Monte Carlo, joined to importance sampling or, where that fails, to subset simulation.
    Auto,
}

#[derive(Clone)]
pub struct Request {
    pub strategy: Strategy,
    pub seed: u64,
    pub samples: u64,
    pub thresholds: Vec<f64>,
    /// The reliability index that the curve should reach.
    pub deepest: f64,
    /// Whether design points can describe failure.
    pub searchable: bool,
    /// Whether outcomes carry likelihoods.
    pub conditioned: bool,
}

/// `preview` is given rough curves on the way.
pub async fn estimate(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Curve {
    match request.strategy {
        Strategy::MonteCarlo => sampled(workers, request, request.samples, None, preview).await,
        Strategy::ImportanceSampling => importance_sampling(workers, request).await,
        Strategy::SubsetSimulation => {
            subset_simulation(
                workers,
                request,
                request.samples * request.thresholds.len().max(1) as u64,
            )
            .await
        }
        Strategy::Form => form_curve(workers).await,
        Strategy::Auto => joined(workers, request, preview).await,
    }
}

async fn joined(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Curve {
    let (finished_bulk, thresholds) = (RefCell::new(None), &request.thresholds);
    let bulk = async {
        let bulk = sampled(workers, request, request.samples, None, preview).await;
        finished_bulk.replace(Some(bulk.clone()));
        bulk
    };
    let preview_tail = |tail| {
        if let Some(bulk) = finished_bulk.borrow().clone() {
            preview(bulk.with_tail(tail, thresholds))
        }
    };
    let (bulk, tail) = join(bulk, tail(workers, request, &preview_tail)).await;
    bulk.with_tail(tail, thresholds)
}

pub async fn design_point(
    workers: &dyn Workers,
    threshold: f64,
) -> Result<DesignPoint, FormFailure> {
    match workers.submit(Job::DesignPoint { threshold }).await {
        Output::DesignPoint(found) => found,
        _ => unreachable!("each job has its own kind of output"),
    }
}

/// The values of plain samples, in order, for comparisons with common random numbers.
pub async fn values(workers: &dyn Workers, seed: u64, count: u64) -> Vec<f64> {
    let jobs = stream::iter(cut(workers, count))
        .map(|samples| workers.submit(Job::Values { seed, samples }));
    let values = jobs.buffered(IN_FLIGHT).map(|output| match output {
        Output::Values(values) => values,
        _ => unreachable!("each job has its own kind of output"),
    });
    values.concat().await
}

fn cut(workers: &dyn Workers, count: u64) -> impl Iterator<Item = Range<u64>> {
    let (cost, (shortest, longest)) = (workers.cost(), JOB_MICROSECONDS);
    let from = move |start: u64| {
        let duration = (start as f64 * cost / 6.0).clamp(shortest, longest);
        let size = BLOCK * (duration / (cost * BLOCK as f64)).clamp(1.0, 256.0) as u64;
        (start < count).then(|| start..count.min(start + size))
    };
    std::iter::successors(from(0), move |last| from(last.end))
}

async fn tally_of(workers: &dyn Workers, job: Job) -> Box<Tally> {
    match workers.submit(job).await {
        Output::Tally(tally) => tally,
        _ => unreachable!("each job has its own kind of output"),
    }
}

async fn branches(workers: &dyn Workers) -> (Vec<Branch>, u64) {
    match workers.submit(Job::Branches).await {
        Output::Branches(branches, evaluations) => (branches, evaluations),
        _ => unreachable!("each job has its own kind of output"),
    }
}

async fn sampled(
    workers: &dyn Workers,
    request: &Request,
    count: u64,
    mixture: Option<Mixture>,
    preview: &dyn Fn(Curve),
) -> Curve {
    let method = if mixture.is_some() { Method::ImportanceSampling } else { Method::MonteCarlo };
    let job = |samples| Job::Tally {
        seed: request.seed,
        samples,
        mixture: mixture.clone(),
        thresholds: request.thresholds.clone(),
    };
    let mut parts = stream::iter(cut(workers, count))
        .map(|samples| tally_of(workers, job(samples)))
        .buffered(IN_FLIGHT);
    let (mut tally, mut previewed) = (Tally::new(&request.thresholds), 0);
    while let Some(part) = parts.next().await {
        tally.merge(&part);
        // The band narrows visibly only when the count has grown by a share of itself.
        if tally.evaluations > previewed + previewed / 3 {
            previewed = tally.evaluations;
            preview(tally.curve(method));
        }
    }
    tally.curve(method)
}

/// Samples with what the search for design points has left of the budget.
async fn steered(
    workers: &dyn Workers,
    request: &Request,
    mixture: Mixture,
    searched: u64,
    preview: &dyn Fn(Curve),
) -> Curve {
    let count = request.samples.saturating_sub(searched).max(request.samples / 2);
    let mut curve = sampled(workers, request, count, Some(mixture), preview).await;
    curve.evaluations += searched;
    curve
}

/// One budget for the curve, and one aimed at each threshold.
async fn importance_sampling(workers: &dyn Workers, request: &Request) -> Curve {
    let (branches, searched) = branches(workers).await;
    let whole = steered(
        workers,
        request,
        Mixture::along_curve(&branches, request.deepest),
        searched,
        &|_| {},
    );
    let aimed = request.thresholds.iter().map(|&threshold| {
        steered(workers, request, Mixture::at_threshold(&branches, threshold), searched, &|_| {})
    });
    let (mut curve, aimed) = join(whole, join_all(aimed)).await;
    for (index, part) in aimed.into_iter().enumerate() {
        curve.reached[index] = part.reached[index];
        curve.evaluations += part.evaluations - searched;
    }
    curve
}

async fn subset_simulation(workers: &dyn Workers, request: &Request, budget: u64) -> Curve {
    let floor = normal::cdf(-request.deepest.max(1.0));
    let per_group = budget as f64 / (SUBSET_GROUPS as f64 * subset::cost(floor));
    // Runs are kept short so that no job is long. A group takes several where the budget allows.
    let runs_per_group = (per_group / 600.0).ceil();
    let size = ((per_group / runs_per_group) as usize).max(25);
    let job = |run| Job::Subset {
        seed: request.seed,
        run,
        size,
        floor,
        thresholds: request.thresholds.clone(),
    };
    let runs = stream::iter(0..SUBSET_GROUPS * runs_per_group as u64);
    let mut parts = runs.map(|run| tally_of(workers, job(run))).buffered(IN_FLIGHT).enumerate();
    let mut groups = vec![Tally::new(&request.thresholds); SUBSET_GROUPS as usize];
    while let Some((run, part)) = parts.next().await {
        groups[run % SUBSET_GROUPS as usize].merge(&part);
    }
    Tally::curve_of_groups(&groups, Method::SubsetSimulation, SUBSET_WIDENING)
}

async fn form_curve(workers: &dyn Workers) -> Curve {
    let Output::FormCurve(pairs) = workers.submit(Job::FormCurve).await else {
        unreachable!("each job has its own kind of output")
    };
    let point = |(value, beta): (f64, f64)| Point {
        value,
        estimate: Estimate::unsampled(Method::Form, normal::cdf(-beta)),
    };
    Curve {
        points: pairs.into_iter().map(point).collect(),
        effective_samples: f64::INFINITY,
        ..Curve::default()
    }
}

/// The rare end of the curve, by whichever method resolves it.
async fn tail(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Curve {
    let fallback = || subset_simulation(workers, request, 2 * request.samples);
    if !request.searchable {
        return fallback().await;
    }
    let (branches, searched) = branches(workers).await;
    if branches.is_empty() {
        let upper = normal::cdf(-BEYOND_THE_PROBES);
        let bound = Estimate {
            upper,
            samples: 0.0,
            ..Estimate::unsampled(Method::ImportanceSampling, 0.0)
        };
        let (points, reached) =
            (vec![Point { value: 0.0, estimate: bound }], vec![bound; request.thresholds.len()]);
        return Curve { points, reached, evaluations: searched, ..Curve::default() };
    }
    let curve = steered(
        workers,
        request,
        Mixture::along_curve(&branches, request.deepest),
        searched,
        preview,
    )
    .await;
    if weakest_hits(&curve, request.deepest) > (request.samples as f64 / 500.0).min(20.0) {
        return curve;
    }
    let other =
        if request.conditioned { adapted(workers, request).await } else { fallback().await };
    let evaluations = curve.evaluations + other.evaluations;
    let better = weakest_hits(&other, request.deepest) > weakest_hits(&curve, request.deepest);
    Curve { evaluations, ..if better { other } else { curve } }
}

/// Importance sampling that takes the likelihoods into account.
async fn adapted(workers: &dyn Workers, request: &Request) -> Curve {
    let Output::Centres((centres, searched)) =
        workers.submit(Job::Centres { deepest: request.deepest }).await
    else {
        unreachable!("each job has its own kind of output")
    };
    if centres.is_empty() {
        return Curve::default();
    }
    steered(workers, request, Mixture::around(&centres), searched, &|_| {}).await
}

/// The least effective number of failures along the tail.
fn weakest_hits(curve: &Curve, deepest: f64) -> f64 {
    let hits = |beta: f64| {
        let index = curve
            .points
            .partition_point(|point| point.estimate.pf < normal::cdf(-beta.min(deepest)));
        curve.points.get(index).or(curve.points.last()).map_or(0.0, |point| point.estimate.hits())
    };
    [3.0, 4.0, 5.0, 5.5].into_iter().map(hits).fold(f64::INFINITY, f64::min)
}
