//! Numbers as a textbook prints them.

/// The number rounded to `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// For a field: ten digits, which hides the rounding of a unit conversion, in a form that reads
/// back.
pub fn editable(value: f64) -> String {
    let value = rounded(value, 10) + 0.0;
    let plain = format!("{value}");
    let scientific = format!("{value:e}");
    if plain.len() > scientific.len() + 3 { scientific } else { plain }
}

/// `digits` significant digits, with a power of ten where that is easier to read.
pub fn number(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return if value < 0.0 { "−∞" } else { "∞" }.into();
    }
    let value = rounded(value, digits) + 0.0;
    let text = if value != 0.0 && !(1e-3..1e6).contains(&value.abs()) {
        let scientific = format!("{value:e}");
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
        let power = power_of_ten(exponent.parse().unwrap_or(0));
        if mantissa == "1" { power } else { format!("{mantissa} × {power}") }
    } else if value.abs() >= 1e4 {
        format!("{}{}", if value < 0.0 { "-" } else { "" }, count(value.abs() as u64))
    } else {
        format!("{value}")
    };
    text.replace('-', "−")
}

pub fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.parse() == Ok(0.0) {
        text.replace('-', "")
    } else {
        text.replace('-', "−").replace("inf", "∞")
    }
}

pub fn power_of_ten(exponent: i32) -> String {
    let raised = |letter: char| {
        letter
            .to_digit(10)
            .and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
            .unwrap_or('⁻')
    };
    "10".chars().chain(exponent.to_string().chars().map(raised)).collect()
}

/// A whole number with its thousands grouped.
pub fn count(value: u64) -> String {
    if value < 1000 {
        value.to_string()
    } else {
        format!("{},{:03}", count(value / 1000), value % 1000)
    }
}

/// Three digits, with millions and billions in words.
pub fn large(value: f64) -> String {
    match rounded(value, 3) {
        value if (1e6..1e9).contains(&value) => format!("{} million", number(value / 1e6, 3)),
        value if (1e9..1e12).contains(&value) => format!("{} billion", number(value / 1e9, 3)),
        value => number(value, 3),
    }
}

/// Never rounds a part up to the whole, or down to nothing.
pub fn percent(share: f64) -> String {
    match share * 100.0 {
        percent if percent > 0.0 && percent < 0.01 => "under 0.01 %".into(),
        percent if percent > 99.9 && share < 1.0 - 1e-9 => "over 99.9 %".into(),
        _ => format!("{} %", number(in_percent(share), 3)),
    }
}

/// The number that [`percent`] shows, or zero for one too small for that.
pub fn in_percent(share: f64) -> f64 {
    match share * 100.0 {
        percent if (0.0..0.01).contains(&percent) => 0.0,
        percent => rounded(percent, if percent.abs() < 10.0 { 2 } else { 3 }),
    }
}

/// Users' text cut to a length that a message can quote.
pub fn shortened(text: &str) -> String {
    let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let start: String = letters.by_ref().take(40).collect();
    if letters.next().is_some() { start + "…" } else { start }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_like_a_textbook() {
        assert_eq!(number(1.366155e-6, 3), "1.37 × 10⁻⁶");
        assert_eq!(number(-243_404.0, 3), "−243,000");
        assert_eq!(large(1.261e6), "1.26 million");
        assert_eq!(large(999_999.0), "1 million");
        assert_eq!(fixed(-0.001, 2), "0.00");
        assert_eq!(percent(0.99999), "over 99.9 %");
        assert_eq!(
            [2e6, 20_000.0, 0.1 + 0.2, 5.21e-13].map(editable),
            ["2e6", "20000", "0.3", "5.21e-13"]
        );
    }
}
