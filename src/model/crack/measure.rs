//! Evaluates a measure of a site: in SIMD lanes where that is precise enough, and else in doubles.

use super::first_load::FirstLoad;
use super::flaw_size;
use super::growth::{FINEST_IN_LANES, Grower, Lives, Observer, Service, in_fixed_steps};
use super::site::Site;
use crate::math::numerics::{Lanes, MAX_LANES, Real};
use crate::math::reliability::{Flags, Outcome};
use crate::mechanics::fracture::CrackKind;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::inspection::History;
use crate::model::life_model::Measure;
use crate::model::space::Points;

/// In double precision. Without a point, at the means.
pub fn exactly(site: &Site, measure: Measure, point: Option<&[f64]>, tolerance: f64) -> Outcome {
    let points = point.map(|point| [point; MAX_LANES]);
    let mut grower = Grower::<f64>::new(site, tolerance);
    in_lanes(&mut grower, measure, points.as_ref(), &service(site, measure), &mut |_, _, _| {})
        .outcomes[0]
}

/// The one life at the means can afford a tight tolerance.
pub fn tolerance_at_means(site: &Site) -> f64 {
    site.tolerance.min(1e-5)
}

pub fn evaluate(site: &Site, measure: Measure, points: &[f64], outcomes: &mut [Outcome]) {
    Run { site, measure, service: service(site, measure) }.evaluate(
        points,
        outcomes,
        &mut |_, _, _| {},
    );
}

/// The life given all inspections, and the cracks at later `times`.
pub fn follow(
    site: &Site,
    times: &[f64],
    points: &[f64],
    outcomes: &mut [Outcome],
) -> Vec<History> {
    let inspections = site.inspections.len();
    let service = Service::new(site, &site.inspections, times);
    let mut histories = vec![History::default(); outcomes.len()];
    let mut note = |sample: usize, listed: usize, cracks: &[Flaw]| {
        // Spare lanes have no history.
        if let (Some(history), Some(time)) =
            (histories.get_mut(sample), listed.checked_sub(inspections))
        {
            history.note(times[time], cracks);
        }
    };
    Run { site, measure: Measure::Life { inspections }, service }
        .evaluate(points, outcomes, &mut note);
    if site.geometry.description().crack == CrackKind::Embedded {
        for (sample, history) in histories.iter_mut().enumerate() {
            let values = site.space.values_at(&points[sample * site.dimension()..]);
            history.surfaces_at =
                site.geometry.solution(&values).surfaces_at().unwrap_or(0.0) as f32;
        }
    }
    histories
}

struct Run<'a> {
    site: &'a Site,
    measure: Measure,
    service: Service<'a>,
}

impl Run<'_> {
    /// The `observer` is told a sample's index in place of a lane.
    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome], observer: Observer) {
        if self.site.tolerance < FINEST_IN_LANES || matches!(self.measure, Measure::FlawSize { .. })
        {
            self.evaluate_in::<f64>(points, outcomes, observer);
        } else {
            self.evaluate_in::<Lanes>(points, outcomes, observer);
        }
    }

    fn evaluate_in<R: Real>(&self, points: &[f64], outcomes: &mut [Outcome], observer: Observer) {
        let Self { site, measure, ref service } = *self;
        let dimension = site.dimension();
        let mut grower = Grower::<R>::new(site, site.tolerance);
        let mut careful = None;
        for (first, outcomes) in (0..).step_by(R::LANES).zip(outcomes.chunks_mut(R::LANES)) {
            let points: Points = std::array::from_fn(|lane| {
                // Spare lanes repeat the last point.
                let index = first + lane.min(outcomes.len() - 1);
                &points[index * dimension..][..dimension]
            });
            let mut observe =
                |lane, listed, cracks: &[Flaw]| observer(first + lane, listed, cracks);
            let found = in_lanes(&mut grower, measure, Some(&points), service, &mut observe);
            for (lane, outcome) in outcomes.iter_mut().enumerate() {
                *outcome = if R::LANES > 1 && R::is_set(found.delicate, lane) {
                    let careful =
                        careful.get_or_insert_with(|| Grower::<f64>::new(site, site.tolerance));
                    let alone = [points[lane]; MAX_LANES];
                    let mut observe = |_, listed, cracks: &[Flaw]| observe(lane, listed, cracks);
                    in_lanes(careful, measure, Some(&alone), service, &mut observe).outcomes[0]
                } else {
                    found.outcomes[lane]
                };
            }
        }
    }
}

fn service(site: &Site, measure: Measure) -> Service<'_> {
    let count = if let Measure::Life { inspections } = measure { inspections } else { 0 };
    Service::new(site, &site.inspections[..count], &[])
}

fn in_lanes<R: Real>(
    grower: &mut Grower<R>,
    measure: Measure,
    points: Option<&Points>,
    service: &Service,
    observer: Observer,
) -> Lives<R> {
    let mut at_first_load = |quantity: fn(&FirstLoad<R>) -> R| {
        let state = FirstLoad::of(grower, points);
        state.outcomes(quantity(&state))
    };
    let plain = |value| [Outcome { value, likelihood: 1.0, flags: Flags::NONE }; MAX_LANES];
    let outcomes = match measure {
        Measure::Life { .. } => return grower.watched_lives(points, service, observer),
        Measure::FirstLoad => at_first_load(|state| state.margin),
        Measure::StressIntensity => at_first_load(|state| state.peak),
        Measure::Toughness => at_first_load(|state| state.toughness),
        Measure::FlawCount => at_first_load(|state| state.flaw_count),
        Measure::FlawSize { cycles } => plain(flaw_size::for_life(grower, points, service, cycles)),
        Measure::LifeInSteps { step, most } => plain(in_fixed_steps(grower.site, None, step, most)),
    };
    Lives { outcomes, delicate: R::never() }
}
