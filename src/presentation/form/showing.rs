//! Shows a whole case in other units.

use serde_json::Value;

use super::{companions, growth_law};
use crate::case::display::{DISPLAY, UNITS};
use crate::case::growth;
use crate::input::schema::path;

/// `system` is a key of `display.units`.
pub fn show_in(case: &mut Value, system: &str) {
    let at = path::join(DISPLAY.key, UNITS.key);
    if path::get(case, &at).as_str().unwrap_or("si") != system {
        path::put(case, &at, system.into());
        growth_law::restate_as_shown(case);
    }
}

/// So that an input with the same value reads the same in both cases.
pub fn show_like(case: &mut Value, other: &Value) {
    path::put(case, DISPLAY.key, other[DISPLAY.key].clone());
    growth::restate(case, growth::stated_units(&other[growth_law::PATH]));
    companions::fit_display(case);
}
