//! Fracture mechanics formulas: plain numbers in and out, in N and mm.
//!
//! Inside formulas, `x` is the relative depth a/T and `r` the aspect ratio a/c.

pub mod assessment;
pub mod bowness_lee;
pub mod brennan;
pub mod closure;
pub mod coalescence;
mod crack;
pub mod edge_crack;
pub mod embedded;
pub mod fisher;
mod front;
pub mod growth_law;
pub mod mean_rate;
pub mod misalignment;
pub mod newman_raju;
pub mod residual_stress;
pub mod shen_glinka;
pub mod steel;
pub mod threshold;
pub mod toughness;
mod validity;
pub mod wall_stress;

pub use crack::{Crack, Depth, Ellipse, Load};
pub use front::{CrackKind, Front, Point};
