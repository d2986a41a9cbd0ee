//! Reads a table of weld tests, whose columns have fixed names and units.

use csv::{ReaderBuilder, StringRecord, Trim};

use crate::analysis::score::Test;
use crate::case::new_case::specimen::{GROUPS, Specimen};
use crate::error::{Error, Result};
use crate::input::schema::unknown_word;
use crate::input::text::numeral::{self, DecimalMark};
use crate::input::text::{encoding, show};

/// In bytes.
pub const LARGEST: usize = 2_000_000;
const MOST_ROWS: usize = 10_000;
const NEEDED: [&str; 6] =
    ["group", "thickness", "stress_ratio", "stress_range", "cycles", "run_out"];
const USUAL_YIELD_STRENGTH: f64 = 355.0;

pub struct Read {
    pub broken: Vec<Test>,
    pub run_outs: usize,
}

pub fn read(bytes: &[u8]) -> Result<Read> {
    if bytes.len() > LARGEST {
        return Err(Error::general("This file is larger than 2 MB, the limit for weld tests."));
    }
    // Only the name of a paper can hold letters that another code page would change.
    let text =
        encoding::decode(bytes).map_or_else(|| String::from_utf8_lossy(bytes).into(), String::from);
    let text = text.trim_start();
    let text =
        text.strip_prefix("sep=").and_then(|rest| rest.get(1..)).map_or(text, str::trim_start);
    let first_line = text.lines().next().unwrap_or_default();
    let separator = [b'\t', b';'].into_iter().find(|&byte| first_line.as_bytes().contains(&byte));
    let mut reader = ReaderBuilder::new();
    reader.delimiter(separator.unwrap_or(b',')).has_headers(false).flexible(true).trim(Trim::All);
    let records: std::result::Result<Vec<_>, _> =
        reader.from_reader(text.as_bytes()).records().collect();
    let mut records =
        records.map_err(|cause| Error::general(format!("This is not a table: {cause}.")))?;
    records.retain(|record| record.iter().any(|cell| !cell.is_empty()));
    if records.len() > MOST_ROWS + 1 {
        return Err(Error::general("There are more than 10,000 tests, which is the limit."));
    }

    let (head, rows) =
        records.split_first().ok_or_else(|| Error::general("This file is empty."))?;
    let names = names(head)?;
    let has_decimal_comma = |cell: &str| {
        cell.contains(',')
            && numeral::read(cell, DecimalMark::Point).is_none()
            && numeral::read(cell, DecimalMark::Comma).is_some()
    };
    let mark = if rows.iter().flatten().any(has_decimal_comma) {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    };
    let mut read = Read { broken: Vec::new(), run_outs: 0 };
    for cells in rows {
        let line = cells.position().map_or(0, |position| position.line());
        let test = Row { names: &names, cells, mark }.test();
        match test.map_err(|error| Error::general(format!("Line {line}, {error}")))? {
            Some(test) => read.broken.push(test),
            None => read.run_outs += 1,
        }
    }
    if read.broken.is_empty() {
        return Err(Error::general("No specimen broke, so there is nothing to score."));
    }
    Ok(read)
}

fn names(head: &StringRecord) -> Result<Vec<String>> {
    let names: Vec<String> =
        head.iter().map(|name| name.to_lowercase().replace([' ', '-'], "_")).collect();
    for needed in NEEDED {
        let count = names.iter().filter(|name| *name == needed).count();
        if count != 1 {
            let all = NEEDED.join(", ");
            return Err(Error::at(
                needed,
                format!("The first line has {count} such headings. It needs one each of {all}."),
            ));
        }
    }
    Ok(names)
}

struct Row<'a> {
    names: &'a [String],
    cells: &'a StringRecord,
    mark: DecimalMark,
}

impl Row<'_> {
    fn text(&self, column: &str) -> &str {
        let index = self.names.iter().position(|name| name == column);
        index.and_then(|index| self.cells.get(index)).unwrap_or_default()
    }

    fn number(&self, column: &str) -> Result<f64> {
        let text = self.text(column);
        let not_a_number =
            || Error::at(column, format!("“{}” is not a number.", show::shortened(text)));
        numeral::read(text, self.mark).ok_or_else(not_a_number)
    }

    /// `None` for a run-out.
    fn test(&self) -> Result<Option<Test>> {
        if self.cells.iter().skip(self.names.len()).any(|cell| !cell.is_empty()) {
            return Err(Error::at("its end", "There are more cells than headings."));
        }
        let word = self.text("group").to_lowercase();
        let unknown =
            || unknown_word("group", &word.as_str().into(), &GROUPS.map(|group| group.key));
        let specimen = Specimen {
            group: GROUPS.into_iter().find(|group| group.key == word).ok_or_else(unknown)?,
            thickness: self.number("thickness")?,
            yield_strength: match self.text("yield_strength") {
                "" => USUAL_YIELD_STRENGTH,
                _ => self.number("yield_strength")?,
            },
            stress_ratio: self.number("stress_ratio")?,
            stress_range: self.number("stress_range")?,
        };
        let cycles = self.number("cycles")?;
        // 402.777 may be a life whose thousands are grouped.
        if cycles < 1.0 || (cycles < 1000.0 && cycles.fract() > 0.0) {
            return Err(Error::at("cycles", "Give a whole number of cycles, without grouping."));
        }
        if self.is_run_out()? {
            return Ok(None);
        }
        let paper =
            [self.text("doi"), self.text("series")].into_iter().find(|name| !name.is_empty());
        let paper = paper.unwrap_or_default().into();
        Ok(Some(Test { group: specimen.group, paper, setup: specimen.setup()?, cycles }))
    }

    fn is_run_out(&self) -> Result<bool> {
        match (self.text("run_out").to_lowercase().as_str(), self.number("run_out")) {
            ("true", _) | (_, Ok(1.0)) => Ok(true),
            ("false", _) | (_, Ok(0.0)) => Ok(false),
            _ => Err(Error::at("run_out", "A run-out is marked with 1, and a failure with 0.")),
        }
    }
}
