//! Records as a whole (3.7, 6), the basic keywords (7) and manufacturer keywords.

use jascii::Strictness::{Lenient, Strict};
use jascii::{
    Clear, ConditionKind, Event, Features, KeywordType, ManufacturerKeyword, Options, Receiver,
    Show,
};

use crate::support::{check, check_on, codes, file, lacking, profile, read, summary};

#[test]
fn s3_7_eighty_bytes_and_no_more() {
    let (full, over) =
        (format!("CUE 1|TEXT {}", "x".repeat(75)), "CHAN 1@50".to_owned() + &" ".repeat(72));
    check(&full, &format!("1 \"{}\"", "x".repeat(75)), &[]);
    let long = file(format!("CUE 1|{over}|CUE 2"));
    assert_eq!(read(&long, Strict), ("1".into(), vec![91]));
    assert!(Show::parse_with(&long, Strict).1.error().is_some());
    assert_eq!(read(&long, Lenient), ("1 1@50; 2".into(), vec![91]));
    let kanji = file([&b"CUE 1|TEXT "[..], &b"\x89\x4A".repeat(38)].concat());
    assert_eq!(read(&kanji, Strict), ("1".into(), vec![91]));
}

#[test]
fn a_record_over_64_kib_stops_lenient_reading() {
    let (show, report) = Show::parse(&file(format!("CUE 1|CHAN{}|CUE 2", " 1@1".repeat(17_000))));
    assert_eq!(summary(&show), "1");
    assert_eq!(report.error().unwrap().kind, ConditionKind::RecordOverLimit);
}

#[test]
fn s3_7_only_cr_lf_ends_a_record() {
    for end in ["\n", "\r"] {
        let input =
            format!("JASCII 1:0\r\nCUE 1\r\nCHAN 1@50{end}CHAN 2@50{end}CUE 2{end}ENDDATA{end}");
        assert_eq!(read(input.as_bytes(), Strict), ("1".into(), vec![8001]));
        let (show, report) = Show::parse(input.as_bytes());
        assert_eq!((summary(&show).as_str(), codes(&report)), ("1 1@50 2@50; 2", vec![8001]));
        assert_eq!((report.conditions()[0].record, report.error()), (3, None));
    }
}

#[test]
fn s6_comments_end_every_record_but_text() {
    check("! CUE 9||CUE 1!one|CHAN 1@5!0|FADE 2 ! /5|TEXT Go! Go!", "1 \"Go! Go!\" F2/2 1@5", &[]);
}

#[test]
fn s7_1_clear() {
    check("CUE 1|CLEAR CUES|CHAN 1@1|CUE 2", "2", &[152]);
    check("CUE 1|CUE 2|clear all", "", &[]);
    for unknown in ["CLEAR", "CLEAR GROUPS", "CLEAR CUES 2"] {
        check(format!("CUE 1|{unknown}|CHAN 1@1"), "1 1@1", &[911]);
    }
    assert_eq!(Show::parse(&file("CLEAR ALL|CLEAR CUES")).0.clear, Some(Clear::All));
}

#[test]
fn s7_1_a_show_on_several_files() {
    let (mut show, _) = Show::parse(&file("CLEAR ALL|CUE 1|CHAN 1@1|CUE 2|CHAN 2@2"));
    assert!(show.load(&file("CUE 2|CHAN 3@3|CUE 3"), Strict).is_empty());
    assert_eq!(summary(&show), "1 1@1; 2 3@3; 3");
    assert!(show.load(&file("CLEAR CUES|CUE 4"), Strict).is_empty());
    assert_eq!(summary(&show), "4");
    assert_eq!(read(&[file("CUE 1"), file("CUE 2")].concat(), Lenient), ("1".into(), vec![911]));
}

#[test]
fn s7_2_and_7_5_names() {
    check("CONSOLE Desk", "", &[154]);
    check("MANUFACTURE Jp_Light|CONSOLE 123ABCDEFG", "", &[]);
    check("MANUFACTURER A-B|CONSOLE ElevenChars", "", &[911, 911]);
    let identity =
        Show::parse(&file("CONSOLE X|MANUFACTURER A|CONSOLE B|MANUFACTURER c")).0.identity;
    assert_eq!(identity, jascii::Identity::new("C", ""));
}

#[test]
fn s7_3_enddata() {
    check("CUE 1|ENDDATA|FADE 2|rubbish", "1", &[]);
    let late = file("CUE 1|ENDDATA|CUE 2");
    assert_eq!(read(&late, Strict), ("1".into(), vec![]));
    assert_eq!(read(&late, Lenient), ("1".into(), vec![911]));
    assert_eq!(read(b"JASCII 1:0\r\nCUE 1\r\nENDDATA", Strict), ("1".into(), vec![]));
    assert_eq!(read(b"JASCII 1:0\r\nENDDATA\r\n\x1A", Strict).1, []);
    let cut = b"JASCII 1:0\r\nCUE 1\r\nCHAN 1@10";
    assert_eq!(read(cut, Strict), ("1".into(), vec![100]));
    assert_eq!(read(cut, Lenient), ("1 1@10".into(), vec![911, 100]));
    assert!(
        Show::parse_with(cut, Strict).1.error().is_some() && Show::parse(cut).1.error().is_none()
    );
    assert_eq!(read(b"", Lenient).1, [111]);
}

