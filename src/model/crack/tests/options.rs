//! Lower thresholds, observed shapes and other options, against sums that are written out here.

use std::f64::consts::PI;

use serde_json::{Value, json};

use super::closed_forms::{cycle_by_cycle, simple};
use crate::model::crack::reference;
use crate::testing::{assert_close, changed, mean_life, model, sample_case};

fn with_threshold(changes: Value) -> Value {
    let growth = json!({"type": "paris", "c": 2e-13, "m": 3, "threshold": 221, "threshold_form": "subtracted"});
    changed(simple(growth), changes)
}

#[test]
fn each_cycle_of_a_spectrum_has_the_threshold_of_its_own_stress_ratio() {
    let bins = json!([
        {"stress_range": 200, "count": 1, "mean": 0},
        {"stress_range": 100, "count": 2, "mean": 150},
        {"stress_range": 40, "count": 7, "mean": 180},
    ]);
    let changes =
        json!({"loading": {"type": "histogram", "bins": bins}, "growth.threshold_slope": 0.85});
    let rate = |unit: f64| {
        // The first bin's R of −1 counts as 0.1.
        let each = [(200.0, 0.1, 0.1), (100.0, 0.2, 0.5), (40.0, 0.7, 0.8)].map(
            |(range, share, ratio)| {
                let threshold: f64 = 221.0 * (1.0 - 0.85 * ratio);
                share * 2e-13 * ((range * unit).powi(3) - threshold.powi(3)).max(0.0)
            },
        );
        each.iter().sum::<f64>()
    };
    assert_close(mean_life(&with_threshold(changes)), cycle_by_cycle(20.0, rate), 1e-4);
}

#[test]
fn a_small_crack_grows_below_the_threshold_of_a_long_one() {
    let long = with_threshold(json!({"loading.stress_range": 100}));
    assert_eq!(mean_life(&long), f64::INFINITY);
    let intrinsic = (221.0f64 / 150.0).powi(2) / PI;
    let rate = |unit: f64| {
        let depth = (unit / 1.12).powi(2) / PI;
        let threshold = 221.0 * (depth / (depth + intrinsic)).sqrt();
        2e-13 * ((100.0 * unit).powi(3) - threshold.powi(3))
    };
    let small = changed(long, json!({"growth.fatigue_limit": 150}));
    assert_close(mean_life(&small), cycle_by_cycle(20.0, rate), 1e-4);
}

/// By the midpoint rule.
fn elliptic_integral(aspect: f64) -> f64 {
    let term = |step: i32| {
        let angle = (f64::from(step) + 0.5) * PI / 400.0;
        (1.0 - (1.0 - aspect * aspect) * angle.sin().powi(2)).sqrt()
    };
    (0..200).map(term).sum::<f64>() * PI / 400.0
}

#[test]
fn an_observed_shape_gives_the_life_of_its_printed_law() {
    let cover: fn(f64) -> f64 = |depth| 25.4 * 5.457 * (depth / 25.4).powf(1.133);
    let web =
        |depth: f64| if depth <= 4.0 { 3.55 + 1.29 * depth } else { 1.506 * depth.powf(1.241) };
    for (shape, half_length) in [("fisher_cover_plate", cover), ("fisher_web_attachment", web)] {
        let changes = json!({
            "flaws": {"depth": 1, "shape": {"type": shape}},
            "growth": {"type": "paris", "c": 2e-13, "m": 3},
            "failure.depth": 9,
        });
        // Park (2019), Eq. 44–45, for the sample's plate of 9.8 mm under 138 MPa.
        let scf = 5.798 - 3.539 * (6.35f64 / 9.8).log10() + 1.981 * (14.3f64 / 9.8).log10();
        let cycles_per_mm = |depth: f64| {
            let gradient = scf / (1.0 + (depth / 9.8).powf(0.4348) / 0.1473);
            let factor = 1.12 * gradient / elliptic_integral(depth / half_length(depth));
            1.0 / (2e-13 * (factor * 138.0 * (PI * depth).sqrt()).powi(3))
        };
        let strips = (0..800).map(|strip| 0.01 * cycles_per_mm(1.005 + 0.01 * f64::from(strip)));
        assert_close(mean_life(&changed(sample_case("cover-plate"), changes)), strips.sum(), 2e-4);
    }
}

#[test]
fn half_the_stress_makes_the_through_stage_eight_times_as_long() {
    let life = |failure: Value| {
        mean_life(&changed(sample_case("cover-plate"), json!({"failure": failure})))
    };
    let to_the_far_face = life(json!({"depth": 9.8}));
    let stage = |factor: f64| {
        life(json!({"through_thickness": {"length": 400, "stress_factor": factor}}))
            - to_the_far_face
    };
    assert_close(stage(0.5), 8.0 * stage(1.0), 1e-3);
}

#[test]
fn cracks_that_merge_at_a_distance_agree_with_fixed_steps_and_fail_sooner() {
    let lives = ["touching", "half_depth", "half_lengths"].map(|merge_when| {
        let row = json!({
            "flaws.depth": 0.3,
            "flaws.row.measured_spacings": [6, 11, 4, 17, 8],
            "flaws.row.merging": "envelope",
            "flaws.row.merge_when": merge_when,
        });
        let case = changed(sample_case("cover-plate"), row);
        let life = mean_life(&case);
        assert_close(life, reference::in_fixed_steps(&model(&case).site, None, 10.0, 1e7), 3e-4);
        life
    });
    assert!(lives.is_sorted_by(|longer, shorter| *shorter < 0.995 * longer), "{lives:?}");
}

#[test]
fn a_linear_residual_stress_is_the_measured_one_with_the_same_points() {
    let life = |profile: Value| {
        let changes = json!({"residual_stress.profile": profile, "loading.stress_range": -150, "failure.depth": 4});
        mean_life(&changed(sample_case("k-joint-site"), changes))
    };
    let points = json!([{"depth": 0, "stress": 300}, {"depth": 10, "stress": -150}]);
    let linear = life(json!({"type": "linear", "stress": 300}));
    assert!(linear.is_finite());
    assert_close(linear, life(json!({"type": "measured", "stresses": points})), 1e-4);
}
