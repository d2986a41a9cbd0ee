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
const MOST_ROUNDS: usize = 30;
/// Twice the gain in log-likelihood that Newton's step promises: worth trying, and too much to
/// leave at a maximum.
const WORTH_A_STEP: f64 = 0.002;
const NOT_A_MAXIMUM: f64 = 0.1;

type Vector = Vec<f64>;

pub struct Maximum {
    pub point: Vector,
    pub errors: Vector,
}

/// Starts at the origin, where the score is `best`. `None` without a clear maximum.
pub async fn find(
    size: usize,
    mut best: f64,
    score: impl AsyncFn(Vector) -> Result<f64>,
) -> Result<Option<Maximum>> {
    let mut point = vec![0.0; size];
    let mut axes: Vec<_> = (0..size).map(|axis| scaled(&unit(size, axis), FIRST_STEP)).collect();
    for _ in 0..MOST_ROUNDS {
        let scores =
            try_join_all(stencil(&point, &axes).into_iter().map(|near| score(near))).await?;
        if !scores.iter().all(|score| score.is_finite()) {
            axes = axes.iter().map(|axis| scaled(axis, 0.3)).collect();
            continue;
        }
        let newton = Newton::new(&Differences { centre: best, scores, size }, &axes);
        let trials = newton.trials(&point);
        let scores = try_join_all(trials.iter().map(|trial| score(trial.clone()))).await?;
        let better = scores.into_iter().zip(trials).filter(|&(score, _)| score > best);
        match better.max_by(|(first, _), (second, _)| first.total_cmp(second)) {
            Some(trial) => (best, point) = trial,
            None if newton.is_well_scaled => {
                let maximum = Maximum { point, errors: newton.standard_errors() };
                return Ok((newton.promise < NOT_A_MAXIMUM).then_some(maximum));
            }
            None => {}
        }
        axes = newton.spans.iter().map(|span| scaled(span, STEP)).collect();
    }
    Ok(None)
}

/// The points forward and back along each axis and each sum of two, row by row of the lower
/// triangle.
fn stencil(point: &[f64], axes: &[Vector]) -> Vec<Vector> {
    let mut points = Vec::new();
    for row in 0..axes.len() {
        for column in 0..=row {
            for sign in [1.0, -1.0] {
                let along_row = moved(point, &axes[row], sign);
                points.push(if row == column {
                    along_row
                } else {
                    moved(&along_row, &axes[column], sign)
                });
            }
        }
    }
    points
}

/// The scores at a [`stencil`] and at its centre.
struct Differences {
    centre: f64,
    scores: Vector,
    size: usize,
}

impl Differences {
    /// Forward and back, for `column` ≤ `row`.
    fn sides(&self, row: usize, column: usize) -> [f64; 2] {
        let first = row * (row + 1) + 2 * column;
        [self.scores[first], self.scores[first + 1]]
    }

    fn bend(&self, row: usize, column: usize) -> f64 {
        let [forward, back] = self.sides(row.max(column), row.min(column));
        2.0 * self.centre - (forward + back)
    }

    fn gradient(&self) -> Vector {
        let sides = (0..self.size).map(|axis| self.sides(axis, axis));
        sides.map(|[forward, back]| (forward - back) / 2.0).collect()
    }

    /// The observed information: minus the second derivatives.
    fn information(&self) -> Vec<Vector> {
        let entry = |row: usize, column: usize| {
            if row == column {
                return self.bend(row, row);
            }
            (self.bend(row, column) - self.bend(row, row) - self.bend(column, column)) / 2.0
        };
        (0..self.size)
            .map(|row| (0..self.size).map(|column| entry(row, column)).collect())
            .collect()
    }
}

/// What the differences at one point say.
struct Newton {
    /// Directions that do not interact, each one standard error long.
    spans: Vec<Vector>,
    step: Vector,
    promise: f64,
    /// Whether the differences were about as long as they should be.
    is_well_scaled: bool,
}

impl Newton {
    fn new(differences: &Differences, axes: &[Vector]) -> Self {
        let information = differences.information();
        let mut directions: Vec<Vector> = Vec::new();
        let mut is_well_scaled = true;
        for (index, row) in information.iter().enumerate() {
            let conjugate = |direction: Vector, earlier: &Vector| {
                moved(&direction, earlier, -dot(earlier, row))
            };
            let direction = directions.iter().fold(unit(axes.len(), index), conjugate);
            let bend = dot(&direction, &combined(&information, &direction));
            is_well_scaled &= bend > STEP * STEP / 4.0 && row[index] < STEP * STEP * 4.0;
            // A flat direction gets a bounded length.
            let bend = bend.abs().max(0.01 * row[index]).max(0.02);
            directions.push(scaled(&direction, 1.0 / bend.sqrt()));
        }
        let gradient = differences.gradient();
        let slopes: Vector = directions.iter().map(|direction| dot(direction, &gradient)).collect();
        let spans: Vec<_> = directions.iter().map(|direction| combined(axes, direction)).collect();
        Self {
            step: combined(&spans, &slopes),
            promise: dot(&slopes, &slopes),
            spans,
            is_well_scaled,
        }
    }

    /// The step and two shorter ones, unless it promises next to nothing.
    fn trials(&self, point: &[f64]) -> Vec<Vector> {
        let longest = self.step.iter().fold(LONGEST_MOVE, |most, part| most.max(part.abs()));
        let shares: &[f64] = if self.promise > WORTH_A_STEP { &[1.0, 0.4, 0.1] } else { &[] };
        shares
            .iter()
            .map(|share| moved(point, &self.step, share * (LONGEST_MOVE / longest)))
            .collect()
    }

    fn standard_errors(&self) -> Vector {
        let variance =
            |axis: usize| self.spans.iter().map(|span| span[axis] * span[axis]).sum::<f64>();
        (0..self.spans.len()).map(|axis| variance(axis).sqrt()).collect()
    }
}

fn unit(size: usize, axis: usize) -> Vector {
    (0..size).map(|index| f64::from(index == axis)).collect()
}

fn moved(point: &[f64], direction: &[f64], by: f64) -> Vector {
    point.iter().zip(direction).map(|(start, part)| start + part * by).collect()
}

fn combined(vectors: &[Vector], weights: &[f64]) -> Vector {
    let add = |sum: Vector, (vector, &weight): (&Vector, &f64)| moved(&sum, vector, weight);
    vectors.iter().zip(weights).fold(vec![0.0; weights.len()], add)
}
