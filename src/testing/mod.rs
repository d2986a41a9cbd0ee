//! Short cuts for the unit tests, and the random cases of the property tests.

pub mod cases;
mod seeded;

use serde_json::Value;

pub use seeded::{check, config, draw, normal_scores};

use crate::case;
pub use crate::case::examples::changed;
use crate::model::crack::CrackModel;
use crate::model::{LifeModel, Measure};

pub fn sample_case(name: &str) -> Value {
    let path = format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    case::file::read(&std::fs::read(path).unwrap()).unwrap()
}

pub fn model(case: &Value) -> CrackModel {
    case::crack_model(case).unwrap_or_else(|error| panic!("{error}\n{case}"))
}

pub fn mean_life(case: &Value) -> f64 {
    model(case).at_means(Measure::LIFE).value
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        found == expected || (found / expected - 1.0).abs() <= tolerance,
        "{found} against {expected}"
    );
}
