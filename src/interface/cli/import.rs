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

impl Arguments {
    fn options(&self) -> ImportOptions {
        let pick_for_role = |role: usize| ColumnPick {
            column: self.columns.get(role).map(|&column| usize::from(column) - 1),
            unit: self.units.get(role).filter(|unit| !unit.is_empty()).cloned(),
        };
        ImportOptions {
            target: self.kind,
            sheet: self.sheet.clone(),
            separator: self.separator,
            mark: self.decimal,
            picks: (0..self.kind.roles().len()).map(pick_for_role).collect(),
        }
    }
}

/// Prints a table as the rows of a case, and plain values as their fits, best first.
pub fn run(arguments: Arguments) -> Result<String> {
    let source = super::files::open(&arguments.file)?;
    let size = arguments.file.metadata().ok().map(|metadata| metadata.len());
    let imported = import::read(source, size, &arguments.options())?;
    let printed = match serde_json::from_str::<Vec<f64>>(&imported.json) {
        Ok(values) => serde_json::to_value(fit::rank_or_refuse(&values).map_err(Error::general)?),
        Err(_) => serde_json::from_str::<Value>(&imported.json),
    };
    eprintln!("{}", imported.note);
    Ok(format!("{:#}\n", printed.unwrap_or_default()))
}
