//! `beachmark new` and `beachmark score`.

use serde_json::json;

use crate::command::{beachmark, succeed};
use crate::*;

/// Spaces separate the arguments.
fn new(arguments: &str) -> Value {
    let arguments: Vec<&str> = ["new"].into_iter().chain(arguments.split(' ')).collect();
    serde_json::from_str(&succeed(&arguments, "")).unwrap()
}

fn sampled(case: Value) -> Value {
    run(&with(case, json!({"analysis.type": "monte_carlo", "analysis.samples": 2000})))
}

fn life_at_means(case: Value) -> f64 {
    number(&run(&with(case, json!({"analysis.type": "deterministic"})))["life"]["cycles"])
}

fn refusal(arguments: &[&str], input: &str) -> String {
    let output = beachmark(arguments, input);
    assert_eq!(output.status.code(), Some(2));
    String::from_utf8(output.stderr).unwrap()
}

/// The weld tests are not in the project, so no test can score them. These are the 95 % and median
/// lives of the templates that were scored. If one moves, score them again: docs/templates.md.
#[test]
fn the_templates_are_those_whose_scores_are_recorded() {
    for (detail, survived, median) in [
        ("transverse_attachment", 8.934e4, 2.636e5),
        ("transverse_attachment --bending 1", 2.145e5, 7.478e5),
        ("transverse_attachment --treatment peened --yield-strength 700", 2.970e5, 1.409e6),
        ("longitudinal_attachment", 3.181e4, 1.268e5),
        ("cover_plate", 4.087e4, 1.585e5),
        ("butt_weld", 1.815e5, 7.803e5),
    ] {
        let case = new(&format!(
            "{detail} --thickness 12 --stress-range 200 --stress-ratio 0.1 --loading-known"
        ));
        let quantiles = &sampled(case)["quantiles"];
        assert_close(&quantiles[1]["life"]["cycles"], survived, 0.02);
        assert_close(&quantiles[2]["life"]["cycles"], median, 0.02);
    }
}

#[test]
fn a_case_gives_the_same_answer_without_its_template() {
    let case = new("butt_weld --thickness 40 --stress-range 90 --treatment peened");
    let [whole, bare] = [case.clone(), with(case, json!({"template": null}))].map(sampled);
    assert_eq!(whole["curve"], bare["curve"]);
    let assumed = whole["assumptions"].as_array().unwrap();
    let is_listed =
        |input: &str| assumed.iter().any(|one| one["input"] == input && one["source"] != "");
    assert!(is_listed("geometry.misalignment") && !is_listed("geometry.thickness"));
}

#[test]
fn a_known_loading_leaves_out_only_the_uncertainty_of_the_stress() {
    let factors = |arguments| new(arguments)["loading"]["model_factors"].clone();
    let [service, test] = [factors("tubular_joint"), factors("tubular_joint --loading-known")];
    assert!(service["global stress"].is_object() && test["global stress"].is_null());
    assert_eq!(
        (&service["SCF"]["mean"], &service["K solution"]),
        (&test["SCF"], &test["K solution"])
    );
}

/// β = τ = 0.5, γ = 12 and α = 16, for which Efthymiou's equations were worked separately.
#[test]
fn a_tubular_joint_takes_its_scf_from_its_dimensions() {
    let sizes = "--thickness 25 --chord-diameter 600 --chord-length 4800 --brace-diameter 300 \
        --brace-thickness 12.5";
    for (joint, scf) in [
        ("t --brace-angle 90", 6.3270),
        ("t --brace-load in_plane", 2.4200),
        ("x", 9.4369),
        ("k --brace-angle 45 --gap 60", 2.4870),
    ] {
        let case = new(&format!("tubular_joint {sizes} --joint {joint}"));
        assert_close(&case["loading"]["model_factors"]["SCF"]["mean"], scf, 1e-3);
    }
    let slender = new("tubular_joint --thickness 10 --chord-diameter 1000");
    assert!(warns(&sampled(slender), "γ = D/2T is 50, outside 8 to 32"));
}

/// An offset of a tenth of the thickness gives km = 1.3.
#[test]
fn misalignment_adds_its_bending_to_the_stress() {
    let offset = new("butt_weld --thickness 20 --misalignment 2 --stress-range 100");
    let in_line = json!({
        "template": null,
        "geometry": {"type": "weld_toe", "thickness": 20, "weld_angle": 30, "weld_footprint": 20},
        "geometry.mk_continued": true,
        "loading.stress_range": 130,
        "loading.degree_of_bending": 0.3 / 1.3,
    });
    assert_close(&life_at_means(offset.clone()).into(), life_at_means(with(offset, in_line)), 1e-4);
}

/// The equivalent range of a Weibull spectrum is q Γ(1 + 3/h)^(1/3).
#[test]
fn an_equivalent_range_is_a_little_more_cautious_than_its_spectrum() {
    for (shape, over_scale) in [(2.0, 1.0995), (1.0, 1.8171)] {
        for range in [20.0, 45.0, 120.0] {
            let scale = range / over_scale;
            let spectrum =
                new(&format!("cover_plate --weibull-scale {scale} --weibull-shape {shape}"));
            let equivalent = new(&format!(
                "cover_plate --stress-range {range} --spectrum equivalent --spectrum-shape {shape}"
            ));
            let ratio = life_at_means(equivalent) / life_at_means(spectrum);
            assert!((0.5..=1.0).contains(&ratio), "{ratio} at {range} and {shape}");
        }
    }
}

