//! `beachmark validate` against the papers, within the tolerances that their open points allow.

use crate::*;

/// Reads “1.26 million”, “514 %”, “−103,000”, “yes” and “4.29 × 10⁻⁴”.
fn read(text: &str) -> f64 {
    let digit = |letter: char| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹"
            .chars()
            .position(|own| own == letter)
            .map_or(letter, |digit| char::from(b'0' + digit as u8))
    };
    let text = text
        .replace(" million", "e6")
        .replace(" %", "e-2")
        .replace(" × 10", "e")
        .replace(['−', '⁻'], "-")
        .replace(',', "");
    text.replace("infinite", "inf")
        .replace("yes", "1")
        .chars()
        .map(digit)
        .collect::<String>()
        .parse()
        .unwrap_or(f64::NAN)
}

struct Rows(String);

impl Rows {
    /// The published value, the computed one and the ends of its interval, for each row that starts
    /// so.
    fn all(&self, start: &str) -> Vec<[f64; 4]> {
        let rows = self
            .0
            .lines()
            .filter(|line| line.starts_with(&format!("| {start}")))
            .map(|line| line.split(" | ").collect::<Vec<_>>());
        let rows: Vec<_> = rows
            .map(|cells| {
                [
                    cells[1],
                    cells[2],
                    cells[3].split(" to ").next().unwrap(),
                    cells[3].split(" to ").last().unwrap(),
                ]
                .map(read)
            })
            .collect();
        assert!(!rows.is_empty(), "no row starts with {start}");
        rows
    }

    fn within(&self, start: &str, tolerance: f64) {
        for [published, computed, ..] in self.all(start) {
            assert!(
                computed == published || (computed / published - 1.0).abs() <= tolerance,
                "{start}: {computed} against {published}"
            );
        }
    }
}

#[test]
fn the_published_figures_are_met_and_the_docs_show_them() {
    let rows = Rows(command::succeed(&["validate"], ""));
    walbridge(&rows);
    park(&rows);
    for (tables, least) in [(4..7, 0.99), (7..10, 0.93)] {
        for table in tables {
            assert!(
                rows.all(&format!("Table {table}, cells"))[0][1] >= least
                    && rows.all(&format!("Table {table}, largest"))[0][1] <= 0.02,
                "Table {table}"
            );
        }
    }
    rows.within("Stress scatter costs most", 0.0);
    rows.within("FORM β", 1e-5);
    // No template is more than 5 % above its code's category, or a quarter below it.
    for detail in [
        "Transverse att",
        "The same, peened",
        "Longitudinal att",
        "Cover plate as",
        "Butt weld:",
        "Cruciform root,",
        "Tubular joint,",
    ] {
        let [category, strength, ..] = rows.all(detail)[0];
        assert!((0.75..=1.05).contains(&(strength / category)), "{detail} {strength}");
    }
    rows.within("ASTM", 0.0);
    rows.within("pf of", 0.1);
    let page = std::fs::read_to_string(path("docs/validation.md")).unwrap();
    assert!(
        page.replace("\r\n", "\n").ends_with(&rows.0),
        "docs/validation.md is out of date: run `cargo xtask docs`"
    );
}

fn walbridge(rows: &Rows) {
    rows.within("Life of case", 0.06);
    rows.within("Case 1-T outlasts", 0.0);
    rows.within("Life gain at β 1.64", 0.1);
    rows.within("Site 1L is weakest", 0.0);
    assert!(
        rows.all("pf at 3.28 million")
            .iter()
            .all(|[published, computed, ..]| (computed - published).abs() <= 0.025)
    );
    assert!(
        rows.all("Life gain at β 3.74")
            .iter()
            .all(|[_, computed, lower, upper]| *lower >= 0.95 * computed
                && *upper <= 1.05 * computed)
    );
}

fn park(rows: &Rows) {
    // An independent brute-force calculation with the same assumptions, in thousands of cycles.
    for (case, expected) in [
        ("I", [269.0, 415.0, 182.0, 60.0]),
        ("II", [478.0, 1024.0, 249.0, 95.0]),
        ("III", [334.0, 828.0, 215.0, 72.0]),
    ] {
        let means = rows.all(&format!("Case {case}, mean life"));
        assert!(
            means.len() == 4
                && means
                    .iter()
                    .zip(expected)
                    .all(|(row, expected)| (row[1] / 1e3 / expected - 1.0).abs() <= 0.05),
            "{means:?}"
        );
    }
    rows.within("Life of thirteen", 0.03);
    rows.within("Their final a/c", 0.005 / 0.18);
    let [depth, spacing, constant] =
        ["depth", "spacing", "ln C"].map(|input| rows.all(&format!("δ of {input}")));
    for detail in 0..4 {
        let [depth, spacing, constant] =
            [depth[detail][1], spacing[detail][1], constant[detail][1]];
        assert!(
            depth < constant && constant < -spacing && spacing > 0.0,
            "δ is {depth}, {spacing}, {constant}"
        );
    }
}
