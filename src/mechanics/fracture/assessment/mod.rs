//! The failure assessment diagram: fracture and plastic collapse in one criterion.
//!
//! A crack is a point. Lr is its reference stress over the yield strength, and Kr its K over the
//! toughness. The standards were not at hand: docs/found-cracks.md says how far each formula is
//! sourced.

mod line;
pub mod secondary;
mod section;

pub use line::{Diagram, Line};
pub use section::{Body, Restraint, Section};
