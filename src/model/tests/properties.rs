//! What must hold for any case.

use serde_json::json;

use crate::case::examples::changed;
use crate::math::reliability::Response;
use crate::mechanics::fracture::coalescence::{Flaw, Rule};
use crate::model::life::Watch;
use crate::model::physics::Physics;
use crate::model::{Measure, Measured, row};
use crate::testing::{Dice, assert_close, life_of, mean_life, setup};

fn cases(
    count: u64,
    free: f64,
    wanted: fn(&serde_json::Value) -> bool,
) -> impl Iterator<Item = (Dice, serde_json::Value)> {
    let draw = move |seed| {
        let mut dice = Dice::new(seed);
        let case = dice.case(free);
        wanted(&case).then_some((dice, case))
    };
    (1000..).filter_map(draw).take(count as usize)
}

#[test]
fn peening_never_shortens_life() {
    let mut lengthened = 0;
    for (_, case) in cases(400, 0.0, |case| case["residual_stress"].get("peening").is_some()) {
        let (peened, welded) = (
            mean_life(&case),
            mean_life(&changed(case.clone(), json!({"residual_stress.peening": null}))),
        );
        // Each life is good to 1e-5.
        assert!(peened >= welded * (1.0 - 3e-5), "{peened} against {welded} for {case}");
        lengthened += usize::from(peened > 1.1 * welded);
    }
    assert!(lengthened > 200, "only {lengthened} lives grew");
}

#[test]
fn one_bin_equals_constant_amplitude() {
    for (_, case) in cases(100, 0.3, |case| case["loading"]["stress_range"].as_f64() > Some(0.0)) {
        let (range, ratio) = (
            case["loading"]["stress_range"].as_f64().unwrap(),
            case["loading"]["stress_ratio"].as_f64().unwrap(),
        );
        let with_mean = json!({"stress_range": range, "count": 7, "mean": range * (1.0 + ratio) / (2.0 * (1.0 - ratio))});
        for bin in [json!({"stress_range": range, "count": 7}), with_mean] {
            let binned = changed(
                case.clone(),
                json!({"loading.type": "histogram", "loading.stress_range": null, "loading.bins": [bin]}),
            );
            assert_close(mean_life(&binned), mean_life(&case), 2e-5);
        }
    }
}

#[test]
fn a_row_of_one_equals_a_single_crack() {
    for (_, case) in cases(60, 1.0, |case| case["flaws"].get("row").is_some()) {
        let alone = changed(case.clone(), json!({"flaws.row": null}));
        assert_close(
            mean_life(&changed(case, json!({"flaws.row.weld_length": 1}))),
            mean_life(&alone),
            1e-5,
        );
    }
}

#[test]
fn mirroring_a_row_changes_nothing() {
    for (mut dice, case) in cases(100, 1.0, |case| case["flaws"].get("row").is_some()) {
        let (model, mut cycles, mut centre) = (setup(&case).model, Vec::new(), 0.0);
        let mut physics = Physics::new(&model, model.means(), &mut cycles);
        physics.treat(model.means(), true);
        let mut flaw = |_| {
            centre += dice.between(0.5, 10.0);
            Flaw { centre, depth: dice.between(0.1, 1.5), half_length: dice.between(0.3, 4.0) }
        };
        let flaws: Vec<Flaw> = (0..9).map(&mut flaw).collect();
        let mirrored: Vec<Flaw> =
            flaws.iter().rev().map(|flaw| Flaw { centre: -flaw.centre, ..*flaw }).collect();
        let [life, mirrored_life] = [flaws, mirrored].map(|flaws| {
            let watch = &mut Watch {
                start: 0.0,
                until: f64::INFINITY,
                times: &[],
                observer: &mut |_, _, _| {},
            };
            row::grow(&physics, &[flaws], Rule::EqualArea, 1e-4, watch, &mut Default::default())
                .fates[0]
                .cycles
        });
        assert_close(mirrored_life, life, 2e-4);
    }
}

#[test]
fn back_extrapolation_recovers_a_known_flaw() {
    let mut recovered = 0;
    for (mut dice, case) in cases(80, 0.5, |case| case["geometry"]["type"] != "cruciform_root") {
        let depth = dice.between(0.45, 1.5);
        let case = changed(case, json!({"flaws.depth": depth}));
        let life = life_of(&case);
        let point = dice.points(life.dimension());
        let cycles = life.exactly(Some(&point), 1e-5).value;
        if cycles > 0.0 && cycles.is_finite() {
            assert_close(
                Measured { measure: Measure::FlawSize { cycles }, ..life }
                    .exactly(Some(&point), 1e-3)
                    .value,
                depth,
                0.01,
            );
            recovered += 1;
        }
    }
    assert!(recovered > 40);
}

#[test]
fn c_converts_with_each_samples_own_exponent() {
    for m in [2.5, 3.0, 3.7] {
        // 1 ksi√in is 34.7485 MPa√mm, and 1 MPa√m is 31.6228.
        for (units, length, intensity) in
            [("us", 25.4, 34.748547f64), ("si_metres", 1000.0, 31.622777)]
        {
            let base = changed(
                crate::testing::sample_case("constant-factor"),
                json!({"flaws.depth": 0.2}),
            );
            let stated = changed(
                base.clone(),
                json!({"growth": {"type": "paris", "c": 3.6e-10, "m": {"distribution": "normal", "mean": 3, "sd": 1}, "units": units}}),
            );
            let converted = changed(
                base,
                json!({"growth": {"type": "paris", "c": 3.6e-10 * length / intensity.powf(m), "m": m}}),
            );
            assert_close(life_of(&stated).precise(&[m - 3.0]), mean_life(&converted), 2e-5);
        }
    }
}
