//! Which standard normal numbers make which flaw.
//!
//! A single flaw is drawn with the other inputs. The flaws of a row, and those that a repair
//! leaves, each have their own numbers after them: flaw by flaw, and within a flaw by generation.
//! Generation 0 is from welding, and each repair starts the next.

mod count;
mod placing;
#[cfg(test)]
mod tests;

use super::inputs::flaws::{DEPTH, FLAWS, InitialSize};
use super::inputs::row::{DEPTH_CORRELATION, ROW, Row};
use crate::error::{Error, Result};
use crate::input::schema::{Variable, VariableId, path};
use crate::math::reliability::{Flags, Place};
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::marginal::Marginal;
use crate::model::space::Space;
use count::{expected_count, most_flaws, presence};
use placing::Placing;

pub struct Layout {
    size: Option<InitialSize>,
    row: Option<Row>,
    /// Those that each flaw draws for itself.
    marginals: Vec<Marginal>,
    pub expected_count: f64,
    most_flaws: usize,
    /// The generations that have numbers of their own.
    generations: std::ops::Range<usize>,
}

impl Layout {
    pub fn new(
        size: Option<InitialSize>,
        row: Option<Row>,
        repairs: usize,
        variables: &[Variable],
    ) -> Result<Self> {
        if size.is_none() && repairs > 0 {
            let message =
                "A repair leaves a new flaw in place of the found cracks. Give its initial depth.";
            return Err(Error::at(path::join(FLAWS.key, DEPTH.key), message));
        }
        let mut of_a_flaw = size.map(|size| size.variables()).unwrap_or_default();
        of_a_flaw.extend(row.as_ref().map(|row| row.spacing));
        let mut marginals = Marginal::all(variables);
        marginals.retain(|marginal| of_a_flaw.contains(&marginal.variable));
        let layout = Self {
            size,
            marginals,
            expected_count: row.as_ref().map_or(Ok(1.0), |row| expected_count(row, variables))?,
            most_flaws: row.as_ref().map_or(1, |row| most_flaws(row, variables)),
            generations: usize::from(row.is_none())..repairs + 1,
            row,
        };
        layout.check_correlation().map(|()| layout)
    }

    fn check_correlation(&self) -> Result<()> {
        let Some((size, row)) = self.size.zip(self.row.as_ref()) else { return Ok(()) };
        let is_fixed = |variable| self.order_of(variable).is_none();
        if row.depth_correlation.is_some() && (is_fixed(size.depth) || is_fixed(row.spacing)) {
            let field = path::join(&path::join(FLAWS.key, ROW.key), DEPTH_CORRELATION.key);
            return Err(Error::at(
                field,
                "A correlation needs a random depth and a random spacing.",
            ));
        }
        Ok(())
    }

    /// Which of a flaw's numbers makes this variable, if it is random.
    fn order_of(&self, variable: VariableId) -> Option<usize> {
        self.marginals.iter().position(|marginal| marginal.variable == variable)
    }

    pub fn dimension(&self) -> usize {
        self.marginals.len() * self.most_flaws * self.generations.len()
    }

    /// The variables that are never drawn with the others.
    pub fn drawn_apart(&self) -> Vec<VariableId> {
        let apart = if self.row.is_some() { &self.marginals[..] } else { &[] };
        apart.iter().map(|marginal| marginal.variable).collect()
    }

    pub fn has_own_numbers(&self, generation: usize) -> bool {
        self.generations.contains(&generation)
    }

    /// For each flaw of a random row, its numbers and those of the next flaw on its side, with
    /// which it would merge. Two flaws are searched as they are.
    pub fn places(&self, space: &Space) -> Vec<Place> {
        let is_long = self.dimension() > 0 && self.most_flaws > 2;
        let Some(row) = self.row.as_ref().filter(|_| is_long) else { return Vec::new() };
        let shared = space.dimension();
        let per_flaw = self.dimension() / self.most_flaws;
        let numbers = |flaw: usize| shared + flaw * per_flaw..shared + (flaw + 1) * per_flaw;
        let place = |flaw: usize| Place {
            slots: (0..shared)
                .chain(numbers(flaw))
                .chain(numbers((flaw + 2) % self.most_flaws))
                .collect(),
            presence: presence(row, space.variables(), flaw),
        };
        (0..self.most_flaws).map(place).collect()
    }

    /// Places one lane's flaws of a generation that has its own numbers, and lists them from left
    /// to right. `numbers` is absent at the means; `values` holds the lane's inputs and is
    /// overwritten.
    pub fn place(
        &self,
        numbers: Option<&[f64]>,
        generation: usize,
        values: &mut [f64],
        flaws: &mut Vec<Flaw>,
    ) -> Flags {
        let Some(size) = self.size else { return Flags::NONE };
        let mut placing =
            Placing { layout: self, size, numbers, generation, values, flags: Flags::NONE };
        flaws.clear();
        match &self.row {
            None => flaws.push(placing.flaw(0, 0.0)),
            Some(row) if row.is_measured() => placing.as_measured(&row.measured_spacings, flaws),
            Some(row) => placing.outward(row, flaws),
        }
        placing.flags
    }
}
