//! Where the flaws of one sample stand, and how large they are.
//!
//! Flaw 0 is in the middle of a row. The odd ones follow it to the right and the even ones to the
//! left, each at its own spacing from its inner neighbour.

use super::Layout;
use crate::math::probability::{Purpose, Stream};
use crate::math::reliability::Flags;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::crack::inputs::flaws::InitialSize;
use crate::model::crack::inputs::row::Row;
use crate::model::mark::{Caution, Mark};

/// A flaw that still overlaps after so many draws is left as it is, and so is the rest of its row.
const MOST_DRAWS: usize = 2000;
/// A flaw draws its depth, its length and its spacing at most.
const MOST_SCORES: usize = 3;

type Scores = [f64; MOST_SCORES];

pub struct Placing<'a> {
    pub layout: &'a Layout,
    pub size: InitialSize,
    /// Absent at the means.
    pub numbers: Option<&'a [f64]>,
    pub generation: usize,
    /// The inputs, with the sizes of the flaw that was drawn last.
    pub values: &'a mut [f64],
    pub flags: Flags,
}

/// The outermost flaw so far on one side of a row.
#[derive(Clone, Copy)]
struct Side {
    /// From the middle of the weld to its centre.
    distance: f64,
    half_length: f64,
}

impl Placing<'_> {
    pub fn flaw(&mut self, index: usize, centre: f64) -> Flaw {
        if let Some(scores) = self.scores(index) {
            let held = self.draw(index, scores);
            self.flags |= held;
        }
        self.size.flaw(centre, self.values)
    }

    /// Even numbers and odd ones alternate as in a random row, so that flaw n + 2 is a neighbour of
    /// flaw n.
    pub fn as_measured(&mut self, spacings: &[f64], flaws: &mut Vec<Flaw>) {
        let middle = spacings.len() / 2;
        let mut centre = -spacings.iter().sum::<f64>() / 2.0;
        for (place, spacing) in spacings.iter().chain(&[0.0]).enumerate() {
            let index = 2 * place.abs_diff(middle) - usize::from(place > middle);
            flaws.push(self.flaw(index, centre));
            centre += spacing;
        }
    }

    pub fn outward(&mut self, row: &Row, flaws: &mut Vec<Flaw>) {
        let count = row.count.map(|count| self.values[count].round() as usize);
        let reach = count.map_or(self.values[row.weld_length] / 2.0, |_| f64::INFINITY);
        let middle = self.flaw(0, 0.0);
        flaws.push(middle);
        let mut sides = [Side { distance: 0.0, half_length: middle.half_length }; 2];
        for index in 1..count.unwrap_or(usize::MAX).min(self.layout.most_flaws) {
            let on_the_right = index % 2 == 1;
            let side = &mut sides[usize::from(on_the_right)];
            if side.distance > reach {
                continue;
            }
            let flaw = self.beyond(*side, index, row);
            side.distance += self.values[row.spacing];
            side.half_length = flaw.half_length;
            match (side.distance <= reach, on_the_right) {
                (true, true) => flaws.push(Flaw { centre: side.distance, ..flaw }),
                (true, false) => flaws.insert(0, Flaw { centre: -side.distance, ..flaw }),
                (false, _) => {}
            }
        }
        let [left, right] = sides.map(|side| side.distance);
        if reach.is_finite() && left.min(right) <= reach {
            self.flags.insert(Mark::Caution(Caution::RowCutShort).flag());
        }
        if count.is_some() {
            flaws.iter_mut().for_each(|flaw| flaw.centre -= (right - left) / 2.0);
        }
    }

    /// Draws the next flaw of a `side`, and its spacing.
    fn beyond(&mut self, side: Side, index: usize, row: &Row) -> Flaw {
        let given_up = Mark::Caution(Caution::StillOverlaps).flag();
        let redraws_overlaps = row.redraws_overlaps && !self.flags.contains(given_up);
        let Some(first) = self.scores(index).filter(|_| redraws_overlaps) else {
            return self.flaw(index, 0.0);
        };
        let size = self.size;
        let overlaps =
            |values: &[f64]| values[row.spacing] < side.half_length + size.half_length(values);
        let mut held = self.draw(index, first);
        let mut redraws = redraws(first, self.layout.marginals.len());
        while overlaps(self.values) {
            let Some(scores) = redraws.next() else {
                held.insert(given_up);
                break;
            };
            held = self.draw(index, scores);
        }
        self.flags |= held;
        self.size.flaw(0.0, self.values)
    }

    /// `None` at the means, or for a flaw that the row has no room for.
    fn scores(&self, index: usize) -> Option<Scores> {
        let Layout { marginals, generations, most_flaws, .. } = self.layout;
        let numbers = self.numbers.filter(|_| index < *most_flaws)?;
        let place = index * generations.len() + self.generation - generations.start;
        let mut scores = Scores::default();
        scores[..marginals.len()]
            .copy_from_slice(&numbers[place * marginals.len()..][..marginals.len()]);
        Some(scores)
    }

    /// Gives `values` the sizes of one flaw, and tells which had to be held in their ranges.
    fn draw(&mut self, index: usize, scores: Scores) -> Flags {
        let scores = self.correlated(index, scores).unwrap_or(scores);
        let mut held = Flags::NONE;
        for (marginal, normal_score) in self.layout.marginals.iter().zip(scores) {
            let draw = marginal.draw(normal_score);
            self.values[marginal.variable] = draw.value;
            if draw.held {
                held.insert(marginal.held_mark.flag());
            }
        }
        held
    }

    /// Mixes the spacings on both sides of a flaw into the score of its depth, which stays standard
    /// normal.
    fn correlated(&self, index: usize, mut scores: Scores) -> Option<Scores> {
        let row = self.layout.row.as_ref()?;
        let correlation = row.depth_correlation?;
        let depth = self.layout.order_of(self.size.depth)?;
        let spacing = self.layout.order_of(row.spacing)?;
        let inner = if index == 0 { self.scores(1)? } else { scores };
        let around = match self.scores(index + 2) {
            Some(outer) => (inner[spacing] + outer[spacing]) / std::f64::consts::SQRT_2,
            None => inner[spacing],
        };
        scores[depth] =
            correlation * around + (1.0 - correlation * correlation).sqrt() * scores[depth];
        Some(scores)
    }
}

/// A sample has a fixed count of numbers, so further draws are seeded by the `first`. The life then
/// stays a function of the sample, which every method needs.
fn redraws(first: Scores, count: usize) -> impl Iterator<Item = Scores> {
    let [seed, second, third] = first.map(f64::to_bits);
    let mut stream = None;
    (1..if count == 0 { 1 } else { MOST_DRAWS }).map(move |_| {
        let seed = seed ^ second.rotate_left(21) ^ third.rotate_left(42);
        let stream = stream.get_or_insert_with(|| Stream::new(seed, Purpose::Redraw, 0));
        std::array::from_fn(|order| if order < count { stream.normal() } else { 0.0 })
    })
}
