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

    pub(super) fn exponent(&self) -> R {
        self.exponent
    }

    #[inline(always)]
    pub(super) fn rate(&self, range: R) -> R {
        let scaled = range * self.scale;
        if self.cubic { scaled * scaled.squared() } else { scaled.pow(self.exponent) }
    }

    #[inline(always)]
    fn ln_rate(&self, ln_range: R) -> R {
        self.ln_c + self.exponent * ln_range
    }
}

/// A point of a measured curve.
#[derive(Clone, Copy)]
pub struct MeasuredRate {
    pub range: f64,
    pub rate: f64,
}

#[derive(Clone)]
pub enum Law<R> {
    /// da/dN = C ΔKᵐ: Paris and Erdogan (1963).
    Paris(PowerLaw<R>),
    /// da/dN = C (ΔK / (1 − R)^(1 − γ))ᵐ: Walker (1970); Puatatsananon et al. (2006), Eq. 7.
    Walker { power: PowerLaw<R>, gamma: R },
    /// da/dN = C ΔKᵐ / ((1 − R) KIc − ΔK): Forman et al. (1967); Puatatsananon et al. (2006), Eq.
    /// 6.
    Forman { power: PowerLaw<R>, toughness: R },
    /// BS 7910: the slower of two power laws.
    Bilinear { lower: PowerLaw<R>, upper: PowerLaw<R> },
    /// At least two points, joined by straight lines on log axes and extended at both ends.
    Table { points: Rc<[MeasuredRate]>, factor: R },
}

impl<R: Real> Law<R> {
    /// The rate without the effect of the stress ratio.
    #[inline(always)]
    fn base(&self, range: R) -> R {
        match self {
            Self::Paris(power) | Self::Walker { power, .. } | Self::Forman { power, .. } => {
                power.rate(range)
            }
            Self::Bilinear { lower, upper } => {
                let ln_range = range.at_least(1e-6).ln();
                lower.ln_rate(ln_range).at_most(upper.ln_rate(ln_range)).exp()
            }
            Self::Table { points, factor } => range.map(|range| look_up(points, range)) * *factor,
        }
    }

    /// Adds the effect of the stress ratio to a `base` rate. 1/(1 − R) is `peak` over `range`.
    #[inline(always)]
    fn with_stress_ratio(&self, base: R, range: R, peak: R) -> R {
        match self {
            Self::Walker { power, gamma } => {
                base * (peak / range).pow(power.exponent * gamma.complement())
            }
            Self::Forman { toughness, .. } => {
                let reserve = (*toughness - peak).at_least(*toughness * 1e-6);
                base * peak.at_least(0.0) / (range * reserve)
            }
            Self::Paris(_) | Self::Bilinear { .. } | Self::Table { .. } => base,
        }
    }

    /// Whether the law gives no growth for a cycle wholly in compression.
    #[inline(always)]
    fn needs_tension(&self) -> bool {
        match self {
            Self::Walker { .. } | Self::Forman { .. } => true,
            Self::Paris(_) | Self::Bilinear { .. } | Self::Table { .. } => false,
        }
    }
}

fn look_up(points: &[MeasuredRate], range: f64) -> f64 {
    let after = points.partition_point(|point| point.range < range).clamp(1, points.len() - 1);
    let [low, high] = [points[after - 1], points[after]];
    let slope = libm::log(high.rate / low.rate) / libm::log(high.range / low.range);
    low.rate * Real::pow(range / low.range, slope)
}

#[derive(Clone, Copy, PartialEq)]
pub enum ThresholdForm {
    /// The rate above the threshold is left as it is.
    CutOff,
    /// The rate at the threshold is subtracted: Walbridge et al. (2006), Eq. 1.
    Subtracted,
}

/// What one cycle does to a crack.
#[derive(Clone, Copy)]
pub struct Advance<R> {
    /// In mm per cycle.
    pub rate: R,
    /// In MPa√mm, and positive where the crack grows.
    pub excess: R,
}

impl<R: Real> Advance<R> {
    /// Where a sum over cycles starts.
    #[inline(always)]
    pub fn none() -> Self {
        Self { rate: R::from(0.0), excess: R::from(-1e30) }
    }

    /// Takes in a `share` of the cycles: the rate is their mean, and the excess their largest.
    #[inline(always)]
    pub fn add(&mut self, other: Self, share: R) {
        self.rate = self.rate + other.rate * share;
        self.excess = other.excess.at_least(self.excess);
    }
}

