//! The language in which each input is described once.
//!
//! A [`Field`] gives an input's label, symbol, unit, range and help. Validation ([`compile`]), the
//! form, unit conversion, the JSON Schema and the reference page all come from it.

mod check;
mod compile;
mod field;
#[cfg(not(target_arch = "wasm32"))]
pub mod json_schema;
mod meaning;
mod part;
pub mod path;
pub mod preset;
#[cfg(not(target_arch = "wasm32"))]
pub mod reference;
mod units;
mod variable;

pub use check::{nearest, unknown_word};
pub use compile::{Compiled, check_row, check_value, compile};
pub use field::{Choice, Column, Field, Kind, PathKind, Presence, Scale, Variant};
pub use meaning::{Meaning, UNIT_SYSTEMS, words};
pub use part::{Part, Reader, Row};
pub use preset::Preset;
pub use units::{CALENDAR_YEAR, Unit, UnitSystem, Units, YEARS, with_symbol};
pub use variable::{Variable, VariableId, distribution_of};
