//! The code page of text that is not UTF-8.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

use crate::input::import::language::heading::Heading;

/// In bytes, of the lines that are not ASCII.
const LONGEST_SAMPLE: usize = 4000;

/// A few letters are little for chardetng to go by. So its guess gives way to a common code page
/// in which more of them make known words and units.
pub fn detect(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let telling = lines.filter(|line| !line.is_ascii()).flatten();
    let sample: Vec<u8> = telling.copied().take(LONGEST_SAMPLE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The last of equals is taken.
    let candidates = [SHIFT_JIS, BIG5, GBK, WINDOWS_1252, guess];
    candidates.into_iter().max_by_key(|encoding| sense(&sample, encoding)).unwrap_or(guess)
}

/// How many of the pieces with letters beyond ASCII are understood through those letters.
fn sense(sample: &[u8], encoding: &'static Encoding) -> usize {
    // In Windows-1252, half of many a Chinese letter is a ±, which would pass for an amplitude.
    let text = encoding.decode_without_bom_handling(sample).0.replace('±', "?");
    let pieces =
        text.split(|letter: char| letter.is_ascii_whitespace() || ",;|\"()[]".contains(letter));
    let is_understood = |piece: &str| {
        let heading = Heading::new(piece);
        let has_unit =
            heading.mentions.iter().any(|unit| unit.measure.is_some() && unit.text.len() > 2);
        let ascii_alone = Heading::new(&piece.replace(|letter: char| !letter.is_ascii(), "?"));
        heading.words != ascii_alone.words && !heading.words.is_empty() || has_unit
    };
    // A space that does not break groups the thousands of a number.
    let is_number =
        |piece: &str| piece.chars().all(|letter| letter.is_ascii() || letter == '\u{a0}');
    let telling = pieces.filter(|piece| !piece.is_ascii()).take(40);
    telling.filter(|piece| is_number(piece) || is_understood(piece)).count()
}
