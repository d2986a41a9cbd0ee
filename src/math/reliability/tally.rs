//! A summary of weighted outcomes, whose size does not depend on their number, and its curve.

use serde::{Deserialize, Serialize};

use super::curve::{Curve, FlagShare, Point};
use super::estimate::{Estimate, Method};
use super::histogram::{Bin, Histogram, Mass};
use super::moments::Moments;
use super::outcome::Outcome;
use crate::math::numerics::Real;

/// Set so that the intervals of groups cover the problems with known answers, and sparse rows, 95 %
/// of the time or more with 5,000 samples. Without it, they do 85 to 90 % of the time.
const UPWARD_SKEW: f64 = 5.0;

/// The weight of the outcomes that have a flag.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct FlagWeight {
    of_samples: f64,
    /// Of those that reach the first threshold, or of the finite ones without one.
    of_failures: f64,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tally {
    thresholds: Vec<f64>,
    /// At or below each threshold, without binning.
    reached: Vec<Mass>,
    total: Mass,
    zero: Mass,
    /// The weight that the flags' shares among failures are of.
    failed: f64,
    /// The values between zero and infinity.
    histogram: Histogram,
    flags: Vec<FlagWeight>,
    /// Weighted sums of the first four powers of the finite values.
    powers: [f64; 4],
    pub evaluations: u64,
}

impl Tally {
    pub fn new(thresholds: &[f64]) -> Self {
        Self {
            thresholds: thresholds.to_vec(),
            reached: vec![Mass::default(); thresholds.len()],
            ..Self::default()
        }
    }

    pub fn add(&mut self, outcome: &Outcome, sampling_weight: f64) {
        let fails = outcome.value <= self.thresholds.first().copied().unwrap_or(f64::MAX);
        self.add_failing(outcome, sampling_weight, fails.into());
    }

    /// For an outcome that stands for many, of which the share `failing` count as failures.
    #[inline]
    pub fn add_failing(&mut self, outcome: &Outcome, sampling_weight: f64, failing: f64) {
        let value = outcome.value;
        let weight = sampling_weight * outcome.likelihood;
        // A NaN would count as a life that never ends.
        assert!(value >= 0.0 && weight >= 0.0, "{outcome:?} with weight {weight}");
        if weight == 0.0 {
            return;
        }
        let mass = Mass::of_sample(weight);
        self.total += mass;
        for (reached, &threshold) in self.reached.iter_mut().zip(&self.thresholds) {
            *reached += if value <= threshold { mass } else { Mass::default() };
        }
        if value == 0.0 {
            self.zero += mass;
        } else if value.is_finite() {
            self.histogram.add(Bin::holding(value), mass);
            let mut power = weight;
            for sum in &mut self.powers {
                power *= value;
                *sum += power;
            }
        }
        let of_failures = weight * failing;
        self.failed += of_failures;
        for flag in outcome.flags.iter() {
            self.add_flag(flag, FlagWeight { of_samples: weight, of_failures });
        }
    }

    #[inline]
    fn add_flag(&mut self, flag: usize, added: FlagWeight) {
        if flag >= self.flags.len() {
            self.flags.resize(flag + 1, FlagWeight::default());
        }
        let weight = &mut self.flags[flag];
        weight.of_samples += added.of_samples;
        weight.of_failures += added.of_failures;
    }

    pub fn merge(&mut self, other: &Tally) {
        self.total += other.total;
        self.zero += other.zero;
        self.failed += other.failed;
        for (reached, &added) in self.reached.iter_mut().zip(&other.reached) {
            *reached += added;
        }
        for (bin, mass) in other.histogram.filled() {
            self.histogram.add(bin, mass);
        }
        for (flag, &added) in other.flags.iter().enumerate() {
            self.add_flag(flag, added);
        }
        for (sum, added) in self.powers.iter_mut().zip(other.powers) {
            *sum += added;
        }
        self.evaluations += other.evaluations;
    }

    /// The curve of independent samples.
    pub fn curve(&self, method: Method) -> Curve {
        let only_group = std::slice::from_ref(self);
        self.curve_with(only_group, |failed| independent_estimate(method, failed[0], self.total))
    }

