//! Inspections: what they can detect, what they found, and how likely that was for a given crack.

mod basis;
mod history;
mod inputs;
mod likelihood;

pub use history::History;
pub use inputs::{DETECTION, INSPECTED_SITES, INSPECTIONS, MOST_INSPECTIONS, read, read_detection};
pub use likelihood::{Detection, Finding, Inspection};
