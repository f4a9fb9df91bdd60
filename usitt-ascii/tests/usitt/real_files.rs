//! What consoles, editors and spreadsheets write that the standard does not allow.

use usitt_ascii::{ConditionKind, MAX_RECORD_LEN, Show};

use crate::support::{LENIENT, STRICT, check, events, id, stream};

fn kinds(input: &[u8]) -> (Show, Vec<ConditionKind>) {
    let (show, report) = Show::parse(input);
    let mut kinds: Vec<_> = report.conditions().iter().map(|each| each.kind).collect();
    kinds.sort();
    kinds.dedup();
    (show, kinds)
}

#[test]
fn a_whole_cue_can_be_on_one_line() {
    let entries: String =
        (1..=5000).map(|channel| format!(" {channel}/H{:x}", channel % 256)).collect();
    let input = stream(&format!("CUE 1|CHAN{entries}"));
    let (show, kinds) = kinds(&input);
    assert_eq!(kinds, [ConditionKind::LongRecord]);
    let levels = &show.cues[&id("1")].levels;
    assert!(
        levels
            .iter()
            .map(|entry| (entry.channel, entry.level.dmx()))
            .eq((1..=5000).map(|n| (n, n as u8)))
    );
    assert_eq!(Show::parse_with(&input, STRICT).1.error().unwrap().code(), 91);
}

#[test]
fn a_record_can_be_64_kib_and_no_more() {
    let with_len =
        |len: usize| kinds(&stream(&format!("CUE 1|TEXT {}|CUE 2", "x".repeat(len - 5))));
    let (show, kinds) = with_len(MAX_RECORD_LEN);
    assert_eq!(
        (show.cues[&id("1")].text.as_ref().unwrap().len(), kinds),
        (MAX_RECORD_LEN - 5, vec![ConditionKind::LongRecord])
    );
    let (show, kinds) = with_len(MAX_RECORD_LEN + 1);
    assert_eq!((show.cues.len(), kinds), (1, vec![ConditionKind::RecordOverLimit]));
}

#[test]
fn a_fragment_keeps_its_data() {
    assert_eq!(
        events(b"Cue 900\nChan 1@10\n", LENIENT),
        "1001I; cue 900; 1@10; 0100W; end; finished 100"
    );
    assert_eq!(
        events(b"Ident 3:0\nCue 9\nChan 1@10", LENIENT),
        "cue 9; 0911W; 1@10; 0100W; end; finished 100"
    );
    assert_eq!(events(b"Ident 3:0\nEnddata", LENIENT), "1004I; finished 0");
    assert_eq!(
        events(b"Ident 3:0\nCue 1\n$END\n", LENIENT),
        "cue 1; 0911W $END; end; finished 911"
    );
}

#[test]
fn text_that_is_no_show_is_an_error() {
    assert_eq!(events(b"Dear Ann,\n", LENIENT), "1001I; 0151W Dear; 0111E; failed 111");
    assert_eq!(events(b"", LENIENT), "0111E; failed 111");
}

