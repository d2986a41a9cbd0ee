//! Distributions, seeded streams and fitting.

mod distribution;
pub mod fit;
mod gamma;
pub mod normal;
mod stream;

pub use distribution::{Distribution, Family};
pub use stream::{Purpose, Stream};
