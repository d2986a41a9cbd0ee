//! The deepest crack that keeps the target reliability for a given time.

use crate::analysis::assess::{Scope, assess};
use crate::analysis::pool::Pool;
use crate::case::{Change, Setup};
use crate::error::Result;
use crate::math::numerics::roots::Bracket;
use crate::math::probability::normal;
use crate::math::reliability::{Estimate, Quantile, Strategy};
use crate::model::KnownFlaw;

/// For each trial. The first give β to about ±0.05, and the others serve where they leave it blunt.
const SAMPLES: [u64; 3] = [2000, 8000, 32_000];
const BLUNT: f64 = 0.15;
/// In mm. No inspection sizes a smaller crack.
const SHALLOWEST: f64 = 0.05;
/// The search ends this near to the target β, or with the depth known to this share.
const NEAR_IN_BETA: f64 = 0.03;
const NEAR_IN_DEPTH: f64 = 0.01;
const FIRST_STEP: f64 = 0.5;
const MOST_TRIALS: usize = 12;

#[derive(Clone, Copy)]
pub enum Tolerable {
    /// Even the smallest crack misses the target.
    Nothing,
    UpTo(Quantile),
    /// Every depth up to this one, beyond which a flaw cannot start or its solution ends.
    Any(f64),
}

/// How a crack's length goes with its depth.
#[derive(Clone, Copy)]
pub enum Length {
    Fixed(f64),
    /// As that of the known flaw.
    InProportion,
}

pub struct Search<'a> {
    pub pool: &'a Pool,
    pub setup: &'a Setup,
    pub flaw: KnownFlaw,
    pub length: Length,
    /// For which the target must be kept.
    pub cycles: f64,
}

#[derive(Clone, Copy)]
struct Trial {
    ln_depth: f64,
    /// β less the target.
    surplus: f64,
    /// Half the 95 % interval of β.
    spread: f64,
}

impl Search<'_> {
    /// It steps from the known flaw's depth until it has passed the target, and then narrows.
    pub async fn run(self) -> Result<Tolerable> {
        let [least, most] = [SHALLOWEST, self.deepest().max(SHALLOWEST)].map(libm::log);
        let mut last = self.trial(libm::log(self.flaw.depth).clamp(least, most)).await?;
        let mut step = if last.surplus > 0.0 { FIRST_STEP } else { -FIRST_STEP };
        loop {
            let ln_depth = (last.ln_depth + step).clamp(least, most);
            if ln_depth == last.ln_depth {
                return Ok(if step > 0.0 {
                    Tolerable::Any(libm::exp(most))
                } else {
                    Tolerable::Nothing
                });
            }
            let next = self.trial(ln_depth).await?;
            if let Some(bracket) =
                Bracket::new((last.ln_depth, last.surplus), (next.ln_depth, next.surplus))
            {
                return self
                    .narrow(bracket, if step > 0.0 { [last, next] } else { [next, last] })
                    .await;
            }
            last = next;
            step *= 3.0;
        }
    }

    /// The solutions end at a/c = 2.
    fn deepest(&self) -> f64 {
        let KnownFlaw { depth, length, most_depth, most_length, .. } = self.flaw;
        let by_length = match self.length {
            Length::Fixed(length) => length,
            Length::InProportion => {
                length.map_or(f64::INFINITY, |length| most_length * depth / length)
            }
        };
        by_length.min(0.99 * most_depth)
    }

    /// The two trials are on the safe and on the unsafe side.
    async fn narrow(
        &self,
        mut bracket: Bracket,
        [mut safe, mut failing]: [Trial; 2],
    ) -> Result<Tolerable> {
        let mut slope = 0.0;
        for _ in 0..MOST_TRIALS {
            // Across a narrow bracket, the slope would be mostly noise.
            if bracket.width() > 0.1 || slope == 0.0 {
                slope = (safe.surplus - failing.surplus) / bracket.width();
            }
            if bracket.width() < NEAR_IN_DEPTH || safe.surplus.min(-failing.surplus) < NEAR_IN_BETA
            {
                break;
            }
            let trial = self.trial(bracket.guess()).await?;
            bracket.update(trial.ln_depth, trial.surplus);
            *(if trial.surplus > 0.0 { &mut safe } else { &mut failing }) = trial;
        }
        let nearest = if safe.surplus < -failing.surplus { safe } else { failing };
        let (ln_depth, error) = match slope.is_finite() && nearest.surplus.is_finite() {
            true => {
                let ln_depth = nearest.ln_depth + nearest.surplus / slope;
                (
                    ln_depth.clamp(safe.ln_depth, failing.ln_depth),
                    (nearest.spread + nearest.surplus.abs()) / slope,
                )
            }
            false => (bracket.guess(), bracket.width() / 2.0),
        };
        let [lower, value, upper] =
            [-error, 0.0, error].map(|shift| libm::exp(ln_depth + shift).min(self.deepest()));
        Ok(Tolerable::UpTo(Quantile { value, lower, upper }))
    }

    async fn trial(&self, ln_depth: f64) -> Result<Trial> {
        let (flaw, depth) = (self.flaw, libm::exp(ln_depth));
        let length = match self.length {
            Length::Fixed(length) => Some(length),
            Length::InProportion => flaw.length.map(|length| length * depth / flaw.depth),
        };
        let changes = [Change::RemoveInspections, Change::Resize { flaw, depth, length }];
        let at_once = (self.cycles == 0.0).then_some(Change::DrawExtremeOnce);
        let mut setup = self.setup.changed(changes.into_iter().chain(at_once))?;
        setup.settings.strategy = setup.settings.strategy.and(Some(Strategy::Auto));
        setup.settings.at_cycles = vec![self.cycles];
        let target = setup.settings.target_beta;
        let [lower, beta, upper] = self.reliability(setup).await?;
        let spread = (upper - beta).min(beta - lower);
        Ok(Trial {
            ln_depth,
            surplus: beta - target,
            spread: if spread.is_finite() { spread } else { 0.0 },
        })
    }

    /// β between the ends of its interval, which is sharp or else clear of the target.
    async fn reliability(&self, mut setup: Setup) -> Result<[f64; 3]> {
        let target = setup.settings.target_beta;
        let mut betas = [f64::NEG_INFINITY; 3];
        for samples in SAMPLES {
            setup.settings.samples = samples;
            let Some(estimate) = risk(self.pool, &setup).await? else { break };
            betas = [estimate.upper, estimate.pf, estimate.lower].map(normal::beta);
            let [lower, _, upper] = betas;
            if !(lower..upper).contains(&target) || upper - lower < 2.0 * BLUNT {
                break;
            }
        }
        Ok(betas)
    }
}

/// At the design life, from a run that goes no further than the target.
pub async fn risk(pool: &Pool, setup: &Setup) -> Result<Option<Estimate>> {
    pool.expect(setup, 1);
    let scope = Scope::down_to(&[setup.settings.target_beta]);
    Ok(assess(pool, setup, scope, &|_| {}).await?.reached[0])
}
