//! Distributions, seeded streams and fitting.

mod distribution;
mod family;
pub mod fit;
mod gamma;
pub mod normal;
pub mod sobol;
mod stream;

pub use distribution::Distribution;
pub use family::Family;
pub use stream::{BLOCK, Purpose, Stream};
