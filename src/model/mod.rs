//! Life models: from a vector of standard normal numbers to the life of one site.
//!
//! All that follows sees a model through [`LifeModel`]. Only `case` names the [`crack`] and [`sn`]
//! models, to describe their inputs and to build them. The other modules here serve any model.

pub mod basis;
pub mod correlation;
pub mod crack;
pub mod design_curves;
mod facts;
pub mod inspection;
mod life_model;
pub mod loading;
mod marginal;
mod mark;
pub mod miner;
mod notice;
pub mod outline;
pub mod portrait;
mod reach;
mod scales;
pub mod sn;
mod space;

pub use facts::{CrackFacts, Facts, KnownFlaw, LoadingFacts, Period, RangeKind};
pub use life_model::{LifeModel, Measure, Measured, Options};
pub use mark::Ending;
pub use notice::{Notice, Remedy};
pub use scales::SERVICE;
pub use space::Influence;
