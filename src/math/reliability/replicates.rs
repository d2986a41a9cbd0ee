//! The curve of a net's samples. Its band comes from how far the replicates differ.

use super::curve::{Curve, Point};
use super::estimate::{Estimate, Method, REPLICATES};
use super::histogram::Mass;
use super::net::{Net, Weighed};
use super::request::Request;
use super::shares::{Blurred, Counted, Shares, Spread};
use super::tally::{Tally, independent_estimate};
use crate::math::probability::normal::{self, Z_95};

/// A smaller share of the finite values lies where the closed form has been cut off.
const NEGLIGIBLE: f64 = 1e-13;
/// A curve that starts with values of zero is level until it has risen by this share.
const VISIBLE_RISE: f64 = 1e-4;
/// No interval claims to be narrower than this share of the aim: lives have a tolerance too.
const FINEST_SHARE: f64 = 0.3;

pub struct Replicates {
    method: Method,
    thresholds: Vec<f64>,
    /// Of the factor that is taken in closed form, or zero.
    log_sd: f64,
    /// No interval of β claims a smaller half-width.
    finest: f64,
    /// For the flags and the moments.
    pooled: Tally,
    total: Shares,
    zero: Shares,
    spread: Box<dyn Spread>,
    spread_weight: f64,
    /// At or below each threshold, without a grid.
    reached: Vec<Shares>,
}

impl Replicates {
    pub fn new(net: &Net, request: &Request) -> Self {
        let thresholds = &request.thresholds;
        let log_sd = net.scaling().map(|scaling| scaling.log_sd());
        Self {
            method: if net.is_steered() { Method::ImportanceSampling } else { Method::MonteCarlo },
            thresholds: thresholds.clone(),
            log_sd: log_sd.unwrap_or(0.0),
            finest: FINEST_SHARE * request.half_width_at_threshold(),
            pooled: Tally::new(&[]),
            total: Shares::default(),
            zero: Shares::default(),
            spread: match log_sd {
                Some(log_sd) => Box::new(Blurred::new(log_sd)),
                None => Box::new(Counted::default()),
            },
            spread_weight: 0.0,
            reached: vec![Shares::default(); thresholds.len()],
        }
    }

    pub fn count(&self) -> u64 {
        self.pooled.evaluations
    }

    /// The net's next sample.
    pub fn add(&mut self, sample: &Weighed) {
        let replicate = self.count() as usize % REPLICATES;
        self.pooled.evaluations += 1;
        let value = sample.outcome.value;
        let weight = sample.weight * sample.outcome.likelihood;
        let share = |threshold: f64| match value {
            0.0 => 1.0,
            f64::INFINITY => 0.0,
            _ => self.spread.share_reaching(value, threshold),
        };
        let failing =
            self.thresholds.first().map_or(value.is_finite().into(), |&first| share(first));
        self.pooled.add_failing(&sample.outcome, sample.weight, failing);
        if weight == 0.0 {
            return;
        }
        for (reached, &threshold) in self.reached.iter_mut().zip(&self.thresholds) {
            reached.add(replicate, weight * share(threshold));
        }
        self.total.add(replicate, weight);
        if value == 0.0 {
            self.zero.add(replicate, weight);
        } else if value.is_finite() {
            self.spread.add(value, replicate, weight);
            self.spread_weight += weight;
        }
    }

    pub fn curve(&self) -> Curve {
        let mut points = vec![Point { value: 0.0, estimate: self.estimate(&self.zero) }];
        let steps = self.spread.steps();
        let least = (NEGLIGIBLE * self.spread_weight).max(VISIBLE_RISE * self.zero.weight());
        let skipped = steps.partition_point(|step| step.reached.weight() < least).saturating_sub(1);
        for step in &steps[skipped..] {
            let mut failed = self.zero;
            failed.include(&step.reached, 1.0);
            points.push(Point { value: step.value, estimate: self.estimate(&failed) });
        }
        let reached = self.reached.iter().map(|failed| self.estimate(failed)).collect();
        let mut curve = Curve { points, reached, ..self.pooled.summary(self.log_sd) };
        curve.distrust_beyond_gaps();
        curve.bound_the_unsampled_end();
        curve
    }

    fn estimate(&self, failed: &Shares) -> Estimate {
        let counted = self.as_if_independent(failed);
        if !counted.is_resolved() {
            return counted;
        }
        let pf = counted.pf;
        let whole = self.total.weight();
        let deviation = |replicate: usize| {
            (failed.of_replicates[replicate] - pf * self.total.of_replicates[replicate]) / whole
        };
        let least_error = normal::density(normal::quantile(pf)) * self.finest / Z_95;
        counted.replicated(std::array::from_fn(deviation), least_error)
    }

    /// Its count of hits tells whether the samples reach that far. A closed form does not take
    /// plain samples further than they went: some other way to fail may begin there.
    fn as_if_independent(&self, failed: &Shares) -> Estimate {
        let mass = |shares: &Shares| Mass { weight: shares.weight(), squares: shares.squares };
        let mut failed = mass(failed);
        if self.zero.weight() == 0.0 && failed.weight < NEGLIGIBLE * self.spread_weight {
            failed = Mass::default();
        } else if self.log_sd > 0.0 && self.method == Method::MonteCarlo {
            failed.squares = failed.weight;
        }
        independent_estimate(self.method, failed, mass(&self.total))
    }
}
