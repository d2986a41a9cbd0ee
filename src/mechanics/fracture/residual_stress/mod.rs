//! Residual stress from welding and peening, and its K: Walbridge et al. (2006), Eq. 6–13, 17–18.
//!
//! The stress is a polynomial in pieces, so its weighted means over the crack have closed forms.
//! Depths `s` are relative to the thickness and stresses to the yield strength.

mod envelope;
mod piecewise;
mod profile;
pub mod relaxation;
mod weights;

pub use profile::{Peening, Profile};
