//! The first-order reliability method.
//!
//! Every iterate lies on the limit surface: a root search along a ray finds it, which infinite
//! values do not disturb. The ray then turns toward the surface's normal until the two agree.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use super::Response;
use super::search::{self, Branch, Side, blend};
use crate::math::numerics::linear::{dot, normalised, scaled};
use crate::math::numerics::roots::Bracket;

const FARTHEST: f64 = 14.0;
const STEP: f64 = 1e-3;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DesignPoint {
    /// Negative if the origin fails.
    pub beta: f64,
    /// The unit vector toward failure; the design point is `beta` times it.
    pub alpha: Vec<f64>,
    /// How many other design points are nearly as likely. FORM then understates the probability.
    pub rivals: usize,
    pub evaluations: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum FormFailure {
    /// No point on the limit surface was found.
    NoSurface,
    NotConverged,
}

pub fn design_point(response: &dyn Response, threshold: f64) -> Result<DesignPoint, FormFailure> {
    let origin_fails = response.precise(&vec![0.0; response.dimension()]) <= threshold;
    let side = if origin_fails { Side::Large } else { Side::Small };
    let (branches, searched) = search::branches(response, side);
    let surface =
        Surface { response, side, level: side.score(threshold), evaluations: Cell::new(searched) };
    let start = |branch: &Branch| {
        let direction = branch
            .reaching(surface.level)
            .map_or(branch.stations[0].direction.clone(), |found| found.1);
        Some((surface.distance(&direction, 1.0)?, direction))
    };
    let mut starts: Vec<_> = branches.iter().filter_map(start).collect();
    starts.sort_by(|first, second| first.0.total_cmp(&second.0));
    let nearest = starts.first().ok_or(FormFailure::NoSurface)?.0;
    starts.retain(|start| start.0 < nearest + 1.0);
    let mut ends: Vec<_> = starts
        .into_iter()
        .map(|(distance, direction)| surface.converge(distance, direction))
        .collect();
    ends.sort_by(|first, second| first.0.total_cmp(&second.0));
    let (distance, direction, converged) = &ends[0];
    if !converged {
        return Err(FormFailure::NotConverged);
    }
    let rivals =
        ends.iter().filter(|end| end.0 < distance + 0.5 && dot(&end.1, direction) < 0.95).count();
    let sign = if origin_fails { -1.0 } else { 1.0 };
    Ok(DesignPoint {
        beta: sign * distance,
        alpha: scaled(direction, sign),
        rivals,
        evaluations: surface.evaluations.get(),
    })
}

/// Pairs of a value and its reliability index, by rising value. Levels at which the search did not
/// converge are left out.
pub fn curve(response: &dyn Response) -> Vec<(f64, f64)> {
    let mut pairs = vec![(response.precise(&vec![0.0; response.dimension()]), 0.0)];
    for (side, sign, steps) in [(Side::Small, 1.0, 24), (Side::Large, -1.0, 10)] {
        let radii: Vec<f64> = (1..=steps).map(|step| 0.25 * f64::from(step)).collect();
        let (branches, _) = search::branches(response, side);
        let stations: Vec<_> = branches
            .iter()
            .flat_map(|branch| search::refine(response, side, branch, &radii))
            .collect();
        for radius in radii {
            let level = stations.iter().filter(|station| station.radius == radius);
            let best = level.min_by(|first, second| first.score.total_cmp(&second.score));
            let value = |best: &search::Station| response.precise(&scaled(&best.direction, radius));
            pairs.extend(
                best.filter(|best| best.converged).map(|best| (value(best), sign * radius)),
            );
        }
    }
    pairs.retain(|pair| pair.0 > 0.0 && pair.0.is_finite());
    pairs.sort_by(|first, second| second.1.total_cmp(&first.1));
    pairs.dedup_by(|later, earlier| later.0 <= earlier.0);
    pairs
}

struct Surface<'a> {
    response: &'a dyn Response,
    side: Side,
    level: f64,
    evaluations: Cell<u64>,
}

impl Surface<'_> {
    /// Positive on the origin's side of the surface.
    fn margin(&self, point: &[f64]) -> f64 {
        self.evaluations.set(self.evaluations.get() + 1);
        self.side.score(self.response.precise(point)) - self.level
    }

    /// Where the line from `base` along `direction` meets the surface, searching outward from `guess`.
    fn crossing(
        &self,
        base: &[f64],
        direction: &[f64],
        guess: f64,
        mut stride: f64,
    ) -> Option<f64> {
        let margin = |along: f64| {
            self.margin(
                &base
                    .iter()
                    .zip(direction)
                    .map(|(base, part)| base + part * along)
                    .collect::<Vec<_>>(),
            )
        };
        let mut near = (guess, margin(guess));
        stride = stride.copysign(if near.1 > 0.0 { 1.0 } else { -1.0 });
        while near.0.abs() < FARTHEST {
            let far = (near.0 + stride, margin(near.0 + stride));
            if let Some(bracket) = Bracket::new(near, far) {
                return Some(bracket.solve(1e-8, 1e-9, margin));
            }
            (near, stride) = (far, (stride * 2.0).clamp(-1.0, 1.0));
        }
        None
    }

    fn distance(&self, direction: &[f64], guess: f64) -> Option<f64> {
        self.crossing(&vec![0.0; direction.len()], direction, guess, 0.1)
            .filter(|&distance| distance > -1e-6)
    }

    /// The unit normal, away from the origin.
    fn normal(&self, distance: f64, direction: &[f64]) -> Option<Vec<f64>> {
        let nudged = |slot: usize, by: f64| {
            let mut point = scaled(direction, distance);
            point[slot] += by;
            point
        };
        let slots = || 0..direction.len();
        let falls: Vec<f64> = slots()
            .map(|slot| self.margin(&nudged(slot, -STEP)) - self.margin(&nudged(slot, STEP)))
            .collect();
        if falls.iter().all(|fall| fall.abs() < 0.05) {
            return normalised(&falls);
        }
        // The value jumps here, or nearly. The surface itself is still smooth: see how it recedes.
        let recession =
            |slot| Some(-self.crossing(&nudged(slot, STEP), direction, 0.0, 2.0 * STEP)?);
        normalised(&slots().map(recession).collect::<Option<Vec<_>>>()?)
    }

    fn converge(&self, mut distance: f64, mut direction: Vec<f64>) -> (f64, Vec<f64>, bool) {
        let mut agreement = 0.0;
        let mut share: f64 = 1.0;
        for _ in 0..80 {
            let Some(normal) = self.normal(distance, &direction) else {
                return (distance, direction, false);
            };
            agreement = dot(&normal, &direction);
            if agreement > 1.0 - 1e-7 || distance < 1e-6 {
                return (distance, normal, true);
            }
            let improvement = |share: f64| {
                let trial = blend(&direction, &normal, share);
                let found = self.distance(&trial, distance)?;
                // A fair part of the promised gain, or the iterates would swing from side to side.
                (found < distance * (1.0 - 0.3 * share * (1.0 - agreement)))
                    .then_some((share, found, trial))
            };
            let shares =
                std::iter::successors(Some((share * 2.0).min(1.0)), |share| Some(share / 2.0));
            let Some(next) = shares.take(9).find_map(improvement) else { break };
            (share, distance, direction) = next;
        }
        // At a kink no direction agrees fully. Within 2.5°, β is right to about 0.1 %.
        (distance, direction, agreement > 0.999)
    }
}
