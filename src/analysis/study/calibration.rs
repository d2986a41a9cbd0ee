//! Fits the means of chosen inputs to test lives by maximum likelihood.

use super::Study;
use super::likelihood::{self, SAMPLES, levels};
use super::maximum::{self, Maximum};
use crate::analysis::Pool;
use crate::case::Setup;
use crate::case::study::{MEANS, TESTS};
use crate::error::Result;
use crate::input::schema::{Part, PathKind, Unit, path};
use crate::math::probability::normal::Z_95;
use crate::math::reliability::Quantile;

#[derive(Clone)]
pub struct Fitted {
    pub path: String,
    pub label: String,
    pub unit: Unit,
    pub before: f64,
    pub after: Quantile,
}

#[derive(Clone)]
pub struct Calibration {
    pub means: Vec<Fitted>,
    pub log_likelihood: [f64; 2],
    /// Whether the density of life came from a kernel.
    pub smoothed: bool,
    /// Whether the tests scatter more than the fitted model allows.
    pub misfits: bool,
}

/// A mean, searched in steps of its input's scatter, and on a log scale if it must be positive.
struct Coordinate {
    fitted: Fitted,
    scatter: f64,
    positive: bool,
}

impl Coordinate {
    fn at(&self, steps: f64) -> f64 {
        let before = self.fitted.before;
        if self.positive {
            before * libm::exp(steps * self.scatter / before)
        } else {
            before + steps * self.scatter
        }
    }
}

pub async fn run(pool: &Pool, setup: &Setup, part: &Part) -> Result<Study> {
    let coordinate = |at: &str| {
        let input = setup.parameter(PathKind::Mean, at, "")?;
        let sd = setup
            .parameter(PathKind::Parameter, &path::join(at, "sd"), "")
            .map_or(0.0, |sd| sd.value);
        let fallback = if input.scale.unit == Unit::Constant && input.value < 0.0 {
            0.3
        } else {
            (0.1 * input.value.abs()).max(0.01 * f64::from(input.value == 0.0))
        };
        let fitted = Fitted {
            path: input.path,
            label: input.label,
            unit: input.scale.unit,
            before: input.value,
            after: Quantile::around(input.value, 0.0),
        };
        Ok(Coordinate {
            // m trades against ln C along a straight line, which a log scale would bend.
            positive: input.scale.least >= 0.0 && input.value > 0.0 && !at.ends_with(".m"),
            scatter: if sd > 0.0 { sd } else { fallback },
            fitted,
        })
    };
    let coordinates: Vec<Coordinate> = part.texts(&MEANS).map(coordinate).collect::<Result<_>>()?;
    let (size, tests) = (coordinates.len(), setup.root().rows(&TESTS));
    pool.expect_lives(
        (5 * (1 + size * (size + 1)) * levels(setup, &tests).len()) as f64 * SAMPLES as f64,
    );
    let trial = |steps: &[f64]| {
        let settings: Vec<_> = coordinates
            .iter()
            .zip(steps)
            .map(|(coordinate, &steps)| (coordinate.fitted.path.as_str(), coordinate.at(steps)))
            .collect();
        setup.with(&settings)
    };
    let score = async |steps: Vec<f64>| {
        // A trial outside the inputs' ranges is merely unlikely.
        let Ok(trial) = trial(&steps) else { return Ok(f64::NEG_INFINITY) };
        Ok(likelihood::of(pool, &trial, &tests).await?.ln)
    };
    let first = score(vec![0.0; size]).await?;
    if !first.is_finite() {
        return Ok(Study::Unanswered("At the starting values the model cannot give these test lives at all. Start closer to them.".into()));
    }
    let Some(Maximum { point, errors }) = maximum::find(size, first, &score).await? else {
        return Ok(Study::Unanswered("The likelihood has no clear maximum: these tests cannot tell the chosen means apart, or push one to the end of its range. Fit fewer.".into()));
    };
    let fitted = |(index, coordinate): (usize, &Coordinate)| {
        let [lower, value, upper] =
            [-Z_95, 0.0, Z_95].map(|reach| coordinate.at(point[index] + reach * errors[index]));
        Fitted { after: Quantile { value, lower, upper }, ..coordinate.fitted.clone() }
    };
    let best = likelihood::of(pool, &trial(&point)?, &tests).await?;
    Ok(Study::Calibration(Calibration {
        means: coordinates.iter().enumerate().map(fitted).collect(),
        log_likelihood: [first, best.ln],
        smoothed: best.smoothed,
        misfits: best.misfits(tests.len()),
    }))
}
