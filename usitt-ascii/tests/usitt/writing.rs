//! The rules for source systems.

use usitt_ascii::EncodeError::{self, *};
use usitt_ascii::{
    ChannelLevel, Cue, CueId, Level, Part, PatchEntry, Show, ShowFile, Statement, SubId, Time,
    WriteOptions, Writer,
};

use crate::dialects::{EOS, EXPRESSION, SMARTFADE};
use crate::support::{STRICT, id, show};

const KEEP: WriteOptions = WriteOptions::new().with_manufacturer_records(true);
const OURS: &str = "IDENT 3:0|MANUFACTURER STAGEWIRE|CONSOLE STAGEWIRE|";

fn records(file: &ShowFile) -> String {
    String::from_utf8(file.bytes.clone()).unwrap().replace("\r\n", "|")
}

/// Checks the records between our header and ENDDATA, which must pass strict reading.
#[track_caller]
fn check(show: &Show, expected: &str, changes: &[&str]) {
    let file = show.write();
    assert_eq!(records(&file), format!("{OURS}{expected}|ENDDATA|"));
    assert_eq!(file.changes.iter().map(ToString::to_string).collect::<Vec<_>>(), changes);
    assert_eq!(Show::parse_with(&file.bytes, STRICT).1.conditions(), []);
}

#[test]
fn a_show_is_written_in_order_and_in_the_standards_forms() {
    let source = "sub 2 3|down 1|cue 10|link 2.5|followon 90|up 007 0.5|chan 2/h4 1/050 3/H123|group 1|part 2|\
                  cue 2.5|patch 1 2=9=5 1=7=hff 0=3=99|set channels 9|set dimmers 20|clear submasters 1";
    let expected = "CLEAR SUBMASTERS 1|SET CHANNELS 9|SET DIMMERS 20|PATCH 1 0<3@0 1<7@HFF 2<9@5|CUE 2.5|CUE 10.0|\
                    UP 7 0.5|DOWN 7 0.5|FOLLOWON 1:30|LINK 2.5|CHAN 1@50 2@H04 3@H0123|GROUP 1.0|PART 2|SUB 2 3|DOWN 1";
    check(&show(source), expected, &[]);
}

#[test]
fn only_a_show_that_cleared_clears() {
    check(&show("CUE 1"), "CUE 1.0", &[]);
    check(
        &show("CLEAR CUES|CLEAR ALL|SET PATCH DEFAULT|CLEAR GROUPS"),
        "CLEAR ALL|SET PATCH DEFAULT",
        &[],
    );
}

#[test]
fn set_values_cover_the_show() {
    check(
        &show("CUE 1|CHAN 30@5|PATCH 1 1<40@5|SET CHANNELS 9|SET DIMMERS 9"),
        "SET CHANNELS 30|SET DIMMERS 40|PATCH 1 1<40@5|CUE 1.0|CHAN 30@5",
        &[],
    );
}

fn labelled(label: &str) -> Show {
    let mut show = show("CUE 1");
    show.cues.get_mut(&id("1")).unwrap().text = Some(label.into());
    show
}

#[test]
fn a_label_cannot_damage_the_file() {
    let altered = ["cue 1: characters of the label replaced"];
    for (label, written) in [
        ("Go!", "TEXT Go."),
        ("a\r\nENDDATA", "TEXT a  ENDDATA"),
        ("Entrée “桜”", "TEXT Entree \"?\""),
        ("@ home\t", "TEXT home"),
        ("end ", "TEXT end"),
        ("///", "TEXT"),
    ] {
        check(&labelled(label), &format!("CUE 1.0|{written}"), &altered);
    }
    let longest = format!("CUE 1.0|TEXT {}", "x".repeat(75));
    check(&labelled(&"x".repeat(75)), &longest, &[]);
    check(&labelled(&"x".repeat(76)), &longest, &["cue 1: label cut to 75 characters"]);
}

