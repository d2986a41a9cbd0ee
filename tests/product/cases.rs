//! The sample cases against an independent calculation, and what a result must say.

use serde_json::json;

use crate::*;

#[test]
fn the_sample_cases_match_their_expected_values() {
    let table = std::fs::read_to_string(path("tests/cases/expected.csv")).unwrap();
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 20);
    for rows in rows.chunk_by(|first, second| first[0] == second[0]) {
        let result = run(&sample(rows[0][0]));
        for (index, row) in rows.iter().enumerate() {
            let (expected, uncertainty): (f64, f64) =
                (row[3].parse().unwrap(), row[4].trim_end_matches('%').parse().unwrap());
            if row[1] == "life" {
                assert_close(&result["life"]["cycles"], expected, 0.005);
            } else {
                assert_eq!(
                    number(&result["reliability"][index]["cycles"]),
                    row[2].parse::<f64>().unwrap()
                );
                // The stated uncertainty is read as two standard errors.
                assert_within_sampling_error(
                    &result["reliability"][index],
                    expected,
                    expected * uncertainty / 200.0,
                );
            }
        }
    }
}

#[test]
fn quantiles_and_sn_curves_match_a_lognormal_life() {
    let case = with(
        sample("constant-factor"),
        json!({
            "flaws.depth": 0.15,
            "analysis": {
                "target_beta": 5,
                "sn_curves": {"betas": [0, 3.74], "stress_ranges": [50, 200]},
            },
        }),
    );
    let median = 2.0 * (0.15f64.powf(-0.5) - 10f64.powf(-0.5))
        / ((-29.48f64).exp() * (112.0 * std::f64::consts::PI.sqrt()).powi(3));
    // A threshold far below every ΔK changes no life, but takes the route of one run for each
    // stress.
    for result in [run(&case), run(&with(case, json!({"growth.threshold": 1})))] {
        assert_close(
            &result["quantiles"][0]["life"]["cycles"],
            median * (-1.96 * 0.2f64).exp(),
            0.01,
        );
        assert_close(&result["life_at_target"]["cycles"], median * (-1f64).exp(), 0.01);
        assert_close(&result["sn_curves"][0]["points"][0]["life"]["cycles"], 8.0 * median, 0.01);
        assert_close(
            &result["sn_curves"][1]["points"][1]["life"]["cycles"],
            median / 8.0 * (-3.74 * 0.2f64).exp(),
            0.01,
        );
        assert_close(&result["mean_life"]["value"], median * 0.02f64.exp(), 0.01);
    }
}

#[test]
fn the_share_of_infinite_lives_is_that_of_flaws_below_the_threshold() {
    // The median flaw is exactly at this threshold.
    let threshold =
        112.0 * (std::f64::consts::PI * 0.15 / (1.0 + (0.1f64 / 0.15).powi(2)).sqrt()).sqrt();
    let result = run(&with(
        sample("constant-factor"),
        json!({"growth.threshold": threshold, "analysis.samples": 100000}),
    ));
    assert_close(&result["infinite_share"]["value"], 0.5, 0.012);
    assert_eq!(result["quantiles"][3]["life"]["status"], "infinite");
}

#[test]
fn monte_carlo_gives_a_bound_and_no_life_where_its_samples_run_out() {
    let result = run(&with(
        sample("constant-factor"),
        json!({"analysis.samples": 1000, "analysis.at_cycles": [1e5]}),
    ));
    let row = &result["reliability"][0];
    assert_eq!(
        (&row["pf"], &row["beta"], &row["resolved"]),
        (&json!(0.0), &json!(null), &json!(false))
    );
    assert_close(&row["interval"]["pf"][1], 3.84 / 1003.84, 0.001);
    assert_eq!(result["life_at_target"]["status"], "unresolved");
    assert!(
        result["curve"]
            .as_array()
            .unwrap()
            .iter()
            .all(|point| (0.005..=0.995).contains(&number(&point["pf"])))
    );
}

#[test]
fn samples_outside_a_solutions_range_are_counted() {
    let angle = json!({"distribution": "normal", "mean": 35, "sd": 5});
    let case = with(
        sample("k-joint-site"),
        json!({
            "geometry.weld_angle": angle,
            "analysis": {"type": "monte_carlo", "samples": 100000, "at_cycles": [1e9]},
        }),
    );
    let result = run(&case);
    // Φ(−1) = 15.9 %.
    let text = result["warnings"][0]["text"].as_str().unwrap();
    assert_close(&text[3..7].trim().parse::<f64>().unwrap().into(), 15.87, 0.03);
    assert!(text.contains("of failures, the weld angle is outside"), "{text}");
    let at = |angle: u32| run(&with(sample("k-joint-site"), json!({"geometry.weld_angle": angle})));
    assert_eq!(at(20)["life"], at(30)["life"]);
    assert!(warns(&at(20), "At the means, the weld angle") && !warns(&at(30), "weld angle"));
}

#[test]
fn spectra_say_what_they_leave_out() {
    let bins = json!({
        "type": "histogram",
        "bins": [{"stress_range": 60, "count": 99}, {"stress_range": 300, "count": 1}],
    });
    let result = run(&with(
        sample("k-joint-site-peened"),
        json!({"loading": bins, "analysis.samples": 200}),
    ));
    assert!(
        warns(&result, "order of the cycles is ignored") && warns(&result, "may relax the peening")
    );
}

#[test]
fn the_annual_probability_matches_the_exact_difference() {
    let case = with(
        sample("constant-factor"),
        json!({
            "flaws.depth": 0.15,
            "loading.cycles_per_year": 50000,
            "analysis": {"samples": 100000, "at_cycles": [2e6]},
        }),
    );
    let result = run(&case);
    let below = |cycles: f64| {
        0.5 * libm::erfc((number(&result["life"]["cycles"]) / cycles).ln() / 0.2 / 2f64.sqrt())
    };
    assert_close(
        &result["reliability"][0]["annual"]["pf"],
        (below(2e6) - below(1.95e6)) / (1.0 - below(1.95e6)),
        0.06,
    );
}
