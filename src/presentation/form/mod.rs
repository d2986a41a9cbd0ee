//! The form of a case, as a tree that the page only has to draw, and the edits that it sends back.
//!
//! The case may be invalid: text that is not a number stays in it as typed.
//!
//! Most of the form follows from the fields' descriptions alone. What it must know beyond them is
//! in `growth_law`, for the law's constants, in `found_crack`, and in `companions`, for inputs that go
//! together.

mod add;
mod choose;
mod companions;
mod density;
mod edit;
mod found_crack;
mod growth_law;
mod input_paths;
pub mod labels;
mod new_case;
mod node;
mod pins;
mod shelf;
mod showing;
mod slider;
mod store;
mod text;
mod theory;
mod time;
mod tree;
mod unit;
mod variable;
mod variant;

pub use edit::{Action, Edit, apply};
#[cfg(not(target_arch = "wasm32"))]
pub use new_case::read_answer;
pub use new_case::{Draft, Typed};
pub use node::{Control, FormNode};
pub use shelf::Shelf;
pub use showing::{show_in, show_like};
#[cfg(test)]
pub use theory::PLACES as THEORY_PLACES;
pub use time::Reckoning;
pub use tree::nodes;
