//! Templates: what is assumed of each detail, given what an engineer knows of it.
//!
//! The values come from `plates`, `tube`, `found`, `common` and `sn_model`. They are written into the case
//! like any other, and listed in its `template` section. `marks` keeps them in step with the joint until the
//! user changes them. No run depends on anything but the case's own values.

pub(super) mod assumption;
mod basis;
mod common;
mod found;
mod given;
pub(super) mod inputs;
pub(super) mod marks;
mod plates;
mod sn_model;
mod starting;
mod tube;
mod valid;

#[cfg(not(target_arch = "wasm32"))]
pub(super) use common::FIT;
pub(super) use common::{K_SOLUTION, add_peening};
pub use found::USUAL_SIZING_ERROR;
pub use inputs::{ASSUMED, TEMPLATE};
pub use marks::{Assumed, assumed, follow};
pub use starting::mark_as_starting;
pub use valid::Template;
