//! Pinned cases that follow the main one in all inputs but their own.
//!
//! A pin lists its own inputs. Were they found by comparing, a slider that passed the pin's value
//! would take the pin along from there.

use serde_json::Value;

use super::document::{fingerprint, is_same, without};
use super::format::{CASE, FOLLOWS_EXCEPT, LABELS, PINNED};
use super::growth;
use super::study::inputs::STUDY;
use super::template::{self, ASSUMED, TEMPLATE};
use super::valid::ValidCase;
use crate::input::schema::{Field, Kind, UnitSystem, Units, path};

pub fn follows(pin: &Value) -> bool {
    pin[FOLLOWS_EXCEPT.key].is_array()
}

/// From now on, the inputs in which it differs from the `case` are the pin's own.
pub fn start(case: &Value, pin: &mut Value) {
    pin[FOLLOWS_EXCEPT.key] = differences(case, pin).into();
}

pub fn stop(pin: &mut Value) {
    path::remove(pin, FOLLOWS_EXCEPT.key);
}

/// For a case that was not edited here, or has another main case. No later edit may then wipe out a
/// difference that the pin's list leaves out.
pub fn take_stock(case: &mut Value) {
    each_follower(case, |main, pin| {
        let mut own = own_inputs(pin);
        let mut unlisted = differences(main, pin);
        unlisted.retain(|input| !is_among(input, &own));
        own.extend(unlisted);
        pin[FOLLOWS_EXCEPT.key] = own.into();
    });
}

/// Brings the pins into step with the main case. One that would not be valid stays as it is.
pub fn catch_up(case: &mut Value) {
    each_follower(case, |main, pin| {
        let followed = followed(main, pin);
        let is_new = fingerprint(&followed) != fingerprint(pin);
        if is_new && ValidCase::new(&followed, Units::default()).is_ok() {
            *pin = followed;
        }
    });
}

fn each_follower(case: &mut Value, change: impl Fn(&Value, &mut Value)) {
    let main = without(case, &[PINNED.key]);
    let pins = case.get_mut(PINNED.key).and_then(Value::as_array_mut).into_iter().flatten();
    pins.filter(|pin| follows(pin)).for_each(|pin| change(&main, pin));
}

fn own_inputs(pin: &Value) -> Vec<String> {
    serde_json::from_value(pin[FOLLOWS_EXCEPT.key].clone()).unwrap_or_default()
}

fn is_among(input: &str, outer: &[String]) -> bool {
    outer.iter().any(|outer| path::is_within(input, outer))
}

/// The keys that a pin never takes from the main case.
fn unshared() -> Vec<&'static str> {
    LABELS.into_iter().chain([STUDY.key]).collect()
}

/// Growth constants can only be mixed and compared in the same units.
fn inputs_in_si(case: &Value) -> Value {
    let mut inputs = without(case, &unshared());
    growth::restate(&mut inputs, UnitSystem::Si);
    inputs
}

fn followed(main: &Value, pin: &Value) -> Value {
    let own = own_inputs(pin);
    let former = inputs_in_si(pin);
    let mut followed = inputs_in_si(main);
    for input in &own {
        path::put(&mut followed, input, path::get(&former, input).clone());
    }
    if followed[TEMPLATE.key].is_object() {
        followed[TEMPLATE.key][ASSUMED.key] = marks(main, pin, &own);
        template::follow(&former, &mut followed);
    }
    for key in unshared() {
        path::put(&mut followed, key, pin[key].clone());
    }
    followed
}

/// Each input is marked as assumed, or not, by the case that it comes from.
fn marks(main: &Value, pin: &Value, own: &[String]) -> Value {
    let listed = |case: &Value| case[TEMPLATE.key][ASSUMED.key].as_array().cloned();
    let is_own = |mark: &Value| is_among(mark["input"].as_str().unwrap_or_default(), own);
    let shared = listed(main).into_iter().flatten().filter(|mark| !is_own(mark));
    shared.chain(listed(pin).into_iter().flatten().filter(is_own)).collect()
}

/// A distribution, a list, or a group of another type counts as one input.
fn differences(main: &Value, pin: &Value) -> Vec<String> {
    let [main, pin] = [main, pin].map(inputs_in_si);
    let mut found = Vec::new();
    add_differences(&CASE, &main, &pin, "", &mut found);
    // A constant that could not be restated means nothing without its own units.
    if found.contains(&path::join(growth::GROWTH.key, growth::UNITS.key)) {
        found.push(growth::GROWTH.key.into());
    }
    found
}

fn add_differences(field: &Field, main: &Value, pin: &Value, at: &str, found: &mut Vec<String>) {
    if is_same(main, pin) || path::split(at) == (TEMPLATE.key, ASSUMED.key) {
        return;
    }
    let (Value::Object(first), Value::Object(second)) = (main, pin) else {
        return found.push(at.into());
    };
    let inner: Vec<(&Field, &str)> = match field.kind {
        Kind::Group(_) | Kind::Variants(_) if main["type"] == pin["type"] => {
            field.children(main).iter().map(|child| (child, child.key)).collect()
        }
        Kind::Map { item, .. } => {
            let names = first.keys().chain(second.keys().filter(|name| !first.contains_key(*name)));
            names.map(|name| (item, name.as_str())).collect()
        }
        _ => return found.push(at.into()),
    };
    for (child, key) in inner {
        add_differences(child, &main[key], &pin[key], &path::join(at, key), found);
    }
}
