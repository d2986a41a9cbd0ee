//! The machinery that grows a site's cracks, for one sample in each SIMD lane.

mod assessor;
mod course;
mod criteria;
mod crossing;
mod exposure;
mod fixed_steps;
mod law;
mod life;
mod marks;
mod overload;
mod physics;
#[cfg(any(test, feature = "bench"))]
pub mod reference;
mod residual;
mod row;
mod sample;
mod service;
mod shape;
mod single;
mod storms;
mod strength;

pub use course::Observer;
pub use criteria::Margin;
pub use fixed_steps::in_fixed_steps;
pub use life::{FINEST_IN_LANES, Grower, Lives};
pub use physics::{Physics, Tip};
pub use sample::Sample;
pub use service::Service;
pub use shape::{ShapeLaw, Size};
