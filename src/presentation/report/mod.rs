//! Findings in words, tables and JSON. The page and the command line say the same things from here.
//!
//! Where a function takes several runs, the first is the case and the others are pinned.

pub mod answer;
pub mod assumptions;
pub mod cells;
pub mod document;
mod doubts;
pub mod json;
mod limits;
pub mod phrases;
pub mod published;
pub mod study_tables;
mod summary;
mod system_tables;
pub mod tables;
mod warning;
pub mod warnings;
pub mod weld_tests;

pub use summary::summary;
pub use warning::Warning;
