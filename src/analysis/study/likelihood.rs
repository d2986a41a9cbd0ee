//! How likely a case makes the lives of tests, run-outs included.
//!
//! Life goes with 1/C exactly. So where ln C is normal, lives are sampled with C at its median, and
//! the scatter of C is put back in closed form: each sample becomes a normal density in ln N. The
//! likelihood is then smooth and unbiased. Where C scatters too little for that, a kernel by
//! Silverman's rule takes its place.

use futures::future::try_join_all;

use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::{Change, Setup, TestLife, TestSeries};
use crate::error::Result;
use crate::math::numerics::Real;
use crate::math::probability::fit::mean_and_sd;
use crate::math::probability::normal;
use crate::model::Measure;

const SAMPLES: usize = 4096;

/// The stress ranges to run: one, where life goes with a power of the stress.
fn stress_levels(setup: &Setup, tests: &[TestLife]) -> Vec<f64> {
    let mut levels: Vec<f64> = tests.iter().map(|test| test.stress_range).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    if setup.facts().stress_exponent.is_some() {
        levels.truncate(1);
    }
    levels
}

pub fn lives_per_trial(setup: &Setup, tests: &[TestLife]) -> usize {
    let levels = |(_, tests): &(TestSeries, Vec<TestLife>)| stress_levels(setup, tests).len();
    TestSeries::among(tests).iter().map(levels).sum::<usize>() * SAMPLES
}

/// A case's lives at the stresses of some tests.
pub struct Prediction {
    levels: Vec<Level>,
}

/// All lives are in ln N.
struct Level {
    lives: Vec<f64>,
    /// The sd of the normal density that each life stands for.
    width: f64,
    /// Whether that is a kernel's.
    is_smoothed: bool,
    observations: Vec<Observation>,
}

/// A test, moved to its level's stress.
struct Observation {
    life: f64,
    run_out: bool,
}

impl Prediction {
    pub async fn of(pool: &Pool, setup: &Setup, tests: &[TestLife]) -> Result<Self> {
        let of_series = async |(series, tests): (TestSeries, Vec<TestLife>)| {
            levels(pool, &series.setup(setup)?, &tests).await
        };
        let levels = try_join_all(TestSeries::among(tests).into_iter().map(of_series)).await?;
        Ok(Self { levels: levels.into_iter().flatten().collect() })
    }

    pub fn is_smoothed(&self) -> bool {
        self.levels.iter().any(|level| level.is_smoothed)
    }

    pub async fn log_likelihood(&self, pool: &Pool) -> f64 {
        self.sum(pool, Level::log_likelihood).await
    }

    /// A χ² test at 1 %, by Wilson and Hilferty (1931).
    pub async fn misfits(&self, pool: &Pool) -> bool {
        let chi_squared = self.sum(pool, |level, test| level.normal_score(test).squared()).await;
        let count = self.levels.iter().map(|level| level.observations.len()).sum::<usize>() as f64;
        let variance = 2.0 / (9.0 * count);
        libm::cbrt(chi_squared / count) > 1.0 - variance + 2.326 * variance.sqrt()
    }

    /// Over all tests. It runs on the page's main thread, so it pauses after every few.
    async fn sum(&self, pool: &Pool, term: impl Fn(&Level, &Observation) -> f64) -> f64 {
        const TESTS_AT_ONCE: usize = 32;
        let mut sum = 0.0;
        let mut count = 0;
        for level in &self.levels {
            for test in &level.observations {
                sum += term(level, test);
                count += 1;
                if count % TESTS_AT_ONCE == 0 {
                    pool.pause().await;
                }
            }
        }
        sum
    }
}

/// For the tests of one series.
async fn levels(pool: &Pool, setup: &Setup, tests: &[TestLife]) -> Result<Vec<Level>> {
    let facts = setup.facts();
    let at_median = setup.changed(facts.divisor.map(|divisor| {
        let path = &setup.model.space().variables()[divisor.variable].path;
        Change::Fix { path, value: divisor.median }
    }))?;
    let level = async |stress: f64| -> Result<Level> {
        // The page's main thread sets these up, one at a time.
        pool.pause().await;
        let stressed = at_median.stressed((stress / facts.loading.reference_stress).min(1e4))?;
        let lives = Subject::new(pool, &stressed, Measure::LIFE)?.values(SAMPLES as u64).await;
        let log_sd = facts.divisor.map_or(0.0, |divisor| divisor.log_sd);
        Ok(Level::new(lives, log_sd, observations(tests, stress, facts.stress_exponent)))
    };
    try_join_all(stress_levels(setup, tests).into_iter().map(&level)).await
}

/// With an `exponent` one level serves all tests, and otherwise only its own.
fn observations(tests: &[TestLife], stress: f64, exponent: Option<f64>) -> Vec<Observation> {
    let served = tests.iter().filter(|test| exponent.is_some() || test.stress_range == stress);
    let observation = |test: &TestLife| Observation {
        life: libm::log(test.cycles)
            + exponent.unwrap_or(0.0) * libm::log(test.stress_range / stress),
        run_out: test.run_out,
    };
    served.map(observation).collect()
}

impl Level {
    /// `log_sd` is the scatter that was left out of the `lives`.
    fn new(lives: Vec<f64>, log_sd: f64, observations: Vec<Observation>) -> Self {
        let lives: Vec<f64> = lives.into_iter().map(libm::log).collect();
        let finite: Vec<f64> = lives.iter().copied().filter(|life| life.is_finite()).collect();
        let (_, sd) = mean_and_sd(&finite);
        let kernel = (1.06 * sd * libm::pow(finite.len() as f64, -0.2)).at_least(1e-3);
        Self { lives, width: kernel.max(log_sd), is_smoothed: kernel > log_sd, observations }
    }

    /// From the test to each life, in widths.
    fn distances(&self, test: &Observation) -> impl Iterator<Item = f64> {
        self.lives.iter().map(|life| (life - test.life) / self.width)
    }

    fn share_outlasting(&self, test: &Observation) -> f64 {
        self.distances(test).map(normal::cdf).sum::<f64>() / self.lives.len() as f64
    }

    fn log_likelihood(&self, test: &Observation) -> f64 {
        if test.run_out {
            return libm::log(self.share_outlasting(test).max(1e-300));
        }
        // Taken relative to the nearest sample, so that a test far in the tail still has a slope.
        let nearest = self.distances(test).map(Real::squared).fold(f64::MAX, f64::min);
        let relative_density = |distance: f64| libm::exp((nearest - distance.squared()) / 2.0);
        let sum: f64 = self.distances(test).map(relative_density).sum();
        libm::log(sum * normal::density(0.0) / (self.width * self.lives.len() as f64))
            - nearest / 2.0
    }

    /// A run-out's own score is unknown, but no lower than this.
    fn normal_score(&self, test: &Observation) -> f64 {
        let score = normal::beta(self.share_outlasting(test).clamp(1e-9, 1.0 - 1e-9));
        if test.run_out { score.max(0.0) } else { score }
    }
}
