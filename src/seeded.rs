//! The one configuration of the property tests.

use proptest::test_runner::{Config as ProptestConfig, RngSeed};

/// The same `cases` on every run and machine. A failure shrinks, and leaves no file behind.
pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
