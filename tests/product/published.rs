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

    /// Each `expected` value lies in its row's interval, widened by a share for its own error.
    fn as_checked(&self, start: &str, expected: &[f64], its_error: f64) {
        let rows = self.all(start);
        assert_eq!(rows.len(), expected.len());
        for ([_, _, lower, upper], expected) in rows.into_iter().zip(expected) {
            let margin = its_error * expected.abs();
            assert!(
                (lower - margin..=upper + margin).contains(expected),
                "{start}: {lower} to {upper} against {expected}"
            );
        }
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
    for (tables, least) in [(4..7, 1.0), (7..10, 0.94)] {
        for table in tables {
            assert!(
                rows.all(&format!("Table {table}, cells"))[0][1] >= least
                    && rows.all(&format!("Table {table}, largest"))[0][1] <= 0.02,
                "Table {table}"
            );
        }
    }
    case_studies(&rows);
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
    rows.within("Life gain at β 1.64", 0.06);
    rows.within("Site 1L is weakest", 0.0);
    assert!(
        rows.all("pf at 3.28 million")
            .iter()
            .all(|[published, computed, ..]| (computed - published).abs() <= 0.025)
    );
    assert!((rows.all("β at which those two")[0][1] - 1.5).abs() < 0.05);
    // The one exception rests on about nine failures in the paper, so it is held to the range that
    // plain sampling of that size gives.
    for [published, computed, lower, upper] in rows.all("Life gain at β 3.74") {
        let allowed =
            if published == 10.3 { 10.05..=17.31 } else { 0.94 * published..=1.06 * published };
        assert!(allowed.contains(&computed), "{computed} against {published}");
        assert!(lower >= 0.95 * computed && upper <= 1.05 * computed);
    }
}

fn park(rows: &Rows) {
    // An independent brute-force calculation with the same readings.
    rows.as_checked("Case I, 2.5 % life", &[170e3, 216e3, 88e3, 39e3], 0.02);
    rows.as_checked("Case I, mean life", &[276e3, 465e3, 196e3, 62e3], 0.015);
    rows.as_checked("Mean number of flaws", &[13.39, 9.81, 2.43, 6.12], 0.005);
    rows.as_checked("Case IV, mean", &[2.11, 1.35, 0.96, 2.06], 0.01);
    rows.as_checked("Case IV, sd", &[0.54, 0.68, 0.74, 0.75], 0.02);
    rows.as_checked("δ of depth", &[-114e3, -315e3, -98.1e3, -22.7e3], 0.015);
    rows.as_checked("δ of spacing |", &[9.8e3, -5.7e3, 12.5e3, 1.8e3], 0.05);
    rows.as_checked("δ of spacing, step up", &[11e3, 3.1e3, 15.9e3, 2.1e3], 0.05);

    for lives in ["Case I,", "Case II,", "Case III,"] {
        rows.within(lives, 0.05);
    }
    for start in ["Case IV", "δ of depth", "δ of ln C"] {
        rows.within(start, 0.1);
    }
    rows.within("η of", 0.7);
    for [published, computed, lower, upper] in rows.all("δ of spacing") {
        let is_noise = lower < 0.0 && upper > 0.0;
        assert!(is_noise || (0.9..1.34).contains(&(computed / published)), "δ is {computed}");
    }
    rows.within("Life of thirteen", 0.03);
    rows.within("Their final a/c", 0.005 / 0.18);
    rows.within("Fall of dc/dN", 0.01);
    rows.within("The mean and sd of life are within", 0.0);
    for (specimen, in_summary) in [("I-6", 0.4), ("I-2", 0.72)] {
        assert!((rows.all(&format!("Outliers, {specimen}"))[0][1] - in_summary).abs() < 0.005);
    }
    assert!(
        rows.all("Cycles that steps").iter().all(|row| (0.0..0.5).contains(&(row[1] / row[0])))
    );
}

fn case_studies(rows: &Rows) {
    // By an independent simulation that draws every period.
    let of_text = "Cycles to repair, the text's inputs";
    rows.as_checked(of_text, &[1_393e3, 23.3e3, 503e3, 10.8e3], 0.01);
    rows.as_checked("Cycles to repair, fitted", &[333.9e3, 13.3e3, 64.6e3, 6.5e3], 0.01);
    rows.within("Cycles to repair, fitted", 0.1);
    assert!(rows.all(of_text).iter().all(|row| (1.7..7.0).contains(&(row[1] / row[0]))));
    rows.within("Stress scatter costs most", 0.0);
    rows.within("Case Study I:", 0.0);
}
