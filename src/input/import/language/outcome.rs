//! What a cell says of how a test ended.

use super::words::{self, Word, Words};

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
    } else if is("> → -> ∞") {
        Outcome::RunOut
    } else if negates_something_else(text) {
        Outcome::Unknown
    } else {
        in_words(words)
    }
}

/// “Toe crack, no pores” and “Crack no. 2”, unlike “no crack” and “crack-free”.
fn negates_something_else(text: &str) -> bool {
    let plain = words::plain(text);
    let parts: Vec<Words> = plain.split_whitespace().map(Words::of).collect();
    let Some(negation) = parts.iter().position(|part| part.has(Word::Negation)) else {
        return false;
    };
    let fails = |parts: &[Words]| parts.iter().any(|part| part.has(Word::Failure));
    let is_apart = text.split([',', ';']).any(|part| in_words(Words::of(part)) == Outcome::Failure);
    is_apart || (fails(&parts[..negation]) && negation + 1 < parts.len())
}

/// The number in a life such as “>5e6”, “5e6+” or “5e6 (run-out)”.
pub fn life_of_run_out(text: &str) -> Option<&str> {
    let (life, remark) = text.split_once('(').unwrap_or((text, ""));
    let bound = text.strip_prefix(['>', '≥']).map(|bound| bound.trim_start_matches('='));
    let remarked = || Some(life).filter(|_| !remark.is_empty() && read(remark) == Outcome::RunOut);
    bound.or(text.strip_suffix('+')).or_else(remarked).map(str::trim)
}

/// Also for a heading, which says what its yes means.
pub fn in_words(words: Words) -> Outcome {
    let is_negated = words.has(Word::Negation);
    match (words.has(Word::RunOut), words.has(Word::Failure)) {
        // “Run-out, no crack”, or 未断, which holds the word for broken.
        (_, true) if is_negated => Outcome::RunOut,
        _ if words.has(Word::Interrupted) => Outcome::Unknown,
        (true, false) if !is_negated => Outcome::RunOut,
        (false, true) => Outcome::Failure,
        _ => Outcome::Unknown,
    }
}
