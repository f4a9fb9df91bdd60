//! Shift-JIS (5), and what today's editors save instead.

use jascii::Strictness::{Lenient, Strict};
use jascii::{ConditionKind, Options, Record, Show};

use crate::support::{check, events, file, read};

fn kinds(input: &[u8]) -> Vec<ConditionKind> {
    Show::parse(input).1.conditions().iter().map(|condition| condition.kind).collect()
}

#[test]
fn s5_shift_jis_in_labels_and_comments() {
    let records =
        b"! \x83\x40|CUE 1 !\x95\x5C|TEXT \x83\x5C\x83\x40\x81\x40\xB7\xAC\x87\x40\xFB\xFC\x81\x49";
    check(records, "1 \"ソァ　ｷｬ①髙！\"", &[]);
}

#[test]
fn s5_a_second_byte_is_never_syntax() {
    // Read as bytes, these would be `CHAN 1@50` and `FADE@5`.
    check(b"CUE 1|CHAN 1\x83\x4050", "1", &[701, 171]);
    check(b"CUE 1|FADE\x83\x405", "1", &[151, 701]);
    let input = file(b"CUE 1|TEXT \x83\x40\x83\x5C|CHAN 2@\x83\x4860 3@70");
    let whole = events(&input, input.len(), &Options::new());
    assert!(whole.contains(&"Text(ァソ)".to_owned()));
    for chunk_len in 1..input.len() {
        assert_eq!(events(&input, chunk_len, &Options::new()), whole);
    }
    assert_eq!(read(&input, Strict).0, "1 \"ァソ\" 2@60 3@70");
}

#[test]
fn s5_other_characters_are_ignored_but_never_join_two_numbers() {
    check(b"C\x01UE 1|TEXT a\x1B[b|CHAN 1@5\x000", "1 \"a[b\" 1@50", &[702, 702, 702]);
    check(b"CUE 1|FADE 5\x95\x62", "1 F5/5", &[701]);
    check(b"CUE 1|FADE 1\x95\xAA30", "1", &[241, 701]);
    assert_eq!(read(&file("CUE 1|CHAN 1@5、2@6"), Lenient).0, "1");
}

#[test]
fn a_unit_or_a_suffix_is_never_dropped_from_a_number() {
    for (records, cues, code) in [
        ("CUE 1|FADE 3分", "1", 241),
        ("CUE 1|FADE 1/2分", "1", 241),
        ("CUE 1|FADE 1|WAIT 1時間", "1 F1/1", 241),
        ("CUE 1|FADE 1秒5", "1", 241),
        ("CUE 1|CHAN 1@5割 2@9", "1 2@9", 171),
        ("CUE 5|CHAN 1@1|CUE 5改|CHAN 2@2", "5 1@1", 41),
        ("CUE 1|FADE 2秒/5秒", "1 F2/5", 701),
    ] {
        let text = String::from_utf8(file(records)).unwrap();
        for input in [text.as_bytes(), &encoding_rs::SHIFT_JIS.encode(&text).0] {
            let (found, codes) = read(input, Lenient);
            assert_eq!(found, cues, "{records}");
            assert!(codes.contains(&code), "{records}");
        }
    }
    check(b"CUE 1\x81\x40", "1", &[701]);
}

#[test]
fn bytes_that_are_no_character_are_reported() {
    use ConditionKind::{NotShiftJis, UnknownCharacter};
    let cut = file(b"CUE 1|TEXT \x89\x4A\x89|FADE 1");
    assert_eq!(read(&cut, Lenient).0, "1 \"雨\u{FFFD}\" F1/1");
    assert_eq!(kinds(&cut), [NotShiftJis, UnknownCharacter]);
    assert_eq!(kinds(&file(b"CUE 1|TEXT \x85\x40")), [UnknownCharacter]);
}

#[test]
fn a_label_that_may_be_windows_1252_is_reported() {
    let saved = |encoding: &'static encoding_rs::Encoding, label: &str| {
        let text = String::from_utf8(file(format!("CUE 1|TEXT {label}"))).unwrap();
        encoding.encode(&text).0.into_owned()
    };
    for label in ["Scène", "Don’t go", "Über", "Größe", "Tilt 45°", "Café"] {
        let input = saved(encoding_rs::WINDOWS_1252, label);
        assert!(kinds(&input).contains(&ConditionKind::MaybeWindows1252), "{label}");
    }
    for label in
        ["LED青", "Scene A地", "Scene 1 煌", "Scene ﾄﾗﾝﾎﾟ", "Scene 2 ｱ", "Scene ｰ", "蜃", "1ﾄ"]
    {
        assert_eq!(kinds(&saved(encoding_rs::SHIFT_JIS, label)), [], "{label}");
    }
    assert!(Show::parse_with(&saved(encoding_rs::WINDOWS_1252, "Scène"), Strict).1.is_empty());
}

