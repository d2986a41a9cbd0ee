//! The importance vectors δ and η of Park (2019), Eq. 42–43.

use futures::future::{try_join, try_join_all};

use super::answer::{Answer, NoAnswer};
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::{Change, Setup};
use crate::error::{Error, Result};
use crate::input::schema::Variable;
use crate::math::probability::Family;
use crate::math::probability::fit::mean_and_sd;
use crate::math::reliability::Quantile;
use crate::model::Measure;

const MOST_SAMPLES: u64 = 100_000;
/// In standard deviations, as in the thesis.
const STEP: f64 = 0.2;
/// The spread between them gives the error.
const BATCHES: usize = 25;

#[derive(Clone)]
pub struct Importance {
    pub path: String,
    pub label: String,
    /// The change in the mean life for a rise of the input's mean by one sd.
    pub delta: Quantile,
    /// The change in the sd of life for a rise of the input's sd by as much again.
    pub eta: Quantile,
}

/// With two `signs`, the steps go from one side of the case to the other.
pub(super) async fn run(pool: &Pool, setup: &Setup, signs: &[f64]) -> Answer<Vec<Importance>> {
    let random: Vec<_> =
        setup.model.space().used().filter(|variable| variable.distribution.is_some()).collect();
    pool.expect_lives((samples(setup) * (1 + 2 * signs.len() * random.len()) as u64) as f64);
    let base = lives(pool, setup).await?;
    let runs = random.iter().map(|variable| importance(pool, setup, variable, signs, &base));
    let vectors = try_join_all(runs).await?;
    let is_finite = |vector: &Importance| (vector.delta.value + vector.eta.value).is_finite();
    if vectors.iter().all(is_finite) { Ok(vectors) } else { Err(NoAnswer::infinite_lives()) }
}

fn samples(setup: &Setup) -> u64 {
    setup.settings.samples.min(MOST_SAMPLES)
}

/// The mean and the sd of a run's lives.
struct Lives {
    mean: Statistic,
    sd: Statistic,
}

struct Statistic {
    of_all: f64,
    of_batches: Vec<f64>,
}

impl Statistic {
    /// Both runs have the same random numbers, so their batches pair up.
    fn slope_from(&self, base: &Self, step: f64) -> Quantile {
        let pairs = self.of_batches.iter().zip(&base.of_batches);
        let slopes: Vec<f64> = pairs.map(|(stepped, base)| (stepped - base) / step).collect();
        let (_, sd) = mean_and_sd(&slopes);
        Quantile::around(
            (self.of_all - base.of_all) / step,
            sd / (slopes.len() as f64 - 1.0).sqrt(),
        )
    }
}

async fn lives(pool: &Pool, setup: &Setup) -> Result<Lives> {
    let lives = Subject::new(pool, setup, Measure::LIFE)?.values(samples(setup)).await;
    let (mean, sd) = mean_and_sd(&lives);
    let (means, sds) = lives.chunks_exact(lives.len() / BATCHES).map(mean_and_sd).unzip();
    Ok(Lives {
        mean: Statistic { of_all: mean, of_batches: means },
        sd: Statistic { of_all: sd, of_batches: sds },
    })
}

/// The slope of one statistic of life, from a run for each of the `steps`.
async fn slope(
    pool: &Pool,
    base: &Lives,
    steps: Vec<(f64, Setup)>,
    statistic: fn(&Lives) -> &Statistic,
) -> Result<Quantile> {
    let runs = try_join_all(steps.iter().map(|(_, setup)| lives(pool, setup))).await?;
    let (from, start) = runs.get(1).map_or((base, 0.0), |other| (other, steps[1].0));
    Ok(statistic(&runs[0]).slope_from(statistic(from), steps[0].0 - start))
}

async fn importance(
    pool: &Pool,
    setup: &Setup,
    input: &Variable,
    signs: &[f64],
    base: &Lives,
) -> Answer<Importance> {
    let [mean, sd] = [input.stated.mean, input.stated.sd];
    let moved = |mean, sd| setup.changed([Change::Move { path: &input.path, mean, sd }]);
    let shifted = |sign: &f64| Ok((sign * STEP, moved(mean + sign * STEP * sd, sd)?));
    let widened = |sign: &f64| Ok((sign * STEP, moved(mean, sd * (1.0 + sign * STEP))?));
    // A family with one parameter gets its own sd by a shift, which must not pass below zero. Its
    // mean can then only rise, and its sd only fall.
    let (mean_signs, sd_signs) = match input.stated.family.and_then(Family::own_cov) {
        Some(_) => (&[1.0][..], &[-1.0][..]),
        None => (signs, signs),
    };
    let out_of_range = |error: Error| {
        let label = input.full_label();
        NoAnswer::Because(format!(
            "{label} cannot take a step of {STEP} sd in that direction. Try the other. {}",
            error.message()
        ))
    };
    let shifted = mean_signs.iter().map(shifted).collect::<Result<_>>().map_err(out_of_range)?;
    let widened = sd_signs.iter().map(widened).collect::<Result<_>>().map_err(out_of_range)?;
    let delta = slope(pool, base, shifted, |lives| &lives.mean);
    let (delta, eta) = try_join(delta, slope(pool, base, widened, |lives| &lives.sd)).await?;
    Ok(Importance { path: input.path.clone(), label: input.full_label(), delta, eta })
}