#[test]
fn each_departure_is_read_and_reported() {
    for (records, expected) in [
        ("IDENT 3.0", "0911W 3.0"),
        ("IDENT 4.0", "0911W 4.0; 0099E 4.0; failed 99"),
        ("CUE 1|CHAN 1@FL 2@fl", "cue 1; 0911W FL; 1@100 2@100; end"),
        ("CUE 1|UP 3.00|FOLLOWON .25", "cue 1; 0911W 3.00; 3/3; 0911W .25; follow 0.25; end"),
        (
            "CUE .1|CUE 1.005|LINK 2.25",
            "0911W .1; cue 0.1; 0911W 1.005; end; cue 1.005; 0911W 2.25; link 2.25; end",
        ),
        ("CUE 2.0|CUE 1.0|CUE 1", "cue 2; 1002I 1.0; end; cue 1; 1002I 1; end; cue 1; end"),
        ("CUE 1|TEXT ", "cue 1; 1003I; []; end"),
        ("CUE 1 1 1|FOLLOWON 1 5", "0911W 1; cue 1; 0911W 5; follow 1; end"),
        ("SET DEFAULT PATCH", "0911W DEFAULT; DefaultPatch"),
        ("SET MIDIChannel 0", "0151W MIDIChannel"),
        ("CLEAR SUBS", "0911W SUBS"),
        ("MANUFACTURER White Cat (lighting)", "0911W White"),
        (
            "Set $$TimeUp 5 0|$$Software Version 2",
            "0153W $$TimeUp; unknown Set; 0153W $$Software; unknown $$Software",
        ),
        ("PATCH|CUE 1|UNIVERSE 1|CHAN 3 AT 75", "0171W; cue 1; 0151W UNIVERSE; 0221W AT; end"),
        ("CUE 1|CHAN 1@50\u{A0}2@60", "cue 1; 0701W; 1@50 2@60; end"),
        ("CUE 1|UP 0000000000000000000000005", "cue 1; 0241W 000000000000000000000000...; end"),
    ] {
        check(LENIENT, records, expected);
    }
}

#[test]
fn strand_names_itself_with_set() {
    let (show, kinds) = kinds(&stream("SET MANUFACTURER Strand|SET CONSOLE LP90"));
    assert_eq!(
        (show.identity, kinds),
        (usitt_ascii::Identity::new("STRAND", "LP90"), vec![ConditionKind::NonStandardKeyword])
    );
}

const CLEAN: &str = "IDENT 3:0\r\nCUE 1.5\r\nTEXT Entrée, “côté” jardin\r\nUP 2.5 1\r\nCHAN 1@50 2@HFF\r\nENDDATA\r\n";

#[test]
fn every_encoding_gives_the_same_show() {
    use ConditionKind::{ByteOrderMark, NonPrintingIgnored, Utf8Text, Utf16, Windows1252Text};
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{FEFF}{CLEAN}");
    let windows_1252 = CLEAN.chars().map(|c| match c {
        '“' => 0x93,
        '”' => 0x94,
        _ => c as u8,
    });
    let (clean, _) = kinds(CLEAN.as_bytes());
    assert_eq!(clean.cues[&id("1.5")].text.as_deref(), Some("Entrée, “côté” jardin"));
    let cases: [(Vec<u8>, &[_]); 7] = [
        (marked.clone().into(), &[ByteOrderMark, Utf8Text]),
        (utf16(&marked, u16::to_le_bytes), &[Utf16, Utf8Text]),
        (utf16(&marked, u16::to_be_bytes), &[Utf16, Utf8Text]),
        (utf16(CLEAN, u16::to_le_bytes), &[Utf16, Utf8Text]),
        (windows_1252.collect(), &[Windows1252Text]),
        (CLEAN.replace("\r\n", "\r").into(), &[Utf8Text]),
        (CLEAN.replace("ENDDATA", "ENDDATA\x1A").into(), &[NonPrintingIgnored, Utf8Text]),
    ];
    for (input, expected) in cases {
        assert_eq!(kinds(&input), (clean.clone(), expected.to_vec()));
        assert!(
            events(&input, LENIENT).contains("[Entrée, “côté” jardin]; 2.5+1/2.5+1; 1@50 2@HFF")
        );
    }
}

