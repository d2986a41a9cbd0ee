//! What holds for a file of any format.

use crate::error::Error;

/// In bytes: about 80 million values in one column.
pub const LARGEST: u64 = 1_000_000_000;

pub const MOST_COLUMNS: usize = 500;

pub fn too_large() -> Error {
    Error::general(
        "This file is larger than 1 GB, the limit for a table. Split it, and import a part that is \
         typical.",
    )
}

pub fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::general(format!("The file cannot be read: {cause}."))
}

/// Of an .ods workbook, which is held in memory. Empty cells above and left of filled ones count.
pub const MOST_HELD_CELLS: u64 = 5_000_000;

pub fn too_many_cells() -> Error {
    Error::general(
        "This workbook has more than 5 million cells, the limit for .ods. Save the sheet as CSV.",
    )
}
