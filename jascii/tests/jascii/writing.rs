//! The writers.

use jascii::Strictness::{Lenient, Strict};
use jascii::{
    ChangeKind, ChannelLevel, Charset, Cue, CueNumber, EncodeError, Level, Show, Statement, Text,
    Time, WriteOptions, Writer,
};

use crate::support::{file, read, summary};

fn number(text: &str) -> CueNumber {
    text.parse().unwrap()
}

fn with_label(label: &str) -> Show {
    let (mut show, mut cue) = (Show::default(), Cue::default());
    cue.text = Some(label.into());
    show.cues.insert(number("1").into(), cue);
    show
}

/// The label as it reads back, and the changes listed.
fn rewritten(label: &str) -> (String, Vec<ChangeKind>) {
    let file = with_label(label).write();
    let (show, report) = Show::parse_with(&file.bytes, Strict);
    assert_eq!((report.conditions(), show.cues.len()), (&[][..], 1));
    assert_eq!(Show::parse(&file.bytes), (show.clone(), report));
    let text = show.cues.into_values().next().unwrap().text.unwrap_or_default();
    (text, file.changes.iter().map(|change| change.kind).collect())
}

#[test]
fn a_show_is_written_in_the_order_of_section_10() {
    let typed = "SET CHANNELS 9|CLEAR ALL|CUE 2|PART 4|WAIT 3|DELAY MANUAL|FADE 1|\
                 CUE 1.0|CHAN 9@h0f 1@7|LINK 2|WAIT 90|DELAY 0/1|FADE 2/5|TEXT ソロ";
    let expected = b"MANUFACTURER STAGEWIRE|CONSOLE STAGEWIRE|CLEAR ALL|SET CHANNELS 9|\
        CUE 1|TEXT \x83\x5C\x83\x8D|FADE 2/5|DELAY 0/1|WAIT 1:30|LINK 2|CHAN 1@7 9@H0F|\
        CUE 2|PART 4|FADE 1|DELAY MANUAL|WAIT 3";
    let written = Show::parse(&file(typed)).0.write();
    assert_eq!(written.bytes.escape_ascii().to_string(), file(expected).escape_ascii().to_string());
}

#[test]
fn eighty_is_counted_in_bytes_and_no_character_is_halved() {
    assert_eq!(
        rewritten(&format!("a{}", "表".repeat(37))),
        (format!("a{}", "表".repeat(37)), vec![])
    );
    assert_eq!(rewritten(&"表".repeat(38)), ("表".repeat(37), vec![ChangeKind::TextCut]));
    assert_eq!(rewritten(&"ｱ".repeat(76)), ("ｱ".repeat(75), vec![ChangeKind::TextCut]));
    let utf8 = with_label(&format!("a{}", "表".repeat(25)))
        .write_with(&WriteOptions::new().with_utf8_labels(true));
    assert_eq!(read(&utf8.bytes, Lenient), (format!("1 \"a{}\"", "表".repeat(24)), vec![701]));
}

#[test]
fn a_label_stays_a_label() {
    assert_eq!(rewritten(" @Go! \\ 　"), (" @Go! \\ 　".into(), vec![]));
    assert_eq!(rewritten("a\r\nCUE 2"), ("a  CUE 2".into(), vec![ChangeKind::TextAltered]));
    assert_eq!(rewritten("a "), ("a".into(), vec![ChangeKind::TextAltered]));
}

#[test]
fn a_character_that_shift_jis_lacks_is_named() {
    for (label, read, first) in
        [("Café😀", "Cafe?", 'é'), ("1〜2", "1～2", '〜'), ("¥5", "￥5", '¥')]
    {
        assert_eq!(rewritten(label), (read.into(), vec![ChangeKind::Unencodable(first)]));
    }
    assert_eq!(Statement::Text("é".into()).encoded_len(), Err(EncodeError::InvalidText));
}

#[test]
fn a_label_that_could_be_utf8_reads_back_as_it_was() {
    for label in ["ﾃｽ", "Aﾃｽ", "蜃気"] {
        assert_eq!(rewritten(label), (label.into(), vec![]));
    }
    let utf8 = with_label("45°").write_with(&WriteOptions::new().with_utf8_labels(true));
    assert_eq!(read(&utf8.bytes, Lenient).0, "1 \"45°\"");
}

#[test]
fn raw_shift_jis_is_copied_but_a_lone_first_byte_is_not() {
    let text = |bytes| Statement::Text(Text::new(bytes, Charset::ShiftJis));
    assert_eq!(text(b"\xF0\x40a\xED\x40").to_vec().unwrap(), b"TEXT \xF0\x40a\xED\x40\r\n");
    assert_eq!(text(b"\x83\x5C\x83").to_vec(), Err(EncodeError::InvalidText));
}

