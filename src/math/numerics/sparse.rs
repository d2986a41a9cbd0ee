//! Vectors of which most entries are zero.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Entry {
    slot: usize,
    value: f64,
}

/// No slot is listed twice.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sparse(Vec<Entry>);

impl FromIterator<(usize, f64)> for Sparse {
    fn from_iter<T: IntoIterator<Item = (usize, f64)>>(entries: T) -> Self {
        Self(entries.into_iter().map(|(slot, value)| Entry { slot, value }).collect())
    }
}

impl Sparse {
    pub const ZERO: Self = Self(Vec::new());

    /// Without the zeros of `dense`.
    pub fn of(dense: &[f64]) -> Self {
        dense.iter().copied().enumerate().filter(|&(_, value)| value != 0.0).collect()
    }

    pub fn at(&self, slot: usize) -> f64 {
        self.0.iter().find(|entry| entry.slot == slot).map_or(0.0, |entry| entry.value)
    }

    pub fn squared_length(&self) -> f64 {
        self.0.iter().map(|entry| entry.value * entry.value).sum()
    }

    #[inline]
    pub fn dot(&self, dense: &[f64]) -> f64 {
        self.0.iter().map(|entry| dense[entry.slot] * entry.value).sum()
    }

    /// Adds `factor` times itself to `dense`.
    #[inline]
    pub fn add_to(&self, dense: &mut [f64], factor: f64) {
        self.0.iter().for_each(|entry| dense[entry.slot] += entry.value * factor);
    }

    /// Takes out of `dense` its part along this vector.
    #[inline]
    pub fn remove_from(&self, dense: &mut [f64]) {
        self.add_to(dense, -self.dot(dense) / self.squared_length());
    }

    /// Its part at right angles to `other`.
    pub fn across(&self, other: &Self) -> Self {
        let along: f64 = other.0.iter().map(|entry| entry.value * self.at(entry.slot)).sum();
        let factor = along / other.squared_length();
        let apart = self.0.iter().filter(|entry| other.at(entry.slot) == 0.0);
        let shared =
            other.0.iter().map(|entry| (entry.slot, self.at(entry.slot) - factor * entry.value));
        apart.map(|entry| (entry.slot, entry.value)).chain(shared).collect()
    }

    /// Reflects `dense` so that its first entry comes to lie along this vector, one way or the
    /// other (Householder 1958). A vector of length zero leaves it as it is.
    #[inline]
    pub fn turn_first_axis(&self, dense: &mut [f64]) {
        let first = self.at(0);
        let length = self.squared_length().sqrt().copysign(first);
        if length.abs() < 1e-9 {
            return;
        }
        let amount = (dense[0] + self.dot(dense) / length) / (1.0 + first / length);
        dense[0] -= amount;
        self.add_to(dense, -amount / length);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::numerics::linear::dot;

    #[test]
    fn a_turn_keeps_the_length_and_lays_the_first_entry_along_the_vector() {
        for axis in [[0.0, 3.0, 4.0], [-3.0, 0.0, 4.0], [5.0, 0.0, 0.0]] {
            let mut point = [2.0, -1.0, 0.5];
            Sparse::of(&axis).turn_first_axis(&mut point);
            assert!((dot(&point, &point) - 5.25).abs() < 1e-12);
            assert!((dot(&point, &axis).abs() / 5.0 - 2.0).abs() < 1e-12);
        }
    }

    #[test]
    fn the_part_across_another_vector_is_at_right_angles_to_it() {
        let across = Sparse::of(&[1.0, 2.0, 0.0]).across(&Sparse::of(&[0.0, 1.0, 1.0]));
        assert_eq!([0, 1, 2].map(|slot| across.at(slot)), [1.0, 1.0, -1.0]);
    }
}
