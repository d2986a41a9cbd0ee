//! Inverse FORM: the smallest value on spheres of shrinking radius β.
//!
//! Following each local minimum inward gives a [`Branch`]: the likeliest way to fail at every level
//! of reliability. The results only steer sampling and start FORM, so they need not be exact.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use super::{Outcome, Response};
use crate::math::numerics::interpolate;
use crate::math::numerics::linear::{dot, normalised, scaled};
use crate::math::probability::{Purpose, Stream};

const RADII: [f64; 9] = [7.0, 6.0, 5.25, 4.5, 3.75, 3.0, 2.25, 1.5, 0.75];
/// Radii and how many random directions to try at each, until one gives a finite value.
const PROBES: [(f64, usize); 4] = [(RADII[0], 48), (RADII[0], 600), (10.0, 1200), (14.0, 1200)];
/// Where none does, the reliability index is taken to be above this. A half-space that near would
/// hold some hundreds of the outermost probes in 13 dimensions, and a few in 40.
pub const BEYOND_THE_PROBES: f64 = 6.0;
const MOST_STARTS: usize = 6;
/// Stands for the logarithm of zero.
const FLOOR: f64 = -30.0;

/// Which extreme is sought.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Small,
    Large,
}

impl Side {
    /// The quantity to minimise.
    pub fn score(self, value: f64) -> f64 {
        let ln = libm::log(value);
        if self == Side::Small { ln.max(FLOOR) } else { (-ln).max(FLOOR * 2.0) }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Station {
    pub radius: f64,
    pub score: f64,
    pub direction: Vec<f64>,
    /// False if the descent was cut short.
    pub converged: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Branch {
    /// The variables that the directions refer to.
    pub slots: Vec<usize>,
    /// From the outside in.
    pub stations: Vec<Station>,
}

impl Branch {
    /// The least score within `radius`, or at the innermost station if that lies further out.
    pub fn score_at(&self, radius: f64) -> f64 {
        let points: Vec<_> =
            self.stations.iter().rev().map(|station| [station.radius, station.score]).collect();
        interpolate(&points, radius)
    }

    /// The nearest point that reaches `score`, as a radius and a direction.
    pub fn reaching(&self, score: f64) -> Option<(f64, Vec<f64>)> {
        let index = self.stations.iter().rposition(|station| station.score <= score)?;
        let outer = &self.stations[index];
        let Some(inner) = self.stations.get(index + 1) else {
            return Some((outer.radius, outer.direction.clone()));
        };
        let share = if outer.score <= FLOOR {
            0.5
        } else {
            (score - outer.score) / (inner.score - outer.score)
        };
        Some((
            outer.radius + (inner.radius - outer.radius) * share,
            blend(&outer.direction, &inner.direction, share),
        ))
    }
}

/// The unit vector `share` of the way from one to another.
pub fn blend(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    let mixed: Vec<f64> =
        from.iter().zip(to).map(|(from, to)| from + (to - from) * share).collect();
    normalised(&mixed).unwrap_or_else(|| from.to_vec())
}

pub fn branches(response: &(impl Response + ?Sized), side: Side) -> (Vec<Branch>, u64) {
    let search = Search { response, side, evaluations: Cell::new(0) };
    let slots: Vec<usize> = (0..response.dimension()).collect();
    let mut found: Vec<Branch> = Vec::new();
    for start in search.starts() {
        // Branches that part only far out are one branch where it matters.
        let branch = Branch { slots: slots.clone(), stations: search.follow(start, &found) };
        if !branch.stations.is_empty() {
            found.push(branch);
        }
    }
    (found, search.evaluations.get())
}

/// Follows one branch through `radii`, for FORM's own curve.
pub fn refine(response: &dyn Response, side: Side, branch: &Branch, radii: &[f64]) -> Vec<Station> {
    let search = Search { response, side, evaluations: Cell::new(0) };
    let station = |&radius: &f64| {
        let distance = |station: &&Station| (station.radius - radius).abs();
        let nearest = branch
            .stations
            .iter()
            .min_by(|first, second| distance(first).total_cmp(&distance(second)))?;
        Some(search.descend(nearest.direction.clone(), radius))
    };
    radii.iter().filter_map(station).collect()
}

struct Search<'a, T: ?Sized> {
    response: &'a T,
    side: Side,
    evaluations: Cell<u64>,
}

impl<T: Response + ?Sized> Search<'_, T> {
    fn scores(&self, points: impl Iterator<Item = Vec<f64>>) -> Vec<f64> {
        let points: Vec<f64> = points.flatten().collect();
        let mut outcomes = vec![Outcome::default(); points.len() / self.response.dimension()];
        self.response.evaluate(&points, &mut outcomes);
        self.evaluations.set(self.evaluations.get() + outcomes.len() as u64);
        outcomes.iter().map(|outcome| self.side.score(outcome.value)).collect()
    }

    /// Promising directions that differ from each other. Where all values are infinite, the probes
    /// go further out.
    fn starts(&self) -> Vec<(f64, Vec<f64>)> {
        let dimension = self.response.dimension();
        let mut stream = Stream::new(0, Purpose::Search, 0);
        let axis = |index: usize| {
            (0..dimension)
                .map(|slot| if slot == index / 2 { [1.0, -1.0][index % 2] } else { 0.0 })
                .collect()
        };
        for (radius, probes) in PROBES {
            let random = (0..probes).filter_map(|_| {
                normalised(&(0..dimension).map(|_| stream.normal()).collect::<Vec<_>>())
            });
            let directions: Vec<Vec<f64>> = (0..2 * dimension).map(axis).chain(random).collect();
            let scores = self.scores(directions.iter().map(|direction| scaled(direction, radius)));
            let mut ranked: Vec<_> = scores
                .into_iter()
                .zip(&directions)
                .filter(|(score, _)| score.is_finite())
                .collect();
            ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
            let mut starts: Vec<(f64, Vec<f64>)> = Vec::new();
            for (_, direction) in ranked {
                if starts.len() < MOST_STARTS
                    && starts.iter().all(|(_, other)| dot(other, direction) < 0.6)
                {
                    starts.push((radius, direction.clone()));
                }
            }
            if !starts.is_empty() {
                return starts;
            }
        }
        Vec::new()
    }

    /// Stations inward from a start, until the values turn infinite or a known branch is met.
    fn follow(&self, (start, mut direction): (f64, Vec<f64>), known: &[Branch]) -> Vec<Station> {
        let approach = [14.0, 12.0, 10.0, 8.5].into_iter().filter(|&radius| radius <= start);
        let mut stations: Vec<Station> = Vec::new();
        for radius in approach.chain(RADII) {
            let station = self.descend(direction, radius);
            if !station.score.is_finite() {
                self.settle(&mut stations);
                break;
            }
            let same = |other: &Station| {
                other.radius == radius && dot(&other.direction, &station.direction) > 0.95
            };
            if known.iter().any(|branch| branch.stations.iter().any(same)) {
                break;
            }
            direction = station.direction.clone();
            stations.push(station);
        }
        if stations.iter().all(|station| station.radius >= RADII[0]) && !known.is_empty() {
            stations.clear();
        }
        stations
    }

    /// Ends a branch that has run into infinite values. A descent cannot see along such a cliff, so
    /// a short random walk among the finite values finds their centre, which is the best place to
    /// sample them from. The stations further out are then sought again from there.
    fn settle(&self, stations: &mut Vec<Station>) {
        const WALKERS: usize = 8;
        let Some(last) = stations.last() else { return };
        let mut stream = Stream::new(0, Purpose::Search, 2);
        let mut walkers = vec![(last.score, scaled(&last.direction, last.radius)); WALKERS];
        let (mut centre, mut scores, mut spread) =
            (vec![0.0; last.direction.len()], Vec::new(), 0.4f64);
        for step in 0..90 {
            let memory = (1.0 - spread * spread).sqrt();
            let trials: Vec<Vec<f64>> = walkers
                .iter()
                .map(|walker| {
                    walker.1.iter().map(|part| memory * part + spread * stream.normal()).collect()
                })
                .collect();
            for (walker, trial) in
                walkers.iter_mut().zip(self.scores(trials.iter().cloned()).into_iter().zip(trials))
            {
                spread = (spread * if trial.0.is_finite() { 1.03 } else { 0.985 }).min(0.9);
                if trial.0.is_finite() {
                    *walker = trial;
                }
                if step >= 50 {
                    centre
                        .iter_mut()
                        .zip(&walker.1)
                        .for_each(|(sum, part)| *sum += part / (40 * WALKERS) as f64);
                    scores.push(walker.0);
                }
            }
        }
        let Some(mut direction) = normalised(&centre) else { return };
        scores.sort_by(f64::total_cmp);
        let inner = Station {
            radius: dot(&centre, &direction),
            score: scores[scores.len() / 2],
            direction: direction.clone(),
            converged: false,
        };
        stations.retain(|station| station.radius > inner.radius);
        let nearest = stations.last().map_or(f64::INFINITY, |station| station.radius);
        let missing = RADII.into_iter().filter(|&radius| inner.radius < radius && radius < nearest);
        stations.extend(missing.map(|radius| Station {
            radius,
            score: f64::INFINITY,
            ..inner.clone()
        }));
        for station in stations.iter_mut().rev() {
            let again = self.descend(direction, station.radius);
            if again.score < station.score + 0.01 {
                *station = again;
            }
            direction = station.direction.clone();
        }
        stations.retain(|station| station.score < inner.score);
        stations.push(inner);
    }

    /// Turns `direction` toward the steepest descent until the two agree.
    fn descend(&self, direction: Vec<f64>, radius: f64) -> Station {
        const STEP: f64 = 0.03;
        let score = self.scores([scaled(&direction, radius)].into_iter())[0];
        let mut station = Station { radius, score, direction, converged: false };
        for _ in 0..if score.is_finite() { 25 } else { 0 } {
            let centre = scaled(&station.direction, radius);
            let nudged = |slot: usize| {
                let mut point = centre.clone();
                point[slot] += STEP;
                point
            };
            let nearby = self.scores((0..centre.len()).map(nudged));
            let falls: Vec<f64> =
                nearby.iter().map(|score| (station.score - score).clamp(-1.0, 1.0)).collect();
            let steepest = normalised(&falls).unwrap_or_else(|| station.direction.clone());
            let agreement = dot(&steepest, &station.direction);
            station.converged = agreement > 0.99;
            if agreement > 0.9995 {
                break;
            }
            let trials =
                [1.0, 0.5, 0.2, 0.06].map(|share| blend(&station.direction, &steepest, share));
            let scores = self.scores(trials.iter().map(|trial| scaled(trial, radius)));
            let best =
                scores.into_iter().zip(trials).min_by(|first, second| first.0.total_cmp(&second.0));
            match best {
                Some((score, direction)) if score < station.score => {
                    (station.score, station.direction) = (score, direction)
                }
                _ => break,
            }
        }
        station
    }
}
