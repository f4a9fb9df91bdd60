//! The sample USITT ASCII show, as editors and spreadsheets save it.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use serde_json::Value;

use crate::support::{run_on, sample};

/// The sample with LF line ends, and `label` for its blackout cue.
fn labelled(label: &str) -> String {
    let text = std::fs::read_to_string(sample("harbour.asc")).unwrap();
    assert!(text.contains("TEXT Blackout"));
    text.replace("\r\n", "\n").replace("Blackout", label)
}

/// The JSON without its conditions, and their messages. The format is told from the content.
fn decode(input: impl AsRef<[u8]>) -> (Value, String) {
    let mut show =
        run_on(&["decode", "-", "--json"], input.as_ref()).exits(0).json_lines().remove(0);
    let conditions = show["conditions"].take();
    let messages = conditions.as_array().unwrap().iter().map(|each| each["message"].as_str());
    (show, messages.map(Option::unwrap).collect::<Vec<_>>().join("|"))
}

fn label_of(show: &Value) -> &str {
    show["cues"][2]["text"].as_str().unwrap()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn line_ends_and_blank_lines_change_nothing() {
    let clean = labelled("Blackout");
    let expected = decode(&clean);
    assert_eq!((label_of(&expected.0), expected.1.as_str()), ("Blackout", ""));
    for end in ["\r\n", "\r", "\n\r", "\r\r\n", "\n\n \t\n", " \r\n"] {
        assert_eq!(decode(format!("\n{clean}").replace('\n', end)), expected, "{end:?}");
    }
}

#[test]
fn letter_case_changes_only_the_labels() {
    let clean = labelled("Blackout");
    for case in [str::to_lowercase, str::to_uppercase] {
        let recased = |line: &str| match line.strip_prefix("TEXT") {
            Some(label) => case("Text") + label,
            None => case(line),
        };
        assert_eq!(
            decode(clean.split_inclusive('\n').map(recased).collect::<String>()),
            decode(&clean)
        );
    }
}

#[test]
fn a_title_line_is_reported_and_skipped() {
    let clean = labelled("Blackout");
    for (title, cause) in [
        ("Harbour lights, act 1", "Undefined standard keyword /Harbour/"),
        ("Cue list for act 1", "Invalid cue or group number /list/"),
        ("第1幕", "Ignored character with high-bit set"),
    ] {
        let (show, messages) = decode(format!("{title}\n{clean}"));
        assert_eq!(show, decode(&clean).0);
        assert!(messages.contains(cause), "{messages}");
    }
}

#[test]
fn a_dos_end_of_file_byte_changes_nothing() {
    let clean = labelled("Blackout");
    let data = clean.trim_end().strip_suffix("ENDDATA").unwrap();
    for end in ["ENDDATA\r\n\x1A", "ENDDATA\x1A", "ENDDATA\r\n\x1A\x1A\0", "\x1A"] {
        assert_eq!(decode(format!("{data}{end}")).0, decode(&clean).0, "{end:?}");
    }
}

#[test]
fn every_unicode_form_keeps_accented_and_japanese_labels() {
    for label in ["Blackout", "Noir à l’entrée", "暗転　表示 🎭"] {
        let plain = labelled(label).replace('\n', "\r\n");
        let marked = format!("\u{FEFF}{plain}");
        let expected = decode(&plain).0;
        assert_eq!(label_of(&expected), label);
        for (input, cause) in [
            (marked.clone().into_bytes(), "Byte-order mark"),
            (utf16(&marked, u16::to_le_bytes), "UTF-16"),
            (utf16(&marked, u16::to_be_bytes), "UTF-16"),
            (utf16(&plain, u16::to_le_bytes), "UTF-16"),
            (utf16(&plain, u16::to_be_bytes), "UTF-16"),
        ] {
            let (show, messages) = decode(input);
            assert_eq!(show, expected);
            assert!(messages.contains(cause), "{messages}");
        }
    }
}

const GUESSED: &str = "Text read as Windows-1252; if it looks wrong, save the file as UTF-8";

#[test]
fn windows_1252_gives_the_same_show() {
    let text = labelled("Noir à l’entrée, 5 €");
    assert_eq!(decode(WINDOWS_1252.encode(&text).0), (decode(&text).0, GUESSED.into()));
}

#[test]
fn shift_jis_spoils_only_its_label_and_the_message_gives_the_remedy() {
    // The second bytes of the ideographic space and of 表 are `@` and `\`.
    let text = labelled("暗転　表示");
    let (mut show, messages) = decode(SHIFT_JIS.encode(&text).0);
    assert_eq!(messages, GUESSED);
    show["cues"][2]["text"] = "暗転　表示".into();
    assert_eq!(show, decode(&text).0);
}

#[test]
fn a_decimal_comma_in_a_time_is_named() {
    let clean = labelled("Blackout");
    for (record, with_comma, before) in [
        ("UP 3\n", "UP 3,5\n", 3),
        ("DOWN 10 2.5", "DOWN 10 2,5", 2),
        ("FOLLOWON 0.3", "FOLLOWON;0,3", 0),
    ] {
        run_on(&["decode", "-"], clean.replace(record, with_comma).as_bytes())
            .exits(0)
            .says(&format!("Comma after /{before}/ is a delimiter, not a decimal point"));
    }
}