#[test]
fn a_spreadsheet_leaves_the_show_as_it_was() {
    let (clean, _) =
        kinds(&stream("CUE 1.5|TEXT Say \"hi\", Bob|UP 2|CHAN 1@50 2@60|CUE 2|TEXT Plain"));
    for records in [
        r#"CUE,1.5,,,|TEXT,"Say ""hi"", Bob",,,|UP,2,,,|CHAN,1,50,2,60|,,,,|CUE,2,,,|TEXT,Plain,,,"#,
        r#"CUE;1.5;;|TEXT;"Say ""hi"", Bob";;|UP;2;;|CHAN;1@50;2@60|CUE;2;;|TEXT;Plain;;"#,
        "CUE\t1.5\t|TEXT\t\"Say \"\"hi\"\", Bob\"\t|UP\t2\t|CHAN\t1@50\t2@60|CUE\t2\t|TEXT\tPlain\t",
        r#""CUE","1.5",""|"TEXT","Say ""hi"", Bob",""|"UP","2"|"CHAN","1@50","2@60"|"CUE","2"|"TEXT","Plain","""#,
        r#"CUE 1.5,,|"  TEXT Say ""hi"", Bob",,|UP 2,,|"! a, b",,|CHAN 1@50, 2@60,|CUE 2,,|TEXT Plain,,"#,
    ] {
        assert_eq!(
            kinds(&stream(records)),
            (clean.clone(), vec![ConditionKind::SpreadsheetCell]),
            "{records}"
        );
    }
}

#[test]
fn quotes_and_commas_in_an_ordinary_label_stay() {
    check(LENIENT, "CUE 1|TEXT \"Tonight\"|TEXT Wait,,", "cue 1; [\"Tonight\"]; [Wait,,]; end");
}

#[test]
fn a_possible_decimal_comma_is_named() {
    check(LENIENT, "CUE;1,5|UP,\"2,5\"", "0911W 1; cue 1 page 5; 0911W; 0911W 2; 2+5/2+5; end");
    let (_, report) = Show::parse(&stream("CUE 1|UP 2,5"));
    assert_eq!(
        report.conditions()[0].text().to_string(),
        "Comma after /2/ is a delimiter, not a decimal point"
    );
    check(
        LENIENT,
        "CUE,1,5|UP 4:45, 1.2|DOWN,2,5",
        "cue 1 page 5; 4:45+1.2/4:45+1.2; 4:45+1.2/2+5; end",
    );
}

#[test]
fn a_decimal_comma_is_named_wherever_a_decimal_can_stand() {
    let (eos, congo) = ("MANUFACTURER ETC|CONSOLE EOS", "MANUFACTURER AVAB|CONSOLE CONGO");
    for records in [
        "CUE 1|DOWN 3 2,5",
        "CUE 1|FOLLOWON 2,5",
        "CUE 1|LINK 2,5",
        "GROUP 2,5",
        &format!("{eos}|CUE 1|$$Hang 2,5"),
        &format!("{eos}|CUE 1|$$Follow 2,5"),
        &format!("{eos}|$Group 2,5"),
        &format!("{congo}|CUE 1|$$WAIT 2,5"),
        &format!("{congo}|$CUE 1 2,5"),
    ] {
        for options in [LENIENT, LENIENT.with_translation(true)] {
            let (_, report) = Show::parse_with(&stream(records), options);
            let first = report.conditions().first().map(|each| (each.kind, each.field.as_bytes()));
            assert_eq!(first, Some((ConditionKind::DecimalComma, &b"2"[..])), "{records}");
        }
    }
}

#[test]
fn a_no_break_space_after_text_is_no_part_of_the_label() {
    for input in ["CUE 1\nTEXT\u{A0}Entrée\n".as_bytes(), b"CUE 1\nTEXT\xA0Entr\xE9e\n"] {
        assert_eq!(kinds(input).0.cues[&id("1")].text.as_deref(), Some("Entrée"));
    }
}

#[test]
fn the_report_is_bounded_but_keeps_the_error() {
    let input = format!("{}IDENT 9:9\n", "x\n".repeat(100_010));
    let (_, report) = Show::parse_with(input.as_bytes(), STRICT);
    assert_eq!((report.conditions().len(), report.unlisted()), (100_001, 10));
    assert_eq!(report.error().unwrap().code(), 99);
}

#[test]
fn a_reporting_level_cannot_hide_that_a_show_is_cut_short() {
    let options = STRICT.with_reporting(usitt_ascii::ReportingLevel::Required);
    let (_, report) = Show::parse_with(b"IDENT 3:0\nCUE 1\n", options);
    assert_eq!(report.error().map(|error| error.code()), Some(111));
}
