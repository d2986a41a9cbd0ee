//! The automatic method: plain samples for the bulk, and steered ones for the rare end.

use std::cell::RefCell;

use futures::FutureExt;
use futures::future::join;

use super::curve::{Curve, Point};
use super::estimate::{Estimate, Method};
use super::mixture::Mixture;
use super::net::Net;
use super::replicates::Replicates;
use super::request::Request;
use super::sampling;
use super::search::BEYOND_THE_PROBES;
use super::sharpen::{Sharpened, sharpen};
use super::splice::{JOINT_BETA, splice};
use super::workers::{self, Workers};
use crate::math::probability::{BLOCK, normal};

/// The reliability indices at which a tail is judged.
const JUDGED_BETAS: [f64; 4] = [3.0, 4.0, 5.0, 5.5];
/// Plain samples alone serve a request that goes no deeper.
const DEEPEST_PLAIN: f64 = 2.0;
/// Nobody decides by the digits of a β beyond these.
const LOWEST_SHARP: f64 = -2.0;
const HIGHEST_SHARP: f64 = 5.5;

/// The bulk and the tail are sampled side by side.
pub async fn curve(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Curve {
    let parts = RefCell::new([Curve::default(), Curve::default()]);
    let preview_part = |index: usize, rough: Curve| {
        parts.borrow_mut()[index] = rough;
        let [bulk, tail] = &*parts.borrow();
        if !bulk.points.is_empty() {
            preview(splice(bulk, tail, &request.thresholds));
        }
    };
    let [preview_bulk, preview_tail] = [0, 1].map(|index| move |rough| preview_part(index, rough));
    let turned = turned_net(workers, request, &preview_bulk).shared();
    let bulk = async {
        let net = turned.clone().await;
        let bulk = sharpen(workers, request, &net, LOWEST_SHARP..=JOINT_BETA, &preview_bulk).await;
        preview_bulk(bulk.curve.clone());
        Curve { evaluations: bulk.curve.evaluations + BLOCK, ..bulk.curve }
    };
    let tail = tail(workers, request, turned.clone(), &preview_tail);
    let (bulk, tail) = if request.deepest > DEEPEST_PLAIN {
        join(bulk, tail).await
    } else {
        let bulk = bulk.await;
        let is_rare = |reached: &Estimate| normal::beta(reached.upper) > JOINT_BETA;
        let tail = if bulk.reached.iter().any(is_rare) { tail.await } else { Curve::default() };
        (bulk, tail)
    };
    splice(&bulk, &tail, &request.thresholds)
}

/// One net for all values that are reached with a reliability index up to `deepest`, with nothing
/// taken in closed form. `None` if no finite value was found.
pub async fn spanning_net(workers: &dyn Workers, seed: u64, deepest: f64) -> Option<Net> {
    let net = Net::pilot(seed, None);
    let (pilot, branches) = join(workers::pilot(workers, &net), workers::branches(workers)).await;
    let found = Some(branches.found).filter(|found| !found.is_empty())?;
    Some(net.bulk(pilot.slope).steered(Mixture::spanning(&found, deepest)))
}

/// The same, or else plain samples.
pub async fn covering_net(workers: &dyn Workers, seed: u64, deepest: f64) -> Net {
    spanning_net(workers, seed, deepest).await.unwrap_or_else(|| Net::pilot(seed, None))
}

/// A net for the bulk. The pilot that turns it also gives the first curve.
async fn turned_net(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Net {
    let net = Net::pilot(request.seed, request.scaling.clone());
    let pilot = workers::pilot(workers, &net).await;
    let mut rough = Replicates::new(&net, request);
    pilot.samples.iter().for_each(|sample| rough.add(sample));
    preview(rough.curve());
    net.bulk(pilot.slope)
}

/// Importance sampling at the design points, joined to a second method if that leaves too few hits.
async fn tail(
    workers: &dyn Workers,
    request: &Request,
    bulk_net: impl Future<Output = Net>,
    preview: &dyn Fn(Curve),
) -> Curve {
    let (branches, net) = join(workers::branches(workers), bulk_net).await;
    if branches.is_unsought {
        return unsteered_tail(workers, request, &net, preview).await;
    }
    if branches.found.is_empty() && branches.is_partial {
        return subset_tail(workers, request).await;
    }
    if branches.found.is_empty() {
        return out_of_reach(request, branches.evaluations);
    }
    let mixture =
        Mixture::aimed(&branches.found, request.deepest, request.thresholds.first().copied());
    let first = rare_end(workers, request, &net.steered(mixture), preview).await;
    let has_enough_hits =
        weakest_hits(&first.curve, request.deepest) > (request.samples as f64 / 500.0).min(20.0);
    let second = if first.is_sharp || has_enough_hits {
        Curve::default()
    } else if request.conditioned {
        adapted_tail(workers, request, &net).await
    } else {
        subset_tail(workers, request).await
    };
    let both = splice(&first.curve, &second, &request.thresholds);
    Curve { evaluations: both.evaluations + branches.evaluations, ..both }
}

async fn rare_end(
    workers: &dyn Workers,
    request: &Request,
    net: &Net,
    preview: &dyn Fn(Curve),
) -> Sharpened {
    sharpen(workers, request, net, JOINT_BETA..=HIGHEST_SHARP, preview).await
}

/// Plain samples as far as they reach, and subset simulation beyond.
async fn unsteered_tail(
    workers: &dyn Workers,
    request: &Request,
    net: &Net,
    preview: &dyn Fn(Curve),
) -> Curve {
    let plain = rare_end(workers, request, net, preview).await;
    if plain.is_sharp {
        return plain.curve;
    }
    splice(&plain.curve, &subset_tail(workers, request).await, &request.thresholds)
}

async fn subset_tail(workers: &dyn Workers, request: &Request) -> Curve {
    sampling::subset_simulation(workers, request, 2 * request.samples).await
}

/// Importance sampling that takes the likelihoods into account.
async fn adapted_tail(workers: &dyn Workers, request: &Request, net: &Net) -> Curve {
    let centres = workers::centres(workers, request.deepest).await;
    if centres.points.is_empty() {
        return Curve::default();
    }
    let net = net.steered(Mixture::around(&centres.points));
    let curve = rare_end(workers, request, &net, &|_| {}).await.curve;
    Curve { evaluations: curve.evaluations + centres.evaluations, ..curve }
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
    let hits = |beta: f64| curve.near(beta.min(deepest)).map_or(0.0, |estimate| estimate.hits());
    JUDGED_BETAS.into_iter().map(hits).fold(f64::INFINITY, f64::min)
}
