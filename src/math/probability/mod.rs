//! Distributions, seeded streams and fitting.

mod distribution;
mod family;
pub mod fit;
mod gamma;
pub mod normal;
mod stream;

pub use distribution::Distribution;
pub use family::Family;
pub use stream::{Purpose, Stream};
