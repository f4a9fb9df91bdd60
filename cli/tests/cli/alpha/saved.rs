//! Hex dumps and printable messages as people save them.

use serde_json::json;

use super::{HELLO, decode, encode, encode_command};
use crate::support::run_on;

const DUMP: &str = "00 00 00 00 00 01 5A 30 30 02\n41 41 48 45 4C 4C 4F\n03 30 31 46 42 04\n";

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

/// `text` in UTF-8 and both kinds of UTF-16, with and without a byte-order mark.
fn in_unicode(text: &str) -> Vec<Vec<u8>> {
    [text.to_owned(), format!("\u{FEFF}{text}")]
        .into_iter()
        .flat_map(|text| {
            [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into()]
        })
        .collect()
}

#[track_caller]
fn reads_as_hello(saved: &[u8]) {
    let (decoded, clean) = (decode(saved).exits(0), decode(HELLO));
    assert_eq!((decoded.text(), &*decoded.stderr), (clean.text(), ""), "{}", saved.escape_ascii());
}

#[test]
fn a_dump_reads_in_any_encoding() {
    in_unicode(&format!("# Café, 劇場\n{DUMP}")).iter().for_each(|saved| reads_as_hello(saved));
    let (windows_1252, shift_jis) = (&b"# Caf\xE9\r\n"[..], &b"# \x8C\x80\x8F\xEA\r\n"[..]);
    for title in [windows_1252, shift_jis] {
        reads_as_hello(&[title, DUMP.as_bytes()].concat());
    }
}

#[test]
fn a_dump_reads_with_any_line_ends_letter_case_and_blank_lines() {
    for saved in [
        DUMP.replace('\n', "\r\n"),
        DUMP.replace('\n', "\r"),
        DUMP.trim_end().to_owned(),
        DUMP.to_lowercase(),
        format!("\n \n{}", DUMP.replace('\n', "\n\n\t\n")),
    ] {
        reads_as_hello(saved.as_bytes());
    }
}

#[test]
fn a_dump_may_end_in_the_dos_end_of_file_byte() {
    in_unicode(&format!("{DUMP}\x1A")).iter().for_each(|saved| reads_as_hello(saved));
}

#[test]
fn a_title_above_a_dump_is_named_unless_it_is_a_comment() {
    reads_as_hello(format!("// Foyer sign\n{DUMP}").as_bytes());
    let titled = run_on(&["decode", "-"], format!("Foyer sign\n{DUMP}").as_bytes());
    titled.exits(1).says("line 1: `Foyer` is not hex");
}

#[test]
fn a_title_above_printable_messages_draws_a_warning() {
    for saved in in_unicode("Salle à manger\r\n\r\n]!Z00]\"AAHELLO]$\r\n") {
        let decoded = decode(&saved).exits(0).says("stray bytes before the message");
        assert_eq!(decoded.json_lines()[0]["commands"][0]["text"], json!("HELLO"));
    }
}

#[test]
fn an_accent_typed_into_a_printable_message_draws_a_warning() {
    let windows_1252 = b"]!Z00]\"AA\xA35]$".to_vec();
    for saved in in_unicode("]!Z00]\"AA£5]$").into_iter().chain([windows_1252]) {
        decode(&saved).exits(0).says("8-bit byte in a printable message");
    }
}

#[test]
fn noise_that_looks_like_a_byte_order_mark_is_noise() {
    let decoded = decode(&[&[0xFF, 0xFE], HELLO].concat()).exits(0).says("stray bytes");
    assert_eq!(decoded.json_lines()[0]["commands"][0]["text"], json!("HELLO"));
}

#[test]
fn json_in_a_legacy_code_page_names_the_cause() {
    let saved = b"{\"targets\": [\"Z00\"], \"commands\": [{\"code\": \"A\", \"label\": \"A\", \"text\": \"Caf\xE9\"}]}";
    assert_eq!(encode(saved).exits(1).says("save the file as UTF-8").stdout, b"");
}

#[test]
fn a_decomposed_accent_names_the_cause() {
    encode_command(json!({"code": "A", "label": "A", "text": "Cafe\u{301}"}))
        .exits(1)
        .says("(NFC)");
}
