//! One random input, as a function of one standard normal number.

use super::mark::Mark;
use crate::input::schema::{Scale, Variable, VariableId};
use crate::math::numerics::Real;
use crate::math::probability::Distribution;

#[derive(Clone, Copy)]
pub struct Marginal {
    pub variable: VariableId,
    /// Of a life for which the input was drawn outside its allowed range.
    pub held_mark: Mark,
    distribution: Distribution,
    scale: Scale,
}

pub struct Draw<R: Real> {
    /// Within the allowed range.
    pub value: R,
    /// Where it had to be moved there.
    pub held: R::Mask,
}

impl Marginal {
    /// One for each variable that is random.
    pub fn all(variables: &[Variable]) -> Vec<Self> {
        let mut marginals = Vec::new();
        for (index, variable) in variables.iter().enumerate() {
            if let Some(distribution) = variable.distribution {
                marginals.push(Self {
                    variable: VariableId(index),
                    held_mark: Mark::HeldInput(marginals.len()),
                    distribution,
                    scale: variable.scale,
                });
            }
        }
        marginals
    }

    #[inline]
    pub fn draw<R: Real>(&self, normal_score: R) -> Draw<R> {
        let Scale { least, most, .. } = self.scale;
        let value = self.distribution.at(normal_score);
        Draw { value: value.held(least, most), held: value.below(least) | value.above(most) }
    }
}
