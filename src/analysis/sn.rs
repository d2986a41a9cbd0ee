//! S–N curves: the life at chosen reliabilities, against the stress range.

use futures::future::try_join_all;

use super::assess::Scope;
use super::pool::Pool;
use super::subject::Subject;
use crate::case::Setup;
use crate::error::Result;
use crate::math::numerics::log_spaced;
use crate::math::reliability::{Curve, FlagShare, Quantile};
use crate::model::Measure;

#[derive(Clone)]
pub struct Level {
    pub stress_range: f64,
    /// One for each β of the settings.
    pub lives: Vec<Option<Quantile>>,
    /// Levels that are scaled from one run have the same flags, so only the first holds them.
    pub flags: Vec<FlagShare>,
}

/// Rising.
fn stresses(setup: &Setup) -> Vec<f64> {
    let reference = setup.facts().loading.reference_stress;
    let mut stresses = match (&setup.settings.sn_betas[..], &setup.settings.sn_stresses[..]) {
        ([], _) => Vec::new(),
        (_, []) => log_spaced(0.3 * reference, 2.0 * reference, 10).collect(),
        (_, given) => given.to_vec(),
    };
    stresses.sort_by(f64::total_cmp);
    stresses
}

/// Where life goes with a power of the stress, one run gives every level.
fn exponent(setup: &Setup) -> Option<f64> {
    setup.facts().stress_exponent.filter(|_| !setup.is_system())
}

pub(super) fn runs(setup: &Setup) -> usize {
    if exponent(setup).is_some() { 0 } else { stresses(setup).len() }
}

/// `base` is the case's curve at its own stress.
pub(super) async fn run(pool: &Pool, setup: &Setup, base: &Curve) -> Result<Vec<Level>> {
    match exponent(setup) {
        Some(exponent) => Ok(scaled_levels(setup, base, exponent)),
        None => {
            try_join_all(stresses(setup).into_iter().map(|stress| level(pool, setup, stress))).await
        }
    }
}

fn lives(setup: &Setup, curve: &Curve) -> impl Iterator<Item = Option<Quantile>> {
    setup.settings.sn_betas.iter().map(|&beta| curve.at_beta(beta))
}

fn scaled_levels(setup: &Setup, base: &Curve, exponent: f64) -> Vec<Level> {
    let mut flags = base.flags.clone();
    let level = |stress_range: f64| {
        let factor = libm::pow(stress_range / setup.facts().loading.reference_stress, -exponent);
        let scaled = |life: Option<Quantile>| Some(life?.map(|cycles| cycles * factor));
        let lives = lives(setup, base).map(scaled).collect();
        Level { stress_range, lives, flags: std::mem::take(&mut flags) }
    };
    stresses(setup).into_iter().map(level).collect()
}

async fn level(pool: &Pool, setup: &Setup, stress_range: f64) -> Result<Level> {
    let stressed = setup.stressed(stress_range / setup.facts().loading.reference_stress)?;
    let deepest = Scope::down_to(&setup.settings.sn_betas).deepest;
    let subject = Subject::new(pool, &stressed, Measure::LIFE)?;
    let curve = subject.curve(&stressed, Vec::new(), deepest).await;
    let lives = lives(setup, &curve).collect();
    Ok(Level { stress_range, lives, flags: curve.flags })
}
