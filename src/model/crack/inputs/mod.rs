//! The sections of a case that describe a crack model, and the types that they are read into.
//! Nothing here grows a crack.

pub mod assessment;
pub mod failure;
pub mod flaws;
pub mod found;
pub mod material;
pub mod material_presets;
pub mod renewal;
pub mod renewed_range;
pub mod residual;
pub mod row;
pub mod rules;
pub mod shape;
pub mod toughness;

pub use super::geometry::GEOMETRY;
