//! The reliability of one case, before and after each inspection.

use crate::math::probability::normal;
use crate::math::reliability::{Curve, Estimate, FlagShare, Quantile};
use crate::model::Ending;

/// The time from new, or from an inspection, to the next inspection.
#[derive(Clone)]
pub struct Epoch {
    pub start: f64,
    pub end: f64,
    /// Given survival to `start` and all that was found until then. It goes on past `end`.
    pub curve: Curve,
}

impl Epoch {
    /// With no inspection to end it.
    pub fn starting_at(start: f64, curve: Curve) -> Self {
        Self { start, end: f64::INFINITY, curve }
    }

    pub fn at_end(&self) -> Option<Estimate> {
        self.curve.at(self.end)
    }
}

#[derive(Clone)]
pub struct Assessment {
    /// Never empty.
    pub epochs: Vec<Epoch>,
    /// One for each requested cycle count, unless lean. Absent where FORM found nothing.
    pub reached: Vec<Option<Estimate>>,
    /// The flags of failure at first load, where that is the design life.
    pub first_load: Option<Curve>,
}

impl Assessment {
    /// False for a preview that has not yet taken the inspections in.
    pub fn is_whole(&self) -> bool {
        self.last_epoch().end.is_infinite()
    }

    pub fn last_epoch(&self) -> &Epoch {
        &self.epochs[self.epochs.len() - 1]
    }

    pub fn epoch_at(&self, cycles: f64) -> &Epoch {
        self.epochs.iter().find(|epoch| epoch.end >= cycles).unwrap_or(self.last_epoch())
    }

    /// Those that end in an inspection.
    pub fn inspected_epochs(&self) -> impl Iterator<Item = &Epoch> {
        self.epochs.iter().filter(|epoch| epoch.end.is_finite())
    }

    /// Of the run that gave β at the design life.
    pub fn design_flags(&self, design_life: Option<f64>) -> &[FlagShare] {
        let epoch = self.epoch_at(design_life.unwrap_or(0.0));
        &self.first_load.as_ref().unwrap_or(&epoch.curve).flags
    }

    /// The first epoch that ends in an inspection with β clearly below `target`.
    pub fn missed_early(&self, target: f64) -> Option<&Epoch> {
        let misses = |last: Estimate| last.lower > normal::cdf(-target);
        self.inspected_epochs().find(|epoch| epoch.at_end().is_some_and(misses))
    }

    /// Without inspections.
    pub fn prior(&self) -> &Curve {
        &self.epochs[0].curve
    }

    /// How the lives end without inspections. With those that never do, the shares add up to 1.
    pub fn endings(&self) -> Vec<(Ending, Quantile)> {
        let flags: Vec<usize> = Ending::ALL.iter().map(|ending| ending.flag()).collect();
        let shares = Ending::ALL.iter().zip(self.prior().shares_of_finite(&flags));
        shares.filter_map(|(&ending, share)| Some((ending, share?))).collect()
    }

    /// Given every inspection.
    pub fn latest(&self) -> &Curve {
        &self.last_epoch().curve
    }

    /// The life at which the reliability, given every inspection, falls to `beta`.
    pub fn life_at(&self, beta: f64) -> Option<Quantile> {
        self.latest().at_beta(beta)
    }
}
