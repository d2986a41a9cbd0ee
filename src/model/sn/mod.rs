//! The S–N model: a life by a design curve and Miner's sum.

mod basis;
mod caveats;
mod design;
mod detail;
mod facts;
pub mod inputs;
mod model;

pub use model::SnModel;
