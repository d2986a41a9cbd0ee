//! Fits the means of chosen inputs to test lives by maximum likelihood.

use super::answer::{Answer, NoAnswer};
use super::coordinate::{Coordinate, moved};
use super::likelihood::{self, Prediction};
use super::maximum::{self, Maximum};
use crate::analysis::pool::Pool;
use crate::case::study::FittedInput;
use crate::case::{Parameter, Setup, TestLife};
use crate::math::reliability::Quantile;

const IMPOSSIBLE: &str =
    "At the starting values the model cannot give these test lives at all. Start closer to them.";
const NO_MAXIMUM: &str = "The likelihood has no clear maximum: these tests cannot tell the chosen \
    means apart, push one to the end of its range, or do not depend on it, as where their site has its own \
    value. Fit fewer means, or others.";

#[derive(Clone)]
pub struct Fitted {
    /// With its value before.
    pub input: Parameter,
    pub after: Quantile,
}

#[derive(Clone)]
pub struct Calibration {
    pub means: Vec<Fitted>,
    pub log_likelihood_before: f64,
    pub log_likelihood_after: f64,
    /// Whether the density of life came from a kernel.
    pub smoothed: bool,
    /// Whether the tests scatter more than the fitted model allows.
    pub misfits: bool,
}

/// The `error` is in steps too.
fn fitted(coordinate: &Coordinate, steps: f64, error: f64) -> Fitted {
    let after = Quantile::around(steps, error).map(|steps| coordinate.value_after(steps));
    Fitted { input: coordinate.input.clone(), after }
}

pub(super) async fn run(
    pool: &Pool,
    setup: &Setup,
    means: &[FittedInput],
    tests: &[TestLife],
) -> Answer<Calibration> {
    let coordinates: Vec<Coordinate> = means.iter().map(Coordinate::new).collect();
    let size = coordinates.len();
    let expected_trials = 5 * (1 + size * (size + 1));
    pool.expect_lives((expected_trials * likelihood::lives_per_trial(setup, tests)) as f64);
    let score = async |steps: Vec<f64>| {
        // Many trials start together, and the page's main thread sets up each.
        pool.pause().await;
        // A trial outside the inputs' ranges is merely unlikely.
        let Ok(trial) = moved(setup, &coordinates, &steps) else { return Ok(f64::NEG_INFINITY) };
        Ok(Prediction::of(pool, &trial, tests).await?.log_likelihood(pool).await)
    };
    let before = score(vec![0.0; size]).await?;
    if !before.is_finite() {
        return Err(NoAnswer::because(IMPOSSIBLE));
    }
    let maximum = maximum::find(size, before, &score).await?;
    let Maximum { point, errors } = maximum.ok_or_else(|| NoAnswer::because(NO_MAXIMUM))?;
    let best = Prediction::of(pool, &moved(setup, &coordinates, &point)?, tests).await?;
    Ok(Calibration {
        means: (0..size)
            .map(|index| fitted(&coordinates[index], point[index], errors[index]))
            .collect(),
        log_likelihood_before: before,
        log_likelihood_after: best.log_likelihood(pool).await,
        smoothed: best.is_smoothed(),
        misfits: best.misfits(pool).await,
    })
}
