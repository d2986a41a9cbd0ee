//! Links: `#v1.` and the case, deflated with a checksum (zlib), in base64url.

use base64::Engine;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD, URL_SAFE_NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde_json::Value;

use super::file;
use crate::error::{Error, Result};

const VERSION: u32 = 1;
/// In characters. Browsers take more, and the largest valid case needs less.
const LONGEST: usize = 1_000_000;
const LENIENT: GeneralPurpose =
    GeneralPurpose::new(&base64::alphabet::URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

/// The fragment, starting with `#`.
pub fn write(case: &Value) -> String {
    let mut text = URL_SAFE_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec_zlib(case.to_string().as_bytes(), 6));
    // Chat programs take a final - or _ for punctuation. Inflating ignores what follows the checksum.
    if text.ends_with(['-', '_']) {
        text += "AA";
    }
    format!("#v{VERSION}.{text}")
}

/// Reads a fragment or a whole address, also after a mail or chat program has had it.
pub fn read(link: &str) -> Result<Value> {
    if link.len() > LONGEST {
        return Err(Error::general(
            "This link is longer than a million characters, the limit for a link.",
        ));
    }
    // Twice, because redirecting services encode what is already encoded.
    let plain = unescaped(&unescaped(link));
    let fragment = plain.split_once('#').map_or(plain.as_str(), |(_, fragment)| fragment);
    // Line breaks, quoting marks and invisible characters are no part of it.
    let fragment: String = fragment
        .chars()
        .filter(|letter| letter.is_ascii_graphic() && !matches!(letter, '>' | '\\'))
        .collect();
    let cut_off = || {
        Error::general(
            "This link is cut off: its end is missing. Ask for it again, or for the case file.",
        )
    };
    let marked = fragment
        .strip_prefix('v')
        .and_then(|rest| rest.split_once('.'))
        .and_then(|(version, rest)| Some((version.parse::<u32>().ok()?, rest)));
    let payload = match marked {
        Some((VERSION, payload)) => payload,
        Some((version, _)) if version > VERSION => {
            return Err(Error::general(format!(
                "This link has version {version}, which is newer than this Beachmark. Reload the page or update the program."
            )));
        }
        _ if !fragment.is_empty() && "v1".starts_with(&fragment) => return Err(cut_off()),
        _ => {
            return Err(Error::general(
                "This is not a Beachmark link: the part after # should start with “v1.”.",
            ));
        }
    };
    let in_alphabet = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    let end = payload.find(|letter| !in_alphabet(letter)).unwrap_or(payload.len());
    let bytes = LENIENT.decode(&payload[..end - usize::from(end % 4 == 1)]).unwrap_or_default();
    match decompress_to_vec_zlib_with_limit(&bytes, file::LARGEST).map_err(|failure| failure.status)
    {
        Ok(json) => file::read(&json),
        Err(TINFLStatus::HasMoreOutput) => {
            Err(Error::general("This link holds more than 2 MB, the limit for a case."))
        }
        Err(TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput)
            if !payload[end..].contains(in_alphabet) =>
        {
            Err(cut_off())
        }
        Err(_) => Err(Error::general(
            "This link is damaged: some of its characters were changed. Ask for it again, or for the case file.",
        )),
    }
}

fn unescaped(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned()
}
