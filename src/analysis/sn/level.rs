//! The lives at one stress range.

use crate::analysis::assess::Scope;
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::Setup;
use crate::error::Result;
use crate::math::reliability::{Curve, Estimate, FlagShare, Quantile};
use crate::model::Measure;

#[derive(Clone)]
pub struct Level {
    pub stress_range: f64,
    /// One for each β of the settings.
    pub lives: Vec<Option<Quantile>>,
    /// The probability that the life ends at all. FORM cannot tell.
    pub finite: Option<Estimate>,
    /// Empty unless it is listed and has a run of its own.
    pub flags: Vec<FlagShare>,
    /// Whether the case asks for it, as against the curves' own needs.
    pub is_listed: bool,
}

impl Level {
    pub(super) fn of(setup: &Setup, stress_range: f64, curve: &Curve) -> Self {
        let lives = setup.settings.sn_betas.iter().map(|&beta| curve.at_beta(beta)).collect();
        Self { stress_range, lives, finite: curve.finite(), flags: Vec::new(), is_listed: false }
    }

    /// Where life goes with the stress to the power −`exponent`.
    pub(super) fn scaled(&self, stress_range: f64, exponent: f64) -> Self {
        let factor = libm::pow(stress_range / self.stress_range, -exponent);
        let lives = self.lives.iter().map(|life| life.map(|life| life.map(|end| end * factor)));
        Self { stress_range, lives: lives.collect(), ..self.clone() }
    }

    /// On the curve with this index, where it is resolved.
    pub fn life(&self, curve: usize) -> Option<f64> {
        Some(self.lives[curve]?.value)
    }

    pub(super) fn is_unlimited(&self, curve: usize) -> bool {
        self.life(curve) == Some(f64::INFINITY)
    }
}

/// The case's curve of failure at another stress range, from so many `samples`.
pub(super) async fn curve_at(
    pool: &Pool,
    setup: &Setup,
    stress_range: f64,
    samples: u64,
) -> Result<Curve> {
    let mut stressed = setup.at_stress(stress_range)?;
    stressed.settings.samples = samples;
    let deepest = Scope::down_to(&setup.settings.sn_betas).deepest;
    Ok(Subject::new(pool, &stressed, Measure::LIFE)?.curve(&stressed, Vec::new(), deepest).await)
}
