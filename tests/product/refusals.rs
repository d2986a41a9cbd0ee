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

#[test]
fn what_an_sn_model_cannot_do_is_refused_with_its_reason() {
    let clean = json!([{"cycles": 1, "detection": {"type": "exponential", "scale": 1}, "outcome": {"type": "nothing_found"}}]);
    let bent = |knee: Value| json!({"sn_model.curve": {"type": "own", "strength": 80, "slope": 3, "knee": knee, "cut_off": 1e8}});
    let matching = json!({"type": "match_sn", "inputs": ["flaws.depth"], "service_life": 1e6});
    let spots = json!({"type": "hot_spots", "spots": [{"thickness": 20}]});
    for (changes, field, words) in [
        (json!({"inspections": clean}), "inspections", "no crack to find"),
        (json!({"flaws": {"depth": 1}}), "flaws", "no geometry"),
        (json!({"study": matching}), "study.type", "needs a crack model"),
        (json!({"sn_model": null}), "geometry", "is missing"),
        (
            json!({"sn_model.ignored_factors": ["stress"]}),
            "sn_model.ignored_factors.0",
            "not one of",
        ),
        (bent(json!({"cycles": 1e7, "slope": 2})), "sn_model.curve.knee.slope", "the larger"),
        (bent(json!({"cycles": 1e9, "slope": 5})), "sn_model.curve.cut_off", "before the knee"),
        (json!({"study": {"type": "fit_sn"}}), "tests", "needs test lives"),
        (json!({"study": spots, "analysis": {}}), "analysis.at_cycles", "design life"),
        (json!({"study": spots, "study.spots": vec![0; 5001]}), "study.spots", "5000"),
    ] {
        assert_refused("sn-miner", changes, field, words);
    }
    let beside = |inputs: Value| json!({"sn_model": sample("sn-miner")["sn_model"], "study": matching, "study.inputs": inputs});
    for (changes, field, words) in [
        (json!({"study": matching}), "sn_model", "needs an S–N model"),
        (
            beside(json!(["loading.model_factors.scf.sd"])),
            "study.inputs.0",
            "depends on this input too",
        ),
        (beside(json!(["flaws.depth.sd", "flaws.depth.cov"])), "study.inputs.1", "already fitted"),
    ] {
        assert_refused("waves-free", changes, field, words);
    }
}

#[test]
fn a_plan_that_cannot_be_made_is_refused_with_its_reason() {
    let costs = json!({"inspection": [1], "repair": 5, "failure": 100, "discount_rate": 0});
    let inspection = |outcome: &str, sites: Value| json!([{"cycles": 1, "detection": {"type": "exponential", "scale": 1}, "outcome": {"type": outcome}, "sites": sites}]);
    let system = json!({"sites": [{"name": "A", "count": 2}]});
    for (changes, field, words) in [
        (
            json!({"study.annual_pf": 1e-4, "loading.cycles_per_year": null}),
            "study.annual_pf",
            "cycles per year",
        ),
        (json!({"study.not_before": {"years": 25}}), "study.not_before", "must start before"),
        (
            json!({"study.costs": costs, "study.service_life": {"years": 201}}),
            "study.service_life",
            "200 years",
        ),
        (
            json!({"study.costs": costs, "study.costs.inspection": [1, 2, 3]}),
            "study.costs.inspection",
            "the 2 methods",
        ),
        (json!({"study.costs": costs, "system": system}), "study.costs", "for one site"),
        (
            json!({"system": system, "inspections": inspection("nothing_found", json!(["B"]))}),
            "inspections.0.sites",
            "no site “B”",
        ),
        (
            json!({"system": system, "inspections": inspection("repaired", json!(["A"]))}),
            "inspections",
            "count is 1",
        ),
    ] {
        assert_refused("waves-free-plan", changes, field, words);
    }
}

