//! A new case from what an engineer knows of a joint: [`start`] puts the answers to some
//! `questions` in their places, and has the detail's template fill in the rest.

pub mod asked;
mod found;
pub mod questions;
#[cfg(not(target_arch = "wasm32"))]
pub mod specimen;
mod start;

pub use start::start;
