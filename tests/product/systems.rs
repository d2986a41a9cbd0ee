//! Joints of many sites.

use serde_json::json;

use crate::*;

fn three_sites(shared: Value) -> Value {
    let site = |name: &str, count: u32, stress: u32| {
        json!({
            "name": name,
            "count": count,
            "set": [{"input": "loading.stress_range", "value": stress}],
        })
    };
    let system = json!({
        "shared": shared,
        "sites": [site("low", 1, 80), site("middle", 3, 95), site("high", 1, 100)],
    });
    run(&with(
        sample("constant-factor"),
        json!({"system": system, "analysis": {"samples": 40000, "at_cycles": [5e5, 2e6]}}),
    ))
}

#[test]
fn the_system_meets_each_bound_at_its_limit_of_correlation() {
    for (shared, bound) in
        [(json!([]), "independent"), (json!(["flaws.depth", "growth.ln_c"]), "fully_correlated")]
    {
        let result = three_sites(shared);
        for index in 0..2 {
            let bound = &result["system"][bound]["reliability"][index];
            assert_within_sampling_error(
                &result["reliability"][index],
                number(&bound["pf"]),
                standard_error(bound),
            );
        }
    }
    assert_within_sampling_error(
        &three_sites(json!(["flaws.depth", "growth.ln_c"]))["reliability"][0],
        1.366155e-6,
        0.0,
    );
}

#[test]
fn with_some_inputs_shared_the_system_lies_between_the_bounds() {
    let result = three_sites(json!(["flaws.depth"]));
    let pf = |of: &Value| number(&of["reliability"][1]["pf"]);
    assert!(
        1.2 * pf(&result["system"]["fully_correlated"]) < pf(&result)
            && 1.2 * pf(&result) < pf(&result["system"]["independent"])
    );
}

#[test]
fn the_k_joint_is_weakest_at_1l_and_gains_as_sites_are_treated() {
    let result = run(&with(example("whole-joint"), json!({"system.shared": ["growth.ln_c"]})));
    let system = &result["system"];
    assert_eq!([0, 1].map(|rank| system["sites"][rank]["name"].as_str().unwrap()), ["1L", "11L"]);
    let lives: Vec<f64> = system["treated_in_order"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| number(&step["independent"]["cycles"]))
        .collect();
    assert!(
        lives.len() == 13
            && lives[1] > 2.0 * lives[0]
            && lives.is_sorted_by(|less, more| *more > 0.99 * less),
        "{lives:?}"
    );
    let (own, low, high) = (
        &result["reliability"][0],
        &system["fully_correlated"]["reliability"][0],
        &system["independent"]["reliability"][0],
    );
    assert!(
        number(&own["interval"]["pf"][1]) > number(&low["interval"]["pf"][0])
            && number(&own["interval"]["pf"][0]) < number(&high["interval"]["pf"][1])
    );
}

#[test]
fn rows_work_with_systems_peening_and_a_threshold() {
    let residual =
        json!({"yield_strength": 355, "peening": {"intensity": 0.4, "imprint_diameter": 1.5}});
    let system = json!({"sites": [{"name": "peened"}, {"name": "as welded", "treated": false}]});
    let changes = json!({
        "flaws.row.weld_length": 25,
        "growth.threshold": 63,
        "residual_stress": residual,
        "system": system,
        "analysis": {"samples": 1000, "target_beta": 1.64},
    });
    let result = run(&with(sample("cover-plate"), changes));
    let life = |rank: usize| &result["system"]["sites"][rank]["result"]["life_at_target"]["cycles"];
    assert!(number(life(0)).min(number(life(1))) * 1.05 < number(life(0)).max(number(life(1))));
    assert_close(
        &result["life_at_target"]["cycles"],
        number(&result["system"]["independent"]["life_at_target"]["cycles"]),
        0.1,
    );
}

#[test]
fn peening_the_toes_moves_failure_to_the_root() {
    let case = example("root-and-toe");
    let result = run(&case);
    let life_of = |result: &Value, name: &str| {
        let mut sites = result["system"]["sites"].as_array().unwrap().iter();
        let site = sites.find(|site| site["name"] == name).unwrap();
        number(&site["result"]["life_at_target"]["cycles"])
    };
    let root = life_of(&result, "Root");
    assert!(life_of(&result["pinned"][0], "Toes") < root && root < life_of(&result, "Toes"));
    // Only the toes can be treated.
    assert_eq!(result["system"]["treated_in_order"].as_array().unwrap().len(), 2);
    assert!(warns(&result, "Site Root has its own joint"));

    let site = &case["system"]["sites"][1];
    let alone = json!({
        "geometry": site["geometry"],
        "flaws": {"depth": site["set"][0]["value"]},
        "failure.depth": site["set"][1]["value"],
        "residual_stress": null,
        "system": null,
        "pinned": null,
    });
    assert_close(&run(&with(case.clone(), alone))["life_at_target"]["cycles"], root, 1e-9);
}

#[test]
fn a_surface_method_finds_nothing_at_a_site_that_is_a_root() {
    let inspection = json!({"cycles": 1e5, "detection": {"type": "dnv", "method": "magnetic_good"}, "outcome": {"type": "nothing_found"}});
    let changes = json!({"inspections": [inspection], "pinned": null, "analysis.samples": 1000});
    assert!(warns(
        &run(&with(example("root-and-toe"), changes)),
        "Site Root: This crack lies below"
    ));
}

#[test]
fn a_fault_in_a_sites_own_joint_names_that_site() {
    for (changes, field) in [
        (json!({"system.sites.1.geometry.weld_leg": -1}), "system.sites.1.geometry.weld_leg"),
        (json!({"system.sites.1.set.0.input": "geometry.thickness"}), "system.sites.1.set.0.input"),
        (json!({"system.sites.1.set.1.value": 40}), "system.sites.1"),
        (json!({"system.sites.1.set": []}), "system.sites.1.set"),
    ] {
        let refusal = Case::from_json(with(example("root-and-toe"), changes).to_string());
        let refusal = refusal.err().unwrap().to_string();
        assert!(refusal.starts_with(field), "{refusal}");
    }
}

#[test]
fn the_toes_sn_curve_and_limits_are_not_taken_for_the_roots() {
    let changes = json!({
        "sn_model": {"curve": {"type": "en_1993", "category": 80}},
        "system.sites.1.geometry.weld_leg": 25,
        "system.sites.1.set.1.value": 4,
        "pinned": null,
        "analysis.samples": 1000,
    });
    let result = run(&with(example("root-and-toe"), changes));
    assert_eq!(result["sn_model"]["site"], "Toes");
    assert!(
        warns(&result, "leaves site Root out") && warns(&result, "already at the failure depth")
    );
    assert!(warns(&result, "Frank and Fisher") && !warns(&result, "Newman"));
}
