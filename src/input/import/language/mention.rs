//! The units that stand in a heading or a sentence, and what only looks like one.

use std::ops::Range;

use super::unit::{self, Measure};
use super::words::{LONGEST_TEXT, Words, is_chinese};

/// A unit has at most so many places at which it could end.
const MOST_PIECES: usize = 12;

/// How surely a mention is the unit of what the text names. The surest is last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// A letter or word that is also a unit, such as the A of “Gauge A”.
    Incidental,
    /// It may belong to that number, as in “at 10 mm”.
    AfterNumber,
    Plain,
    /// In brackets, after a slash, or the whole text.
    SetApart,
}

#[derive(Clone, Debug)]
pub struct Mention {
    pub text: String,
    /// Absent for what looks like a unit and is not understood.
    pub measure: Option<Measure>,
    pub standing: Standing,
    /// The text before it.
    pub before: String,
}

impl Mention {
    /// Unlike the S of “Range (S)”, the m of “σ_m” and the min of “Stress (min)”.
    pub fn is_surely_a_unit(&self) -> bool {
        let is_word = ["S", "a", "min", "Min", "MIN"].contains(&self.text.as_str());
        let is_small = self.text.len() == 1 || self.text == "in";
        let least = if is_small { Standing::SetApart } else { Standing::Plain };
        // The kN of “Jack 2 kN”, but not the mm of “Stress at 10 mm”.
        let ends_name = self.standing == Standing::AfterNumber
            && !is_small
            && !self.before.contains(" at ")
            && !self.before.contains(['=', '(']);
        self.measure.is_some() && !is_word && (self.standing >= least || ends_name)
    }

    /// As in “(100 MPa)”, which may be a scale or a remark.
    pub fn follows_bracketed_number(&self) -> bool {
        self.before
            .trim_end_matches(|letter: char| letter.is_numeric() || " .,".contains(letter))
            .ends_with('(')
    }
}

pub struct Scan {
    pub mentions: Vec<Mention>,
    /// The text without the units that could be taken for words: the N of N/mm² is no count.
    pub rest: String,
}

pub fn scan(text: &str) -> Scan {
    let text = unit::normalised(&text.chars().take(LONGEST_TEXT).collect::<String>());
    let mut mentions = Vec::new();
    let mut rest = text.clone();
    let mut covered = 0;
    for start in boundaries(&text) {
        if start < covered {
            continue;
        }
        let found = understood(&text, start).or_else(|| not_understood(&text, start));
        let Some((span, mention)) = found else { continue };
        let hides_words =
            mention.measure.is_some_and(|measure| measure.has_extent()) || mention.text == "s";
        // The m of σ_m is a mean.
        let least = if mention.text == "m" { Standing::SetApart } else { Standing::AfterNumber };
        if hides_words && mention.standing >= least {
            rest.replace_range(span.clone(), &" ".repeat(span.len()));
        }
        covered = span.end;
        mentions.push(mention);
    }
    Scan { mentions, rest }
}

/// The places between words and signs, in bytes. “StressKsi” is two words.
fn boundaries(text: &str) -> impl Iterator<Item = usize> {
    let inner = text.char_indices().filter(|&(offset, letter)| {
        let mut before = text[..offset].chars().rev();
        let Some(last) = before.clone().next() else { return true };
        let ends_long_word = (0..3).all(|_| before.next().is_some_and(|one| one.is_lowercase()));
        !(last.is_alphanumeric() && letter.is_alphanumeric())
            || is_chinese(last) != is_chinese(letter)
            || (last.is_numeric() && !letter.is_numeric())
            || (ends_long_word
                && letter.is_uppercase()
                && text[offset..].chars().nth(1).is_some_and(char::is_alphabetic))
    });
    inner.map(|(offset, _)| offset).chain([text.len()])
}

/// The longest unit that starts here.
fn understood(text: &str, start: usize) -> Option<(Range<usize>, Mention)> {
    let from = &text[start..];
    if !from.starts_with(|first: char| first.is_alphabetic() || first == '°') {
        return None;
    }
    let mut ends: Vec<usize> = boundaries(from).skip(1).take(MOST_PIECES).collect();
    ends.retain(|&end| could_be_unit(&from[..end], &from[end..]));
    let (end, measure) =
        ends.iter().rev().find_map(|&end| Some((end, measure_of(&from[..end])?)))?;
    let (written, after) = from.split_at(end);
    let before = &text[..start];
    let standing = standing(before, written, after);
    // The “m” of “m/block” is part of something larger.
    let goes_on =
        after.trim_start().starts_with(['/', '^', '·', '√']) || after.starts_with(" per ");
    let is_name = measure.size == 1.0 && measure.is_strain()
        || (written.chars().count() == 1
            && (written != "m" || unit::parse(after.trim_start_matches([' ', '/'])).is_some()));
    let (end, measure) = match goes_on {
        true if is_name => return None,
        true => (from.find([')', ',', ';']).unwrap_or(from.len()).max(end), None),
        false => (end, Some(measure)),
    };
    let standing = if goes_on { Standing::Plain } else { standing };
    let mention = Mention { text: from[..end].into(), measure, standing, before: before.into() };
    Some((start..start + end, mention))
}

