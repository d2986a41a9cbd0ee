//! One thing that a reader must know before trusting the numbers.

use serde::Serialize;

use crate::case::{ValidCase, remedy};
use crate::model::{Notice, Remedy};

#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Warning {
    pub field: String,
    pub text: String,
    /// Whether the means themselves give cause, so that the form shows it at the field.
    pub at_field: bool,
    /// Whether it concerns next to none of the samples and failures, or changes nothing.
    pub minor: bool,
    /// Whether it could overturn the answer, and so stands beside it.
    pub doubt: bool,
    #[serde(skip)]
    pub remedies: Vec<Remedy>,
}

impl Warning {
    /// Those of a doubt that the case can take, each with all that it changes.
    pub fn remedies_for(&self, case: &ValidCase) -> Vec<Remedy> {
        let in_full = |short: &Remedy| {
            Some(Remedy {
                label: short.label.clone(),
                changes: remedy::changes(case.document(), short)?,
            })
        };
        self.remedies.iter().filter(|_| self.doubt).filter_map(in_full).collect()
    }
}

impl From<Notice> for Warning {
    fn from(Notice { input, text, is_doubt, remedies }: Notice) -> Self {
        Self { field: input, text, at_field: false, minor: false, doubt: is_doubt, remedies }
    }
}
