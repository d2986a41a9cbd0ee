//! What `cargo xtask bench` needs beyond the page itself.

use wasm_bindgen::prelude::*;

use crate::case::{self, file};
use crate::math::reliability::{BLOCK, Job, Outcome};
use crate::model::crack::reference;
use crate::model::{LifeModel, Measure};

/// The lives of the first block of each of `seeds` seeds, by the `engine`, the `exact` engine at a
/// tolerance of 1e-8, the thesis's `steps` of 100 cycles, or 20,000 `strips`.
#[wasm_bindgen]
pub fn lives(case_json: &str, scheme: &str, seeds: u32) -> Result<Vec<f64>, JsValue> {
    let model = case::crack_model(&file::read(case_json.as_bytes())?)?;
    let dimension = model.facts().dimension;
    let points: Vec<f64> =
        (0..seeds).flat_map(|seed| Job::first_block(seed.into(), dimension)).collect();
    let each = |grow: &dyn Fn(&[f64]) -> f64| points.chunks(dimension).map(grow).collect();
    Ok(match scheme {
        "steps" => each(&|point| reference::in_fixed_steps(&model.site, Some(point), 100.0, 1e9)),
        "strips" => each(&|point| reference::in_strips(&model.site, point, 20_000)),
        "exact" => each(&|point| model.precise(Measure::LIFE, point)),
        _ => {
            let mut outcomes = vec![Outcome::default(); seeds as usize * BLOCK as usize];
            model.evaluate(Measure::LIFE, &points, &mut outcomes);
            outcomes.iter().map(|outcome| outcome.value).collect()
        }
    })
}
