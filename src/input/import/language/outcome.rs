//! What a cell says of how a test ended.

use super::words::{Word, Words};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    RunOut,
    Failure,
    /// What a yes or a no means is for the heading to say.
    Yes,
    No,
    Blank,
    Unknown,
}

pub fn read(text: &str) -> Outcome {
    let lowered = text.to_lowercase();
    let is = |list: &str| list.split(' ').any(|entry| entry == lowered);
    let words = Words::of(text);
    if lowered.trim_matches(['-', '–', '—']).is_empty() {
        Outcome::Blank
    } else if is("1 1.0 1,0 true yes y x * ✓ wahr ja j vrai oui verdadero sí si 是") {
        Outcome::Yes
    } else if is("0 0.0 0,0 false no n falsch nein faux non falso 否") {
        Outcome::No
    } else if is("> → ->") {
        Outcome::RunOut
    } else {
        in_words(words)
    }
}

/// Also for a heading, which says what its yes means.
pub fn in_words(words: Words) -> Outcome {
    let is_negated = words.has(Word::Negation);
    match (words.has(Word::RunOut), words.has(Word::Failure)) {
        // “Run-out, no crack”, or 未断, which holds the word for broken.
        (_, true) if is_negated => Outcome::RunOut,
        (true, false) if !is_negated => Outcome::RunOut,
        (false, true) => Outcome::Failure,
        _ => Outcome::Unknown,
    }
}
