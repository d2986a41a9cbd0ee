//! The applied stress cycles: constant, from nominal stresses, or a spectrum.

mod basis;
mod cycles;
mod inputs;

pub use cycles::{Cycle, Loading, RangeBand, Ranges, hot_spot_range};
pub use inputs::{BINS, CYCLES_PER_YEAR, LOADING, RANGE_RENEWED_EVERY, YEAR_BUILT, read};
