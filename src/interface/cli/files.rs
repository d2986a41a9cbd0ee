//! Opens what a command is given to read, and writes what it is asked to.

use std::io::Read;
use std::path::Path;

use serde_json::Value;

use crate::case::{file, link};
use crate::error::{Error, Result};

/// `-` is standard input.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(std::io::stdin()));
    }
    Ok(Box::new(std::fs::File::open(path).map_err(|cause| unreadable(path, &cause))?))
}

/// The first so many bytes, so that a huge file is refused without being read.
pub fn read_at_most(path: &Path, count: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open(path)?
        .take(count as u64)
        .read_to_end(&mut bytes)
        .map_err(|cause| unreadable(path, &cause))?;
    Ok(bytes)
}

/// What was typed, if it is a link and no file.
pub fn as_link(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| text.contains("#v") && !path.exists())
}

/// The JSON of a case file or a link, not yet checked.
pub fn read_case(path: &Path) -> Result<Value> {
    match as_link(path) {
        Some(text) => link::read(text),
        None => file::read(&read_at_most(path, file::LARGEST + 1)?),
    }
}

pub fn unreadable(path: &Path, cause: &std::io::Error) -> Error {
    Error::general(format!("Cannot read {}: {cause}.", path.display()))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    std::fs::write(path, text).map_err(|cause| unwritable(path, cause))
}

pub fn make_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path).map_err(|cause| unwritable(path, cause))
}

/// A slip of the arguments must not put a report in the place of a case or a table.
pub fn check_report_place(path: &Path) -> Result<()> {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    if ending != "html" && ending != "htm" {
        Err(unwritable(path, "the report is HTML, so name it .html; a browser prints it to PDF"))
    } else if folder.is_some_and(|folder| !folder.is_dir()) {
        Err(unwritable(path, "there is no such folder"))
    } else {
        Ok(())
    }
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::general(format!("Cannot write {}: {cause}.", path.display()))
}
