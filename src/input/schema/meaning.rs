//! Ties each word of a choice, and each `type` of a variant, to what it means in the program.
//!
//! One table serves both the description and the reading, so no word can be offered without a
//! meaning, and none falls back on another's.

use super::field::{Choice, Variant};
use super::units::UnitSystem;

#[derive(Clone, Copy)]
pub struct Meaning<Word, T> {
    pub word: Word,
    pub meaning: T,
}

impl Choice {
    pub const fn means<T>(self, meaning: T) -> Meaning<Self, T> {
        Meaning { word: self, meaning }
    }
}

impl Variant {
    pub const fn means<T>(self, meaning: T) -> Meaning<Self, T> {
        Meaning { word: self, meaning }
    }
}

/// The words of a table, for its field.
pub const fn words<Word: Copy, T, const N: usize>(table: &[Meaning<Word, T>; N]) -> [Word; N] {
    let mut words = [table[0].word; N];
    let mut index = 0;
    while index < N {
        words[index] = table[index].word;
        index += 1;
    }
    words
}

pub const UNIT_SYSTEMS: [Meaning<Choice, UnitSystem>; 3] = [
    Choice::new("si", "mm, MPa√mm").means(UnitSystem::Si),
    Choice::new("si_metres", "m, MPa√m").means(UnitSystem::SiMetres),
    Choice::new("us", "in, ksi√in").means(UnitSystem::Us),
];

impl UnitSystem {
    /// For a case that need not be valid: SI unless the key names another system.
    pub fn from_key(key: &str) -> Self {
        let named = UNIT_SYSTEMS.iter().find(|system| system.word.key == key);
        named.map_or(Self::Si, |system| system.meaning)
    }

    pub fn key(self) -> &'static str {
        let named = UNIT_SYSTEMS.iter().find(|system| system.meaning == self);
        named.map_or("", |system| system.word.key)
    }
}
