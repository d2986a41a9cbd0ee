//! The probability of failing within one year, given survival to its start.

use super::Epoch;
use crate::case::Setup;
use crate::math::probability::normal::{self, Z_95};
use crate::math::reliability::{BIN_WIDTH, Estimate};
use crate::model::loading::{CYCLES_PER_YEAR, LOADING};
use crate::model::residual::peened_from;

/// For the year that ends at `cycles`. Within a year of an inspection, the rate since then stands
/// for the whole year. `None` without cycles per year, or where the curve cannot tell.
///
/// A single year holds few of the sampled failures. So the curve gives the level of β there, and
/// its slope comes from a wider window, against the logarithm of the time since the inspection.
pub fn annual(setup: &Setup, epoch: &Epoch, cycles: f64) -> Option<Estimate> {
    let cycles_per_year = setup.root().part(&LOADING).optional_number(&CYCLES_PER_YEAR)?;
    let Epoch { start, curve, .. } = epoch;
    if cycles < start * (1.0 + 2.5 * BIN_WIDTH) {
        return None;
    }
    let at = |time: f64| {
        curve.at(time).map(|own| if time > *start { own } else { Estimate { pf: 0.0, ..own } })
    };
    let from = (cycles - cycles_per_year).max(*start);
    let [low, high] = window(*start, [from, cycles], peened_from(setup.root()))?;
    let (early, late) = (at(low)?, at(high).filter(Estimate::is_resolved)?);
    let mut within = late.pf - early.pf;
    if [low, high] != [from, cycles] {
        let (age, middle) =
            (|time: f64| libm::log(time - start), from.midpoint(cycles).clamp(low, high));
        let slope =
            (normal::quantile(late.pf) - normal::quantile(early.pf)) / (age(high) - age(low));
        let level = normal::quantile(at(middle).filter(|_| early.pf > 0.0)?.pf);
        let pf_at = |time: f64| normal::cdf(level + slope * (age(time) - age(middle)));
        within = pf_at(cycles) - pf_at(from);
    }
    let years = if *start > 0.0 { (cycles - from) / cycles_per_year } else { 1.0 };
    let pf = -libm::expm1(libm::log1p(-(within / (1.0 - at(from)?.pf)).min(1.0)) / years);
    // The window's own failures set the error, and they are a share of all until then.
    let sampling = Z_95 * late.cov() * (late.pf / ((late.pf - early.pf) * (1.0 - late.pf))).sqrt();
    // The curve is straight within a bin, which matters where it rises fast from bin to bin.
    let rise = libm::log(late.pf / at(high * (1.0 - BIN_WIDTH))?.pf);
    let binning = rise * rise / 8.0 + rise / 2.0 * (BIN_WIDTH * high / (high - low)).min(1.0);
    let spread = libm::exp(libm::hypot(sampling, binning));
    (pf > 0.0 && spread < 3.0).then(|| Estimate {
        pf,
        lower: pf / spread,
        upper: (pf * spread).min(1.0),
        ..late
    })
}

/// About 12 % of the life around the `year`, at most 30 % of the time since `start`, and never less
/// than the year. It stays on its own side of a retrofit, where the rate jumps.
fn window(start: f64, year: [f64; 2], retrofit: f64) -> Option<[f64; 2]> {
    let [first, last] = year.map(|time| time - start);
    let (middle, factor) = ((first * last).sqrt(), libm::exp((0.06 * year[1] / last).min(0.15)));
    let [low, high] = [start + middle / factor, start + middle * factor];
    let margin = 1.0 + BIN_WIDTH;
    Some(match () {
        _ if high <= year[1] => year,
        _ if !(low / margin..high * margin).contains(&retrofit) => [low, high],
        _ if retrofit >= year[1] => [low, high.min(retrofit / margin)],
        _ if retrofit <= year[0] => [low.max(retrofit * margin), high],
        _ => return None,
    })
    .filter(|[low, high]| low < high)
}
