//! From bytes to rows of typed cells.

pub mod archive;
mod code_page;
pub mod limits;
pub mod lines;
mod open_document;
pub mod row;
pub mod sheet;
pub mod split;
pub mod workbook;
