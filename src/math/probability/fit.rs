//! Fits distributions to data and ranks them.

use libm::{exp, lgamma, log, pow};
use serde::Serialize;

use super::{Distribution, Family, normal};
use crate::math::numerics::Real;
use crate::math::numerics::roots::root;

/// The candidates of Park (2019), Table 7.
const CANDIDATES: [Family; 6] = [
    Family::Normal,
    Family::Lognormal,
    Family::Exponential,
    Family::Weibull,
    Family::Rayleigh,
    Family::Gamma,
];
const FEWEST_VALUES: usize = 5;

#[derive(Clone, Debug, Serialize)]
pub struct Fit {
    #[serde(skip)]
    pub family: Family,
    pub distribution: &'static str,
    pub mean: f64,
    pub sd: f64,
    /// Kolmogorov–Smirnov: the largest gap between the fitted and the observed probability.
    pub ks: f64,
}

impl Fit {
    pub fn distribution(&self) -> Distribution {
        Distribution::new(self.family, self.mean, self.sd)
    }
}

/// The mean and the standard deviation with divisor n.
pub fn mean_and_sd(values: &[f64]) -> (f64, f64) {
    let mean = average(values, |value| value);
    (mean, average(values, |value| (value - mean).squared()).sqrt())
}

fn average(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    values.iter().map(|&value| term(value)).sum::<f64>() / values.len() as f64
}

/// Maximum likelihood fits, best first. Families that cannot hold the data are left out, and too
/// few or equal values give none.
pub fn rank(values: &[f64]) -> Vec<Fit> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    if sorted.len() < FEWEST_VALUES || sorted[0] == sorted[sorted.len() - 1] {
        return Vec::new();
    }
    let fit = |family: Family| {
        let (mean, sd) = most_likely(family, &sorted)?;
        let buildable =
            family.cov_range().is_none_or(|(least, most)| (least..most).contains(&(sd / mean)));
        let ks = buildable.then(|| largest_gap(Distribution::new(family, mean, sd), &sorted))?;
        Some(Fit { family, distribution: family.key(), mean, sd, ks })
    };
    let mut fits: Vec<Fit> = CANDIDATES.into_iter().filter_map(fit).collect();
    fits.sort_by(|first, second| first.ks.total_cmp(&second.ks));
    fits
}

/// The same, with the reason where there is no fit.
pub fn rank_or_refuse(values: &[f64]) -> Result<Vec<Fit>, String> {
    let fits = rank(values);
    if fits.is_empty() {
        Err(format!("A fit needs at least {FEWEST_VALUES} values that are not all equal."))
    } else {
        Ok(fits)
    }
}

fn most_likely(family: Family, sorted: &[f64]) -> Option<(f64, f64)> {
    let (mean, sd) = mean_and_sd(sorted);
    if family == Family::Normal {
        return Some((mean, sd));
    }
    if sorted[0] <= 0.0 {
        return None;
    }
    let mean_log = average(sorted, log);
    let (mean, cov) = match family {
        Family::Lognormal => {
            let variance = average(sorted, |value| (log(value) - mean_log).squared());
            (exp(mean_log + variance / 2.0), libm::expm1(variance).sqrt())
        }
        Family::Weibull => {
            let largest = sorted[sorted.len() - 1];
            let moment = |shape: f64| average(sorted, |value| pow(value / largest, shape));
            let score = |shape: f64| {
                let weighted = average(sorted, |value| pow(value / largest, shape) * log(value));
                weighted / moment(shape) - 1.0 / shape - mean_log
            };
            let shape = root(0.1, 1000.0, 1e-7, score)?;
            let scale = largest * pow(moment(shape), 1.0 / shape);
            let (first, second) = (lgamma(1.0 + 1.0 / shape), lgamma(1.0 + 2.0 / shape));
            (scale * exp(first), libm::expm1(second - 2.0 * first).sqrt())
        }
        Family::Gamma => {
            let digamma = |x: f64| (lgamma(x * 1.0001) - lgamma(x * 0.9999)) / (0.0002 * x);
            let score = |shape: f64| log(shape) - digamma(shape) - log(mean) + mean_log;
            (mean, 1.0 / root(0.04, 1e4, 1e-7, score)?.sqrt())
        }
        Family::Rayleigh => (
            (average(sorted, Real::squared) * std::f64::consts::FRAC_PI_4).sqrt(),
            family.own_cov()?,
        ),
        _ => (mean, family.own_cov()?),
    };
    Some((mean, mean * cov))
}

/// The fitted probability is interpolated from a table, which is good to 1e-4.
fn largest_gap(distribution: Distribution, sorted: &[f64]) -> f64 {
    let table: Vec<_> = crate::math::numerics::evenly_spaced(-5.0, 5.0, 801)
        .map(|z| [distribution.at(z), normal::cdf(z)])
        .collect();
    let count = sorted.len() as f64;
    let gap = |(index, &value): (usize, &f64)| {
        let fitted = crate::math::numerics::interpolate(&table, value);
        (fitted - index as f64 / count).max((index + 1) as f64 / count - fitted)
    };
    sorted.iter().enumerate().map(gap).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::probability::{Purpose, Stream};

    #[test]
    fn the_family_that_made_the_data_ranks_first() {
        for family in [Family::Normal, Family::Lognormal, Family::Weibull, Family::Gamma] {
            let source = Distribution::new(family, 8.0, 3.0);
            let mut stream = Stream::new(5, Purpose::Plain, 0);
            let values: Vec<f64> = (0..20_000).map(|_| source.at(stream.normal())).collect();
            let best = &rank(&values)[0];
            assert_eq!(best.family, family);
            assert!((best.mean - 8.0).abs() < 0.1 && (best.sd - 3.0).abs() < 0.1, "{best:?}");
        }
    }

    /// Park's Table 5. The statistics are SciPy's: `fit` with the origin at zero, then `kstest`.
    #[test]
    fn statistics_agree_with_scipy() {
        let fits = rank(&[9.8, 11.2, 11.7, 7.0, 5.5, 6.1, 6.6, 7.7, 47.1, 4.5, 6.4, 8.5]);
        let expected = [
            ("lognormal", 0.2180),
            ("gamma", 0.2927),
            ("weibull", 0.3001),
            ("exponential", 0.3355),
            ("normal", 0.3918),
            ("rayleigh", 0.4875),
        ];
        assert_eq!(fits.len(), 6);
        for (fit, (name, ks)) in fits.iter().zip(expected) {
            assert_eq!(fit.distribution, name);
            assert!((fit.ks - ks).abs() < 2e-4, "{fit:?}");
        }
    }

    #[test]
    fn equal_values_have_no_fit() {
        assert!(rank(&[2.0; 8]).is_empty());
    }
}
