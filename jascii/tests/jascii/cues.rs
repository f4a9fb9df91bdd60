//! CUE (8.1) and its secondary keywords but CHAN (9.2 to 9.7).

use jascii::{Features, Options, Receiver, SetupError, Show, Time};

use crate::support::{check, check_on, drain, file, lacking, profile};

#[test]
fn s8_1_numbers_in_any_order_and_a_repeat_replaces() {
    check("CUE 9999.9|CUE 3.0|CUE 0.1", "0.1; 3; 9999.9", &[]);
    check("CUE 1|TEXT a|FADE 1|CHAN 1@1|PART 1|CUE 1.0|CHAN 2@2", "1 2@2", &[]);
}

#[test]
fn s8_1_a_refused_cue_is_skipped_whole() {
    for (number, code) in
        [("0", 41), ("0.0", 41), ("8.A", 41), ("1.25", 41), ("", 41), ("10000", 42)]
    {
        check(format!("CUE 1|CUE {number}|CHAN 1@1|TEXT x|CUE 2"), "1; 2", &[code]);
    }
    check_on(
        profile(|p| (p.max_cue, p.decimals) = (99, 0)),
        "CUE 99|CUE 100|CUE 1.5",
        "99",
        &[42, 41],
    );
}

#[test]
fn s9_keywords_out_of_place() {
    check("FADE 1|CUE 1|UP 3|GROUP 1|FADE 2 5", "1 F2/2", &[152, 151, 151, 911]);
}

#[test]
fn s9_2_delay() {
    check("CUE 1|FADE 1|DELAY 3:00", "1 F1/1 D3:00/3:00", &[]);
    check("CUE 1|DELAY 4:45/1.2|FADE 1", "1 F1/1 D4:45/1.2", &[]);
    check("CUE 1|FADE 1|DELAY 3|DELAY manual", "1 F1/1 Dmanual", &[]);
    check("CUE 1|FADE 1|DELAY MANUAL|DELAY 2|DELAY soon", "1 F1/1 D2/2", &[241]);
}

#[test]
fn s9_2_consoles_with_less() {
    check_on(lacking(Features::CUE_DELAYS), "CUE 1|FADE 1|DELAY 3", "1 F1/1", &[]);
    check_on(lacking(Features::SPLIT_CUE_DELAYS), "CUE 1|FADE 1/2|DELAY 3/4", "1 F1/2 D3/3", &[]);
    check_on(lacking(Features::MANUAL_DELAY), "CUE 1|FADE 1|DELAY 3|DELAY MANUAL", "1 F1/1", &[]);
}

#[test]
fn s9_2_and_9_7_without_fade_delay_and_wait_are_ignored() {
    let records = "CUE 1|DELAY 3|WAIT 4|CHAN 1@1|CUE 2|FADE 5";
    check(records, "1 1@1; 2 F5/5", &[]);
    let report = Show::parse(&file(records)).1;
    let remarks: Vec<_> =
        report.conditions().iter().map(|each| (each.code(), each.record)).collect();
    assert_eq!(remarks, [(1002, 3), (1003, 4)]);
    check("CUE 1|FADE x|DELAY MANUAL|WAIT 4", "1", &[241]);
    check("CUE 1|WAIT 4|DELAY 1|PART 1|FADE 2|PART 2|DELAY 3", "1 W4 P1 F2/2 P2", &[]);
}

#[test]
fn s9_3_times() {
    check("CUE 1|FADE 9|FADE 3:33/2.6", "1 F3:33/2.6", &[]);
    check("CUE 1|FADE 1:2:3.4/999", "1 F1:02:03.4/16:39", &[]);
    check("CUE 1|FADE 999:999:999.9/999:999:999.9", "1 F999:999:999.9/999:999:999.9", &[]);
    for spaced in ["2 /5", "2/ 5", "2 / 5"] {
        check(format!("CUE 1|FADE {spaced}"), "1 F2/5", &[]);
    }
    for bad in
        ["", "1000", "1.25", ".5", "1:", "1:2:3:4", "2/", "/5", "1/2/3", "-1", "2,5", "MANUAL"]
    {
        check(format!("CUE 1|FADE 7|FADE {bad}"), "1 F7/7", &[241]);
    }
}

#[test]
fn s9_3_consoles_with_less() {
    check_on(lacking(Features::CUE_FADES), "CUE 1|FADE 1|DELAY 2|WAIT 3", "1 W3", &[]);
    check_on(lacking(Features::SPLIT_CUE_FADES), "CUE 1|FADE 1/2", "1 F1/1", &[]);
    let short = profile(|p| p.max_time = Time::from_seconds(50));
    check_on(short, "CUE 1|FADE 1/51|DELAY 1:00|WAIT 99", "1 F1/50 D50/50 W50", &[]);
}

#[test]
fn s9_4_link() {
    check("CUE 1|LINK 2|LINK 8.3|LINK 0|LINK 10000", "1 L8.3", &[41, 42]);
    check_on(lacking(Features::LINK), "CUE 1|LINK 2", "1", &[]);
}

