//! `beachmark import`.

use std::path::PathBuf;

use serde_json::Value;

use crate::error::{Error, Result};
use crate::input::import::{self, ColumnPick, ImportOptions, Separator, Target};
use crate::input::text::numeral::DecimalMark;
use crate::math::probability::fit;

#[derive(clap::Args)]
pub struct Arguments {
    /// What the table holds
    kind: Target,
    /// The file, or - for standard input
    file: PathBuf,
    /// The columns to read, counted from 1, in the order of the kind [default: by their headings]
    #[arg(long, value_delimiter = ',', value_parser = clap::value_parser!(u16).range(1..))]
    columns: Vec<u16>,
    /// Their units, in the same order [default: by their headings, or else MPa and mm]
    #[arg(long, value_delimiter = ',')]
    units: Vec<String>,
    /// What separates the cells [default: found from the file]
    #[arg(long)]
    separator: Option<Separator>,
    /// The decimal mark [default: found from the file]
    #[arg(long)]
    decimal: Option<DecimalMark>,
    /// The sheet of a workbook [default: the first]
    #[arg(long)]
    sheet: Option<String>,
}

/// Prints a table as the rows of a case, and plain values as their fits, best first.
pub fn run(
    Arguments { kind, file, columns, units, separator, decimal, sheet }: Arguments,
) -> Result<String> {
    let pick = |slot: usize| ColumnPick {
        column: columns.get(slot).map(|&column| usize::from(column) - 1),
        unit: units.get(slot).filter(|unit| !unit.is_empty()).cloned(),
    };
    let options = ImportOptions {
        target: kind,
        sheet,
        separator,
        mark: decimal,
        picks: (0..kind.roles().len()).map(pick).collect(),
    };
    let imported = import::read(
        super::open(&file)?,
        file.metadata().ok().map(|metadata| metadata.len()),
        &options,
    )?;
    let mut result: Value = serde_json::from_str(&imported.json).unwrap_or_default();
    if let Ok(values) = serde_json::from_value::<Vec<f64>>(result.clone()) {
        result = serde_json::to_value(fit::rank_or_refuse(&values).map_err(Error::general)?)
            .unwrap_or_default();
    }
    eprintln!("{}", imported.note);
    Ok(format!("{result:#}\n"))
}
