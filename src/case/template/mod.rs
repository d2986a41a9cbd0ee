//! Templates: a whole case from what an engineer knows of a joint.
//!
//! [`start`] turns the answers to some `questions` into a case. What the user did not give is
//! filled in by `plates`, `tube` and `common`, written into the case like any other value, and
//! listed in its `template` section. `marks` keeps those values in step with the joint until the
//! user changes them. No run depends on anything but the case's own values.

mod assumption;
mod common;
mod given;
mod inputs;
mod marks;
mod plates;
pub mod questions;
#[cfg(not(target_arch = "wasm32"))]
pub mod specimen;
mod start;
mod tube;
mod valid;

pub use inputs::{ASSUMED, TEMPLATE};
pub use marks::{Assumed, assumed, follow};
pub use start::start;
pub use valid::Template;
