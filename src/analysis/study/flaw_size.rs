//! Equivalent initial flaw sizes from test lives: Park (2019), section 2.4.

use std::f64::consts::PI;

use futures::future::try_join_all;

use super::answer::Answer;
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::study::{FlawSizeQuestion, Kitagawa, Specimen};
use crate::case::{Change, Setup};
use crate::error::Result;
use crate::math::numerics::Real;
use crate::math::probability::fit::{self, Fit, mean_and_sd};
use crate::math::reliability::{Estimate, Method, Quantile};
use crate::model::Measure;

/// As in the thesis.
const MOST_SAMPLES: u64 = 3000;
/// Enough to rank the fits, and few enough to be quick.
const MOST_POOLED: usize = 2000;

#[derive(Clone)]
pub struct FlawSizes {
    pub specimens: Vec<Sizes>,
    /// A sample of the valid sizes of all specimens, and the fits to it.
    pub pooled: Vec<f64>,
    pub fits: Vec<Fit>,
    pub kitagawa: Option<f64>,
}

#[derive(Clone)]
pub struct Sizes {
    pub name: String,
    pub cycles: f64,
    /// The share of samples whose flaw would lie below the solution's range.
    pub below_limit: Estimate,
    /// Of the others, if there are any.
    pub mean: Option<Quantile>,
    pub sd: Option<f64>,
}

pub(super) async fn run(
    pool: &Pool,
    setup: &Setup,
    question: &FlawSizeQuestion,
) -> Answer<FlawSizes> {
    let samples = setup.settings.samples.min(MOST_SAMPLES);
    pool.expect_lives((samples as usize * question.specimens.len()) as f64);
    let runs = question
        .specimens
        .iter()
        .map(|specimen| depths(pool, &specimen.setup, specimen.cycles, samples));
    let depths = try_join_all(runs).await?;
    let valid = valid(&depths.concat());
    let pooled: Vec<f64> =
        valid.iter().copied().step_by(valid.len().div_ceil(MOST_POOLED).max(1)).collect();
    let specimens = question.specimens.iter().zip(&depths);
    Ok(FlawSizes {
        specimens: specimens.map(|(specimen, depths)| summary(specimen, depths)).collect(),
        fits: fit::rank(&pooled),
        pooled,
        kitagawa: question.kitagawa.map(kitagawa_size),
    })
}

/// One for each sample; zero where it would lie below the solution's range.
pub(super) async fn depths(
    pool: &Pool,
    setup: &Setup,
    cycles: f64,
    samples: u64,
) -> Result<Vec<f64>> {
    // The depth is what is sought, so its own scatter must not count as scatter.
    let setup = setup.changed([Change::FixFlawDepth(0.01)])?;
    let subject = Subject::new(pool, &setup, Measure::FlawSize { cycles })?;
    Ok(match setup.settings.strategy {
        Some(_) => subject.values(samples).await,
        None => vec![subject.at_means().await],
    })
}

pub(super) fn valid(depths: &[f64]) -> Vec<f64> {
    depths.iter().copied().filter(|&depth| depth > 0.0).collect()
}

fn summary(specimen: &Specimen, depths: &[f64]) -> Sizes {
    let valid = valid(depths);
    let count = depths.len() as f64;
    let below = 1.0 - valid.len() as f64 / count;
    let below_limit = if count > 1.0 {
        Estimate::sampled(Method::MonteCarlo, below, below * (1.0 - below) / count, count)
    } else {
        Estimate::unsampled(Method::Deterministic, below)
    };
    let moments = (!valid.is_empty()).then(|| mean_and_sd(&valid));
    Sizes {
        name: specimen.name.clone(),
        cycles: specimen.cycles,
        below_limit,
        mean: moments.map(|(mean, sd)| Quantile::around(mean, sd / (valid.len() as f64).sqrt())),
        sd: moments.map(|(_, sd)| sd),
    }
}

/// a = (ΔKth/Δσf)²/π: Park (2019), Eq. 22.
fn kitagawa_size(Kitagawa { threshold, fatigue_limit }: Kitagawa) -> f64 {
    (threshold / fatigue_limit).squared() / PI
}
