//! The probability of failing within one year, given survival to its start.

use super::Epoch;
use crate::probability::normal::{self, Z_95};
use crate::reliability::Estimate;

/// For the year that ends at `cycles`, or the part of it since the epoch's inspection.
///
/// A single year holds few of the sampled failures, so the rate of failure is averaged over a
/// window around it that spans 0.12 on a log scale of life, or the year if that is longer.
pub fn annual(epoch: &Epoch, cycles: f64, cycles_per_year: f64) -> Option<Estimate> {
    let from = (cycles - cycles_per_year).max(epoch.start);
    let margin = ((0.12 * cycles - (cycles - from)) / 2.0).clamp(0.0, (from - epoch.start) / 2.0);
    let at = |cycles: f64| {
        if cycles > 0.0 {
            epoch.curve.at(cycles)
        } else {
            epoch.curve.at(0.0).map(|first| Estimate { pf: 0.0, ..first })
        }
    };
    let (early, late) = (at(from - margin)?, at(cycles + margin).filter(Estimate::is_resolved)?);
    let mut within = late.pf - early.pf;
    if margin > 0.0 && early.pf > 0.0 {
        // β is close to straight against ln N, where pf is far from it.
        let [low, high] = [early.pf, late.pf].map(normal::quantile);
        let share = |time: f64| {
            libm::log(time / (from - margin)) / libm::log((cycles + margin) / (from - margin))
        };
        within = normal::cdf(low + (high - low) * share(cycles))
            - normal::cdf(low + (high - low) * share(from));
    }
    let pf = (within / (1.0 - at(from)?.pf)).min(1.0);
    // The window's own failures set the error, and they are a share of all until then.
    let spread =
        libm::exp(Z_95 * late.cov() * (late.pf / ((late.pf - early.pf) * (1.0 - late.pf))).sqrt());
    (pf > 0.0 && spread < 3.0).then(|| Estimate {
        pf,
        lower: pf / spread,
        upper: (pf * spread).min(1.0),
        ..late
    })
}
