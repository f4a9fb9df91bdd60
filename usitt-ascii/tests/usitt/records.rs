//! Sections 4 to 6.3: reporting, the stream's components, and the state machine.

use usitt_ascii::{
    ConditionKind, Event, Features, ManufacturerKeyword, Receiver, ReportingLevel, Secondaries,
    Severity, Show, Tokenizer,
};

use crate::support::{LENIENT, STRICT, check, describe, events, lacking, stream};

#[test]
fn appendix_b_has_these_numbers_and_severities() {
    let warnings = [
        21, 22, 23, 24, 41, 42, 43, 44, 45, 51, 52, 151, 152, 153, 154, 171, 172, 173, 201, 203,
        221, 225, 231, 241, 302, 701, 702, 709, 911,
    ];
    let errors = [71, 91, 99, 100, 111];
    let of = |severity| -> Vec<u16> {
        let standard = ConditionKind::ALL
            .iter()
            .take_while(|&&kind| kind <= ConditionKind::UnidentifiedWarning);
        standard.filter(|kind| kind.severity() == severity).map(|kind| kind.code()).collect()
    };
    assert_eq!(of(Severity::Warning), warnings);
    assert_eq!(of(Severity::Error), errors);
    assert_eq!(of(Severity::Information), [0]);
}

#[test]
fn s4_2_each_level_shows_a_condition_its_own_way() {
    let (_, report) = Show::parse_with(&stream("CUE 8.A"), STRICT);
    let shown = |level| report.conditions()[0].display(level).to_string();
    assert_eq!(shown(ReportingLevel::Required), "41");
    assert_eq!(shown(ReportingLevel::Numbers), "0041");
    assert_eq!(shown(ReportingLevel::Messages), "(00002) 0041-W Invalid cue or group number /8.A/");
}

#[test]
fn s4_2_the_last_error_or_else_the_last_warning_is_shown_in_the_end() {
    let level_1 = STRICT.with_reporting(ReportingLevel::Required);
    assert_eq!(events(&stream("CUE 0|FOO"), STRICT), "0041W 0; 0151W FOO; finished 151");
    assert_eq!(events(&stream("CUE 0|FOO"), level_1), "0041W 0; finished 41");
    assert_eq!(events(b"IDENT 4:0\x07\n", STRICT), "0099E 4:0\\u{7}; 0702W; failed 99");
    assert_eq!(events(b"IDENT 3:0\n", level_1), "failed 0");
    assert_eq!(events(b"ENDDATA\n", STRICT), "finished 0");
}

#[test]
fn s5_1_high_bit_and_non_printing_characters_are_ignored() {
    let input = b"C\xC9UE 1\xE9\nCH\x01AN 1\x7F2@5\x000\nTEXT \xE9a\xE9\x07b\nENDDATA\n";
    assert_eq!(
        events(input, STRICT),
        "0701W; cue 1; 0702W; 12@50; 0701W; 0702W; [ab]; end; finished 702"
    );
}

#[test]
fn s5_2_a_pair_of_terminators_counts_as_one() {
    let (_, report) = Show::parse_with(b"A\rB\nC\r\nD\n\r\n\nE\r\rF\nENDDATA\n", STRICT);
    let records: Vec<_> = report.conditions().iter().map(|each| each.record).collect();
    assert_eq!(records, [1, 2, 3, 4, 7, 9]);
}

#[test]
fn s5_2_an_oversized_record_aborts() {
    check(STRICT, &format!("CUE 1|{:80}", "CHAN 1@5"), "cue 1; 1@5; end");
    for filler in [" ", "!", "\x01"] {
        let records = format!("CUE 1|CHAN 1@5{}|CUE 2", filler.repeat(73));
        check(STRICT, &records, "cue 1; 0091E; end; failed 91");
    }
}

#[test]
fn s5_3_a_stream_without_enddata_is_an_error() {
    assert_eq!(events(b"CUE 1\nCHAN 1@100\n", STRICT), "cue 1; 1@100; 0100E; end; failed 100");
    assert_eq!(events(b"CUE 1\nCHAN 1@10", STRICT), "cue 1; 0100E; end; failed 100");
}

#[test]
fn s5_4_all_delimiters_are_alike() {
    for record in ["CUE 2.3", "CUE,;2.3", "CUE=2.3", "CUE @/>=@ 2.3", "\t<CUE\t2.3;"] {
        check(STRICT, record, "cue 2.3; end");
    }
    let entries = "patch 1 1<101@100; patch 1 1<102@100; patch 1 2<103@80";
    check(STRICT, "PATCH@1@1>101, 100<1/102=100;2@103<80", entries);
}

