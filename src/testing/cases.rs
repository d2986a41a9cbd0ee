//! The physics of random valid cases. In each choice the plainest comes first, since a failing
//! case shrinks toward it.

use std::ops::Range;

use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::case::examples::changed;
use crate::case::{Setup, meaningless};
use crate::input::schema::{Units, path};
use crate::math::probability::Family;

/// One crack whose shape is fixed or prescribed.
pub fn with_given_shape() -> BoxedStrategy<Value> {
    let prescribed = (0.15..0.4).prop_map(|aspect: f64| {
        json!({"type": "prescribed", "final_aspect_ratio": aspect, "at_relative_depth": 0.25})
    });
    with_flaws(weighted(0.5, prescribed).prop_map(|shape| json!({"flaws.shape": shape})).boxed())
}

/// One free surface crack, or a row of them.
pub fn with_free_shape() -> BoxedStrategy<Value> {
    let row = (10.0..60.0, input(5.0..12.0), select(&["equal_area", "envelope"][..])).prop_map(
        |(length, spacing, merging): (f64, _, _)| {
            json!({"weld_length": length, "spacing": spacing, "merging": merging})
        },
    );
    let flaws =
        weighted(0.6, row).prop_map(|row| json!({"flaws.shape.type": "free", "flaws.row": row}));
    having(with_flaws(flaws.boxed()), "flaws.shape")
}

/// Free in so many of a hundred.
pub fn any(percent_free: u32) -> BoxedStrategy<Value> {
    prop_oneof![100 - percent_free => with_given_shape(), percent_free => with_free_shape()].boxed()
}

/// The same cases with an assessment diagram, where their geometry allows one, and some of them with
/// a residual stress of their own.
pub fn assessed(cases: BoxedStrategy<Value>) -> BoxedStrategy<Value> {
    let lines = ["bs7910", "bs7910_plateau", "bs7910_lower", "api579", "jcss"];
    let toughness = prop_oneof![
        input(0.05..0.5).prop_map(|ctod| json!({"type": "ctod", "ctod": ctod})),
        (-40.0..10.0).prop_map(|service: f64| json!({
            "type": "charpy", "energy": 27, "test_temperature": -20, "service_temperature": service, "front_length": 25,
        })),
    ];
    let extreme = (select(&Family::ALL[..]), 120.0..280.0)
        .prop_map(|(family, mean)| random(family.key(), mean, 0.12));
    let assessment = (
        select(lines.to_vec()),
        extreme,
        weighted(0.6, 3.0..5.5),
        input(0.1..355.0),
        proptest::bool::ANY,
    );
    let assessment = assessment.prop_map(|(line, extreme, log_period, secondary, relaxation): (_, _, Option<f64>, _, _)| {
        let common = json!({"line": line, "yield_strength": 355, "tensile_strength": 490, "relaxation": relaxation});
        let own = json!({
            "extreme_stress": extreme,
            "renewed_every": log_period.map(|log| 10f64.powf(log)),
            "secondary_stress": secondary,
            "radius": (line == "jcss").then(|| random("lognormal", 1.7, 0.18)),
        });
        changed(common, own)
    });
    let add = |(case, toughness, assessment, uniform): (Value, Value, Value, Option<f64>)| {
        let profile = uniform
            .filter(|_| case["residual_stress"].is_object())
            .map(|stress| json!({"type": "uniform", "stress": stress}));
        let changes = json!({
            "failure.toughness": null,
            "failure.toughness_from": toughness,
            "failure.assessment": assessment,
            "residual_stress.profile": profile,
        });
        changed(case, changes)
    };
    let has_section = |case: &Value| {
        ["cruciform_root", "constant_factor", "table"]
            .iter()
            .all(|key| case["geometry"]["type"] != *key)
    };
    let cases = cases.prop_filter("a reference stress", has_section);
    (cases, toughness, assessment, weighted(0.5, 0.0..300.0)).prop_map(add).boxed()
}

