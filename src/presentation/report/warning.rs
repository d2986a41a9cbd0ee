//! One thing that a reader must know before trusting the numbers.

use serde::Serialize;

use crate::case::{ValidCase, remedy};
use crate::model::{Notice, Remedy};

/// A remark on the case as a whole ranks with a limit that this share of the failures passes.
const WEIGHT_OF_A_REMARK: f64 = 0.1;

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
    /// The share of the answer that it concerns.
    #[serde(skip)]
    pub weight: f64,
    /// The text without its shares and places, by which a repeat is known.
    #[serde(skip)]
    pub subject: String,
    #[serde(skip)]
    pub remedies: Vec<Remedy>,
}

impl Warning {
    pub fn minor(notice: Notice) -> Self {
        Self { minor: true, weight: 0.0, ..notice.into() }
    }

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
        Self {
            field: input,
            subject: text.clone(),
            text,
            at_field: false,
            minor: false,
            doubt: is_doubt,
            weight: WEIGHT_OF_A_REMARK,
            remedies,
        }
    }
}
