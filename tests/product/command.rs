//! The command line.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::json;

use crate::*;

pub fn beachmark(arguments: &[&str], input: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_beachmark"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

pub fn succeed(arguments: &[&str], input: &str) -> String {
    let output = beachmark(arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_result_is_the_same_on_any_number_of_threads_and_from_a_link() {
    let lighter = json!({
        "analysis.samples": 5000,
        "analysis.sn_curves.stress_ranges": [120, 200],
        "pinned.0.analysis.samples": 1000,
    });
    for case in [
        with(example("k-joint"), lighter),
        with(sample("cover-plate"), json!({"analysis": {"samples": 1000}})),
    ]
    .map(|case| case.to_string())
    {
        let on = |threads: &str| succeed(&["run", "-", "--json", "--threads", threads], &case);
        let (alone, link) = (on("1"), succeed(&["link", "-"], &case));
        assert!(link.starts_with('#'));
        assert!(alone == on("3") && alone == succeed(&["run", link.trim(), "--json"], ""));
        assert!(
            alone
                != succeed(
                    &["run", "-", "--json"],
                    &with(serde_json::from_str(&case).unwrap(), json!({"analysis.seed": 2}))
                        .to_string()
                )
        );
    }
}

#[test]
fn a_summary_is_readable_and_cannot_steer_the_terminal() {
    let summary = succeed(
        &["run", "-"],
        &with(sample("k-joint-site"), json!({"title": "A\u{1b}[2Jjoint"})).to_string(),
    );
    assert!(
        summary.contains("Life 1.26 million cycles") && !summary.contains('\u{1b}'),
        "{summary}"
    );
}

#[test]
fn an_arrested_crack_has_a_null_life() {
    assert!(
        run(&with(sample("k-joint-site"), json!({"growth.threshold": 900})))["life"]["cycles"]
            .is_null()
    );
}

#[test]
fn bad_input_exits_with_2_and_one_message() {
    let bad = with(sample("k-joint-site"), json!({"loading.stress_ratio": 1})).to_string();
    for (arguments, input, words) in [
        (
            ["run", "-"],
            bad.as_str(),
            "loading.stress_ratio: Stress ratio is 1, but must be from −100 to 0.999",
        ),
        (["link", "no-such-file.json"], "", "Cannot read"),
    ] {
        let output = beachmark(&arguments, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2)
                && output.stdout.is_empty()
                && message.lines().count() == 1
                && message.contains(words),
            "{message}"
        );
    }
}

#[test]
fn an_imported_history_is_the_bins_of_a_case() {
    let bins: Value = serde_json::from_str(&succeed(
        &["import", "history", "-", "--units", "ksi"],
        "10\n-10\n10\n-10\n10\n",
    ))
    .unwrap();
    assert_eq!(bins, json!([{"stress_range": 137.895, "count": 2.0, "mean": 0.0}]));
    let life = |loading: Value| {
        run(&with(
            sample("constant-factor"),
            json!({"loading": loading, "analysis": {"type": "deterministic"}}),
        ))["life"]
            .clone()
    };
    assert_eq!(
        life(json!({"type": "histogram", "bins": bins})),
        life(json!({"type": "constant", "stress_range": 137.895}))
    );
}

#[test]
fn the_help_of_new_has_no_latex() {
    let help = succeed(&["new", "--help"], "");
    assert!(help.contains("--thickness") && !help.contains(['$', '\\']), "{help}");
}