#[test]
fn s7_4_versions() {
    for version in ["1:1", "2:0", "0:9", "1", "", "one:0"] {
        let input = format!("JASCII {version}\r\nCUE 1\r\nENDDATA\r\n");
        assert_eq!(read(input.as_bytes(), Lenient), (String::new(), vec![99]), "{version}");
    }
    assert_eq!(read(b"JASCII 01:00\r\nENDDATA\r\n", Strict).1, []);
    assert_eq!(read(b"JASCII 1.0\r\nENDDATA\r\n", Strict).1, [99]);
    assert_eq!(read(b"JASCII 1.0\r\nENDDATA\r\n", Lenient).1, [911]);
    assert_eq!(read(b"JASCI 1:0\r\nENDDATA\r\n", Lenient).1, [911]);
    assert_eq!(read(b"JASCI 2:0\r\nENDDATA\r\n", Lenient).1, [99, 911]);
    assert_eq!(read(b"CUE 1\r\nENDDATA\r\n", Strict), ("1".into(), vec![1001]));
}

#[test]
fn s7_6_set() {
    for item in ["CHANNELS", "CHANNEL"] {
        check(format!("SET {item} 4|CUE 1|CHAN 4@1 5@1"), "1 4@1", &[201]);
    }
    for value in ["0", "11", "70000"] {
        let records = format!("SET CHANNELS 4|SET CHANNELS {value}|CUE 1|CHAN 10@1 11@1");
        check_on(profile(|p| p.channels = 10), records, "1 10@1", &[302, 201]);
    }
    check("SET CHANNELS many|SET CHANNELS -1|SET DIMMERS 4", "", &[171, 173, 151]);
    check("CUE 1|SET CHANNELS 9|CHAN 1@1", "1 1@1", &[]);
}

#[test]
fn s8_2_records_under_a_dollar_never_reach_a_cue() {
    let records = "CUE 1|CHAN 1@1|$CHASE 1|CHAN 2@2|TEXT x|STEP 1|$$RATE 1|FADE 9|CUE 2|CHAN 3@3";
    check(records, "1 1@1; 2 3@3", &[153]);
    check_on(lacking(Features::MANUFACTURER_DATA), records, "1 1@1; 2 3@3", &[]);
    check_on(lacking(Features::MANUFACTURER_DATA), "CONSOLE A|SET $B 1|CLEAR $C", "", &[]);
}

#[test]
fn s9_8_two_dollars_leave_the_cue_open() {
    check("$$HALL A|CUE 1|$$RATE 1|CHAN 1@1", "1 1@1", &[153, 153]);
}

#[test]
fn a_table_knows_ten_characters_of_a_keyword_under_its_own_names() {
    const TABLE: &[ManufacturerKeyword] = &[
        ManufacturerKeyword::basic("Acme", "Desk", "$$HALL"),
        ManufacturerKeyword::basic("Acme", "Desk", "$HOUSE"),
        ManufacturerKeyword::primary("Acme", "Desk", "$CHASE"),
        ManufacturerKeyword::secondary("Acme", "Desk", "$$ABCDEFGHxyz"),
    ];
    let input = file(
        "MANUFACTURER ACME|CONSOLE DESK|$$ABCDEFGH|SET $HOUSE 1|CUE 1|$$hall|$$abcdefghij|\
         $CHASE|CHAN 1@1|CONSOLE OTHER|$CHASE",
    );
    let mut receiver =
        Receiver::with_options([0; 80], Options::new().with_keywords(TABLE)).unwrap();
    let (mut rest, mut records, mut conditions) = (&input[..], Vec::new(), Vec::new());
    while let (consumed, Some(event)) = receiver.push(rest) {
        match event {
            Event::Manufacturer(found) => records.push((found.kind, found.known)),
            Event::Condition(condition) => conditions.push((condition.record, condition.code())),
            _ => {}
        }
        rest = &rest[consumed..];
    }
    use KeywordType::{Basic, Primary, Secondary};
    let known = [Basic, Basic, Secondary, Primary, Secondary].map(|kind| (kind, true));
    assert_eq!(records, [&known[..], &[(Primary, false)]].concat());
    assert_eq!(conditions, [(4, 152), (12, 153)]);
}

#[test]
fn a_receiver_can_be_made_strict() {
    let first_event = |strictness| {
        let mut receiver = jascii::Receiver::new([0; 256]).with_strictness(strictness);
        crate::support::drain(&mut receiver, b"JASCII 1:0\n").remove(0)
    };
    assert!(first_event(Lenient).contains("8001-W") && first_event(Strict).contains("8001-E"));
}
