//! The sampling methods: which jobs each runs, and how their tallies make a curve.

use futures::StreamExt;
use futures::future::{join, join_all};

use super::curve::Curve;
use super::estimate::Method;
use super::job::Job;
use super::mixture::Mixture;
use super::request::Request;
use super::search::Branches;
use super::subset;
use super::tally::Tally;
use super::workers::{self, Workers};
use crate::math::probability::normal;

const SUBSET_GROUPS: usize = 20;
/// Student's t for 19 degrees of freedom over the normal quantile, both at 97.5 %.
const SUBSET_WIDENING: f64 = 2.093 / 1.960;
/// In samples to a level. Runs are kept short so that no job is long.
const LARGEST_SUBSET_RUN: f64 = 600.0;
const SMALLEST_SUBSET_RUN: usize = 25;

pub async fn monte_carlo(
    workers: &dyn Workers,
    request: &Request,
    preview: &dyn Fn(Curve),
) -> Curve {
    sampled(workers, request, request.samples, None, preview).await
}

/// One budget for the curve, and one aimed at each threshold.
pub async fn importance_sampling(workers: &dyn Workers, request: &Request) -> Curve {
    let Branches { found, evaluations: searched, .. } = workers::branches(workers).await;
    let sample = |mixture| steered(workers, request, mixture, searched);
    let whole = sample(Mixture::along_curve(&found, request.deepest));
    let aimed = request
        .thresholds
        .iter()
        .map(|&threshold| sample(Mixture::at_threshold(&found, threshold)));
    let (mut curve, aimed) = join(whole, join_all(aimed)).await;
    for (index, at_threshold) in aimed.into_iter().enumerate() {
        curve.reached[index] = at_threshold.reached[index];
        curve.evaluations += at_threshold.evaluations - searched;
    }
    curve
}

/// Samples from `mixture` with what is left of the budget, once the `searched` evaluations have
/// placed it.
async fn steered(
    workers: &dyn Workers,
    request: &Request,
    mixture: Mixture,
    searched: u64,
) -> Curve {
    let count = request.samples.saturating_sub(searched).max(request.samples / 2);
    let mut curve = sampled(workers, request, count, Some(mixture), &|_| {}).await;
    curve.evaluations += searched;
    curve
}

/// `count` independent samples, plain without a `mixture`.
async fn sampled(
    workers: &dyn Workers,
    request: &Request,
    count: u64,
    mixture: Option<Mixture>,
    preview: &dyn Fn(Curve),
) -> Curve {
    let method = if mixture.is_some() { Method::ImportanceSampling } else { Method::MonteCarlo };
    let jobs = workers::cut(workers, 0..count).map(|samples| Job::Tally {
        seed: request.seed,
        samples,
        mixture: mixture.clone(),
        thresholds: request.thresholds.clone(),
    });
    let mut parts = workers::tallies(workers, jobs);
    let mut tally = Tally::new(&request.thresholds);
    let mut previewed = 0;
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

/// Independent groups of runs, with about `budget` evaluations in all.
pub async fn subset_simulation(workers: &dyn Workers, request: &Request, budget: u64) -> Curve {
    let floor = normal::cdf(-request.deepest.max(1.0));
    let group_size = budget as f64 / (SUBSET_GROUPS as f64 * subset::cost(floor));
    let runs_per_group = (group_size / LARGEST_SUBSET_RUN).ceil();
    let size = ((group_size / runs_per_group) as usize).max(SMALLEST_SUBSET_RUN);
    let jobs = (0..SUBSET_GROUPS as u64 * runs_per_group as u64).map(|run| Job::Subset {
        seed: request.seed,
        run,
        size,
        floor,
        thresholds: request.thresholds.clone(),
    });
    let mut runs = workers::tallies(workers, jobs).enumerate();
    let mut groups = vec![Tally::new(&request.thresholds); SUBSET_GROUPS];
    while let Some((run, tally)) = runs.next().await {
        groups[run % SUBSET_GROUPS].merge(&tally);
    }
    Tally::curve_of_groups(&groups, Method::SubsetSimulation, SUBSET_WIDENING)
}
