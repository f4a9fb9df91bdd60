//! Conversion to and from USITT ASCII.

use jascii::{ChangeKind as Kind, Clear, Show, Strictness};

use crate::support::{cue_summary, file, summary};

fn usitt(records: &str) -> usitt_ascii::Show {
    let input = format!("IDENT 3:0\n{}\nENDDATA\n", records.replace('|', "\n"));
    usitt_ascii::Show::parse(input.as_bytes()).0
}

/// The show that the written JASCII holds, and every change on the way.
fn from(source: &usitt_ascii::Show) -> (Show, Vec<Kind>) {
    let converted = Show::from_usitt(source);
    let file = converted.show.write();
    let (show, report) = Show::parse_with(&file.bytes, Strictness::Strict);
    assert_eq!(report.conditions(), []);
    (show, converted.changes.iter().chain(&file.changes).map(|change| change.kind).collect())
}

#[track_caller]
fn check_from(records: &str, cues: &str, changes: &[Kind]) {
    let (show, listed) = from(&usitt(records));
    assert_eq!((summary(&show).as_str(), &listed[..]), (cues, changes));
}

/// The written USITT ASCII from its first cue on, and the conversion's changes.
fn to(records: &str) -> (String, Vec<Kind>) {
    let converted = Show::parse(&file(records)).0.to_usitt();
    let text = String::from_utf8(converted.show.write().bytes).unwrap();
    let cues = text[text.find("CUE ").unwrap()..].trim_end_matches("\r\nENDDATA\r\n");
    (cues.replace("\r\n", "|"), converted.changes.iter().map(|change| change.kind).collect())
}

#[test]
fn times_levels_and_labels_cross_unchanged() {
    let standard = "CUE 1.5|TEXT Dawn|UP 2 1|DOWN 5 3|FOLLOWON 9|LINK 7.0|CHAN 1@50 2@HFE";
    assert_eq!(
        to("CUE 1.5|TEXT Dawn|FADE 2/5|DELAY 1/3|WAIT 9|LINK 7|CHAN 1@50 2@HFE"),
        (standard.into(), vec![])
    );
    check_from(standard, "1.5 \"Dawn\" F2/5 D1/3 W9 L7 1@50 2@HFE", &[]);
    check_from("CUE 1|DOWN 4|CUE 2", "1 F4/4; 2", &[]);
}

#[test]
fn the_main_body_is_part_1() {
    let standard =
        "CUE 1.0|PART 1|UP 1|DOWN 1|CHAN 1@1|PART 2|UP 2|DOWN 2|CHAN 2@2|PART 6|CHAN 5@5";
    let records = "CUE 1|FADE 1|CHAN 1@1|PART 1|FADE 2|CHAN 2@2|PART 5|CHAN 5@5";
    assert_eq!(to(records), (standard.into(), vec![Kind::BodyAsFirstPart]));
    check_from(standard, "1 F1/1 1@1 P1 F2/2 2@2 P5 5@5", &[Kind::FirstPartAsBody]);
    let crowded = to("CUE 1|CHAN 1@1|PART 98|CHAN 2@2|PART 99|CHAN 3@3").0;
    assert_eq!(crowded, "CUE 1.0|PART 1|CHAN 1@1|PART 98|CHAN 2@2|PART 99|CHAN 3@3");
}

#[test]
fn a_main_body_and_99_parts_are_one_too_many() {
    let parts: String = (1..=99).map(|number| format!("|PART {number}|CHAN {number}@1")).collect();
    let written = Show::parse(&file(format!("CUE 1|CHAN 100@1{parts}"))).0.to_usitt().show.write();
    assert!(
        written.changes.iter().any(|change| change.kind == usitt_ascii::ChangeKind::PartsMerged)
    );
    let (show, _) = usitt_ascii::Show::parse(&written.bytes);
    assert_eq!(show.cues.values().next().unwrap().look().len(), 100);
}

#[test]
fn what_usitt_cannot_hold_is_listed() {
    let (text, changes) = to("CUE 1|FADE 2|DELAY MANUAL|$$RATE 1");
    assert_eq!(text, "CUE 1.0|UP 2|DOWN 2");
    assert!(matches!(changes[..], [Kind::RecordOmitted(_), Kind::ManualTimingLost]));

    let show = Show::parse(&file("CUE 1|TEXT 開演")).0.to_usitt().show;
    assert_eq!(show.write().changes[0].kind, usitt_ascii::ChangeKind::TextAltered);
    let utf8 = show.write_with(&usitt_ascii::WriteOptions::new().with_utf8_labels(true));
    assert!(
        utf8.changes.is_empty() && String::from_utf8(utf8.bytes).unwrap().contains("TEXT 開演\r\n")
    );
}