#[test]
fn s9_5_a_main_body_and_parts_in_any_order() {
    let records = "CUE 1|FADE 1|CHAN 1@1|PART 99|FADE 2|CHAN 1@2|TEXT t|LINK 5|PART 3|CHAN 3@3";
    check(records, "1 \"t\" F1/1 L5 1@1 P3 3@3 P99 F2/2 1@2", &[]);
    check("CUE 1|PART 1|FADE 2|DELAY 1|CHAN 1@1|PART 2|PART 1|CHAN 2@2", "1 P1 2@2 P2", &[]);
}

#[test]
fn s9_5_after_a_part_out_of_range_comes_the_main_body() {
    for (number, code) in [("0", 45), ("100", 45), ("70000", 45), ("x", 171)] {
        let records =
            format!("CUE 1|FADE 1|CHAN 1@1|PART 1|FADE 2|CHAN 2@2|PART {number}|CHAN 3@3|DELAY 4");
        check(records, "1 F1/1 D4/4 1@1 3@3 P1 F2/2 2@2", &[code]);
    }
    check_on(
        profile(|p| p.max_part = 2),
        "CUE 1|PART 3|CHAN 3@3|PART 2|CHAN 2@2",
        "1 3@3 P2 2@2",
        &[45],
    );
}

#[test]
fn s9_5_consoles_with_less() {
    let records =
        "CUE 1|FADE 1|DELAY 6|CHAN 1@1 2@1|PART 2|FADE 2|CHAN 2@2 3@2|PART 1|CHAN 3@3 4@3";
    check_on(lacking(Features::PARTS), records, "1 F2/2 D6/6 1@1 2@2 3@3 4@3", &[]);
    let unshared = "1 F1/1 D6/6 1@1 P1 4@3 P2 F2/2 2@2 3@2";
    check_on(lacking(Features::SHARED_CHANNELS), records, unshared, &[]);
}

#[test]
fn s9_6_text_starts_after_one_delimiter() {
    check("CUE 1|TEXT   a, b @ c!  ", "1 \"  a, b @ c!\"", &[]);
    check("CUE 1|TEXT@@!", "1 \"@!\"", &[]);
    check("CUE 1|TEXT a|TEXT|CUE 2|TEXT!remark", "1; 2", &[]);
}

#[test]
fn s9_6_consoles_with_less() {
    check_on(lacking(Features::CUE_TEXT), "CUE 1|TEXT a", "1", &[]);
    check_on(profile(|p| p.max_text = 3), b"CUE 1|TEXT a\x83\x5C\x83\x40z", "1 \"aソァ\"", &[]);
}

#[test]
fn s9_7_wait() {
    check("CUE 1|WAIT 9|WAIT 1:30|WAIT 1/2|FADE 0", "1 F0/0 W1:30", &[241]);
    check_on(lacking(Features::FOLLOW), "CUE 1|FADE 1|WAIT 2", "1 F1/1", &[]);
    let records = "CUE 1|WAIT 2|FADE 1|PART 1|FADE 3/7|CUE 2|FADE 1|WAIT 2";
    check_on(lacking(Features::SHORT_FOLLOW), records, "1 F1/1 W7 P1 F3/7; 2 F1/1 W2", &[]);
}

#[test]
fn a_full_console_skips_the_rest_of_the_cue() {
    let mut receiver = Receiver::new([0; 256]);
    drain(&mut receiver, b"JASCII 1:0\r\nCUE 1\r\nFADE 1\r\nWAIT 1\r\n");
    receiver.memory_exhausted();
    let events = drain(&mut receiver, b"CHAN 1@1 2@2\r\nCUE 2\r\nCHAN 3@3\r\n! the end\r\n");
    assert!(events[0].ends_with("0021-W Cue memory exhausted"));
    assert_eq!(events[1..3], ["End", "BeginCue(2)"]);
    assert_eq!(events.len(), 4);
}

#[test]
fn an_interrupted_load_ends_its_cue() {
    let mut receiver = Receiver::new([0; 256]);
    drain(&mut receiver, b"JASCII 1:0\r\nCUE 1\r\n");
    receiver.interrupt();
    let events = drain(&mut receiver, b"CHAN 1@1 2@2\r\nCUE 2\r\nENDDATA\r\n");
    assert!(events[0].contains("0709-W"));
    assert_eq!(events[1..], ["End", "Finished(Outcome { code: 709, failed: false })"]);
}

#[test]
fn a_profile_out_of_range_is_refused() {
    let options = Options::new().with_profile(profile(|p| p.max_part = 100));
    assert_eq!(Receiver::with_options([0; 80], options).err(), Some(SetupError::InvalidProfile));
    assert_eq!(Show::parse_with(&file(""), options).1.error().unwrap().code(), 111);
}

#[test]
fn the_receiver_is_small() {
    assert!(size_of::<Receiver<'_, &mut [u8]>>() < 512);
}
