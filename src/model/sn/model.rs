//! The S–N model as a [`LifeModel`].

use super::basis;
use super::detail::Detail;
use super::{caveats, design, facts};
use crate::error::Result;
use crate::input::schema::{Part, Variable};
use crate::math::numerics::MAX_LANES;
use crate::math::reliability::{Flags, Outcome};
use crate::model::basis::Formulas;
use crate::model::facts::Facts;
use crate::model::life_model::{ENDLESS, LifeModel, Measure, Options};
use crate::model::mark::{Ending, LaneMarks};
use crate::model::miner::MinerCheck;
use crate::model::notice::Notice;
use crate::model::portrait::Portrait;
use crate::model::space::Space;

pub struct SnModel {
    detail: Detail,
    facts: Facts,
}

impl SnModel {
    pub fn read(root: &Part, variables: Vec<Variable>, options: &Options) -> Result<Self> {
        let detail = Detail::read(root, variables, options)?;
        Ok(Self { facts: facts::of(&detail), detail })
    }

    fn outcome(&self, values: &[f64], mut flags: Flags) -> Outcome {
        let life = self.detail.life(values);
        let ends = life < ENDLESS;
        if ends {
            flags.insert(Ending::MinerSum.flag());
        }
        Outcome { value: if ends { life } else { f64::INFINITY }, likelihood: 1.0, flags }
    }
}

/// Its only measure is the life.
impl LifeModel for SnModel {
    fn space(&self) -> &Space {
        &self.detail.space
    }

    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn evaluate(&self, _: Measure, points: &[f64], outcomes: &mut [Outcome]) {
        let dimension = self.facts.dimension;
        let mut values = self.space().means().to_vec();
        for (index, outcome) in outcomes.iter_mut().enumerate() {
            let point = &points[index * dimension..][..dimension];
            let mut marks = LaneMarks::default();
            self.space().fill(&[point; MAX_LANES], &mut values, &mut marks);
            *outcome = self.outcome(&values, marks.of(0));
        }
    }

    fn precise(&self, _: Measure, point: &[f64]) -> f64 {
        self.outcome(&self.space().values_at(point), Flags::NONE).value
    }

    fn at_means(&self, _: Measure) -> Outcome {
        self.outcome(self.space().means(), Flags::NONE)
    }

    fn portrait(&self, _: Option<u64>, _: f64) -> Portrait {
        let Outcome { value, flags, .. } = self.at_means(Measure::LIFE);
        Portrait { life: value, flags, cracks: None }
    }

    fn miner_check(&self) -> Option<MinerCheck> {
        Some(design::check(&self.detail))
    }

    fn limit(&self, _: usize) -> Option<Notice> {
        None
    }

    fn caveats(&self, _: bool) -> Vec<Notice> {
        caveats::of(&self.detail)
    }

    fn list_formulas(&self, has_scatter: bool, formulas: &mut Formulas) {
        basis::list(&self.detail, has_scatter, formulas);
    }
}