#[test]
fn what_jascii_cannot_hold_is_listed() {
    let omitted = [
        Kind::PatchOmitted(1),
        Kind::CueListOmitted,
        Kind::GroupOmitted,
        Kind::SubOmitted,
        Kind::DimmersOmitted,
    ];
    check_from("SET DIMMERS 9|PATCH 1 1<1@100|CUE 1|CUE 1 2|GROUP 1|SUB 1", "1", &omitted);
    check_from("CUE 5 3|LINK 5", "5 L5", &[Kind::CueListMoved(3)]);
    check_from(
        "CUE 1|CHAN 1@H80FF 2@150",
        "1 1@H80 2@100",
        &[Kind::WideLevelsReduced, Kind::LevelsCapped],
    );
    check_from("CUE 1|FOLLOWON 2", "1", &[Kind::FollowOmitted]);
    check_from("CUE 1|UP 2.25", "1 F2.3/2.3", &[Kind::TimeRounded]);
    let moved = Kind::Renumbered("1.1".parse().unwrap());
    let crowded = "CUE 1|LINK 1.01|CUE 1.01|LINK 1.02|CUE 1.02";
    check_from(crowded, "1 L1.1; 1.1", &[moved, Kind::LinkOmitted, Kind::NoFreeNumber]);
}

#[test]
fn an_eos_hang_becomes_a_wait_and_wide_moves_are_listed() {
    let source =
        usitt("MANUFACTURER ETC|CONSOLE Eos|CUE 1|UP 3|$$Hang 2|$$ChanMove 1@H8000|CHAN 1@H80");
    let (show, changes) = from(&source);
    assert_eq!(summary(&show), "1 F3/3 W5 1@H80");
    assert!(changes.ends_with(&[Kind::HangAsFollow, Kind::WideLevelsReduced]));
}

#[test]
fn clear_all_does_not_erase_what_the_file_cannot_restore() {
    let clear = |records| {
        let (show, changes) = from(&usitt(records));
        (show.clear, changes.last().copied())
    };
    assert_eq!(clear("CLEAR ALL|CUE 1"), (Some(Clear::All), None));
    assert_eq!(clear("CLEAR ALL|CUE 1|SUB 1"), (Some(Clear::Cues), Some(Kind::ClearNarrowed)));
    assert_eq!(clear("CLEAR CUES 1|CUE 1"), (Some(Clear::Cues), None));
    assert_eq!(clear("CLEAR CUES 2|CUE 1"), (None, Some(Kind::ClearOmitted)));
    let clears = Show::parse(&file("CLEAR ALL")).0.to_usitt().show.clears;
    assert!(clears.into_iter().eq([usitt_ascii::Clear::ALL]));
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn real_exports_come_back_with_the_same_levels_and_times() {
    let folder = std::env::var("STAGEWIRE_CORPUS").expect("set STAGEWIRE_CORPUS") + "/usitt";
    let expected = [
        ("expression_test", 133),
        ("expression_concert3", 66),
        ("element2_first_50_cues", 50),
        ("eos_2.7_pylux_show", 1),
        ("easycue3_default_show_new", 5),
        ("easycue3_default_show", 5),
    ];
    let essence = |show: &usitt_ascii::Show| -> Vec<_> {
        let unlabelled = |cue: &jascii::Cue| {
            let mut cue = cue.clone();
            cue.text = None;
            cue_summary(&cue)
        };
        show.cues.iter().map(|(id, cue)| (id.number, unlabelled(cue))).collect()
    };
    for (name, cue_count) in expected {
        let (source, _) =
            usitt_ascii::Show::parse(&std::fs::read(format!("{folder}/{name}.asc")).unwrap());
        let written = from(&source).0.to_usitt().show.write();
        let (back, report) = usitt_ascii::Show::parse_with(&written.bytes, Strictness::Strict);
        assert_eq!((report.conditions(), back.cues.len()), (&[][..], cue_count), "{name}");
        assert_eq!(essence(&back), essence(&source), "{name}");
    }
}
