//! Any bytes give a case, a table or an error, and never a panic. The first byte picks the reader.
#![no_main]

use beachmark::Case;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let case = match input {
        [b'{', ..] => Case::from_json(input),
        [b'#', ..] => Case::from_link(&String::from_utf8_lossy(input)),
        [kind, table @ ..] => return beachmark::read_table(*kind, table),
        [] => return,
    };
    if let Ok(case) = case {
        assert_eq!(Case::from_link(&case.to_link()).as_ref(), Ok(&case));
    }
});