/// With some of the options that change thresholds, shapes, rows and the drawing of the stress.
pub fn with_options(cases: BoxedStrategy<Value>) -> BoxedStrategy<Value> {
    type Options =
        ((Option<f64>, Option<f64>), (Option<&'static str>, &'static str, bool), Option<f64>);
    let shapes = select(&["fisher_cover_plate", "fisher_web_attachment"][..]);
    let gaps = select(&["touching", "half_depth", "half_lengths"][..]);
    let options = (
        (weighted(0.5, 0.3..1.0), weighted(0.5, 100.0..400.0)),
        (weighted(0.4, shapes), gaps, proptest::bool::ANY),
        weighted(0.5, 10.0..1e4),
    );
    let add = |(mut case, ((slope, limit), (shape, gap, redraws), period)): (Value, Options)| {
        let mut try_with = |changes: Value| {
            let tried = changed(case.clone(), changes);
            if Setup::new(&tried, Units::default()).is_ok() {
                case = tried;
            }
        };
        try_with(json!({"growth.threshold_slope": slope, "growth.fatigue_limit": limit}));
        if let Some(shape) = shape {
            try_with(json!({"flaws.shape": {"type": shape}}));
        }
        try_with(json!({"flaws.row.merge_when": gap, "flaws.row.redraw_overlaps": redraws}));
        try_with(json!({"geometry.mk_aspect_ratio": 0.39}));
        try_with(json!({"loading.renewed_every": period}));
        case
    };
    (cases, options).prop_map(add).boxed()
}

/// Those that have something at this path.
pub fn having(cases: BoxedStrategy<Value>, part: &'static str) -> BoxedStrategy<Value> {
    cases.prop_filter(part, move |case| !path::get(case, part).is_null()).boxed()
}

/// `flaws` holds changes by their paths.
fn with_flaws(flaws: BoxedStrategy<Value>) -> BoxedStrategy<Value> {
    let case = (8.0..40.0).prop_flat_map(without_shape);
    (case, flaws).prop_map(|(case, flaws)| fitted_to_geometry(changed(case, flaws))).boxed()
}

prop_compose! {
    fn without_shape(thickness: f64)(
        geometry in geometry(thickness),
        depth in (0.08..1.0, 0.1..0.7).prop_map(|(mean, cov)| random("lognormal", mean, cov)),
        aspect_ratio in input(0.15..0.95),
        loading in loading(),
        growth in growth(),
        relative_failure_depth in 0.3..0.9,
        toughness in input(900.0..3000.0),
        fractures in proptest::bool::weighted(0.3),
        residual_stress in weighted(0.5, residual_stress()),
    ) -> Value {
        let fractures = fractures || growth["type"] == "forman";
        // A root crack's solution ends sooner.
        let failure_depth = thickness * match geometry["type"].as_str() {
            Some("cruciform_root") => 0.6,
            Some("embedded") => relative_failure_depth / 2.0,
            _ => relative_failure_depth,
        };
        let case = json!({
            "format": 1,
            "geometry": geometry,
            "flaws": {"depth": depth, "aspect_ratio": aspect_ratio},
            "loading": loading,
            "growth": growth,
            "failure": {"depth": failure_depth},
        });
        let toughness = fractures.then_some(toughness);
        changed(case, json!({"failure.toughness": toughness, "residual_stress": residual_stress}))
    }
}

fn fitted_to_geometry(mut case: Value) -> Value {
    for input in meaningless(&case) {
        path::remove(&mut case, input.path);
    }
    case
}

fn random(family: &str, mean: f64, cov: f64) -> Value {
    json!({"distribution": family, "mean": mean, "cov": cov})
}

/// A positive input, fixed or random.
fn input(means: Range<f64>) -> BoxedStrategy<Value> {
    let scatter = weighted(0.4, (select(&Family::ALL[..]), 0.02..0.25));
    let value = |(mean, scatter): (f64, Option<(Family, f64)>)| match scatter {
        None => mean.into(),
        Some((family, cov)) => random(family.key(), mean, cov),
    };
    (means, scatter).prop_map(value).boxed()
}

fn geometry(thickness: f64) -> BoxedStrategy<Value> {
    let surface = surface_geometry(thickness);
    let surface =
        surface.prop_map(move |geometry| changed(geometry, json!({"thickness": thickness})));
    prop_oneof![1 => straight_geometry(thickness), 2 => surface].boxed()
}