#[test]
fn utf8_labels_are_cut_between_characters() {
    let file = labelled(&format!("\u{2028}\u{85}{}", "桜".repeat(30)))
        .write_with(&WriteOptions::new().with_utf8_labels(true));
    assert!(records(&file).contains(&format!("|TEXT {}|", "桜".repeat(25))));
    assert_eq!(file.changes.len(), 2);
}

#[test]
fn what_is_too_fine_is_rounded_moved_or_left_out() {
    check(
        &show("CUE 1|UP 0.25|LINK 1.05|CUE 1.05|LINK 1.07|CUE 1.07|CUE 2.55"),
        "CUE 1.0|UP 0.3|DOWN 0.3|LINK 1.1|CUE 1.1|CUE 2.5",
        &[
            "cue 1: time rounded to tenths",
            "cue 1.05: number moved to a free tenth: 1.1",
            "cue 1.05: link left out, as its number cannot be written",
            "cue 1.07: left out, as no free tenth is next to its number",
            "cue 2.55: number moved to a free tenth: 2.5",
        ],
    );
}

#[test]
fn levels_outside_the_parts_become_the_first_part() {
    let mut show = show("CUE 1|TEXT t|UP 1|CHAN 1@5");
    let mut part = Part::default();
    part.levels.set(2, Level::FULL);
    show.cues.get_mut(&id("1")).unwrap().parts.extend([(1, part), (5, Part::default())]);
    let moved = "cue 1: levels outside the parts written as the first part";
    check(&show, "CUE 1.0|PART 1|TEXT t|UP 1|DOWN 1|CHAN 1@5|PART 2|CHAN 2@100|PART 5", &[moved]);
}

#[test]
fn what_a_model_should_not_hold_is_left_out() {
    let mut odd = Cue::default();
    odd.follow = Some(Time::ZERO);
    odd.levels.set(0, Level::FULL);
    odd.levels.set(1, Level::FULL);
    let mut show = Show::default();
    show.cues.insert(CueId { page: 0, ..id("1") }, odd.clone());
    show.groups.insert(id("1"), odd);
    let why = "data that the standard does not allow here left out";
    check(
        &show,
        "GROUP 1.0|CHAN 1@100",
        &[&format!("cue 1 page 0: {why}"), &format!("group 1: {why}")],
    );
}

#[test]
fn parts_of_a_submaster_are_merged() {
    let mut show = show("CUE 1|PART 1|CHAN 1@5|PART 2|CHAN 2@6");
    let (_, cue) = show.cues.pop_first().unwrap();
    show.subs.insert(SubId { page: 1, number: 1 }, cue);
    check(
        &show,
        "SUB 1|CHAN 1@5|CHAN 2@6",
        &["sub 1: data that the standard does not allow here left out"],
    );
}

#[test]
fn plain_output_lists_the_manufacturer_records_that_it_leaves_out() {
    check(
        &show(&format!("{EOS}|$$Title t|$Patch 7 1 9 0 1|$$Pers x|Cue 1 1|Up 3 1|$$Hang 2")),
        "PATCH 1 7<9@100|CUE 1.0|UP 3 1|DOWN 3 1|FOLLOWON 6",
        &[
            "show: manufacturer record left out: $$Title",
            "show: manufacturer record left out: $Patch",
            "cue 1: hang written as a follow from the start of the cue",
            "cue 1: manufacturer record left out: $$Hang",
        ],
    );
}

