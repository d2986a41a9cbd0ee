//! Distributions, each as a rising function of one standard normal variable.

use std::f64::consts::PI;

use libm::{exp, expm1, lgamma, log, log1p, pow};

use super::family::Family;
use super::{gamma, normal};
use crate::math::numerics::roots::root;
use crate::math::numerics::{Real, evenly_spaced};

const EULER: f64 = 0.5772156649015329;
/// Standard normal values beyond this have no probability that a double can use.
const FARTHEST: f64 = 37.0;

/// `origin + scale × g(z)`, where g is the family's standard form with parameter `shape`.
#[derive(Clone, Copy, Debug)]
pub struct Distribution {
    family: Family,
    origin: f64,
    scale: f64,
    shape: f64,
    window: Option<Window>,
}

impl Distribution {
    /// `sd` must be positive, and within [`Family::cov_range`] of a positive mean if there is one.
    pub fn new(family: Family, mean: f64, sd: f64) -> Self {
        let cov = sd / mean;
        let shifted = |origin, scale| Self { family, origin, scale, shape: 0.0, window: None };
        let shaped = |scale, shape| Self { family, origin: 0.0, scale, shape, window: None };
        match family {
            Family::Normal => shifted(mean, sd),
            Family::Lognormal => {
                let median = mean / (1.0 + cov * cov).sqrt();
                let sd_of_ln = log1p(cov * cov).sqrt();
                shaped(median, sd_of_ln)
            }
            Family::Exponential => shifted(mean - sd, sd),
            Family::Weibull => {
                let inverse_shape = inverse_weibull_shape(cov);
                shaped(mean / exp(lgamma(1.0 + inverse_shape)), inverse_shape)
            }
            Family::Gamma => shaped(sd * cov, 1.0 / (cov * cov)),
            Family::Rayleigh => {
                let scale = sd / (1.0 - PI / 4.0).sqrt();
                shifted(mean - scale * PI.sqrt() / 2.0, scale)
            }
            Family::Gumbel => {
                let scale = sd * 6f64.sqrt() / PI;
                shifted(mean - EULER * scale, scale)
            }
            Family::Uniform => shifted(mean - sd * 3f64.sqrt(), sd * 12f64.sqrt()),
        }
    }

    /// `None` if almost no probability lies between the limits.
    pub fn truncated(self, least: f64, most: f64) -> Option<Self> {
        let window = Window { low: self.to_normal(least), high: self.to_normal(most) };
        let kept = normal::cdf(window.high) - normal::cdf(window.low);
        (kept > 1e-9).then_some(Self { window: Some(window), ..self })
    }

    /// The value whose probability is that of the standard normal `z`.
    #[inline]
    pub fn at<R: Real>(&self, z: R) -> R {
        match (self.family, self.window) {
            (Family::Normal, None) => z * self.scale + self.origin,
            (Family::Lognormal, None) => (z * self.shape).exp() * self.scale,
            (_, None) => z.map(|z| self.untruncated(z)),
            (_, Some(window)) => z.map(|z| self.untruncated(window.squeeze(z))),
        }
    }

    /// The standard normal value with the probability of `value`.
    pub fn to_normal(self, value: f64) -> f64 {
        let beyond = if value > self.at(0.0) { FARTHEST } else { -FARTHEST };
        root(-FARTHEST, FARTHEST, 1e-11, |z| (self.at(z) - value).signum()).unwrap_or(beyond)
    }

    /// ln(−ln F), where F is the probability of staying below `value`. It keeps its digits where F is
    /// next to 1.
    pub fn ln_hazard(&self, value: f64) -> f64 {
        let standard = (value - self.origin) / self.scale;
        let [below, above] = match (self.family, self.window) {
            (Family::Gumbel, None) => return -standard,
            (_, None) => self.tails(standard),
            (_, Some(window)) => window.narrow(self.tails(standard)),
        };
        log(if above < 0.5 { -log1p(-above) } else { -log(below) })
    }

    /// The probabilities below and above a value of the standard form, without truncation.
    fn tails(&self, standard: f64) -> [f64; 2] {
        let of_normal = |z: f64| [normal::cdf(z), normal::cdf(-z)];
        let of_exponential = |x: f64| [-expm1(-x), exp(-x)];
        let positive = standard.max(0.0);
        match self.family {
            Family::Normal => of_normal(standard),
            Family::Lognormal => of_normal(log(positive) / self.shape),
            Family::Exponential => of_exponential(positive),
            Family::Weibull => of_exponential(pow(positive, self.shape.recip())),
            Family::Gamma => gamma::tails(self.shape, positive),
            Family::Rayleigh => of_exponential(positive * positive),
            Family::Gumbel => {
                let [above, below] = of_exponential(exp(-standard));
                [below, above]
            }
            Family::Uniform => [positive.min(1.0), 1.0 - positive.min(1.0)],
        }
    }

    /// Mean and standard deviation, truncation included: the trapezoid rule in z, which reaches
    /// further into the long upper tails.
    pub fn moments(&self) -> (f64, f64) {
        let step = 0.125;
        let nodes: Vec<_> = evenly_spaced(-10.0, 14.0, 193)
            .map(|z| (self.at(z), normal::density(z) * step))
            .collect();
        let mean: f64 = nodes.iter().map(|(value, weight)| value * weight).sum();
        let variance: f64 =
            nodes.iter().map(|(value, weight)| (value - mean).squared() * weight).sum();
        (mean, variance.sqrt())
    }

