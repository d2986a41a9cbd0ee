//! Bad input gets an error that names the field and the cause.

use beachmark::Case;
use serde_json::json;

use crate::*;

#[track_caller]
fn assert_refused(base: &str, changes: Value, field: &str, words: &str) {
    let error = Case::from_json(with(sample(base), changes).to_string()).unwrap_err();
    assert!(error.field() == field && error.message().contains(words), "{error}");
}

#[test]
fn impossible_values_are_refused() {
    for (changes, field, words) in [
        (json!({"flaws.depth": 25}), "flaws.depth", "shallower than the wall, which is 20 mm"),
        (json!({"flaws.depth.sd": -0.1}), "flaws.depth.sd", "−0.1 mm, but cannot be negative"),
        (
            json!({"loading.stress_ratio": 1}),
            "loading.stress_ratio",
            "At R = 1 the stress does not vary",
        ),
        (json!({"failure.depth": 21}), "failure.depth", "more than the wall thickness"),
        (json!({"flaws.depth.mean": -1}), "flaws.depth.mean", "needs a positive one"),
        (
            json!({"flaws.depth.min": 3, "flaws.depth.max": 2}),
            "flaws.depth.min",
            "below the maximum",
        ),
        (json!({"flaws.depth.cov": 0.1}), "flaws.depth.cov", "not both"),
        (json!({"flaws.depth.distribution": "cauchy"}), "flaws.depth.distribution", "lognormal"),
        (json!({"geometry.thickness": "thick"}), "geometry.thickness", "not a number"),
        (json!({"geometry.thicknes": 3}), "geometry.thicknes", "Did you mean “thickness”?"),
        (json!({"growth.m": null}), "growth.m", "missing"),
        (json!({"growth.c": 1e-13}), "growth.ln_c", "exactly one"),
        (json!({"analysis.samples": 100.5}), "analysis.samples", "whole number"),
        (json!({"format": 2, "novelty": 1}), "format", "newer"),
    ] {
        assert_refused("k-joint-site-peened", changes, field, words);
    }
}

#[test]
fn combinations_without_meaning_are_refused_with_their_reason() {
    let pair = |first: &str, second: &str, coefficient: f64| {
        json!({
            "between": [first, second],
            "coefficient": coefficient,
        })
    };
    let impossible = json!([
        pair("flaws.depth", "growth.ln_c", 0.9),
        pair("flaws.depth", "growth.threshold", 0.9),
        pair("growth.ln_c", "growth.threshold", -0.9)
    ]);
    assert_refused(
        "k-joint-site-peened",
        json!({"correlations": impossible}),
        "correlations",
        "not positive definite",
    );
    assert_refused(
        "constant-factor",
        json!({"correlations": [pair("flaws.depth", "growth.m", 0.5)]}),
        "correlations.0.between",
        "is fixed",
    );
    assert_refused(
        "constant-factor",
        json!({"residual_stress": {"yield_strength": 355}}),
        "residual_stress",
        "surface crack",
    );
    assert_refused(
        "constant-factor",
        json!({"growth.type": "forman"}),
        "failure.toughness",
        "Forman",
    );
    assert_refused(
        "constant-factor",
        json!({"failure": {}}),
        "failure.depth",
        "Nothing ends the life",
    );
    assert_refused("cover-plate", json!({"analysis.type": "form"}), "analysis.type", "random row");
    assert_refused("cover-plate", json!({"flaws.shape": null}), "flaws.shape", "free crack shape");
    assert_refused(
        "cover-plate",
        json!({"loading.degree_of_bending": 0.5}),
        "loading.degree_of_bending",
        "bending",
    );
    assert_refused(
        "inspections",
        json!({"inspections.1.cycles": 1}),
        "inspections.1.cycles",
        "later",
    );
    assert_refused(
        "constant-factor",
        json!({"study": {"type": "sweep", "axes": [{"input": "flaws.dept", "values": [1]}]}}),
        "study.axes.0.input",
        "“flaws.depth”",
    );
    assert_refused(
        "constant-factor",
        json!({"pinned": [with(sample("k-joint-site"), json!({"flaws.depth": 25}))]}),
        "pinned.0",
        "flaws.depth",
    );
}

#[test]
fn input_past_a_limit_is_refused() {
    let axis = |input: &str| json!({"input": input, "values": vec![1; 40]});
    assert_refused(
        "constant-factor",
        json!({"analysis.samples": 1e10}),
        "analysis.samples",
        "from 100 to 10⁹",
    );
    assert_refused(
        "constant-factor",
        json!({"system": {"sites": vec![json!({"name": ""}); 65]}}),
        "system.sites",
        "to 64",
    );
    assert_refused(
        "constant-factor",
        json!({
            "study": {
                "type": "sweep",
                "axes": (["flaws.depth", "growth.m", "failure.depth"].map(axis)),
            },
        }),
        "study.axes",
        "at most 2,000",
    );
    assert_refused(
        "stress-histogram",
        json!({"loading.bins": vec![json!({"stress_range": 1, "count": 1}); 1025]}),
        "loading.bins",
        "to 1024",
    );
    assert_refused(
        "cover-plate",
        json!({"flaws.row.weld_length": 20000}),
        "flaws.row.spacing",
        "at most 1000",
    );
    for (text, words) in [
        ("[".repeat(100_000), "deeper than 16"),
        (" ".repeat(2_000_001), "2 MB"),
        (r#"{"format": 1, "format": 1}"#.into(), "twice"),
        ("{\"format\": 1,\n".into(), "cut off"),
        (String::new(), "empty"),
    ] {
        assert!(Case::from_json(text).unwrap_err().message().contains(words), "{words}");
    }
}
