//! Evaluates a measure of a site: in SIMD lanes where that is precise enough, and else in doubles.

use super::first_load::FirstLoad;
use super::flaw_size;
use super::growth::{FINEST_IN_LANES, Grower, Lives, Service};
use super::site::Site;
use crate::math::numerics::{Lanes, MAX_LANES, Real};
use crate::math::reliability::{Flags, Outcome};
use crate::model::life_model::Measure;
use crate::model::space::Points;

/// In double precision. Without a point, at the means.
pub fn exactly(site: &Site, measure: Measure, point: Option<&[f64]>, tolerance: f64) -> Outcome {
    let points = point.map(|point| [point; MAX_LANES]);
    let mut grower = Grower::<f64>::new(site, tolerance);
    in_lanes(&mut grower, measure, points.as_ref(), &service(site, measure)).outcomes[0]
}

/// The one life at the means can afford a tight tolerance.
pub fn tolerance_at_means(site: &Site) -> f64 {
    site.tolerance.min(1e-5)
}

pub fn evaluate(site: &Site, measure: Measure, points: &[f64], outcomes: &mut [Outcome]) {
    if site.tolerance < FINEST_IN_LANES || matches!(measure, Measure::FlawSize { .. }) {
        evaluate_in::<f64>(site, measure, points, outcomes);
    } else {
        evaluate_in::<Lanes>(site, measure, points, outcomes);
    }
}

fn evaluate_in<R: Real>(site: &Site, measure: Measure, points: &[f64], outcomes: &mut [Outcome]) {
    let dimension = site.dimension();
    let service = service(site, measure);
    let mut grower = Grower::<R>::new(site, site.tolerance);
    let mut careful = None;
    for (batch, outcomes) in outcomes.chunks_mut(R::LANES).enumerate() {
        let points: Points = std::array::from_fn(|lane| {
            // Spare lanes repeat the last point.
            let index = batch * R::LANES + lane.min(outcomes.len() - 1);
            &points[index * dimension..][..dimension]
        });
        let found = in_lanes(&mut grower, measure, Some(&points), &service);
        for (lane, outcome) in outcomes.iter_mut().enumerate() {
            *outcome = if R::LANES > 1 && R::is_set(found.delicate, lane) {
                let careful =
                    careful.get_or_insert_with(|| Grower::<f64>::new(site, site.tolerance));
                in_lanes(careful, measure, Some(&[points[lane]; MAX_LANES]), &service).outcomes[0]
            } else {
                found.outcomes[lane]
            };
        }
    }
}

fn service(site: &Site, measure: Measure) -> Service<'_> {
    let count = if let Measure::Life { inspections } = measure { inspections } else { 0 };
    Service::inspected(site, &site.inspections[..count])
}

fn in_lanes<R: Real>(
    grower: &mut Grower<R>,
    measure: Measure,
    points: Option<&Points>,
    service: &Service,
) -> Lives<R> {
    let mut at_first_load = |quantity: fn(&FirstLoad<R>) -> R| {
        let state = FirstLoad::of(grower, points);
        state.outcomes(quantity(&state))
    };
    let outcomes = match measure {
        Measure::Life { .. } => return grower.lives(points, service),
        Measure::FirstLoad => at_first_load(|state| state.margin),
        Measure::StressIntensity => at_first_load(|state| state.peak),
        Measure::Toughness => at_first_load(|state| state.toughness),
        Measure::FlawCount => at_first_load(|state| state.flaw_count),
        Measure::FlawSize { cycles } => {
            let value = flaw_size::for_life(grower, points, service, cycles);
            [Outcome { value, likelihood: 1.0, flags: Flags::NONE }; MAX_LANES]
        }
    };
    Lives { outcomes, delicate: R::never() }
}
