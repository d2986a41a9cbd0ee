//! One sheet of an xlsx workbook, as tab-separated text.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::source::unreadable;
use crate::error::{Error, Result};

/// In bytes. A workbook cannot be streamed, so it is held in memory.
const LARGEST: u64 = 100_000_000;
const LARGEST_INFLATED: u128 = 600_000_000;
const LARGEST_TEXT: usize = 200_000_000;

/// Also gives the names of the sheets. Without a `sheet`, the first with anything in it is read.
pub fn as_text(
    source: impl Read,
    size: Option<u64>,
    sheet: Option<&str>,
) -> Result<(Vec<u8>, Vec<String>)> {
    let too_large = || {
        Error::general(
            "This workbook is larger than 100 MB, or than 600 MB unpacked, the limit for one. Save the sheet as CSV.",
        )
    };
    let mut bytes = Vec::new();
    if size.is_some_and(|size| size > LARGEST)
        || source.take(LARGEST + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64 > LARGEST
    {
        return Err(too_large());
    }
    if zip::ZipArchive::new(Cursor::new(&bytes))
        .map_err(unreadable)?
        .decompressed_size()
        .is_some_and(|size| size > LARGEST_INFLATED)
    {
        return Err(too_large());
    }
    let mut workbook = Xlsx::new(Cursor::new(&bytes)).map_err(|_| {
        Error::general(
            "This archive is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
        )
    })?;
    let sheets = workbook.sheet_names();
    if let Some(name) = sheet.filter(|name| sheets.iter().all(|known| known != name)) {
        return Err(Error::general(format!(
            "There is no sheet “{name}”. The workbook has: {}.",
            sheets.join(", ")
        )));
    }
    for name in sheets.iter().filter(|name| sheet.is_none_or(|wanted| wanted == *name)) {
        let (mut cells, mut text, mut at) =
            (workbook.worksheet_cells_reader(name).map_err(unreadable)?, String::new(), (0, 0));
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            let value = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::Int(number) => number.to_string(),
                // With an exponent it cannot be taken for grouped thousands.
                DataRef::Float(number) => {
                    if number.fract() == 0.0 {
                        number.to_string()
                    } else {
                        format!("{number:e}")
                    }
                }
                DataRef::String(text) => text.replace(['\t', '\n', '\r', '"'], " "),
                DataRef::SharedString(text) => text.replace(['\t', '\n', '\r', '"'], " "),
                DataRef::Bool(flag) => flag.to_string(),
                DataRef::Error(error) => error.to_string(),
                _ => "a date or time".into(),
            };
            if (row, column) < at || row > 1 << 20 || column > 1 << 14 {
                return Err(unreadable("its cells are out of order"));
            }
            text.extend(std::iter::repeat_n('\n', (row - at.0) as usize));
            text.extend(std::iter::repeat_n(
                '\t',
                (column - if row > at.0 { 0 } else { at.1 }) as usize,
            ));
            text += &value;
            at = (row, column);
            if text.len() > LARGEST_TEXT {
                return Err(too_large());
            }
        }
        if !text.is_empty() {
            return Ok((text.into_bytes(), sheets.clone()));
        }
    }
    Ok((Vec::new(), sheets))
}
