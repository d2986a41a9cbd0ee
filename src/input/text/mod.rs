//! The text that people read, type and save.

pub mod encoding;
pub mod math;
pub mod numeral;
pub mod show;
