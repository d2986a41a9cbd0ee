//! Ranges that inputs of several sections share.

use crate::input::schema::{Scale, Unit};

/// A time in service, in cycles from new.
pub const SERVICE: Scale = Scale::new(Unit::Time, 0.0, 1e14);
/// The depth or length of a crack.
pub const CRACK_SIZE: Scale = Scale::new(Unit::Length, 1e-4, 1e4);
