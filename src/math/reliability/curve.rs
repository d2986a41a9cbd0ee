//! A probability against a threshold, with its 95 % band, and what can be read from it.

use super::estimate::{Estimate, Method};
use super::moments::Moments;
use super::quantile::Quantile;
use crate::math::probability::normal;

/// An outline keeps a point once β has fallen by this, or the value has grown by this ratio.
const OUTLINE_BETA_STEP: f64 = 0.06;
const OUTLINE_VALUE_RATIO: f64 = 1.25;
/// A gap is a smaller probability than this, with less than this share of the hits that it needs.
const RARE: f64 = 0.04;
const GAP_SHARE: f64 = 0.6;

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub value: f64,
    pub estimate: Estimate,
}

#[derive(Clone, Copy, Debug)]
pub struct FlagShare {
    pub flag: usize,
    pub of_samples: f64,
    /// Among those that reach the first threshold, or among finite values without one.
    pub of_failures: Option<f64>,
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
    /// Whether a part of the scatter was taken in closed form.
    pub is_smooth: bool,
}

/// Of the band.
#[derive(Clone, Copy)]
enum Edge {
    Lower,
    Upper,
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
        while let Some(point) = points.next() {
            let is_last = points.peek().is_none();
            if is_last || kept.last().is_none_or(|previous| stands_apart(previous, point)) {
                kept.push(*point);
            }
        }
        kept
    }

    /// The share of samples with a flag, if any has it.
    pub fn share_of(&self, flag: usize) -> Option<Quantile> {
        let share = self.flag_share(flag)?.of_samples.min(1.0);
        let variance = share * (1.0 - share) / self.effective_samples;
        Some(Estimate::sampled(Method::MonteCarlo, share, variance, self.effective_samples).into())
    }

    /// For flags of which each finite value has one. The samples that count flags are not all that
    /// the curve rests on, so their shares are scaled to add up to the curve's own.
    pub fn shares_of_finite(&self, flags: &[usize]) -> Vec<Option<Quantile>> {
        let counted: Vec<_> = flags.iter().map(|&flag| self.share_of(flag)).collect();
        let total: f64 = counted.iter().flatten().map(|share| share.value).sum();
        let Some(finite) = self.finite().filter(|_| total > 0.0) else { return counted };
        let scaled = |share: Quantile| match share.value == total {
            true => finite.into(),
            false => share.map(|part| (part * finite.pf / total).min(1.0)),
        };
        counted.into_iter().map(|share| share.map(scaled)).collect()
    }

    pub(super) fn flag_share(&self, flag: usize) -> Option<&FlagShare> {
        self.flags.iter().find(|share| share.flag == flag)
    }

    /// The probability of a finite value. FORM cannot tell.
    pub fn finite(&self) -> Option<Estimate> {
        self.points.last().map(|point| point.estimate).filter(|last| last.method != Method::Form)
    }

    /// The first estimate whose reliability index has fallen to `beta`, or else the last.
    pub(super) fn near(&self, beta: f64) -> Option<Estimate> {
        let pf = normal::cdf(-beta);
        let index = self.points.partition_point(|point| point.estimate.pf < pf);
        Some(self.points.get(index).or(self.points.last())?.estimate)
    }

    pub fn is_sharp_at(&self, beta: f64, half_width: f64) -> bool {
        self.near(beta).is_some_and(|estimate| estimate.is_within(half_width))
    }

    /// The estimate at any value, interpolated. `None` outside what FORM reached.
    pub fn at(&self, value: f64) -> Option<Estimate> {
        let index = self.points.partition_point(|point| point.value <= value);
        let previous = self.points[..index].last()?;
        match self.points.get(index) {
            Some(next) => Some(estimate_between(previous, next, value)),
            None => self.finite(),
        }
    }

    /// The value that is reached with the reliability index `beta`.
    pub fn at_beta(&self, beta: f64) -> Option<Quantile> {
        self.quantile(normal::cdf(-beta))
    }

    /// The value that is reached with probability `pf`. `None` where the samples cannot tell.
    ///
    /// Its interval is where the band holds `pf`.
    pub fn quantile(&self, pf: f64) -> Option<Quantile> {
        if self.is_reached_at_once(pf) {
            return Some(Quantile::around(0.0, 0.0));
        }
        let index = self.points.partition_point(|point| point.estimate.pf < pf);
        let (before, after) = self.points.split_at(index);
        let surely_before = before.iter().rposition(|point| point.estimate.upper < pf);
        let surely_before = surely_before.map(|last| self.band_crossing(last, pf, Edge::Upper));
        let Some(next) = after.first() else { return self.infinite_quantile(pf, surely_before) };
        if pf.min(1.0 - pf) * next.estimate.samples < next.estimate.fewest_hits() {
            return None;
        }
        let value = match before.last() {
            Some(previous) if previous.value > 0.0 => {
                value_between(previous, next, pf, |estimate| estimate.pf)
            }
            None if next.value > 0.0 => return None,
            _ => next.value,
        };
        if next.estimate.samples.is_infinite() {
            return Some(Quantile::around(value, 0.0));
        }
        let surely_after = after.iter().position(|point| point.estimate.lower >= pf);
        let upper = match surely_after.map(|first| (index + first).checked_sub(1)) {
            None => f64::INFINITY,
            Some(None) => value,
            Some(Some(last)) => self.band_crossing(last, pf, Edge::Lower),
        };
        Some(Quantile { value, lower: surely_before.unwrap_or(0.0), upper })
    }

    /// However few the samples are, that needs no more of them.
    fn is_reached_at_once(&self, pf: f64) -> bool {
        self.points.first().is_some_and(|first| first.value == 0.0 && first.estimate.lower >= pf)
    }

    /// Where an edge of the band passes `pf`, after the point `last`. A smooth curve has its points
    /// far apart, and is interpolated. Of any other, the cautious end of the step is taken.
    fn band_crossing(&self, last: usize, pf: f64, edge: Edge) -> f64 {
        let previous = &self.points[last];
        let Some(next) = self.points.get(last + 1) else { return previous.value };
        let is_smooth = self.is_smooth && previous.value > 0.0;
        match edge {
            Edge::Upper if is_smooth => value_between(previous, next, pf, |band| band.upper),
            Edge::Lower if is_smooth => value_between(previous, next, pf, |band| band.lower),
            Edge::Upper => previous.value,
            Edge::Lower => next.value,
        }
    }

    /// For a `pf` above that of every finite value.
    fn infinite_quantile(&self, pf: f64, surely_before: Option<f64>) -> Option<Quantile> {
        let finite = self.finite()?;
        let lower = if finite.upper < pf {
            f64::INFINITY
        } else {
            surely_before.filter(|_| finite.is_resolved())?
        };
        Some(Quantile { value: f64::INFINITY, lower, upper: f64::INFINITY })
    }

    /// Samples that fail to resolve a part of the rare end have met a way to fail that they all but
    /// miss. What they seem to resolve beyond that part is luck.
    pub(super) fn distrust_beyond_gaps(&mut self) {
        let is_gap = |estimate: &Estimate| {
            estimate.pf < RARE
                && !estimate.is_plain()
                && estimate.hits() < GAP_SHARE * estimate.fewest_hits()
        };
        let Some(gap) = self.points.iter().map(|point| point.estimate).rfind(is_gap) else {
            return;
        };
        for estimate in self.estimates_mut().filter(|estimate| estimate.pf < gap.pf) {
            if estimate.is_resolved() {
                estimate.samples = 0.0;
            }
        }
    }

    fn estimates_mut(&mut self) -> impl Iterator<Item = &mut Estimate> {
        self.points.iter_mut().map(|point| &mut point.estimate).chain(&mut self.reached)
    }

    /// Weighted samples cannot say how much they miss where they run out. There, all that is known
    /// is that the probability is less than at the first point that they do resolve. Without such
    /// a point, they say no more than plain samples without a failure.
    pub(super) fn bound_the_unsampled_end(&mut self) {
        let first_resolved = self.resolved().next().map(|point| point.estimate);
        let no_failure = Estimate::sampled(Method::MonteCarlo, 0.0, 0.0, self.effective_samples);
        for estimate in self.estimates_mut() {
            if estimate.is_resolved() || estimate.is_plain() {
                continue;
            }
            match first_resolved {
                Some(first) if estimate.pf < first.pf => {
                    estimate.lower = 0.0;
                    estimate.upper = first.upper;
                }
                Some(_) => {}
                None => estimate.upper = estimate.upper.max(no_failure.upper),
            }
        }
    }
}

