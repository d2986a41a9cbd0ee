//! The units that a table may be in, and which of them its headings name.

use super::column::Column;
use crate::input::schema::{Unit, UnitSystem};

pub struct Known {
    pub name: &'static str,
    /// To engine units.
    pub factor: f64,
    /// Other spellings, as [`plain`] leaves them.
    spellings: &'static [&'static str],
}

/// In letters, and in different texts beside a column's values. No more is searched for a unit.
const LONGEST_HEADING: usize = 300;
const MOST_BESIDE: usize = 8;

pub fn known(unit: Unit) -> Vec<Known> {
    use UnitSystem::{Si, SiMetres, Us};
    let other = |name, factor, spellings| Known { name, factor, spellings };
    let of = |system: UnitSystem, spellings| {
        let factor = system.unit(unit).factor;
        let name = system.unit(unit).symbol;
        Known { name, factor, spellings }
    };
    match unit {
        Unit::Stress => vec![
            of(Si, &["n/mm2"]),
            of(Us, &[]),
            other("psi", of(Us, &[]).factor / 1e3, &["lbf/in2"]),
            other("Pa", 1e-6, &["n/m2"]),
            other("kPa", 1e-3, &[]),
            other("GPa", 1e3, &[]),
            other("kN/cm²", 10.0, &[]),
            other(
                "µε (E = 210 GPa)",
                0.21,
                &["µε", "ue", "microstrain", "µstrain", "µm/m", "um/m"],
            ),
            other("ε (E = 210 GPa)", 210_000.0, &["mm/mm", "m/m", "in/in"]),
        ],
        Unit::Length => vec![
            of(Si, &[]),
            of(Us, &[]),
            other("m", 1e3, &[]),
            other("cm", 10.0, &[]),
            other("µm", 1e-3, &["um", "micron", "microns"]),
        ],
        Unit::Intensity => vec![of(Si, &["n/mm3/2", "n/mm15"]), of(SiMetres, &[]), of(Us, &[])],
        Unit::Rate => vec![of(Si, &[]), of(SiMetres, &[]), of(Us, &[])],
        _ => Vec::new(),
    }
}

/// One spelling for the many that a unit has, as in `MPa·m^0.5` and `MPa sqrt(m)`.
fn plain(text: &str) -> String {
    let text = text.to_lowercase().replace([' ', '·', '*', '.', '^', '(', ')', ':'], "");
    let same = [
        ("μ", "µ"),
        ("²", "2"),
        ("inches", "in"),
        ("inch", "in"),
        ("sqrt", "√"),
        ("cycles", "cyc"),
        ("cycle", "cyc"),
    ];
    let text = same.iter().fold(text, |text, (from, to)| text.replace(from, to));
    let root = ["05", "1/2", "½"].iter().find_map(|half| text.strip_suffix(half));
    let split = |rest: &'_ str| {
        ["mm", "m", "in"]
            .iter()
            .find_map(|length| Some(format!("{}√{length}", rest.strip_suffix(length)?)))
    };
    root.and_then(split).unwrap_or(text)
}

pub fn named(text: &str, unit: Unit) -> Option<Known> {
    let text = plain(text);
    known(unit)
        .into_iter()
        .find(|known| plain(known.name) == text || known.spellings.contains(&text.as_str()))
}

/// What the outermost brackets hold.
fn bracketed(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut depth = 0;
    let mut start = 0;
    for (offset, letter) in text.char_indices().take(LONGEST_HEADING) {
        if matches!(letter, '(' | '[' | '（') {
            start = if depth == 0 { offset + letter.len_utf8() } else { start };
            depth += 1;
        } else if matches!(letter, ')' | ']' | '）') && depth > 0 {
            depth -= 1;
            found.extend((depth == 0).then(|| text[start..offset].trim()));
        }
    }
    found
}

/// A unit in brackets, or else the last that the words name, so that “depth in mm” is in mm.
pub fn in_text(text: &str, unit: Unit) -> Option<&'static str> {
    let cut = text.char_indices().nth(LONGEST_HEADING);
    let text = &text[..cut.map_or(text.len(), |(offset, _)| offset)];
    let words: Vec<&str> =
        text.split([' ', '_', ',', '[', ']']).filter(|word| !word.is_empty()).collect();
    let ending_at = |end: usize| {
        // Before another word, “in” is no inch.
        let preposition = words[end].eq_ignore_ascii_case("in") && end + 1 < words.len();
        let after_slash =
            words[end].rsplit('/').next().filter(|_| matches!(unit, Unit::Stress | Unit::Length));
        let phrases = (end.saturating_sub(2)..=end).map(|start| words[start..=end].concat());
        phrases
            .filter(|_| !preposition)
            .find_map(|phrase| named(&phrase, unit))
            .or_else(|| named(after_slash.filter(|_| !preposition)?, unit))
    };
    let in_brackets = bracketed(text).into_iter().find_map(|inside| named(inside, unit));
    in_brackets.or_else(|| (0..words.len()).rev().find_map(ending_at)).map(|known| known.name)
}

/// The units that a column names, in its heading or beside its values. What looks like a unit but
/// is not known is given as written, so that it is refused. `symbols` are no units.
pub fn stated(column: &Column, unit: Unit, symbols: &[&str]) -> Vec<String> {
    let texts = std::iter::once(&column.heading).chain(column.beside.iter().take(MOST_BESIDE));
    let mut found: Vec<String> =
        texts.filter_map(|text| in_text(text, unit)).map(String::from).collect();
    found.dedup();
    let like_a_unit = |inside: &&str| {
        let is_symbol = symbols.contains(&inside.to_lowercase().as_str());
        !inside.is_empty()
            && !is_symbol
            && (!inside.contains(' ') || inside.contains(['/', '^', '√']))
    };
    let strain = (unit == Unit::Stress && column.heading.to_lowercase().contains("strain"))
        .then_some("strain");
    let unknown = bracketed(&column.heading).into_iter().rfind(like_a_unit).or(strain);
    // A word such as the “m” of “MPa m^0.4” must not stand in for the bracket that holds it.
    let in_brackets =
        bracketed(&column.heading).into_iter().any(|inside| named(inside, unit).is_some());
    match unknown.filter(|_| !known(unit).is_empty() && !in_brackets) {
        Some(written) if found.is_empty() || written.contains(['/', '^', '√']) => {
            vec![written.into()]
        }
        _ => found,
    }
}
