//! The short cuts of the automatic method, against closed forms and plain samples.

use serde_json::json;

use crate::*;

fn lognormal(mean: f64, cov: f64) -> Value {
    json!({"distribution": "lognormal", "mean": mean, "cov": cov})
}

fn beta_interval(row: &Value) -> [f64; 2] {
    [0, 1].map(|end| number(&row["interval"]["beta"][end]))
}

#[test]
fn a_lognormal_life_comes_back_at_every_reliability() {
    // ln N = ln N₅₀ − 0.2 z₁ − 3 × 0.1 z₂, with z₁ and z₂ correlated.
    let log_sd = f64::sqrt(0.04 + 0.09 + 2.0 * 0.5 * 0.2 * 0.3);
    let fixed = with(
        sample("constant-factor"),
        json!({"flaws.depth": 0.15, "analysis": {"type": "deterministic"}}),
    );
    let median = number(&run(&fixed)["life"]["cycles"]);
    let betas = [4.5, 2.5, 1.0, -1.0];
    let result = run(&with(
        fixed,
        json!({
            "loading.stress_range": lognormal(100.0 * f64::exp(0.005), f64::exp_m1(0.01).sqrt()),
            "correlations": [{"between": ["growth.ln_c", "loading.stress_range"], "coefficient": 0.5}],
            "analysis": {"at_cycles": betas.map(|beta| median * f64::exp(-beta * log_sd))},
        }),
    ));
    for (row, beta) in result["reliability"].as_array().unwrap().iter().zip(betas) {
        let [low, high] = beta_interval(row);
        assert!(low < beta && beta < high && high - low < 0.036, "{row} against {beta}");
    }
    for point in result["curve"].as_array().unwrap() {
        let beta = (median / number(&point["cycles"])).ln() / log_sd;
        assert!(beta.abs() > 5.0 || (number(&point["beta"]) - beta).abs() < 0.05, "{point}");
    }
    assert_close(&result["mean_life"]["value"], median * f64::exp(log_sd * log_sd / 2.0), 0.005);
}

/// Each is a way in which life goes with the inverse of a constant, or only seems to.
#[test]
fn the_scatter_of_the_rate_agrees_with_plain_samples() {
    let bilinear = json!({
        "type": "bilinear",
        "lower": {"c": lognormal(4.8e-18, 1.7), "m": 5.1},
        "upper": {"c": lognormal(5.86e-13, 0.6), "m": 2.88},
        "threshold": 63,
        "threshold_form": "subtracted",
    });
    let points = json!([{"range": 60, "rate": 6e-8}, {"range": 2000, "rate": 0.002}]);
    let sites = json!([{"name": "A", "count": 2}, {"name": "B"}]);
    let peening = json!({"intensity": 0.4, "imprint_diameter": 1.5, "at_cycles": 1e6});
    let cut_off = json!({"distribution": "normal", "mean": -29.3, "sd": 0.5, "max": -29.0});
    for changes in [
        json!({"growth": bilinear}),
        json!({"growth": bilinear, "correlations": [{"between": ["growth.lower.c", "growth.upper.c"], "coefficient": 0.8}]}),
        json!({"growth": {"type": "table", "points": points, "factor": lognormal(1.0, 0.5)}}),
        json!({"system": {"sites": sites}}),
        json!({"system": {"sites": sites, "shared": ["growth.ln_c"]}}),
        json!({"residual_stress": {"yield_strength": 355, "peening": peening}}),
        json!({"growth.ln_c": cut_off}),
    ] {
        let case =
            with(with(sample("plate-surface-crack"), json!({"growth.ln_c.sd": 0.5})), changes);
        let by = |analysis: Value| {
            run(&with(case.clone(), json!({"analysis": analysis})))["reliability"][0].clone()
        };
        let plain = by(json!({"type": "monte_carlo", "samples": 100000, "at_cycles": [5e6]}));
        assert!((0.001..0.999).contains(&number(&plain["pf"])), "{plain} in {case}");
        assert_within_sampling_error(
            &by(json!({"at_cycles": [5e6]})),
            number(&plain["pf"]),
            standard_error(&plain),
        );
    }
}

