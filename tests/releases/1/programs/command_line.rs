//! A user's script for the command line of release 1. It must pass unchanged.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const CASE: &str = include_str!("case.json");
const LINK: &str = include_str!("link.txt");
/// Paris's law in closed form: 2 (1/√a₀ − 1/√ac) / (C (Y Δσ √π)³).
const LIFE: f64 = 3.68e6;

/// Runs in this folder. Spaces separate the arguments.
fn beachmark(arguments: &str, input: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_beachmark"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/releases/1/programs"))
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[track_caller]
fn text(arguments: &str, input: &str) -> String {
    let output = beachmark(arguments, input);
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn parsed(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&text(arguments, input)).unwrap()
}

#[test]
fn run_takes_a_file_a_link_or_standard_input() {
    let result = parsed("run case.json --json", "");
    let life = result["life"]["cycles"].as_f64().unwrap();
    // Twice the default tolerance.
    assert!((life / LIFE - 1.0).abs() < 0.002, "{life}");
    assert_eq!(parsed("run - --json --threads 1", CASE), result);
    assert_eq!(parsed(&format!("run --threads 3 --json {LINK}"), ""), result);
    assert_eq!(parsed(&format!("run --json https://example.org/{LINK}"), ""), result);

    let summary = text("run case.json", "");
    assert!(summary.contains("Edge crack") && !summary.starts_with('{'), "{summary}");
}

#[test]
fn link_prints_one_fragment_that_runs() {
    let link = text("link case.json", "");
    assert!(link.starts_with('#') && link.lines().count() == 1, "{link}");
    assert_eq!(text("link -", CASE), link);
    assert_eq!(parsed(&format!("run {link} --json"), ""), parsed("run case.json --json", ""));
}

#[test]
fn example_lists_names_and_prints_a_case() {
    let list = text("example", "");
    assert!(list.lines().any(|line| line.split(' ').next() == Some("k-joint")), "{list}");
    assert!(text("link -", &text("example k-joint", "")).starts_with('#'));
}

#[test]
fn import_prints_a_table_as_the_rows_of_a_case() {
    for (kind, table, row) in [
        (
            "history",
            "0\n100\n0\n100\n0\n",
            json!({"stress_range": 100.0, "count": 2.0, "mean": 50.0}),
        ),
        (
            "histogram",
            "Range,Count\n40,900\n80,10\n",
            json!({"stress_range": 40.0, "count": 900.0}),
        ),
        (
            "tests",
            "Range,Cycles,Run-out\n100,2000000,1\n150,500000,0\n",
            json!({"stress_range": 100.0, "cycles": 2e6, "run_out": 1.0}),
        ),
        ("y-table", "1\t1.2\n5\t1.5\n", json!({"depth": 1.0, "factor": 1.2})),
        ("rate-table", "100\t1e-7\n1000\t1e-4\n", json!({"range": 100.0, "rate": 1e-7})),
    ] {
        assert_eq!(parsed(&format!("import {kind} -"), table)[0], row, "{kind}");
    }
}

#[test]
fn import_fits_distributions_to_plain_values() {
    for kind in ["lengths", "stresses", "intensities", "numbers"] {
        let fits = parsed(&format!("import {kind} -"), "10\n20\n30\n40\n50\n");
        let normal = fits.as_array().unwrap().iter().find(|fit| fit["distribution"] == "normal");
        let normal = normal.unwrap();
        assert_eq!(normal["mean"], 30.0, "{kind}");
        assert!(normal["sd"].is_number() && normal["ks"].is_number(), "{normal}");
    }
}

#[test]
fn import_is_told_how_to_read_a_table() {
    let first_range = |arguments: &str, table: &str| {
        parsed(arguments, table)[0]["stress_range"].as_f64().unwrap()
    };
    for (name, separator) in
        [("tab", "\t"), ("semicolon", ";"), ("bar", "|"), ("comma", ","), ("space", " ")]
    {
        let arguments = format!("import histogram - --separator {name} --columns 3,2");
        assert_eq!(first_range(&arguments, &"7 900 40\n8 10 80\n".replace(' ', separator)), 40.0);
    }
    for (mark, range) in [("comma", 1.5), ("point", 1500.0)] {
        let arguments = format!("import history - --separator none --decimal {mark}");
        assert_eq!(first_range(&arguments, "0\n1,500\n0\n"), range);
    }
    // A ksi is 6.894757 MPa, and a history's ranges keep six digits.
    assert!((first_range("import history - --units ksi", "0\n10\n0\n") - 68.94757).abs() < 1e-4);
    assert_eq!(first_range("import histogram spectrum.xlsx --sheet Spectrum", ""), 40.125);
}

#[test]
fn schema_prints_json_or_markdown() {
    assert!(parsed("schema", "")["properties"]["geometry"].is_object());
    assert!(text("schema --markdown", "").contains("| `geometry` |"));
}

/// `validate` is slow, so only its arguments are tried here. tests/product/published.rs runs it.
#[test]
fn help_and_version_are_printed() {
    assert!(text("validate --threads 2 --help", "").contains("--threads"));
    assert!(text("--help", "").contains("validate"));
    assert_eq!(text("--version", "").trim(), concat!("beachmark ", env!("CARGO_PKG_VERSION")));
}

#[test]
fn bad_input_exits_with_2_and_names_the_fault_on_standard_error() {
    let negative_sd = CASE.replace("0.2}", "-0.2}");
    for (arguments, input, named) in [
        ("run -", negative_sd.as_str(), "growth.ln_c.sd"),
        ("link -", negative_sd.as_str(), "growth.ln_c.sd"),
        ("run absent.json", "", "absent.json"),
        ("run case.json --threads 0", "", "--threads"),
        ("example absent", "", "absent"),
        ("import histogram spectrum.xlsx --sheet Absent", "", "Absent"),
        ("absent", "", "absent"),
    ] {
        let output = beachmark(arguments, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(output.stdout.is_empty() && message.contains(named), "{arguments}: {message}");
    }
}
