//! Scrambled Sobol' points (Sobol' 1967; Owen 1995; Burley 2020).
//!
//! Each point alone is uniform, and the first 2ᵏ together cover the cube more evenly than
//! independent ones would.

use sobol_burley::parts::{owen_scramble_rev, sobol_rev};

use super::stream::Stream;

/// Further variables gain next to nothing from being evenly spread.
pub const MOST_VARIABLES: usize = 32;
/// In one sequence.
pub const MOST_POINTS: u64 = 1 << 16;

/// One coordinate of a sequence, scrambled at random.
#[derive(Clone, Copy)]
pub struct Coordinate {
    variable: u32,
    scramble: u32,
    /// The scramble is a hash. This makes every point exactly uniform, whatever its faults.
    digital_shift: u32,
}

impl Coordinate {
    pub fn new(variable: usize, stream: &mut Stream) -> Self {
        Self { variable: variable as u32, scramble: stream.bits(), digital_shift: stream.bits() }
    }

    /// Strictly between 0 and 1.
    #[inline]
    pub fn at(self, point: u64) -> f64 {
        let reversed = sobol_rev((point as u32).reverse_bits(), self.variable);
        let bits = owen_scramble_rev(reversed, self.scramble).reverse_bits() ^ self.digital_shift;
        (f64::from(bits) + 0.5) / (f64::from(u32::MAX) + 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::probability::Purpose;

    #[test]
    fn sixty_four_points_fall_one_in_each_cell_of_an_eight_by_eight_grid() {
        let mut stream = Stream::new(5, Purpose::Scramble, 0);
        let axes = [0, 1].map(|variable| Coordinate::new(variable, &mut stream));
        let mut cells: Vec<_> =
            (0..64).map(|point| axes.map(|axis| (8.0 * axis.at(point)) as u8)).collect();
        cells.sort_unstable();
        cells.dedup();
        assert_eq!(cells.len(), 64);
    }
}