    /// The curve of groups that are independent of each other but not within: the spread between
    /// them gives the variance. `widening` is the ratio of Student's t to the normal quantile.
    pub fn curve_of_groups(groups: &[Tally], method: Method, widening: f64) -> Curve {
        let mut pooled = Tally::new(&groups[0].thresholds);
        groups.iter().for_each(|group| pooled.merge(group));
        let count = groups.len() as f64;
        let whole = pooled.total.weight;
        pooled.curve_with(groups, |failed| {
            let pf = (failed.iter().map(|mass| mass.weight).sum::<f64>() / whole).min(1.0);
            let residuals = failed
                .iter()
                .zip(groups)
                .map(|(mass, group)| (mass.weight - pf * group.total.weight) * widening / whole);
            let squares: f64 = residuals.map(Real::squared).sum();
            let cov = if pf > 0.0 { squares.sqrt() / pf } else { 0.0 };
            // The groups are skewed, the more so the more they scatter. Their mean is then usually
            // too low, and their spread looks smaller than it is.
            let variance = squares * (1.0 + cov).squared() * count / (count - 1.0);
            let estimate =
                Estimate::sampled(method, pf, variance, pooled.total.effective_samples());
            let upper = estimate.upper * libm::exp(UPWARD_SKEW * cov.squared());
            Estimate { upper: upper.min(1.0), ..estimate }
        })
    }

    /// `self` is the sum of `groups`; `estimate` takes the failed mass of each.
    fn curve_with(&self, groups: &[Tally], estimate: impl Fn(&[Mass]) -> Estimate) -> Curve {
        let reached = (0..self.thresholds.len()).map(|index| {
            estimate(&groups.iter().map(|group| group.reached[index]).collect::<Vec<_>>())
        });
        let points = self.points(groups, &estimate);
        let mut curve = Curve { points, reached: reached.collect(), ..self.summary(0.0) };
        curve.bound_the_unsampled_end();
        curve
    }

    /// A curve without its probabilities. Each value is taken times a lognormal factor with this
    /// `log_sd`.
    pub fn summary(&self, log_sd: f64) -> Curve {
        Curve {
            flags: self.flag_shares(),
            moments: self.moments(log_sd),
            effective_samples: self.total.effective_samples(),
            evaluations: self.evaluations,
            is_smooth: log_sd > 0.0,
            ..Curve::default()
        }
    }

    /// The probability rises across each filled bin, and is level between them.
    fn points(&self, groups: &[Tally], estimate: impl Fn(&[Mass]) -> Estimate) -> Vec<Point> {
        let mut failed: Vec<Mass> = groups.iter().map(|group| group.zero).collect();
        let mut last = Point { value: 0.0, estimate: estimate(&failed) };
        let mut points = vec![last];
        for (bin, _) in self.histogram.filled() {
            if last.value < bin.lower_edge() {
                points.push(Point { value: bin.lower_edge(), ..last });
            }
            for (mass, group) in failed.iter_mut().zip(groups) {
                *mass += group.histogram.mass_in(bin);
            }
            last = Point { value: bin.upper_edge(), estimate: estimate(&failed) };
            points.push(last);
        }
        points
    }

    fn finite_weight(&self) -> f64 {
        self.histogram.filled().fold(self.zero.weight, |sum, (_, mass)| sum + mass.weight)
    }

    fn flag_shares(&self) -> Vec<FlagShare> {
        let seen = self.flags.iter().enumerate().filter(|(_, weight)| weight.of_samples > 0.0);
        seen.map(|(flag, weight)| FlagShare {
            flag,
            of_samples: weight.of_samples / self.total.weight,
            of_failures: (self.failed > 0.0).then(|| weight.of_failures / self.failed),
        })
        .collect()
    }

    fn moments(&self, log_sd: f64) -> Option<Moments> {
        let finite = self.finite_weight();
        let all_finite = finite > self.total.weight * (1.0 - 1e-12);
        let of_factor = |power: usize| libm::exp((power as f64 * log_sd).squared() / 2.0);
        let mean_powers =
            std::array::from_fn(|index| self.powers[index] / finite * of_factor(index + 1));
        all_finite.then(|| Moments::new(mean_powers, self.total.effective_samples()))
    }
}

/// The ratio pf = Σ wI / Σ w, where I is 1 for a failure. To first order its variance is
/// Σ w² (I − pf)² / (Σ w)².
pub fn independent_estimate(method: Method, failed: Mass, total: Mass) -> Estimate {
    let pf = (failed.weight / total.weight).min(1.0);
    let survivors_squares = (total.squares - failed.squares).max(0.0);
    let variance = ((1.0 - pf).squared() * failed.squares + pf.squared() * survivors_squares)
        / total.weight.squared();
    // Likelihoods weigh plain samples too, unless each is all but 0 or 1.
    let weighted =
        method == Method::ImportanceSampling || total.squares < total.weight * (1.0 - 1e-6);
    Estimate { weighted, ..Estimate::sampled(method, pf, variance, total.effective_samples()) }
}
