//! Which parts a case must and must not list, by docs/theory.md and docs/methods.md.

use serde_json::{Value, json};

use super::{Basis, of};
use crate::case::{ValidCase, examples, new_case};
use crate::input::schema::Units;
use crate::input::text::math;
use crate::testing::{changed, sample_case};

fn listed(case: &Value) -> Vec<Basis> {
    of(&ValidCase::new(case, Units::default()).unwrap_or_else(|error| panic!("{error}\n{case}")))
}

fn parts(case: &Value) -> Vec<String> {
    listed(case).into_iter().map(|basis| basis.part).collect()
}

fn sample(name: &str, changes: Value) -> Value {
    changed(sample_case(name), changes)
}

/// Each expectation starts a part's name. After a `+` it must be listed, and after a `-` not.
#[track_caller]
fn expect(case: Value, expectations: &[&str]) {
    let parts = parts(&case);
    for expectation in expectations {
        let (sign, name) = expectation.split_at(1);
        let is_listed = parts.iter().any(|part| part.starts_with(name));
        assert_eq!(is_listed, sign == "+", "{expectation} in {parts:#?}");
    }
}

fn toe(changes: Value) -> Value {
    let geometry =
        json!({"type": "weld_toe", "thickness": 20, "weld_angle": 45, "weld_footprint": 25});
    changed(sample("plate-surface-crack", json!({"geometry": geometry})), changes)
}

#[test]
fn the_simplest_case_lists_just_this_in_this_order() {
    let expected = [
        "Life",
        "Integration of a given shape",
        "Joint: Constant geometry factor",
        "Loading: Constant amplitude",
        "Material: Paris",
        "Failure depth",
        "Probability of failure",
        "Method: Monte Carlo",
        "Intervals",
        "Random inputs",
    ];
    assert_eq!(parts(&sample_case("constant-factor")), expected);
}

#[test]
fn a_weld_toe_lists_the_rules_of_mk_that_apply() {
    let steep = json!({"geometry.weld_angle": 70, "loading.degree_of_bending": 0.5});
    let continued = json!({"geometry.mk_floor": false, "geometry.mk_continued": true});
    expect(toe(json!({})), &["+Floor of Mk", "-Mk of shallow", "-Mk at the", "-Finite width"]);
    expect(toe(continued), &["-Floor of Mk", "+Mk of shallow"]);
    expect(toe(steep), &["+Steep weld", "+Plate factor in bending"]);
    expect(toe(json!({"geometry.weld_angle": 70})), &["-Steep weld", "-Plate factor in bending"]);
    expect(toe(json!({"loading.degree_of_bending": 0.5})), &["-Steep weld"]);
    expect(toe(json!({"failure.toughness": 3000})), &["+Mk at the", "+Fracture", "+Stress ratio"]);
}

#[test]
fn a_borrowed_solution_is_listed_where_it_is_used() {
    let butt = json!({"geometry.type": "butt_weld", "geometry.misalignment": 1});
    let t_butt = toe(json!({"geometry.type": "t_butt", "geometry.toe_radius": 0.5}));
    expect(toe(butt), &["+K at a weld toe", "+Mk of shallow", "+Plate factor in bending"]);
    expect(changed(t_butt.clone(), json!({"failure.toughness": 3000})), &["-K at a weld toe"]);
    expect(changed(t_butt, json!({"flaws.shape.type": "free"})), &["+K at a weld toe"]);
    expect(sample_case("stress-profile"), &["-Plate factor", "-Linearised"]);
}

#[test]
fn a_bridge_detail_lists_its_factors_and_its_merging() {
    let cover_plate = |changes| sample("cover-plate", changes);
    let stiffener = json!({
        "type": "transverse_stiffener",
        "thickness": 10,
        "weld_leg": 6,
        "factors": "fisher",
    });
    let by_code = json!({"flaws.row.merging": "envelope", "flaws.row.merge_when": "half_depth"});
    expect(
        cover_plate(json!({})),
        &["+Crack factors: Barsom", "-Back face", "+K at the crack's ends", "+Merged crack: equal"],
    );
    expect(cover_plate(json!({"geometry": stiffener})), &["+Crack factors: Fisher", "+Back face"]);
    expect(
        cover_plate(by_code),
        &["+Merged crack: greatest", "+Merging: at half", "-Merging: at a touch"],
    );
    expect(
        cover_plate(json!({
            "flaws.row": null,
            "flaws.shape.type": "fixed",
            "geometry.mk_aspect_ratio": 0.39,
        })),
        &["-K at the crack's ends", "-Ratio of Mk", "-Merg", "-Row", "+Crack shape: Fixed"],
    );
}