#[test]
fn s5_5_a_comment_can_start_anywhere() {
    check(STRICT, " ,! CUE 9|CUE 1!2|CHAN 1@5! 2@5|TEXT a ! b", "cue 1; 1@5; [a]; end");
}

#[test]
fn s5_6_ten_characters_in_any_case_make_a_keyword() {
    check(
        STRICT,
        "manufacturED x|Console y|cUe 1|FOLLOW 2|CHANNEL 1@5",
        "cue 1; 0151W FOLLOW; 0151W CHANNEL; end",
    );
}

const TABLES: &[ManufacturerKeyword] = &[
    ManufacturerKeyword::primary("alpha", "one", "$EFFECTS_ON", Secondaries::CHAN),
    ManufacturerKeyword::secondary("alpha", "one", "$$FADER"),
    ManufacturerKeyword::basic("alpha", "one", "$$TITLE"),
    ManufacturerKeyword::basic("alpha", "two", "$BUBBLES"),
];
const ALPHA: &str = "MANUFACTURER Alpha|CONSOLE One";

#[test]
fn s5_8_the_names_select_a_table() {
    let options = STRICT.with_keywords(TABLES);
    check(
        options,
        "$$TITLE|MANUFACTURER Alpha|$$TITLE",
        "0153W $$TITLE; unknown $$TITLE; 0153W $$TITLE; unknown $$TITLE",
    );
    check(
        options,
        &format!("{ALPHA}|$$title|$$OTHER"),
        "known $$title; 0153W $$OTHER; unknown $$OTHER",
    );
    check(
        options,
        &format!("{ALPHA}|SET $BUBBLES 5|CONSOLE TWO|SET $BUBBLES 5|CLEAR $BUBBLES"),
        "0153W $BUBBLES; unknown SET; known SET; known CLEAR",
    );
    check(
        options,
        &format!("{ALPHA}|MANUFACTURER Alpha|$$TITLE"),
        "0153W $$TITLE; unknown $$TITLE",
    );
}

#[test]
fn appendix_a_a_table_says_which_secondaries_a_manufacturers_primary_takes() {
    check(
        STRICT.with_keywords(TABLES),
        &format!("{ALPHA}|$$FADER|$EFFECTS_OFF|CHAN 3@95|UP 1|$$FADER A"),
        "0152W $$FADER; known $EFFECTS_OFF; known CHAN; (3@95); 0152W UP; unknown UP; known $$FADER",
    );
}

#[test]
fn s9_4_the_secondaries_of_an_unknown_primary_are_skipped_in_silence() {
    check(
        STRICT,
        "CUE 2.3|CHAN 2@25|$EFFECTS|CHAN 3@95|$$X|SET CHANNELS 9|TEXT t|CUE 3",
        "cue 2.3; 2@25; 0153W $EFFECTS; end; unknown $EFFECTS; unknown CHAN; unknown $$X; \
         SetChannels(9); unknown TEXT; cue 3; end",
    );
}

#[test]
fn s8_2_s8_5_s8_8_s10_8_a_console_may_ignore_all_manufacturer_data() {
    check(
        lacking(Features::MANUFACTURER_DATA).with_keywords(TABLES),
        &format!("CONSOLE x|{ALPHA}|$$TITLE|CUE 1|$$FADER A|$EFFECTS_ON|CHAN 1@5"),
        "0153W $$TITLE; unknown $$TITLE; cue 1; 0153W $$FADER; unknown $$FADER; 0153W $EFFECTS_ON; end; \
         unknown $EFFECTS_ON; unknown CHAN",
    );
}

#[test]
fn s6_1_an_interrupt_is_an_enddata() {
    let mut receiver = Receiver::new([0; 80]);
    assert!(matches!(receiver.push(b"IDENT 3:0\nCUE 1\nCHAN 1@"), (16, Some(Event::Action(_)))));
    assert_eq!(receiver.push(b"CHAN 1@"), (7, None));
    receiver.interrupt();
    let mut rest = Vec::new();
    while let (_, Some(event)) = receiver.push(b"50\nCUE 2\n") {
        rest.push(describe(event));
    }
    assert_eq!(rest, ["0709W", "end", "finished 709"]);
    assert!(receiver.is_finished() && receiver.finish().is_none());
}

