//! The fast path against slow references, on random cases.

use crate::math::reliability::{Outcome, Response};
use crate::model::{Measured, reference};
use crate::testing::{Dice, life_of, sample_case};

/// More cases, for tuning: `BEACHMARK_EFFORT=20 cargo test accuracy -- --nocapture`.
fn effort() -> u64 {
    std::env::var("BEACHMARK_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

fn error(found: f64, expected: f64) -> f64 {
    if found == expected { 0.0 } else { (found / expected - 1.0).abs().min(1.0) }
}

/// The errors of the path that the page runs, each with a word on where it arose.
fn errors(
    life: &Measured,
    dice: &mut Dice,
    count: usize,
    reference: impl Fn(&[f64]) -> f64,
) -> Vec<(f64, String)> {
    let (points, mut outcomes) =
        (dice.points(count * life.dimension()), vec![Outcome::default(); count]);
    life.evaluate(&points, &mut outcomes);
    let compare = |(point, outcome): (&[f64], Outcome)| {
        let expected = reference(point);
        (
            error(outcome.value, expected),
            format!("{} against {expected}, flags {:?}", outcome.value, outcome.flags),
        )
    };
    points.chunks(life.dimension()).zip(outcomes).map(compare).collect()
}

fn assert_within(tolerance: f64, share: f64, worst: f64, mut errors: Vec<(f64, String)>) {
    errors.sort_by(|first, second| second.0.total_cmp(&first.0));
    let beyond = errors.iter().filter(|error| error.0 > tolerance).count();
    println!("{beyond} of {} lives are off by more than {tolerance}; the worst:", errors.len());
    errors[..8].iter().for_each(|(error, place)| println!("  {error:.5} {place}"));
    assert!(beyond as f64 <= share * errors.len() as f64 && errors[0].0 <= worst);
}

fn on_random_cases(
    cases: u64,
    free: f64,
    count: usize,
    reference: impl Fn(&Measured, &[f64]) -> f64,
) -> Vec<(f64, String)> {
    let of_case = |seed: u64| {
        let mut dice = Dice::new(seed);
        let case = dice.case(free);
        let life = life_of(&case);
        let count = if life.model.layout.free == (free > 0.0) { count } else { 0 };
        errors(&life, &mut dice, count, |point| reference(&life, point)).into_iter().map(
            move |(error, place)| {
                (
                    error,
                    format!(
                        "seed {seed}, {} {} {} {} {}: {place}",
                        case["geometry"]["type"],
                        case["loading"]["type"],
                        case["growth"]["type"],
                        case["growth"]["threshold_form"],
                        case["residual_stress"].is_object()
                    ),
                )
            },
        )
    };
    (0..cases * effort()).flat_map(of_case).collect()
}

#[test]
fn the_sample_cases_meet_their_tolerance() {
    // A row's life jumps where a last merge comes just before or just after failure, so a few are off by more.
    for (name, count, tolerance, share, worst) in [
        ("plate-surface-crack", 4000, 2.5e-4, 0.0, 2.5e-4),
        ("k-joint-site-peened", 20_000, 1e-3, 2e-5, 2e-3),
        ("cover-plate", 1000, 1e-3, 3e-3, 0.2),
    ] {
        let life = life_of(&sample_case(name));
        assert_within(
            tolerance,
            share,
            worst,
            errors(&life, &mut Dice::new(1), count * effort() as usize, |point| {
                life.precise(point)
            }),
        );
    }
}

#[test]
fn one_crack_meets_its_tolerance_on_random_cases() {
    assert_within(
        1e-3,
        3e-5,
        2e-3,
        on_random_cases(400, 0.0, 40, |life, point| life.precise(point)),
    );
}

/// Strips cannot see an arrest or resolve a life that a near-arrest dominates, and place a fracture
/// only to within one strip. So the comparison is of lives that are neither very long nor very short.
#[test]
fn one_crack_agrees_with_the_midpoint_rule() {
    let strips = |life: &Measured, point: &[f64]| {
        let precise = life.precise(point);
        if (2e4..3e8).contains(&precise) {
            reference::in_strips(&life.model, point, 12_000)
        } else {
            precise
        }
    };
    assert_within(1e-3, 0.0, 1e-3, on_random_cases(120, 0.0, 4, strips));
}

#[test]
fn free_cracks_and_rows_meet_their_tolerance_on_random_cases() {
    assert_within(
        1e-3,
        0.003,
        0.2,
        on_random_cases(150, 1.0, 8, |life, point| life.exactly(Some(point), 1e-6).value),
    );
}

#[test]
fn rows_agree_with_the_fixed_steps_of_the_thesis() {
    let life = life_of(&sample_case("cover-plate"));
    assert_within(
        1e-3,
        0.0,
        1e-3,
        errors(&life, &mut Dice::new(2), 24, |point| {
            reference::in_fixed_steps(&life.model, point, 10.0, 1e7)
        }),
    );
    let steps = |life: &Measured, point: &[f64]| {
        let own = life.exactly(Some(point), 1e-5).value;
        if own > 0.0 && own.is_finite() {
            reference::in_fixed_steps(&life.model, point, own / 20_000.0, 2.0 * own)
        } else {
            own
        }
    };
    assert_within(2e-3, 0.03, 0.02, on_random_cases(40, 1.0, 2, steps));
}
