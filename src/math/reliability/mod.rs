//! The probability that a response stays at or below a threshold. Nothing here knows of cracks.
//!
//! A [`Response`] maps independent standard normal variables to a value that is zero, positive or
//! infinite. The methods in [`estimate()`] cut their work into [`Job`]s, hand them to [`Workers`]
//! and merge the outputs in a fixed order, so the result does not depend on who did what.

mod adapt;
mod auto;
mod combine;
mod curve;
mod estimate;
mod flags;
mod form;
mod histogram;
mod job;
mod method;
mod mixture;
mod moments;
mod net;
mod outcome;
mod problems;
mod quantile;
mod replicates;
mod request;
mod response;
mod sampling;
mod scaling;
mod search;
mod series;
mod shares;
mod sharpen;
mod splice;
mod subset;
mod surface;
mod tally;
#[cfg(test)]
mod tests;
mod weighted;
mod workers;

pub use super::probability::BLOCK;
pub use auto::{covering_net, spanning_net};
pub use combine::{fully_correlated, independent, under};
pub use curve::{Curve, FlagShare};
pub use estimate::{Estimate, Method};
pub use flags::Flags;
pub use form::{DesignPoint, FormFailure};
pub use histogram::BIN_WIDTH;
pub use job::{Job, Output};
pub use method::estimate;
pub use mixture::Mixture;
pub use moments::Moments;
pub use net::{Net, Weighed};
pub use outcome::Outcome;
pub use problems::PROBLEMS;
pub use quantile::Quantile;
pub use replicates::Replicates;
pub use request::{Request, Strategy};
pub use response::Response;
pub use scaling::Scaling;
pub use search::Place;
pub use series::{Member, Series};
pub use sharpen::rounds;
pub use surface::Accuracy;
pub use weighted::{ReplicatedMean, Weighted};
pub use workers::{Workers, design_point, in_jobs, values};
