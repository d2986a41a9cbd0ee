//! Stress spectra and rainflow counting.

pub mod rainflow;
pub mod spectrum;
