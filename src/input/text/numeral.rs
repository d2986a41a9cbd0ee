//! Reads a number however it is written: `0,2`, `2e6`, `2 000 000`, `1,234.5`, `−3`.

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum DecimalMark {
    Point,
    Comma,
}

const GROUPERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

const POWERS_OF_TEN: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

impl DecimalMark {
    fn letter(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// The other of the two, which may group thousands.
    fn grouper(self) -> char {
        match self {
            Self::Point => ',',
            Self::Comma => '.',
        }
    }
}

/// The number under one convention. Thousands may be grouped, in threes.
#[inline]
pub fn read(text: &str, mark: DecimalMark) -> Option<f64> {
    short_decimal(text.as_bytes(), mark).or_else(|| any_other(text, mark))
}

fn any_other(text: &str, mark: DecimalMark) -> Option<f64> {
    // Rust's own words, such as “inf”, are not finite.
    if let Some(number) = parse_finite(text).filter(|_| mark == DecimalMark::Point) {
        return Some(number);
    }
    let text = text.trim();
    parse_finite(&rewritten(text, mark).filter(|digits| is_plain(digits))?)
}

/// Most cells of a long history, in one pass. The digits and the power of ten are both exact, so
/// their product or quotient is rounded as `parse` would round it.
#[inline]
pub fn short_decimal(text: &[u8], mark: DecimalMark) -> Option<f64> {
    let (sign, unsigned) = text.strip_prefix(b"-").map_or((1.0, text), |rest| (-1.0, rest));
    let (mantissa, mut exponent) = match *unsigned {
        [ref mantissa @ .., b'e' | b'E', sign @ (b'+' | b'-'), b'0', digit @ b'0'..=b'9'] => {
            (mantissa, i32::from(digit - b'0') * if sign == b'-' { -1 } else { 1 })
        }
        _ => (unsigned, 0),
    };
    if mantissa.len() > 15 || !mantissa.first()?.is_ascii_digit() {
        return None;
    }
    let mut digits: u64 = 0;
    let mut is_past_mark = false;
    for &byte in mantissa {
        if byte.is_ascii_digit() {
            digits = 10 * digits + u64::from(byte - b'0');
            exponent -= i32::from(is_past_mark);
        } else if char::from(byte) == mark.letter() && !is_past_mark {
            is_past_mark = true;
        } else {
            return None;
        }
    }
    let power = POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)?;
    Some(sign * if exponent < 0 { digits as f64 / power } else { digits as f64 * power })
}

/// With a decimal point, a hyphen for minus and no groups. `None` if it is grouped wrongly.
fn rewritten(text: &str, mark: DecimalMark) -> Option<String> {
    let text = text.replace(['−', '–'], "-");
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with(['-', '+'])));
    let whole_length = unsigned.find([mark.letter(), 'e', 'E']).unwrap_or(unsigned.len());
    let (whole, rest) = unsigned.split_at(whole_length);
    let groups: Vec<&str> =
        whole.split(|letter| letter == mark.grouper() || GROUPERS.contains(&letter)).collect();
    // “152,300 240,500” is two numbers.
    let is_mixed = whole.contains(mark.grouper()) && whole.contains(GROUPERS);
    let well_grouped = (groups.len() == 1 || are_thousands(&groups))
        && !rest.contains(mark.grouper())
        && !is_mixed;
    well_grouped
        .then(|| format!("{sign}{}{}", groups.concat(), rest.replacen(mark.letter(), ".", 1)))
}

fn are_thousands(groups: &[&str]) -> bool {
    let [first, later @ ..] = groups else { return false };
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && later.iter().all(|group| group.len() == 3)
}

/// This keeps out the words that Rust would parse, such as “inf”.
fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || b"+-eE.".contains(&byte))
}

fn parse_finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A number typed into a field. The page shows numbers with a point, so `1.234` is never thousands;
/// `1,234` could be either and is refused.
pub fn read_typed(text: &str) -> Result<f64, String> {
    match (read(text, DecimalMark::Point), read(text, DecimalMark::Comma)) {
        (Some(thousands), Some(decimal)) if thousands != decimal && text.contains(',') => {
            Err(format!("“{text}” could mean {thousands} or {decimal}. Write one of these."))
        }
        (Some(number), _) | (None, Some(number)) => Ok(number),
        (None, None) if text.trim().is_empty() => Err("A number is needed here.".into()),
        (None, None) => Err(format!("“{}” is not a number.", super::show::shortened(text))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_numbers_as_people_type_them() {
        for (text, number) in [
            ("0,2", 0.2),
            ("0,200", 0.2),
            ("2e6", 2e6),
            ("2 000 000", 2e6),
            ("2\u{202f}000\u{a0}000", 2e6),
            ("2,000,000", 2e6),
            ("2.000.000", 2e6),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1'234.5", 1234.5),
            ("1.234", 1.234),
            (" −29,48 ", -29.48),
            ("1,5E−3", 0.0015),
            (".5", 0.5),
        ] {
            assert_eq!(read_typed(text), Ok(number), "{text}");
        }
    }

    #[test]
    fn a_short_decimal_is_rounded_as_the_standard_library_rounds_it() {
        let parts = (-9_999_999..9_999_999, 0..9_999_999, -12..12);
        crate::testing::check(2000, parts, |(whole, decimals, exponent)| {
            let power = if exponent == 0 { String::new() } else { format!("E{exponent:+03}") };
            let text = format!("{whole}.{decimals}{power}");
            assert_eq!(read(&text, DecimalMark::Point), text.parse().ok());
            assert_eq!(read(&text.replace('.', ","), DecimalMark::Comma), text.parse().ok());
        });
    }

    #[test]
    fn refuses_what_is_ambiguous_or_no_number() {
        assert!(read_typed("2,500").unwrap_err().contains("2500 or 2.5"));
        for text in [
            "",
            "abc",
            "NaN",
            "inf",
            "1e999",
            "1 2",
            "1,2,3",
            "1..2",
            "--1",
            "12 mm",
            "1.5,2",
            "1,200 300,400",
        ] {
            assert!(read_typed(text).is_err(), "{text}");
        }
    }
}
