//! The maximum of a log-likelihood, and its standard errors, by Newton's method.
//!
//! Differences are taken along the axes of the last information matrix, half a standard error
//! long. Fixed steps would be too coarse across a ridge, such as that of ln C and m.

use futures::future::try_join_all;

use crate::error::Result;
use crate::math::numerics::linear::{dot, scaled};

const FIRST_STEP: f64 = 0.2;
/// In standard errors.
const STEP: f64 = 0.5;
/// In any coordinate.
const LONGEST_MOVE: f64 = 4.0;

pub struct Maximum {
    pub point: Vec<f64>,
    pub errors: Vec<f64>,
}

/// Starts at the origin, where the score is `best`. `None` without a clear maximum.
pub async fn find(
    size: usize,
    mut best: f64,
    score: impl AsyncFn(Vec<f64>) -> Result<f64>,
) -> Result<Option<Maximum>> {
    let mut point = vec![0.0; size];
    let mut axes: Vec<_> = (0..size).map(|axis| scaled(&unit(size, axis), FIRST_STEP)).collect();
    let pairs: Vec<(usize, usize)> =
        (0..size).flat_map(|row| (0..=row).map(move |column| (row, column))).collect();
    for _ in 0..30 {
        let shifted = |(row, column): (usize, usize), by: f64| {
            let one = moved(&point, &axes[row], by);
            if row == column { one } else { moved(&one, &axes[column], by) }
        };
        let around = pairs.iter().flat_map(|&pair| [1.0, -1.0].map(|by| shifted(pair, by)));
        let scores = try_join_all(around.map(|at| score(at))).await?;
        if !scores.iter().all(|score| score.is_finite()) {
            axes = axes.iter().map(|axis| scaled(axis, 0.3)).collect();
            continue;
        }
        let sides = |row: usize, column: usize| &scores[row * (row + 1) + 2 * column..][..2];
        let bend = |row: usize, column: usize| 2.0 * best - sides(row, column).iter().sum::<f64>();
        let entry = |row: usize, column: usize| match row == column {
            true => bend(row, row),
            false => {
                (bend(row.max(column), row.min(column)) - bend(row, row) - bend(column, column))
                    / 2.0
            }
        };
        let information: Vec<Vec<f64>> =
            (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect();
        let gradient: Vec<f64> =
            (0..size).map(|row| (sides(row, row)[0] - sides(row, row)[1]) / 2.0).collect();
        let (directions, well_scaled) = conjugate(&information);
        let slopes: Vec<f64> = directions.iter().map(|own| dot(own, &gradient)).collect();
        // Each of these is one standard error long.
        let spans: Vec<_> = directions.iter().map(|own| combined(&axes, own)).collect();
        let (step, promised) = (combined(&spans, &slopes), dot(&slopes, &slopes));
        let share =
            LONGEST_MOVE / step.iter().fold(LONGEST_MOVE, |most, part| most.max(part.abs()));
        let trials = [1.0, 0.4, 0.1].map(|part| moved(&point, &step, part * share));
        let gains = match promised > 0.002 {
            true => try_join_all(trials.clone().map(|at| score(at))).await?,
            false => Vec::new(),
        };
        let better = gains.into_iter().zip(trials).filter(|trial| trial.0 > best);
        match better.max_by(|first, second| first.0.total_cmp(&second.0)) {
            Some(trial) => (best, point) = trial,
            None if well_scaled => {
                let error = |at| spans.iter().map(|span| span[at] * span[at]).sum::<f64>().sqrt();
                let errors = (0..size).map(|at: usize| error(at)).collect();
                return Ok((promised < 0.1).then_some(Maximum { point, errors }));
            }
            None => {}
        }
        axes = spans.iter().map(|span| scaled(span, STEP)).collect();
    }
    Ok(None)
}

/// Directions of unit curvature that do not interact, and whether the differences behind
/// `information` were about as long as they should be. Flat directions get a bounded length.
fn conjugate(information: &[Vec<f64>]) -> (Vec<Vec<f64>>, bool) {
    let (mut found, mut well_scaled): (Vec<Vec<f64>>, _) = (Vec::new(), true);
    for (index, row) in information.iter().enumerate() {
        let start = unit(information.len(), index);
        let own = found.iter().fold(start, |own, other| moved(&own, other, -dot(other, row)));
        let bend = dot(&own, &combined(information, &own));
        well_scaled &= bend > STEP * STEP / 4.0 && row[index] < STEP * STEP * 4.0;
        found.push(scaled(&own, 1.0 / bend.abs().max(0.01 * row[index]).max(0.02).sqrt()));
    }
    (found, well_scaled)
}

fn unit(size: usize, axis: usize) -> Vec<f64> {
    (0..size).map(|index| f64::from(index == axis)).collect()
}

fn moved(point: &[f64], direction: &[f64], by: f64) -> Vec<f64> {
    point.iter().zip(direction).map(|(own, part)| own + part * by).collect()
}

fn combined(vectors: &[Vec<f64>], weights: &[f64]) -> Vec<f64> {
    let add = |sum: Vec<f64>, (vector, &weight): (&Vec<f64>, &f64)| moved(&sum, vector, weight);
    vectors.iter().zip(weights).fold(vec![0.0; weights.len()], add)
}
