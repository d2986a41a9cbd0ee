//! What one sample gives.

use super::flags::Flags;

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Outcome {
    pub value: f64,
    /// The probability of what has been observed, given this sample; 1 without observations.
    pub likelihood: f64,
    /// Their shares among the samples are counted.
    pub flags: Flags,
}

impl Outcome {
    /// Without observations or flags.
    pub(super) fn plain(value: f64) -> Self {
        Self { value, likelihood: 1.0, flags: Flags::NONE }
    }
}
