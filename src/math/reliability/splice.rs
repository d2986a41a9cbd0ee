//! One curve from two: plain samples for the bulk, and another method for the rare end.

use super::curve::{Curve, FlagShare, Point};
use super::estimate::Estimate;
use crate::math::probability::normal;

/// Below this reliability index, the bulk is taken wherever it is resolved.
pub const JOINT_BETA: f64 = 1.75;

/// Takes the low end from `tail`, up to the joint or to where `bulk` is clearly the more precise.
pub fn splice(bulk: &Curve, tail: &Curve, thresholds: &[f64]) -> Curve {
    let evaluations = bulk.evaluations + tail.evaluations;
    if !adds_anything(bulk, tail) {
        return Curve { evaluations, ..bulk.clone() };
    }
    let joint = joint(bulk, tail);
    let joint_value = joint.map_or(f64::INFINITY, |point| point.value);
    // The tail is held below the joint, so that the probability never falls.
    let held =
        |estimate: Estimate| joint.map_or(estimate, |joint| estimate.at_most(&joint.estimate));
    let low_points = tail
        .points
        .iter()
        .filter(|point| point.value < joint_value)
        .map(|point| Point { estimate: held(point.estimate), ..*point });
    let high_points = bulk.points.iter().copied().filter(|point| point.value >= joint_value);
    let reached = thresholds.iter().enumerate().map(|(index, &threshold)| {
        if threshold < joint_value { held(tail.reached[index]) } else { bulk.reached[index] }
    });
    let fails_in_tail = thresholds.first().is_some_and(|&first| first < joint_value);
    Curve {
        points: low_points.chain(high_points).collect(),
        reached: reached.collect(),
        flags: if fails_in_tail { flags_of_both(bulk, tail) } else { bulk.flags.clone() },
        moments: bulk.moments,
        effective_samples: bulk.effective_samples.max(tail.effective_samples),
        evaluations,
        is_smooth: bulk.is_smooth,
    }
}

/// A tail without a resolved point can only bound the probability, and only if the bulk has no
/// failure either.
fn adds_anything(bulk: &Curve, tail: &Curve) -> bool {
    let bounds_closer = match (bulk.finite(), tail.finite()) {
        (Some(of_bulk), Some(of_tail)) => of_bulk.pf == 0.0 && of_tail.upper < of_bulk.upper,
        _ => false,
    };
    tail.resolved().next().is_some() || bounds_closer
}

/// The first point that is taken from the bulk.
fn joint<'a>(bulk: &'a Curve, tail: &Curve) -> Option<&'a Point> {
    // To pick by a small difference would favour intervals that are narrow by chance.
    let beats_tail = |point: &Point| {
        let rival = tail.at(point.value).filter(Estimate::is_resolved);
        rival.is_none_or(|rival| 2.0 * point.estimate.cov() < rival.cov())
    };
    let joint_pf = normal::cdf(-JOINT_BETA);
    bulk.resolved().find(|point| point.estimate.pf >= joint_pf || beats_tail(point))
}

/// The shares among failures are the tail's, and those among all samples the bulk's.
fn flags_of_both(bulk: &Curve, tail: &Curve) -> Vec<FlagShare> {
    let in_tail = tail.flags.iter().map(|share| FlagShare {
        of_samples: bulk.flag_share(share.flag).unwrap_or(share).of_samples,
        ..*share
    });
    let only_in_bulk = bulk.flags.iter().filter(|share| tail.flag_share(share.flag).is_none());
    in_tail.chain(only_in_bulk.copied()).collect()
}
