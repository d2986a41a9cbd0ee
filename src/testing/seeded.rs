//! Random tests that are the same on every run and machine.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::math::probability::{Purpose, Stream};

/// A failure shrinks, and leaves no file behind.
pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Holds a property on so many values, and reports the simplest for which it panics.
#[track_caller]
pub fn check<S: Strategy>(cases: u32, values: S, property: impl Fn(S::Value)) {
    let outcome = TestRunner::new(config(cases)).run(&values, |value| {
        property(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// For a test of a share among many values, where no single one fails.
pub fn draw<S: Strategy>(count: usize, values: S) -> Vec<S::Value> {
    let mut runner = TestRunner::new(config(1));
    (0..count).map(|_| values.new_tree(&mut runner).unwrap().current()).collect()
}

pub fn normal_scores(seed: u64, count: usize) -> Vec<f64> {
    let mut stream = Stream::new(seed, Purpose::Search, 77);
    (0..count).map(|_| stream.normal()).collect()
}
