//! Inputs on which the fuzzer once found a fault.

use super::super::reader::fuzz;

/// The first byte of each is the fuzzer's choice of a kind and of answers.
#[test]
fn no_former_finding_panics() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/findings");
    let files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!files.is_empty());
    for file in files {
        let bytes = std::fs::read(&file).unwrap();
        assert!(std::panic::catch_unwind(|| fuzz(bytes[0], &bytes[1..])).is_ok(), "{file:?}");
    }
}