fn weld_leg(thickness: f64) -> BoxedStrategy<Value> {
    input(0.3 * thickness..0.9 * thickness)
}

fn straight_geometry(thickness: f64) -> impl Strategy<Value = Value> {
    let table = move |middle: f64| {
        let points = [(0.1, 2.2), (1.0, middle), (thickness, 1.6)];
        let points = points.map(|(depth, factor)| json!({"depth": depth, "factor": factor}));
        json!({"type": "table", "points": points})
    };
    prop_oneof![
        input(0.7..2.0).prop_map(|factor| json!({"type": "constant_factor", "factor": factor})),
        Just(json!({"type": "through_crack", "width": 10.0 * thickness})),
        Just(json!({"type": "edge_crack", "width": 3.0 * thickness})),
        Just(json!({"type": "long_crack", "thickness": thickness})),
        (0.8..1.5).prop_map(table),
        weld_leg(thickness).prop_map(move |leg| {
            json!({"type": "cruciform_root", "thickness": 2.0 * thickness, "weld_leg": leg})
        }),
    ]
}

/// Without its thickness.
fn surface_geometry(thickness: f64) -> impl Strategy<Value = Value> {
    let footprint = || input(0.4 * thickness..3.0 * thickness);
    let toe = (input(25.0..70.0), footprint(), [proptest::bool::ANY; 2]).prop_map(
        |(angle, footprint, [floor, continued])| {
            json!({
                "type": "weld_toe",
                "weld_angle": angle,
                "weld_footprint": footprint,
                "mk_floor": floor,
                "mk_continued": continued,
            })
        },
    );
    let butt = (footprint(), input(0.01..0.15 * thickness)).prop_map(|(cap, offset)| {
        json!({
            "type": "butt_weld",
            "weld_angle": 30,
            "weld_footprint": cap,
            "misalignment": offset,
        })
    });
    let t_butt = (input(28.0..62.0), footprint(), input(0.15..1.5)).prop_map(
        |(angle, footprint, radius)| {
            json!({
                "type": "t_butt",
                "weld_angle": angle,
                "weld_footprint": footprint,
                "toe_radius": radius,
            })
        },
    );
    let factors = select(&["barsom_rolfe", "fisher", "newman_raju"][..]);
    let bridge = (bridge_detail(thickness), factors)
        .prop_map(|(detail, factors)| changed(detail, json!({"factors": factors})));
    prop_oneof![
        1 => input(60.0..600.0).prop_map(|width| json!({"type": "plate", "width": width})),
        3 => toe,
        1 => butt,
        1 => t_butt,
        3 => bridge,
        1 => input(0.25 * thickness..0.45 * thickness).prop_map(|centre| json!({"type": "embedded", "centre_depth": centre})),
        1 => own_stress(thickness),
    ]
}

/// A notch's peak, as factors or as stresses.
fn own_stress(thickness: f64) -> impl Strategy<Value = Value> {
    (1.0..4.0, 0.2..1.0, proptest::bool::ANY).prop_map(move |(peak, far_face, as_factors): (f64, f64, _)| {
        let points = [(0.0, peak), (0.03 * thickness, 1.2), (0.2 * thickness, 1.0), (thickness, far_face)];
        if as_factors {
            json!({"type": "stress_profile", "points": points.map(|(depth, factor)| json!({"depth": depth, "factor": factor}))})
        } else {
            let stresses = points.map(|(depth, factor)| json!({"depth": depth, "stress": 50.0 * factor}));
            json!({"type": "model_stress", "stresses": stresses, "nominal_stress": 50})
        }
    })
}

fn bridge_detail(thickness: f64) -> impl Strategy<Value = Value> {
    prop_oneof![
        input(4.0..8.0).prop_map(|scf| json!({"type": "web_attachment", "scf": scf})),
        weld_leg(thickness)
            .prop_map(|leg| json!({"type": "transverse_stiffener", "weld_leg": leg})),
        (weld_leg(thickness), input(10.0..30.0)).prop_map(|(leg, cover)| {
            json!({"type": "cover_plate", "weld_leg": leg, "cover_thickness": cover})
        }),
    ]
}

