//! What is known of a case so far.

use std::rc::Rc;

use super::assessment::Assessment;
use super::design::Design;
use super::doubts::Doubts;
use super::fitness::{Judgement, Sizes};
use super::learnt::Learnt;
use super::leverage::Leverage;
use super::sn;
use super::study::Study;
use super::system::System;
use crate::case::{Setup, ValidCase};
use crate::error::Error;
use crate::math::reliability::{Curve, DesignPoint, FormFailure};
use crate::model::portrait::{CrackPortrait, Portrait};

/// Parts fill in as their work ends.
pub struct Findings {
    pub case: Rc<ValidCase>,
    pub portrait: Option<Portrait>,
    /// The site that the portrait shows, in a system.
    pub portrayed_site: Option<PortrayedSite>,
    pub assessment: Option<Assessment>,
    /// FORM at the design life, or where a found crack misses the target sooner.
    pub design_point: Option<Result<DesignPoint, FormFailure>>,
    pub first_load: Option<FirstLoad>,
    pub flaw_counts: Vec<f64>,
    pub sn: Option<sn::Curves>,
    pub doubts: Doubts,
    /// Of the assumed inputs, the largest first.
    pub leverages: Vec<Leverage>,
    pub design: Option<Design>,
    /// By the S–N model, where it stands beside a crack model.
    pub beside: Option<Assessment>,
    pub learnt: Option<Learnt>,
    /// Of a found crack.
    pub judgement: Option<Judgement>,
    /// Of a crack of known size.
    pub sizes: Option<Sizes>,
    pub system: Option<System>,
    pub study: Option<Study>,
    /// Present once the run has ended.
    pub outcome: Option<Result<(), Error>>,
    pub lives: u64,
}

/// The distributions that decide fracture at first load.
pub struct FirstLoad {
    pub stress_intensity: Curve,
    pub toughness: Curve,
}

pub struct PortrayedSite {
    pub name: String,
    pub setup: Setup,
}

impl Findings {
    pub fn new(case: ValidCase) -> Self {
        Self {
            case: Rc::new(case),
            portrait: None,
            portrayed_site: None,
            assessment: None,
            design_point: None,
            first_load: None,
            flaw_counts: Vec::new(),
            sn: None,
            doubts: Doubts::default(),
            leverages: Vec::new(),
            design: None,
            beside: None,
            learnt: None,
            judgement: None,
            sizes: None,
            system: None,
            study: None,
            outcome: None,
            lives: 0,
        }
    }

    /// What the portrait is of: the case, or its weakest site.
    pub fn portrayed(&self) -> &Setup {
        self.portrayed_site.as_ref().map_or(self.setup(), |site| &site.setup)
    }

    pub fn setup(&self) -> &Setup {
        &self.case.setup
    }

    /// When a found crack misses the target, if the design point is taken there.
    pub fn missed_at(&self) -> Option<f64> {
        self.judgement?.missed_at()
    }

    /// The life at the means.
    pub fn mean_life(&self) -> Option<f64> {
        Some(self.portrait.as_ref()?.life)
    }

    pub fn cracks(&self) -> Option<&CrackPortrait> {
        self.portrait.as_ref()?.cracks.as_ref()
    }

    /// The assessment, unless the case asks for the life at the means alone.
    pub fn reliability(&self) -> Option<&Assessment> {
        self.assessment.as_ref().filter(|_| self.setup().settings.strategy.is_some())
    }
}
