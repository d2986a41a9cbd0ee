//! The source keeps the layout that docs/architecture.md describes.

use std::path::Path;

use crate::path;

/// Each may use only those before it.
const LAYERS: [&str; 8] =
    ["math", "mechanics", "input", "model", "case", "analysis", "presentation", "interface"];

/// The paths, from `src/`, of the files below `folder` whose code has the `words`. Tests are left
/// out.
fn files_with(folder: &str, words: &str) -> Vec<String> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(path("src").join(folder)).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let inner = format!("{folder}/{name}");
        if name.starts_with("tests") {
            continue;
        } else if Path::new(&name).extension().is_none() {
            found.extend(files_with(&inner, words));
        } else if std::fs::read_to_string(path("src").join(&inner)).unwrap().contains(words) {
            found.push(inner);
        }
    }
    found
}

#[test]
fn a_folder_uses_only_those_before_it() {
    for (index, layer) in LAYERS.iter().enumerate() {
        for later in &LAYERS[index + 1..] {
            assert_eq!(files_with(layer, &format!("crate::{later}")), [""; 0], "they use {later}");
        }
    }
}

#[test]
fn past_the_case_only_the_benchmark_names_the_crack_model() {
    let users =
        ["analysis", "presentation", "interface"].map(|layer| files_with(layer, "model::crack"));
    assert_eq!(users.concat(), ["interface/web/bench.rs"]);
}

#[test]
fn neither_growth_nor_analysis_reads_json() {
    let mut readers =
        [files_with("model/crack/growth", "serde_json"), files_with("analysis", "serde_json")]
            .concat();
    // The published figures bring their own cases.
    readers.retain(|file| !file.starts_with("analysis/validation/"));
    assert_eq!(readers, [""; 0]);
}
