//! Cases and findings as people see them: the form, words and tables, pictures, the report,
//! and the page's state.

pub mod document;
pub mod form;
pub mod plot;
pub mod report;
#[cfg(any(target_arch = "wasm32", test))]
pub mod session;
pub mod table;