#[test]
fn an_assessment_without_a_meaning_is_refused() {
    let straight = |geometry: Value| json!({"geometry": geometry, "flaws": {"depth": 5}, "loading.degree_of_bending": 0});
    let charpy = |energy: u32| json!({"type": "charpy", "energy": energy, "test_temperature": 0, "service_temperature": 0});
    let tested = |test: Value| json!({"failure.toughness": null, "failure.toughness_from": test});
    let root = json!({"type": "cruciform_root", "thickness": 25, "weld_leg": 15});
    let correlated = json!([{"between": ["failure.toughness", "failure.assessment.extreme_stress"], "coefficient": 0.5}]);
    for (changes, field, words) in [
        (straight(root), "failure.assessment", "reference stress"),
        (
            straight(json!({"type": "constant_factor", "factor": 1})),
            "failure.assessment",
            "reference stress",
        ),
        (json!({"failure.toughness": null}), "failure.toughness", "needs the fracture toughness"),
        (json!({"failure.toughness_from": charpy(27)}), "failure.toughness_from", "either"),
        (tested(charpy(15)), "failure.toughness_from.energy", "lower shelf"),
        (
            json!({"failure.assessment.tensile_strength": 300}),
            "failure.assessment.tensile_strength",
            "above the yield",
        ),
        (
            json!({"failure.assessment.line": "jcss"}),
            "failure.assessment.radius",
            "needs its radius",
        ),
        (
            json!({"failure.assessment": {"line": "bs7910_plateau", "yield_strength": 960, "tensile_strength": 1050}}),
            "failure.assessment.line",
            "under 946",
        ),
        (
            json!({"flaws": {"found": [{"depth": 3, "length": 600}]}}),
            "flaws.found.0.length",
            "width",
        ),
        (json!({"failure.assessment.radius": 1.7}), "failure.assessment.radius", "another line"),
        (
            json!({"failure.assessment.factors_on_k": ["growth.c"]}),
            "failure.assessment.factors_on_k.0",
            "model factors",
        ),
        (
            json!({"failure.assessment.renewed_every": 1000, "correlations": correlated}),
            "correlations",
            "drawn anew",
        ),
        (
            json!({"failure": {"toughness_from": {"type": "ctod", "ctod": 0.2}}}),
            "failure.toughness_from.ctod",
            "strengths",
        ),
    ] {
        assert_refused("assessment-now", changes, field, words);
    }
    let no_thickness = json!({"failure": {"toughness_from": charpy(27)}});
    assert_refused(
        "constant-factor",
        no_thickness,
        "failure.toughness_from.front_length",
        "no thickness",
    );
}

#[test]
fn flaws_and_profiles_that_do_not_fit_are_refused() {
    let crack = |depth: f64, place: f64| json!({"depth": depth, "length": 20, "place": place});
    let found =
        |cracks: Value, shape: &str| json!({"flaws": {"found": cracks, "shape": {"type": shape}}});
    let repair = json!([{"cycles": 9, "detection": {"type": "exponential", "scale": 1}, "outcome": {"type": "repaired"}}]);
    for (changes, field, words) in [
        (json!({"flaws.depth": 12}), "flaws.depth", "reaches the face"),
        (json!({"geometry.centre_depth": 21}), "geometry.centre_depth", "nearer face"),
        (json!({"failure.depth": 21}), "failure.depth", "half the wall"),
        (
            json!({"residual_stress": {"yield_strength": 355}}),
            "residual_stress",
            "secondary stress",
        ),
        (found(json!([crack(13.0, 0.0)]), "free"), "flaws.found.0.depth", "reaches the face"),
        (found(json!([{"depth": 2}]), "free"), "flaws.found.0.length", "missing"),
        (found(json!([crack(2.0, 0.0), crack(2.0, 50.0)]), "fixed"), "flaws.found", "free shape"),
        (
            found(json!([crack(2.0, 5.0), crack(2.0, 5.0)]), "free"),
            "flaws.found.1.place",
            "of its own",
        ),
        (
            with(found(json!([crack(2.0, 0.0)]), "free"), json!({"inspections": repair})),
            "flaws.depth",
            "A repair",
        ),
    ] {
        assert_refused("embedded", changes, field, words);
    }
    let below_surface = json!({"geometry.points.0.depth": 0.1});
    assert_refused("stress-profile", below_surface, "geometry.points", "at the surface");
    let metres =
        json!({"geometry.points": [{"depth": 0, "factor": 2}, {"depth": 0.025, "factor": 1}]});
    assert_refused("stress-profile", metres, "geometry.points", "in metres");
}
