//! One thing that a reader must know before trusting the numbers.

use serde::Serialize;

use crate::model::{Notice, Remedy};

#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Warning {
    pub field: String,
    pub text: String,
    /// Whether the means themselves give cause, so that the form shows it at the field.
    pub at_field: bool,
    /// Whether it concerns under 1 % of samples and of failures, or changes nothing.
    pub minor: bool,
    /// Whether it could overturn the answer, and so stands beside it.
    pub doubt: bool,
    #[serde(skip)]
    pub remedies: Vec<Remedy>,
}

impl From<Notice> for Warning {
    fn from(Notice { input, text, is_doubt, remedies }: Notice) -> Self {
        Self { field: input, text, at_field: false, minor: false, doubt: is_doubt, remedies }
    }
}
