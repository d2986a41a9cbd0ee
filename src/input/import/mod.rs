//! Users' tables into numbers: one reader for histories, spectra, test lives, flaw data and tables.
//!
//! The start of a file shows its layout; the rest streams through in bounded memory. No value is
//! dropped or guessed silently: what is ambiguous becomes a question, and what is wrong an error
//! that names its line.

mod archive;
mod column;
mod dialect;
mod layout;
mod lines;
mod meaning;
mod reader;
mod rows;
mod settle;
mod shape;
mod sink;
mod source;
mod suggest;
mod target;
#[cfg(test)]
mod tests;
mod units;
mod workbook;

pub use dialect::Separator;
#[cfg(fuzzing)]
pub use reader::fuzz;
pub use reader::{ImportOptions, preview, read};
pub use settle::ColumnPick;
pub use target::Target;
