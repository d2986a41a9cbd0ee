//! Fatigue reliability of welded steel joints, by fracture mechanics.
//!
//! ```
//! let case = beachmark::Case::from_json(
//!     r#"{
//!         "format": 1,
//!         "geometry": {"type": "constant_factor", "factor": 1.12},
//!         "flaws": {"depth": {"distribution": "lognormal", "mean": 0.15, "sd": 0.1}},
//!         "loading": {"type": "constant", "stress_range": 100},
//!         "growth": {"type": "paris", "ln_c": -29.48, "m": 3},
//!         "failure": {"depth": 10},
//!         "analysis": {"at_cycles": [2e6]}
//!     }"#,
//! )?;
//! assert!(case.run()?.to_json().contains("\"reliability\""));
//! # Ok::<(), beachmark::Error>(())
//! ```
#![cfg_attr(test, allow(clippy::disallowed_methods))]
// The command and the table reader each use a part of the crate. Dead code is reported in the
// build of the page's engine, which uses the rest.
#![cfg_attr(any(not(target_arch = "wasm32"), feature = "reader"), allow(dead_code, unused_imports))]

mod analysis;
mod case;
mod error;
mod input;
mod interface;
mod math;
mod mechanics;
mod model;
mod presentation;
#[cfg(test)]
mod testing;

pub use error::Error;
#[cfg(fuzzing)]
pub use input::import::fuzz as read_table;
pub use interface::api::{Case, Report};
/// The `main` of the command. It is no part of the library's interface.
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use interface::cli::main as command_line;
