//! The part of a link after the `#`: `v1.` and a whole case, or `v2.`, the number of a base, `.` and
//! the case deflated against that base.

use base64::Engine;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD, URL_SAFE_NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde_json::Value;

use super::bases;
use crate::case::file;
use crate::error::{Error, Result};

const NEWEST_VERSION: u32 = 2;
/// In characters. Browsers take more, and the largest valid case needs less.
const LONGEST: usize = 1_000_000;
const LENIENT: GeneralPurpose =
    GeneralPurpose::new(&base64::alphabet::URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

/// The fragment, starting with `#`. It holds the whole case.
pub fn write(case: &Value) -> String {
    let bytes = miniz_oxide::deflate::compress_to_vec_zlib(case.to_string().as_bytes(), 6);
    format!("#v1.{}", encoded(&bytes))
}

/// The same, but far shorter for a case that is like an example or a template.
pub fn write_short(case: &Value) -> String {
    let text = case.to_string();
    let number = bases::nearest(&text);
    let [_, bytes] = bases::deflated(bases::base(number).unwrap_or_default(), &text);
    format!("#v2.{number}.{}", encoded(&bytes))
}

fn encoded(bytes: &[u8]) -> String {
    let text = URL_SAFE_NO_PAD.encode(bytes);
    // Chat programs take a final - or _ for punctuation. Inflating ignores what follows the
    // checksum.
    if text.ends_with(['-', '_']) { text + "AA" } else { text }
}

/// Reads a fragment or a whole address, also after a mail or chat program has had it.
pub fn read(link: &str) -> Result<Value> {
    if link.len() > LONGEST {
        return Err(Error::general(
            "This link is longer than a million characters, the limit for a link.",
        ));
    }
    let fragment = fragment(link);
    let (base, payload) = base_and_payload(&fragment)?;
    file::read(&inflate(base, payload)?)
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

/// A whole case has an empty base.
fn base_and_payload(fragment: &str) -> Result<(&'static str, &str)> {
    let marked = fragment
        .strip_prefix('v')
        .and_then(|rest| rest.split_once('.'))
        .and_then(|(version, rest)| Some((version.parse::<u32>().ok()?, rest)));
    match marked {
        Some((1, payload)) => Ok(("", payload)),
        Some((2, rest)) => numbered_base(rest),
        Some((version, _)) if version > NEWEST_VERSION => Err(Error::general(format!(
            "This link has version {version}, which is newer than this Beachmark. Reload the page \
             or update the program."
        ))),
        _ if matches!(fragment, "v" | "v1" | "v2") => Err(cut_off()),
        _ => Err(Error::general(
            "This is not a Beachmark link: the part after # should start with “v1.” or “v2.”.",
        )),
    }
}

fn numbered_base(rest: &str) -> Result<(&'static str, &str)> {
    let (number, payload) = rest.split_once('.').unwrap_or((rest, ""));
    if payload.trim_matches('.').is_empty() && number.chars().all(|digit| digit.is_ascii_digit()) {
        return Err(cut_off());
    }
    let base = number.parse().ok().and_then(bases::base).ok_or_else(|| {
        Error::general(
            "This link is newer than this Beachmark, or damaged. Reload the page or update the program.",
        )
    })?;
    Ok((base, payload))
}

fn inflate(base: &str, payload: &str) -> Result<Vec<u8>> {
    let in_alphabet = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    let end = payload.find(|letter| !in_alphabet(letter)).unwrap_or(payload.len());
    let bytes = LENIENT.decode(&payload[..end - usize::from(end % 4 == 1)]).unwrap_or_default();
    let goes_on = payload[end..].contains(in_alphabet);
    let [start, _] = if base.is_empty() { Default::default() } else { bases::deflated(base, "") };
    let most = base.len() + file::LARGEST;
    let inflated = decompress_to_vec_zlib_with_limit(&[start, bytes].concat(), most);
    let inflated = inflated.map(|mut both| both.split_off(base.len()));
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
