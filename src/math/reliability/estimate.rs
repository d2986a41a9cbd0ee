//! A probability with its 95 % interval.

use serde::{Deserialize, Serialize};

use crate::math::probability::normal::Z_95;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    Deterministic,
    MonteCarlo,
    ImportanceSampling,
    SubsetSimulation,
    Form,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub pf: f64,
    pub lower: f64,
    pub upper: f64,
    /// How many plain samples would be as precise. Infinite where nothing was sampled.
    pub samples: f64,
    pub method: Method,
    /// Whether independent samples of unequal weights stand behind it.
    pub weighted: bool,
}

impl Estimate {
    pub fn unsampled(method: Method, pf: f64) -> Self {
        Self { pf, lower: pf, upper: pf, samples: f64::INFINITY, method, weighted: false }
    }

    /// With the interval of as many plain samples as would give this `variance`.
    /// `fallback_samples` serves where all or none failed.
    pub fn sampled(method: Method, pf: f64, variance: f64, fallback_samples: f64) -> Self {
        if fallback_samples == 0.0 {
            return Self::below(method, 1.0);
        }
        let pf = if pf > 1.0 - 1e-12 { 1.0 } else { pf };
        let samples = if pf > 0.0 && pf < 1.0 && variance > 0.0 {
            pf * (1.0 - pf) / variance
        } else {
            fallback_samples
        };
        Self::wilson(method, pf, samples)
    }

    /// No sample stands behind it: all that is known is an `upper` bound.
    pub(super) fn below(method: Method, upper: f64) -> Self {
        Self { pf: 0.0, lower: 0.0, upper, samples: 0.0, method, weighted: false }
    }

    /// Wilson's (1927) score interval, with k = z²/n:
    /// (pf + k/2 ± √(k (pf (1 − pf) + k/4))) / (1 + k).
    fn wilson(method: Method, pf: f64, samples: f64) -> Self {
        let k = Z_95 * Z_95 / samples;
        let centre = pf + k / 2.0;
        let reach = (k * (pf * (1.0 - pf) + k / 4.0)).sqrt();
        let upper = ((centre + reach) / (1.0 + k)).clamp(pf, 1.0);
        // The product of the two bounds is pf²/(1 + k), which avoids cancellation.
        let lower = (pf * pf / (centre + reach)).min(pf);
        Self { pf, lower, upper, samples, method, weighted: false }
    }

    /// The effective number of failures, or of survivors if they are fewer.
    pub fn hits(&self) -> f64 {
        if self.samples.is_finite() {
            self.pf.min(1.0 - self.pf) * self.samples
        } else {
            f64::INFINITY
        }
    }

    pub fn is_resolved(&self) -> bool {
        self.hits() >= self.fewest_hits()
    }

    /// With fewer effective failures, or survivors, the samples have run out. Weighted samples
    /// need more, since a few hits say little about the weights that were not drawn.
    pub(super) fn fewest_hits(&self) -> f64 {
        if self.weighted { 15.0 } else { 4.999 }
    }

    /// Whether it is a count of independent samples of equal weight.
    pub(super) fn is_plain(&self) -> bool {
        self.method == Method::MonteCarlo && !self.weighted
    }

    /// The coefficient of variation of `pf`.
    pub fn cov(&self) -> f64 {
        ((1.0 - self.pf) / (self.pf * self.samples)).sqrt()
    }

    /// Raising an estimate does not make it better resolved.
    pub fn at_least(self, pf: f64) -> Self {
        let gains_hits = pf > self.pf && !self.is_resolved() && self.pf < 0.5;
        let samples = if gains_hits { 0.0 } else { self.samples };
        Self { pf: self.pf.max(pf), upper: self.upper.max(pf), samples, ..self }
    }

    pub(super) fn at_most(self, pf: f64) -> Self {
        Self { pf: self.pf.min(pf), lower: self.lower.min(pf), ..self }
    }
}