fn stands_apart(previous: &Point, point: &Point) -> bool {
    let beta_step = normal::beta(previous.estimate.pf) - normal::beta(point.estimate.pf);
    beta_step > OUTLINE_BETA_STEP
        || point.value / previous.value > OUTLINE_VALUE_RATIO
        || previous.estimate.method != point.estimate.method
}

/// Linear in the logarithm of the value. FORM's points lie far apart, so there β is interpolated
/// and not the probability.
fn estimate_between(previous: &Point, next: &Point, value: f64) -> Estimate {
    let share = if previous.value > 0.0 {
        libm::log(value / previous.value) / libm::log(next.value / previous.value)
    } else {
        0.0
    };
    let linear = |low: f64, high: f64| low + (high - low) * share;
    let between = |low: f64, high: f64| {
        if previous.estimate.method == Method::Form {
            normal::cdf(linear(normal::quantile(low), normal::quantile(high)))
        } else {
            linear(low, high)
        }
    };
    Estimate {
        pf: between(previous.estimate.pf, next.estimate.pf),
        lower: between(previous.estimate.lower, next.estimate.lower),
        upper: between(previous.estimate.upper, next.estimate.upper),
        replicates: (previous.estimate.replicates.zip(next.estimate.replicates))
            .map(|(previous, next)| previous.toward(next, share)),
        ..previous.estimate
    }
}

/// The inverse of [`estimate_between`], for one probability `of` each estimate.
fn value_between(previous: &Point, next: &Point, pf: f64, of: fn(&Estimate) -> f64) -> f64 {
    let scale = |pf| if next.estimate.method == Method::Form { normal::quantile(pf) } else { pf };
    let low = scale(of(&previous.estimate));
    let high = scale(of(&next.estimate));
    previous.value * libm::pow(next.value / previous.value, (scale(pf) - low) / (high - low))
}