#[test]
fn every_way_to_save_gives_the_same_show() {
    let text =
        "JASCII 1:0\r\nCUE 1\r\nTEXT 雨\r\nCUE 2\r\nTEXT 45° ｱ😀\r\nCHAN 1@50\r\nENDDATA\r\n";
    let marked = format!("\u{FEFF}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let forms: [(Vec<u8>, _); 5] = [
        (text.into(), ConditionKind::Utf8Text),
        (marked.as_str().into(), ConditionKind::ByteOrderMark),
        (utf16(&marked, u16::to_le_bytes), ConditionKind::Utf16),
        (utf16(&marked, u16::to_be_bytes), ConditionKind::Utf16),
        (utf16(text, u16::to_le_bytes), ConditionKind::Utf16),
    ];
    for (input, kind) in forms {
        assert_eq!(read(&input, Lenient).0, "1 \"雨\"; 2 \"45° ｱ😀\" 1@50");
        assert_eq!(kinds(&input), [kind]);
        assert!(!Show::parse_with(&input, Strict).1.is_empty());
    }
}

#[test]
fn strict_reading_names_the_encoding_that_it_does_not_take() {
    let strict = |input: &[u8]| Show::parse_with(input, Strict).1.conditions()[0].kind;
    assert_eq!(strict(b"\xFF\xFEJ\0A\0\r\0\n\0"), ConditionKind::Utf16Refused);
    // These bytes happen to be well-formed Shift-JIS too.
    assert_eq!(strict(&file("CUE 1|TEXT あい")), ConditionKind::NotShiftJis);
}

#[test]
fn bytes_that_fit_both_sets_follow_the_rest_of_the_file() {
    let label = |records: &[u8]| read(&file(records), Lenient);
    assert_eq!(label(b"CUE 1|TEXT \xC3\xBD"), ("1 \"ﾃｽ\"".into(), vec![1004]));
    assert_eq!(label("CUE 1|TEXT Café".as_bytes()), ("1 \"Café\"".into(), vec![701]));
    assert_eq!(label("! 照明|CUE 1|TEXT 45°".as_bytes()), ("1 \"45°\"".into(), vec![701]));
    assert_eq!(label(b"! \x89\x4A|CUE 1|TEXT \xE5\x87\x8B\x43"), ("1 \"蜃気\"".into(), vec![]));
    let mixed = [&b"! \x89\x4A|CUE 1|TEXT "[..], "照明".as_bytes()].concat();
    assert_eq!(label(&mixed), ("1 \"照明\"".into(), vec![701]));
}

#[test]
fn one_stray_byte_does_not_turn_a_utf8_file_into_shift_jis() {
    let records = ["! 照明|CUE 1|TEXT a".as_bytes(), b"\xB1|CUE 2|TEXT ", "雨".as_bytes()].concat();
    assert_eq!(read(&file(records), Lenient), ("1 \"aｱ\"; 2 \"雨\"".into(), vec![1004, 701]));
}

#[test]
fn full_width_characters_are_read_with_a_warning() {
    let typed = "ＣＵＥ　１．５|TEXT　１！　幕|ｆａｄｅ　１：３０／２。５！注|DELAY １・２|CHAN １＠５０　２＠ＨＦｆ ３＠ー１";
    let shift_jis = encoding_rs::SHIFT_JIS.encode(typed).0;
    for records in [typed.as_bytes(), &shift_jis] {
        // The vertical bar between records is also a second byte in Shift-JIS, but not of these.
        let input = file(records);
        assert_eq!(read(&input, Lenient).0, "1.5 \"１！　幕\" F1:30/2.5 D1/2 1@50 2@HFF");
        let full_width = kinds(&input).into_iter().filter(|&kind| kind == ConditionKind::FullWidth);
        assert_eq!(full_width.count(), 5);
        assert_eq!(read(&input, Strict).0, "");
    }
}

#[test]
fn a_full_width_character_is_the_same_in_shift_jis_and_utf8() {
    for (wide, narrow) in ('！'..='～').zip('!'..='~').chain("　。・ー".chars().zip(" ./-".chars()))
    {
        let fields = |bytes: &[u8]| -> Vec<_> {
            Record::parse(bytes).fields().map(|field| field.to_token()).collect()
        };
        let (typed, plain) = (format!("ＸＹ a{wide}b"), format!("XY a{narrow}b"));
        for bytes in [typed.as_bytes(), &encoding_rs::SHIFT_JIS.encode(&typed).0] {
            assert_eq!(fields(bytes), fields(plain.as_bytes()), "{wide}");
        }
    }
    assert_eq!(read(&file(b"CUE 1|\x81\x94CLEAR ALL"), Lenient), ("1".into(), vec![151, 701]));
}
