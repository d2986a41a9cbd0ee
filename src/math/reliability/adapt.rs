//! Where to sample when observations weigh the outcomes.
//!
//! Design points know nothing of likelihoods. The cross-entropy method (Rubinstein 1999) does: it
//! moves a normal density, step by step, to the weighted centre of its own lowest values.

use super::{Outcome, Response};
use crate::math::numerics::linear::dot;
use crate::math::probability::{Purpose, Stream, normal};

const SAMPLES: usize = 1024;
const MOST_STEPS: usize = 12;
/// The effective number of samples that a centre is the mean of.
const ELITE: f64 = 40.0;
/// With more variables, the noise of a centre would outweigh its use.
const MOST_VARIABLES: usize = 40;

/// Centres from the bulk to the reliability index `deepest`, and the evaluations spent.
pub fn centres(response: &dyn Response, deepest: f64) -> (Vec<Vec<f64>>, u64) {
    let dimension = response.dimension();
    let mut stream = Stream::new(0, Purpose::Search, 3);
    let (mut centres, mut centre) = (Vec::new(), vec![0.0; dimension]);
    let (mut outcomes, mut evidence, mut evaluations) = (vec![Outcome::default(); SAMPLES], 0.0, 0);
    for step in 0..if dimension > MOST_VARIABLES { 0 } else { MOST_STEPS } {
        let points: Vec<f64> =
            (0..SAMPLES * dimension).map(|at| centre[at % dimension] + stream.normal()).collect();
        response.evaluate(&points, &mut outcomes);
        evaluations += SAMPLES as u64;
        let energy = dot(&centre, &centre) / 2.0;
        let weigh = |(point, outcome): (_, &Outcome)| {
            (outcome.value, outcome.likelihood * libm::exp(energy - dot(&centre, point)), point)
        };
        let mut samples: Vec<_> = points.chunks(dimension).zip(&outcomes).map(weigh).collect();
        samples.retain(|sample| sample.1 > 0.0);
        samples.sort_by(|first, second| first.0.total_cmp(&second.0));
        let (mut sum, mut mass, mut squares) = (vec![0.0; dimension], 0.0, 0.0);
        for (value, weight, point) in samples {
            // The first two steps take all samples, to find the bulk and its weight.
            if step > 1 && (value.is_infinite() || mass * mass > ELITE * squares) {
                break;
            }
            sum.iter_mut().zip(point).for_each(|(sum, part)| *sum += weight * part);
            (mass, squares) = (mass + weight, squares + weight * weight);
        }
        if mass == 0.0 {
            break;
        }
        centre = sum.into_iter().map(|part| part / mass).collect();
        centres.extend((step > 0).then(|| centre.clone()));
        evidence = if step > 1 { evidence } else { mass };
        if mass < evidence * normal::cdf(-deepest) {
            break;
        }
    }
    (centres, evaluations)
}
