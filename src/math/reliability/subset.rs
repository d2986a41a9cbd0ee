//! Subset simulation (Au and Beck 2001) with conditional sampling (Papaioannou et al. 2015).
//!
//! Samples within a run depend on each other, so the interval comes from independent runs.

use super::tally::Tally;
use super::{Outcome, Response};
use crate::math::probability::Stream;

/// The share of a level's samples that seed the next.
const KEPT: f64 = 0.2;

/// How many times its size a run down to the probability `floor` costs.
pub fn cost(floor: f64) -> f64 {
    1.0 + (1.0 - KEPT) * (libm::log(floor) / libm::log(KEPT)).ceil()
}

#[derive(Clone)]
struct State {
    point: Vec<f64>,
    outcome: Outcome,
}

/// Adds one run to `tally`, with weights that sum to 1.
pub fn run(
    response: &dyn Response,
    stream: &mut Stream,
    size: usize,
    floor: f64,
    tally: &mut Tally,
) {
    let fresh: Vec<f64> = (0..size * response.dimension()).map(|_| stream.normal()).collect();
    let mut population = evaluate(response, &fresh, tally);
    let (mut probability, mut spread) = (1.0, 0.8);
    loop {
        let mut values: Vec<f64> = population.iter().map(|state| state.outcome.value).collect();
        values.sort_by(f64::total_cmp);
        let level = values[(size as f64 * KEPT) as usize];
        // Strictly below, so that ties and infinite values need no special case.
        let (seeds, rest): (Vec<_>, Vec<_>) = population
            .into_iter()
            .partition(|state| probability > floor && state.outcome.value < level);
        rest.iter().for_each(|state| tally.add(&state.outcome, probability / size as f64));
        if seeds.is_empty() {
            return;
        }
        probability *= seeds.len() as f64 / size as f64;
        population = seeds.clone();
        let mut chains = seeds;
        while population.len() < size {
            chains.truncate(size - population.len());
            let memory = f64::sqrt(1.0 - spread * spread);
            let parts = chains.iter().flat_map(|state| &state.point);
            let proposals: Vec<f64> =
                parts.map(|part| memory * part + spread * stream.normal()).collect();
            let mut accepted = 0.0;
            for (state, proposal) in chains.iter_mut().zip(evaluate(response, &proposals, tally)) {
                if proposal.outcome.value < level {
                    (*state, accepted) = (proposal, accepted + 1.0);
                }
            }
            spread =
                (spread * libm::exp(0.5 * (accepted / chains.len() as f64 - 0.4))).clamp(0.01, 1.0);
            population.extend_from_slice(&chains);
        }
    }
}

fn evaluate(response: &dyn Response, points: &[f64], tally: &mut Tally) -> Vec<State> {
    let mut outcomes = vec![Outcome::default(); points.len() / response.dimension()];
    response.evaluate(points, &mut outcomes);
    tally.evaluations += outcomes.len() as u64;
    points
        .chunks(response.dimension())
        .zip(outcomes)
        .map(|(point, outcome)| State { point: point.to_vec(), outcome })
        .collect()
}
