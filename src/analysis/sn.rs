//! S–N curves: the life at chosen reliabilities, against the stress range.

use futures::future::try_join_all;

use super::{Pool, Scope, Subject};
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
    pub flags: Vec<FlagShare>,
}

fn stresses(setup: &Setup) -> Vec<f64> {
    let (settings, own) = (&setup.settings, setup.model.reference_stress());
    let mut stresses = match (&settings.sn_betas[..], &settings.sn_stresses[..]) {
        ([], _) => Vec::new(),
        (_, []) => log_spaced(0.3 * own, 2.0 * own, 10).collect(),
        (_, given) => given.to_vec(),
    };
    stresses.sort_by(f64::total_cmp);
    stresses
}

/// Where life goes with a power of the stress, one run gives every level.
fn exponent(setup: &Setup) -> Option<f64> {
    setup.model.stress_exponent().filter(|_| !setup.is_system())
}

pub fn runs(setup: &Setup) -> usize {
    if exponent(setup).is_some() { 0 } else { stresses(setup).len() }
}

/// `own` is the case's curve at its own stress.
pub async fn run(pool: &Pool, setup: &Setup, own: &Curve) -> Result<Vec<Level>> {
    let betas = &setup.settings.sn_betas;
    let level = async |stress_range: f64| {
        let factor = stress_range / setup.model.reference_stress();
        let lives = |curve: &Curve, scale: f64| {
            let scaled = |life: Quantile| Quantile {
                value: life.value * scale,
                lower: life.lower * scale,
                upper: life.upper * scale,
            };
            Level {
                stress_range,
                flags: curve.flags.clone(),
                lives: betas.iter().map(|&beta| curve.at_beta(beta).map(scaled)).collect(),
            }
        };
        if let Some(exponent) = exponent(setup) {
            return Ok(lives(own, libm::pow(factor, -exponent)));
        }
        let stressed = setup.stressed(factor)?;
        Ok(lives(
            &Subject::new(pool, &stressed, Measure::LIFE)?
                .curve(&stressed, Vec::new(), Scope::down_to(betas).deepest, &|_| {})
                .await,
            1.0,
        ))
    };
    try_join_all(stresses(setup).into_iter().map(&level)).await
}
