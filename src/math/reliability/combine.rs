//! The two bounds on a series system, from the curves of its members alone.

use super::curve::{Curve, Point};
use super::estimate::Estimate;
use crate::math::numerics::{SortByNumber, log_spaced};

/// Between the points of a combined curve, in the logarithm of the value.
const GRID_STEP: f64 = 0.015;

/// The bound for independent members, each with its count n: pf = 1 − ∏ (1 − pfᵢ)ⁿ.
///
/// Walbridge et al. (2006), Eq. 20–21.
pub fn independent(members: &[(&Curve, f64)]) -> Curve {
    combined(&curves_of(members), |pfs| {
        let ln_survivals = pfs.iter().zip(members).map(|(pf, (_, count))| count * libm::log1p(-pf));
        0.0 - libm::expm1(ln_survivals.sum())
    })
}

/// The bound for fully correlated members: pf = max pfᵢ.
///
/// Walbridge et al. (2006), Eq. 22.
pub fn fully_correlated(members: &[(&Curve, f64)]) -> Curve {
    combined(&curves_of(members), |pfs| pfs.iter().copied().fold(0.0, f64::max))
}

/// A `curve` that is known never to lie above `ceiling`. Where its samples run out, its band is
/// only a loose bound, and that of the ceiling may be far tighter.
pub fn under(curve: Curve, ceiling: &Curve) -> Curve {
    let tightened = |own: Estimate, above: Option<Estimate>| match above {
        Some(above) if !own.is_resolved() => {
            Estimate { upper: own.upper.min(above.upper).max(own.pf), ..own }
        }
        _ => own,
    };
    let is_loose = |value: &f64| curve.at(*value).is_some_and(|own| !own.is_resolved());
    let added = ceiling.points.iter().map(|point| point.value).filter(is_loose);
    let added = added.filter_map(|value| Some(Point { value, estimate: curve.at(value)? }));
    let mut points: Vec<Point> = curve.points.iter().copied().chain(added).collect();
    points.sort_by_number(|point| point.value);
    for point in &mut points {
        point.estimate = tightened(point.estimate, ceiling.at(point.value));
    }
    let reached = curve.reached.iter().enumerate();
    let reached = reached.map(|(index, &own)| tightened(own, ceiling.reached.get(index).copied()));
    Curve { points, reached: reached.collect(), ..curve }
}

fn curves_of<'a>(members: &[(&'a Curve, f64)]) -> Vec<&'a Curve> {
    members.iter().map(|&(curve, _)| curve).collect()
}

/// A curve whose probability is `rule` of those of `curves`.
fn combined(curves: &[&Curve], rule: impl Fn(&[f64]) -> f64) -> Curve {
    let point = |value: f64| {
        let parts: Option<Vec<_>> = curves.iter().map(|curve| extended(curve, value)).collect();
        Some(Point { value, estimate: combined_estimate(&parts?, &rule)? })
    };
    let reached = |index: usize| {
        let parts: Option<Vec<_>> =
            curves.iter().map(|curve| curve.reached.get(index).copied()).collect();
        combined_estimate(&parts?, &rule)
    };
    Curve {
        points: grid(curves).into_iter().filter_map(point).collect(),
        reached: (0..).map_while(reached).collect(),
        ..Curve::default()
    }
}

/// The interval is `rule` of the intervals, which is on the wide side. The hits are those of the
/// part that is likeliest to fail.
fn combined_estimate(parts: &[Estimate], rule: impl Fn(&[f64]) -> f64) -> Option<Estimate> {
    let rule_of = |field: fn(&Estimate) -> f64| rule(&parts.iter().map(field).collect::<Vec<_>>());
    let weakest = parts.iter().max_by(|first, second| first.pf.total_cmp(&second.pf))?;
    let pf = rule_of(|part| part.pf);
    let samples = if weakest.pf > 0.0 && weakest.pf < 0.5 {
        weakest.samples * weakest.pf / pf
    } else {
        weakest.samples
    };
    let lower = rule_of(|part| part.lower);
    let upper = rule_of(|part| part.upper);
    Some(Estimate { pf, lower, upper, samples, replicates: None, ..*weakest })
}

/// FORM's curves end: below one there is next to nothing, and above it no less than at its end.
fn extended(curve: &Curve, value: f64) -> Option<Estimate> {
    let first = curve.points.first()?;
    let last = curve.points.last()?;
    let beyond = if value >= last.value {
        last.estimate
    } else {
        Estimate { pf: 0.0, lower: 0.0, ..first.estimate }
    };
    Some(curve.at(value).unwrap_or(beyond))
}

/// The values at which the curves are combined.
fn grid(curves: &[&Curve]) -> Vec<f64> {
    let values = || curves.iter().flat_map(|curve| &curve.points).map(|point| point.value);
    let positive = || values().filter(|&value| value > 0.0);
    let least = positive().fold(f64::MAX, f64::min);
    let most = values().fold(0.0, f64::max);
    let mut grid: Vec<f64> = values().find(|&value| value == 0.0).into_iter().collect();
    if curves.iter().all(|curve| curve.effective_samples.is_infinite()) {
        // Unsampled curves have few points, and may step at them: both sides of each are kept.
        grid.extend(positive().flat_map(|value| [value.next_down(), value]));
        grid.sort_by(f64::total_cmp);
    } else if most > 0.0 {
        let count = 2 + (libm::log(most / least) / GRID_STEP) as usize;
        grid.extend(log_spaced(least, most, count));
    }
    grid
}
