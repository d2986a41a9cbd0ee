//! How far a run takes the inputs, which decides whether a formula comes into play.

use super::space::{FARTHEST_SCORE, Space};
use crate::input::schema::VariableId;

#[derive(Clone, Copy)]
pub struct Reach<'a> {
    pub space: &'a Space,
    /// Without it, every input stays at its mean.
    pub has_scatter: bool,
}

impl Reach<'_> {
    pub fn is_random(self, id: VariableId) -> bool {
        self.has_scatter && self.space.variables()[id].distribution.is_some()
    }

    pub fn is_ever_other_than(self, id: VariableId, value: f64) -> bool {
        self.is_random(id) || self.space.means()[id] != value
    }

    pub fn is_ever_above(self, id: VariableId, bound: f64) -> bool {
        let variable = &self.space.variables()[id];
        let distribution = variable.distribution.filter(|_| self.has_scatter);
        distribution.map_or(variable.mean, |spread| spread.at(FARTHEST_SCORE)) > bound
    }
}
