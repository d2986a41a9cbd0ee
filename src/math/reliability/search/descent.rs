//! The way to a local minimum of the score on one sphere.

use super::branch::Station;
use super::landscape::Landscape;
use crate::math::numerics::linear::{blend, dot, normalised, nudged, scaled};

/// Of the finite differences: long, since the scores may have only single precision.
const STEP: f64 = 0.03;
const MOST_TURNS: usize = 25;
/// The shares of the way to the steepest descent that a turn tries.
const TURN_SHARES: [f64; 4] = [1.0, 0.5, 0.2, 0.06];
/// Cosines between a station's direction and the steepest descent: good enough to use, and not
/// worth improving.
const CONVERGED_COSINE: f64 = 0.99;
const FINISHED_COSINE: f64 = 0.9995;

/// Turns `direction` toward the steepest descent until the two agree.
pub fn descend(landscape: &Landscape, direction: Vec<f64>, radius: f64) -> Station {
    let score = landscape.scores([scaled(&direction, radius)])[0];
    let mut station = Station { radius, score, direction, converged: false };
    if !score.is_finite() {
        return station;
    }
    for _ in 0..MOST_TURNS {
        let steepest = steepest_descent(landscape, &station);
        let agreement = dot(&steepest, &station.direction);
        station.converged = agreement > CONVERGED_COSINE;
        if agreement > FINISHED_COSINE {
            break;
        }
        let Some(lower) = turned(landscape, &station, &steepest) else { break };
        station = lower;
    }
    station
}

/// A unit vector. On level ground it is the station's own direction.
fn steepest_descent(landscape: &Landscape, station: &Station) -> Vec<f64> {
    let point = station.point();
    let beside = landscape.scores((0..point.len()).map(|slot| nudged(&point, slot, STEP)));
    // A step onto an infinite score counts as a steep one.
    let falls: Vec<f64> =
        beside.iter().map(|score| (station.score - score).clamp(-1.0, 1.0)).collect();
    normalised(&falls).unwrap_or_else(|| station.direction.clone())
}

/// The best of a few turns toward `steepest`, if it lowers the score.
fn turned(landscape: &Landscape, station: &Station, steepest: &[f64]) -> Option<Station> {
    let trials = TURN_SHARES.map(|share| blend(&station.direction, steepest, share));
    let scores = landscape.scores(trials.iter().map(|trial| scaled(trial, station.radius)));
    let (score, direction) =
        scores.into_iter().zip(trials).min_by(|(first, _), (second, _)| first.total_cmp(second))?;
    (score < station.score).then_some(Station { score, direction, ..*station })
}
