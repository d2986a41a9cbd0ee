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
    // Chat programs take a final - or _ for punctuation. Inflating ignores what follows the
    // checksum.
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
    file::read(&inflate(payload(&fragment(link))?)?)
}

/// What follows the `#`, without escapes, line breaks, quoting marks and invisible characters.
fn fragment(link: &str) -> String {
    // Twice, because redirecting services encode what is already encoded.
    let plain = unescaped(&unescaped(link));
    let fragment = plain.split_once('#').map_or(plain.as_str(), |(_, fragment)| fragment);
    let belongs = |letter: &char| letter.is_ascii_graphic() && !matches!(letter, '>' | '\\');
    fragment.chars().filter(belongs).collect()
}

fn unescaped(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// What follows the version.
fn payload(fragment: &str) -> Result<&str> {
    let marked = fragment
        .strip_prefix('v')
        .and_then(|rest| rest.split_once('.'))
        .and_then(|(version, rest)| Some((version.parse::<u32>().ok()?, rest)));
    match marked {
        Some((VERSION, payload)) => Ok(payload),
        Some((version, _)) if version > VERSION => Err(Error::general(format!(
            "This link has version {version}, which is newer than this Beachmark. Reload the page \
             or update the program."
        ))),
        _ if !fragment.is_empty() && "v1".starts_with(fragment) => Err(cut_off()),
        _ => Err(Error::general(
            "This is not a Beachmark link: the part after # should start with “v1.”.",
        )),
    }
}

fn inflate(payload: &str) -> Result<Vec<u8>> {
    let in_alphabet = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    let end = payload.find(|letter| !in_alphabet(letter)).unwrap_or(payload.len());
    let bytes = LENIENT.decode(&payload[..end - usize::from(end % 4 == 1)]).unwrap_or_default();
    let goes_on = payload[end..].contains(in_alphabet);
    let inflated = decompress_to_vec_zlib_with_limit(&bytes, file::LARGEST);
    inflated.map_err(|failure| match failure.status {
        TINFLStatus::HasMoreOutput => {
            Error::general("This link holds more than 2 MB, the limit for a case.")
        }
        TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput if !goes_on => {
            cut_off()
        }
        _ => Error::general(
            "This link is damaged: some of its characters were changed. Ask for it again, or for \
             the case file.",
        ),
    })
}

fn cut_off() -> Error {
    Error::general(
        "This link is cut off: its end is missing. Ask for it again, or for the case file.",
    )
}
