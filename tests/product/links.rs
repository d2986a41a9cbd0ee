//! Links and case files, as they reach us.

use beachmark::Case;
use serde_json::json;

use crate::*;

fn case() -> Case {
    Case::from_json(
        with(
            sample("k-joint-site-peened"),
            json!({"title": "Brücke <1> 橋", "pinned": [sample("k-joint-site")]}),
        )
        .to_string(),
    )
    .unwrap()
}

/// As the page gave it for tests/data/short-link.json. Neither may ever be rewritten.
const SHORT_LINK: &str = "#v2.1.7daxCYAwEEbhVcQNRCfIBK4gYhEVEk6wywRO4g527uIc3mlrb4pXp8oP9_E-5XRyHv00FNe-kc9g_hfmdQXlUE48E894SzwjLvGcVzzbmDHIw1OUMOrZ6qdar_3alPa4-uWdzNnyOmOcO8MzpRutmXlR";

/// Each kind of link, with its case.
fn links() -> [(String, Case); 2] {
    let file = std::fs::read(path("tests/data/short-link.json")).unwrap();
    [(case().to_link(), case()), (SHORT_LINK.into(), Case::from_json(file).unwrap())]
}

#[test]
fn a_link_survives_mail_and_chat() {
    for (fragment, case) in links() {
        let link = format!("https://example.org/beachmark/?workers=2{fragment}");
        let wrapped = |joint: &str| {
            link.as_bytes()
                .chunks(60)
                .map(|line| std::str::from_utf8(line).unwrap())
                .collect::<Vec<_>>()
                .join(joint)
        };
        let encoded: String = link
            .bytes()
            .map(|byte| {
                if byte.is_ascii_alphanumeric() {
                    char::from(byte).into()
                } else {
                    format!("%{byte:02X}")
                }
            })
            .collect();
        let mangled = [
            format!("{link}."),
            format!("({link})."),
            format!("<{link}>"),
            format!("{link}]"),
            format!("\"{link}\", she wrote"),
            format!(" {link}\n"),
            link.replace('_', "\\_"),
        ];
        for link in mangled.into_iter().chain([
            wrapped("\r\n"),
            wrapped("%0D%0A"),
            wrapped("\n> "),
            wrapped("%20"),
            wrapped("\u{200b}"),
            encoded.replace('%', "%25"),
            encoded,
        ]) {
            assert_eq!(Case::from_link(&link), Ok(case.clone()), "{link}");
        }
    }
}

#[test]
fn a_cut_off_link_says_so_wherever_it_is_cut() {
    for (link, _) in links() {
        for length in 2..link.trim_end_matches("AA").len() {
            for ending in ["", "..."] {
                let error = Case::from_link(&format!(
                    "{}{}",
                    &link[..length],
                    if length > 3 { ending } else { "" }
                ))
                .unwrap_err();
                assert!(error.message().contains("cut off"), "at {length}: {error}");
            }
        }
    }
}

#[test]
fn a_changed_character_never_changes_the_case() {
    for (link, case) in links() {
        for place in 4..link.len() {
            let mut changed = link.clone();
            changed
                .replace_range(place..=place, if &link[place..=place] == "Q" { "x" } else { "Q" });
            match Case::from_link(&changed) {
                Ok(same) => assert_eq!(same, case),
                Err(error) => assert!(error.message().starts_with("This link is"), "{error}"),
            }
        }
    }
}

#[test]
fn links_past_a_limit_or_from_the_future_are_refused() {
    use base64::Engine;
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 20_000_000], 6));
    for (link, words) in [
        (format!("#v1.{bomb}"), "more than 2 MB"),
        (format!("#v1.{}", "A".repeat(1_000_000)), "longer than"),
        ("#v3.abc".into(), "newer"),
        ("#v2.9999.abc".into(), "newer"),
        ("#top".into(), "not a Beachmark link"),
    ] {
        assert!(Case::from_link(&link).unwrap_err().message().contains(words), "{words}");
    }
}

#[test]
fn files_open_with_a_byte_order_mark_or_as_utf16() {
    let text = case().to_json().replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
    ] {
        assert_eq!(Case::from_json(bytes), Ok(case()));
    }
}