#[test]
fn a_threshold_is_listed_only_if_there_is_one() {
    let case = |changes| sample("constant-factor", changes);
    let lowered =
        case(json!({"growth.threshold_slope": 0.85, "growth.threshold_form": "subtracted"}));
    let sweep =
        json!({"type": "sweep", "axes": [{"input": "growth.threshold", "values": [0, 63]}]});
    expect(lowered.clone(), &["-Threshold", "-Fall of the threshold", "-Stress ratio"]);
    expect(
        changed(lowered, json!({"growth.threshold": 63})),
        &["+Threshold: subtracted", "-Threshold: cut", "+Fall of the threshold", "+Stress ratio"],
    );
    expect(case(json!({"study": sweep})), &["+Threshold: cut-off", "+Study: Sweep"]);
    expect(sample_case("stress-histogram"), &["+Mean growth rate", "-Mean stress"]);
}

#[test]
fn an_own_residual_stress_replaces_the_built_in_one() {
    let peened = |changes| sample("k-joint-site-peened", changes);
    let own = json!({"residual_stress.profile": {"type": "uniform", "stress": 200}});
    let retrofit = json!({
        "residual_stress.peening.at_cycles": 1e5,
        "residual_stress.peening.relaxation": true,
    });
    expect(
        peened(json!({})),
        &["+Welding stress", "+Peening stress", "+K of the residual", "+Closure", "+Model factors"],
    );
    expect(peened(json!({})), &["-Residual K at", "-Relaxation", "-Retrofit", "-Floor of Mk"]);
    expect(
        peened(own),
        &["-Welding stress", "-K of the residual", "+Your own residual", "+Closure"],
    );
    expect(peened(retrofit), &["+Retrofit", "+Relaxation of peening"]);
    expect(sample_case("k-joint-site"), &["+Welding stress", "-Peening"]);
}

#[test]
fn a_diagram_lists_its_own_line_and_no_plain_fracture() {
    let assessed = |changes| {
        let mut case = sample_case("assessment-life");
        let diagram = &mut case["failure"]["assessment"];
        *diagram = changed(diagram.take(), changes);
        case
    };
    let circle = json!({"line": "jcss", "radius": 1.7, "secondary_stress": null});
    let pinned = json!({"line": "bs7910_lower", "restraint": "pinned", "relaxation": true});
    expect(
        assessed(json!({})),
        &["-Fracture", "+Line: continuous", "-Line: yield", "+Plasticity", "+Critical", "-Verdict"],
    );
    expect(assessed(circle), &["+Line: JCSS", "-Line past", "-Plastic", "-Secondary"]);
    expect(
        assessed(pinned),
        &[
            "+Line: continuous",
            "+Line: yield plateau",
            "+Section: surface crack, pin",
            "+Relaxation of sec",
        ],
    );
}

#[test]
fn a_run_without_scatter_lists_nothing_of_probability() {
    let pair = json!([{"between": ["flaws.depth", "growth.ln_c"], "coefficient": 0.5}]);
    let random = sample(
        "inspections",
        json!({
            "correlations": pair,
            "loading.cycles_per_year": 1e6,
            "loading.renewed_every": 100,
            "failure.toughness": 3000,
        }),
    );
    let parts = [
        "Probability of",
        "Intervals",
        "Correlations",
        "Bayes",
        "Detection curve: Exponential",
        "Outcome: Nothing",
        "Annual",
        "Renewed stress",
        "Range drawn anew",
    ];
    for (method, sign) in [("monte_carlo", '+'), ("deterministic", '-')] {
        for part in parts {
            expect(
                changed(random.clone(), json!({"analysis.type": method})),
                &[&format!("{sign}{part}")],
            );
        }
    }
    expect(
        sample("embedded", json!({"analysis.type": "auto"})),
        &["+Method: at the means", "-Probability"],
    );
}

