//! The gallery's pictures are those of the examples as they are.

use std::collections::BTreeSet;

use crate::command::succeed;
use crate::*;

const ADVICE: &str = "is out of date: run `cargo xtask docs`";

fn stored() -> Value {
    serde_json::from_slice(&std::fs::read(path("www/pictures.json")).unwrap()).unwrap()
}

#[test]
fn every_example_has_a_picture_of_its_own_drawn_from_its_present_case() {
    let (stored, list) = (stored(), succeed(&["example"], ""));
    let mut pictures = BTreeSet::new();
    for id in list.lines().filter_map(|line| line.split(' ').next()) {
        let checksum = miniz_oxide::mz_adler32_oxide(1, succeed(&["example", id], "").as_bytes());
        assert_eq!(stored[id]["checksum"], checksum, "{id} {ADVICE}");
        assert!(pictures.insert(stored[id]["svg"].as_str().unwrap()), "{id} looks like another");
    }
    assert_eq!(pictures.len(), stored.as_object().unwrap().len());
}

/// All would take a minute.
#[test]
fn some_pictures_of_each_kind_are_what_the_engine_draws_now() {
    let ids = ["k-joint", "equal-flaws", "hot-spots", "inspections", "found-crack"];
    let drawn: Value =
        serde_json::from_str(&succeed(&[&["pictures"], &ids[..]].concat(), "")).unwrap();
    for id in ids {
        assert!(drawn[id] == stored()[id], "{id} {ADVICE}");
    }
}
