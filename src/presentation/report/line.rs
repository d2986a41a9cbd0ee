//! One line of an answer.

use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Line {
    pub main: String,
    pub detail: String,
}

pub fn line(main: impl Into<String>, detail: impl Into<String>) -> Line {
    Line { main: main.into(), detail: detail.into() }
}
