//! Text as HTML, with its formulas as MathML.
//!
//! A formula is LaTeX between two `$`, within one string of the source. `build.rs` sets them all.

use std::collections::BTreeMap;
use std::sync::LazyLock;

static FORMULAS: LazyLock<BTreeMap<&str, &str>> = LazyLock::new(|| {
    let table = include_str!(concat!(env!("OUT_DIR"), "/formulas.tsv"));
    table.lines().filter_map(|row| row.split_once('\t')).collect()
});

/// For our own text. Users' text has no formulas, and takes [`escaped`].
pub fn html(text: &str) -> String {
    let piece = |(index, piece): (usize, &str)| match FORMULAS.get(piece) {
        Some(&mathml) if index % 2 == 1 => mathml.into(),
        _ => escaped(piece),
    };
    text.split('$').enumerate().map(piece).collect()
}

/// Safe in an element, and in an attribute within double quotes.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_becomes_mathml_and_the_rest_stays_text() {
        assert_eq!(
            html("<b> & $\\sqrt{a}$."),
            "&lt;b&gt; &amp; <math><msqrt><mi>a</mi></msqrt></math>."
        );
    }
}
