//! Crack growth rate against the range of K.

use std::rc::Rc;

use crate::math::numerics::Real;

/// C ΔKᵐ, held as (C^(1/m) ΔK)ᵐ so that single precision neither overflows nor underflows.
#[derive(Clone, Copy)]
pub struct PowerLaw<R> {
    ln_c: R,
    scale: R,
    exponent: R,
    cubic: bool,
}

impl<R: Real> PowerLaw<R> {
    pub fn new(ln_c: R, exponent: R) -> Self {
        let cubic = !R::any(exponent.below(3.0) | exponent.above(3.0));
        Self { ln_c, scale: (ln_c / exponent).exp(), exponent, cubic }
    }

    #[inline(always)]
    fn rate(&self, range: R) -> R {
        let scaled = range * self.scale;
        if self.cubic { scaled * scaled.squared() } else { scaled.pow(self.exponent) }
    }
}

#[derive(Clone)]
pub enum Law<R> {
    /// Paris and Erdogan (1963).
    Paris(PowerLaw<R>),
    /// Walker (1970); Puatatsananon et al. (2006), Eq. 7.
    Walker { power: PowerLaw<R>, gamma: R },
    /// Forman et al. (1967); Puatatsananon et al. (2006), Eq. 6.
    Forman { power: PowerLaw<R>, toughness: R },
    /// BS 7910: the slower of two power laws.
    Bilinear([PowerLaw<R>; 2]),
    /// Rows of ΔK and rate, joined by straight lines on log axes and extended at both ends.
    Table { rows: Rc<[Vec<f64>]>, factor: R },
}

impl<R: Real> Law<R> {
    /// The rate without the effect of the stress ratio.
    #[inline(always)]
    fn base(&self, range: R) -> R {
        match self {
            Self::Paris(power) | Self::Walker { power, .. } | Self::Forman { power, .. } => {
                power.rate(range)
            }
            Self::Bilinear([lower, upper]) => {
                let ln_range = range.at_least(1e-6).ln();
                (lower.ln_c + lower.exponent * ln_range)
                    .at_most(upper.ln_c + upper.exponent * ln_range)
                    .exp()
            }
            Self::Table { rows, factor } => range.map(|range| look_up(rows, range)) * *factor,
        }
    }
}

fn look_up(rows: &[Vec<f64>], range: f64) -> f64 {
    let after = rows.partition_point(|row| row[0] < range).clamp(1, rows.len() - 1);
    let (low, high) = (&rows[after - 1], &rows[after]);
    let slope = libm::log(high[1] / low[1]) / libm::log(high[0] / low[0]);
    low[1] * Real::pow(range / low[0], slope)
}

/// A law with its threshold.
#[derive(Clone)]
pub struct Growth<R> {
    law: Law<R>,
    threshold: R,
    /// The rate at the threshold where that is subtracted (Walbridge et al. 2006, Eq. 1), else zero.
    offset: R,
    /// The inverse of the width over which a cut-off sets in.
    onset: R,
    subtracted: bool,
}

impl<R: Real> Growth<R> {
    pub fn new(law: Law<R>, threshold: R, subtracted: bool) -> Self {
        let offset = if subtracted { law.base(threshold) } else { R::from(0.0) };
        Self { law, threshold, offset, onset: R::from(1e20), subtracted }
    }

    /// Spreads the jump at a cut-off over 0.1 % of the threshold. A crack front that slides along
    /// the threshold then has a rate that an ODE solver can follow.
    pub fn softened(self) -> Self {
        Self { onset: (self.threshold * 1e-3).at_least(1e-20).recip(), ..self }
    }

    /// Whether the law gives no growth for a cycle wholly in compression.
    pub fn needs_tension(&self) -> bool {
        matches!(self.law, Law::Walker { .. } | Law::Forman { .. })
    }

    pub fn has_threshold(&self) -> bool {
        R::any(self.threshold.above(0.0))
    }

    /// The rate in mm per cycle, and a margin in MPa√mm that is positive where the crack grows.
    /// Of a band of ranges with a relative `width`, the part above a cut-off counts.
    #[inline(always)]
    pub fn rate(&self, range: R, peak: R, width: Option<R>) -> (R, R) {
        let mut margin = range - self.threshold;
        let above = width
            .filter(|_| !self.subtracted)
            .map(|width| margin / (self.threshold * width).at_least(1e-20) + 0.5);
        let range = range.at_least(1e-6);
        let mut rate = (self.law.base(range) - self.offset).at_least(0.0);
        // 1/(1 − R) = peak / range.
        match &self.law {
            Law::Walker { power, gamma } => {
                rate = rate * (peak / range).pow(power.exponent * gamma.complement());
                margin = margin.at_most(peak);
            }
            Law::Forman { toughness, .. } => {
                rate = rate * peak.at_least(0.0)
                    / (range * (*toughness - peak).at_least(*toughness * 1e-6));
                margin = margin.at_most(peak);
            }
            _ => {}
        }
        // A band that the law itself shuts, by its peak, stays shut.
        let passing = above.map_or(margin * self.onset, |above| match self.needs_tension() {
            true => above.at_most(peak * 1e20),
            false => above,
        });
        (rate * passing.held(0.0, 1.0), margin)
    }

    /// Where a table is extended past its ends to give the rate.
    #[inline(always)]
    pub fn extrapolates(&self, range: R) -> Option<R::Mask> {
        let Law::Table { rows, .. } = &self.law else { return None };
        Some(range.above(self.threshold) & range.outside(rows[0][0], rows[rows.len() - 1][0]))
    }
}
