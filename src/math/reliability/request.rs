//! What is asked of the methods.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    MonteCarlo,
    ImportanceSampling,
    SubsetSimulation,
    /// Gives only the curve: thresholds are for [`design_point`](super::design_point).
    Form,
    /// Monte Carlo, joined to importance sampling or, where that fails, to subset simulation.
    Auto,
}

#[derive(Clone)]
pub struct Request {
    pub strategy: Strategy,
    pub seed: u64,
    pub samples: u64,
    pub thresholds: Vec<f64>,
    /// The reliability index that the curve should reach.
    pub deepest: f64,
    /// Whether design points can describe failure.
    pub searchable: bool,
    /// Whether outcomes carry likelihoods.
    pub conditioned: bool,
}

impl Request {
    /// For the bulk of the curve of a searchable response without likelihoods.
    pub fn new(strategy: Strategy, seed: u64, samples: u64) -> Self {
        Self {
            strategy,
            seed,
            samples,
            thresholds: Vec::new(),
            deepest: 0.0,
            searchable: true,
            conditioned: false,
        }
    }

    /// Also asks for the probability at each threshold, and for the tail down to `deepest`.
    pub fn reaching(self, thresholds: Vec<f64>, deepest: f64) -> Self {
        Self { thresholds, deepest, ..self }
    }
}
