//! Which standard normal numbers make which flaw, and where the flaws of a row stand.
//!
//! A single flaw is drawn with the other inputs. The flaws of a row, and those that a repair
//! leaves, each have their own numbers after them: flaw by flaw, and within a flaw by generation.
//! Generation 0 is from welding, and each repair starts the next.

use super::inputs::flaws::{DEPTH, FLAWS, InitialSize, MOST_FLAWS, Row};
use crate::error::{Error, Result};
use crate::input::schema::{Variable, VariableId, path};
use crate::math::numerics::Real;
use crate::math::probability::normal;
use crate::math::reliability::{Flags, Place};
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::marginal::Marginal;
use crate::model::mark::{Caution, Mark};
use crate::model::space::Space;

/// Room is kept for this many standard deviations more flaws than the mean.
const RARE: f64 = 5.0;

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
        of_a_flaw.extend(row.map(|row| row.spacing));
        let mut marginals = Marginal::all(variables);
        marginals.retain(|marginal| of_a_flaw.contains(&marginal.variable));
        Ok(Self {
            size,
            row,
            marginals,
            expected_count: row.map_or(Ok(1.0), |row| expected_count(&row, variables))?,
            most_flaws: row.map_or(1, |row| most_flaws(&row, variables)),
            generations: usize::from(row.is_none())..repairs + 1,
        })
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
        let Some(row) = self.row.filter(|_| is_long) else { return Vec::new() };
        let shared = space.dimension();
        let per_flaw = self.dimension() / self.most_flaws;
        let numbers = |flaw: usize| shared + flaw * per_flaw..shared + (flaw + 1) * per_flaw;
        let place = |flaw: usize| Place {
            slots: (0..shared)
                .chain(numbers(flaw))
                .chain(numbers((flaw + 2) % self.most_flaws))
                .collect(),
            presence: presence(&row, space.variables(), flaw),
        };
        (0..self.most_flaws).map(place).collect()
    }

    /// Gives `values` the sizes of one flaw.
    fn draw(&self, numbers: &[f64], flaw: usize, generation: usize, values: &mut [f64]) -> Flags {
        let mut flags = Flags::NONE;
        let place = flaw * self.generations.len() + generation - self.generations.start;
        let scores = &numbers[place * self.marginals.len()..];
        for (marginal, &normal_score) in self.marginals.iter().zip(scores) {
            let draw = marginal.draw(normal_score);
            values[marginal.variable] = draw.value;
            if draw.held {
                flags.insert(marginal.held_mark.flag());
            }
        }
        flags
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
        let count = self.row.and_then(|row| row.count).map(|count| values[count].round() as usize);
        let reach = match (self.row, count) {
            (Some(row), None) => values[row.weld_length] / 2.0,
            _ => f64::INFINITY,
        };
        let mut flags = Flags::NONE;
        // From the middle of the weld to the last centre on each side.
        let mut left = 0.0;
        let mut right = 0.0;
        flaws.clear();
        for index in 0..count.unwrap_or(usize::MAX).min(self.most_flaws) {
            let on_the_right = index % 2 == 1;
            let distance = if on_the_right { &mut right } else { &mut left };
            if *distance > reach {
                continue;
            }
            if let Some(numbers) = numbers {
                flags |= self.draw(numbers, index, generation, values);
            }
            *distance += self.row.filter(|_| index > 0).map_or(0.0, |row| values[row.spacing]);
            match (*distance <= reach, on_the_right) {
                (true, true) => flaws.push(size.flaw(*distance, values)),
                (true, false) => flaws.insert(0, size.flaw(-*distance, values)),
                (false, _) => {}
            }
        }
        if reach.is_finite() && left.min(right) <= reach {
            flags.insert(Mark::Caution(Caution::RowCutShort).flag());
        }
        if count.is_some() {
            flaws.iter_mut().for_each(|flaw| flaw.centre -= (right - left) / 2.0);
        }
        flags
    }
}

fn expected_count(row: &Row, variables: &[Variable]) -> Result<f64> {
    let spacing = &variables[row.spacing];
    let count = match row.count {
        Some(count) => variables[count].mean,
        None => 1.0 + variables[row.weld_length].mean / spacing.mean,
    };
    if count > MOST_FLAWS + 1.0 {
        let message = format!(
            "The weld would hold about {count:.0} flaws, but at most {MOST_FLAWS} are allowed."
        );
        return Err(Error::at(&spacing.path, message));
    }
    Ok(count)
}

/// Roughly the probability that a row has the flaw with this index, with all sums taken as normal.
fn presence(row: &Row, variables: &[Variable], flaw: usize) -> f64 {
    let sd = |id: VariableId| variables[id].distribution.map_or(0.0, |spread| spread.moments().1);
    let (room, variance) = match row.count {
        Some(count) => (variables[count].mean - 0.5 - flaw as f64, sd(count).squared()),
        None => {
            let spacings = flaw.div_ceil(2) as f64;
            let room =
                variables[row.weld_length].mean / 2.0 - spacings * variables[row.spacing].mean;
            (room, (sd(row.weld_length) / 2.0).squared() + spacings * sd(row.spacing).squared())
        }
    };
    if variance > 0.0 { normal::cdf(room / variance.sqrt()) } else { f64::from(room >= 0.0) }
}

fn most_flaws(row: &Row, variables: &[Variable]) -> usize {
    let rarely_exceeded = |variable: &Variable| {
        let value = variable.distribution.map_or(variable.mean, |spread| spread.at(RARE));
        value.min(variable.scale.most)
    };
    let count = match row.count {
        Some(count) => rarely_exceeded(&variables[count]).round(),
        None => {
            let spacing = &variables[row.spacing];
            let (_, sd) = spacing.distribution.map(|spread| spread.moments()).unwrap_or_default();
            let cov = sd / spacing.mean;
            let per_side = rarely_exceeded(&variables[row.weld_length]) / 2.0 / spacing.mean;
            1.0 + 2.0 * (per_side + RARE * cov * (per_side.sqrt() + cov) + 1.0).ceil()
        }
    };
    count.min(2.0 * MOST_FLAWS) as usize
}
