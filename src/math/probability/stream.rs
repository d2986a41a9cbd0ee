//! Seeded random numbers.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::normal;

/// Keeps the streams of different methods apart. The numbers decide every result of a saved link.
#[derive(Clone, Copy)]
pub enum Purpose {
    Plain = 0,
    Importance = 1,
    Subset = 2,
    Search = 3,
}

pub struct Stream(ChaCha8Rng);

impl Stream {
    /// Block `index` of a seed draws from its own ChaCha stream, whoever computes it.
    pub fn new(seed: u64, purpose: Purpose, index: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream((purpose as u64) << 56 | index);
        Self(generator)
    }

    /// Strictly between 0 and 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 12) as i64 as f64 + 0.5) / (1u64 << 52) as f64
    }

    /// By inversion: every draw takes one word, which keeps common random numbers aligned.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        normal::quantile(self.uniform())
    }
}
