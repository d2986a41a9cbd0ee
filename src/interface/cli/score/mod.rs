//! `beachmark score`: the templates against a table of weld tests.

mod run;
mod table;

pub use run::run;
