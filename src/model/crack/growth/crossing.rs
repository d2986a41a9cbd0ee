//! Where a crack of given shape first reaches its assessment line. That is found ahead of its growth,
//! which then needs K at one point of the front alone.

use crate::math::numerics::Real;
use crate::math::numerics::roots::{pick, rising_root};
use crate::math::numerics::travel::Route;

/// A step in ln a, over the excess that is missing. While K goes with √a, no step passes the line.
const STEP_PER_EXCESS: f64 = 4.0;
/// A step ends this far short of a kink, where the usage may peak and then drop.
const BEFORE_KINK: f64 = 1e-4;

pub struct Crossing<R: Real> {
    pub met: R::Mask,
    /// Where it is not met, the end of the route.
    pub ln_depth: R,
}

/// `excess` is that of the [`Assessor`](super::assessor::Assessor), at the logarithm of a depth.
pub fn first<R: Real>(route: &Route<R>, excess: &dyn Fn(R) -> R) -> Crossing<R> {
    // A hump between two such steps is no higher than about the tolerance.
    let shortest = 4.0 * route.tolerance.sqrt();
    let at_start = excess(route.from);
    let mut inside = [route.from, at_start];
    let mut outside = inside;
    let mut met = !at_start.below(0.0);
    loop {
        let [place, at_place] = inside;
        let moving = !met & place.below(route.to);
        if !R::any(moving) {
            break;
        }
        let next = step_end(route, place, (at_place * -STEP_PER_EXCESS).at_least(shortest));
        let node = [next, excess(next)];
        let crosses = moving & !node[1].below(0.0);
        outside = pick(crosses, node, outside);
        inside = pick(moving & !crosses, node, inside);
        met = met | crosses;
    }
    // In proportion to the way there, so that a short life is as accurate as a long one.
    let residual = at_start * (-0.02 * route.tolerance);
    let ln_depth = R::select(met, rising_root(inside, outside, residual, excess), route.to);
    Crossing { met, ln_depth }
}

fn step_end<R: Real>(route: &Route<R>, place: R, step: R) -> R {
    route.kinks.iter().fold((place + step).at_most(route.to), |end, &kink| {
        let before = kink - BEFORE_KINK;
        R::select(before.above(place) & before.below(end), before, end)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn crossing(kinks: &[f64], usage: impl Fn(f64) -> f64) -> Option<f64> {
        let route = Route { from: -2.0, to: 3.0, kinks, tolerance: 1e-3 };
        let found = first(&route, &|ln| (usage(ln) - 1.0) / (usage(ln) + 1.0));
        found.met.then_some(found.ln_depth)
    }

    #[test]
    fn it_finds_a_rise_a_low_hump_a_jump_and_a_peak_before_a_drop() {
        let is_at = |found: Option<f64>, ln_depth: f64| (found.unwrap() - ln_depth).abs() < 1e-3;
        assert!(is_at(crossing(&[], |ln| 0.5 * (ln / 2.0).exp()), 4f64.ln()));
        assert!(is_at(crossing(&[], |ln| 1.004 - 0.1 * ln * ln), -0.2));
        assert!(is_at(crossing(&[1.0], |ln| if ln < 1.0 { 0.3 } else { 1.5 }), 1.0));
        assert!(is_at(
            crossing(&[1.0], |ln| if ln < 1.0 { 0.3 + 0.71 * ln.max(0.0) } else { 0.2 }),
            0.7 / 0.71
        ));
        assert_eq!(crossing(&[], |_| 1.2), Some(-2.0));
        assert_eq!(crossing(&[], |ln| 0.99 - 0.1 * ln * ln), None);
    }
}
