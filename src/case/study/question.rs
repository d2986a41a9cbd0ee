//! A study as validation leaves it, with every path found.

use super::hot_spots::HotSpotsQuestion;
use super::inputs::STUDIES;
use super::plan::PlanQuestion;
use crate::case::parameter::Parameter;
use crate::case::setup::Setup;
use crate::input::schema::{Variant, words};

pub enum Question {
    Sweep(SweepQuestion),
    Solve(SolveQuestion),
    Calibration(Vec<FittedInput>),
    Importance {
        /// Of the steps.
        signs: &'static [f64],
    },
    EquivalentFlaw,
    FlawSize(FlawSizeQuestion),
    InspectionPlan(PlanQuestion),
    MatchSn(MatchQuestion),
    FitSn {
        /// Absent if it is to be fitted.
        slope: Option<f64>,
    },
    HotSpots(HotSpotsQuestion),
    Convergence(ConvergenceQuestion),
}

impl Question {
    pub fn variant(&self) -> Variant {
        let [
            sweep,
            solve,
            calibration,
            importance,
            equivalent_flaw,
            flaw_size,
            plan,
            match_sn,
            fit_sn,
            hot_spots,
            convergence,
        ] = words(&STUDIES);
        match self {
            Self::Sweep(_) => sweep,
            Self::Solve(_) => solve,
            Self::Calibration(_) => calibration,
            Self::Importance { .. } => importance,
            Self::EquivalentFlaw => equivalent_flaw,
            Self::FlawSize(_) => flaw_size,
            Self::InspectionPlan(_) => plan,
            Self::MatchSn(_) => match_sn,
            Self::FitSn { .. } => fit_sn,
            Self::HotSpots(_) => hot_spots,
            Self::Convergence(_) => convergence,
        }
    }

    /// The annual probability of failure that it keeps to.
    pub fn annual_pf(&self) -> Option<f64> {
        match self {
            Self::InspectionPlan(plan) => plan.annual_pf,
            Self::HotSpots(spots) => spots.annual_pf,
            _ => None,
        }
    }

    /// The parameters that the user has chosen for it to vary.
    pub fn varied(&self) -> Vec<&Parameter> {
        match self {
            Self::Sweep(sweep) => {
                let settings = sweep.axes.iter().flat_map(|axis| axis.settings(1.0));
                settings.map(|(parameter, _)| parameter).collect()
            }
            Self::Solve(solve) => vec![&solve.input],
            Self::Calibration(means) | Self::MatchSn(MatchQuestion { inputs: means, .. }) => {
                means.iter().map(|mean| &mean.input).collect()
            }
            Self::Importance { .. }
            | Self::EquivalentFlaw
            | Self::FlawSize(_)
            | Self::InspectionPlan(_)
            | Self::FitSn { .. }
            | Self::HotSpots(_)
            | Self::Convergence(_) => Vec::new(),
        }
    }
}

pub struct SweepQuestion {
    pub axes: Vec<Axis>,
    /// The reliabilities at which lives are compared.
    pub betas: Vec<f64>,
}

/// One swept input.
#[derive(Clone)]
pub struct Axis {
    pub input: Parameter,
    pub values: Vec<f64>,
    /// They change by the same factor as the input.
    pub(super) followers: Vec<Parameter>,
}

impl Axis {
    /// What to set for one of its values.
    pub fn settings(&self, value: f64) -> impl Iterator<Item = (&Parameter, f64)> {
        let followers = self.followers.iter();
        let followers =
            followers.map(move |follower| (follower, follower.value / self.input.value * value));
        [(&self.input, value)].into_iter().chain(followers)
    }
}

pub struct SolveQuestion {
    pub input: Parameter,
    /// The ends of the search, in either order.
    pub from: f64,
    pub to: f64,
}

pub struct FittedInput {
    pub input: Parameter,
    /// Zero for a fixed input, or for a scatter.
    pub sd: f64,
    /// Whether it is the ln C of a growth law, or its m.
    pub is_logarithm: bool,
    pub is_exponent: bool,
}

pub struct FlawSizeQuestion {
    pub specimens: Vec<Specimen>,
    pub kitagawa: Option<Kitagawa>,
}

pub struct Specimen {
    pub name: String,
    pub cycles: f64,
    pub setup: Setup,
}

#[derive(Clone, Copy)]
pub struct Kitagawa {
    pub threshold: f64,
    pub fatigue_limit: f64,
}

pub struct MatchQuestion {
    pub inputs: Vec<FittedInput>,
    pub service_life: f64,
    pub by_sn: Setup,
}

pub struct ConvergenceQuestion {
    /// In cycles.
    pub steps: Vec<f64>,
    /// With it, the initial depth that gives this life is sampled, in place of the life.
    pub life_to_explain: Option<f64>,
}
