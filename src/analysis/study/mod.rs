//! Questions that take many runs of a case.

mod answer;
pub mod calibration;
pub mod convergence;
mod coordinate;
pub mod equivalent;
pub mod flaw_size;
pub mod hot_spots;
pub mod importance;
mod least_squares;
mod likelihood;
pub mod matching;
mod maximum;
pub mod plan;
mod run;
pub mod sn_fit;
pub mod solve;
pub mod sweep;

pub use run::Study;
pub(super) use run::run;
