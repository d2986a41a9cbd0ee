//! The crack model as a [`LifeModel`].

use super::basis;
use super::geometry::Extent;
use super::site::Site;
use super::{caveats, facts, measure, portray};
use crate::error::Result;
use crate::input::schema::{Part, Variable};
use crate::math::reliability::Outcome;
use crate::mechanics::fracture::Crack;
use crate::model::basis::Formulas;
use crate::model::facts::Facts;
use crate::model::inspection::History;
use crate::model::life_model::{LifeModel, Measure, Options};
use crate::model::notice::Notice;
use crate::model::portrait::Portrait;
use crate::model::space::Space;

/// Tight enough for finite differences.
const PRECISE: f64 = 1e-8;

pub struct CrackModel {
    pub site: Site,
    facts: Facts,
}

impl CrackModel {
    pub fn read(root: &Part, variables: Vec<Variable>, options: &Options) -> Result<Self> {
        let site = Site::read(root, variables, options)?;
        Ok(Self { facts: facts::of(&site), site })
    }
}

impl LifeModel for CrackModel {
    fn space(&self) -> &Space {
        &self.site.space
    }

    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn evaluate(&self, measure: Measure, points: &[f64], outcomes: &mut [Outcome]) {
        measure::evaluate(&self.site, measure, points, outcomes);
    }

    fn follow(&self, times: &[f64], points: &[f64], outcomes: &mut [Outcome]) -> Vec<History> {
        measure::follow(&self.site, times, points, outcomes)
    }

    fn precise(&self, measure: Measure, point: &[f64]) -> f64 {
        measure::exactly(&self.site, measure, Some(point), PRECISE).value
    }

    fn at_means(&self, measure: Measure) -> Outcome {
        measure::exactly(&self.site, measure, None, measure::tolerance_at_means(&self.site))
    }

    fn portrait(&self, seed: Option<u64>, horizon: f64) -> Portrait {
        portray::portrait(&self.site, seed, horizon)
    }

    fn limit(&self, index: usize) -> Option<Notice> {
        // A solution reports all its limits, whatever the crack.
        let any_extent = Extent::of(&Crack::new(1.0, 1.0), false);
        let mut limits = Vec::new();
        let solution = self.site.geometry.solution(self.space().means());
        solution.limits(&any_extent, &mut |limit, _| limits.push(limit));
        limits.get(index).map(|limit| limit.notice())
    }

    fn caveats(&self, has_scatter: bool) -> Vec<Notice> {
        caveats::of(&self.site, has_scatter)
    }

    fn list_formulas(&self, has_scatter: bool, formulas: &mut Formulas) {
        basis::list(&self.site, has_scatter, formulas);
    }
}
