//! How likely a case makes the lives of tests, run-outs included.
//!
//! Life goes with 1/C exactly. So where ln C is normal, lives are sampled with C at its median, and
//! the scatter of C is put back in closed form: each sample becomes a normal density in ln N. The
//! likelihood is then smooth and unbiased. Where C scatters too little for that, a kernel by
//! Silverman's rule takes its place.

use futures::future::try_join_all;

use crate::analysis::{Pool, Subject};
use crate::case::Setup;
use crate::error::Result;
use crate::input::schema::path;
use crate::math::numerics::Real;
use crate::math::probability::fit::mean_and_sd;
use crate::math::probability::normal;
use crate::model::Measure;
use crate::model::residual::peened_from;

pub const SAMPLES: u64 = 4096;

#[derive(Default)]
pub struct Likelihood {
    pub ln: f64,
    /// Whether a density of life came from a kernel.
    pub smoothed: bool,
    /// The sum of the squares of the tests' normal scores.
    chi_squared: f64,
}

impl Likelihood {
    /// `lives`, `width` and `observed` are in ln N.
    fn add(&mut self, lives: &[f64], width: f64, observed: f64, run_out: bool) {
        let distances = lives.iter().map(|life| (life - observed) / width);
        let outlasting = distances.clone().map(normal::cdf).sum::<f64>() / lives.len() as f64;
        let score = normal::beta(outlasting.clamp(1e-9, 1.0 - 1e-9));
        // A run-out's own score is unknown, but no lower than this.
        self.chi_squared += if run_out { score.max(0.0) } else { score }.squared();
        if run_out {
            self.ln += libm::log(outlasting.max(1e-300));
            return;
        }
        // Taken relative to the nearest sample, so that a test far in the tail still has a slope.
        let nearest = distances.clone().map(Real::squared).fold(f64::MAX, f64::min);
        let sum: f64 =
            distances.map(|distance| libm::exp((nearest - distance.squared()) / 2.0)).sum();
        self.ln +=
            libm::log(sum * normal::density(0.0) / (width * lives.len() as f64)) - nearest / 2.0;
    }

    /// A χ² test at 1 %, by Wilson and Hilferty (1931).
    pub fn misfits(&self, tests: usize) -> bool {
        let variance = 2.0 / (9.0 * tests as f64);
        libm::cbrt(self.chi_squared / tests as f64) > 1.0 - variance + 2.326 * variance.sqrt()
    }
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
pub fn levels(setup: &Setup, tests: &[Vec<f64>]) -> Vec<f64> {
    let mut levels: Vec<f64> = tests.iter().map(|test| test[0]).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels.truncate(if setup.model.stress_exponent().is_some() { 1 } else { usize::MAX });
    levels
}

pub async fn of(pool: &Pool, setup: &Setup, tests: &[Vec<f64>]) -> Result<Likelihood> {
    let scatter = scatter_of_c(setup);
    let fixed = setup.derived(|case| {
        scatter.iter().for_each(|&(at, median, _)| *path::entry(case, at) = median.into())
    })?;
    let exponent = setup.model.stress_exponent();
    let at_level = async |level: f64| {
        let stressed = fixed.stressed((level / setup.model.reference_stress()).min(1e4))?;
        Ok((level, Subject::new(pool, &stressed, Measure::LIFE)?.values(SAMPLES).await))
    };
    let mut all = Likelihood::default();
    for (level, lives) in try_join_all(levels(setup, tests).into_iter().map(&at_level)).await? {
        let lives: Vec<f64> = lives.into_iter().map(libm::log).collect();
        let finite: Vec<f64> = lives.iter().copied().filter(|life| life.is_finite()).collect();
        let kernel =
            (1.06 * mean_and_sd(&finite).1 * libm::pow(finite.len() as f64, -0.2)).at_least(1e-3);
        let of_c = scatter.map_or(0.0, |scatter| scatter.2);
        all.smoothed |= kernel > of_c;
        for test in tests.iter().filter(|test| exponent.is_some() || test[0] == level) {
            let observed =
                libm::log(test[1]) + exponent.unwrap_or(0.0) * libm::log(test[0] / level);
            all.add(&lives, kernel.max(of_c), observed, test[2] == 1.0);
        }
    }
    Ok(all)
}
