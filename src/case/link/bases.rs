//! The texts that a short link is deflated against, so that it need only hold what differs.
//!
//! Each line of `bases.txt` is an example or a template as it once was, and a link names one by its
//! number. So a line may be added, but never changed, moved or removed. The examples themselves
//! are free to change: their links then only grow a little.

use std::collections::BTreeSet;

use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
};

const BASES: &str = include_str!("bases.txt");

/// From 1.
pub fn base(number: usize) -> Option<&'static str> {
    BASES.lines().nth(number.checked_sub(1)?)
}

/// The number of the base that leaves least of the `text` to be spelt out.
pub fn nearest(text: &str) -> usize {
    let wanted: BTreeSet<&str> = text.split(',').collect();
    let likeness = |base: &'static str| {
        let shared: BTreeSet<&str> =
            base.split(',').filter(|piece| wanted.contains(piece)).collect();
        // Among equals, the one of most like length has its pieces in the most like order.
        (
            shared.iter().map(|piece| piece.len()).sum::<usize>(),
            usize::MAX - base.len().abs_diff(text.len()),
        )
    };
    BASES.lines().zip(1..).max_by_key(|&(base, _)| likeness(base)).map_or(1, |(_, number)| number)
}

/// One zlib stream of the `base` and then the `text`, in two parts. The first does not depend on the
/// text, so a link leaves it out. The checksum at the end covers both.
pub fn deflated(base: &str, text: &str) -> [Vec<u8>; 2] {
    const BEST: i32 = 9;
    const WITH_ZLIB_HEADER: i32 = 15;
    let flags = create_comp_flags_from_zip_params(BEST, WITH_ZLIB_HEADER, 0);
    let mut compressor = Box::new(CompressorOxide::new(flags));
    [(base, TDEFLFlush::Sync), (text, TDEFLFlush::Finish)].map(|(part, flush)| {
        let mut bytes = Vec::new();
        compress_to_output(&mut compressor, part.as_bytes(), flush, |output| {
            bytes.extend_from_slice(output);
            true
        });
        bytes
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::{examples, link};

    const COUNT: usize = 52;
    const CHECKSUM: u32 = 1_559_890_411;

    #[test]
    fn an_example_with_two_edits_has_a_short_link() {
        for example in examples::all() {
            let edits = serde_json::json!({"analysis.seed": 271828, "analysis.target_beta": 3.25});
            let case = examples::changed(example.case, edits);
            let link = link::write_short(&case);
            assert!(link.len() < 260, "{} has {} characters", example.id, link.len());
            assert_eq!(link::read(&link), Ok(case));
        }
    }

    #[test]
    fn released_bases_are_as_they_were() {
        let released: Vec<&str> = BASES.lines().take(COUNT).collect();
        assert_eq!(miniz_oxide::mz_adler32_oxide(1, released.join("\n").as_bytes()), CHECKSUM);
    }
}
