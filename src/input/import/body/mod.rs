//! The rows of a table, one at a time, into the rows of a case.

mod account;
mod asides;
mod bins;
mod clock;
mod duration;
mod history;
mod missing;
mod plausible;
mod records;
mod stream;
mod trace;
mod values;

pub use account::{Imported, Report};
pub use stream::{Body, first_row};