/// How growth sets in as a range of K passes the threshold.
#[derive(Clone, Copy)]
pub(super) struct Onset<R> {
    /// The inverse of the width over which it does.
    steepness: R,
    share_at_threshold: R,
}

impl<R: Real> Onset<R> {
    #[inline(always)]
    pub fn growing_share(&self, over_threshold: R) -> R {
        (over_threshold * self.steepness + self.share_at_threshold).held(0.0, 1.0)
    }
}

/// A law with its threshold.
#[derive(Clone)]
pub struct Growth<R> {
    law: Law<R>,
    threshold: R,
    form: ThresholdForm,
    /// What is subtracted from every rate.
    offset: R,
    /// The inverse of the width over which a cut-off sets in.
    steepness: R,
}

impl<R: Real> Growth<R> {
    pub fn new(law: Law<R>, threshold: R, form: ThresholdForm) -> Self {
        let offset = match form {
            ThresholdForm::CutOff => R::from(0.0),
            ThresholdForm::Subtracted => law.base(threshold),
        };
        Self { law, threshold, form, offset, steepness: R::from(1e20) }
    }

    /// Spreads the jump at a cut-off over 0.1 % of the threshold. A crack front that slides along
    /// the threshold then has a rate that an ODE solver can follow.
    pub fn softened(self) -> Self {
        Self { steepness: (self.threshold * 1e-3).at_least(1e-20).recip(), ..self }
    }

    /// With the threshold multiplied by a `factor`.
    pub fn lowered(&self, factor: R) -> Self {
        let lowered = Self::new(self.law.clone(), self.threshold * factor, self.form);
        Self { steepness: self.steepness, ..lowered }
    }

    /// Whether the law has its own term for the stress ratio, which gives no growth for a cycle
    /// wholly in compression.
    pub fn needs_tension(&self) -> bool {
        self.law.needs_tension()
    }

    pub fn has_threshold(&self) -> bool {
        R::any(self.threshold.above(0.0))
    }

    /// The two power laws of which the rate is the slower, if it depends on nothing else.
    pub(super) fn branches(&self) -> Option<[PowerLaw<R>; 2]> {
        match self.law {
            Law::Paris(power) => Some([power; 2]),
            Law::Bilinear { lower, upper } => Some([lower, upper]),
            Law::Walker { .. } | Law::Forman { .. } | Law::Table { .. } => None,
        }
    }

    /// The rate without the threshold and the stress ratio.
    #[inline(always)]
    pub(super) fn base(&self, range: R) -> R {
        self.law.base(range.at_least(1e-6))
    }

    #[inline(always)]
    pub(super) fn less_offset(&self, base: R) -> R {
        (base - self.offset).at_least(0.0)
    }

    #[inline(always)]
    pub(super) fn over_threshold(&self, range: R) -> R {
        range - self.threshold
    }

    /// Of a band of ranges with a relative `width`, the part above a cut-off counts.
    #[inline(always)]
    pub(super) fn onset(&self, width: Option<R>) -> Onset<R> {
        match width.filter(|_| self.form == ThresholdForm::CutOff) {
            None => Onset { steepness: self.steepness, share_at_threshold: R::from(0.0) },
            Some(width) => Onset {
                steepness: (self.threshold * width).at_least(1e-20).recip(),
                share_at_threshold: R::from(0.5),
            },
        }
    }

    /// For one cycle, or for a band of them with a relative `width`.
    #[inline(always)]
    pub fn advance(&self, range: R, peak: R, width: Option<R>) -> Advance<R> {
        let base = self.less_offset(self.base(range));
        let rate = self.law.with_stress_ratio(base, range.at_least(1e-6), peak);
        let mut excess = self.over_threshold(range);
        let mut growing = self.onset(width).growing_share(excess);
        if self.needs_tension() {
            // A cycle that the law itself shuts, by its peak, stays shut.
            excess = excess.at_most(peak);
            growing = growing.at_most(self.onset(None).growing_share(peak));
        }
        Advance { rate: rate * growing, excess }
    }

    /// Where a table is extended past its ends to give the rate.
    #[inline(always)]
    pub fn extrapolates(&self, range: R) -> Option<R::Mask> {
        let Law::Table { points, .. } = &self.law else { return None };
        let beyond = range.outside(points[0].range, points[points.len() - 1].range);
        Some(range.above(self.threshold) & beyond)
    }
}