#[test]
fn a_sparse_row_fails_as_its_flaws_do_alone() {
    let alone = with(
        sample("plate-surface-crack"),
        json!({
            "flaws.shape.type": "free",
            "growth.ln_c": -29.48,
            "analysis": {"type": "form", "at_cycles": [2e6]},
        }),
    );
    // With one random input, FORM is exact.
    let of_one = number(&run(&alone)["reliability"][0]["pf"]);
    let row = json!({"weld_length": 2000, "spacing": 200});
    let result = run(&with(alone, json!({"flaws.row": row, "analysis.type": "auto"})));
    assert!(of_one < 1e-4);
    assert_within_sampling_error(&result["reliability"][0], 1.0 - (1.0 - of_one).powi(11), 0.0);
}

#[test]
fn a_rare_fracture_after_some_growth_is_counted_beside_fatigue() {
    let lognormal_by_median = |median: f64, log_sd: f64| {
        lognormal(median * f64::exp(log_sd * log_sd / 2.0), f64::exp_m1(log_sd * log_sd).sqrt())
    };
    let case = json!({
        "format": 1,
        "geometry": {"type": "constant_factor", "factor": 1},
        "flaws": {"depth": lognormal_by_median(0.2, 0.2)},
        "loading": {"type": "constant", "stress_range": lognormal_by_median(100.0, 0.05)},
        "growth": {"type": "paris", "ln_c": {"distribution": "normal", "mean": -29.5, "sd": 0.2}, "m": 3},
        "failure": {"depth": 20, "toughness": lognormal_by_median(2500.0, 0.9)},
        "analysis": {"at_cycles": [1.78e6]},
    });
    let covers = |&seed: &u32| {
        let row = &run(&with(case.clone(), json!({"analysis.seed": seed})))["reliability"][0];
        let [low, high] = [0, 1].map(|end| number(&row["interval"]["pf"][end]));
        // By quadrature of the closed form of the life.
        (low..high).contains(&9.588e-4)
    };
    assert!((0..100).filter(covers).count() >= 90);
}

#[test]
fn waves_on_a_free_crack_are_sharp_from_a_fraction_of_the_samples() {
    let result = run(&sample("waves-free"));
    let [low, high] = beta_interval(&result["reliability"][0]);
    // Release 1 gave 2.613 ± 0.019, from 40,000 lives.
    assert!(high - low < 0.036 && low < 2.632 && high > 2.594, "{low} to {high}");
    assert!(number(&result["lives"]) < 10_000.0);
}

#[test]
fn a_plan_from_one_stock_of_cracks_agrees_with_a_run_of_its_inspections() {
    let case = sample("waves-free-plan");
    let result = run(&case);
    assert!(number(&result["lives"]) < 80_000.0, "{}", result["lives"]);
    let schedule = &result["study"]["schedules"][0];
    let inspection = |cycles| json!({"cycles": cycles, "detection": schedule["detection"], "outcome": {"type": "nothing_found"}});
    let inspections: Value =
        schedule["cycles"].as_array().unwrap().iter().map(inspection).collect();
    let planned = schedule["intervals"].as_array().unwrap();
    let ends: Value = planned.iter().map(|row| row["cycles"].clone()).collect();
    let changes = json!({"study": null, "inspections": inspections, "analysis": {"at_cycles": ends, "samples": 5000}});
    let check = run(&with(case, changes));
    assert!(planned.len() > 2);
    for (row, planned) in check["reliability"].as_array().unwrap().iter().zip(planned) {
        let [low, high] = beta_interval(planned);
        assert!(high - low < 0.2, "{planned}");
        assert_within_sampling_error(row, number(&planned["pf"]), standard_error(planned));
    }
}
