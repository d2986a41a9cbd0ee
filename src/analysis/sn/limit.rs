//! The fatigue limit at one β: the stress range at which the share of lives that end is Φ(−β).

use super::level::Level;
use crate::math::probability::normal;
use crate::math::reliability::{Estimate, Quantile};

/// Two neighbouring levels, of which only the upper has a finite life.
pub(super) struct Bracket<'a> {
    pub below: &'a Level,
    pub above: &'a Level,
}

impl<'a> Bracket<'a> {
    /// The lowest one, which is the cautious one where sampling error gives several. Levels that
    /// are not resolved are passed over.
    pub fn of(levels: &'a [Level], curve: usize) -> Option<Self> {
        let is_finite = |level: &Level| level.life(curve).is_some_and(f64::is_finite);
        let first_finite = levels.iter().position(is_finite)?;
        let below = levels[..first_finite].iter().rfind(|level| level.is_unlimited(curve))?;
        Some(Self { below, above: &levels[first_finite] })
    }

    pub fn ratio(&self) -> f64 {
        self.above.stress_range / self.below.stress_range
    }

    /// Where `probability` of a finite life reaches `pf`, with β linear in the log of the stress.
    /// `None` where nothing was sampled, or all or none of the lives end.
    fn crossing(&self, pf: f64, probability: fn(&Estimate) -> f64) -> Option<f64> {
        let beta = |level: &Level| Some(normal::beta(probability(&level.finite?)));
        let [low, high] = [beta(self.below)?, beta(self.above)?];
        let share = (low - normal::beta(pf)) / (low - high);
        let is_known = low.is_finite() && high.is_finite() && (0.0..=1.0).contains(&share);
        is_known.then(|| self.below.stress_range * libm::pow(self.ratio(), share))
    }
}

/// `levels` rise. The interval is where the band of that share holds Φ(−β).
pub(super) fn find(levels: &[Level], curve: usize, beta: f64) -> Option<Quantile> {
    let bracket = Bracket::of(levels, curve)?;
    let pf = normal::cdf(-beta);
    let middle = bracket.below.stress_range * bracket.ratio().sqrt();
    let value = bracket.crossing(pf, |finite| finite.pf).unwrap_or(middle);
    let around = |probability: fn(&Estimate) -> f64| {
        let reaches = |level: &Level| level.finite.is_some_and(|finite| probability(&finite) >= pf);
        let first = levels.iter().position(reaches)?;
        Some(Bracket { below: levels[..first].last()?, above: &levels[first] })
    };
    let [highest, lowest]: [fn(&Estimate) -> f64; 2] = [|share| share.upper, |share| share.lower];
    let lower = around(highest)
        .map_or(0.0, |ends| ends.crossing(pf, highest).unwrap_or(ends.below.stress_range));
    let upper = around(lowest)
        .map_or(f64::INFINITY, |ends| ends.crossing(pf, lowest).unwrap_or(ends.above.stress_range));
    Some(Quantile { value, lower: lower.min(value), upper: upper.max(value) })
}
