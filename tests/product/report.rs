//! The calculation report and its plots, as the command writes them.

use std::fs;

use serde_json::json;

use crate::command::{beachmark, succeed};
use crate::*;

fn place(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

fn report(name: &str, case: &Value) -> String {
    let file = place(&format!("{name}.html"));
    succeed(&["run", "-", "--report", &file], &case.to_string());
    fs::read_to_string(file).unwrap()
}

fn between<'a>(html: &'a str, start: &str, end: &str) -> &'a str {
    html.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// The texts of each row.
fn rows(html: &str) -> Vec<Vec<&str>> {
    let rows = html.split("<tr><td>").skip(1).map(|row| row.split_once("</td></tr>").unwrap().0);
    rows.map(|row| row.split("</td><td>").collect()).collect()
}

fn verdicts(html: &str) -> Vec<[&str; 3]> {
    let table = between(html, r#"<table class="verdicts">"#, "</table>");
    rows(table).iter().map(|row| [row[0], row[1], row[5]]).collect()
}

#[test]
fn page_one_has_the_title_block_the_question_and_a_verdict_for_each_date() {
    // The sample's β is 3.3 at a million cycles, and falls with time.
    let changes = json!({
        "report": {"project": "Pier <4>", "author": "A & B", "checker": "C", "revision": "02'</style>"},
        "analysis": {"at_cycles": [2e6, 5e5], "target_beta": 3.3},
    });
    let html = report("front", &with(sample("constant-factor"), changes));
    let front = between(&html, r#"<section class="front">"#, "</section>");
    for words in [
        "Pier &lt;4&gt;",
        "A &amp; B",
        "keep the target β = 3.3 at 2 million cycles?",
        "No, the target is missed.",
        "<img",
        "Assumptions that matter",
    ] {
        assert!(front.contains(words), "{words}");
    }
    assert_eq!(
        verdicts(front),
        [["500,000", "Also asked for", "Kept"], ["2 million", "Design life", "Missed"]]
    );
    assert_eq!(html.matches("</style>").count(), 1);
    // A later date is beside the question.
    let sooner = json!({"analysis": {"at_cycles": [5e5, 2e6], "target_beta": 3.3}});
    assert!(
        report("sooner", &with(sample("constant-factor"), sooner))
            .contains("Yes, the target is kept.")
    );
}

#[test]
fn a_verdict_is_not_given_from_within_the_interval() {
    let analysis = json!({"type": "monte_carlo", "samples": 2000, "at_cycles": [2e6]});
    let case = with(sample("constant-factor"), json!({"analysis": analysis}));
    let own_beta = run(&case)["reliability"][0]["beta"].clone();
    let close = with(case.clone(), json!({"analysis.target_beta": own_beta}));
    let html = report("close", &close);
    assert_eq!(verdicts(&html)[0][2], "Too close to call");
    assert!(html.contains("Undecided: "));
    let rare = with(case, json!({"analysis.at_cycles": [1e5], "analysis.target_beta": 5}));
    assert_eq!(verdicts(&report("rare", &rare))[0][2], "Not resolved");
}

#[test]
fn a_plan_is_judged_at_each_inspection_and_without_them() {
    let html = report("plan", &example("offshore"));
    let [planned @ .., with_plan, without] = &verdicts(&html)[..] else { panic!() };
    assert!(planned.len() > 1 && planned.iter().all(|row| row[2] == "Kept"), "{planned:?}");
    assert_eq!(*with_plan, ["25", "End of service, with the plan", "Kept"]);
    assert_eq!(*without, ["25", "End of service, without the plan", "Missed"]);
}

#[test]
fn an_assumed_input_is_marked_with_its_source_and_a_given_one_is_not() {
    let case = succeed(&["new", "butt_weld", "--thickness", "30"], "");
    let case = with(serde_json::from_str(&case).unwrap(), json!({"analysis.samples": 500}));
    let html = report("assumed", &case);
    let inputs = between(&html, "<h3>Inputs</h3>", "<h3>");
    assert!(between(inputs, "<td>Initial depth", "</tr>").contains("Assumed. JCSS (2011)"));
    assert!(!between(inputs, "<td>Thickness", "</tr>").contains("Assumed"));
}

#[test]
fn a_pinned_case_lists_its_differences_and_its_own_formulas() {
    let welded = sample("k-joint-site");
    let peening = json!({"intensity": 0.5, "imprint_diameter": 1.5});
    let pin = with(
        welded.clone(),
        json!({"title": "P", "residual_stress.peening": peening, "failure.depth": 8}),
    );
    let html = report("pinned", &with(welded.clone(), json!({"pinned": [pin]})));
    let values: Vec<_> = rows(between(&html, "<h3>Pinned cases", "<h3>"))
        .iter()
        .map(|row| [row[1], row[2]])
        .collect();
    assert_eq!(values, [["0.5", "none"], ["1.5 mm", "none"], ["no", "none"], ["8 mm", "10 mm"]]);
    assert!(between(&html, "<td>Peening stress", "</td>").contains("Only in: P"));
    let alone = report("alone", &welded);
    assert!(alone.contains("<mfrac>") && !alone.contains("Peening stress") && !alone.contains('$'));
}

#[test]
fn the_plots_are_files_and_what_is_printed_stays_the_same() {
    let (folder, case) = (place("plots/new"), sample("constant-factor").to_string());
    _ = fs::remove_dir_all(&folder);
    let printed = succeed(&["run", "-", "--json", "--plots", &folder], &case);
    assert_eq!(printed, succeed(&["run", "-", "--json"], &case));
    let plot = fs::read_to_string(format!("{folder}/reliability.svg")).unwrap();
    assert!(plot.starts_with("<svg") && plot.contains("Reliability index β"));
}

#[test]
fn a_place_that_cannot_take_the_report_is_refused_before_the_run() {
    let endless =
        with(sample("cover-plate"), json!({"analysis": {"type": "monte_carlo", "samples": 1e9}}));
    for (file, words) in [("case.json", "name it .html"), ("no/such/report.html", "no such folder")]
    {
        let output = beachmark(&["run", "-", "--report", &place(file)], &endless.to_string());
        assert!(
            output.status.code() == Some(2)
                && String::from_utf8_lossy(&output.stderr).contains(words)
        );
    }
}
