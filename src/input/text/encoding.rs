//! Tells how a file's text is encoded, from its first bytes.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    /// UTF-8, or a code page if it turns out not to be.
    Bytes,
    Utf16 {
        little_endian: bool,
    },
}

/// The encoding and the length of its byte-order mark. UTF-16 without one shows by its zero bytes.
pub fn sniff(start: &[u8]) -> (Encoding, usize) {
    match start {
        [0xef, 0xbb, 0xbf, ..] => (Encoding::Bytes, 3),
        [0xff, 0xfe, ..] => (Encoding::Utf16 { little_endian: true }, 2),
        [0xfe, 0xff, ..] => (Encoding::Utf16 { little_endian: false }, 2),
        [1..=255, 0, ..] => (Encoding::Utf16 { little_endian: true }, 0),
        [0, 1..=255, ..] => (Encoding::Utf16 { little_endian: false }, 0),
        _ => (Encoding::Bytes, 0),
    }
}

/// A whole file as text. `None` unless it is valid UTF-8 or UTF-16.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let (encoding, mark) = sniff(bytes);
    let Encoding::Utf16 { little_endian } = encoding else {
        return String::from_utf8(bytes[mark..].to_vec()).ok();
    };
    let unit = |&pair: &[u8; 2]| {
        if little_endian { u16::from_le_bytes(pair) } else { u16::from_be_bytes(pair) }
    };
    char::decode_utf16(bytes[mark..].as_chunks().0.iter().map(unit)).collect::<Result<_, _>>().ok()
}