/// Nothing here is measured per force: “σ_m / MPa” is a name and its unit.
fn measure_of(written: &str) -> Option<Measure> {
    unit::parse_normalised(written).filter(|measure| measure.dimension[0] >= 0.0)
}

/// Keeps the “in” of a sentence, and the symbol before a unit, from being taken for factors.
fn could_be_unit(written: &str, after: &str) -> bool {
    let lowered = written.to_lowercase();
    let goes_on = after.trim_start().starts_with(char::is_alphanumeric);
    let is_preposition = (lowered.starts_with("in ") && !lowered.starts_with("in per "))
        || lowered.contains(" in ")
        || (goes_on && (lowered == "in" || lowered.ends_with(" in")));
    let mut letters = written.chars();
    let starts_with_symbol = letters.next().is_some_and(|first| !"NnMm".contains(first))
        && letters.next().is_some_and(|second| !second.is_alphabetic());
    !is_preposition && !starts_with_symbol && !written.ends_with(' ')
}

fn standing(before: &str, written: &str, after: &str) -> Standing {
    let (before, after) = (before.trim_end(), after.trim_start());
    let is_last = after.is_empty() || after.starts_with([')', '(']);
    let is_also_a_word = written.chars().filter(|letter| letter.is_alphabetic()).count() == 1
        || ["in", "min", "an", "bar", "tag", "um", "mil", "strain", "strains", "eps", "pa", "应变"]
            .contains(&written.to_lowercase().trim_end_matches('.'))
            && written != "Pa";
    let is_small_unit = ["m", "in", "s", "h", "min", "um"].contains(&written);
    if (before.ends_with('(') && after.starts_with(')')) || (before.ends_with('/') && is_last) {
        Standing::SetApart
    } else if is_also_a_word && !(is_small_unit && is_last && !before.is_empty()) {
        Standing::Incidental
    } else if before.is_empty() && after.is_empty() {
        Standing::SetApart
    } else if before.ends_with(char::is_numeric) {
        Standing::AfterNumber
    } else {
        Standing::Plain
    }
}

/// What stands in brackets, or last after a slash or an “in”, and is neither a unit nor a word.
fn not_understood(text: &str, start: usize) -> Option<(Range<usize>, Mention)> {
    let (before, from) = text.split_at(start);
    let end = from.find(['(', ')']).unwrap_or(from.len());
    let written = from[..end].trim();
    let has_operator = written.contains(['/', '^', '√', '·']) || written.contains(" per ");
    let is_one_word = !written.contains(' ');
    let is_short = is_one_word && written.chars().count() <= 4;
    let looks_like_unit = match before.trim_end().chars().next_back() {
        Some('(') => is_one_word || has_operator,
        Some('/') => end == from.len() && is_one_word && !before.eq_ignore_ascii_case("da/"),
        // As Russian writes it, in any code page.
        Some(',') => end == from.len() && is_short && !written.is_ascii(),
        _ => end == from.len() && is_short && before.ends_with(" in ") && !is_place(written),
    };
    let starts_as_word = written.starts_with(|first: char| !first.is_ascii_digit() && first != '-');
    let is_unknown = Words::of(written).is_empty() || (has_operator && written != "da/dN");
    let holds_unit = || {
        let mut inner = boundaries(written).filter_map(|start| understood(written, start));
        !has_operator && inner.any(|(_, mention)| mention.standing > Standing::Incidental)
    };
    if !looks_like_unit || !starts_as_word || !is_unknown || from.starts_with(' ') || holds_unit() {
        return None;
    }
    let mention = Mention {
        text: written.into(),
        measure: None,
        standing: Standing::Plain,
        before: before.into(),
    };
    // Only its first letter is covered, so that a unit after a name or a multiple is still found.
    Some((start..start + 1, mention))
}

fn is_place(word: &str) -> bool {
    ["air", "weld", "haz", "web", "deck", "wall", "leg"].contains(&word.to_lowercase().as_str())
}
