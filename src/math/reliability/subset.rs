//! Subset simulation (Au and Beck 2001) with conditional sampling (Papaioannou et al. 2015).
//!
//! Samples within a run depend on each other, so the interval comes from independent runs.

use super::outcome::Outcome;
use super::response::Response;
use super::tally::Tally;
use crate::math::probability::Stream;

/// The share of a level's samples that seed the next.
const KEPT: f64 = 0.2;
const FIRST_SPREAD: f64 = 0.8;
/// The spread of the proposals is steered so that this share of them is accepted.
const AIMED_ACCEPTANCE: f64 = 0.4;

/// How many times its size a run down to the probability `floor` costs.
pub fn cost(floor: f64) -> f64 {
    1.0 + (1.0 - KEPT) * (libm::log(floor) / libm::log(KEPT)).ceil()
}

#[derive(Clone)]
struct State {
    point: Vec<f64>,
    outcome: Outcome,
}

/// One run of `size` samples to a level, with weights that sum to 1.
pub fn run(
    response: &dyn Response,
    stream: Stream,
    size: usize,
    floor: f64,
    thresholds: &[f64],
) -> Tally {
    let mut tally = Tally::new(thresholds);
    let mut sampler = Sampler { response, stream, size, spread: FIRST_SPREAD, evaluations: 0 };
    let mut population = sampler.unconditional();
    let mut probability = 1.0;
    loop {
        let level = next_level(&population);
        // Strictly below, so that ties and infinite values need no special case.
        let (seeds, rest): (Vec<_>, Vec<_>) = population
            .into_iter()
            .partition(|state| probability > floor && state.outcome.value < level);
        rest.iter().for_each(|state| tally.add(&state.outcome, probability / size as f64));
        if seeds.is_empty() {
            tally.evaluations = sampler.evaluations;
            return tally;
        }
        probability *= seeds.len() as f64 / size as f64;
        population = sampler.below(level, seeds);
    }
}

fn next_level(population: &[State]) -> f64 {
    let mut values: Vec<f64> = population.iter().map(|state| state.outcome.value).collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() as f64 * KEPT) as usize]
}

/// Draws the population of each level.
struct Sampler<'a> {
    response: &'a dyn Response,
    stream: Stream,
    size: usize,
    /// The standard deviation of a proposal, given its chain's state.
    spread: f64,
    evaluations: u64,
}

impl Sampler<'_> {
    fn unconditional(&mut self) -> Vec<State> {
        let count = self.size * self.response.dimension();
        let points: Vec<f64> = (0..count).map(|_| self.stream.normal()).collect();
        self.evaluate(&points)
    }

    /// The `seeds`, and the states of a Markov chain from each that stays below `level`.
    fn below(&mut self, level: f64, seeds: Vec<State>) -> Vec<State> {
        let mut population = seeds.clone();
        let mut chains = seeds;
        while population.len() < self.size {
            chains.truncate(self.size - population.len());
            self.advance(&mut chains, level);
            population.extend_from_slice(&chains);
        }
        population
    }

    /// The proposal √(1 − σ²) u + σ z is standard normal if u is, so only the level rejects one.
    fn advance(&mut self, chains: &mut [State], level: f64) {
        let memory = f64::sqrt(1.0 - self.spread * self.spread);
        let proposals: Vec<f64> = chains
            .iter()
            .flat_map(|state| &state.point)
            .map(|coordinate| memory * coordinate + self.spread * self.stream.normal())
            .collect();
        let mut accepted = 0.0;
        for (state, proposal) in chains.iter_mut().zip(self.evaluate(&proposals)) {
            if proposal.outcome.value < level {
                *state = proposal;
                accepted += 1.0;
            }
        }
        let surplus = accepted / chains.len() as f64 - AIMED_ACCEPTANCE;
        self.spread = (self.spread * libm::exp(0.5 * surplus)).clamp(0.01, 1.0);
    }

    fn evaluate(&mut self, points: &[f64]) -> Vec<State> {
        let dimension = self.response.dimension();
        let mut outcomes = vec![Outcome::default(); points.len() / dimension];
        self.response.evaluate(points, &mut outcomes);
        self.evaluations += outcomes.len() as u64;
        let evaluated = points.chunks(dimension).zip(outcomes);
        evaluated.map(|(point, outcome)| State { point: point.to_vec(), outcome }).collect()
    }
}
