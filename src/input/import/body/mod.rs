//! The rows of a table, one at a time, into the rows of a case.

mod account;
mod asides;
mod bins;
mod clock;
mod describe;
mod duration;
mod history;
mod missing;
mod plausible;
mod records;
mod report;
mod shape;
mod sorter;
mod stream;
mod trace;
mod values;

pub use account::Imported;
pub use report::Report;
pub use stream::{Body, first_row};
