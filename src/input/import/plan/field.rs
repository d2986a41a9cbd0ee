//! A column that is read, and how.

use super::stated_unit::Stated;
use crate::input::import::target::{Meaning, Role};
use crate::input::text::numeral::DecimalMark;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    User,
    File,
    /// Nothing names a unit, so it is the usual one.
    Assumed,
}

#[derive(Clone, Debug)]
pub struct Scale {
    pub unit: Stated,
    pub origin: Origin,
    pub factor: f64,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub role: Role,
    pub column: usize,
    pub meaning: Meaning,
    /// Absent while it is in question.
    pub scale: Option<Scale>,
    /// Absent while no number has shown it.
    pub mark: Option<DecimalMark>,
}

impl Field {
    pub fn new(role: Role, column: usize) -> Self {
        Self { role, column, meaning: role.meanings()[0], scale: None, mark: None }
    }

    /// To engine units.
    pub fn factor(&self) -> f64 {
        self.scale.as_ref().map_or(1.0, |scale| scale.factor)
    }
}

pub fn of_role(fields: &[Field], role: Role) -> Option<&Field> {
    fields.iter().find(|field| field.role == role)
}
