//! Fits the means of chosen inputs to test lives by maximum likelihood.
//!
//! Life goes with 1/C exactly. So where ln C is normal, lives are sampled with C at its median, and
//! the scatter of C is put back in closed form: each sample becomes a normal density in ln N. The
//! likelihood is then smooth and unbiased. Other cases get a kernel by Silverman's rule instead.

use futures::future::try_join_all;

use super::Study;
use crate::analysis::{Pool, Subject};
use crate::case::Setup;
use crate::case::study::{MEANS, TESTS};
use crate::error::Result;
use crate::model::Measure;
use crate::model::residual::peened_from;
use crate::numerics::Real;
use crate::numerics::linear::{Cholesky, dot};
use crate::probability::fit::mean_and_sd;
use crate::probability::normal::{self, Z_95};
use crate::reliability::Quantile;
use crate::schema::{Part, PathKind, Unit, path};

const SAMPLES: u64 = 4096;
/// For the finite differences, in standard deviations of the input.
const STEP: f64 = 0.2;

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
            positive: input.scale.least >= 0.0 && input.value > 0.0,
            scatter: if sd > 0.0 { sd } else { fallback },
            fitted,
        })
    };
    let coordinates: Vec<Coordinate> = part.texts(&MEANS).map(coordinate).collect::<Result<_>>()?;
    let (size, tests) = (coordinates.len(), setup.root().rows(&TESTS));
    pool.expect_lives(
        (5 * (1 + size * (size + 1)) * levels(setup, &tests).len()) as f64 * SAMPLES as f64,
    );
    let score = async |steps: Vec<f64>| {
        let settings: Vec<_> = coordinates
            .iter()
            .zip(steps)
            .map(|(coordinate, steps)| (coordinate.fitted.path.as_str(), coordinate.at(steps)))
            .collect();
        // A trial outside the inputs' ranges is merely unlikely.
        let Ok(trial) = setup.with(&settings) else { return Ok(f64::NEG_INFINITY) };
        log_likelihood(pool, &trial, &tests).await
    };
    let mut point = vec![0.0; size];
    let first = score(point.clone()).await?;
    if !first.is_finite() {
        return Ok(Study::Unanswered("At the starting values the model cannot give these test lives at all. Start closer to them.".into()));
    }
    let mut best = first;
    for _ in 0..25 {
        let pairs: Vec<(usize, usize)> =
            (0..size).flat_map(|row| (0..=row).map(move |column| (row, column))).collect();
        let shifted = |(row, column), by: f64| {
            (0..size)
                .map(|index| point[index] + if index == row || index == column { by } else { 0.0 })
                .collect()
        };
        let scores = try_join_all(
            pairs.iter().flat_map(|&pair| [STEP, -STEP].map(|by| score(shifted(pair, by)))),
        )
        .await?;
        let sides = |row: usize, column: usize| &scores[row * (row + 1) + 2 * column..][..2];
        let bend = |row: usize, column: usize| {
            (2.0 * best - sides(row, column).iter().sum::<f64>()) / (STEP * STEP)
        };
        let gradient: Vec<f64> =
            (0..size).map(|row| (sides(row, row)[0] - sides(row, row)[1]) / (2.0 * STEP)).collect();
        let entry = |row: usize, column: usize| {
            if row == column {
                bend(row, row)
            } else {
                (bend(row.max(column), row.min(column)) - bend(row, row) - bend(column, column))
                    / 2.0
            }
        };
        let information = Cholesky::new(
            &(0..size)
                .map(|row| (0..size).map(|column| entry(row, column)).collect())
                .collect::<Vec<_>>(),
        );
        let step = information
            .as_ref()
            .map_or(gradient.clone(), |information| information.solve(&gradient));
        let promised = dot(&step, &gradient);
        let longest = 2.0 / step.iter().fold(2.0, |most: f64, part| most.max(part.abs()));
        let trials = [1.0, 0.4, 0.1].map(|share| {
            point
                .iter()
                .zip(&step)
                .map(|(own, part)| own + part * share * longest)
                .collect::<Vec<_>>()
        });
        let gains = if promised > 0.002 && promised.is_finite() {
            try_join_all(trials.clone().map(&score)).await?
        } else {
            Vec::new()
        };
        let better = gains
            .into_iter()
            .zip(trials)
            .filter(|trial| trial.0 > best)
            .max_by(|first, second| first.0.total_cmp(&second.0));
        match (better, information) {
            (Some(trial), _) => (best, point) = trial,
            (None, Some(information)) if promised < 0.1 => {
                let fitted = |(index, coordinate): (usize, &Coordinate)| {
                    let unit: Vec<f64> = (0..size).map(|other| f64::from(other == index)).collect();
                    let reach = Z_95 * information.solve(&unit)[index].sqrt();
                    let [lower, value, upper] =
                        [-reach, 0.0, reach].map(|offset| coordinate.at(point[index] + offset));
                    Fitted { after: Quantile { value, lower, upper }, ..coordinate.fitted.clone() }
                };
                let means = coordinates.iter().enumerate().map(fitted).collect();
                return Ok(Study::Calibration(Calibration {
                    means,
                    log_likelihood: [first, best],
                    smoothed: scatter_of_c(setup).is_none(),
                }));
            }
            _ => break,
        }
    }
    Ok(Study::Unanswered("The likelihood has no clear maximum: these tests cannot tell the chosen means apart, or push one to the end of its range. Fit fewer.".into()))
}

