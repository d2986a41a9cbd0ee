//! One value that a template fills in.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::input::schema::preset::fixed;
use crate::input::text::show::rounded;

/// It is stored in the case as it stands here.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Assumption {
    pub input: String,
    pub value: Value,
    pub source: String,
}

pub fn assume(input: &str, value: impl Into<Value>, source: impl Into<String>) -> Assumption {
    Assumption { input: input.into(), value: value.into(), source: source.into() }
}

/// A derived number, with no more digits than it deserves.
pub fn tidy(value: f64) -> Value {
    fixed(rounded(value, 4))
}
