//! Questions that take many runs of a case.

mod answer;
pub mod calibration;
pub mod equivalent;
pub mod flaw_size;
pub mod importance;
mod likelihood;
mod maximum;
pub mod plan;
mod run;
pub mod solve;
mod stock;
pub mod sweep;

pub use run::Study;
pub(super) use run::run;
