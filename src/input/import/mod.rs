//! Users' tables into numbers: one reader for histories, spectra, test lives, flaw data and tables.
//!
//! The start of a file shows its layout; the rest streams through in bounded memory. No value is
//! dropped or guessed silently: what is ambiguous becomes a question, and what is wrong an error
//! that names its line.

mod dialect;
mod layout;
mod lines;
mod meaning;
mod roles;
#[cfg(test)]
mod tests;
mod units;
mod workbook;

use std::io::Read;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub use dialect::{Question, Separator};
pub use roles::{ColumnPick, Target};

use crate::error::{Error, Result};
use crate::input::text::numeral::DecimalMark;
use crate::input::text::show;
use crate::mechanics::loading::rainflow::Counter;
use crate::mechanics::loading::spectrum::Gatherer;
use layout::Layout;
use lines::Lines;

/// In bytes: about 80 million values in one column.
const LARGEST: u64 = 1_000_000_000;
/// The lines that the layout is read from.
const SAMPLE: usize = 2000;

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
    pub roles: Vec<roles::Suggestion>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Imported {
    /// The rows of a case's table, or plain numbers, in engine units.
    pub json: String,
    pub note: String,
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
        return Err(lines::too_large());
    }
    let (mut rest, sheets) = Lines::open(source, size, options.sheet.as_deref())?;
    let (mut sample, mut bytes) = (Vec::new(), 0);
    while sample.len() < SAMPLE && bytes < 2_000_000 {
        let Some(line) = rest.next()? else { break };
        bytes += line.len();
        sample.push(line.to_owned());
    }
    let mut separator = options.separator.or((!sheets.is_empty()).then_some(Separator::Tab));
    // A list on one line is a column that lies on its side.
    if let Some(cells) =
        dialect::single_list(&sample, separator).filter(|_| options.target.roles().len() == 1)
    {
        (sample, separator) = (cells, Some(Separator::None));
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
            roles: roles::suggest(options.target, &layout),
            columns: layout.columns.into_iter().map(|column| column.name).collect(),
        },
    })
}

pub fn read(source: impl Read, size: Option<u64>, options: &ImportOptions) -> Result<Imported> {
    let Opened { sample, mut rest, layout, .. } = open(source, size, options)?;
    let layout = layout.map_err(|question| Error::general(question.text))?;
    let picks = roles::settle(options.target, &layout, &options.picks)?;
    let describe = |(role, pick): (&roles::Role, &Option<roles::Settled>)| {
        let (name, unit) = (&layout.columns[pick.as_ref()?.column].name, pick.as_ref()?.unit);
        let unit = unit.map(|unit| format!(", in {unit}")).unwrap_or_default();
        Some(format!(" {}: “{name}”{unit}.", role.label))
    };
    let used: String = options.target.roles().iter().zip(&picks).filter_map(describe).collect();
    let (mut sink, mut reader) = (Sink::new(options.target), layout.reader(options.target, picks));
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

/// Where the rows go: a history is counted as it comes, and anything else is kept.
struct Sink {
    target: Target,
    count: u64,
    rows: Vec<Value>,
    counter: Counter,
    gatherer: Gatherer,
}

impl Sink {
    fn new(target: Target) -> Self {
        Self {
            target,
            count: 0,
            rows: Vec::new(),
            counter: Counter::default(),
            gatherer: Gatherer::default(),
        }
    }

    fn add(&mut self, row: &[Option<f64>]) -> Result<()> {
        self.count += 1;
        let tidy = |value: f64| Value::from(show::rounded(value, 12));
        match (self.target, row) {
            (Target::History, &[Some(stress)]) => {
                self.counter.push(stress, |cycle| self.gatherer.add(cycle))
            }
            _ if self.rows.len() == self.target.most_rows() => {
                return Err(Error::general(format!(
                    "This table has more than {} rows, the limit for its kind.",
                    show::count(self.rows.len() as u64)
                )));
            }
            (_, &[Some(value)]) => self.rows.push(tidy(value)),
            _ => self.rows.push(
                self.target
                    .roles()
                    .iter()
                    .zip(row)
                    .filter_map(|(role, value)| Some((role.key.to_owned(), tidy((*value)?))))
                    .collect::<Map<_, _>>()
                    .into(),
            ),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Imported> {
        let count = show::count(self.count);
        if self.count == 0 {
            return Err(Error::general("The chosen column holds no numbers."));
        }
        if self.target != Target::History {
            return Ok(Imported {
                json: Value::from(self.rows).to_string(),
                note: format!("{count} rows were read."),
            });
        }
        self.counter.finish(|cycle| self.gatherer.add(cycle));
        let bins = self.gatherer.finish();
        if bins.is_empty() {
            return Err(Error::general("There are no cycles: the stress never changes."));
        }
        let cycles: f64 = bins.iter().map(|bin| bin.count).sum();
        // The mean is rounded on the scale of its range.
        let mean = |bin: &crate::mechanics::loading::rainflow::Cycle| {
            show::rounded((bin.mean / bin.range * 1e6).round() / 1e6 * bin.range, 6) + 0.0
        };
        let rows = bins.iter().map(|bin| serde_json::json!({"stress_range": show::rounded(bin.range, 6), "count": bin.count, "mean": mean(bin)}));
        let note = format!(
            "{count} points hold {} cycle{} by rainflow counting, in {} bin{}.",
            show::number(cycles, 9),
            if cycles == 1.0 { "" } else { "s" },
            bins.len(),
            if bins.len() == 1 { "" } else { "s" }
        );
        Ok(Imported { json: rows.collect::<Value>().to_string(), note })
    }
}
