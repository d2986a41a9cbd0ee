//! S–N curves: the life at chosen reliabilities, against the stress range.
//!
//! The listed stresses come first. Further levels are then run until the curves are smooth, pass
//! through the case's own stress, and meet their fatigue limits.

mod curves;
mod level;
mod limit;
mod refine;

pub use curves::{Curves, run, runs};
pub use level::Level;
pub use refine::LONGEST_LIFE;
