//! Lives and stress intensities against closed forms and cycle-by-cycle sums.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::case::examples::changed;
use crate::mechanics::fracture::Crack;
use crate::model::mark::{Caution, Ending, Mark};
use crate::model::{LifeModel, Measure};
use crate::testing::{assert_close, mean_life, model, sample_case};

/// From 1 mm to 20 mm, with Y = 1.12, Δσ = 200 MPa and R = 0.3.
pub fn simple(growth: Value) -> Value {
    json!({
        "format": 1,
        "geometry": {"type": "constant_factor", "factor": 1.12},
        "flaws": {"depth": 1},
        "loading": {"type": "constant", "stress_range": 200, "stress_ratio": 0.3},
        "growth": growth,
        "failure": {"depth": 20},
    })
}

fn paris_life(c: f64, m: f64, stress: f64, from: f64, to: f64) -> f64 {
    (from.powf(1.0 - m / 2.0) - to.powf(1.0 - m / 2.0))
        / ((m / 2.0 - 1.0) * c * (1.12 * stress * PI.sqrt()).powf(m))
}

/// `rate` is given √(πa) Y.
pub fn cycle_by_cycle(end: f64, rate: impl Fn(f64) -> f64) -> f64 {
    std::iter::successors(Some(1.0), |&depth: &f64| Some(depth + rate(1.12 * (PI * depth).sqrt())))
        .take_while(|&depth| depth < end)
        .count() as f64
}

#[test]
fn paris_and_walker_match_their_closed_forms() {
    for m in [2.5, 3.0, 4.2] {
        assert_close(
            mean_life(&simple(json!({"type": "paris", "c": 2e-13, "m": m}))),
            paris_life(2e-13, m, 200.0, 1.0, 20.0),
            1e-5,
        );
        let walker = simple(json!({"type": "walker", "c": 2e-13, "m": m, "gamma": 0.4}));
        assert_close(
            mean_life(&walker),
            paris_life(2e-13, m, 200.0 / 0.7f64.powf(0.6), 1.0, 20.0),
            1e-5,
        );
    }
}

#[test]
fn the_other_laws_match_a_cycle_by_cycle_sum() {
    let bilinear = changed(
        simple(json!({
            "type": "bilinear",
            "lower": {"c": 4.8e-18, "m": 5.1},
            "upper": {"c": 5.86e-13, "m": 2.88},
        })),
        json!({"loading.stress_range": 70}),
    );
    assert_close(
        mean_life(&bilinear),
        cycle_by_cycle(20.0, |unit| {
            (4.8e-18 * (70.0 * unit).powf(5.1)).min(5.86e-13 * (70.0 * unit).powf(2.88))
        }),
        1e-4,
    );
    let table = simple(json!({
        "type": "table",
        "points": [
            {"range": 100, "rate": 1e-8},
            {"range": 1000, "rate": 1e-4},
            {"range": 10000, "rate": 1e-2},
        ],
        "factor": 0.5,
    }));
    assert_close(
        mean_life(&table),
        cycle_by_cycle(20.0, |unit| {
            0.5e-4 * (0.2 * unit).powi(if 0.2 * unit < 1.0 { 4 } else { 2 })
        }),
        1e-4,
    );
    let subtracted = simple(json!({
        "type": "paris",
        "c": 2e-13,
        "m": 3,
        "threshold": 350,
        "threshold_form": "subtracted",
    }));
    assert_close(
        mean_life(&subtracted),
        cycle_by_cycle(20.0, |unit| 2e-13 * ((200.0 * unit).powi(3) - 350f64.powi(3))),
        1e-4,
    );
}

#[test]
fn formans_law_stops_cleanly_at_the_toughness() {
    let case = changed(
        simple(json!({"type": "forman", "c": 2e-10, "m": 3})),
        json!({"failure": {"toughness": 1800}}),
    );
    let critical = (1800f64 * 0.7 / (1.12 * 200.0)).powi(2) / PI;
    let outcome = model(&case).at_means(Measure::LIFE);
    assert_close(
        outcome.value,
        cycle_by_cycle(critical, |unit| {
            2e-10 * (200.0 * unit).powi(3) / (0.7 * 1800.0 - 200.0 * unit)
        }),
        1e-4,
    );
    assert_eq!(Ending::among(outcome.flags), Some(Ending::Toughness));
    assert!(!outcome.flags.contains(Mark::Caution(Caution::Unresolved).flag()));
}

