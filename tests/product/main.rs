//! Tests of the product from outside: the library's public interface and the command.
#![allow(clippy::disallowed_methods)]

mod assessment;
mod automatic;
mod calibration;
mod cases;
mod command;
mod found_cracks;
mod fracture;
mod gallery;
mod hot_spots;
mod inspections;
mod links;
mod methods;
mod outcomes;
mod plans;
mod published;
mod refusals;
mod releases;
mod renewed_range;
mod report;
mod sn_curves;
mod sn_model;
mod structure;
mod studies;
mod systems;
mod tables;
mod templates;
mod traps;

use std::path::PathBuf;

use beachmark::Case;
use serde_json::Value;

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), name].iter().collect()
}

fn sample(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(path(&format!("tests/cases/{name}.json"))).unwrap())
        .unwrap()
}

fn example(name: &str) -> Value {
    serde_json::from_str(&command::succeed(&["example", name], "")).unwrap()
}

/// The case with the value at each dotted path replaced. Null removes.
fn with(mut case: Value, changes: Value) -> Value {
    for (at, value) in changes.as_object().unwrap() {
        let (parents, key) = at.rsplit_once('.').unwrap_or(("", at));
        let parent = parents.split_terminator('.').fold(&mut case, |value, key| {
            match key.parse::<usize>() {
                Ok(index) => &mut value[index],
                Err(_) => &mut value[key],
            }
        });
        if value.is_null() {
            drop(parent.as_object_mut().unwrap().remove(key))
        } else {
            parent[key] = value.clone()
        }
    }
    case
}

fn run(case: &Value) -> Value {
    let report = Case::from_json(case.to_string())
        .unwrap()
        .run_on_threads(2.try_into().unwrap(), |_| {})
        .unwrap();
    serde_json::from_str(&report.to_json()).unwrap()
}

/// Seeded, and apart from the product's own generator.
fn normal_numbers(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        let mut uniform = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            ((state >> 11) as f64 + 0.5) / (1u64 << 53) as f64
        };
        (-2.0 * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos()
    }
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

#[track_caller]
fn assert_close(found: &Value, expected: f64, tolerance: f64) {
    assert!((number(found) / expected - 1.0).abs() <= tolerance, "{found} against {expected}");
}

/// The standard error of a row of `reliability`.
fn standard_error(row: &Value) -> f64 {
    number(&row["pf"]) * number(&row["cov"])
}

/// Within 3.5 standard errors, which a correct result misses once in 2,000 seeds.
#[track_caller]
fn assert_within_sampling_error(row: &Value, expected: f64, error_of_expected: f64) {
    assert!(
        (number(&row["pf"]) - expected).abs() <= 3.5 * standard_error(row).hypot(error_of_expected),
        "{row} against {expected}"
    );
}

fn warns(result: &Value, words: &str) -> bool {
    result["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .any(|warning| warning["text"].as_str().unwrap().contains(words))
}
