//! What a choice made no use of, kept until a later choice does.
//!
//! A case holds only inputs that have a meaning, so another type of joint, law or distribution
//! takes some out. They wait here, beside the case and outside its file.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{labels, store, variant};
use crate::case::growth::GROWTH;
use crate::case::template::{self, ASSUMED, TEMPLATE};
use crate::case::{LABELS, without};
use crate::input::schema::{Kind, path};
use crate::math::probability::Family;

/// They state the choice itself.
const OF_THE_CHOICE: [&str; 3] = ["type", "distribution", "mean"];

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Shelf {
    /// The latest comes first.
    aside: Vec<Item>,
    /// The starting values that choices have filled in. While they stand, they are not the user's.
    supplied: Vec<Item>,
    /// The options that have been left.
    left: Vec<Visit>,
}

/// The keys that a choice had under one `type`.
#[derive(Clone, Serialize, Deserialize)]
struct Visit {
    choice: String,
    origin: Value,
    keys: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Item {
    /// The path of the choice, and its `type` while the input was in the case.
    choice: String,
    origin: Value,
    input: String,
    label: String,
    value: Value,
    /// The template's marks on it, or on a group that holds it.
    marks: Vec<Value>,
}

impl Shelf {
    /// The labels of what waits for another option of this choice.
    pub fn labels(&self, choice: &str) -> Vec<String> {
        let mut labels: Vec<String> = Vec::new();
        for item in self.aside.iter().filter(|item| item.choice == choice) {
            if !labels.contains(&item.label) {
                labels.push(item.label.clone());
            }
        }
        labels
    }

    /// The paths of the starting values that the last option of this choice came with.
    pub(super) fn supplied_by(&self, choice: &str) -> Vec<String> {
        let items = self.supplied.iter().filter(|item| item.choice == choice);
        items.map(|item| item.input.clone()).collect()
    }

    /// Notes which inputs the option has that is about to be left.
    pub(super) fn leave(&mut self, case: &Value, choice: &str) {
        let option = path::get(case, choice);
        let Some(entries) = option.as_object().filter(|_| option["type"].is_string()) else {
            return;
        };
        let (origin, keys) = (option["type"].clone(), entries.keys().cloned().collect());
        self.left.retain(|visit| visit.choice != choice || visit.origin != origin);
        self.left.push(Visit { choice: choice.into(), origin, keys });
    }

    /// An option that the user had left without some input does not come back with a starting value
    /// for it.
    pub(super) fn drop_unwanted(&self, own: &Value, case: &mut Value, choice: &str) {
        let Some(option) = path::entry(case, choice).as_object_mut() else { return };
        let is_this =
            |visit: &&Visit| visit.choice == choice && option.get("type") == Some(&visit.origin);
        if let Some(visit) = self.left.iter().find(is_this) {
            option.retain(|key, value| {
                visit.keys.contains(key) || path::get(own, choice)[key] == *value
            });
        }
    }

    /// Takes the starting values of the last option out, so that they displace nothing typed.
    pub(super) fn withdraw_supplied(&mut self, case: &mut Value, choice: &str) {
        for item in self.supplied.extract_if(.., |item| item.choice == choice) {
            if *path::get(case, &item.input) == item.value {
                path::remove(case, &item.input);
            }
        }
    }

    /// Puts back what the new option can use, and returns it by path. What the `former` case
    /// handed on is newer, and stays.
    pub(super) fn put_back(
        &mut self,
        former: &Value,
        case: &mut Value,
        choice: &str,
    ) -> Vec<(String, Value)> {
        let chosen = path::get(case, choice)["type"].clone();
        self.aside.sort_by_key(|item| item.choice == choice && item.origin != chosen);
        let mut returned: Vec<(String, Value)> = Vec::new();
        self.aside.retain(|item| {
            let held = path::get(former, &item.input);
            let is_taken = !held.is_null() && held == path::get(case, &item.input)
                || returned.iter().any(|(input, _)| *input == item.input);
            let returns = item.choice == choice && !is_taken && item.fits(case);
            if returns {
                item.put_into(case);
                returned.push((item.input.clone(), item.value.clone()));
            }
            !returns
        });
        returned
    }

    /// Notes what a choice took out of the case and what it filled in. `before` is the case with
    /// all that was put back, and `own` the one that the choice started from.
    pub(super) fn note(&mut self, choice: &str, own: &Value, before: &Value, after: &Value) {
        let assumed = template::assumed(own);
        // The template fills its geometry in again by itself.
        let is_refilled = |item: &Item| {
            let is_of_the_joint = choice == "geometry" && path::is_within(&item.input, choice);
            is_of_the_joint && assumed.iter().any(|one| one.path == item.input)
        };
        let mut lost = missing(choice, own, after);
        lost.retain(|item| !is_refilled(item));
        let mut unused = missing(choice, before, after);
        unused.retain(|item| path::get(own, &item.input).is_null());
        self.aside.splice(..0, lost.into_iter().chain(unused));
    }

