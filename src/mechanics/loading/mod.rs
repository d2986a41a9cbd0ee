//! Stress spectra and rainflow counting.

pub mod rainflow;
#[cfg(any(not(target_arch = "wasm32"), feature = "reader"))]
mod reduce;
#[cfg(any(not(target_arch = "wasm32"), feature = "reader"))]
pub mod spectrum;
#[cfg(any(not(target_arch = "wasm32"), feature = "reader"))]
mod sums;
pub mod weibull;
