//! Answers at the edges, which must not mislead.

use serde_json::json;

use crate::command::succeed;
use crate::*;

#[test]
fn a_flaw_deeper_than_the_failure_depth_is_named_and_needs_no_more_samples() {
    for method in
        ["auto", "monte_carlo", "subset_simulation", "importance_sampling", "deterministic"]
    {
        let analysis =
            json!({"type": method, "samples": 1000, "at_cycles": [1e6], "target_beta": 3.74});
        let case =
            with(sample("constant-factor"), json!({"flaws.depth.mean": 12, "analysis": analysis}));
        let summary = succeed(&["run", "-"], &case.to_string());
        assert!(
            summary
                .contains("The flaw is 12 mm deep from the start, and the failure depth is 10 mm")
        );
        assert!(!summary.to_lowercase().contains("use more"), "{method}: {summary}");
    }
}

#[test]
fn the_outcomes_of_a_life_add_up_to_the_whole() {
    let toughness = json!({"distribution": "lognormal", "mean": 700, "sd": 200});
    for (seed, toughness) in
        [(1, &Value::Null), (2, &Value::Null), (3, &toughness), (4, &toughness)]
    {
        let analysis = json!({"samples": 5000, "seed": seed, "at_cycles": [5e5]});
        let case = with(
            sample("k-joint-site-peened"),
            json!({"analysis": analysis, "failure.toughness": toughness}),
        );
        let result = run(&case);
        let ended: f64 = result["endings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|one| number(&one["share"]["value"]))
            .sum();
        assert!((ended + number(&result["infinite_share"]["value"]) - 1.0).abs() < 1e-9);

        let summary = succeed(&["run", "-"], &case.to_string());
        let rows = summary
            .lines()
            .filter(|line| line.contains("never end  ") || line.contains("  The crack "));
        let shown = |line: &str| {
            line.split(" %").next().unwrap().rsplit(' ').next().unwrap().parse::<f64>()
        };
        let total: f64 = rows.map(|line| shown(line).unwrap()).sum();
        assert!((total - 100.0).abs() < 1e-9, "{summary}");
    }
}

#[test]
fn treating_a_site_that_then_never_fails_keeps_the_band_of_the_joint() {
    let summary = succeed(
        &["run", "-"],
        &with(example("whole-joint"), json!({"analysis.samples": 2000})).to_string(),
    );
    let ladder =
        summary.split("\n\n").find(|table| table.starts_with("The joint's life as")).unwrap();
    let lower_end = |row: &str| {
        let lower = row.split(" to ").next().unwrap().rsplit(' ').next().unwrap();
        lower.replace(',', "").parse::<f64>().unwrap()
    };
    // Site 1L decides from the first treatment on, so no later one can change the life.
    let lower_ends: Vec<f64> = ladder.lines().skip(3).map(lower_end).collect();
    assert!(
        lower_ends.len() == 12
            && lower_ends.iter().all(|end| (end / lower_ends[0] - 1.0).abs() < 0.03),
        "{ladder}"
    );
}
