//! Equivalent initial flaw sizes from test lives: Park (2019), section 2.4.

use futures::future::try_join_all;

use super::Study;
use crate::analysis::{Pool, Subject};
use crate::case::study::{FATIGUE_LIMIT, KITAGAWA, LIFE, SPECIMENS, THRESHOLD};
use crate::case::{Setup, system};
use crate::error::Result;
use crate::input::schema::Part;
use crate::math::numerics::Real;
use crate::math::probability::fit::{self, Fit, mean_and_sd};
use crate::math::reliability::{Estimate, Method, Quantile};
use crate::model::Measure;

/// As in the thesis.
const MOST_SAMPLES: u64 = 3000;
/// Enough to rank the fits, and few enough to be quick.
const MOST_POOLED: usize = 2000;

#[derive(Clone)]
pub struct Sizes {
    pub name: String,
    pub cycles: f64,
    /// The share of samples whose flaw would lie below the solution's range.
    pub below_limit: Estimate,
    /// The mean and sd of the others, if there are any.
    pub moments: Option<(Quantile, f64)>,
}

#[derive(Clone)]
pub struct FlawSizes {
    pub specimens: Vec<Sizes>,
    /// A sample of the valid sizes of all specimens, and the fits to it.
    pub pooled: Vec<f64>,
    pub fits: Vec<Fit>,
    pub kitagawa: Option<f64>,
}

pub async fn run(pool: &Pool, setup: &Setup, part: &Part) -> Result<Study> {
    let samples = setup.settings.samples.min(MOST_SAMPLES);
    pool.expect_lives((samples as usize * part.parts(&SPECIMENS).count()) as f64);
    let specimen = async |part: &Part| -> Result<_> {
        // The depth is what is sought, so its own scatter must not count as scatter.
        let own =
            system::varied(setup, part)?.derived(|case| case["flaws"]["depth"] = 0.01.into())?;
        let subject = Subject::new(pool, &own, Measure::FlawSize { cycles: part.number(&LIFE) })?;
        let all = if setup.settings.strategy.is_some() {
            subject.values(samples).await
        } else {
            vec![subject.at_means().await]
        };
        let (valid, count): (Vec<f64>, _) =
            (all.iter().copied().filter(|&size| size > 0.0).collect(), all.len() as f64);
        let below = 1.0 - valid.len() as f64 / count;
        let below_limit = if count > 1.0 {
            Estimate::sampled(Method::MonteCarlo, below, below * (1.0 - below) / count, count)
        } else {
            Estimate::unsampled(Method::Deterministic, below)
        };
        let moments = (!valid.is_empty())
            .then(|| mean_and_sd(&valid))
            .map(|(mean, sd)| (Quantile::around(mean, sd / (valid.len() as f64).sqrt()), sd));
        Ok((
            Sizes {
                name: part.text(&system::NAME).into(),
                cycles: part.number(&LIFE),
                below_limit,
                moments,
            },
            valid,
        ))
    };
    let (specimens, valid): (Vec<_>, Vec<_>) =
        try_join_all(part.parts(&SPECIMENS).map(&specimen)).await?.into_iter().unzip();
    let valid = valid.concat();
    let pooled: Vec<f64> =
        valid.iter().copied().step_by(valid.len().div_ceil(MOST_POOLED).max(1)).collect();
    let kitagawa = part.optional_part(&KITAGAWA).map(|limits| {
        (limits.number(&THRESHOLD) / limits.number(&FATIGUE_LIMIT)).squared() / std::f64::consts::PI
    });
    Ok(Study::FlawSize(FlawSizes { specimens, fits: fit::rank(&pooled), pooled, kitagawa }))
}
