//! A power of ten that a heading scales its values by: “×1000”, “10⁶”, “in millions”.

use super::words::plain;
use super::{period, unit};

const NAMES: [(&str, f64); 5] = [
    ("billion billions mrd", 1e9),
    ("million millions millionen millones mio mill mln 百万", 1e6),
    ("万 万次", 1e4),
    ("thousand thousands tausend tsd mille milliers miles 千 千次", 1e3),
    ("hundred hundreds", 1e2),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Multiple {
    pub text: String,
    /// Absent for a factor that is no power of ten, such as the “x106” left of ×10⁶.
    pub size: Option<f64>,
    /// Mere digits, which may be the number of a gauge.
    pub is_bare: bool,
}

/// `text` is [normalised](unit::normalised).
pub fn find(text: &str) -> Option<Multiple> {
    let mut starts = text.char_indices().filter(|(_, letter)| letter.is_ascii_digit());
    starts.find_map(|(start, _)| in_digits(&text[..start], &text[start..])).or_else(|| named(text))
}

fn named(text: &str) -> Option<Multiple> {
    // The million of “cycles per million trucks” counts the trucks.
    let plain = plain(text);
    let plain =
        plain.split(" per ").next().and_then(|own| own.split(" pro ").next()).unwrap_or_default();
    NAMES.iter().find_map(|&(names, size)| {
        let holds = |name: &&str| {
            plain.split(' ').any(|word| word == *name || (!name.is_ascii() && word.contains(name)))
        };
        names.split(' ').find(holds).map(|name| Multiple {
            text: name.into(),
            size: Some(size),
            is_bare: false,
        })
    })
}

fn in_digits(before: &str, from: &str) -> Option<Multiple> {
    let lead = before.trim_end();
    if lead
        .trim_end_matches(['+', '-'])
        .strip_suffix('E')
        .is_some_and(|rest| rest.ends_with(['(', ' ']))
        && !before.ends_with(' ')
    {
        return Some(Multiple {
            text: format!("E{}", number_at(from)),
            size: None,
            is_bare: !lead.contains("(E"),
        });
    }
    let without_sign = lead.strip_suffix(['x', 'X', '×', '*', '·', '/']);
    let has_sign = without_sign.is_some_and(|rest| {
        let is_letter = lead.ends_with(['x', 'X']);
        let ends_word = rest.ends_with(|last: char| last.is_alphabetic() && last != 'N');
        !(is_letter && ends_word && !rest.to_lowercase().ends_with("cycles"))
    });
    let lead = without_sign.filter(|_| has_sign).unwrap_or(lead).trim_end();
    let is_within = !has_sign
        && before.ends_with(|last: char| last.is_alphanumeric() || "^.,-+".contains(last));
    if is_within || states_a_value(lead, has_sign) {
        return None;
    }
    let written = number_at(from);
    let next_word = from[written.len()..].split([' ', ')']).find(|word| !word.is_empty());
    if next_word.is_some_and(|word| word.len() > 1 && period::parse(word).is_some()) {
        return None;
    }
    let size = power_of_ten(written);
    let is_multiple = match size {
        Some(size) => {
            size != 1.0 && (has_sign || !(1e-2..=1e2).contains(&size) || written.contains('^'))
        }
        None => {
            written.starts_with("10")
                && (has_sign || (lead.ends_with('(') && from[written.len()..].starts_with(')')))
        }
    };
    let is_bare = !has_sign
        && lead.ends_with(char::is_alphabetic)
        && written.bytes().all(|byte| byte.is_ascii_digit());
    is_multiple.then(|| Multiple { text: written.into(), size, is_bare })
}

/// As in “at 10^7” and “2×10^6”.
fn states_a_value(lead: &str, has_sign: bool) -> bool {
    let last_word = plain(lead).split_whitespace().next_back().map(String::from);
    lead.ends_with(['=', '>', '<', '≥'])
        || (has_sign && lead.ends_with(char::is_numeric))
        || last_word
            .is_some_and(|word| ["at", "bei", "out", "runout", "limit", "per"].contains(&&*word))
}

fn number_at(from: &str) -> &str {
    let is_part = |(offset, letter): &(usize, char)| {
        let digit_follows = from[offset + letter.len_utf8()..]
            .trim_start_matches(['-', '+', '('])
            .starts_with(|next: char| next.is_ascii_digit());
        letter.is_ascii_digit() || ("^eE+-.,'(".contains(*letter) && digit_follows)
    };
    let end = from.char_indices().find(|pair| !is_part(pair));
    &from[..end.map_or(from.len(), |(offset, _)| offset)]
}

fn power_of_ten(written: &str) -> Option<f64> {
    let digits = written.replace([',', '.', '\''], "");
    let zeros = digits.strip_prefix('1').unwrap_or(&digits);
    if zeros.len().is_multiple_of(3)
        && !zeros.is_empty()
        && zeros.bytes().all(|digit| digit == b'0')
    {
        // “1,000”, and the “'000” of an accountant.
        return Some(libm::pow(10.0, zeros.len() as f64));
    }
    // “10e6” is as often written for a million as for ten.
    if written.to_lowercase().starts_with("10e") {
        return None;
    }
    let size = unit::parse(&written.replace('(', ""))?.size;
    let exponent = libm::log10(size);
    ((exponent - exponent.round()).abs() < 1e-9).then_some(size)
}