/// The path of C, its median and the sd of its logarithm, if that is normal and independent.
fn scatter_of_c(setup: &Setup) -> Option<(&'static str, f64, f64)> {
    let (at, family) = [("growth.ln_c", "normal"), ("growth.c", "lognormal")]
        .into_iter()
        .find(|(at, _)| !path::get(&setup.case, at).is_null())?;
    let given = path::get(&setup.case, at);
    let plain = given["distribution"].as_str()?.eq_ignore_ascii_case(family)
        && given["min"].is_null()
        && given["max"].is_null();
    let retrofit = (1.0..f64::INFINITY).contains(&peened_from(setup.root()));
    let correlated = setup.case["correlations"].to_string().contains(at);
    let distribution = setup
        .compiled()
        .variables
        .iter()
        .find(|variable| variable.path == at)?
        .distribution
        .filter(|_| plain && !retrofit && !correlated)?;
    let (median, high) = (distribution.at(0.0), distribution.at(1.0));
    Some((at, median, if family == "normal" { high - median } else { libm::log(high / median) }))
}

/// The stress ranges to run: one, where life goes with a power of the stress.
fn levels(setup: &Setup, tests: &[Vec<f64>]) -> Vec<f64> {
    let mut levels: Vec<f64> = tests.iter().map(|test| test[0]).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels.truncate(if setup.model.stress_exponent().is_some() { 1 } else { usize::MAX });
    levels
}

async fn log_likelihood(pool: &Pool, setup: &Setup, tests: &[Vec<f64>]) -> Result<f64> {
    let scatter = scatter_of_c(setup);
    let fixed = setup.derived(|case| {
        scatter.iter().for_each(|&(at, median, _)| *path::entry(case, at) = median.into())
    })?;
    let exponent = setup.model.stress_exponent();
    let at_level = async |level: f64| {
        let stressed = fixed.stressed((level / setup.model.reference_stress()).min(1e4))?;
        let lives: Vec<f64> = Subject::new(pool, &stressed, Measure::LIFE)?
            .values(SAMPLES)
            .await
            .into_iter()
            .map(libm::log)
            .collect();
        let finite: Vec<f64> = lives.iter().copied().filter(|life| life.is_finite()).collect();
        let width = scatter.map_or_else(
            || {
                (1.06 * mean_and_sd(&finite).1 * libm::pow(finite.len() as f64, -0.2))
                    .at_least(1e-3)
            },
            |scatter| scatter.2,
        );
        let of_test = |test: &Vec<f64>| {
            let observed =
                libm::log(test[1]) + exponent.unwrap_or(0.0) * libm::log(test[0] / level);
            let distances = lives.iter().map(|life| (life - observed) / width);
            if test[2] == 1.0 {
                return libm::log(
                    (distances.map(normal::cdf).sum::<f64>() / lives.len() as f64).max(1e-300),
                );
            }
            // Taken relative to the nearest sample, so that a test far in the tail still has a slope.
            let nearest = distances.clone().map(Real::squared).fold(f64::MAX, f64::min);
            let sum: f64 =
                distances.map(|distance| libm::exp((nearest - distance.squared()) / 2.0)).sum();
            libm::log(sum * normal::density(0.0) / (width * lives.len() as f64)) - nearest / 2.0
        };
        Ok(tests
            .iter()
            .filter(|test| exponent.is_some() || test[0] == level)
            .map(of_test)
            .sum::<f64>())
    };
    Ok(try_join_all(levels(setup, tests).into_iter().map(&at_level)).await?.into_iter().sum())
}
