//! Findings in words, tables and JSON. The page and the command line say the same things from here.
//!
//! Where a function takes several runs, the first is the case and the others are pinned.

pub mod answer;
pub mod assumptions;
pub mod cells;
mod convergence;
mod doubts;
mod first_load;
mod fitness;
mod fitness_warnings;
mod hot_spots;
pub mod input_rows;
pub mod json;
mod learnt;
mod limits;
pub mod line;
pub mod phrases;
pub mod pins;
pub mod plan;
pub mod published;
pub mod question;
mod ranking;
mod site_warnings;
mod sn_model;
mod sn_studies;
pub mod study_tables;
mod summary;
mod system_tables;
pub mod tables;
mod validation_summary;
pub mod verdicts;
mod warning;
mod warnings;
pub mod weld_tests;

pub use ranking::ranked;
pub use summary::summary;
pub use warning::Warning;
