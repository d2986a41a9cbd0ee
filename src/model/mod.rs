//! Life models: from a vector of standard normal numbers to the life of one site.
//!
//! All that follows sees a model through [`LifeModel`]. Only `case` names the [`crack`] model, to
//! describe its inputs and to build it. The other modules here serve any model.

pub mod correlation;
pub mod crack;
mod facts;
pub mod inspection;
mod life_model;
pub mod loading;
mod marginal;
mod mark;
mod notice;
pub mod outline;
pub mod portrait;
mod scales;
mod space;

pub use facts::{CrackFacts, Facts, LoadingFacts, RangeKind};
pub use life_model::{LifeModel, Measure, Measured, Options};
pub use mark::Ending;
pub use notice::{Notice, Remedy};
pub use scales::SERVICE;
pub use space::Influence;
#[cfg(test)]
pub use space::Space;
