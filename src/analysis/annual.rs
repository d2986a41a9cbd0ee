//! The probability of failing within one year, given survival to its start.

use super::Epoch;
use crate::case::Setup;
use crate::model::loading::{CYCLES_PER_YEAR, LOADING};
use crate::model::residual::peened_from;
use crate::probability::normal::{self, Z_95};
use crate::reliability::Estimate;

/// A curve cannot place a kink more closely than this factor.
const BLUR: f64 = 1.008;

/// For the year that ends at `cycles`. Within a year of an inspection, the rate since then stands
/// for the whole year. `None` without cycles per year, or where too few samples fail.
///
/// A single year holds few of the sampled failures, so the rate of failure is averaged over a
/// window around it that spans 0.12 on a log scale of life, or the year if that is longer. The
/// window stays on its own side of a retrofit, where the rate jumps.
pub fn annual(setup: &Setup, epoch: &Epoch, cycles: f64) -> Option<Estimate> {
    let cycles_per_year = setup.root().part(&LOADING).optional_number(&CYCLES_PER_YEAR)?;
    let from = (cycles - cycles_per_year).max(epoch.start);
    let margin = ((0.12 * cycles - (cycles - from)) / 2.0).clamp(0.0, (from - epoch.start) / 2.0);
    let (mut low, mut high) = (from - margin, cycles + margin);
    match peened_from(setup.root()) {
        retrofit if margin == 0.0 || !(low / BLUR..high * BLUR).contains(&retrofit) => {}
        retrofit if retrofit >= cycles => high = high.min(retrofit / BLUR),
        retrofit if retrofit <= from => low = low.max(retrofit * BLUR),
        _ => return None,
    }
    let at = |cycles: f64| {
        if cycles > 0.0 {
            epoch.curve.at(cycles)
        } else {
            epoch.curve.at(0.0).map(|first| Estimate { pf: 0.0, ..first })
        }
    };
    let (early, late) = (at(low)?, at(high).filter(Estimate::is_resolved)?);
    let mut within = late.pf - early.pf;
    if margin > 0.0 && early.pf == 0.0 {
        return None;
    } else if margin > 0.0 {
        // β is close to straight against ln N, where pf is far from it.
        let [first, last] = [early.pf, late.pf].map(normal::quantile);
        let share = |time: f64| libm::log(time / low) / libm::log(high / low);
        let pf_at = |time: f64| normal::cdf(first + (last - first) * share(time));
        within = pf_at(cycles) - pf_at(from);
    }
    let years = if epoch.start > 0.0 { (cycles - from) / cycles_per_year } else { 1.0 };
    let pf = -libm::expm1(libm::log1p(-(within / (1.0 - at(from)?.pf)).min(1.0)) / years);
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