#[test]
fn kept_records_read_back_as_the_same_show() {
    let moves = "$$ChanMove 1@H0148 2@H00";
    let label = format!("$$UText &#32;Caf&#233;&#33; _{0} {0}&#38;#33;", "long ".repeat(9));
    for source in [
        format!(
            "{EOS}|$$Title t|Clear All|$CueList 2|Text L|Cue 1 2|Text x|{label}|$$Hang 2|{moves}|Cue 1 3|$Group 1|$$ChanList 4"
        ),
        format!("{EXPRESSION}|Cue 1|Chan 9@H10|$$CeStep 1|Chan 1@HFF|$FocusPoint 1|Chan 5@Hff"),
        format!("{SMARTFADE}|PATCH 1 97/24/100|CUE 1|$$CUEPARAMS 0"),
        "MANUFACTURER A|CONSOLE B|CUE 1|$$X 1|CONSOLE C|$$Y 2".to_owned(),
    ] {
        let original = show(&source);
        let file = original.write_with(&KEEP);
        assert_eq!(file.changes, []);
        assert!(records(&file).split('|').all(|record| record.len() <= 80 && record.is_ascii()));
        let (again, _) = Show::parse(&file.bytes);
        assert_eq!(
            (&again.cues, &again.patch, &again.header),
            (&original.cues, &original.patch, &original.header),
            "{source}"
        );
        assert_eq!(again.manufacturer, original.manufacturer);
    }
}

#[test]
fn a_long_list_is_wrapped_and_a_long_primary_takes_its_block_with_it() {
    let entries: String = (1..=30).map(|channel| format!(" {channel}@HFFFF")).collect();
    let original =
        show(&format!("{EOS}|Cue 1|$$ChanMove{entries}|$Effect {}|Chan 1@5", "9".repeat(80)));
    let file = original.write_with(&KEEP);
    assert!(
        file.changes
            .iter()
            .map(ToString::to_string)
            .eq(["show: manufacturer record left out: $Effect"])
    );
    let (again, _) = Show::parse(&file.bytes);
    let cue = &again.cues[&id("1")];
    assert_eq!((&cue.moves, cue.levels.len()), (&original.cues[&id("1")].moves, 0));
}

#[test]
fn long_lists_read_back_as_the_same_show() {
    let moves: String = (101..=110).map(|channel| format!(" {channel}@Hff")).collect();
    let members: String = (1..=60).map(|channel| format!(" {channel}")).collect();
    let original = show(&format!("{EOS}|Cue 1|$$ChanMove{moves}|$Group 1|$$ChanList{members}"));
    let file = original.write_with(&KEEP);
    assert_eq!(file.changes, []);
    assert!(records(&file).contains(" 108@Hff|$$ChanMove 109@Hff 110@Hff|"));
    let (again, report) = Show::parse(&file.bytes);
    assert_eq!(report.conditions(), []);
    assert_eq!(again, original);
    assert!(again.channel_groups[&id("1").number].channels.iter().copied().eq(1..=60));
}

#[test]
fn wrapping_does_not_bring_back_what_a_fault_skipped() {
    let moves: String = (101..=120).map(|channel| format!(" {channel}@Hff")).collect();
    let file = show(&format!("{EOS}|Cue 1|$$ChanMove 0@Hff{moves}")).write_with(&KEEP);
    assert_eq!(file.changes[0].to_string(), "cue 1: manufacturer record left out: $$ChanMove");
    assert!(!records(&file).contains("120@"));
}

#[test]
fn a_kept_fixture_does_not_undo_an_unpatch() {
    for undo in ["Clear Patch", "Set Patch Default", "Patch 1 0<9@0"] {
        let original = show(&format!("{EOS}|$Patch 7 1 9 0 1|Text FOH|{undo}|$Patch 8 1 10 0 1"));
        let file = original.write_with(&KEEP);
        let changes: Vec<_> = file.changes.iter().map(ToString::to_string).collect();
        assert_eq!(changes, ["show: manufacturer record left out: $Patch"]);
        assert_eq!(Show::parse(&file.bytes).0.patch, original.patch, "{undo}");
        assert!(records(&file).contains("|$Patch 8 1 10 0 1|"));
    }
}