fn loading() -> BoxedStrategy<Value> {
    let constant = |range: Value| json!({"type": "constant", "stress_range": range});
    let hot_spot = |(nominal, scf): (Value, f64)| {
        json!({
            "type": "hot_spot",
            "brace_axial": {"nominal": nominal, "scf": 2},
            "chord_bending": {"nominal": 20, "scf": scf},
        })
    };
    let histogram = |mean: f64| {
        json!({"type": "histogram", "bins": [
            {"stress_range": 40, "count": 90},
            {"stress_range": 90, "count": 9, "mean": mean},
            {"stress_range": 170, "count": 1},
        ]})
    };
    let weibull = |(scale, shape): (Value, f64)| {
        json!({
            "type": "weibull",
            "scale": scale,
            "shape": shape,
            "peak_cycles": 1e5,
        })
    };
    let ranges = prop_oneof![
        4 => input(70.0..260.0).prop_map(constant),
        1 => (-160.0..-60.0).prop_map(move |range: f64| constant(range.into())),
        1 => (input(30.0..70.0), -1.0..2.0).prop_map(hot_spot),
        1 => (-50.0..120.0).prop_map(histogram),
        1 => (input(10.0..30.0), 0.8..1.4).prop_map(weibull),
    ];
    let complete = |(ranges, ratio, bending): (Value, f64, f64)| {
        changed(ranges, json!({"stress_ratio": ratio, "degree_of_bending": bending}))
    };
    (ranges, -1.0..0.6, select(&[0.0, 0.3, 0.8][..])).prop_map(complete).boxed()
}

fn growth() -> BoxedStrategy<Value> {
    let ln_c = || {
        (0.1..0.6).prop_map(|sd: f64| json!({"distribution": "normal", "mean": -29.2, "sd": sd}))
    };
    let bilinear = |c: Value| {
        json!({
            "type": "bilinear",
            "lower": {"c": c, "m": 5.1},
            "upper": {"c": 5.86e-13, "m": 2.88},
        })
    };
    let table = |factor: Value| {
        let points = [(60, 6e-9), (200, 2.5e-6), (4000, 0.014)];
        let points = points.map(|(range, rate)| json!({"range": range, "rate": rate}));
        json!({"type": "table", "points": points, "factor": factor})
    };
    let exponent = weighted(0.25, 2.0..4.0).prop_map(|m| m.unwrap_or(3.0));
    let law = prop_oneof![
        4 => (ln_c(), exponent).prop_map(|(ln_c, m)| json!({
            "type": "paris",
            "ln_c": ln_c,
            "m": m,
        })),
        1 => (ln_c(), 0.3..1.0).prop_map(|(ln_c, gamma): (_, f64)| {
            json!({"type": "walker", "ln_c": ln_c, "m": 3, "gamma": gamma})
        }),
        1 => Just(json!({"type": "forman", "ln_c": -21.5, "m": 2.9})),
        1 => input(2e-18..9e-18).prop_map(bilinear),
        1 => input(0.5..2.0).prop_map(table),
    ];
    let threshold = (input(40.0..120.0), select(&["cutoff", "subtracted"][..]))
        .prop_map(|(threshold, form)| json!({"threshold": threshold, "threshold_form": form}));
    (law, weighted(0.5, threshold))
        .prop_map(|(law, threshold)| changed(law, threshold.into()))
        .boxed()
}

fn residual_stress() -> impl Strategy<Value = Value> {
    let peening = (input(0.1..0.6), 1.0..6.0, proptest::bool::ANY);
    let peening = peening.prop_map(|(intensity, imprint, relaxes): (_, f64, _)| {
        json!({"intensity": intensity, "imprint_diameter": imprint, "relaxation": relaxes})
    });
    (input(0.5..1.3), weighted(0.6, peening)).prop_map(|(welding, peening)| {
        changed(json!({"yield_strength": 355, "welding": welding}), json!({"peening": peening}))
    })
}
