//! The choice of method.

use super::curve::{Curve, Point};
use super::estimate::{Estimate, Method};
use super::request::{Request, Strategy};
use super::workers::{self, Workers};
use super::{auto, sampling};
use crate::math::probability::normal;

/// `preview` is given rough curves on the way.
pub async fn estimate(workers: &dyn Workers, request: &Request, preview: &dyn Fn(Curve)) -> Curve {
    match request.strategy {
        Strategy::MonteCarlo => sampling::monte_carlo(workers, request, preview).await,
        Strategy::ImportanceSampling => sampling::importance_sampling(workers, request).await,
        Strategy::SubsetSimulation => {
            let budget = request.samples * request.thresholds.len().max(1) as u64;
            sampling::subset_simulation(workers, request, budget).await
        }
        Strategy::Form => form_curve(workers).await,
        Strategy::Auto => auto::curve(workers, request, preview).await,
    }
}

async fn form_curve(workers: &dyn Workers) -> Curve {
    let points = workers::form_levels(workers).await.into_iter().map(|level| Point {
        value: level.value,
        estimate: Estimate::unsampled(Method::Form, normal::cdf(-level.beta)),
    });
    Curve { points: points.collect(), effective_samples: f64::INFINITY, ..Curve::default() }
}
