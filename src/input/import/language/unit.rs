//! The grammar of units.
//!
//! ```text
//! unit   = factor { ("/" | "per" | "·" | "*" | "." | "-" | " ") factor }
//! factor = number [factor] | ("√" | "sq") factor | (prefix symbol | "(" unit ")") [power]
//! ```
//!
//! A “/” divides by the next factor alone. Where that was not meant, the dimension comes out wrong.

use super::unit_symbols::{self, Dimension, NONE};
pub use super::unit_symbols::{CYCLES, DAY, LENGTH, STRESS, TIME, YEAR};

pub const INTENSITY: Dimension = [1.0, -1.5, 0.0, 0.0, 0.0];
pub const RATE: Dimension = [0.0, 1.0, 0.0, -1.0, 0.0];

/// In bytes. This also bounds the depth of the recursion.
const LONGEST_UNIT: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    /// In N, mm and s.
    pub size: f64,
    pub dimension: Dimension,
    /// Whether a length or a strain is among its factors, which tells mm/mm from a plain number.
    has_extent: bool,
}

impl Measure {
    pub fn number(size: f64) -> Self {
        Self { size, dimension: NONE, has_extent: false }
    }

    pub fn strain(size: f64) -> Self {
        Self { has_extent: true, ..Self::number(size) }
    }

    pub fn is_strain(&self) -> bool {
        self.dimension == NONE && self.has_extent
    }

    pub fn is_stress_or_strain(&self) -> bool {
        self.dimension == STRESS || self.is_strain()
    }

    /// A plain number, or so many cycles.
    pub fn is_count(&self) -> bool {
        !self.has_extent && [NONE, CYCLES].contains(&self.dimension)
    }

    pub fn has_extent(&self) -> bool {
        self.has_extent
    }

    pub fn equals(&self, other: &Self) -> bool {
        self.dimension == other.dimension && (self.size / other.size - 1.0).abs() < 1e-9
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            size: self.size * other.size,
            dimension: std::array::from_fn(|index| self.dimension[index] + other.dimension[index]),
            has_extent: self.has_extent || other.has_extent,
        }
    }

    fn to_the(self, power: f64) -> Self {
        let dimension = self.dimension.map(|exponent| exponent * power);
        Self { size: libm::pow(self.size, power), dimension, ..self }
    }
}

pub fn parse(text: &str) -> Option<Measure> {
    parse_normalised(&normalised(text))
}

pub(super) fn parse_normalised(text: &str) -> Option<Measure> {
    if text.len() > LONGEST_UNIT {
        return None;
    }
    let mut parser = Parser { rest: text.trim().trim_end_matches('.') };
    parser.unit().filter(|measure| parser.rest.is_empty() && measure.size.is_normal())
}

