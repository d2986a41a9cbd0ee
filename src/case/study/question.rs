//! A study as validation leaves it, with every path found.

use crate::case::change::InspectionMethod;
use crate::case::parameter::Parameter;
use crate::case::setup::Setup;

pub enum Question {
    Sweep(SweepQuestion),
    Solve(SolveQuestion),
    Calibration(Vec<FittedMean>),
    Importance,
    EquivalentFlaw,
    FlawSize(FlawSizeQuestion),
    InspectionPlan(PlanQuestion),
}

impl Question {
    /// The parameters that the user has chosen for it to vary.
    pub fn varied(&self) -> Vec<&Parameter> {
        match self {
            Self::Sweep(sweep) => {
                let settings = sweep.axes.iter().flat_map(|axis| axis.settings(1.0));
                settings.map(|(parameter, _)| parameter).collect()
            }
            Self::Solve(solve) => vec![&solve.input],
            Self::Calibration(means) => means.iter().map(|mean| &mean.input).collect(),
            Self::Importance
            | Self::EquivalentFlaw
            | Self::FlawSize(_)
            | Self::InspectionPlan(_) => Vec::new(),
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

pub struct FittedMean {
    pub input: Parameter,
    /// Zero for a fixed input.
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

pub struct PlanQuestion {
    pub service_life: f64,
    pub methods: Vec<InspectionMethod>,
}