#[test]
fn s6_3_a_secondary_must_augment_its_primary() {
    check(STRICT, "CHAN 1@5|UP 1", "0152W CHAN; 0152W UP");
    check(
        STRICT,
        "GROUP 1|UP 1|DOWN 1|FOLLOWON 1|LINK 1|TEXT t",
        "group 1; 0152W UP; 0152W DOWN; 0152W FOLLOWON; 0152W LINK; [t]; end",
    );
    check(
        STRICT,
        "SUB 1|PART 1|FOLLOWON 1|LINK 1|CHAN 1@5",
        "sub 1; 0152W PART; 0152W FOLLOWON; 0152W LINK; 1@5; end",
    );
}

#[test]
fn s6_3_a_refused_primary_takes_its_secondaries_with_it_but_not_the_basic_records() {
    check(
        STRICT,
        "CUE 1|CUE x|CHAN 1@5|$$A|PATCH 1 1<1@9|LINK y|CUE 2",
        "cue 1; 0041W x; end; patch 1 1<1@9; cue 2; end",
    );
}

#[test]
fn appendix_a_a_basic_record_leaves_the_collection_open() {
    check(STRICT, "CUE 1|CLEAR GROUPS|IDENT 3:0|| |CHAN 1@5", "cue 1; clear Groups; 1@5; end");
}

#[test]
fn a_filter_passes_any_file_through_unchanged() {
    let input =
        [b"\xEF\xBB\xBFcue 1 !\xE9\n\r\r\x01\n", &[b'x'; 200][..], b"\r\nENDDATA\r\n\x1A"].concat();
    for size in [1, 7, input.len()] {
        let (mut tokenizer, mut copy) = (Tokenizer::new([0; 80]), Vec::new());
        let mut put = |record: usitt_ascii::Record<'_>| {
            copy.extend(
                [record.mark(), record.as_bytes(), record.terminator().as_bytes()].concat(),
            );
        };
        for mut chunk in input.chunks(size) {
            while let (consumed, Some(record)) = tokenizer.push(chunk) {
                put(record);
                chunk = &chunk[consumed..];
            }
        }
        put(tokenizer.finish().unwrap());
        assert_eq!(copy, input);
    }
}

#[test]
fn a_label_is_borrowed_from_the_input() {
    let mut receiver = Receiver::new([0; 80]);
    assert!(receiver.push(b"IDENT 3:0\nCUE 1\n").1.is_some());
    let input = b"TEXT Dawn\n";
    let (_, Some(Event::Action(usitt_ascii::Action::Text(text)))) = receiver.push(input) else {
        panic!()
    };
    assert!(std::ptr::eq(text.as_bytes(), &input[5..9]));
}

#[test]
fn the_state_is_under_512_bytes() {
    assert!(size_of::<Receiver<'_, &mut [u8]>>() < 512);
}

#[test]
fn a_receiver_starts_afresh_after_a_reset() {
    let mut receiver = Receiver::with_options([0; 80], &mut [], LENIENT).unwrap();
    assert!(receiver.push(b"IDENT 3:0\nSET CHANNELS 1\nCU").1.is_some());
    assert!(receiver.push(b"CU").1.is_none());
    receiver.reset();
    assert_eq!(describe(receiver.push(b"IDENT 3:0\nCUE 1\n").1.unwrap()), "cue 1");
    assert_eq!(describe(receiver.push(b"CHAN 2@5\n").1.unwrap()), "2@5");
}

#[cfg(feature = "bytes")]
#[test]
fn buffers_give_the_same_events_and_frames() {
    use bytes::{Buf, BytesMut};
    let mut input = (&b"IDENT 3:0\nCUE 1\nTE"[..]).chain(&b"XT a\nTEXT b\nENDDATA\n"[..]);
    let (mut receiver, mut all) = (Receiver::new([0; 80]), Vec::new());
    while let Some(event) = receiver.push_buf(&mut input) {
        all.push(describe(event));
    }
    assert_eq!(all, ["cue 1", "[a]", "[b]", "end", "finished 0"]);

    let mut input = (&b"CU"[..]).chain(&b"E 1\r\n"[..]);
    assert_eq!(Tokenizer::new([0; 80]).push_buf(&mut input).unwrap().as_bytes(), b"CUE 1");

    let mut input = BytesMut::from(&b"CUE 1\r\nUP 2\nDOWN 3\r"[..]);
    let frames: Vec<_> = std::iter::from_fn(|| usitt_ascii::split_frame(&mut input)).collect();
    assert_eq!(frames, ["CUE 1\r\n", "UP 2\n"]);
}
