//! The single flaw whose lives match those of a row: Case IV of Park (2019).
//!
//! Newton's method, on logarithms throughout, moves the flaw's mean and COV until the mean and sd
//! of its lives are the row's.

use futures::future::try_join3;

use super::answer::{Answer, NoAnswer};
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::{Change, Setup};
use crate::error::Result;
use crate::math::numerics::Real;
use crate::math::probability::normal::Z_95;
use crate::math::reliability::{Curve, Moments, Quantile};
use crate::model::Measure;

const MOST_SAMPLES: u64 = 50_000;
const MOST_ROUNDS: usize = 20;
/// For the finite differences.
const STEP: f64 = 0.05;
const LEAST_COV: f64 = 0.02;
const MOST_COV: f64 = 3.0;

#[derive(Clone)]
pub struct Equivalent {
    pub mean: Quantile,
    pub sd: Quantile,
    pub row_lives: Curve,
    pub single_lives: Curve,
    /// False if only the mean life could be matched.
    pub matches_scatter: bool,
}

/// The logarithms of a flaw depth's mean and COV, or a change in them.
#[derive(Clone, Copy)]
struct Flaw {
    mean: f64,
    cov: f64,
}

/// By how much the logarithms of the mean and sd of life miss the row's.
#[derive(Clone, Copy)]
struct Miss {
    mean: f64,
    sd: f64,
}

impl Miss {
    fn of(lives: &Curve, target: Moments) -> Answer<Self> {
        let Moments { mean, sd } = lives.moments.ok_or_else(NoAnswer::infinite_lives)?;
        Ok(Self {
            mean: libm::log(mean.value / target.mean.value),
            sd: libm::log(sd.value / target.sd.value),
        })
    }

    fn slope_to(self, stepped: Self) -> Self {
        Self { mean: (stepped.mean - self.mean) / STEP, sd: (stepped.sd - self.sd) / STEP }
    }
}

/// How the miss changes with the flaw.
#[derive(Clone, Copy)]
struct Slopes {
    by_mean: Miss,
    by_cov: Miss,
}

impl Slopes {
    /// The change of the flaw that causes this miss, by Cramer's rule.
    fn cause_of(self, miss: Miss) -> Flaw {
        let Self { by_mean, by_cov } = self;
        let determinant = by_mean.mean * by_cov.sd - by_cov.mean * by_mean.sd;
        Flaw {
            mean: (by_cov.sd * miss.mean - by_cov.mean * miss.sd) / determinant,
            cov: (by_mean.mean * miss.sd - by_mean.sd * miss.mean) / determinant,
        }
    }
}

pub(super) async fn run(pool: &Pool, setup: &Setup) -> Answer<Equivalent> {
    let samples = setup.settings.samples.min(MOST_SAMPLES);
    pool.expect_lives(16.0 * samples as f64);
    let row_lives = Subject::new(pool, setup, Measure::LIFE)?.distribution(samples).await;
    let target = row_lives.moments.ok_or_else(NoAnswer::infinite_lives)?;
    let lives = async |flaw: Flaw| -> Result<Curve> {
        let [mean, sd] = [flaw.mean, flaw.mean + flaw.cov].map(libm::exp);
        let single = setup.changed([Change::ReplaceRow { mean, sd }])?;
        Ok(Subject::new(pool, &single, Measure::LIFE)?.distribution(samples).await)
    };
    let deepest = libm::log(0.8 * setup.facts().thickness.unwrap_or(1.0));
    let mut flaw = Flaw { mean: deepest - 2.0, cov: libm::log(0.4) };
    for _ in 0..MOST_ROUNDS {
        let deeper = Flaw { mean: flaw.mean + STEP, ..flaw };
        let wider = Flaw { cov: flaw.cov + STEP, ..flaw };
        let (single_lives, deeper, wider) =
            try_join3(lives(flaw), lives(deeper), lives(wider)).await?;
        let miss = Miss::of(&single_lives, target)?;
        let slopes = Slopes {
            by_mean: miss.slope_to(Miss::of(&deeper, target)?),
            by_cov: miss.slope_to(Miss::of(&wider, target)?),
        };
        let next = improved(flaw, miss, slopes, deepest);
        let matches_scatter = next.cov != flaw.cov;
        if miss.mean.abs() < 5e-4 && (miss.sd.abs() < 1e-3 || !matches_scatter) {
            let [mean, sd] = with_errors(flaw, slopes, target, matches_scatter);
            return Ok(Equivalent { mean, sd, row_lives, single_lives, matches_scatter });
        }
        flaw = next;
    }
    Err(NoAnswer::because("No single lognormal flaw was found that gives the row's lives."))
}

/// The COV moves first, within its range. The mean then matches the mean life for that COV.
fn improved(flaw: Flaw, miss: Miss, slopes: Slopes, deepest: f64) -> Flaw {
    let cov = flaw.cov - slopes.cause_of(miss).cov.held(-0.5, 0.5);
    let cov = cov.held(libm::log(LEAST_COV), libm::log(MOST_COV));
    let excess = (miss.mean + slopes.by_cov.mean * (cov - flaw.cov)) / slopes.by_mean.mean;
    Flaw { mean: (flaw.mean - excess.held(-1.0, 1.0)).held(-9.0, deepest), cov }
}

/// The flaw's mean and sd, with both samples' errors in the moments of life carried through the
/// slopes.
fn with_errors(flaw: Flaw, slopes: Slopes, target: Moments, cov_is_free: bool) -> [Quantile; 2] {
    let error = |moment: Quantile| 2f64.sqrt() * (moment.upper / moment.value - 1.0) / Z_95;
    let [from_mean, from_sd] = if cov_is_free {
        [Miss { mean: error(target.mean), sd: 0.0 }, Miss { mean: 0.0, sd: error(target.sd) }]
            .map(|miss| slopes.cause_of(miss))
    } else {
        [error(target.mean) / slopes.by_mean.mean, 0.0].map(|mean| Flaw { mean, cov: 0.0 })
    };
    let estimate = |logarithm: fn(Flaw) -> f64| {
        let error = libm::hypot(logarithm(from_mean), logarithm(from_sd));
        Quantile::around(logarithm(flaw), error).map(libm::exp)
    };
    [estimate(|flaw| flaw.mean), estimate(|flaw| flaw.mean + flaw.cov)]
}
