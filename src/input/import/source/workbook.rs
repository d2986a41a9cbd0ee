//! The sheets of an .xlsx, .xls or .ods workbook.

use std::io::Cursor;

use calamine::{Data, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Xls, Xlsx};
use zip::ZipArchive;

use super::archive::{Archive, MeteredReader, XLS_SIGNATURE, too_large};
use super::limits::unreadable;
use super::open_document::{self, Merges};
use super::row::RowSource;
use super::sheet::{Placed, SheetRows};
use crate::error::{Error, Result};

pub struct SheetName {
    pub name: String,
    pub is_visible: bool,
}

pub enum Workbook<'a> {
    Xlsx(Xlsx<MeteredReader<'a>>, &'a Archive),
    Xls(Xls<Cursor<&'a [u8]>>),
    Ods(Ods<MeteredReader<'a>>, Merges),
}

impl<'a> Workbook<'a> {
    pub fn open(archive: &'a Archive) -> Result<Self> {
        if archive.bytes().starts_with(XLS_SIGNATURE) {
            return Xls::new(Cursor::new(archive.bytes())).map(Self::Xls).map_err(|_| {
                Error::general(
                    "This workbook is damaged, or has a password. Save it as .xlsx or CSV, without \
                     one.",
                )
            });
        }
        let mut zip = ZipArchive::new(archive.reader()).map_err(unreadable)?;
        if let Ok(content) = zip.by_name("content.xml") {
            let merges = open_document::survey(content)?;
            return Ok(Self::Ods(Ods::new(archive.reader()).map_err(unreadable)?, merges));
        }
        let workbook = Xlsx::new(archive.reader()).map_err(|_| {
            Error::general(
                "This archive is not an .xlsx or .ods workbook. Unpack it, or save it as .xlsx or \
                 CSV.",
            )
        })?;
        Ok(Self::Xlsx(workbook, archive))
    }

    /// Charts and macros are left out.
    pub fn sheets(&self) -> Vec<SheetName> {
        let all = match self {
            Self::Xlsx(workbook, _) => workbook.sheets_metadata(),
            Self::Xls(workbook) => workbook.sheets_metadata(),
            Self::Ods(workbook, _) => workbook.sheets_metadata(),
        };
        let of_cells = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        of_cells
            .map(|sheet| SheetName {
                name: sheet.name.clone(),
                is_visible: sheet.visible == SheetVisible::Visible,
            })
            .collect()
    }

    /// An .xlsx sheet lists its merged cells last, so finding them takes a pass of its own.
    pub fn merges(&mut self, name: &str) -> Result<Vec<Dimensions>> {
        match self {
            Self::Xlsx(workbook, archive) => {
                workbook.merge_cells_by_sheet_name(name).map_err(|cause| failure(archive, cause))
            }
            Self::Xls(workbook) => workbook.merge_cells_by_sheet_name(name).map_err(unreadable),
            Self::Ods(_, merges) => Ok(merges.get(name).cloned().unwrap_or_default()),
        }
    }

    pub fn rows(&mut self, name: &str, merges: Vec<Dimensions>) -> Result<Box<dyn RowSource + '_>> {
        let (values, formulas) = match self {
            Self::Xlsx(workbook, archive) => {
                let mut reader = workbook
                    .worksheet_cells_reader(name)
                    .map_err(|cause| failure(archive, cause))?;
                let cells = std::iter::from_fn(move || {
                    let cell = reader.next_cell_with_formula_metadata().map_err(unreadable);
                    Some(cell.transpose()?.map(|cell| Placed {
                        place: cell.pos,
                        value: cell.value.into(),
                        is_formula: cell.formula.is_some(),
                    }))
                });
                return Ok(Box::new(SheetRows::new(cells.fuse(), merges)));
            }
            Self::Xls(workbook) => held_sheet(workbook, name)?,
            Self::Ods(workbook, _) => held_sheet(workbook, name)?,
        };
        Ok(Box::new(SheetRows::new(held_cells(values, formulas), merges)))
    }
}

fn failure(archive: &Archive, cause: impl std::fmt::Display) -> Error {
    if archive.is_overdrawn() { too_large() } else { unreadable(cause) }
}

/// The values and the formulas of a format that is read whole.
fn held_sheet<Source, Book>(workbook: &mut Book, name: &str) -> Result<(Range<Data>, Range<String>)>
where
    Source: std::io::Read + std::io::Seek,
    Book: Reader<Source, Error: std::fmt::Display>,
{
    let values = workbook.worksheet_range(name).map_err(unreadable)?;
    Ok((values, workbook.worksheet_formula(name).map_err(unreadable)?))
}

fn held_cells(
    values: Range<Data>,
    formulas: Range<String>,
) -> impl Iterator<Item = Result<Placed>> {
    let corners = [values.start(), values.end(), formulas.start(), formulas.end()];
    let span = |along: fn((u32, u32)) -> u32| {
        let ends = corners.into_iter().flatten().map(along);
        ends.clone().min().unwrap_or(1)..=ends.max().unwrap_or(0)
    };
    let columns = span(|corner| corner.1);
    let places = span(|corner| corner.0)
        .flat_map(move |row| columns.clone().map(move |column| (row, column)));
    places.map(move |place| {
        Ok(Placed {
            place,
            value: values.get_value(place).cloned().unwrap_or_default(),
            is_formula: formulas.get_value(place).is_some_and(|formula| !formula.is_empty()),
        })
    })
}