#[test]
fn the_first_criterion_reached_ends_the_life() {
    for (toughness, depth, ending) in [
        (1800.0, 10.0713, Ending::Toughness),
        (9000.0, 20.0, Ending::Depth),
        (500.0, 1.0, Ending::Toughness),
    ] {
        let outcome = model(&changed(
            simple(json!({"type": "paris", "c": 2e-13, "m": 3})),
            json!({"failure.toughness": toughness}),
        ))
        .at_means(Measure::LIFE);
        assert_close(outcome.value, paris_life(2e-13, 3.0, 200.0, 1.0, depth), 1e-4);
        assert_eq!(Ending::among(outcome.flags), Some(ending));
    }
}

#[test]
fn a_threshold_acts_on_each_bin_of_a_spectrum() {
    let bins = json!({
        "type": "histogram",
        "bins": [{"stress_range": 80, "count": 3}, {"stress_range": 200, "count": 1}],
    });
    let case = changed(
        simple(json!({"type": "paris", "c": 2e-13, "m": 3, "threshold": 300})),
        json!({"loading": bins}),
    );
    let rate = |range: f64| if range > 300.0 { 2e-13 * range.powi(3) } else { 0.0 };
    assert_close(
        mean_life(&case),
        cycle_by_cycle(20.0, |unit| 0.75 * rate(80.0 * unit) + 0.25 * rate(200.0 * unit)),
        1e-4,
    );
    assert_eq!(mean_life(&changed(case, json!({"growth.threshold": 400}))), f64::INFINITY);
}

#[test]
fn a_weibull_spectrum_matches_the_gamma_function() {
    let case = changed(
        simple(json!({"type": "paris", "c": 2e-13, "m": 3})),
        json!({"loading": {"type": "weibull", "scale": 20, "shape": 0.8}}),
    );
    assert_close(
        mean_life(&case),
        paris_life(2e-13, 3.0, 20.0, 1.0, 20.0) / libm::tgamma(1.0 + 3.0 / 0.8),
        1e-4,
    );
}

#[test]
fn a_weibull_spectrum_with_a_cut_off_matches_the_incomplete_gamma_function() {
    // With h = 1.5, the mean cube of the ranges above y is q³ Γ(3, y) = q³ (y² + 2y + 2) exp(−y).
    for threshold in [60.0, 110.0, 160.0, 210.0] {
        let rate = |depth: f64| {
            let scale = 1.12 * 20.0 * (PI * depth).sqrt();
            let y = f64::powf(threshold / scale, 1.5);
            2e-13 * scale.powi(3) * (y * y + 2.0 * y + 2.0) * (-y).exp()
        };
        let exact: f64 =
            (0..190_000).map(|strip| 1e-4 / rate(1.00005 + f64::from(strip) * 1e-4)).sum();
        let case = changed(
            simple(json!({"type": "paris", "c": 2e-13, "m": 3, "threshold": threshold})),
            json!({"loading": {"type": "weibull", "scale": 20, "shape": 1.5}}),
        );
        assert_close(mean_life(&case), exact, 0.02);
    }
}

#[test]
fn nominal_stresses_times_scfs_add_up() {
    let loading = json!({
        "type": "hot_spot",
        "brace_axial": {"nominal": 50, "scf": 3},
        "chord_axial": {"nominal": -20, "scf": 1.5},
        "chord_bending": {"nominal": 40, "scf": 2},
    });
    assert_close(
        mean_life(&changed(
            simple(json!({"type": "paris", "c": 2e-13, "m": 3})),
            json!({"loading": loading}),
        )),
        paris_life(2e-13, 3.0, 200.0, 1.0, 20.0),
        1e-5,
    );
}