#[test]
fn assumed_values_follow_a_swept_thickness() {
    let sweep =
        json!({"type": "sweep", "axes": [{"input": "geometry.thickness", "values": [8, 60]}]});
    let changes = json!({"analysis.type": "deterministic", "study": sweep});
    let cells = run(&with(new("transverse_attachment"), changes))["study"]["cells"].clone();
    for (index, thickness) in [8, 60].into_iter().enumerate() {
        let started = life_at_means(new(&format!("transverse_attachment --thickness {thickness}")));
        assert_close(&cells[index]["lives"][0]["life"]["cycles"], started, 1e-6);
    }
}

#[test]
fn assumed_values_follow_the_thickness_of_a_site() {
    let site = json!({"name": "thin", "set": [{"input": "geometry.thickness", "value": 8}]});
    let one_site = with(
        new("butt_weld --thickness 30 --stress-range 200"),
        json!({"system": {"sites": [site]}}),
    );
    let [by_site, alone] =
        [one_site, new("butt_weld --thickness 8 --stress-range 200")].map(sampled);
    // The two runs have their own random numbers, and each median is good to 2.5 %.
    assert_close(
        &by_site["quantiles"][2]["life"]["cycles"],
        number(&alone["quantiles"][2]["life"]["cycles"]),
        0.12,
    );
}

#[test]
fn a_step_a_thicker_cover_plate_and_a_tiny_weld_are_each_the_worse_for_it() {
    for [milder, worse] in [
        ["butt_weld", "butt_weld --other-thickness 40"],
        ["cover_plate --cover-thickness 10", "cover_plate --cover-thickness 40"],
    ] {
        assert!(life_at_means(new(worse)) < life_at_means(new(milder)), "{worse}");
    }
    assert!(warns(&sampled(new("cruciform_root --weld-leg 5")), "welds are so small"));
}

/// Against FORM run anew with each value changed. The estimate is of first order.
#[test]
fn the_loss_of_beta_from_an_assumption_is_what_changing_it_gives() {
    let case =
        with(new("transverse_attachment --stress-range 80"), json!({"analysis.type": "form"}));
    let result = run(&case);
    let beta = |result: &Value| number(&result["reliability"][0]["beta"]);
    let sd_worse = 1.01f64.ln().sqrt().exp();
    for (input, change) in [
        ("geometry.weld_angle", json!({"geometry.weld_angle": 54})),
        ("failure.depth", json!({"failure.depth": 8})),
        (
            "loading.model_factors.K solution",
            json!({"loading.model_factors.K solution.mean": sd_worse}),
        ),
    ] {
        let assumed =
            result["assumptions"].as_array().unwrap().iter().find(|one| one["input"] == input);
        let [estimated, found] = [
            number(&assumed.unwrap()["beta_loss"]),
            beta(&result) - beta(&run(&with(case.clone(), change))),
        ];
        assert!(
            (estimated - found).abs() < 0.015 + 0.1 * found,
            "{input}: {estimated} against {found}"
        );
    }
}

#[test]
fn a_bad_option_is_refused_by_its_name() {
    for (arguments, words) in [
        ("cover_plate --bending 0.5", "--bending: The chosen geometry"),
        ("cruciform_root --treatment peened", "--treatment: Residual stress"),
        ("butt_weld --thickness thin", "--thickness: “thin” is not a number"),
        ("butt_weld --gap 50", "--gap: This detail has no such input"),
        ("butt_weld --until 2060", "--until: This needs the year built"),
        ("butt_weld --year-built 1985", "--cycles-per-year: A year built needs"),
    ] {
        let message =
            refusal(&[&["new"], &arguments.split(' ').collect::<Vec<_>>()[..]].concat(), "");
        assert!(message.contains(words), "{message}");
    }
}

/// Made-up lives, set by the template's own median so that the scores are known.
#[test]
fn a_table_is_scored_by_its_medians_and_early_failures() {
    let case = new("transverse_attachment --thickness 12 --stress-range 150.5 --loading-known");
    let median = number(&sampled(case)["quantiles"][2]["life"]["cycles"]);
    let row = |(paper, share, run_out): (&str, f64, u8)| {
        format!("transverse,{paper},12,,0.1,150.5,{:.0},{run_out}\n", share * median)
    };
    let rows =
        [("a", 0.1, 0), ("a", 2.0, 0), ("b", 2.0, 0), ("b", 4.0, 0), ("b", 0.01, 1)].map(row);
    let table = format!(
        "group,doi,thickness,yield_strength,stress_ratio,stress_range,cycles,run_out\n{}",
        rows.concat()
    );
    let scores = succeed(&["score", "-"], &table);
    assert!(
        scores.contains("| transverse | 4 | 2 | 0.50 | 0.35 to 2.24 | 25.0 % | 0 |"),
        "{scores}"
    );
    let continental = table.replace(',', ";").replace('.', ",").replace('\n', "\r\n");
    assert_eq!(succeed(&["score", "-"], &continental), scores);

    for (fault, replacement, words) in [
        ("transverse,b", "toe,b", "Line 4, group: “toe” is not known"),
        (",12,", ",1200,", "Line 2, thickness: Thickness is 1200 mm"),
        ("cycles", "life", "cycles: The first line has 0 such"),
    ] {
        let message = refusal(&["score", "-"], &table.replace(fault, replacement));
        assert!(message.contains(words), "{message}");
    }
}
