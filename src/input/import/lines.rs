//! Bytes to lines of text, whatever the encoding and the line ends.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::source::{LARGEST, too_large, unreadable};
use super::workbook::{self, Sheet};
use crate::error::{Error, Result};
use crate::input::text::encoding::{self, Encoding};

const CHUNK: usize = 1 << 18;
const LONGEST_LINE: usize = 1_000_000;

pub struct Lines<'a> {
    source: Box<dyn Read + 'a>,
    utf16: Option<Decoder>,
    /// What has been read, and where the next line starts in it.
    buffer: Vec<u8>,
    start: usize,
    total: u64,
    ended: bool,
    converted: String,
}

impl<'a> Lines<'a> {
    /// Also gives the names of the sheets, for a workbook.
    pub fn open(
        mut source: impl Read + 'a,
        size: Option<u64>,
        sheet: Option<&str>,
    ) -> Result<(Self, Vec<String>)> {
        let mut head = Vec::new();
        source.by_ref().take(4).read_to_end(&mut head).map_err(unreadable)?;
        if head == b"\xd0\xcf\x11\xe0" {
            return Err(Error::general(
                "This is an old .xls file, or one with a password. Save it as .xlsx or CSV.",
            ));
        }
        let (encoding, mark) = encoding::sniff(&head);
        let whole = Cursor::new(head[mark..].to_vec()).chain(source);
        let (source, sheets): (Box<dyn Read>, _) = if head == b"PK\x03\x04" {
            let Sheet { text, names } = workbook::read(whole, size, sheet)?;
            (Box::new(Cursor::new(text)), names)
        } else {
            (Box::new(whole), Vec::new())
        };
        let utf16 = match encoding {
            Encoding::Utf16 { little_endian } => Some(
                if little_endian { UTF_16LE } else { UTF_16BE }.new_decoder_without_bom_handling(),
            ),
            Encoding::Bytes => None,
        };
        Ok((
            Self {
                source,
                utf16,
                buffer: Vec::new(),
                start: 0,
                total: 0,
                ended: false,
                converted: String::new(),
            },
            sheets,
        ))
    }

    fn fill(&mut self) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let mut chunk = Vec::with_capacity(CHUNK);
        self.source.by_ref().take(CHUNK as u64).read_to_end(&mut chunk).map_err(unreadable)?;
        self.total += chunk.len() as u64;
        self.ended = chunk.is_empty();
        if let Some(decoder) = &mut self.utf16 {
            let mut text = String::with_capacity(2 * CHUNK);
            _ = decoder.decode_to_string(&chunk, &mut text, self.ended);
            chunk = text.into_bytes();
        }
        if self.total > LARGEST {
            return Err(too_large());
        }
        if self.buffer.len() > LONGEST_LINE {
            return Err(Error::general(
                "A line is longer than a million characters, the limit. Put one row on each line.",
            ));
        }
        if chunk.contains(&0) {
            return Err(Error::general(
                "This file is not text. Use CSV, TSV, plain text or .xlsx.",
            ));
        }
        self.buffer.append(&mut chunk);
        Ok(())
    }

    /// A line that is not UTF-8 is read as Windows-1252. Digits are the same in every code page.
    pub fn next(&mut self) -> Result<Option<&str>> {
        let (length, ending) = loop {
            let rest = &self.buffer[self.start..];
            match rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')) {
                // A carriage return at the very end may yet be followed by its line feed.
                Some(length) if length + 1 < rest.len() || self.ended => {
                    break (length, 1 + usize::from(rest[length..].starts_with(b"\r\n")));
                }
                None if self.ended && rest.is_empty() => return Ok(None),
                None if self.ended => break (rest.len(), 0),
                _ => self.fill()?,
            }
        };
        let line = &self.buffer[self.start..][..length];
        self.start += length + ending;
        let text = match std::str::from_utf8(line)
            .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from)
        {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => {
                self.converted = text;
                &self.converted
            }
        };
        // Files that were joined keep their byte-order marks, and DOS ends a file with Ctrl-Z.
        Ok(Some(text.trim_matches(['\u{feff}', '\u{1a}'])))
    }
}