#[test]
fn a_table_of_y_matches_a_cycle_by_cycle_sum() {
    let points = json!({
        "type": "table",
        "points": [
            {"depth": 0, "factor": 2},
            {"depth": 4, "factor": 1},
            {"depth": 20, "factor": 1},
        ],
    });
    let rate = |unit: f64| {
        2e-13 * (200.0 * unit / 1.12 * (2.0 - (unit / 1.12).powi(2) / PI / 4.0).max(1.0)).powi(3)
    };
    assert_close(
        mean_life(&changed(
            simple(json!({"type": "paris", "c": 2e-13, "m": 3})),
            json!({"geometry": points}),
        )),
        cycle_by_cycle(20.0, rate),
        1e-4,
    );
}

#[test]
fn the_through_stage_adds_the_life_of_a_through_crack() {
    let case = changed(
        sample_case("plate-surface-crack"),
        json!({
            "flaws.shape.type": "free",
            "geometry.width": null,
            "failure.depth": 20,
            "growth.ln_c": -29.48,
        }),
    );
    let last = model(&case).portrait(None, 0.0).cracks.unwrap().at_means.last_crack();
    let longer = mean_life(&changed(
        case.clone(),
        json!({"failure": {"through_thickness": {"length": 300}}}),
    ));
    assert_close(
        longer - mean_life(&case),
        paris_life((-29.48f64).exp(), 3.0, 100.0 / 1.12, last.half_length, 150.0),
        1e-3,
    );
}

#[test]
fn peening_in_service_takes_over_at_the_depth_reached() {
    let welded = sample_case("k-joint-site");
    let peened = changed(
        welded.clone(),
        json!({"residual_stress.peening": {"intensity": 0.3, "imprint_diameter": 1.5}}),
    );
    let until_half_a_mm =
        |case: &Value| mean_life(&changed(case.clone(), json!({"failure.depth": 0.5})));
    let expected = until_half_a_mm(&welded) + mean_life(&peened) - until_half_a_mm(&peened);
    assert_close(
        mean_life(&changed(
            peened.clone(),
            json!({"residual_stress.peening.at_cycles": until_half_a_mm(&welded)}),
        )),
        expected,
        1e-4,
    );
    assert_close(
        mean_life(&changed(peened, json!({"residual_stress.peening.at_cycles": 2e6}))),
        mean_life(&welded),
        1e-4,
    );
}

/// The ranges of the ratio that docs/theory.md states.
#[test]
fn the_t_butt_solution_differs_from_the_weld_toe_one_as_documented() {
    let ratios = |bending: Option<f64>, depths: [f64; 2]| {
        let mut all = Vec::new();
        for (angle, footprint, radius) in [30, 45, 60]
            .into_iter()
            .flat_map(|angle| [10, 25, 55].map(|footprint| (angle, footprint, 0.2)))
        {
            let joint = json!({"thickness": 20, "weld_angle": angle, "weld_footprint": footprint});
            let solution = |changes: Value| {
                let geometry = changed(joint.clone(), changes);
                let site =
                    model(&changed(sample_case("k-joint-site"), json!({"geometry": geometry})))
                        .site;
                site.geometry.solution(site.space.means())
            };
            let t_butt = solution(json!({"type": "t_butt", "toe_radius": radius}));
            let toe = solution(json!({"type": "weld_toe"}));
            for x in crate::math::numerics::log_spaced(depths[0], depths[1], 20) {
                all.extend(
                    [0.2, 0.4, 0.6, 0.8, 1.0].map(|aspect| Crack::new(20.0 * x, aspect)).map(
                        |crack| t_butt.leading(&crack, bending) / toe.leading(&crack, bending),
                    ),
                );
            }
        }
        [f64::min, f64::max]
            .map(|extreme| (100.0 * (all.iter().copied().reduce(extreme).unwrap() - 1.0)).round())
    };
    let found = [None, Some(1.0)].map(|bending| {
        [[0.01, 0.05], [0.05, 0.2], [0.2, 0.5]].map(|depths| ratios(bending, depths))
    });
    assert_eq!(
        found,
        [[[-12.0, 52.0], [-14.0, 23.0], [-14.0, 0.0]], [[-9.0, 66.0], [-27.0, 45.0], [-29.0, 0.0]]]
    );
}
