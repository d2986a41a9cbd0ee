//! The end of a branch that runs into infinite scores.
//!
//! A descent cannot see along such a cliff. So a short random walk among the finite scores finds
//! their centre, which is the best place to sample them from.

use super::branch::{RADII, Station};
use super::descent::descend;
use super::landscape::Landscape;
use crate::math::numerics::linear::{dot, normalised};
use crate::math::probability::{Purpose, Stream};

const WALKERS: usize = 8;
/// The walkers first forget their common start, and are then averaged.
const SETTLING_STEPS: usize = 50;
const AVERAGED_STEPS: usize = 40;
const FIRST_SPREAD: f64 = 0.4;
const MOST_SPREAD: f64 = 0.9;
/// The factors on the spread after an accepted and a rejected move. They balance where a third of
/// the moves are accepted.
const WIDENING: f64 = 1.03;
const NARROWING: f64 = 0.985;
/// A station that is sought again may score this much worse, for the sake of an unbroken branch.
const SCORE_SLACK: f64 = 0.01;

/// Ends `stations` at the centre of the finite scores, and seeks the others again from there.
pub fn end_at_cliff(landscape: &Landscape, stations: &mut Vec<Station>) {
    let Some(centre) = stations.last().and_then(|last| finite_centre(landscape, last)) else {
        return;
    };
    stations.retain(|station| station.radius > centre.radius);
    let innermost = stations.last().map_or(f64::INFINITY, |station| station.radius);
    let skipped = RADII.into_iter().filter(|&radius| centre.radius < radius && radius < innermost);
    let unsought = |radius| Station { radius, score: f64::INFINITY, ..centre.clone() };
    stations.extend(skipped.map(unsought));
    seek_outward(landscape, centre.direction.clone(), stations);
    stations.retain(|station| station.score < centre.score);
    stations.push(centre);
}

fn seek_outward(landscape: &Landscape, mut direction: Vec<f64>, stations: &mut [Station]) {
    for station in stations.iter_mut().rev() {
        let again = descend(landscape, direction, station.radius);
        if again.score < station.score + SCORE_SLACK {
            *station = again;
        }
        direction = station.direction.clone();
    }
}

/// The mean place of a walk from `start`, with the median of its scores.
fn finite_centre(landscape: &Landscape, start: &Station) -> Option<Station> {
    let mut walk = Walk::new(start);
    for _ in 0..SETTLING_STEPS {
        walk.step(landscape);
    }
    let mut centre = vec![0.0; landscape.dimension];
    let mut scores = Vec::new();
    for _ in 0..AVERAGED_STEPS {
        walk.step(landscape);
        for walker in &walk.walkers {
            for (mean, coordinate) in centre.iter_mut().zip(&walker.point) {
                *mean += coordinate / (AVERAGED_STEPS * WALKERS) as f64;
            }
            scores.push(walker.score);
        }
    }
    let direction = normalised(&centre)?;
    scores.sort_by(f64::total_cmp);
    let median = scores[scores.len() / 2];
    Some(Station { radius: dot(&centre, &direction), score: median, direction, converged: false })
}

#[derive(Clone)]
struct Walker {
    point: Vec<f64>,
    score: f64,
}

/// Markov chains of the standard normal density, given that the score is finite.
struct Walk {
    walkers: Vec<Walker>,
    /// The standard deviation of a move.
    spread: f64,
    stream: Stream,
}

impl Walk {
    fn new(start: &Station) -> Self {
        Self {
            walkers: vec![Walker { point: start.point(), score: start.score }; WALKERS],
            spread: FIRST_SPREAD,
            stream: Stream::new(0, Purpose::Search, 2),
        }
    }

    fn step(&mut self, landscape: &Landscape) {
        let memory = (1.0 - self.spread * self.spread).sqrt();
        let mut moved = |coordinate: &f64| memory * coordinate + self.spread * self.stream.normal();
        let trials: Vec<Vec<f64>> = self
            .walkers
            .iter()
            .map(|walker| walker.point.iter().map(&mut moved).collect())
            .collect();
        let scores = landscape.scores(trials.iter().cloned());
        for ((walker, point), score) in self.walkers.iter_mut().zip(trials).zip(scores) {
            if score.is_finite() {
                *walker = Walker { point, score };
                self.spread = (self.spread * WIDENING).min(MOST_SPREAD);
            } else {
                self.spread *= NARROWING;
            }
        }
    }
}
