//! A probability against a threshold, with its 95 % band.

use serde::{Deserialize, Serialize};

use crate::math::numerics::{Real, log_spaced};
use crate::math::probability::normal::{self, Z_95};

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

    /// Wilson's (1927) interval, for as many plain samples as would give this `variance`.
    /// `fallback_samples` serves where all or none failed.
    pub fn sampled(method: Method, pf: f64, variance: f64, fallback_samples: f64) -> Self {
        if fallback_samples == 0.0 {
            return Self { pf: 0.0, lower: 0.0, upper: 1.0, samples: 0.0, method, weighted: false };
        }
        let pf = if pf > 1.0 - 1e-12 { 1.0 } else { pf };
        let samples = if pf > 0.0 && pf < 1.0 && variance > 0.0 {
            pf * (1.0 - pf) / variance
        } else {
            fallback_samples
        };
        let pull = Z_95 * Z_95 / samples;
        let (centre, reach) = (pf + pull / 2.0, (pull * (pf * (1.0 - pf) + pull / 4.0)).sqrt());
        let upper = ((centre + reach) / (1.0 + pull)).clamp(pf, 1.0);
        // The product of the two bounds is pf²/(1 + pull), which avoids cancellation.
        Self {
            pf,
            lower: (pf * pf / (centre + reach)).min(pf),
            upper,
            samples,
            method,
            weighted: false,
        }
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
    fn fewest_hits(&self) -> f64 {
        if self.weighted { 15.0 } else { 4.999 }
    }

    /// The coefficient of variation of `pf`.
    pub fn cov(&self) -> f64 {
        ((1.0 - self.pf) / (self.pf * self.samples)).sqrt()
    }

    /// Raising an estimate does not make it better resolved.
    pub fn at_least(self, pf: f64) -> Self {
        let samples =
            if pf > self.pf && !self.is_resolved() && self.pf < 0.5 { 0.0 } else { self.samples };
        Self { pf: self.pf.max(pf), upper: self.upper.max(pf), samples, ..self }
    }

    fn at_most(self, pf: f64) -> Self {
        Self { pf: self.pf.min(pf), lower: self.lower.min(pf), ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub value: f64,
    pub estimate: Estimate,
}

/// A value and its 95 % interval. Any of the three may be infinite.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quantile {
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
}

impl Quantile {
    pub fn around(value: f64, standard_error: f64) -> Self {
        Self { value, lower: value - Z_95 * standard_error, upper: value + Z_95 * standard_error }
    }

    /// The share that is left.
    pub fn complement(self) -> Self {
        Self { value: 1.0 - self.value, lower: 1.0 - self.upper, upper: 1.0 - self.lower }
    }
}

impl From<Estimate> for Quantile {
    fn from(Estimate { pf, lower, upper, .. }: Estimate) -> Self {
        Self { value: pf, lower, upper }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FlagShare {
    pub flag: usize,
    pub of_samples: f64,
    /// Among those that reach the first threshold, or among finite values without one.
    pub of_failures: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Moments {
    pub mean: Quantile,
    pub sd: Quantile,
}

impl Moments {
    /// From the means of the first four powers.
    pub fn new([mean, second, third, fourth]: [f64; 4], samples: f64) -> Self {
        let variance = (second - mean * mean).max(0.0);
        let central_fourth = mean.poly([fourth, -4.0 * third, 6.0 * second, 0.0, -3.0]);
        let variance_of_sd =
            ((central_fourth - variance * variance) / (4.0 * variance * samples)).at_least(0.0);
        Self {
            mean: Quantile::around(mean, (variance / samples).sqrt()),
            sd: Quantile::around(
                variance.sqrt(),
                if variance > 0.0 { variance_of_sd.sqrt() } else { 0.0 },
            ),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Curve {
    /// By rising value; `pf` never falls. Empty where a method gave no answer.
    pub points: Vec<Point>,
    /// One for each requested threshold.
    pub reached: Vec<Estimate>,
    pub flags: Vec<FlagShare>,
    /// Absent if any value was infinite.
    pub moments: Option<Moments>,
    pub effective_samples: f64,
    pub evaluations: u64,
}

impl Curve {
    /// The step of a response without scatter.
    pub fn certain(value: f64, thresholds: &[f64]) -> Self {
        let step =
            |failed: bool| Estimate::unsampled(Method::Deterministic, u8::from(failed).into());
        let mut points = vec![Point { value: 0.0, estimate: step(value == 0.0) }];
        if value > 0.0 && value.is_finite() {
            points.extend([false, true].map(|failed| Point { value, estimate: step(failed) }));
        }
        let reached = thresholds.iter().map(|&threshold| step(value <= threshold)).collect();
        Self {
            points,
            reached,
            effective_samples: f64::INFINITY,
            evaluations: 1,
            ..Self::default()
        }
    }

    /// The points that enough samples stand behind.
    pub fn resolved(&self) -> impl DoubleEndedIterator<Item = &Point> {
        self.points.iter().filter(|point| point.estimate.is_resolved())
    }

    /// Enough of the resolved points up to `end` to draw the curve.
    pub fn outline(&self, end: f64) -> Vec<Point> {
        let mut kept: Vec<Point> = Vec::new();
        let mut points =
            self.resolved().filter(|point| point.value > 0.0 && point.value <= end).peekable();
        while let Some(&point) = points.next() {
            let differs = |last: &Point| {
                let (rise, run) = (
                    normal::beta(last.estimate.pf) - normal::beta(point.estimate.pf),
                    point.value / last.value,
                );
                rise > 0.06 || run > 1.25 || last.estimate.method != point.estimate.method
            };
            if points.peek().is_none() || kept.last().is_none_or(differs) {
                kept.push(point);
            }
        }
        kept
    }

    /// The share of samples with a flag, if any has it.
    pub fn share_of(&self, flag: usize) -> Option<Quantile> {
        let share = self.flags.iter().find(|share| share.flag == flag)?.of_samples.min(1.0);
        Some(
            Estimate::sampled(
                Method::MonteCarlo,
                share,
                share * (1.0 - share) / self.effective_samples,
                self.effective_samples,
            )
            .into(),
        )
    }

    /// The value that is reached with the reliability index `beta`.
    pub fn at_beta(&self, beta: f64) -> Option<Quantile> {
        self.quantile(normal::cdf(-beta))
    }

    /// The probability of a finite value. FORM cannot tell.
    pub fn finite(&self) -> Option<Estimate> {
        self.points.last().map(|point| point.estimate).filter(|last| last.method != Method::Form)
    }

    /// Weighted samples cannot say how much they miss where they run out. There, all that is known
    /// is that the probability is less than at the first point that they do resolve. Without such
    /// a point, they say no more than plain samples without a failure.
    pub(super) fn bound_the_unsampled_end(&mut self) {
        let first = self.resolved().next().map(|point| point.estimate);
        let unseen = Estimate::sampled(Method::MonteCarlo, 0.0, 0.0, self.effective_samples).upper;
        let estimates =
            self.points.iter_mut().map(|point| &mut point.estimate).chain(&mut self.reached);
        let is_plain = |own: &Estimate| own.method == Method::MonteCarlo && !own.weighted;
        for estimate in estimates.filter(|own| !own.is_resolved() && !is_plain(own)) {
            match first {
                Some(first) if estimate.pf < first.pf => {
                    (estimate.lower, estimate.upper) = (0.0, first.upper)
                }
                None => estimate.upper = estimate.upper.max(unseen),
                _ => {}
            }
        }
    }

    /// The estimate at any value, interpolated. `None` outside what FORM reached.
    pub fn at(&self, value: f64) -> Option<Estimate> {
        let after = self.points.partition_point(|point| point.value <= value);
        let before = self.points[after.checked_sub(1)?];
        let Some(next) = self.points.get(after) else { return self.finite() };
        let share = if before.value > 0.0 {
            libm::log(value / before.value) / libm::log(next.value / before.value)
        } else {
            0.0
        };
        let mix = |pick: fn(&Estimate) -> f64| {
            let (low, high) = (pick(&before.estimate), pick(&next.estimate));
            let ends = [low, high].map(normal::quantile);
            if before.estimate.method == Method::Form {
                normal::cdf(ends[0] + (ends[1] - ends[0]) * share)
            } else {
                low + (high - low) * share
            }
        };
        Some(Estimate {
            pf: mix(|at| at.pf),
            lower: mix(|at| at.lower),
            upper: mix(|at| at.upper),
            ..before.estimate
        })
    }

    /// The value that is reached with probability `pf`. `None` where the samples cannot tell.
    pub fn quantile(&self, pf: f64) -> Option<Quantile> {
        let index = self.points.partition_point(|point| point.estimate.pf < pf);
        let surely_before = self.points[..index].iter().rfind(|point| point.estimate.upper < pf);
        let Some(next) = self.points.get(index) else {
            let (last, infinite) = (self.finite()?, f64::INFINITY);
            let lower = if last.upper < pf {
                infinite
            } else {
                surely_before.filter(|_| last.is_resolved())?.value
            };
            return Some(Quantile { value: infinite, lower, upper: infinite });
        };
        if pf.min(1.0 - pf) * next.estimate.samples < next.estimate.fewest_hits() {
            return None;
        }
        let value = match index.checked_sub(1).map(|before| self.points[before]) {
            Some(before) if before.value > 0.0 => {
                let scale = |pf| {
                    if next.estimate.method == Method::Form { normal::quantile(pf) } else { pf }
                };
                let (low, high) = (scale(before.estimate.pf), scale(next.estimate.pf));
                before.value
                    * libm::pow(next.value / before.value, (scale(pf) - low) / (high - low))
            }
            None if next.value > 0.0 => return None,
            _ => next.value,
        };
        if next.estimate.samples.is_infinite() {
            return Some(Quantile::around(value, 0.0));
        }
        let surely_after = self.points[index..].iter().find(|point| point.estimate.lower >= pf);
        let upper = surely_after.map_or(f64::INFINITY, |point| point.value);
        Some(Quantile { value, lower: surely_before.map_or(0.0, |point| point.value), upper })
    }

    /// Takes the low end from `tail`, up to where this curve is the more precise.
    pub(super) fn with_tail(self, tail: Curve, thresholds: &[f64]) -> Curve {
        let better = |point: &&Point| {
            tail.at(point.value)
                .is_none_or(|other| !other.is_resolved() || point.estimate.hits() >= other.hits())
        };
        // Past the median the tail's samples are few, whatever their spread suggests.
        let join = self.resolved().find(|point| better(point) || point.estimate.pf > 0.5);
        let (join_value, cap) =
            join.map_or((f64::INFINITY, 1.0), |point| (point.value, point.estimate.pf));
        // A tail without a resolved point can only bound the probability, and only if this has no failure either.
        let bounds = tail
            .finite()
            .zip(self.finite())
            .is_some_and(|(theirs, own)| own.pf == 0.0 && theirs.upper < own.upper);
        if tail.resolved().next().is_none() && !bounds {
            return Curve { evaluations: self.evaluations + tail.evaluations, ..self };
        }
        let low = tail.points.iter().filter(|point| point.value < join_value);
        let low = low.map(|point| Point { estimate: point.estimate.at_most(cap), ..*point });
        let points = low
            .chain(self.points.iter().copied().filter(|point| point.value >= join_value))
            .collect();
        let pick = |(index, &threshold): (usize, &f64)| {
            if threshold < join_value {
                tail.reached[index].at_most(cap)
            } else {
                self.reached[index]
            }
        };
        let mut flags = self.flags.clone();
        if thresholds.first().is_some_and(|&first| first < join_value) {
            let unseen = self
                .flags
                .iter()
                .filter(|flag| tail.flags.iter().all(|other| other.flag != flag.flag));
            flags = tail.flags.iter().chain(unseen).copied().collect();
            for flag in &mut flags {
                let plain = self.flags.iter().find(|other| other.flag == flag.flag);
                flag.of_samples = plain.map_or(flag.of_samples, |plain| plain.of_samples);
            }
        }
        Curve {
            points,
            reached: thresholds.iter().enumerate().map(pick).collect(),
            flags,
            evaluations: self.evaluations + tail.evaluations,
            effective_samples: self.effective_samples.max(tail.effective_samples),
            moments: self.moments,
        }
    }

    /// A curve whose probability is `rule` of those of `curves`. The band is `rule` of their bands,
    /// which is on the wide side.
    pub(super) fn combined(curves: &[&Curve], rule: impl Fn(&[f64]) -> f64) -> Curve {
        let merge = |estimates: Vec<Estimate>| {
            let of =
                |pick: fn(&Estimate) -> f64| rule(&estimates.iter().map(pick).collect::<Vec<_>>());
            let leader = estimates.iter().max_by(|first, second| first.pf.total_cmp(&second.pf))?;
            let pf = of(|part| part.pf);
            let samples = if leader.pf > 0.0 && leader.pf < 0.5 {
                leader.samples * leader.pf / pf
            } else {
                leader.samples
            };
            Some(Estimate {
                pf,
                lower: of(|part| part.lower),
                upper: of(|part| part.upper),
                samples,
                ..*leader
            })
        };
        // FORM's curves end: below one there is next to nothing, and above it no less than at its end.
        let nearest = |curve: &Curve, value| {
            let last = curve.points.last()?;
            curve.at(value).or(Some(if value >= last.value {
                last.estimate
            } else {
                Estimate { pf: 0.0, lower: 0.0, ..curve.points[0].estimate }
            }))
        };
        let values = || curves.iter().flat_map(|curve| &curve.points).map(|point| point.value);
        let (least, most) = (
            values().filter(|&value| value > 0.0).fold(f64::MAX, f64::min),
            values().fold(0.0, f64::max),
        );
        let mut grid: Vec<f64> = values().find(|&value| value == 0.0).into_iter().collect();
        if curves.iter().all(|curve| curve.effective_samples.is_infinite()) {
            grid.extend(
                values().filter(|&value| value > 0.0).flat_map(|value| [value.next_down(), value]),
            );
            grid.sort_by(f64::total_cmp);
        } else if most > 0.0 {
            grid.extend(log_spaced(least, most, 2 + (libm::log(most / least) / 0.015) as usize));
        }
        let point = |value| {
            Some(Point {
                value,
                estimate: merge(
                    curves.iter().map(|curve| nearest(curve, value)).collect::<Option<_>>()?,
                )?,
            })
        };
        let reached = |index| {
            merge(
                curves
                    .iter()
                    .map(|curve| curve.reached.get(index).copied())
                    .collect::<Option<_>>()?,
            )
        };
        Curve {
            points: grid.into_iter().filter_map(point).collect(),
            reached: (0..).map_while(reached).collect(),
            ..Curve::default()
        }
    }
}
