//! Inverse FORM: the smallest value on spheres of shrinking radius β.
//!
//! Following each local minimum inward gives a [`Branch`]: the likeliest way to fail at every level
//! of reliability. The results only steer sampling and start FORM, so they need not be exact.

mod branch;
mod cliff;
mod descent;
mod follow;
mod landscape;
mod repeated;
mod starts;

pub use branch::{Branch, Branches, Ray, Station};
pub use follow::{branches, refine};
pub use landscape::{Landscape, Side};
pub use repeated::{Place, repeated_branches};
pub use starts::BEYOND_THE_PROBES;
