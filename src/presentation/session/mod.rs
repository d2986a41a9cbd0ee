//! The state behind the page: the case being edited, its runs, and what there is to show.
//!
//! It knows nothing of browsers, so that it can be tested without one.

mod library;
mod pictures;
mod remedied;
mod state;
#[cfg(test)]
mod tests;
mod view;

pub use library::library;
pub use state::Session;
