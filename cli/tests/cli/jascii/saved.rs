//! The sample as people save and type it, and input past the limits.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use serde_json::{Value, json};

use super::json_of;
use crate::support::{run_on, sample};

fn sample_text() -> String {
    SHIFT_JIS.decode(&std::fs::read(sample("lighthouse.txt")).unwrap()).0.into_owned()
}

fn shift_jis(text: &str) -> Vec<u8> {
    SHIFT_JIS.encode(text).0.into_owned()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The show, and apart from it the numbers of its conditions.
fn decoded(input: &[u8]) -> (Value, Vec<u64>) {
    let mut show = json_of(&["-"], input);
    let conditions = show["conditions"].take();
    let conditions = conditions.as_array().unwrap().iter();
    (show, conditions.map(|condition| condition["code"].as_u64().unwrap()).collect())
}

#[test]
fn every_encoding_gives_the_same_show_with_its_japanese_labels() {
    let text = sample_text();
    let marked = format!("\u{FEFF}{text}");
    let (clean, codes) = decoded(&shift_jis(&text));
    assert_eq!(
        (&clean["cues"][0]["text"], &clean["cues"][5]["text"]),
        (&json!("客入れ"), &json!("ｱﾗｼ"))
    );
    assert!(codes.is_empty());
    for (form, input) in [
        ("UTF-8", text.clone().into_bytes()),
        ("UTF-8 with a mark", marked.clone().into_bytes()),
        ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE", utf16(&text, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&text, u16::to_be_bytes)),
    ] {
        assert_eq!(decoded(&input), (clean.clone(), vec![701]), "{form}");
    }
}

#[test]
fn every_layout_gives_the_same_show() {
    let text = sample_text();
    let clean = decoded(&shift_jis(&text)).0;
    let cases: [(_, _, &[u64]); 10] = [
        ("LF", text.replace("\r\n", "\n"), &[8001]),
        ("CR", text.replace("\r\n", "\r"), &[8001]),
        ("CR CR LF", text.replace("\r\n", "\r\r\n"), &[8001]),
        ("no last line end", text.trim_end().into(), &[]),
        ("lower case", text.to_ascii_lowercase(), &[]),
        ("blank lines", format!("\r\n{}", text.replace("\r\n", " \r\n\r\n\t\r\n")), &[]),
        ("a title", format!("Lighthouse, act 1\r\n{text}"), &[151, 1001]),
        ("a Japanese title", format!("灯台 照明データ\r\n{text}"), &[151, 701, 701, 1001]),
        ("a DOS end of file", format!("{text}\x1A"), &[]),
        ("a DOS end of file after ENDDATA", format!("{}\x1A", text.trim_end()), &[702]),
    ];
    for (form, text, codes) in cases {
        assert_eq!(decoded(&shift_jis(&text)), (clean.clone(), codes.to_vec()), "{form}");
        assert_eq!(decoded(format!("\u{FEFF}{text}").as_bytes()).0, clean, "{form}, as UTF-8");
    }
}

#[test]
fn an_accented_label_is_read_from_utf8_and_named_in_windows_1252() {
    let text = "JASCII 1:0\r\nCUE 1\r\nTEXT Scène d’été\r\nFADE 3\r\nENDDATA\r\n";
    assert_eq!(decoded(text.as_bytes()).0["cues"][0]["text"], "Scène d’été");
    let western = WINDOWS_1252.encode(text).0;
    run_on(&["decode", "-"], &western).exits(0).says("(0003) 0701-W Text may be Windows-1252");
    assert_eq!(decoded(&western).0["cues"][0]["up"]["fade"], 3.0);
}

#[test]
fn a_decimal_comma_in_a_time_is_named_and_not_half_read() {
    for (typed, named) in [("2,5", "/2,5/"), ("２，５", "/2,5/"), ("2、5", "/2?5/")] {
        let input = shift_jis(&sample_text().replace("FADE 2.5", &format!("FADE {typed}")));
        run_on(&["decode", "-"], &input).exits(0).says(&format!("0241-W Invalid time {named}"));
        assert_eq!(decoded(&input).0["cues"][8]["up"], Value::Null);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let input =
        "JASCII 1:0\r\nCONSOLE \x1B[2J\r\nCUE 1\r\nTEXT a\x1B[2J\u{9B}2J\x07\r\nENDDATA\r\n";
    let run = run_on(&["decode", "-"], input.as_bytes()).exits(0).says("0702-W");
    let printed = [run.text(), &run.stderr].concat();
    assert!(!printed.contains(|c: char| c.is_control() && c != '\n'), "{printed:?}");
}

#[test]
fn a_record_can_have_64_kib_and_no_more() {
    let padded = |len: usize| {
        format!("JASCII 1:0\r\nCUE 1\r\nFADE{}3\r\nENDDATA\r\n", " ".repeat(len - "FADE3".len()))
    };
    assert_eq!(decoded(padded(64 << 10).as_bytes()).0["cues"][0]["up"]["fade"], 3.0);
    run_on(&["decode", "-"], padded((64 << 10) + 1).as_bytes()).exits(1).says("(0003) 0091-E");
}
