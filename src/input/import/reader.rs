//! From a file to its preview, or to its numbers.

use std::io::Read;

use serde::{Deserialize, Serialize};

use super::dialect::{self, Question, Separator};
use super::layout::Layout;
use super::lines::Lines;
use super::rows::RowReader;
use super::settle::{ColumnPick, Settled, settle};
use super::sink::{Imported, Sink};
use super::source::{LARGEST, too_large};
use super::suggest::{Suggestion, suggest};
use super::target::Target;
use crate::error::{Error, Result};
use crate::input::text::numeral::DecimalMark;

/// The start that the layout is read from.
const SAMPLE_LINES: usize = 2000;
const SAMPLE_BYTES: usize = 2_000_000;

#[derive(Clone, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ImportOptions {
    pub target: Target,
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub mark: Option<DecimalMark>,
    /// One for each role of the target. Empty: whatever is plain from the file.
    pub picks: Vec<ColumnPick>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preview {
    pub sheets: Vec<String>,
    /// Until this is answered, the rest is empty.
    pub question: Option<Question>,
    pub columns: Vec<String>,
    /// The first rows, as they were read.
    pub rows: Vec<Vec<String>>,
    /// The lines above the data.
    pub skipped: usize,
    pub roles: Vec<Suggestion>,
}

struct Opened<'a> {
    sheets: Vec<String>,
    sample: Vec<String>,
    rest: Lines<'a>,
    layout: std::result::Result<Layout, Question>,
}

fn open<'a>(
    source: impl Read + 'a,
    size: Option<u64>,
    options: &ImportOptions,
) -> Result<Opened<'a>> {
    if size.is_some_and(|size| size > LARGEST) {
        return Err(too_large());
    }
    let (mut rest, sheets) = Lines::open(source, size, options.sheet.as_deref())?;
    let mut sample = Vec::new();
    let mut bytes = 0;
    while sample.len() < SAMPLE_LINES && bytes < SAMPLE_BYTES {
        let Some(line) = rest.next()? else { break };
        bytes += line.len();
        sample.push(line.to_owned());
    }
    let mut separator = options.separator.or((!sheets.is_empty()).then_some(Separator::Tab));
    // A list on one line is a column that lies on its side.
    if let Some(cells) =
        dialect::single_list(&sample, separator).filter(|_| options.target.roles().len() == 1)
    {
        sample = cells;
        separator = Some(Separator::None);
    }
    let layout = match dialect::detect(&sample, separator, options.mark) {
        Ok(dialect) => Ok(Layout::new(&sample, dialect)?),
        Err(question) => Err(question),
    };
    Ok(Opened { sheets, sample, rest, layout })
}

/// Reads only the start. `size` is in bytes, where it is known.
pub fn preview(source: impl Read, size: Option<u64>, options: &ImportOptions) -> Result<Preview> {
    let Opened { sheets, sample, layout, .. } = open(source, size, options)?;
    Ok(match layout {
        Err(question) => Preview {
            sheets,
            question: Some(question),
            columns: Vec::new(),
            rows: Vec::new(),
            skipped: 0,
            roles: Vec::new(),
        },
        Ok(layout) => Preview {
            sheets,
            question: None,
            rows: layout.shown_rows(&sample),
            skipped: layout.start,
            roles: suggest(options.target, &layout),
            columns: layout.columns.into_iter().map(|column| column.name).collect(),
        },
    })
}

pub fn read(source: impl Read, size: Option<u64>, options: &ImportOptions) -> Result<Imported> {
    let Opened { sample, mut rest, layout, .. } = open(source, size, options)?;
    let layout = layout.map_err(|question| Error::general(question.text))?;
    let picks = settle(options.target, &layout, &options.picks)?;
    let used = describe_columns(options.target, &layout, &picks);
    let mut reader = RowReader::new(&layout, options.target, picks);
    let mut sink = Sink::new(options.target);
    let mut take =
        |line: &str, number: usize| reader.row(line, number)?.map_or(Ok(()), |row| sink.add(row));
    sample
        .iter()
        .enumerate()
        .skip(layout.start)
        .try_for_each(|(index, line)| take(line, index + 1))?;
    for number in sample.len() + 1.. {
        let Some(line) = rest.next()? else { break };
        take(line, number)?;
    }
    let mut imported = sink.finish()?;
    imported.note += &used;
    if layout.start > 0 {
        imported.note += &format!(" The data start in line {}.", layout.start + 1);
    }
    Ok(imported)
}

/// A sentence for each column that is read.
fn describe_columns(target: Target, layout: &Layout, picks: &[Option<Settled>]) -> String {
    let sentences = target.roles().iter().zip(picks).filter_map(|(role, pick)| {
        let Settled { column, unit, .. } = (*pick)?;
        let unit = unit.map(|unit| format!(", in {unit}")).unwrap_or_default();
        Some(format!(" {}: “{}”{unit}.", role.label, layout.columns[column].name))
    });
    sentences.collect()
}

/// Previews and reads a table of any kind, for fuzz/readers.rs.
#[cfg(fuzzing)]
pub fn fuzz(kind: u8, bytes: &[u8]) {
    let kinds = <Target as clap::ValueEnum>::value_variants();
    let target = kinds[usize::from(kind) % kinds.len()];
    let options =
        ImportOptions { target, sheet: None, separator: None, mark: None, picks: Vec::new() };
    _ = preview(bytes, None, &options);
    if let Ok(imported) = read(bytes, None, &options) {
        assert!(!imported.json.contains("null"), "a value is not finite");
    }
}