#[test]
fn levels_fill_records_of_at_most_80_bytes() {
    let entry = |channel| ChannelLevel { channel, level: Level::FULL };
    let levels: Vec<_> = (95..=105).map(entry).collect();
    let records = String::from_utf8(Statement::Levels(&levels).to_vec().unwrap()).unwrap();
    assert_eq!(records.lines().map(str::len).collect::<Vec<_>>(), [79, 12]);
}

#[test]
fn values_that_the_standard_forbids_are_refused() {
    use EncodeError::{InvalidCustomRecord, InvalidName, OutOfRange, TooPrecise};
    let entry = |channel, level| [ChannelLevel { channel, level }];
    let long = format!("$${}", "X".repeat(79));
    let refused = [
        (Statement::Cue(number("1.25")), TooPrecise),
        (Statement::Follow(Time::from_millis(50).unwrap()), TooPrecise),
        (Statement::Levels(&entry(1, Level::hex16(1))), TooPrecise),
        (Statement::Levels(&entry(1, Level::percent(101).unwrap())), OutOfRange),
        (Statement::Levels(&entry(0, Level::FULL)), OutOfRange),
        (Statement::Part(0), OutOfRange),
        (Statement::Part(100), OutOfRange),
        (Statement::SetChannels(0), OutOfRange),
        (Statement::Console(b"a b"), InvalidName),
        (Statement::Custom("CUE 1".into()), InvalidCustomRecord),
        (Statement::Custom("CLEAR ALL".into()), InvalidCustomRecord),
        (Statement::Custom("ＥNDDATA".into()), InvalidCustomRecord),
        (Statement::Custom(long.as_str().into()), InvalidCustomRecord),
    ];
    for (statement, error) in refused {
        assert_eq!(statement.encoded_len(), Err(error), "{statement:?}");
    }
}

#[test]
fn the_writer_keeps_the_order_and_is_unchanged_by_a_refusal() {
    use EncodeError::{BufferTooSmall, Misplaced, NotAscending, OutOfRange};
    use Statement::*;
    let fade = Fade { up: Time::ZERO, down: Time::ZERO };
    let steps = [
        (Cue(number("1")), Some(Misplaced)),
        (Ident, None),
        (Ident, Some(Misplaced)),
        (Console(b"B"), Some(Misplaced)),
        (Custom("$$X".into()), Some(Misplaced)),
        (fade, Some(Misplaced)),
        (Manufacturer(b"A"), None),
        (Console(b"B"), None),
        (SetChannels(1), None),
        (Cue(number("2")), None),
        (Custom("CHAN 1@1".into()), Some(Misplaced)),
        (Levels(&[ChannelLevel { channel: 2, level: Level::FULL }]), Some(OutOfRange)),
        (Follow(Time::ZERO), Some(Misplaced)),
        (fade, None),
        (Part(2), None),
        (ManualDelay, Some(Misplaced)),
        (Follow(Time::ZERO), None),
        (Part(2), Some(NotAscending)),
        (Cue(number("1")), None),
        (Custom("$X".into()), None),
        (fade, Some(Misplaced)),
        (Custom("CHAN 1@1".into()), None),
        (EndData, None),
        (Comment("late".into()), Some(Misplaced)),
    ];
    let mut writer = Writer::new();
    for (statement, error) in steps {
        if error.is_none() {
            let needed = writer.encoded_len(&statement).unwrap();
            assert_eq!(writer.write(&statement, &mut [0; 3]), Err(BufferTooSmall { needed }));
        }
        assert_eq!(writer.write(&statement, &mut [0; 82]).err(), error, "{statement:?}");
    }
}

#[test]
fn manufacturer_records_are_listed_or_kept() {
    let input = file(
        b"MANUFACTURER A|CONSOLE B|SET $HOUSE 1|$CHASE 1|TEXT \x89\x4A!|CHAN 1@1|\
          CUE 1|$$RATE 5|PART 1|$$CURVE 2",
    );
    let (show, _) = Show::parse(&input);
    let omitted: Vec<_> = show.write().changes.iter().map(ToString::to_string).collect();
    assert_eq!(omitted.len(), 4);
    assert_eq!(omitted[2], "cue 1: manufacturer record left out: $$RATE");
    assert_eq!(read(&show.write().bytes, Strict), ("1 P1".into(), vec![]));
    let kept = show.write_with(&WriteOptions::new().with_manufacturer_records(true));
    assert_eq!((kept.bytes, kept.changes), (input, vec![]));
}

#[test]
fn s7_1_only_the_first_of_several_files_clears() {
    let (show, _) = Show::parse(include_bytes!("../data/lighthouse.txt"));
    let files = show.write_files(&WriteOptions::new(), 260);
    assert!(files.len() > 2);
    let mut loaded = Show::parse(&file("CUE 77")).0;
    for file in &files {
        assert!(file.bytes.len() <= 260 && loaded.load(&file.bytes, Strict).is_empty());
    }
    assert_eq!(summary(&loaded), summary(&show));
    assert_eq!(show.write_files(&WriteOptions::new(), 0).len(), show.cues.len());
}
