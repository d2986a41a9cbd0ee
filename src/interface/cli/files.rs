//! Opens what a command is given to read.

use std::io::Read;
use std::path::Path;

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

pub fn unreadable(path: &Path, cause: &std::io::Error) -> Error {
    Error::general(format!("Cannot read {}: {cause}.", path.display()))
}
