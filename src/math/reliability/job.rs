//! Pieces of work that any worker can do, with the same result.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::adapt::{self, Centres};
use super::form::{self, DesignPoint, FormFailure, Level};
use super::mixture::Mixture;
use super::net::{Net, Pilot, Weighed};
use super::outcome::Outcome;
use super::response::Response;
use super::search::Branches;
use super::subset;
use super::surface::Accuracy;
use super::tally::Tally;
use crate::math::probability::{BLOCK, Purpose, Stream};

#[derive(Clone, Serialize, Deserialize)]
pub enum Job {
    /// `samples` starts at a multiple of [`BLOCK`].
    Tally {
        seed: u64,
        samples: Range<u64>,
        mixture: Option<Mixture>,
        thresholds: Vec<f64>,
    },
    Values {
        seed: u64,
        samples: Range<u64>,
    },
    Pilot(Net),
    /// `samples` starts at a multiple of [`BLOCK`].
    Weighed {
        net: Net,
        samples: Range<u64>,
    },
    /// The values at given points, which follow one another.
    At {
        points: Vec<f64>,
    },
    Subset {
        seed: u64,
        run: u64,
        size: usize,
        floor: f64,
        thresholds: Vec<f64>,
    },
    Branches,
    Centres {
        deepest: f64,
    },
    DesignPoint {
        threshold: f64,
        accuracy: Accuracy,
    },
    FormCurve,
}

#[derive(Serialize, Deserialize)]
pub enum Output {
    Tally(Box<Tally>),
    Values(Vec<f64>),
    Pilot(Pilot),
    Weighed(Vec<Weighed>),
    Branches(Branches),
    Centres(Centres),
    DesignPoint(Result<DesignPoint, FormFailure>),
    FormCurve(Vec<Level>),
}

impl Job {
    pub fn run(&self, response: &dyn Response) -> Output {
        match self {
            Self::Tally { seed, samples, mixture, thresholds } => {
                let mut tally = Tally::new(thresholds);
                sample(response, *seed, samples, mixture.as_ref(), |outcome, weight| {
                    tally.add(outcome, weight)
                });
                tally.evaluations = samples.end - samples.start;
                Output::Tally(tally.into())
            }
            Self::Values { seed, samples } => {
                let mut values = Vec::new();
                sample(response, *seed, samples, None, |outcome, _| values.push(outcome.value));
                Output::Values(values)
            }
            Self::Pilot(net) => Output::Pilot(net.explore(response)),
            Self::Weighed { net, samples } => {
                Output::Weighed(net.sample(response, samples.clone()))
            }
            Self::At { points } => {
                let mut outcomes = vec![Outcome::default(); points.len() / response.dimension()];
                response.evaluate(points, &mut outcomes);
                Output::Values(outcomes.iter().map(|outcome| outcome.value).collect())
            }
            Self::Subset { seed, run, size, floor, thresholds } => {
                let stream = Stream::new(*seed, Purpose::Subset, *run);
                Output::Tally(subset::run(response, stream, *size, *floor, thresholds).into())
            }
            Self::Branches => Output::Branches(response.branches()),
            Self::Centres { deepest } => Output::Centres(adapt::centres(response, *deepest)),
            Self::DesignPoint { threshold, accuracy } => {
                Output::DesignPoint(form::design_point(response, *threshold, *accuracy))
            }
            Self::FormCurve => Output::FormCurve(form::curve(response)),
        }
    }

    /// The first block of plain samples, point after point.
    pub fn first_block(seed: u64, dimension: usize) -> Vec<f64> {
        let mut points = vec![0.0; BLOCK as usize * dimension];
        draw_block(&mut Stream::new(seed, Purpose::Plain, 0), dimension, &mut points);
        points
    }
}

/// Draws variable by variable, so that a case with more variables keeps the numbers of the first.
fn draw_block(stream: &mut Stream, dimension: usize, points: &mut [f64]) {
    for variable in 0..dimension {
        for index in (variable..points.len()).step_by(dimension) {
            points[index] = stream.normal();
        }
    }
}

/// Hands each outcome and its weight to `take`, in order.
fn sample(
    response: &dyn Response,
    seed: u64,
    samples: &Range<u64>,
    mixture: Option<&Mixture>,
    mut take: impl FnMut(&Outcome, f64),
) {
    let dimension = response.dimension();
    let purpose = if mixture.is_some() { Purpose::Importance } else { Purpose::Plain };
    let mut points = vec![0.0; BLOCK as usize * dimension];
    let mut outcomes = [Outcome::default(); BLOCK as usize];
    let mut weights = [1.0; BLOCK as usize];
    for start in samples.clone().step_by(BLOCK as usize) {
        let mut stream = Stream::new(seed, purpose, start / BLOCK);
        draw_block(&mut stream, dimension, &mut points);
        if let Some(mixture) = mixture {
            for (point, weight) in points.chunks_mut(dimension).zip(&mut weights) {
                *weight = mixture.displace(point, stream.uniform());
            }
        }
        let count = BLOCK.min(samples.end - start) as usize;
        response.evaluate(&points[..count * dimension], &mut outcomes[..count]);
        outcomes[..count].iter().zip(weights).for_each(|(outcome, weight)| take(outcome, weight));
    }
}
