//! What calamine does not tell of an .ods workbook: its merged cells, and its size before it is
//! unpacked into memory.

use std::collections::BTreeMap;
use std::io::{BufReader, Read};

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

use super::limits::{MOST_HELD_CELLS, too_many_cells, unreadable};
use crate::error::Result;

/// By the name of the sheet.
pub type Merges = BTreeMap<String, Vec<Dimensions>>;

#[derive(Default)]
struct Survey {
    merges: Merges,
    sheet: String,
    row: u32,
    column: u32,
    /// How many rows the present one stands for.
    repeats: u32,
    /// Rows and columns up to the last filled cell of this sheet, and the cells of those before it.
    extent: (u64, u64),
    earlier_cells: u64,
}

/// `content` is the workbook's content.xml.
pub fn survey(content: impl Read) -> Result<Merges> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    let mut survey = Survey::default();
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(element) | Event::Empty(element) => survey.note(&element),
            Event::Eof => return Ok(survey.merges),
            _ => {}
        }
        if survey.cells() > MOST_HELD_CELLS {
            return Err(too_many_cells());
        }
        buffer.clear();
    }
}

impl Survey {
    fn cells(&self) -> u64 {
        self.earlier_cells.saturating_add(self.extent.0.saturating_mul(self.extent.1))
    }

    fn note(&mut self, element: &BytesStart) {
        match element.name().as_ref() {
            "table:table" => {
                *self = Self {
                    sheet: attribute(element, "table:name").unwrap_or_default(),
                    earlier_cells: self.cells(),
                    merges: std::mem::take(&mut self.merges),
                    ..Self::default()
                };
            }
            "table:table-row" => {
                self.row = self.row.saturating_add(self.repeats);
                self.repeats = count(element, "table:number-rows-repeated");
                self.column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => self.note_cell(element),
            _ => {}
        }
    }

    fn note_cell(&mut self, element: &BytesStart) {
        let start = (self.row, self.column);
        let last = |first: u32, name| first.saturating_add(count(element, name) - 1);
        let end = (
            last(start.0, "table:number-rows-spanned"),
            last(start.1, "table:number-columns-spanned"),
        );
        if end != start {
            self.merges.entry(self.sheet.clone()).or_default().push(Dimensions { start, end });
        }
        self.column = self.column.saturating_add(count(element, "table:number-columns-repeated"));
        let is_filled = element.attributes().flatten().any(|attribute| {
            let name = attribute.key.as_ref();
            name.starts_with("office:") || name == "table:formula"
        });
        if is_filled {
            let rows = u64::from(self.row) + u64::from(self.repeats);
            self.extent = (rows, self.extent.1.max(self.column.into()));
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let attribute = element.try_get_attribute(name).ok()??;
    Some(quick_xml::escape::unescape(&attribute.value).ok()?.into_owned())
}

/// At least 1.
fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}
