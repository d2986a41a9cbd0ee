//! Bytes to lines of text, whatever the encoding and the line ends.

use std::io::Read;

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use memchr::{memchr, memchr_iter, memchr2, memrchr2};

use super::code_page;
use super::limits::{LARGEST, too_large, unreadable};
use super::row::{Row, RowSource};
use super::split::Splitter;
use crate::error::{Error, Result};
use crate::input::text::{encoding, show};

/// In bytes.
const CHUNK: usize = 1 << 16;
const LONGEST_LINE: usize = 1_000_000;
/// Of a line whose quoted cells hold line ends.
const LONGEST_WRAPPED: usize = 20_000;

pub struct Lines<'a> {
    source: Box<dyn Read + 'a>,
    /// For UTF-16, and for an encoding that the user names.
    decoder: Option<Decoder>,
    /// Of lines that are not UTF-8, once there has been one.
    pub code_page: Option<&'static Encoding>,
    /// The whole lines that have been read, and where the next starts among them.
    text: String,
    start: usize,
    /// What has been read of the line after them.
    unfinished: Vec<u8>,
    /// Whether there has been one so far.
    has_quotes: bool,
    total: u64,
    ended: bool,
    lines_read: usize,
}

impl<'a> Lines<'a> {
    /// `head` is the first bytes of the `source`, and `label` the name of its encoding.
    pub fn new(source: impl Read + 'a, head: &[u8], label: Option<&str>) -> Result<Self> {
        let encoding = match (label, encoding::sniff(head).0) {
            (Some(label), _) => Some(named_encoding(label)?),
            (None, encoding::Encoding::Utf16 { little_endian: true }) => Some(UTF_16LE),
            (None, encoding::Encoding::Utf16 { little_endian: false }) => Some(UTF_16BE),
            (None, encoding::Encoding::Bytes) => None,
        };
        Ok(Self {
            source: Box::new(source),
            decoder: encoding.filter(|&encoding| encoding != UTF_8).map(Encoding::new_decoder),
            code_page: None,
            text: String::new(),
            start: 0,
            unfinished: Vec::new(),
            has_quotes: false,
            total: 0,
            ended: false,
            lines_read: 0,
        })
    }

    fn fill(&mut self) -> Result<()> {
        self.text.drain(..std::mem::take(&mut self.start));
        let mut bytes = std::mem::take(&mut self.unfinished);
        let start = bytes.len();
        let mut chunk = self.source.by_ref().take(CHUNK as u64);
        let length = chunk.read_to_end(&mut bytes).map_err(unreadable)?;
        self.total += length as u64;
        self.ended = length == 0;
        if let Some(decoder) = &mut self.decoder {
            // No encoding makes more than three bytes of UTF-8 from one.
            let mut text = String::with_capacity(3 * CHUNK + 16);
            _ = decoder.decode_to_string(&bytes[start..], &mut text, self.ended);
            bytes.truncate(start);
            bytes.extend(text.as_bytes());
        }
        if self.total > LARGEST {
            return Err(too_large());
        }
        if memchr(0, &bytes[start..]).is_some() {
            return Err(Error::general(
                "This file is not text. Use CSV, TSV, plain text, .xlsx, .xls or .ods.",
            ));
        }
        self.has_quotes |= memchr(b'"', &bytes[start..]).is_some();
        self.take_whole_lines(bytes)
    }

    fn take_whole_lines(&mut self, mut bytes: Vec<u8>) -> Result<()> {
        // A carriage return at the very end may yet be followed by its line feed.
        let last_end = memrchr2(b'\n', b'\r', bytes.strip_suffix(b"\r").unwrap_or(&bytes));
        let length = if self.ended { bytes.len() } else { last_end.map_or(0, |last| last + 1) };
        let (whole, rest) = bytes.split_at(length);
        if rest.len() > LONGEST_LINE {
            return Err(Error::general(
                "A line is longer than a million characters, the limit. Put one row on each line.",
            ));
        }
        match std::str::from_utf8(whole) {
            Ok(text) => self.text += text,
            Err(_) => self.take_legacy_lines(whole),
        }
        bytes.drain(..length);
        self.unfinished = bytes;
        Ok(())
    }

