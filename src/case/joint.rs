//! One measure of a whole joint, and the form in which a setup travels to a worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::setup::Setup;
use super::{file, sites};
use crate::error::Result;
use crate::input::schema::Units;
use crate::math::reliability::{Response, Series};
use crate::model::{Measure, Measured};

pub enum Joint {
    Site(Measured),
    System(Series<Measured>),
}

impl Joint {
    pub fn new(setup: &Setup, measure: Measure) -> Result<Self> {
        Ok(match &setup.system {
            None => Self::Site(Measured { model: setup.model.clone(), measure }),
            Some(system) => Self::System(sites::series(setup, system, measure)?),
        })
    }

    pub fn response(&self) -> &dyn Response {
        match self {
            Self::Site(site) => site,
            Self::System(series) => series,
        }
    }

    /// Each kind of site once. Never empty.
    pub fn sites(&self) -> Vec<&Measured> {
        match self {
            Self::Site(site) => vec![site],
            Self::System(series) => series.members.iter().map(|member| &member.response).collect(),
        }
    }

    /// Roughly the microseconds that the lives of all its sites take.
    pub fn cost(&self) -> f64 {
        match self {
            Self::Site(site) => site.model.facts().cost,
            Self::System(series) => (series.members.iter())
                .map(|member| member.response.model.facts().cost * member.copies.len() as f64)
                .sum(),
        }
    }
}

/// A worker shares no memory, so it gets a setup's inputs as text and reads them for itself. That
/// is far shorter than the models of many sites would be.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Portable {
    inputs: Rc<str>,
    stress_scale: f64,
}

impl Portable {
    pub fn new(setup: &Setup) -> Self {
        Self { inputs: setup.essentials().into(), stress_scale: setup.stress_scale }
    }

    pub fn open(&self) -> Result<Setup> {
        Setup::scaled(&file::read(self.inputs.as_bytes())?, self.stress_scale, Units::default())
    }
}
