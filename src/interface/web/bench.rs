//! What `cargo xtask bench` needs beyond the page itself.

use wasm_bindgen::prelude::*;

use crate::case::{Setup, file};
use crate::input::schema::Units;
use crate::math::reliability::{BLOCK, Job, Outcome, Response};
use crate::model::{Measure, Measured, reference};

/// The lives of the first block of each of `seeds` seeds, by the `engine`, the `exact` engine at a
/// tolerance of 1e-8, the thesis's `steps` of 100 cycles, or 20,000 `strips`.
#[wasm_bindgen]
pub fn lives(case_json: &str, scheme: &str, seeds: u32) -> Result<Vec<f64>, JsValue> {
    let life = Measured {
        model: Setup::new(&file::read(case_json.as_bytes())?, Units::default())?.model,
        measure: Measure::LIFE,
    };
    let points: Vec<f64> =
        (0..seeds).flat_map(|seed| Job::first_block(seed.into(), life.dimension())).collect();
    let each = |grow: &dyn Fn(&[f64]) -> f64| points.chunks(life.dimension()).map(grow).collect();
    Ok(match scheme {
        "steps" => each(&|point| reference::in_fixed_steps(&life.model, point, 100.0, 1e9)),
        "strips" => each(&|point| reference::in_strips(&life.model, point, 20_000)),
        "exact" => each(&|point| life.precise(point)),
        _ => {
            let mut outcomes = vec![Outcome::default(); seeds as usize * BLOCK as usize];
            life.evaluate(&points, &mut outcomes);
            outcomes.iter().map(|outcome| outcome.value).collect()
        }
    })
}
