//! A line of text into cells.

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};
use memchr::memchr;
use serde::{Deserialize, Serialize};

use super::limits::MOST_COLUMNS;
use super::row::{Cell, Row};
use crate::input::import::language::{class, number};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    Comma,
    Space,
    /// One column.
    None,
}

impl Separator {
    /// No text holds the byte of `None`.
    pub fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Bar => b'|',
            Self::Comma => b',',
            Self::Space => b' ',
            Self::None => 0xfe,
        }
    }
}

pub struct Splitter {
    separator: Separator,
    /// Whether “0 - 20” stays one cell between spaces.
    takes_classes: bool,
    quotes: csv_core::Reader,
    unquoted: Vec<u8>,
}

impl Splitter {
    pub fn new(separator: Separator, takes_classes: bool) -> Self {
        // The lines come one at a time, so a line end within one is part of a cell.
        let quotes =
            ReaderBuilder::new().delimiter(separator.byte()).terminator(Terminator::Any(0)).build();
        Self { separator, takes_classes, quotes, unquoted: Vec::new() }
    }

    pub fn row(&mut self, line: usize, text: &str) -> Row {
        let mut row = Row::default();
        self.fill(&mut row, line, text);
        row
    }

    #[inline]
    pub fn fill(&mut self, row: &mut Row, line: usize, text: &str) {
        row.start(line, text);
        let is_split = match self.separator {
            Separator::Space => split_at_spaces(row, text.as_bytes()),
            separator => split_plain(row, text.as_bytes(), separator.byte()),
        };
        if !is_split {
            row.start(line, text);
            self.split_quoted(row, text);
        } else if self.takes_classes && self.separator == Separator::Space {
            join_classes(row);
        }
    }

    fn split_quoted(&mut self, row: &mut Row, text: &str) {
        let is_spaced = self.separator == Separator::Space;
        let spaced = is_spaced.then(|| text.trim().replace('\t', " "));
        let mut rest = spaced.as_deref().unwrap_or(text).as_bytes();
        self.unquoted.resize(rest.len() + 1, 0);
        self.quotes.reset();
        loop {
            // To csv-core, a quote after a space is an ordinary letter.
            while let [b' ', after @ ..] = rest {
                rest = after;
            }
            let (result, taken, length) = self.quotes.read_field(rest, &mut self.unquoted);
            let cell = std::str::from_utf8(&self.unquoted[..length]).unwrap_or_default();
            row.push(Cell::Text(cell));
            rest = &rest[taken..];
            if result != (ReadFieldResult::Field { record_end: false }) {
                return;
            }
        }
    }
}

/// The quick way, for cells that are bare or simply stand in quotes. False for any other quoting.
#[inline]
fn split_plain(row: &mut Row, bytes: &[u8], separator: u8) -> bool {
    let mut start = 0;
    loop {
        let is_quoted = bytes.get(start) == Some(&b'"');
        let first = start + usize::from(is_quoted);
        let rest = &bytes[first..];
        let length = match is_quoted {
            true => memchr(b'"', rest),
            false => rest.iter().position(|&byte| byte == separator || byte == b'"'),
        };
        let end = first + length.unwrap_or(rest.len());
        row.push_part(first..end);
        let after = end + usize::from(is_quoted);
        match bytes.get(after) {
            Some(&byte) if byte == separator => start = after + 1,
            next => return next.is_none() && after == bytes.len(),
        }
    }
}

/// False if the line has quotes.
#[inline]
fn split_at_spaces(row: &mut Row, bytes: &[u8]) -> bool {
    let mut end = 0;
    while let Some(spaces) = bytes[end..].iter().position(|&byte| byte > b' ') {
        let start = end + spaces;
        end = start;
        // Digits, points and letters come after the minus in ASCII, and need no closer look.
        while let Some(&byte) = bytes.get(end) {
            match byte {
                b'.'.. => {}
                b'"' => return false,
                _ if byte <= b' ' || (end > start && abuts(bytes, end)) => break,
                _ => {}
            }
            end += 1;
        }
        row.push_part(start..end);
    }
    true
}

/// Fortran leaves no space before a minus where a number fills its field: 0.1E+03-0.2E+02.
fn abuts(bytes: &[u8], offset: usize) -> bool {
    matches!(bytes[..=offset], [.., b'E', b'+' | b'-', b'0'..=b'9', b'0'..=b'9', b'-'])
}

fn join_classes(row: &mut Row) {
    for first in (0..row.cell_count().saturating_sub(2).min(3 * MOST_COLUMNS)).rev() {
        if let [Cell::Text(lower), Cell::Text(sign), Cell::Text(upper)] =
            [first, first + 1, first + 2].map(|column| row.cell(column))
            && class::is_between(sign)
            && number::is_number(lower)
            && number::is_number(upper)
        {
            row.join(first..first + 3);
        }
    }
}
