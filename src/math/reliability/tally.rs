//! A weighted histogram of outcomes, whose size does not depend on their number.

use serde::{Deserialize, Serialize};

use super::Outcome;
use super::curve::{Curve, Estimate, FlagShare, Method, Moments, Point};

/// No bin is wider than this, on a log scale of the value.
pub const BIN_WIDTH: f64 = 0.008;
/// A bin is a run of doubles with the same leading bits: 128 to an octave.
const DROPPED_BITS: u32 = 45;
const VALUE_RANGE: (f64, f64) = (1e-6, 1e16);

/// A sum of weights, and of their squares.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Mass(f64, f64);

impl Mass {
    fn add(&mut self, other: Mass) {
        *self = Mass(self.0 + other.0, self.1 + other.1);
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tally {
    thresholds: Vec<f64>,
    /// At or below each threshold, without binning.
    reached: Vec<Mass>,
    total: Mass,
    zero: Mass,
    first_bin: usize,
    bins: Vec<Mass>,
    /// For each flag, its weight among all outcomes and among those that reach the first threshold.
    flags: Vec<[f64; 2]>,
    /// Sums of the first four powers of the finite values.
    powers: [f64; 4],
    pub evaluations: u64,
}

fn bin_of(value: f64) -> usize {
    (value.clamp(VALUE_RANGE.0, VALUE_RANGE.1).to_bits() >> DROPPED_BITS) as usize
}

fn lower_edge(bin: usize) -> f64 {
    f64::from_bits((bin as u64) << DROPPED_BITS)
}

impl Tally {
    pub fn new(thresholds: &[f64]) -> Self {
        Self {
            thresholds: thresholds.to_vec(),
            reached: vec![Mass::default(); thresholds.len()],
            flags: Vec::new(),
            ..Self::default()
        }
    }

    pub fn add(&mut self, outcome: &Outcome, weight: f64) {
        let (value, weight) = (outcome.value, weight * outcome.likelihood);
        // A NaN would count as a life that never ends.
        assert!(value >= 0.0 && weight >= 0.0, "{outcome:?} with weight {weight}");
        if weight == 0.0 {
            return;
        }
        let mass = Mass(weight, weight * weight);
        self.total.add(mass);
        for (reached, &threshold) in self.reached.iter_mut().zip(&self.thresholds) {
            reached.add(if value <= threshold { mass } else { Mass::default() });
        }
        if value == 0.0 {
            self.zero.add(mass);
        } else if value.is_finite() {
            self.bin(bin_of(value)).add(mass);
            let mut power = weight;
            for sum in &mut self.powers {
                power *= value;
                *sum += power;
            }
        }
        let failed = value <= self.thresholds.first().copied().unwrap_or(f64::MAX);
        for flag in outcome.flags.iter() {
            self.make_room_for_flags(flag + 1);
            let weights = &mut self.flags[flag];
            *weights = [weights[0] + weight, weights[1] + if failed { weight } else { 0.0 }];
        }
    }

    fn make_room_for_flags(&mut self, count: usize) {
        if self.flags.len() < count {
            self.flags.resize(count, [0.0; 2]);
        }
    }

    fn bin(&mut self, bin: usize) -> &mut Mass {
        if self.bins.is_empty() {
            self.first_bin = bin;
        }
        if bin < self.first_bin {
            let added = self.first_bin - bin + 32;
            self.bins.splice(0..0, std::iter::repeat_n(Mass::default(), added));
            self.first_bin -= added;
        }
        if bin - self.first_bin >= self.bins.len() {
            self.bins.resize(bin - self.first_bin + 1, Mass::default());
        }
        &mut self.bins[bin - self.first_bin]
    }

    fn mass_in(&self, bin: usize) -> Mass {
        bin.checked_sub(self.first_bin)
            .and_then(|index| self.bins.get(index))
            .copied()
            .unwrap_or_default()
    }

    pub fn merge(&mut self, other: &Tally) {
        self.total.add(other.total);
        self.zero.add(other.zero);
        self.reached.iter_mut().zip(&other.reached).for_each(|(mine, &theirs)| mine.add(theirs));
        for (offset, &mass) in other.bins.iter().enumerate().filter(|(_, mass)| mass.0 > 0.0) {
            self.bin(other.first_bin + offset).add(mass);
        }
        self.make_room_for_flags(other.flags.len());
        let sums = self.powers.iter_mut().chain(self.flags.as_flattened_mut());
        sums.zip(other.powers.iter().chain(other.flags.as_flattened()))
            .for_each(|(mine, theirs)| *mine += theirs);
        self.evaluations += other.evaluations;
    }

    /// The curve of independent samples.
    pub fn curve(&self, method: Method) -> Curve {
        self.curve_with(std::slice::from_ref(self), |masses| {
            let (Mass(part, part_squares), Mass(whole, squares)) = (masses[0], self.total);
            let pf = (part / whole).min(1.0);
            let rest_squares = (squares - part_squares).max(0.0);
            let variance =
                ((1.0 - pf) * (1.0 - pf) * part_squares + pf * pf * rest_squares) / (whole * whole);
            // Likelihoods weigh plain samples too, unless each is all but 0 or 1.
            let weighted = method == Method::ImportanceSampling || squares < whole * (1.0 - 1e-6);
            Estimate {
                weighted,
                ..Estimate::sampled(method, pf, variance, self.effective_samples())
            }
        })
    }

    /// The curve of groups that are independent of each other but not within: the spread between
    /// them gives the variance. `widening` is the ratio of Student's t to the normal quantile.
    pub fn curve_of_groups(groups: &[Tally], method: Method, widening: f64) -> Curve {
        let mut pooled = Tally::new(&groups[0].thresholds);
        groups.iter().for_each(|group| pooled.merge(group));
        let (count, whole) = (groups.len() as f64, pooled.total.0);
        pooled.curve_with(groups, |masses| {
            let pf = (masses.iter().map(|mass| mass.0).sum::<f64>() / whole).min(1.0);
            let residual =
                |(mass, group): (&Mass, &Tally)| (mass.0 - pf * group.total.0) * widening / whole;
            let squares: f64 =
                masses.iter().zip(groups).map(residual).map(|residual| residual * residual).sum();
            // The groups are skewed, the more so the more they scatter, and then their spread
            // usually looks smaller than it is. Without this term RP111 is covered 88 % of the time.
            let skew = 1.0 + if pf > 0.0 { squares.sqrt() / pf } else { 0.0 };
            let variance = squares * skew * skew * count / (count - 1.0);
            Estimate::sampled(method, pf, variance, pooled.effective_samples())
        })
    }

    /// Kish's effective sample size.
    fn effective_samples(&self) -> f64 {
        if self.total.1 > 0.0 { self.total.0 * self.total.0 / self.total.1 } else { 0.0 }
    }

    /// `self` is the sum of `parts`; `estimate` takes one mass from each.
    fn curve_with(&self, parts: &[Tally], estimate: impl Fn(&[Mass]) -> Estimate) -> Curve {
        let mut masses: Vec<Mass> = parts.iter().map(|part| part.zero).collect();
        let mut points = vec![Point { value: 0.0, estimate: estimate(&masses) }];
        let mut finite = self.zero.0;
        for (offset, mass) in self.bins.iter().enumerate().filter(|(_, mass)| mass.0 > 0.0) {
            let (bin, last) = (self.first_bin + offset, points[points.len() - 1]);
            if last.value < lower_edge(bin) {
                points.push(Point { value: lower_edge(bin), ..last });
            }
            masses.iter_mut().zip(parts).for_each(|(sum, part)| sum.add(part.mass_in(bin)));
            points.push(Point { value: lower_edge(bin + 1), estimate: estimate(&masses) });
            finite += mass.0;
        }
        let reached =
            |index| estimate(&parts.iter().map(|part| part.reached[index]).collect::<Vec<_>>());
        let failed = self.reached.first().map_or(finite, |mass| mass.0);
        let share = |(flag, weights): (usize, &[f64; 2])| FlagShare {
            flag,
            of_samples: weights[0] / self.total.0,
            of_failures: (failed > 0.0).then(|| weights[1] / failed),
        };
        let all_finite = finite > self.total.0 * (1.0 - 1e-12);
        let mut curve = Curve {
            points,
            reached: (0..self.thresholds.len()).map(reached).collect(),
            flags: self
                .flags
                .iter()
                .enumerate()
                .filter(|(_, weights)| weights[0] > 0.0)
                .map(share)
                .collect(),
            moments: all_finite.then(|| {
                Moments::new(self.powers.map(|sum| sum / finite), self.effective_samples())
            }),
            effective_samples: self.effective_samples(),
            evaluations: self.evaluations,
        };
        curve.bound_the_unsampled_end();
        curve
    }
}