#[test]
fn the_design_point_is_listed_where_it_is_sought() {
    let by = |method: &str| sample("constant-factor", json!({"analysis.type": method}));
    expect(by("form"), &["+Method: FORM", "+Design point", "-Intervals"]);
    expect(by("auto"), &["+Method: Automatic", "+Design point", "+Intervals"]);
    expect(by("subset_simulation"), &["+Method: Subset", "-Design point"]);
    expect(sample("cover-plate", json!({"analysis.type": "auto"})), &["-Design point"]);
}

#[test]
fn an_inspection_that_cannot_see_the_crack_has_no_detection_curve() {
    let by = |method: &str| {
        let detection = json!({"type": "dnv", "method": method});
        let inspection =
            json!({"cycles": 1e4, "detection": detection, "outcome": {"type": "nothing_found"}});
        sample("cruciform-root", json!({"inspections": [inspection]}))
    };
    expect(by("visual"), &["+Bayes", "-Detection", "-Outcome", "-Crack shape", "+Largest crack"]);
    expect(by("ultrasonic"), &["+Detection curve: DNV", "-Inspection of a buried"]);
}

#[test]
fn a_plan_lists_what_it_tries() {
    let costs = json!({
        "inspection": [1],
        "repair": 10,
        "failure": 1000,
        "discount_rate": 0.04,
        "peening": 5,
    });
    expect(
        sample_case("waves-free-plan"),
        &["+Bayes", "+Detection curve: DNV", "-Outcome: Found", "-Costs", "-Peening"],
    );
    expect(
        sample("waves-free-plan", json!({"study.costs": costs})),
        &["+Outcome: Found and repaired", "+Costs", "+Peening stress"],
    );
}

#[test]
fn the_sn_model_lists_no_crack() {
    let spots = json!({"type": "hot_spots", "spots": [{"thickness": 40}, {"category": "EN 71"}]});
    let thin = sample("sn-miner", json!({"sn_model.thickness": 20}));
    expect(
        sample_case("sn-miner"),
        &["+S–N model", "+Miner's sum of a Weibull", "+Thickness", "-Life", "-Mean growth"],
    );
    expect(thin.clone(), &["-Thickness", "+Design curve: DNV", "-Design curve: EN"]);
    expect(changed(thin, json!({"study": spots})), &["+Thickness", "+Design curve: EN"]);
}

#[test]
fn an_sn_model_beside_a_crack_model_runs_only_with_scatter() {
    let both = |method: &str| {
        let sn_model = json!({"curve": {"type": "iiw", "category": 80}});
        sample("embedded", json!({"sn_model": sn_model, "analysis.type": method}))
    };
    expect(both("deterministic"), &["+Miner's sum", "-S–N model", "-Probability"]);
    expect(both("auto"), &["+Design curve: IIW", "+S–N model", "+Probability"]);
}

#[test]
fn a_system_lists_the_geometries_of_its_sites() {
    let own = json!({"name": "Plate", "geometry": {"type": "plate", "thickness": 20}});
    let system = |sites: Value| toe(json!({"system": {"sites": sites}}));
    expect(system(json!([own])), &["+Joint: Surface crack in", "-Joint: Weld toe", "-Floor"]);
    expect(
        system(json!([own, {"name": "Toe"}])),
        &["+Joint: Surface crack in", "+Joint: Weld toe", "+Series system", "+Series bounds"],
    );
}

#[test]
fn a_template_lists_only_the_formulas_behind_its_values() {
    let start = |answers: Value| new_case::start(&answers, 2025.0, Units::default()).unwrap();
    let tube = start(json!({"type": "tubular_joint", "spectrum": "constant"}));
    let hot_spot =
        json!({"type": "tubular_joint", "brace_load": "hot_spot", "spectrum": "equivalent"});
    expect(tube.clone(), &["+Tubular SCF", "-Your detail", "-Growth under an equivalent"]);
    expect(changed(tube, json!({"loading.model_factors.SCF": 3})), &["-Tubular SCF"]);
    expect(
        start(hot_spot),
        &["-Tubular SCF", "+Growth under an equivalent", "+Equivalent range on"],
    );
}

#[test]
fn every_example_lists_texts_whose_formulas_are_set() {
    for example in examples::all() {
        for Basis { part, text } in listed(&example.case) {
            let formulas = math::html(text).matches("<math").count();
            assert!(!text.is_empty() && !part.contains('$'), "{part} in {}", example.id);
            assert_eq!(2 * formulas, text.matches('$').count(), "{part} in {}", example.id);
        }
    }
}