    /// Files that were joined may differ in their encoding, so each line is tried as UTF-8.
    fn take_legacy_lines(&mut self, bytes: &[u8]) {
        let code_page = self.code_page.get_or_insert_with(|| code_page::detect(bytes));
        for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            match std::str::from_utf8(line) {
                Ok(text) => self.text += text,
                Err(_) => self.text += &code_page.decode_without_bom_handling(line).0,
            }
        }
    }

    /// The next line and its number. Lines that a quoted cell runs across come as one.
    #[inline]
    pub fn next(&mut self) -> Result<Option<(usize, &str)>> {
        while !self.ended && self.text.len() - self.start <= LONGEST_WRAPPED {
            self.fill()?;
        }
        let rest = &self.text[self.start..];
        if rest.is_empty() {
            return Ok(None);
        }
        let (length, breaks) = extent(rest.as_bytes(), self.has_quotes);
        let (line, after) = rest.split_at(length);
        let number = self.lines_read + 1;
        self.lines_read += 1 + breaks;
        self.start += length + if after.starts_with("\r\n") { 2 } else { after.len().min(1) };
        // Files that were joined keep their byte-order marks, and DOS ends a file with Ctrl-Z.
        let line = line.strip_prefix('\u{feff}').unwrap_or(line);
        Ok(Some((number, line.strip_suffix('\u{1a}').unwrap_or(line))))
    }
}

/// The length of the first line, and how many line ends its quoted cells hold.
#[inline]
fn extent(rest: &[u8], has_quotes: bool) -> (usize, usize) {
    let length = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
    let is_open = has_quotes && memchr_iter(b'"', &rest[..length]).count() % 2 == 1;
    is_open.then(|| wrapped(rest)).flatten().unwrap_or((length, 0))
}

fn named_encoding(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::general(format!(
            "“{}” is not a known encoding. Name one such as utf-8, windows-1252 or gbk.",
            show::shortened(label)
        ))
    })
}

/// The [`extent`] of a line that ends within a quote. `None` if that is a stray one or a ditto
/// mark, which must not swallow the rows below it.
fn wrapped(rest: &[u8]) -> Option<(usize, usize)> {
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|byte| b",;|\t\r\n".contains(byte));
    let mut is_quoted = false;
    let mut breaks = 0;
    let mut bytes = rest.iter().enumerate().take(LONGEST_WRAPPED);
    while let Some((offset, byte)) = bytes.next() {
        let (before, after) = (&rest[..offset], &rest[offset + 1..]);
        match (byte, is_quoted) {
            (b'"', true) if after.starts_with(b"\"") => _ = bytes.next(),
            (b'"', true) if is_edge(after.first()) || after.starts_with(b" ") => is_quoted = false,
            (b'"', false) if is_edge(after.first()) => return None,
            (b'"', false) => {
                is_quoted =
                    is_edge(before.last()) || before.ends_with(b" ") || before == b"\xef\xbb\xbf";
            }
            (b'"', true) => return None,
            (b'\r' | b'\n', false) => return Some((offset, breaks)),
            (b'\r', true) if after.starts_with(b"\n") => {}
            (b'\r' | b'\n', true) if is_row_of_data(after) => return None,
            (b'\r' | b'\n', true) => breaks += 1,
            _ => {}
        }
    }
    (!is_quoted && rest.len() <= LONGEST_WRAPPED).then_some((rest.len(), breaks))
}

/// Whether a cell of the line starts with a digit before any quote closes.
fn is_row_of_data(from: &[u8]) -> bool {
    let end = from.iter().position(|byte| b"\"\r\n".contains(byte)).unwrap_or(from.len());
    let is_whole_line = from.get(end) != Some(&b'"');
    let mut cells =
        from[..end].split(|byte| b",;|\t".contains(byte)).skip(usize::from(!is_whole_line));
    cells.any(|cell| cell.first().is_some_and(u8::is_ascii_digit))
}

pub struct TextRows<'a> {
    pub lines: Lines<'a>,
    pub splitter: Splitter,
}

impl RowSource for TextRows<'_> {
    fn next(&mut self, row: &mut Row) -> Result<bool> {
        let Some((line, text)) = self.lines.next()? else { return Ok(false) };
        self.splitter.fill(row, line, text);
        Ok(true)
    }
}