    fn untruncated(&self, z: f64) -> f64 {
        let z = z.clamp(-FARTHEST, FARTHEST);
        let standard = match self.family {
            Family::Normal => z,
            Family::Lognormal => exp(z * self.shape),
            Family::Exponential => unit_exponential(z),
            Family::Weibull => pow(unit_exponential(z), self.shape),
            Family::Gamma => gamma::from_normal(self.shape, z),
            Family::Rayleigh => unit_exponential(z).sqrt(),
            Family::Gumbel => -log(unit_exponential(-z)),
            Family::Uniform => normal::cdf(z),
        };
        self.origin + self.scale * standard
    }
}

/// −ln(1 − Φ(z)), accurate in both tails.
fn unit_exponential(z: f64) -> f64 {
    if z < 0.0 { -log1p(-normal::cdf(z)) } else { -log(normal::cdf(-z)) }
}

/// The k that solves 1 + cov² = Γ(1 + 2k) / Γ(1 + k)².
fn inverse_weibull_shape(cov: f64) -> f64 {
    let excess = |k: f64| lgamma(1.0 + 2.0 * k) - 2.0 * lgamma(1.0 + k) - log1p(cov * cov);
    root(1e-5, 20.0, 1e-13, excess).unwrap_or(1.0)
}

/// The limits of a truncation, in standard normal space.
#[derive(Clone, Copy, Debug)]
struct Window {
    low: f64,
    high: f64,
}

impl Window {
    /// Takes the probabilities below and above a value to those within the limits.
    fn narrow(self, [below, above]: [f64; 2]) -> [f64; 2] {
        let cut_off = [normal::cdf(self.low), normal::cdf(-self.high)];
        let kept = 1.0 - cut_off[0] - cut_off[1];
        [below - cut_off[0], above - cut_off[1]].map(|share| (share / kept).clamp(0.0, 1.0))
    }

    /// Maps a standard normal value to a truncated one, accurately in both tails.
    fn squeeze(self, z: f64) -> f64 {
        if z > 0.0 {
            let mirrored = Self { low: -self.high, high: -self.low };
            return -mirrored.squeeze(-z);
        }
        let below = normal::cdf(self.low);
        let kept = normal::cdf(self.high) - below;
        normal::quantile(below + normal::cdf(z) * kept).clamp(self.low, self.high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_has_the_mean_and_sd_it_was_given() {
        for family in Family::ALL {
            for cov in [0.02, 0.3, 1.58] {
                let (mean, sd) = Distribution::new(family, 7.0, 7.0 * cov).moments();
                assert!((mean / 7.0 - 1.0).abs() < 1e-8, "{family:?}: mean {mean}");
                assert!((sd / (7.0 * cov) - 1.0).abs() < 1e-7, "{family:?}: sd {sd}");
            }
        }
    }

    #[test]
    fn tails_match_closed_forms() {
        let tail = normal::cdf(-6.0);
        let six_sigma = |family, mean, sd| Distribution::new(family, mean, sd).at(6.0);
        assert!((six_sigma(Family::Exponential, 2.0, 2.0) + 2.0 * tail.ln()).abs() < 1e-9);
        // Weibull and gamma with a COV of 1 are the exponential.
        assert!((six_sigma(Family::Weibull, 2.0, 2.0) + 2.0 * tail.ln()).abs() < 1e-8);
        assert!((six_sigma(Family::Gamma, 2.0, 2.0) + 2.0 * tail.ln()).abs() < 1e-8);
        let erlang = six_sigma(Family::Gamma, 2.0, 2f64.sqrt());
        assert!(((1.0 + erlang) * (-erlang).exp() / tail - 1.0).abs() < 1e-8);
        let rayleigh = six_sigma(Family::Rayleigh, 1.0, Family::Rayleigh.own_cov().unwrap());
        assert!(((-PI * rayleigh * rayleigh / 4.0).exp() / tail - 1.0).abs() < 1e-9);
        assert!((six_sigma(Family::Gumbel, EULER, PI / 6f64.sqrt()) + tail.ln()).abs() < 1e-8);
    }

    #[test]
    fn a_normal_cut_at_its_mean_is_the_half_normal() {
        let half =
            Distribution::new(Family::Normal, 0.0, 1.0).truncated(0.0, f64::INFINITY).unwrap();
        assert!((half.moments().0 - (2.0 / PI).sqrt()).abs() < 1e-8);
        assert!(half.at(-8.0) > -1e-10);
        assert!((normal::cdf(-half.at(7.0)) * 2.0 / normal::cdf(-7.0) - 1.0).abs() < 1e-8);
    }

    #[test]
    fn limits_that_leave_nothing_are_refused() {
        assert!(Distribution::new(Family::Lognormal, 1.0, 0.1).truncated(-2.0, -1.0).is_none());
    }

    #[test]
    fn the_hazard_is_that_of_the_normal_score_which_gives_the_value() {
        for family in Family::ALL {
            let whole = Distribution::new(family, 200.0, 30.0);
            for distribution in [whole, whole.truncated(180.0, 245.0).unwrap()] {
                for z in [-3.0, -0.5, 1.0, 5.0] {
                    let expected = (-normal::cdf(z).ln()).ln();
                    let found = distribution.ln_hazard(distribution.at(z));
                    assert!((found - expected).abs() < 1e-5, "{family:?} at {z}: {found}");
                }
                assert!(distribution.ln_hazard(-1e4) > 6.0 && distribution.ln_hazard(1e5) < -200.0);
            }
        }
    }
}
