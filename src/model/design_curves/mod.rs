//! How a case names an S–N curve, for the S–N model or to draw it.

pub mod categories;
mod inputs;

pub use inputs::{
    ChosenCurve, DESIGN_CURVE, ENVIRONMENT, ENVIRONMENTS, SLOPES, THICKNESS_EXPONENT,
};
