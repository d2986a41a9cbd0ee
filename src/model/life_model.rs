//! The one interface through which analyses, reports and plots see a life model.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::basis::Formulas;
use super::facts::Facts;
use super::inspection::History;
use super::mark::Mark;
use super::miner::MinerCheck;
use super::notice::Notice;
use super::portrait::Portrait;
use super::space::Space;
use crate::input::schema::Units;
use crate::math::reliability::{Outcome, Place, Response, Scaling};

/// A life of more cycles than this is infinite.
pub const ENDLESS: f64 = 1e15;

pub trait LifeModel {
    /// Its inputs.
    fn space(&self) -> &Space;

    fn facts(&self) -> &Facts;

    /// One outcome for each point, to the case's tolerance. The points follow one another.
    fn evaluate(&self, measure: Measure, points: &[f64], outcomes: &mut [Outcome]);

    /// The life given all inspections, as [`Self::evaluate`] gives it, and each sample's cracks at
    /// later `times`. A model that grows none has nothing to note.
    fn follow(&self, _times: &[f64], points: &[f64], outcomes: &mut [Outcome]) -> Vec<History> {
        let inspections = self.facts().inspections.len();
        self.evaluate(Measure::Life { inspections }, points, outcomes);
        vec![History::default(); outcomes.len()]
    }

    /// Smooth enough for finite differences.
    fn precise(&self, measure: Measure, point: &[f64]) -> f64;

    fn at_means(&self, measure: Measure) -> Outcome;

    /// Lives that never end are followed to `horizon`. Without a `seed`, nothing is sampled.
    fn portrait(&self, seed: Option<u64>, horizon: f64) -> Portrait;

    /// Absent for a model without a design curve.
    fn miner_check(&self) -> Option<MinerCheck> {
        None
    }

    /// What it means, as a clause in lower case, that a life has [`Mark::Limit`] with this index.
    fn limit(&self, index: usize) -> Option<Notice>;

    /// What a reader must know of the case as a whole, in sentences.
    fn caveats(&self, has_scatter: bool) -> Vec<Notice>;

    /// Adds every formula that its lives rest on, and no other. Inspections are left to the case.
    fn list_formulas(&self, has_scatter: bool, formulas: &mut Formulas);
}

impl dyn LifeModel {
    /// What a flag of an outcome means, as a clause in lower case. `None` for an ending.
    pub fn explain(&self, flag: usize) -> Option<Notice> {
        match Mark::from_flag(flag) {
            Mark::Ending(_) => None,
            Mark::Caution(caution) => Some(caution.notice()),
            Mark::Limit(index) => self.limit(index),
            held @ Mark::HeldInput(_) => self.space().explain(held),
        }
    }
}

/// What a model takes from outside its physical inputs.
pub struct Options<'a> {
    /// Relative, on each life.
    pub tolerance: f64,
    /// Multiplies every applied stress.
    pub stress_scale: f64,
    /// The paths of the variables that the sites of a system share.
    pub shared: &'a [String],
    /// For messages.
    pub units: Units,
}

/// A quantity of a model. Every model has a life; it is asked for another only where its [`Facts`]
/// say that it has it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Measure {
    /// In cycles from new, given the first so many inspections.
    Life {
        inspections: usize,
    },
    /// Capacity over demand at first load: failure is 1 or less.
    FirstLoad,
    /// The largest K at first load.
    StressIntensity,
    Toughness,
    FlawCount,
    /// The initial depth that gives this life; zero if no flaw that grows is small enough.
    FlawSize {
        cycles: f64,
    },
    /// The life by steps of so many cycles, or infinity after the `most`. Only at the means.
    LifeInSteps {
        step: f64,
        most: f64,
    },
}

impl Measure {
    pub const LIFE: Self = Self::Life { inspections: 0 };
}

/// One measure of a model, as the reliability methods take it.
pub struct Measured {
    pub model: Rc<dyn LifeModel>,
    pub measure: Measure,
}

impl Response for Measured {
    fn dimension(&self) -> usize {
        self.model.facts().dimension
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        self.model.evaluate(self.measure, points, outcomes);
    }

    fn precise(&self, point: &[f64]) -> f64 {
        self.model.precise(self.measure, point)
    }

    /// What an inspection finds depends on how fast the crack is.
    fn scaling(&self) -> Option<Scaling> {
        self.model.facts().scaling.clone().filter(|_| self.measure == Measure::LIFE)
    }

    fn can_be_steered(&self) -> bool {
        self.model.facts().can_be_steered
    }

    fn places(&self) -> &[Place] {
        &self.model.facts().places
    }
}
