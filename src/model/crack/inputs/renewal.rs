//! A stress that each period has anew: the extreme of an assessment, or the loading's own range.

use crate::input::schema::{Variable, VariableId};
use crate::math::probability::Distribution;

pub const EXTREME_PERIOD: &str = "failure.assessment.renewed_every";
pub const RANGE_PERIOD: &str = "loading.renewed_every";
/// Of the inputs that may give a period.
pub const RENEWAL_PATHS: [&str; 2] = [EXTREME_PERIOD, RANGE_PERIOD];

#[derive(Clone, Copy)]
pub struct Renewal {
    pub variable: VariableId,
    pub distribution: Distribution,
    /// Its standard deviation.
    pub spread: f64,
    /// In cycles.
    pub period: f64,
    /// The path of the input that gives the period.
    pub input: &'static str,
}

impl Renewal {
    /// `None` for a stress without scatter, which is the same in every period.
    pub fn of(
        variable: VariableId,
        variables: &[Variable],
        period: f64,
        input: &'static str,
    ) -> Option<Self> {
        let distribution = variables[variable].distribution?;
        Some(Self { variable, distribution, spread: distribution.moments().1, period, input })
    }
}
