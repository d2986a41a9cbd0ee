//! Which words of the vocabulary a text holds.

pub use super::vocabulary::Word;
use super::vocabulary::{IDIOMS, LEADING, LETTERS, SUMMARIES, TRAILING, WORDS};

/// In letters. No more of a text is searched.
pub const LONGEST_TEXT: usize = 300;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Words(u64);

impl Words {
    pub fn of(text: &str) -> Self {
        let mut plain = plain(text);
        for (idiom, meaning) in IDIOMS {
            if plain.contains(idiom) {
                plain = plain.replace(&format!(" {idiom} "), &format!(" {meaning} "));
            }
        }
        let listed = WORDS
            .iter()
            .filter(|(_, entries)| entries.split(' ').any(|entry| matches(&plain, entry)));
        let names_nothing = |word: &&str| {
            ["in", "en", "x", "e"].contains(word) || word.starts_with(char::is_numeric)
        };
        let name: Vec<&str> =
            plain.split_whitespace().filter(|word| !names_nothing(word)).collect();
        let letters = LETTERS.iter().filter(|(_, letter)| name == [*letter]);
        Self(listed.chain(letters).fold(0, |bits, &(word, _)| bits | 1 << word as u8))
    }

    pub fn has(self, word: Word) -> bool {
        self.0 & 1 << word as u8 != 0
    }

    pub fn has_any(self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.has(word))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// Lower-case words without accents, each between single spaces.
pub fn plain(text: &str) -> String {
    // Δσ/2 is an amplitude, but the 1/2 of a power is no division.
    let text = text.replace("1/2", " ").replace("3/2", " ").replace("/2", " halved ");
    let mut plain = String::from(" ");
    let mut before = ' ';
    for letter in text.chars().take(LONGEST_TEXT) {
        let letter = if letter == '∆' { 'Δ' } else { letter };
        let starts_word = (before.is_ascii_lowercase() && letter.is_ascii_uppercase())
            || before.is_numeric() != letter.is_numeric()
            || is_chinese(before) != is_chinese(letter);
        if (starts_word || !letter.is_alphanumeric()) && !plain.ends_with(' ') {
            plain.push(' ');
        }
        if letter.is_alphanumeric() {
            plain.extend(letter.to_lowercase().map(without_accent));
        }
        before = letter;
    }
    plain.replace('ß', "ss").trim_end().to_owned() + " "
}

fn without_accent(letter: char) -> char {
    match letter {
        'à' | 'á' | 'â' | 'ä' => 'a',
        'è' | 'é' | 'ê' => 'e',
        'í' | 'î' => 'i',
        'ó' | 'ô' | 'ö' => 'o',
        'ú' | 'û' | 'ü' => 'u',
        'ñ' => 'n',
        'ς' => 'σ',
        other => other,
    }
}

pub fn is_chinese(letter: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&letter)
}

fn matches(plain: &str, entry: &str) -> bool {
    if entry.starts_with(is_chinese) {
        return plain.contains(entry);
    }
    if entry.contains('_') {
        let end = if entry.ends_with('*') { "" } else { " " };
        return plain.contains(&format!(" {}{end}", entry.trim_matches('*').replace('_', " ")));
    }
    let stem = entry.trim_matches('*');
    plain.split(' ').any(|word| match (entry.starts_with('*'), entry.ends_with('*')) {
        (true, true) => word.contains(stem),
        (true, false) => word.ends_with(stem),
        (false, true) => word.starts_with(stem),
        (false, false) => word == stem,
    })
}

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// “Total”, “Sum:” or “Maximum values”, but not a specimen called “Max 2”.
pub fn names_a_summary(label: &str) -> bool {
    let plain = plain(label);
    !plain.contains(char::is_numeric)
        && plain.split_whitespace().take(2).any(|word| is_among(SUMMARIES, word))
}

/// Whether two words that follow each other are part of one name.
pub fn belong_together(first: &str, second: &str) -> bool {
    is_among(LEADING, plain(first).trim()) || is_among(TRAILING, plain(second).trim())
}
