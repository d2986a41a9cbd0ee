//! The probability that a response stays at or below a threshold. Nothing here knows of cracks.
//!
//! A [`Response`] maps independent standard normal variables to a value that is zero, positive or
//! infinite. The methods in [`estimate`] cut their work into [`Job`]s, hand them to [`Workers`] and
//! merge the outputs in a fixed order, so the result does not depend on who did what.

mod adapt;
mod curve;
mod flags;
mod form;
mod job;
mod method;
mod mixture;
mod problems;
mod search;
mod series;
mod subset;
mod tally;
#[cfg(test)]
mod tests;

pub use curve::{Curve, Estimate, FlagShare, Method, Moments, Quantile};
pub use flags::Flags;
pub use form::{DesignPoint, FormFailure};
pub use job::{BLOCK, Job, Output, Workers};
pub use method::{Request, Strategy, design_point, estimate, values};
pub use problems::PROBLEMS;
pub use search::Branch;
pub use series::{Member, Series, fully_correlated, independent};
pub use tally::BIN_WIDTH;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Outcome {
    pub value: f64,
    /// The probability of what has been observed, given this sample; 1 without observations.
    pub likelihood: f64,
    /// Their shares among the samples are counted.
    pub flags: Flags,
}

pub trait Response {
    fn dimension(&self) -> usize;

    /// Evaluates one point for each outcome. The points follow one another in `points`.
    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]);

    /// The value, smooth enough for finite differences.
    fn precise(&self, point: &[f64]) -> f64;

    /// The likeliest ways to a small value, and the evaluations spent on finding them.
    fn branches(&self) -> (Vec<Branch>, u64) {
        search::branches(self, search::Side::Small)
    }
}
