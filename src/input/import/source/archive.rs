//! The zip archive of a workbook, with a bound on what it may unpack to.
//!
//! The directory at its end gives the size of every part, even if the archive was written as a
//! stream, and the `zip` crate unpacks no part past that size. So the sum of those sizes is checked
//! before anything is unpacked. Many sheets can name one part, so each reading is counted as well.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Seek, SeekFrom};

use zip::ZipArchive;

use super::limits::unreadable;
use crate::error::{Error, Result};

pub const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
pub const XLS_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// In bytes. A workbook cannot be read as a stream, so it is held in memory.
const LARGEST: u64 = 100_000_000;
const LARGEST_UNPACKED: u64 = 600_000_000;
/// A sheet is opened to see what it holds, for its merged cells, and for its rows.
const READINGS: u64 = 3;

pub fn too_large() -> Error {
    Error::general(
        "This workbook is larger than 100 MB, or than 600 MB unpacked, the limit for one. Save the \
         sheet as CSV.",
    )
}

pub struct Archive {
    bytes: Vec<u8>,
    /// The unpacked size of each part, by where its packed data start.
    part_sizes: BTreeMap<u64, u64>,
    /// The sizes of the parts that have been opened, as often as they were.
    unpacked: Cell<u64>,
}

impl Archive {
    /// `size` is in bytes, where it is known.
    pub fn load(source: impl Read, size: Option<u64>) -> Result<Self> {
        if size.is_some_and(|size| size > LARGEST) {
            return Err(too_large());
        }
        let mut bytes = Vec::new();
        source.take(LARGEST + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        if bytes.len() as u64 > LARGEST {
            return Err(too_large());
        }
        // An .xls file is not packed.
        let part_sizes =
            if bytes.starts_with(ZIP_SIGNATURE) { part_sizes(&bytes)? } else { BTreeMap::new() };
        Ok(Self { bytes, part_sizes, unpacked: Cell::new(0) })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// It fails once the archive [is overdrawn](Self::is_overdrawn).
    pub fn reader(&self) -> MeteredReader<'_> {
        MeteredReader { archive: self, cursor: Cursor::new(&self.bytes) }
    }

    pub fn is_overdrawn(&self) -> bool {
        self.unpacked.get() > READINGS * LARGEST_UNPACKED
    }
}

/// Refuses parts that add up to more than the limit.
fn part_sizes(bytes: &[u8]) -> Result<BTreeMap<u64, u64>> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sizes = BTreeMap::new();
    let mut total: u64 = 0;
    for index in 0..zip.len() {
        let size = zip.by_index_data(index).map_err(unreadable)?.size();
        total = total.saturating_add(size);
        if total > LARGEST_UNPACKED {
            return Err(too_large());
        }
        // A part without a sound header cannot be unpacked, and may well not be needed.
        if let Some(start) = zip.by_index_raw(index).ok().and_then(|part| part.data_start()) {
            *sizes.entry(start).or_default() += size;
        }
    }
    Ok(sizes)
}

/// Counts a part's unpacked size whenever its data are read from their start.
pub struct MeteredReader<'a> {
    archive: &'a Archive,
    cursor: Cursor<&'a [u8]>,
}

impl Read for MeteredReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Archive { part_sizes, unpacked, .. } = self.archive;
        let opened_part = part_sizes.get(&self.cursor.position()).filter(|_| !buffer.is_empty());
        unpacked.set(unpacked.get().saturating_add(opened_part.copied().unwrap_or(0)));
        if self.archive.is_overdrawn() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.cursor.read(buffer)
    }
}

impl Seek for MeteredReader<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.cursor.seek(position)
    }
}
