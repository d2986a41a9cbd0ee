//! The figures of a run: when each applies, and how it is made from the findings.

mod beta;
mod catalogue;
mod cracks;
mod fitness;
mod imported;
mod plans;
mod reasons;
mod sn;
mod sources;
mod spreads;
mod studies;
mod sweeps;

pub use catalogue::{CATALOGUE, Entry, chosen};
pub use imported::imported;
pub use sources::Sources;
pub use spreads::fitted;
