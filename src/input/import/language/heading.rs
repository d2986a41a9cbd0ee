//! All that a heading says.

use super::mention::{self, Mention, Standing};
use super::multiple::{self, Multiple};
use super::unit::{self, Measure};
use super::words::{Word, Words};

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub text: String,
    pub words: Words,
    pub mentions: Vec<Mention>,
    pub multiple: Option<Multiple>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        // Abaqus calls a curve “_temp_1”, which is no temperature.
        let scan = mention::scan(&text.replace("_temp_", " "));
        Self {
            text: text.into(),
            words: Words::of(&scan.rest),
            multiple: multiple::find(&scan.rest),
            mentions: scan.mentions,
        }
    }

    /// The units that it names, but for letters and words that only happen to be one.
    pub fn measures(&self) -> impl Iterator<Item = Measure> {
        let meant = self.mentions.iter().filter(|mention| mention.standing > Standing::Incidental);
        meant.filter_map(|mention| mention.measure)
    }

    pub fn says_something(&self) -> bool {
        !self.words.is_empty() || self.measures().next().is_some()
    }
}

/// What a row of units holds under a column that has none. TS and RN are Campbell's.
pub fn says_no_unit(cell: &str) -> bool {
    let inside = cell.trim_matches(['(', ')', '[', ']', ' ']);
    ["", "-", "--", "–", "—", "1", "TS", "RN"].contains(&inside)
}

/// Whether a cell is a unit and nothing else.
pub fn is_unit(cell: &str) -> bool {
    let is_amount = cell.starts_with(char::is_numeric)
        && !cell.starts_with("1/")
        && multiple::find(&unit::normalised(cell)).is_none();
    // “S_a” is no second times a year.
    let is_symbol = || Words::of(cell).has_any(&[Word::Amplitude, Word::Mean]);
    cell.contains(char::is_alphabetic) && !is_amount && unit::parse(cell).is_some() && !is_symbol()
}

/// Whether a word can only be the unit of the name before it. “N” and “cycles” are names too.
pub fn is_only_a_unit(word: &str) -> bool {
    word.len() > 1
        && is_unit(word)
        && unit::parse(word).is_some_and(|unit| unit.dimension[3] <= 0.0)
}
