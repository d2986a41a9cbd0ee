//! The cases that remedies lead to. Each takes a whole check to make, and every paint asks again.

use std::cell::RefCell;

use serde_json::Value;

use crate::case::remedy;
use crate::model::Remedy;

#[derive(Default)]
pub(super) struct Remedied(RefCell<Known>);

#[derive(Default)]
struct Known {
    /// The case to which the remedies were applied.
    former: Value,
    outcomes: Vec<Outcome>,
}

struct Outcome {
    changes: Value,
    case: Option<String>,
}

impl Remedied {
    /// As JSON. `None` if it would not be valid.
    pub fn case(&self, former: &Value, remedy: &Remedy) -> Option<String> {
        let mut known = self.0.borrow_mut();
        if known.former != *former {
            *known = Known { former: former.clone(), outcomes: Vec::new() };
        }
        if let Some(outcome) = known.outcomes.iter().find(|known| known.changes == remedy.changes) {
            return outcome.case.clone();
        }
        let case = remedy::applied(former, remedy).map(|case| case.to_string());
        known.outcomes.push(Outcome { changes: remedy.changes.clone(), case: case.clone() });
        case
    }
}
