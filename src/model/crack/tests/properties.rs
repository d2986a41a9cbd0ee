//! What must hold for any case.

use std::cell::Cell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::case::examples::changed;
use crate::mechanics::fracture::{Crack, CrackKind, Front};
use crate::model::crack::geometry::DESCRIPTIONS;
use crate::model::crack::measure;
use crate::model::mark::MOST_LIMITS;
use crate::model::{LifeModel, Measure};
use crate::testing::{
    assert_close, cases, check, draw, mean_life, model, normal_scores, sample_case,
};

#[test]
fn the_random_cases_have_every_geometry_and_each_is_as_described() {
    let mut seen = BTreeSet::new();
    for case in draw(300, cases::with_given_shape()) {
        let model = model(&case);
        let description = model.site.geometry.description();
        let solution = model.site.geometry.solution(model.space().means());
        let crack = Crack::new(1.0, 0.5);
        let front = solution.front(&crack, None);
        let kind = match (front, solution.surfaces_at()) {
            (Front::Straight { .. }, _) => CrackKind::Straight,
            (Front::Surface { .. }, None) => CrackKind::Surface,
            (Front::Surface { .. }, Some(_)) => CrackKind::Embedded,
        };
        assert_eq!(kind, description.crack, "{case}");
        assert_eq!(front.leading(), solution.leading(&crack, None), "{case}");
        assert_eq!(model.limit(MOST_LIMITS), None, "{case}");
        seen.insert(description.variant.key);
    }
    assert_eq!(seen, DESCRIPTIONS.iter().map(|description| description.variant.key).collect());
}

#[test]
fn peening_never_shortens_life() {
    let lengthened = Cell::new(0);
    check(400, cases::having(cases::with_given_shape(), "residual_stress.peening"), |case| {
        let peened = mean_life(&case);
        let welded = mean_life(&changed(case, json!({"residual_stress.peening": null})));
        // Each life is good to 1e-5.
        assert!(peened >= welded * (1.0 - 3e-5), "{peened} against {welded}");
        lengthened.update(|count| count + usize::from(peened > 1.1 * welded));
    });
    assert!(lengthened.get() > 200, "only {} lives grew", lengthened.get());
}

#[test]
fn one_bin_equals_constant_amplitude() {
    let has_one_range = |case: &Value| case["loading"]["stress_range"].as_f64() > Some(0.0);
    check(100, cases::any(30).prop_filter("one fixed range", has_one_range), |case| {
        let range = case["loading"]["stress_range"].as_f64().unwrap();
        let ratio = case["loading"]["stress_ratio"].as_f64().unwrap();
        let mean = range * (1.0 + ratio) / (2.0 * (1.0 - ratio));
        for bin in [
            json!({"stress_range": range, "count": 7}),
            json!({"stress_range": range, "count": 7, "mean": mean}),
        ] {
            let changes = json!({
                "loading.type": "histogram",
                "loading.stress_range": null,
                "loading.bins": [bin],
            });
            assert_close(mean_life(&changed(case.clone(), changes)), mean_life(&case), 2e-5);
        }
    });
}

#[test]
fn a_row_of_one_equals_a_single_crack() {
    check(60, cases::having(cases::with_free_shape(), "flaws.row"), |case| {
        let alone = changed(case.clone(), json!({"flaws.row": null}));
        let row_of_one = changed(case, json!({"flaws.row.weld_length": 1}));
        assert_close(mean_life(&row_of_one), mean_life(&alone), 1e-5);
    });
}

#[test]
fn back_extrapolation_recovers_a_known_flaw() {
    let recovered = Cell::new(0);
    // Such small flaws lie below the range of a root crack's solution.
    let cases =
        cases::any(50).prop_filter("a toe", |case| case["geometry"]["type"] != "cruciform_root");
    check(80, (cases, 0.45..1.5, any::<u64>()), |(case, depth, seed)| {
        let with_flaw =
            |depth: f64| model(&changed(case.clone(), json!({"flaws.depth": depth}))).site;
        let site = with_flaw(depth);
        let point = normal_scores(seed, site.dimension());
        let cycles = measure::exactly(&site, Measure::LIFE, Some(&point), 1e-5).value;
        if cycles > 0.0 && cycles.is_finite() {
            let found = measure::exactly(&site, Measure::FlawSize { cycles }, Some(&point), 1e-3);
            if site.peening().is_some() && (found.value / depth - 1.0).abs() > 0.01 {
                // Within a peened layer, flaws of two depths may have the same life.
                let twin =
                    measure::exactly(&with_flaw(found.value), Measure::LIFE, Some(&point), 1e-5);
                return assert_close(twin.value, cycles, 0.01);
            }
            assert_close(found.value, depth, 0.01);
            recovered.update(|count| count + 1);
        }
    });
    assert!(recovered.get() > 40);
}

#[test]
fn c_converts_with_each_samples_own_exponent() {
    let with_law = |law: Value| {
        changed(sample_case("constant-factor"), json!({"flaws.depth": 0.2, "growth": law}))
    };
    let random_m = json!({"distribution": "normal", "mean": 3, "sd": 1});
    for m in [2.5, 3.0, 3.7] {
        // 1 ksi√in is 34.7485 MPa√mm, and 1 MPa√m is 31.6228.
        for (units, length, intensity) in
            [("us", 25.4, 34.748547f64), ("si_metres", 1000.0, 31.622777)]
        {
            let stated =
                with_law(json!({"type": "paris", "c": 3.6e-10, "m": random_m, "units": units}));
            let c = 3.6e-10 * length / intensity.powf(m);
            let converted = with_law(json!({"type": "paris", "c": c, "m": m}));
            assert_close(
                model(&stated).precise(Measure::LIFE, &[m - 3.0]),
                mean_life(&converted),
                2e-5,
            );
        }
    }
}
