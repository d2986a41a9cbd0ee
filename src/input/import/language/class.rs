//! The label of a class: “0-20”, “20 to 40”, “(40, 60]”, “<20”.

use super::number;

const BETWEEN: [&str; 10] = ["-", "–", "—", "…", "...", "..", "~", "to", "bis", "à"];

/// Its lower and upper limits, as text.
pub fn limits(label: &str) -> Option<[&str; 2]> {
    if label.len() > 40 {
        return None;
    }
    if let Some(upper) = label.strip_prefix(['<', '≤']) {
        let upper = upper.trim_start_matches(['=', ' ']);
        return is_rising(["0", upper]).then_some(["0", upper]);
    }
    let inside =
        label.strip_prefix(['(', '[', ']']).and_then(|rest| rest.strip_suffix([')', ']', '[']));
    let signs = if inside.is_some() { &[";", ", ", ",", "-"][..] } else { &BETWEEN };
    let label = inside.unwrap_or(label).trim_start_matches(['>', '≥']);
    let splits = signs.iter().flat_map(|sign| label.match_indices(sign));
    let mut pairs = splits.map(|(start, sign)| [&label[..start], &label[start + sign.len()..]]);
    pairs.find_map(|[lower, upper]| {
        let pair = [lower.trim(), upper.trim_start_matches(['<', '≤', ' '])];
        is_rising(pair).then_some(pair)
    })
}

pub fn is_between(word: &str) -> bool {
    BETWEEN.contains(&word)
}

fn is_rising(pair: [&str; 2]) -> bool {
    let [lower, upper] = pair.map(number::readings);
    lower.iter().zip(upper).any(|pair| matches!(pair, (&Some(lower), Some(upper)) if lower < upper))
}
