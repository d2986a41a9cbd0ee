//! Mathematics that knows nothing of steel: numerical methods, probability and reliability.

pub mod numerics;
pub mod probability;
pub mod reliability;
