//! One table, written in random dialects, units and preambles, gives its numbers or a question.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::*;
use crate::testing::draw;

/// Ranges in MPa, and counts or lives.
const TABLE: [[f64; 2]; 4] =
    [[240.5, 152_300.0], [162.25, 421_750.0], [120.0, 830_120.0], [87.125, 999_001.0]];

/// Each with its size in MPa. The last has none, and must be asked about.
const UNITS: [(&str, f64); 9] = [
    ("MPa", 1.0),
    ("N/mm²", 1.0),
    ("ksi", 6.894_757_293),
    ("psi", 0.006_894_757_293),
    ("kPa", 1e-3),
    ("kN/cm2", 10.0),
    ("kgf mm^-2", 9.806_65),
    ("µm/m", 0.21),
    ("t/sq", f64::NAN),
];

const PREAMBLE: [&[&str]; 10] = [
    &["Bridge 12, span 3"],
    &["Operator", "Meier"],
    &["Rate", "100"],
    &["Gain", "2", "2"],
    &["# exported 2025-03-01 10:00"],
    &[""],
    &["----------"],
    &["E = 210 GPa"],
    &["2025"],
    &["Stress analysis of the north pier"],
];

#[derive(Clone, Copy, Debug)]
enum UnitPlace {
    Brackets,
    AfterSlash,
    AfterIn,
    OwnRow,
    Wrapped,
    Preamble,
    Footer,
}

#[derive(Clone, Debug)]
struct Style {
    target: Target,
    separator: &'static str,
    /// The decimal mark, and what groups thousands.
    marks: (&'static str, &'static str),
    line_end: &'static str,
    quotes_all: bool,
    unit: (&'static str, f64),
    unit_place: UnitPlace,
    /// Of the stress and of the other column.
    names: [&'static str; 2],
    is_swapped: bool,
    has_index: bool,
    preamble: Vec<&'static [&'static str]>,
    repeats_headings: bool,
    is_utf16: bool,
}

fn styles() -> impl Strategy<Value = Style> {
    use UnitPlace::*;
    let names = [
        ["Stress range", "Cycles"],
        ["Δσ", "N"],
        ["Schwingbreite", "Lastspiele"],
        ["Étendue", "Nombre de cycles"],
        ["应力范围", "次数"],
    ];
    let dialect = (
        select(&[",", ";", "\t", "|", " ", "    "][..]),
        select(&[(".", ""), (",", ""), (".", ","), (",", "."), (",", "\u{a0}")][..]),
        select(&["\n", "\r\n", "\r"][..]),
    );
    let units = (
        select(&UNITS[..]),
        select(vec![Brackets, AfterSlash, AfterIn, OwnRow, Wrapped, Preamble, Footer]),
    );
    let preamble = subsequence(&PREAMBLE[..], 0..6).prop_shuffle();
    let targets = select(vec![Target::History, Target::Histogram, Target::Tests]);
    (targets, dialect, units, select(names.to_vec()), preamble, any::<[bool; 5]>()).prop_map(
        |(target, (separator, marks, line_end), (unit, unit_place), names, preamble, flags)| {
            Style {
                target,
                separator,
                marks,
                line_end,
                quotes_all: flags[0],
                unit,
                unit_place,
                names: if target == Target::History { ["Toe", "Time"] } else { names },
                is_swapped: flags[1],
                has_index: flags[2],
                preamble,
                repeats_headings: flags[3],
                is_utf16: flags[4],
            }
        },
    )
}

impl Style {
    fn number(&self, value: f64) -> String {
        let plain = ((value * 1e7).round() / 1e7).abs().to_string();
        let (whole, decimals) = plain.split_once('.').unwrap_or((&plain, ""));
        let groups: Vec<_> =
            whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        let mark = if decimals.is_empty() { "" } else { self.marks.0 };
        format!(
            "{}{}{mark}{decimals}",
            if value < 0.0 { "-" } else { "" },
            groups.join(self.marks.1)
        )
    }

    fn line(&self, cells: &[impl AsRef<str>]) -> String {
        let quoted = |cell: &str| {
            let is_split = cell.contains(self.separator) && self.separator.trim() != "";
            if self.quotes_all || is_split || cell.contains('\n') {
                format!("\"{cell}\"")
            } else {
                cell.into()
            }
        };
        cells.iter().map(|cell| quoted(cell.as_ref())).collect::<Vec<_>>().join(self.separator)
            + self.line_end
    }

    fn row(&self, index: &str, stress: &str, other: &str) -> String {
        let pair = if self.is_swapped { [other, stress] } else { [stress, other] };
        self.line(&[index, pair[0], pair[1]][usize::from(!self.has_index)..])
    }

    fn headings(&self) -> String {
        let ([name, other], unit) = (self.names, self.unit.0);
        let name = match self.unit_place {
            UnitPlace::Brackets => format!("{name} [{unit}]"),
            UnitPlace::AfterSlash => format!("{name} / {unit}"),
            UnitPlace::AfterIn => format!("{name} in {unit}"),
            UnitPlace::Wrapped => format!("{name}\n({unit})"),
            UnitPlace::OwnRow => return self.row("No.", name, other) + &self.row("-", unit, "-"),
            UnitPlace::Preamble | UnitPlace::Footer => name.into(),
        };
        self.row("No.", &name, other)
    }

    fn text(&self) -> String {
        let points =
            HISTORY.iter().zip(0..).map(|(&stress, index)| [stress, f64::from(index) / 4.0]);
        let rows: Vec<[f64; 2]> =
            if self.target == Target::History { points.collect() } else { TABLE.to_vec() };
        let note = self.line(&[format!("Units: {}", self.unit.0)]);
        let mut text =
            if let UnitPlace::Preamble = self.unit_place { note.clone() } else { String::new() };
        text.extend(self.preamble.iter().map(|cells| self.line(cells)));
        for (index, [stress, other]) in rows.into_iter().enumerate() {
            if index == 0 || (index == 2 && self.repeats_headings) {
                text += &self.headings();
            }
            let size = if self.unit.1.is_nan() { 1.0 } else { self.unit.1 };
            text += &self.row(
                &(index + 1).to_string(),
                &self.number(stress / size),
                &self.number(other),
            );
        }
        if let UnitPlace::Footer = self.unit_place {
            text = text + self.line_end + &note;
        }
        text
    }

    /// Whether it was read, and not asked about.
    fn is_read(&self) -> bool {
        let text = self.text();
        let utf16 =
            || format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let bytes: Vec<u8> = if self.is_utf16 { utf16() } else { text.clone().into() };
        let imported = match attempt(self.target, bytes, &[]) {
            Ok(imported) => imported,
            Err(Stop::Asked(_)) => return false,
            Err(Stop::Refused(error)) => panic!("{error}\n{text}"),
        };
        let is_right = if self.target == Target::History {
            is_the_history(&imported, 1.0)
        } else {
            has_rows(&imported, &TABLE)
        };
        assert!(
            is_right && !self.unit.1.is_nan(),
            "{} {:?}\n{}",
            imported.json,
            imported.report,
            text.replace('\r', "\n")
        );
        true
    }
}

/// A reader that always asked would never be wrong, so most must be read.
#[test]
fn a_table_in_any_style_gives_its_numbers_or_a_question() {
    let styles = draw(600, styles());
    let read = styles.iter().filter(|style| style.is_read()).count();
    assert!(read > 360, "only {read} were read");
}
