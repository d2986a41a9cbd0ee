//! The language in which each input is described once.
//!
//! A [`Field`] gives an input's label, symbol, unit, range and help. Validation ([`compile`]), the
//! form, unit conversion, the JSON Schema and the reference page all come from it.

mod compile;
#[cfg(not(target_arch = "wasm32"))]
pub mod export;
mod field;
mod part;
pub mod path;
mod units;
mod variable;

pub use compile::{Compiled, compile, nearest};
pub use field::{Column, Field, Kind, PathKind, Presence, Preset, Scale, Variant};
pub use part::{Inputs, Part};
pub use units::{Unit, UnitSystem, Units};
pub use variable::Variable;
