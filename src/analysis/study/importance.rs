//! The importance vectors δ and η of Park (2019), Eq. 42–43.

use futures::future::{try_join, try_join_all};

use super::{INFINITE_LIVES, Study};
use crate::analysis::{Pool, Subject};
use crate::case::Setup;
use crate::error::Result;
use crate::input::schema::{Variable, path};
use crate::math::probability::Family;
use crate::math::probability::fit::mean_and_sd;
use crate::math::reliability::Quantile;
use crate::model::Measure;

/// In standard deviations, as in the thesis.
const STEP: f64 = 0.2;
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

pub async fn run(pool: &Pool, setup: &Setup) -> Result<Study> {
    let samples = setup.settings.samples.min(100_000);
    let random: Vec<&Variable> = setup
        .compiled()
        .variables
        .iter()
        .filter(|variable| variable.distribution.is_some())
        .collect();
    pool.expect_lives((samples * (1 + 2 * random.len() as u64)) as f64);
    // The mean and sd of life, for all samples and then for each batch.
    let moments = async |setup: Setup| -> Result<Vec<[f64; 2]>> {
        let lives = Subject::new(pool, &setup, Measure::LIFE)?.values(samples).await;
        Ok([&lives[..]]
            .into_iter()
            .chain(lives.chunks_exact(lives.len() / BATCHES))
            .map(|lives| mean_and_sd(lives).into())
            .collect())
    };
    let base = moments(setup.clone()).await?;
    let importance = async |variable: &&Variable| {
        let (mean, sd) = variable.stated;
        let changed = |mean: f64, sd: f64| {
            setup.derived(|case| {
                // Bounds that define a uniform distribution must move with it.
                if path::get(case, &variable.path)["mean"].is_null() {
                    ["min", "max"]
                        .iter()
                        .for_each(|key| path::remove(case, &path::join(&variable.path, key)));
                }
                path::set_input(case, &variable.path, mean.into());
                path::set_input(case, &path::join(&variable.path, "sd"), sd.into());
            })
        };
        // A family with one parameter gets its own sd by a shift, which must not pass below zero.
        let family = path::get(&setup.case, &variable.path)["distribution"].as_str();
        let by_shift = Family::ALL.iter().any(|own| {
            own.own_cov().is_some() && family.is_some_and(|key| key.eq_ignore_ascii_case(own.key()))
        });
        let sd_step = if by_shift { -STEP } else { STEP };
        let (shifted, widened) = try_join(
            moments(changed(mean + STEP * sd, sd)?),
            moments(changed(mean, sd * (1.0 + sd_step))?),
        )
        .await?;
        let slope = |other: &[[f64; 2]], moment: usize, step: f64| {
            let slopes: Vec<f64> = other
                .iter()
                .zip(&base)
                .map(|(other, base)| (other[moment] - base[moment]) / step)
                .collect();
            Quantile::around(
                slopes[0],
                mean_and_sd(&slopes[1..]).1 / (slopes.len() as f64 - 2.0).sqrt(),
            )
        };
        Ok(Importance {
            path: variable.path.clone(),
            label: setup.label_of(variable),
            delta: slope(&shifted, 0, STEP),
            eta: slope(&widened, 1, sd_step),
        })
    };
    let vectors = try_join_all(random.iter().map(&importance)).await?;
    let finite = vectors.iter().all(|vector| (vector.delta.value + vector.eta.value).is_finite());
    Ok(if finite { Study::Importance(vectors) } else { Study::Unanswered(INFINITE_LIVES.into()) })
}
