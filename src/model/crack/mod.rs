//! The crack model: a life by fracture mechanics.
//!
//! `inputs` and `geometry` describe what a case may say, and read it into a [`site::Site`].
//! `growth` grows that site's cracks. Any part combines with any other.

mod assessment_caveats;
mod basis;
mod caveats;
mod diagram;
mod facts;
mod first_load;
mod flaw_size;
mod geometry;
mod growth;
pub mod inputs;
mod known_flaw;
mod layout;
mod measure;
mod model;
mod portray;
mod residual_table;
mod site;
#[cfg(test)]
mod tests;
mod wall_table;

#[cfg(any(test, feature = "bench"))]
pub use growth::reference;
pub use model::CrackModel;
