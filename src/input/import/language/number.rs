//! Numbers in text, and the text that stands where a number was meant.

use super::unit::{self, Measure};
use crate::input::text::numeral::{self, DecimalMark};

/// As [`numeral::read`], and also with Fortran's D for the exponent.
#[inline]
pub fn read(text: &str, mark: DecimalMark) -> Option<f64> {
    numeral::read(text, mark).or_else(|| {
        let is_fortran = ["D+", "D-", "d+", "d-"].iter().any(|exponent| text.contains(exponent));
        is_fortran.then(|| numeral::read(&text.replace(['D', 'd'], "e"), mark))?
    })
}

/// Under the point and under the comma.
pub fn readings(text: &str) -> [Option<f64>; 2] {
    if !starts_like_one(text) {
        return [None; 2];
    }
    [DecimalMark::Point, DecimalMark::Comma].map(|mark| read(text, mark))
}

pub fn is_number(text: &str) -> bool {
    starts_like_one(text)
        && (read(text, DecimalMark::Point).is_some() || read(text, DecimalMark::Comma).is_some())
}

#[inline]
pub fn starts_like_one(text: &str) -> bool {
    let signs = ['-', '+', '−', '–', '.', ','];
    matches!(text.as_bytes(), [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..])
        || text.trim_start_matches(signs).starts_with(|first: char| first.is_ascii_digit())
}

/// What loggers and programs write for a value that they do not have.
pub fn is_missing(text: &str) -> bool {
    let names =
        ["nan", "na", "n/a", "#n/a", "#nv", "n.a.", "null", "none", "inf", "infinity", "?", ""];
    let unsigned = text.trim_start_matches(['-', '+', '–', '—']);
    names.iter().any(|name| name.eq_ignore_ascii_case(unsigned))
}

/// “ca. 40”, “(3)”, “12MPa”: no number, and no heading either.
pub fn is_spoilt(text: &str) -> bool {
    let lowered = text.to_lowercase();
    let hedges = ["about ", "approx.", "approx", "circa ", "ca."];
    let rest = hedges.iter().find_map(|hedge| lowered.strip_prefix(hedge)).unwrap_or(&lowered);
    let signs = ['-', '−', '+', '<', '>', '≤', '≥', '=', '~', '≈', '.', '(', ' '];
    let is_name = text.ends_with([')', ']']) && text.contains(char::is_alphabetic);
    ["err", "error"].contains(&rest)
        || (text.len() < 16
            && !is_name
            && rest.trim_start_matches(signs).starts_with(char::is_numeric))
}

/// “80 ksi”, but not a label such as “1A”.
pub fn has_its_unit(text: &str) -> bool {
    starts_like_one(text)
        && with_unit(text).and_then(|(_, unit)| unit).is_some_and(|unit| unit.has_extent())
}

/// A typed amount such as “205 GPa”. Without a number it is one of the unit.
pub fn with_unit(text: &str) -> Option<(f64, Option<Measure>)> {
    let text = text.trim();
    // “1.200” has two readings.
    let plain_number = |text: &str| match readings(text) {
        [Some(with_point), Some(with_comma)] if with_point != with_comma => None,
        [with_point, with_comma] => with_point.or(with_comma),
    };
    if is_number(text) {
        return Some((plain_number(text)?, None));
    }
    let last_digit = text
        .char_indices()
        .take(30)
        .filter(|(offset, letter)| letter.is_ascii_digit() && is_number(&text[..=*offset]));
    let (amount, rest) = text.split_at(last_digit.last().map_or(0, |(offset, _)| offset + 1));
    let amount = if amount.is_empty() { 1.0 } else { plain_number(amount)? };
    Some((amount, Some(unit::parse(rest).filter(|_| !starts_like_one(rest.trim()))?)))
}
