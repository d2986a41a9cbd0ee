//! A column that is read, and how.

use super::scale::Scale;
use crate::input::import::target::{Meaning, Role};
use crate::input::text::numeral::DecimalMark;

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
