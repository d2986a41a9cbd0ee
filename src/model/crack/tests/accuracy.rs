//! The fast path against slow references, on random cases.

use std::rc::Rc;

use proptest::strategy::BoxedStrategy;
use serde_json::Value;

use crate::math::reliability::Outcome;
use crate::model::crack::{CrackModel, measure, reference};
use crate::model::mark::{Caution, Mark};
use crate::model::{LifeModel, Measure};
use crate::testing::{cases, draw, model, normal_scores, sample_case};

/// More cases, for tuning: `BEACHMARK_EFFORT=20 cargo test accuracy -- --nocapture`.
fn effort() -> usize {
    std::env::var("BEACHMARK_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

/// Of one life by the path that the page runs.
struct Error {
    relative: f64,
    expected: f64,
    case: Rc<str>,
}

/// No more than a `share` of lives may pass the `tolerance`, and none the `worst`.
struct Allowed {
    tolerance: f64,
    share: f64,
    worst: f64,
}

impl Allowed {
    fn all_within(tolerance: f64) -> Self {
        Self { tolerance, share: 0.0, worst: tolerance }
    }

    fn check(&self, mut errors: Vec<Error>) {
        errors.sort_by(|first, second| second.relative.total_cmp(&first.relative));
        let beyond = errors.iter().filter(|error| error.relative > self.tolerance).count();
        println!("{beyond} of {} lives are off by more than {}:", errors.len(), self.tolerance);
        for Error { relative, expected, case } in &errors[..8] {
            println!("  {relative:.5} of {expected} cycles in {case}");
        }
        assert!(beyond as f64 <= self.share * errors.len() as f64);
        assert!(errors[0].relative <= self.worst);
    }
}

type Reference = fn(&CrackModel, &[f64]) -> f64;

fn errors(case: &Value, seed: u64, count: usize, reference: Reference) -> Vec<Error> {
    let model = model(case);
    let dimension = model.facts().dimension;
    let points = normal_scores(seed, count * dimension);
    let mut outcomes = vec![Outcome::default(); count];
    model.evaluate(Measure::LIFE, &points, &mut outcomes);
    let case: Rc<str> = case.to_string().into();
    let compare = |(point, Outcome { value, .. }): (&[f64], Outcome)| {
        let expected = reference(&model, point);
        // A flaw on the brink of fracture has a life under one cycle, whose digits mean nothing.
        let error = (value - expected).abs() / expected.max(1.0);
        let relative = if value == expected { 0.0 } else { error.min(1.0) };
        Error { relative, expected, case: case.clone() }
    };
    points.chunks(dimension).zip(outcomes).map(compare).collect()
}

fn on_random_cases(
    cases: BoxedStrategy<Value>,
    count: usize,
    lives_each: usize,
    reference: Reference,
) -> Vec<Error> {
    let cases = draw(count * effort(), cases);
    cases
        .iter()
        .zip(0..)
        .flat_map(|(case, seed)| errors(case, seed, lives_each, reference))
        .collect()
}

fn precise(model: &CrackModel, point: &[f64]) -> f64 {
    model.precise(Measure::LIFE, point)
}

fn to_tolerance(model: &CrackModel, point: &[f64], tolerance: f64) -> f64 {
    measure::exactly(&model.site, Measure::LIFE, Some(point), tolerance).value
}

#[test]
fn the_sample_cases_meet_their_tolerance() {
    for (name, count, allowed) in [
        ("plate-surface-crack", 4000, Allowed::all_within(2.5e-4)),
        ("k-joint-site-peened", 20_000, Allowed { tolerance: 1e-3, share: 2e-5, worst: 2e-3 }),
        // A row's life jumps where a last merge comes just before or just after failure.
        ("cover-plate", 1000, Allowed { tolerance: 1e-3, share: 3e-3, worst: 0.2 }),
    ] {
        allowed.check(errors(&sample_case(name), 1, count * effort(), precise));
    }
}

#[test]
fn one_crack_meets_its_tolerance_on_random_cases() {
    let errors = on_random_cases(cases::with_given_shape(), 400, 40, precise);
    Allowed { tolerance: 1e-3, share: 3e-5, worst: 2e-3 }.check(errors);
}

/// Strips cannot see an arrest or resolve a life that a near-arrest dominates, and place a fracture
/// only to within one strip. So the comparison is of lives that are neither very long nor very
/// short.
#[test]
fn one_crack_agrees_with_the_midpoint_rule() {
    let strips = |model: &CrackModel, point: &[f64]| match precise(model, point) {
        2e4..3e8 => reference::in_strips(&model.site, point, 12_000),
        life => life,
    };
    Allowed::all_within(1e-3).check(on_random_cases(cases::with_given_shape(), 120, 4, strips));
}

/// A crack that slides along a cut-off uses up the steps of a tight run, which then says so and is no
/// reference.
fn tight(model: &CrackModel, point: &[f64]) -> f64 {
    let outcome = measure::exactly(&model.site, Measure::LIFE, Some(point), 1e-6);
    let gave_up = outcome.flags.contains(Mark::Caution(Caution::Unresolved).flag());
    if gave_up { to_tolerance(model, point, 2e-4) } else { outcome.value }
}

#[test]
fn free_cracks_and_rows_meet_their_tolerance_on_random_cases() {
    let errors = on_random_cases(cases::with_free_shape(), 100, 8, tight);
    Allowed { tolerance: 1e-3, share: 0.003, worst: 0.2 }.check(errors);
}

#[test]
fn rows_agree_with_the_fixed_steps_of_the_thesis() {
    let ten_cycles = |model: &CrackModel, point: &[f64]| {
        reference::in_fixed_steps(&model.site, Some(point), 10.0, 1e7)
    };
    Allowed::all_within(1e-3).check(errors(&sample_case("cover-plate"), 2, 24, ten_cycles));
    let many_steps = |model: &CrackModel, point: &[f64]| match to_tolerance(model, point, 1e-5) {
        life if life == 0.0 || life.is_infinite() => life,
        life => reference::in_fixed_steps(&model.site, Some(point), life / 20_000.0, 2.0 * life),
    };
    let errors = on_random_cases(cases::with_free_shape(), 27, 2, many_steps);
    Allowed { tolerance: 2e-3, share: 0.03, worst: 0.02 }.check(errors);
}

/// The worst lie where relaxation lets several stresses put a crack on its line.
#[test]
fn assessed_lives_meet_their_tolerance_on_random_cases() {
    let given = on_random_cases(cases::assessed(cases::with_given_shape()), 200, 24, tight);
    Allowed { tolerance: 2e-3, share: 0.003, worst: 0.1 }.check(given);
    let free = on_random_cases(cases::assessed(cases::with_free_shape()), 60, 8, tight);
    Allowed { tolerance: 2e-3, share: 0.005, worst: 0.01 }.check(free);
}

#[test]
fn lives_with_the_options_meet_their_tolerance_on_random_cases() {
    let given = on_random_cases(cases::with_options(cases::with_given_shape()), 200, 24, tight);
    Allowed::all_within(2e-3).check(given);
    let free = on_random_cases(cases::with_options(cases::with_free_shape()), 60, 8, tight);
    Allowed { tolerance: 2e-3, share: 0.005, worst: 0.2 }.check(free);
}