    /// What the case has that neither the `own` one nor the shelf gave it.
    pub(super) fn note_supplied(
        &mut self,
        choice: &str,
        own: &Value,
        case: &Value,
        returned: &[(String, Value)],
    ) {
        let is_returned = |item: &Item| returned.iter().any(|(input, _)| *input == item.input);
        let supplied = missing(choice, case, own).into_iter();
        self.supplied.extend(supplied.filter(|item| !is_returned(item)));
    }

    /// A removal may renumber a list, so all that was kept for the list's items goes.
    pub(super) fn forget(&mut self, removed: &str) {
        let (parent, key) = path::split(removed);
        let gone = if key.parse::<usize>().is_ok() { parent } else { removed };
        let stays = |item: &Item| !path::is_within(&item.input, gone);
        self.aside.retain(stays);
        self.supplied.retain(stays);
        self.left.retain(|visit| !path::is_within(&visit.choice, gone));
    }
}

impl Item {
    fn fits(&self, case: &Value) -> bool {
        let (parent, _) = path::split(&self.input);
        let holder = path::get(case, parent);
        let Some(field) = store::field(case, &self.input).filter(|_| holder.is_object()) else {
            return false;
        };
        if let Some(family) = holder["distribution"].as_str().and_then(Family::from_key) {
            return family.own_cov().is_none();
        }
        // One key may hold constants of different meaning in two growth laws.
        let is_of_another_law =
            self.choice == GROWTH.key && self.origin != case[GROWTH.key]["type"];
        !is_of_another_law && variant::suits(&self.value, field)
    }

    fn put_into(&self, case: &mut Value) {
        let (parent, _) = path::split(&self.input);
        let is_of_a_distribution = path::get(case, parent)["distribution"].is_string();
        if is_of_a_distribution {
            path::set_input(case, &self.input, self.value.clone());
        } else {
            let alternative = store::field(case, &self.input).map_or("", |field| field.alternative);
            path::remove(path::entry(case, parent), alternative);
            path::put(case, &self.input, self.value.clone());
        }
        let list = path::join(TEMPLATE.key, ASSUMED.key);
        for mark in &self.marks {
            if path::get(case, &list).as_array().is_some_and(|marks| !marks.contains(mark)) {
                store::push(case, &list, mark.clone());
            }
        }
    }
}

/// The inputs of `case` that `other` lacks, or within the choice has another value for.
fn missing(choice: &str, case: &Value, other: &Value) -> Vec<Item> {
    let item = |input: String| {
        let marks = case[TEMPLATE.key][ASSUMED.key].as_array().into_iter().flatten();
        let is_on_it = |mark: &&Value| {
            let marked = mark["input"].as_str().unwrap_or_default();
            path::is_within(marked, &input) || path::is_within(&input, marked)
        };
        Item {
            choice: choice.into(),
            origin: path::get(case, choice)["type"].clone(),
            label: labels::short(case, &input),
            value: path::get(case, &input).clone(),
            marks: marks.filter(is_on_it).cloned().collect(),
            input,
        }
    };
    let inputs = without(case, &[&LABELS[..], &[TEMPLATE.key]].concat());
    let mut paths = Vec::new();
    add_missing(choice, &inputs, other, "", &mut paths);
    let is_an_input = |input: &String| {
        store::field(case, input).is_some_and(|field| !matches!(field.kind, Kind::Any))
    };
    paths.into_iter().filter(is_an_input).map(item).collect()
}

fn add_missing(choice: &str, value: &Value, other: &Value, at: &str, found: &mut Vec<String>) {
    let (parent, key) = path::split(at);
    let is_in_the_choice = parent == choice;
    match value {
        _ if value == other || is_in_the_choice && OF_THE_CHOICE.contains(&key) => {}
        _ if other.is_null() || is_in_the_choice => found.push(at.into()),
        Value::Object(entries) => {
            for (key, inner) in entries {
                add_missing(choice, inner, &other[key], &path::join(at, key), found);
            }
        }
        Value::Array(items) => {
            for (index, inner) in items.iter().enumerate() {
                add_missing(choice, inner, &other[index], &path::join(at, index), found);
            }
        }
        _ => {}
    }
}
