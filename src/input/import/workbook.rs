//! One sheet of an xlsx workbook, as tab-separated text.

use std::io::Read;
use std::iter::repeat_n;

use calamine::{DataRef, Reader, Xlsx};

use super::archive::{Archive, MeteredReader, too_large};
use super::source::unreadable;
use crate::error::{Error, Result};

/// In bytes. Cells can share one string, so the text may be longer than the unpacked workbook.
const LARGEST_TEXT: usize = 200_000_000;
/// Those of the format.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;

pub struct Sheet {
    pub text: String,
    /// Of all sheets in the workbook.
    pub names: Vec<String>,
}

/// Without a `wanted` name, the first sheet with anything in it is read.
pub fn read(source: impl Read, size: Option<u64>, wanted: Option<&str>) -> Result<Sheet> {
    let archive = Archive::load(source, size)?;
    let sheet = find_sheet(&archive, wanted);
    if archive.is_overdrawn() { Err(too_large()) } else { sheet }
}

fn find_sheet(archive: &Archive, wanted: Option<&str>) -> Result<Sheet> {
    let mut workbook = Xlsx::new(archive.reader()).map_err(|_| {
        Error::general(
            "This archive is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
        )
    })?;
    let names = workbook.sheet_names();
    if let Some(name) = wanted.filter(|wanted| names.iter().all(|name| name != wanted)) {
        return Err(Error::general(format!(
            "There is no sheet “{name}”. The workbook has: {}.",
            names.join(", ")
        )));
    }
    for name in names.iter().filter(|name| wanted.is_none_or(|wanted| wanted == *name)) {
        let text = sheet_text(&mut workbook, name)?;
        if !text.is_empty() {
            return Ok(Sheet { text, names });
        }
    }
    Ok(Sheet { text: String::new(), names })
}

fn sheet_text(workbook: &mut Xlsx<MeteredReader>, name: &str) -> Result<String> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let mut text = String::new();
    let mut last_row = 0;
    let mut last_column = 0;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let Some(value) = cell_text(cell.get_value()) else { continue };
        let (row, column) = cell.get_position();
        if (row, column) < (last_row, last_column) || row > MOST_ROWS || column > MOST_COLUMNS {
            return Err(unreadable("its cells are out of order"));
        }
        let tabs = if row > last_row { column } else { column - last_column };
        text.extend(repeat_n('\n', (row - last_row) as usize));
        text.extend(repeat_n('\t', tabs as usize));
        text += &value;
        if text.len() > LARGEST_TEXT {
            return Err(too_large());
        }
        last_row = row;
        last_column = column;
    }
    Ok(text)
}

/// `None` for an empty cell.
fn cell_text(value: &DataRef) -> Option<String> {
    let in_one_cell = |text: &str| text.replace(['\t', '\n', '\r', '"'], " ");
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) if number.fract() == 0.0 => number.to_string(),
        // With an exponent it cannot be taken for grouped thousands.
        DataRef::Float(number) => format!("{number:e}"),
        DataRef::String(text) => in_one_cell(text),
        DataRef::SharedString(text) => in_one_cell(text),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::Error(error) => error.to_string(),
        _ => "a date or time".into(),
    })
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use zip::ZipWriter;
    use zip::write::SimpleFileOptions;

    use super::*;

    const SHEET: &str = "xl/worksheets/sheet1.xml";
    const ONE_ROW: &str = r#"<row r="1"><c r="A1"><v>40</v></c><c r="B1"><v>7</v></c></row>"#;

    /// Written as a stream, so that no part's header has its size. All `sheets` name one part.
    fn streamed_workbook(sheets: usize, rows: &str) -> Vec<u8> {
        let relationship = |kind: &str, target: &str| {
            let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
            let link =
                format!(r#"<Relationship Id="rId1" Type="{kinds}/{kind}" Target="{target}"/>"#);
            format!("<Relationships>{link}</Relationships>")
        };
        let sheet = |number| format!(r#"<sheet name="S{number}" sheetId="{number}" r:id="rId1"/>"#);
        let list: String = (1..=sheets).map(sheet).collect();
        let mut writer = ZipWriter::new_stream(Vec::new());
        for (name, xml) in [
            ("_rels/.rels", relationship("officeDocument", "xl/workbook.xml")),
            ("xl/_rels/workbook.xml.rels", relationship("worksheet", "worksheets/sheet1.xml")),
            ("xl/workbook.xml", format!("<workbook><sheets>{list}</sheets></workbook>")),
            (SHEET, format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
        ] {
            writer.start_file(name, SimpleFileOptions::default()).unwrap();
            writer.write_all(xml.as_bytes()).unwrap();
        }
        writer.finish().unwrap().into_inner()
    }

    /// Overwrites the sheet's unpacked size in the directory, which lies 22 bytes before its name.
    fn with_declared_size(mut workbook: Vec<u8>, size: u32) -> Vec<u8> {
        let name = workbook.windows(SHEET.len()).rposition(|bytes| bytes == SHEET.as_bytes());
        workbook[name.unwrap() - 22..][..4].copy_from_slice(&size.to_le_bytes());
        workbook
    }

    fn text_of(workbook: &[u8]) -> std::result::Result<String, String> {
        read(workbook, None, None).map(|sheet| sheet.text).map_err(|error| error.to_string())
    }

    #[test]
    fn a_streamed_workbook_is_read_up_to_the_limit_and_refused_past_it() {
        let workbook = streamed_workbook(1, ONE_ROW);
        assert_eq!(text_of(&workbook), Ok("40\t7".into()));
        let just_within = with_declared_size(workbook.clone(), 599_990_000);
        assert_eq!(text_of(&just_within), Ok("40\t7".into()));
        // The other parts take the sum past the limit.
        let just_past = with_declared_size(workbook, 600_000_000);
        assert!(Archive::load(&just_past[..], None).is_err());
        assert!(text_of(&just_past).unwrap_err().contains("600 MB unpacked"));
    }

    #[test]
    fn a_part_is_not_unpacked_past_its_declared_size() {
        let padded = streamed_workbook(1, &format!("{}{ONE_ROW}", " ".repeat(100_000)));
        assert_eq!(text_of(&padded), Ok("40\t7".into()));
        let refusal = text_of(&with_declared_size(padded, 1000)).unwrap_err();
        assert!(refusal.contains("larger than its declared"), "{refusal}");
    }

    #[test]
    fn a_part_counts_once_for_each_sheet_that_is_read_from_it() {
        let empty_sheets = |count| with_declared_size(streamed_workbook(count, ""), 250_000_000);
        assert_eq!(text_of(&empty_sheets(2)), Ok(String::new()));
        assert!(text_of(&empty_sheets(3)).unwrap_err().contains("600 MB unpacked"));
    }
}
