//! Finds test lives that the case's own model could hardly have given.

use futures::{StreamExt, TryStreamExt, stream};

use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::{Setup, TestLife};
use crate::error::Result;
use crate::math::probability::normal;
use crate::model::Measure;

/// The tails of the model's lives in which tests are counted.
const TAILS: [f64; 3] = [0.05, 0.2, 0.005];
/// A count that is less likely than this, and at least twice its due, contradicts the model.
const SIGNIFICANCE: f64 = 0.008;
/// Shared among the tests, within the bounds for one.
const SAMPLES: usize = 20_000;
const SAMPLES_OF_ONE: [usize; 2] = [256, 1024];
const TESTS_AT_ONCE: usize = 8;
/// The sd of log₁₀ N that stands in for a model without scatter, as in the codes' S–N curves.
const USUAL_LOG_SD: f64 = 0.2;

pub struct Contradiction {
    /// Whether the tests broke too soon, or else lasted too long.
    pub is_early: bool,
    /// So many tests lie in the tail that holds this share of the model's lives.
    pub count: usize,
    pub tail: f64,
}

pub(super) async fn check(
    pool: &Pool,
    setup: &Setup,
    tests: &[TestLife],
) -> Result<Option<Contradiction>> {
    if tests.is_empty() || !setup.facts().loading.can_be_scaled() {
        return Ok(None);
    }
    let samples = (SAMPLES / tests.len()).clamp(SAMPLES_OF_ONE[0], SAMPLES_OF_ONE[1]);
    let ranks = stream::iter(tests).map(|test| rank(pool, setup, test, samples as u64));
    let ranks: Vec<f64> = ranks.buffered(TESTS_AT_ONCE).try_collect().await?;
    let in_tail = |is_early: bool, tail: f64| {
        let lies_in_it = |(test, rank): &(&TestLife, &f64)| match is_early {
            true => !test.run_out && **rank < tail,
            false => **rank > 1.0 - tail,
        };
        Contradiction { is_early, count: tests.iter().zip(&ranks).filter(lies_in_it).count(), tail }
    };
    let mut counts =
        [true, false].into_iter().flat_map(|early| TAILS.map(|tail| in_tail(early, tail)));
    Ok(counts.find(|&Contradiction { count, tail, .. }| {
        count as f64 >= 2.0 * tail * tests.len() as f64
            && at_least(count, tests.len(), tail) < SIGNIFICANCE
    }))
}

/// The share of the model's lives that are shorter than the test's.
async fn rank(pool: &Pool, setup: &Setup, test: &TestLife, samples: u64) -> Result<f64> {
    // The page's main thread sets these up, one at a time.
    pool.pause().await;
    let stressed = test.series.setup(setup)?.at_stress(test.stress_range)?;
    let lives = Subject::new(pool, &stressed, Measure::LIFE)?.values(samples).await;
    if let [only] = lives[..] {
        return Ok(normal::cdf(libm::log10(test.cycles / only).clamp(-9.0, 9.0) / USUAL_LOG_SD));
    }
    let shorter = lives.iter().filter(|&&life| life < test.cycles).count();
    Ok((shorter as f64 + 0.5) / (lives.len() as f64 + 1.0))
}

/// The binomial probability of `count` or more among `trials`.
fn at_least(count: usize, trials: usize, probability: f64) -> f64 {
    let mut exactly = libm::pow(1.0 - probability, trials as f64);
    let mut fewer = 0.0;
    for hits in 0..count {
        fewer += exactly;
        exactly *= (trials - hits) as f64 / (hits + 1) as f64 * probability / (1.0 - probability);
    }
    1.0 - fewer
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_binomial_tail_matches_sums_by_hand() {
        assert_eq!(at_least(0, 5, 0.05), 1.0);
        assert!((at_least(2, 3, 0.05) - 0.00725).abs() < 1e-12);
        assert!((at_least(3, 4, 0.5) - 5.0 / 16.0).abs() < 1e-12);
    }
}
