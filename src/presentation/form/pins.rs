//! Pinning a case for comparison, and going back to a pinned one.

use serde_json::Value;

use super::{companions, store};
use crate::case::display::DISPLAY;
use crate::case::{MOST_PINNED, PINNED, without};
use crate::input::schema::path;

/// Leaves room for the pin's number within the longest title.
const TITLE_LETTERS_KEPT: usize = 180;

/// Adds a copy of the case to its pinned cases, unless they are full.
pub fn pin(case: &mut Value) {
    let count = case[PINNED.key].as_array().map_or(0, Vec::len);
    if count >= MOST_PINNED {
        return;
    }
    let title = case["title"].as_str().unwrap_or_default();
    let title: String = title.chars().take(TITLE_LETTERS_KEPT).collect();
    let mut copy = without(case, &[PINNED.key, DISPLAY.key, "study", "notes"]);
    copy["title"] = format!("{title} (pin {})", count + 1).trim().into();
    store::push(case, PINNED.key, copy);
}

/// Exchanges the edited case with a pinned one. The display and the list of pins stay.
pub fn swap(case: &mut Value, pinned_path: &str) {
    let (parent, _) = path::split(pinned_path);
    if parent != PINNED.key || !path::get(case, pinned_path).is_object() {
        return;
    }
    let staying = [DISPLAY.key, PINNED.key];
    let outgoing = without(case, &staying);
    let mut incoming = std::mem::replace(path::entry(case, pinned_path), outgoing);
    for key in staying.into_iter().filter(|key| !case[key].is_null()) {
        incoming[key] = case[key].clone();
    }
    *case = incoming;
    companions::fit_display(case);
}

pub fn drop_empty_list(case: &mut Value) {
    if case[PINNED.key].as_array().is_some_and(Vec::is_empty) {
        path::remove(case, PINNED.key);
    }
}
