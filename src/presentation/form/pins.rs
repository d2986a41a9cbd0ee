//! Pinning a case for comparison, and going back to a pinned one.

use serde_json::Value;

use super::{companions, store};
use crate::case::display::DISPLAY;
use crate::case::{FOLLOWS_EXCEPT, MOST_PINNED, PINNED, REPORT, following, without};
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
    let mut copy =
        without(case, &[PINNED.key, DISPLAY.key, REPORT.key, FOLLOWS_EXCEPT.key, "study", "notes"]);
    copy["title"] = format!("{title} (pin {})", count + 1).trim().into();
    store::push(case, PINNED.key, copy);
}

fn is_pin(case: &Value, pinned_path: &str) -> bool {
    path::split(pinned_path).0 == PINNED.key && path::get(case, pinned_path).is_object()
}

/// Lets a pinned case follow the inputs that it shares with the edited one, or stops that.
pub fn let_follow(case: &mut Value, pinned_path: &str, follows: bool) {
    if !is_pin(case, pinned_path) {
        return;
    }
    let main = without(case, &[PINNED.key]);
    let pin = path::entry(case, pinned_path);
    if follows { following::start(&main, pin) } else { following::stop(pin) }
}

/// Exchanges the edited case with a pinned one. The display, the title block and the pins stay.
pub fn swap(case: &mut Value, pinned_path: &str) {
    if !is_pin(case, pinned_path) {
        return;
    }
    let staying = [DISPLAY.key, REPORT.key, PINNED.key];
    let outgoing = without(case, &staying);
    let mut incoming = std::mem::replace(path::entry(case, pinned_path), outgoing);
    for key in staying.into_iter().filter(|key| !case[key].is_null()) {
        incoming[key] = case[key].clone();
    }
    // The two differ in the same inputs as before.
    let own_inputs = incoming[FOLLOWS_EXCEPT.key].clone();
    path::put(&mut incoming, &path::join(pinned_path, FOLLOWS_EXCEPT.key), own_inputs);
    following::stop(&mut incoming);
    *case = incoming;
    following::take_stock(case);
    companions::fit_display(case);
}

pub fn drop_empty_list(case: &mut Value) {
    if case[PINNED.key].as_array().is_some_and(Vec::is_empty) {
        path::remove(case, PINNED.key);
    }
}
