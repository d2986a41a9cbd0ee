//! Distributions, each as a rising function of one standard normal variable.

use std::f64::consts::PI;

use libm::{exp, lgamma, log, log1p, pow};

use super::{gamma, normal};
use crate::math::numerics::roots::root;
use crate::math::numerics::{Real, evenly_spaced};

const EULER: f64 = 0.5772156649015329;
/// Standard normal values beyond this have no probability that a double can use.
const FARTHEST: f64 = 37.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Normal,
    Lognormal,
    Exponential,
    Weibull,
    Gamma,
    Rayleigh,
    Gumbel,
    Uniform,
}

impl Family {
    pub const ALL: [Self; 8] = [
        Self::Normal,
        Self::Lognormal,
        Self::Exponential,
        Self::Weibull,
        Self::Gamma,
        Self::Rayleigh,
        Self::Gumbel,
        Self::Uniform,
    ];

    /// The name in a case file.
    pub fn key(self) -> &'static str {
        ["normal", "lognormal", "exponential", "weibull", "gamma", "rayleigh", "gumbel", "uniform"]
            [self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Normal", "Lognormal", "Exponential", "Weibull", "Gamma", "Rayleigh", "Gumbel", "Uniform"]
            [self as usize]
    }

    /// Papers write Weibull, Rayleigh and Gumbel with capitals, so any letter case is taken.
    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|family| family.key().eq_ignore_ascii_case(key))
    }

    /// The coefficient of variation of the one-parameter families. Another one shifts their origin.
    pub fn own_cov(self) -> Option<f64> {
        match self {
            Self::Exponential => Some(1.0),
            Self::Rayleigh => Some((4.0 / PI - 1.0).sqrt()),
            _ => None,
        }
    }

    /// The coefficients of variation that a family of positive values can be built for.
    pub fn cov_range(self) -> Option<(f64, f64)> {
        match self {
            Self::Lognormal => Some((0.0, 100.0)),
            Self::Weibull => Some((0.001, 10.0)),
            Self::Gamma => Some((0.01, 5.0)),
            _ => None,
        }
    }
}

/// `origin + scale × g(z)`, where g is the family's standard form with parameter `shape`.
#[derive(Clone, Copy, Debug)]
pub struct Distribution {
    family: Family,
    origin: f64,
    scale: f64,
    shape: f64,
    /// The truncation limits, in standard normal space.
    window: Option<(f64, f64)>,
}

impl Distribution {
    /// `sd` must be positive, and within [`Family::cov_range`] of a positive mean if there is one.
    pub fn new(family: Family, mean: f64, sd: f64) -> Self {
        let cov = sd / mean;
        let (origin, scale, shape) = match family {
            Family::Normal => (mean, sd, 0.0),
            Family::Lognormal => (0.0, mean / (1.0 + cov * cov).sqrt(), log1p(cov * cov).sqrt()),
            Family::Exponential => (mean - sd, sd, 0.0),
            Family::Weibull => {
                let excess =
                    |k: f64| lgamma(1.0 + 2.0 * k) - 2.0 * lgamma(1.0 + k) - log1p(cov * cov);
                let inverse_shape = root(1e-5, 20.0, 1e-13, excess).unwrap_or(1.0);
                (0.0, mean / exp(lgamma(1.0 + inverse_shape)), inverse_shape)
            }
            Family::Gamma => (0.0, sd * cov, 1.0 / (cov * cov)),
            Family::Rayleigh => {
                let scale = sd / (1.0 - PI / 4.0).sqrt();
                (mean - scale * PI.sqrt() / 2.0, scale, 0.0)
            }
            Family::Gumbel => {
                let scale = sd * 6f64.sqrt() / PI;
                (mean - EULER * scale, scale, 0.0)
            }
            Family::Uniform => (mean - sd * 3f64.sqrt(), sd * 12f64.sqrt(), 0.0),
        };
        Self { family, origin, scale, shape, window: None }
    }

    /// `None` if almost no probability lies between the limits.
    pub fn truncated(self, least: f64, most: f64) -> Option<Self> {
        let (low, high) = (self.to_normal(least), self.to_normal(most));
        let kept = normal::cdf(high) - normal::cdf(low);
        (kept > 1e-9).then_some(Self { window: Some((low, high)), ..self })
    }

    /// The value whose probability is that of the standard normal `z`.
    #[inline]
    pub fn at<R: Real>(&self, z: R) -> R {
        match (self.family, self.window) {
            (Family::Normal, None) => z * self.scale + self.origin,
            (Family::Lognormal, None) => (z * self.shape).exp() * self.scale,
            (_, None) => z.map(|z| self.parent(z)),
            (_, Some(window)) => z.map(|z| self.parent(squeeze(z, window))),
        }
    }

    /// The standard normal value with the probability of `value`.
    pub fn to_normal(self, value: f64) -> f64 {
        let beyond = if value > self.at(0.0) { FARTHEST } else { -FARTHEST };
        root(-FARTHEST, FARTHEST, 1e-11, |z| (self.at(z) - value).signum()).unwrap_or(beyond)
    }

    /// Mean and standard deviation, truncation included.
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

    fn parent(&self, z: f64) -> f64 {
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

/// Maps a standard normal value to one truncated to `low..high`, accurately in both tails.
fn squeeze(z: f64, (low, high): (f64, f64)) -> f64 {
    if z > 0.0 {
        return -squeeze(-z, (-high, -low));
    }
    let (below, above) = (normal::cdf(low), normal::cdf(high));
    normal::quantile(below + normal::cdf(z) * (above - below)).clamp(low, high)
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
        let at = |family, mean, sd| Distribution::new(family, mean, sd).at(6.0);
        assert!((at(Family::Exponential, 2.0, 2.0) + 2.0 * tail.ln()).abs() < 1e-9);
        // Weibull and gamma with a COV of 1 are the exponential.
        assert!((at(Family::Weibull, 2.0, 2.0) + 2.0 * tail.ln()).abs() < 1e-8);
        assert!((at(Family::Gamma, 2.0, 2.0) + 2.0 * tail.ln()).abs() < 1e-8);
        let erlang = at(Family::Gamma, 2.0, 2f64.sqrt());
        assert!(((1.0 + erlang) * (-erlang).exp() / tail - 1.0).abs() < 1e-8);
        let rayleigh = at(Family::Rayleigh, 1.0, Family::Rayleigh.own_cov().unwrap());
        assert!(((-PI * rayleigh * rayleigh / 4.0).exp() / tail - 1.0).abs() < 1e-9);
        assert!((at(Family::Gumbel, EULER, PI / 6f64.sqrt()) + tail.ln()).abs() < 1e-8);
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
}
