//! Samples a net in rounds that double, until its part of the curve is sharp enough.
//!
//! The rule looks only at whole rounds, so it does not depend on who ran which job.

use std::ops::RangeInclusive;

use futures::StreamExt;

use super::curve::Curve;
use super::estimate::{Estimate, REPLICATES};
use super::net::Net;
use super::replicates::Replicates;
use super::request::Request;
use super::workers::{self, Workers};
use crate::math::probability::normal;

/// The first round has at least so many samples, and this share of the budget.
const FEWEST: u64 = 512;
const FIRST_SHARE: u64 = 20;
/// The curve is judged at steps of β, from this short of the deepest.
const JUDGED_STEP: f64 = 0.5;
const MARGIN: f64 = 0.3;

pub struct Sharpened {
    pub curve: Curve,
    /// False if the budget ran out first.
    pub is_sharp: bool,
}

/// For the part of the curve whose β lies in `betas`.
pub async fn sharpen(
    workers: &dyn Workers,
    request: &Request,
    net: &Net,
    betas: RangeInclusive<f64>,
    preview: &dyn Fn(Curve),
) -> Sharpened {
    let mut replicates = Replicates::new(net, request);
    let mut previewed = 0;
    for end in rounds(request.samples) {
        let mut parts = workers::weighed(workers, net, replicates.count()..end);
        while let Some(part) = parts.next().await {
            part.iter().for_each(|sample| replicates.add(sample));
            if replicates.count() < end && replicates.count() > previewed * 3 / 2 {
                previewed = replicates.count();
                preview(replicates.curve());
            }
        }
        let curve = replicates.curve();
        if is_sharp(&curve, request, &betas) {
            return Sharpened { curve, is_sharp: true };
        }
        previewed = end;
        preview(curve);
    }
    Sharpened { curve: replicates.curve(), is_sharp: false }
}

/// The number of samples after each round.
pub fn rounds(budget: u64) -> impl Iterator<Item = u64> {
    let last = budget.next_multiple_of(REPLICATES as u64);
    let first = FEWEST.max(budget / FIRST_SHARE).next_power_of_two().min(last);
    std::iter::successors(Some(first), move |&end| (end < last).then(|| last.min(2 * end)))
}

fn is_sharp(curve: &Curve, request: &Request, betas: &RangeInclusive<f64>) -> bool {
    let within = |estimate: &Estimate, half_width: f64| {
        let is_elsewhere = normal::beta(estimate.upper) > *betas.end()
            || normal::beta(estimate.lower) < *betas.start();
        is_elsewhere || estimate.is_within(half_width)
    };
    let deepest = betas.end().min(request.deepest - MARGIN);
    let judged = (0..).map(|step| deepest - JUDGED_STEP * f64::from(step));
    let mut on_curve =
        judged.take_while(|beta| betas.contains(beta)).flat_map(|beta| curve.near(beta));
    curve.reached.iter().all(|estimate| within(estimate, request.half_width_at_threshold()))
        && on_curve.all(|estimate| within(&estimate, request.half_width_on_curve()))
}
