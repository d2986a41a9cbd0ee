//! Seeded random numbers.

use rand::distr::Open01;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::normal;

/// Samples to a block. Block k draws from stream k of the seed.
pub const BLOCK: u64 = 128;

/// Keeps the streams of different methods apart. The numbers decide every result of a saved link.
#[derive(Clone, Copy)]
pub enum Purpose {
    Plain = 0,
    Importance = 1,
    Subset = 2,
    Search = 3,
    /// Of Sobol' points.
    Scramble = 4,
    /// For the variables that Sobol' points leave out.
    Padding = 5,
    /// For the flaws that a repair leaves.
    Renewal = 6,
    /// For a flaw of a row that is drawn again.
    Redraw = 7,
}

pub struct Stream(ChaCha8Rng);

impl Stream {
    /// Block `index` of a seed draws from its own ChaCha stream, whoever computes it.
    pub fn new(seed: u64, purpose: Purpose, index: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream((purpose as u64) << 56 | index);
        Self(generator)
    }

    pub fn bits(&mut self) -> u32 {
        self.0.random()
    }

    /// Strictly between 0 and 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        self.0.sample(Open01)
    }

    /// By inversion: every draw takes one word, which keeps common random numbers aligned.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        normal::quantile(self.uniform())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Printed by release 0.1.0. If an update of `rand` moves them, every saved link changes.
    #[test]
    fn draws_the_numbers_of_the_first_release() {
        for (seed, purpose, index, uniform, normal) in [
            (1, Purpose::Plain, 0, 0.40248566366484806, -1.4024952167814362),
            (1, Purpose::Plain, 7, 0.4650040185543186, 0.6544656910533133),
            (42, Purpose::Importance, 3, 0.11774563692195728, -2.3508108474708655),
            (u64::MAX, Purpose::Subset, 19, 0.9396630613763032, 0.27171015088673545),
            (0, Purpose::Search, 2, 0.30563425070977945, 0.40852933227067506),
        ] {
            let mut stream = Stream::new(seed, purpose, index);
            assert_eq!(stream.uniform(), uniform);
            assert_eq!(stream.normal(), normal);
        }
    }
}
