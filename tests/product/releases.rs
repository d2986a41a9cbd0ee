//! What a release gave its users stays: its links and files, the keys of its results, its random
//! streams and its interfaces. The samples are in tests/releases, and no command rewrites them.

#[path = "../releases/1/programs/command_line.rs"]
mod command_line_of_release_1;
#[path = "../releases/1/programs/library.rs"]
mod library_of_release_1;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use beachmark::Case;
use serde_json::json;

use crate::*;

/// Twice the default tolerance of a life: once for the release, and once for this program.
const LIFE_TOLERANCE: f64 = 0.002;
/// With fewer samples, no example would have an inspection schedule that is kept.
const EXAMPLE_RUN_WHOLE: &str = "offshore";

/// The keys that may be null: a number that may be infinite, or an estimate that the samples may
/// not give.
const NULLABLE: &[&str] = &[
    "annual",
    "beta",
    "cov",
    "cycles",
    "design_point",
    "gain",
    "infinite_share",
    "interval",
    "mean",
    "mean_life",
    "sd",
    "value",
    "whole_life",
];
/// The lists that may be empty in one run of a case and not in another.
const MAY_BE_EMPTY: &[&str] = &["cycles", "warnings"];

fn releases() -> Vec<PathBuf> {
    fs::read_dir(path("tests/releases")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn read_json(file: &Path) -> Value {
    serde_json::from_slice(&fs::read(file).unwrap()).unwrap()
}

/// The words of each line of a folder's links.txt.
fn link_lines(folder: &Path) -> Vec<Vec<String>> {
    let text = fs::read_to_string(folder.join("links.txt")).unwrap();
    text.lines().map(|line| line.split(' ').map(String::from).collect()).collect()
}

/// Opens a link and the file of the same case, and returns the case as this program writes it.
fn open_whole(link: &str, file: &Path) -> Value {
    let case = Case::from_link(link).unwrap();
    assert_eq!(case, Case::from_json(fs::read(file).unwrap()).unwrap(), "{file:?}");
    let written: Value = serde_json::from_str(&case.to_json()).unwrap();
    let released = read_json(file);
    // A case of an older format is migrated as it is read.
    if written["format"] == released["format"] {
        assert_eq!(written, released, "{file:?}");
    }
    written
}

/// Each line of a release's links.txt is a name, the life at the means that it gave, and a link.
#[test]
fn the_links_and_files_of_every_release_still_open_whole() {
    let mut opened = 0;
    for release in releases() {
        for line in link_lines(&release) {
            let [name, life, link] = &line[..] else { panic!("{line:?}") };
            let at_means = with(
                open_whole(link, &release.join(format!("{name}.json"))),
                json!({"analysis": {"type": "deterministic"}, "study": null, "pinned": null}),
            );
            assert_close(&run(&at_means)["life"]["cycles"], life.parse().unwrap(), LIFE_TOLERANCE);
            opened += 1;
        }
    }
    assert!(opened >= 11);
}

/// A release's examples/ holds each example's link, its case file and its result. In the result,
/// each list of objects but `pinned` is cut to its fullest entry.
///
/// Methods may improve, so of the numbers only the life at the means is held.
#[test]
fn the_examples_of_every_release_still_open_and_give_all_their_keys() {
    let mut keys = Keys::default();
    let mut opened = 0;
    for folder in releases().iter().map(|release| release.join("examples")) {
        for line in link_lines(&folder) {
            let [name, link] = &line[..] else { panic!("{line:?}") };
            println!("{name}");
            let case = open_whole(link, &folder.join(format!("{name}.json")));
            let released = read_json(&folder.join(format!("{name}.result.json")));
            let case = if name == EXAMPLE_RUN_WHOLE { case } else { with_fewer_samples(case) };
            assert_keeps(&run(&case), &released, &mut keys);
            opened += 1;
        }
    }
    assert!(opened >= 36);
    let never_filled: Vec<_> = keys.released.difference(&keys.filled).collect();
    assert!(never_filled.is_empty(), "null or empty in every example: {never_filled:?}");
}

/// A fifth of the samples still answers every study.
fn with_fewer_samples(mut case: Value) -> Value {
    if let Some(pinned) = case.get_mut("pinned").and_then(Value::as_array_mut) {
        pinned.iter_mut().for_each(|case| *case = with_fewer_samples(case.take()));
    }
    let Some(samples) = case["analysis"]["samples"].as_u64() else { return case };
    with(case, json!({"analysis.samples": (samples / 5).max(100)}))
}

fn assert_keeps(result: &Value, released: &Value, keys: &mut Keys) {
    let (life, released_life) = (&result["life"]["cycles"], &released["life"]["cycles"]);
    match released_life.as_f64() {
        Some(cycles) if cycles > 0.0 => assert_close(life, cycles, LIFE_TOLERANCE),
        infinite_or_zero => assert_eq!(life.as_f64(), infinite_or_zero),
    }
    keys.compare(Some(result), &with(released.clone(), json!({"pinned": null})), "result");
    for (index, pinned) in released["pinned"].as_array().into_iter().flatten().enumerate() {
        assert_keeps(&result["pinned"][index], pinned, keys);
    }
}

/// The dotted paths that held a value, in the released results and in ours. They show a key that
/// may be null but now always is.
#[derive(Default)]
struct Keys {
    released: BTreeSet<String>,
    filled: BTreeSet<String>,
}

impl Keys {
    /// Asserts that `found` has the keys and JSON types of `released`. It is absent below a null or
    /// an empty list.
    fn compare(&mut self, found: Option<&Value>, released: &Value, path: &str) {
        if released.is_null() {
            return;
        }
        let key = path.rsplit('.').next().unwrap();
        self.released.insert(path.into());
        let found = found.filter(|found| !(found.is_null() && NULLABLE.contains(&key)));
        if let Some(found) = found {
            let same_type = std::mem::discriminant(found) == std::mem::discriminant(released);
            assert!(same_type, "{path} is {found}, but was {released}");
            self.filled.insert(path.into());
        }
        for (key, released) in released.as_object().into_iter().flatten() {
            let path = format!("{path}.{key}");
            let child =
                found.map(|found| found.get(key).unwrap_or_else(|| panic!("{path} is gone")));
            self.compare(child, released, &path);
        }
        if let Some(released_entry) = released.get(0) {
            let entries = found.and_then(Value::as_array);
            let is_empty = entries.is_some_and(Vec::is_empty);
            assert!(!is_empty || MAY_BE_EMPTY.contains(&key), "{path} is empty");
            self.compare(None, released_entry, path);
            for entry in entries.into_iter().flatten() {
                self.compare(Some(entry), released_entry, path);
            }
        }
    }
}

/// Monte Carlo results of release 1, digit for digit. No command regenerates them: if one moves, so
/// do the numbers of every saved link.
mod random_streams {
    use super::*;

    struct Released {
        pf: f64,
        mean_life: f64,
    }

    /// `changes` are made to a surface crack in a plate.
    #[track_caller]
    fn assert_digits(changes: Value, released: Released) {
        let plate = json!({
            "format": 1,
            "geometry": {"type": "plate", "thickness": 20},
            "flaws": {
                "depth": {"distribution": "lognormal", "mean": 0.3, "sd": 0.1},
                "aspect_ratio": 0.5,
            },
            "loading": {
                "type": "constant",
                "stress_range": {"distribution": "normal", "mean": 120, "sd": 10},
            },
            "growth": {
                "type": "paris",
                "ln_c": {"distribution": "normal", "mean": -29, "sd": 0.3},
                "m": 3,
            },
            "failure": {"depth": 10},
            "analysis": {"type": "monte_carlo", "samples": 2000, "seed": 7, "at_cycles": [2e6]},
        });
        let result = run(&with(plate, changes));
        assert_eq!(number(&result["reliability"][0]["pf"]), released.pf);
        assert_eq!(number(&result["mean_life"]["value"]), released.mean_life);
    }

    #[test]
    fn a_single_crack_keeps_its_digits() {
        assert_digits(json!({}), Released { pf: 0.644, mean_life: 1884811.86934375 });
    }

    #[test]
    fn the_largest_seed_keeps_its_digits() {
        let seed = json!({"analysis.seed": (1_u64 << 53) - 1});
        assert_digits(seed, Released { pf: 0.635, mean_life: 1921222.400625 });
    }

    #[test]
    fn a_row_of_cracks_keeps_its_digits() {
        let row = json!({
            "flaws.shape": {"type": "free"},
            "flaws.row": {
                "weld_length": 40,
                "spacing": {"distribution": "lognormal", "mean": 8, "sd": 3},
            },
            "analysis.samples": 500,
            "analysis.at_cycles": [1.5e6],
        });
        assert_digits(row, Released { pf: 0.156, mean_life: 2436448.3392839674 });
    }

    #[test]
    fn correlated_inputs_keep_their_digits() {
        let correlated = json!({
            "correlations": [{"between": ["flaws.depth", "growth.ln_c"], "coefficient": 0.6}],
        });
        assert_digits(correlated, Released { pf: 0.618, mean_life: 1941048.4123828125 });
    }

    #[test]
    fn inspections_and_a_repair_keep_their_digits() {
        let detection = json!({"type": "exponential", "scale": 2});
        let inspected = json!({
            "inspections": [
                {"cycles": 5e5, "detection": detection, "outcome": {"type": "nothing_found"}},
                {"cycles": 1e6, "detection": detection, "outcome": {"type": "repaired"}},
            ],
            "analysis.at_cycles": [3e6],
        });
        assert_digits(inspected, Released { pf: 0.6964275539425219, mean_life: 1884811.86934375 });
    }

    #[test]
    fn a_system_keeps_its_digits() {
        let system = json!({
            "system.shared": ["growth.ln_c"],
            "system.sites": [
                {"name": "A", "count": 2},
                {"name": "B", "set": [{"input": "loading.stress_range", "value": 130}]},
            ],
        });
        assert_digits(system, Released { pf: 0.921, mean_life: 1266605.886984375 });
    }
}