/// With one kind of bracket, root, minus and space, and with superscripts after a `^`.
pub(super) fn normalised(text: &str) -> String {
    let mut plain = String::new();
    let mut is_raised = false;
    for letter in text.chars() {
        let lowered =
            "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|pair| pair.0 == letter);
        if lowered.is_some() && !is_raised && !plain.ends_with('^') {
            plain.push('^');
        }
        plain.push(match letter {
            '[' | '{' | '（' | '【' => '(',
            ']' | '}' | '）' | '】' => ')',
            '−' | '–' => '-',
            '⁄' | 'ᐟ' | '∕' | '／' => '/',
            '⋅' | '∙' | '•' => '·',
            letter if letter == '_' || letter.is_whitespace() => ' ',
            letter => lowered.map_or(letter, |pair| pair.1),
        });
        is_raised = lowered.is_some() || (is_raised && plain.ends_with(['/', '·', '.']));
    }
    let same = [
        ("+/-", "±"),
        ("**", "^"),
        ("^½", "^0.5"),
        ("½", "^0.5"),
        ("^0·5", "^0.5"),
        ("^1·5", "^1.5"),
    ];
    let roots = ["sqrt", "SQRT", "Sqrt"].map(|root| (root, "√"));
    let micro = ["micro ", "micro-", "Micro ", "Micro-", "µ ", "µ-"].map(|micro| (micro, "µ"));
    same.iter().chain(&roots).chain(&micro).fold(plain, |text, (from, to)| text.replace(from, to))
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn unit(&mut self) -> Option<Measure> {
        let mut measure = self.factor()?;
        loop {
            self.skip_spaces();
            if self.rest.is_empty() || self.rest.starts_with(')') {
                return Some(measure);
            }
            let divides = self.take("/") || self.take_word(&["per", "pro", "par", "por", "je"]);
            let multiplies = !divides && ["·", "*", ".", "-"].iter().any(|sign| self.take(sign));
            // “S (MPa)” is a name and its unit, and “MPa 2” the second of several channels.
            let is_apart = self.rest.starts_with(|next: char| next == '(' || next.is_numeric());
            if is_apart && !divides && !multiplies {
                return None;
            }
            let factor = self.factor()?;
            let factor = self.spaced_power(factor);
            // In “strain/µε” the first is the name.
            if (measure.is_strain() || factor.is_strain())
                && measure.has_extent
                && factor.has_extent
            {
                return None;
            }
            measure = measure.times(if divides { factor.to_the(-1.0) } else { factor });
        }
    }

    fn factor(&mut self) -> Option<Measure> {
        self.skip_spaces();
        if self.take("√") || self.take_word(&["root"]) {
            return Some(self.factor()?.to_the(0.5));
        }
        if self.take_word(&["sq", "square"]) {
            self.take(".");
            return Some(self.factor()?.to_the(2.0));
        }
        if self.rest.starts_with(|next: char| next.is_ascii_digit()) {
            return self.scaled();
        }
        if self.take("(") {
            let inner = self.unit().filter(|_| self.take(")"))?;
            return self.raised(inner);
        }
        let word = self.word();
        let (leading, last) = symbols(word)?;
        if word.eq_ignore_ascii_case("in") && !self.rest.starts_with(".5") {
            self.take(".");
        }
        Some(leading.times(self.raised(last)?))
    }

    /// “1000 cycles”, “10^-6 m” or the 1 of “1/s”.
    fn scaled(&mut self) -> Option<Measure> {
        let mut size = self.decimal()?;
        if self.rest.starts_with(['e', 'E']) && self.rest[1..].starts_with(is_part_of_exponent) {
            self.rest = &self.rest[1..];
            size *= libm::pow(10.0, self.signed()?);
        }
        let number = self.raised(Measure::number(size))?;
        self.skip_spaces();
        let has_unit = self.rest.starts_with(char::is_alphabetic);
        Some(if has_unit { number.times(self.factor()?) } else { number })
    }

    /// Only a length takes a power without a sign, as in “mm2”: “ε2” is the second gauge.
    fn raised(&mut self, base: Measure) -> Option<Measure> {
        let is_digit = |next: char| next.is_ascii_digit();
        let has_power = self.take("^")
            || self.rest.strip_prefix('-').is_some_and(|rest| rest.starts_with(is_digit))
            || (base.dimension == LENGTH && self.rest.starts_with(is_digit));
        Some(if has_power { base.to_the(self.power()?) } else { base })
    }

    /// The “N/mm 2” that is left of a superscript in copied text.
    fn spaced_power(&mut self, base: Measure) -> Measure {
        let mut ahead = Self { rest: self.rest.trim_start() };
        match ahead.power() {
            Some(power) if base.dimension == LENGTH && ahead.rest.is_empty() => {
                self.rest = "";
                base.to_the(power)
            }
            _ => base,
        }
    }

    fn power(&mut self) -> Option<f64> {
        let is_bracketed = self.take("(");
        let mut power = self.signed()?;
        if self.take("/2") {
            power /= 2.0;
        }
        (!is_bracketed || self.take(")")).then_some(power)
    }

    fn signed(&mut self) -> Option<f64> {
        let sign = if self.take("-") { -1.0 } else { 1.0 };
        self.take("+");
        Some(sign * self.decimal()?)
    }

    fn decimal(&mut self) -> Option<f64> {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        let whole = digits(self.rest);
        let decimals = self.rest[whole..].strip_prefix(['.', ',']).map_or(0, digits);
        // “1,000” may be one or a thousand.
        if decimals == 3 && !self.rest.starts_with('0') {
            return None;
        }
        let (number, rest) = self.rest.split_at(whole + decimals + usize::from(decimals > 0));
        self.rest = rest;
        number.replace(',', ".").parse().ok()
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find(|next: char| !next.is_alphabetic() && next != '°');
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    fn take_word(&mut self, words: &[&str]) -> bool {
        let mut ahead = Self { rest: self.rest };
        let next = ahead.word();
        let is_found = words.iter().any(|word| word.eq_ignore_ascii_case(next));
        if is_found {
            self.rest = ahead.rest;
        }
        is_found
    }

    fn take(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start();
    }
}

fn is_part_of_exponent(letter: char) -> bool {
    letter.is_ascii_digit() || matches!(letter, '+' | '-')
}

/// A word is one symbol, or a force or stress and a length that are run together, as in “kNm”.
/// They are given apart, since a power raises only the last.
fn symbols(word: &str) -> Option<(Measure, Measure)> {
    let joined = || {
        ["mm", "m", "in"].iter().find_map(|length| {
            let first = word.strip_suffix(length).filter(|first| first.ends_with(['N', 'a', 'i']));
            Some((symbol(first?).filter(|first| first.dimension[0] == 1.0)?, symbol(length)?))
        })
    };
    joined().or_else(|| Some((Measure::number(1.0), symbol(word)?)))
}

fn symbol(word: &str) -> Option<Measure> {
    let (simple, prefix) = unit_symbols::find(word)?;
    let dimension = simple.dimension;
    let has_extent = dimension[1] != 0.0 || dimension == NONE;
    Some(Measure { size: prefix * simple.size, dimension, has_extent })
}
