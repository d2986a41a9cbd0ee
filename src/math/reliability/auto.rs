//! The automatic method: Monte Carlo for the bulk, and whichever method resolves the rare end.

use std::cell::RefCell;

use futures::future::join;

use super::curve::{Curve, Point};
use super::estimate::{Estimate, Method};
use super::mixture::Mixture;
use super::request::Request;
use super::sampling;
use super::search::BEYOND_THE_PROBES;
use super::splice::splice;
use super::workers::{self, Workers};
use crate::math::probability::normal;

/// The reliability indices at which a tail is judged.
const JUDGED_BETAS: [f64; 4] = [3.0, 4.0, 5.0, 5.5];

/// The bulk and the tail are sampled side by side. The tail is previewed once the bulk is whole.
pub async fn curve(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Curve {
    let finished_bulk = RefCell::new(None);
    let bulk = async {
        let bulk = sampling::monte_carlo(workers, request, preview).await;
        finished_bulk.replace(Some(bulk.clone()));
        bulk
    };
    let preview_tail = |tail: Curve| {
        if let Some(bulk) = &*finished_bulk.borrow() {
            preview(splice(bulk, &tail, &request.thresholds))
        }
    };
    let (bulk, tail) = join(bulk, tail(workers, request, &preview_tail)).await;
    splice(&bulk, &tail, &request.thresholds)
}

/// Importance sampling at the design points, and a second method if that leaves too few hits.
async fn tail(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Curve {
    if !request.searchable {
        return subset_tail(workers, request).await;
    }
    let branches = workers::branches(workers).await;
    if branches.found.is_empty() {
        return out_of_reach(request, branches.evaluations);
    }
    let mixture = Mixture::along_curve(&branches.found, request.deepest);
    let first = sampling::steered(workers, request, mixture, branches.evaluations, preview).await;
    let first_hits = weakest_hits(&first, request.deepest);
    let enough_hits = (request.samples as f64 / 500.0).min(20.0);
    if first_hits > enough_hits {
        return first;
    }
    let second = if request.conditioned {
        adapted_tail(workers, request).await
    } else {
        subset_tail(workers, request).await
    };
    let evaluations = first.evaluations + second.evaluations;
    let better = if weakest_hits(&second, request.deepest) > first_hits { second } else { first };
    Curve { evaluations, ..better }
}

async fn subset_tail(workers: &dyn Workers, request: &Request) -> Curve {
    sampling::subset_simulation(workers, request, 2 * request.samples).await
}

/// Importance sampling that takes the likelihoods into account.
async fn adapted_tail(workers: &dyn Workers, request: &Request) -> Curve {
    let centres = workers::centres(workers, request.deepest).await;
    if centres.points.is_empty() {
        return Curve::default();
    }
    let mixture = Mixture::around(&centres.points);
    sampling::steered(workers, request, mixture, centres.evaluations, &|_| {}).await
}

/// The search found no finite value, which bounds the probability of one.
fn out_of_reach(request: &Request, evaluations: u64) -> Curve {
    let bound = Estimate::below(Method::ImportanceSampling, normal::cdf(-BEYOND_THE_PROBES));
    Curve {
        points: vec![Point { value: 0.0, estimate: bound }],
        reached: vec![bound; request.thresholds.len()],
        evaluations,
        ..Curve::default()
    }
}

/// The least effective number of failures along the tail.
fn weakest_hits(curve: &Curve, deepest: f64) -> f64 {
    let hits = |beta: f64| {
        let pf = normal::cdf(-beta.min(deepest));
        let index = curve.points.partition_point(|point| point.estimate.pf < pf);
        curve.points.get(index).or(curve.points.last()).map_or(0.0, |point| point.estimate.hits())
    };
    JUDGED_BETAS.into_iter().map(hits).fold(f64::INFINITY, f64::min)
}