/// The error of the last statement; those before it must be written.
fn refusal(statements: &[Statement<'_>]) -> EncodeError {
    let (last, before) = statements.split_last().unwrap();
    let mut writer = Writer::new();
    for statement in [Statement::Ident].iter().chain(before) {
        writer.write(statement, &mut [0; 82]).unwrap();
    }
    writer.write(last, &mut [0; 82]).unwrap_err()
}

#[test]
fn the_writer_refuses_what_the_standard_forbids() {
    use Statement::*;
    let (one, two) = (id("1"), id("2"));
    let level = |channel| [ChannelLevel { channel, level: Level::FULL }];
    let entry = |dimmer| [PatchEntry { channel: 1, dimmer, level: Level::FULL }];
    let named = |last| [Manufacturer(b"AVAB"), Console(b"SmartFade"), Cue(one), last];
    let (on_two, on_none, label) = (entry(2), entry(0), Text("t".into()));
    let cases: [(&[Statement<'_>], _); 24] = [
        (&[Ident], Misplaced),
        (&[EndData, Cue(one)], Misplaced),
        (&[Console(b"A")], Misplaced),
        (&[Custom("$$A".into())], Misplaced),
        (&[label], Misplaced),
        (&[Group(one), Up(Time::ZERO.into())], Misplaced),
        (&[Cue(one), label, Part(1)], Misplaced),
        (&named(Custom("UP 1".into())), Misplaced),
        (&[Cue(two), Group(one), Cue(two)], NotAscending),
        (&[Group(CueId { page: 2, ..one }), Group(two)], NotAscending),
        (&[Cue(one), Part(2), Part(2)], NotAscending),
        (&[Cue(one), Part(100)], OutOfRange),
        (&[Sub(SubId { page: 1, number: 0 })], OutOfRange),
        (&[Cue(one), Levels(&level(0))], OutOfRange),
        (&[SetChannels(1), Cue(one), Levels(&level(2))], OutOfRange),
        (&[SetDimmers(1), Patch { page: 1, entries: &on_two }], OutOfRange),
        (&[Patch { page: 1, entries: &on_none }], OutOfRange),
        (&[Cue(id("1.25"))], TooPrecise),
        (&[Cue(one), Follow(Time::from_millis(1).unwrap())], TooPrecise),
        (&[Manufacturer(b"ELEVENCHARS")], InvalidName),
        (&named(Custom("\nENDDATA".into())), InvalidCustomRecord),
        (&named(Custom("CLEAR ALL".into())), InvalidCustomRecord),
        (&named(Patch { page: 1, entries: &on_two }), Ambiguous),
        (&named(Follow(Time::ZERO)), Ambiguous),
    ];
    for (statements, expected) in cases {
        assert_eq!(refusal(statements), expected, "{statements:?}");
    }
    assert_eq!(Writer::new().write(&EndData, &mut [0; 82]), Err(Misplaced));
}

#[test]
fn a_failure_leaves_the_writer_as_it_was() {
    let mut writer = Writer::new();
    assert_eq!(writer.write(&Statement::Ident, &mut [0; 10]), Err(BufferTooSmall { needed: 11 }));
    assert_eq!(writer.write(&Statement::Ident, &mut [0; 11]).unwrap().len, 11);
}

#[test]
fn a_statement_alone_refuses_text_that_it_would_change() {
    assert_eq!(Statement::Comment("a!".into()).to_vec().unwrap(), b"! a!\r\n");
    assert_eq!(Statement::Text("a!".into()).encoded_len(), Err(InvalidText));
    #[cfg(feature = "bytes")]
    {
        let mut out = b"x".to_vec();
        assert_eq!(Statement::Part(3).encode_to(&mut out), Ok(8));
        assert_eq!(out, b"xPART 3\r\n");
    }
}

#[test]
fn a_character_ignored_in_a_keyword_does_not_come_back_as_a_letter() {
    let file = show(&format!("{EXPRESSION}|Cue 1|$$CeS©tep 1|Chan 1@Hff")).write_with(&KEEP);
    assert!(records(&file).contains("|CUE 1.0|$$CeStep 1|Chan 1@Hff|"));
}
