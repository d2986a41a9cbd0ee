//! The text that people read, type and save.

pub mod encoding;
pub mod json;
pub mod numeral;
pub mod show;
pub mod table;
