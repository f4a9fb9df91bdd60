//! Sections 9 and 10: the primary and secondary keywords.

use usitt_ascii::{Action, Event, Features, Receiver, Show, Time};

use crate::support::{
    LENIENT, STRICT, check, console, describe, id, lacking, listed, show, stream,
};

#[test]
fn s9_1_one_of_up_and_down_gives_both() {
    check(
        STRICT,
        "CUE 1|DOWN 3:33, 2.6|CUE 2|UP 3|DOWN 5",
        "cue 1; 3:33+2.6/3:33+2.6; end; cue 2; 3/3; 3/5; end",
    );
}

#[test]
fn s9_1_no_manual_fades() {
    let options = console(|profile| profile.default_fade = Some(Time::from_seconds(5)));
    check(options, "CUE 1|CUE 2|UP 1|SUB 1", "cue 1; 5/5; end; cue 2; 1/1; end; sub 1; end");
    check(
        options,
        "CUE 1|PART 1|PART 2|UP 1|PART 3",
        "cue 1; part 1; 5/5; part 2; 1/1; part 3; 5/5; end",
    );
}

const BOTH: &str = "CUE 1|UP 1 2|DOWN 3 4|SUB 1|UP 1 2|DOWN 3 4";

#[test]
fn s9_1_s9_3_s10_2_s10_7_no_timed_fades() {
    check(lacking(Features::CUE_FADES), BOTH, "cue 1; end; sub 1; 1+2/manual; 1+2/3+4; end");
    check(lacking(Features::SUB_FADES), BOTH, "cue 1; 1+2/1+2; 1+2/3+4; end; sub 1; end");
}

#[test]
fn s9_1_s9_3_no_split_fades() {
    check(
        lacking(Features::SPLIT_CUE_FADES),
        "CUE 1|DOWN 3|UP 1|DOWN 4",
        "cue 1; 3/3; 1/1; 1/1; end",
    );
    check(lacking(Features::SPLIT_SUB_FADES), "SUB 1|DOWN 3|UP 1", "sub 1; 1/1; end");
}

#[test]
fn s10_2_s10_7_no_delays() {
    check(
        lacking(Features::CUE_DELAYS),
        BOTH,
        "cue 1; 1/1; 1/3; end; sub 1; 1+2/manual; 1+2/3+4; end",
    );
    check(
        lacking(Features::SUB_DELAYS),
        BOTH,
        "cue 1; 1+2/1+2; 1+2/3+4; end; sub 1; 1/manual; 1/3; end",
    );
}

#[test]
fn s9_1_s10_3_s10_4_no_link_and_no_follow() {
    let records = "CUE 1|LINK 8.3|FOLLOWON 1:30";
    check(lacking(Features::LINK), records, "cue 1; follow 1:30; end");
    check(lacking(Features::FOLLOW), records, "cue 1; link 8.3; end");
}

#[test]
fn s9_1_s9_2_memory_runs_out_but_a_replacement_fits() {
    let options = console(|profile| (profile.cue_memory, profile.group_memory) = (2, 1));
    check(options, "CUE 1|CUE 2|CUE 3|UP 1|CUE 1", "cue 1; end; cue 2; 0021W; end; cue 1; end");
    check(
        options,
        "GROUP 1|GROUP 1 2|CHAN 1@5|CUE 1|GROUP 1",
        "group 1; 0022W; end; cue 1; end; group 1; end",
    );
    check(
        options,
        "GROUP 1|CUE 1|CLEAR GROUPS|GROUP 2",
        "group 1; end; cue 1; clear Groups; end; group 2; end",
    );
    check(
        options,
        "CUE 1|CUE 1 2|CLEAR CUES 1|CUE 2|CUE 3",
        "cue 1; end; cue 1 page 2; clear Cues 1; end; cue 2; 0021W; end",
    );
}

#[test]
fn s9_1_what_a_show_already_holds_counts_against_the_memory() {
    let mut show = show("CUE 1|PART 1|PART 2");
    let report = show.load(&stream("CUE 2|CUE 1|CUE 3"), console(|profile| profile.cue_memory = 2));
    assert_eq!(
        report.conditions().iter().map(|each| (each.code(), each.record)).collect::<Vec<_>>(),
        [(21, 2)]
    );
    assert!(show.cues.keys().eq(&[id("1"), id("3")]));
}

#[test]
fn s9_1_a_console_can_run_out_of_memory_by_its_own_count() {
    let (mut receiver, mut all) = (Receiver::new([0; 80]), Vec::new());
    let input = stream("SUB 1|CHAN 1@5|CHAN 2@5|CUE 1|CUE 2");
    let mut rest = &input[..];
    while let (consumed, Some(event)) = receiver.push(rest) {
        let full = matches!(event, Event::Action(Action::Levels(_)))
            || all.last().is_some_and(|last| last == "cue 1");
        all.push(describe(event));
        if full {
            receiver.memory_exhausted();
        }
        rest = &rest[consumed..];
    }
    assert_eq!(
        all.join("; "),
        "sub 1; 1@5; 0023W; end; cue 1; end; 0021W; cue 2; end; finished 21"
    );
}

#[test]
fn s9_2_s9_3_no_groups_and_no_submasters() {
    check(lacking(Features::GROUPS), "GROUP 1|CHAN 1@5|SUB 1", "0051W; sub 1; end");
    check(lacking(Features::SUBS), "SUB 1|CHAN 1@5|GROUP 1", "0052W; group 1; end");
}

#[test]
fn s9_3_a_submasters_missing_fade_is_manual() {
    check(STRICT, "SUB 7|DOWN 2", "sub 7; manual/2; end");
}

#[test]
fn s9_3_a_submaster_number_out_of_range() {
    check(
        console(|profile| profile.max_sub = 24),
        "SUB 0|SUB 25|UP 1|SUB 24",
        "0044W 0; 0044W 25; sub 24; end",
    );
    check(lacking(Features::SEPARATE_SUBS), "SUB 10000", "0044W 10000");
}

#[test]
fn s9_3_in_common_memory_a_submaster_is_a_cue_unless_they_conflict() {
    let options = lacking(Features::SEPARATE_SUBS);
    check(
        options,
        "CUE 1|SUB 2|UP 3|SUB 2|SUB 1 2",
        "cue 1; end; cue 2; 3/3; end; cue 2; end; cue 1 page 2; end",
    );
    check(options, "CUE 1|SUB 1|CUE 5", "cue 1; 0071E; end; failed 71");
    check(options, "SUB 1|CUE 1", "cue 1; 0071E; end; failed 71");
    assert_eq!(show("CUE 4").load(&stream("SUB 4"), options).error().unwrap().code(), 71);
}

#[test]
fn s10_1_s10_2_s10_7_the_last_value_wins() {
    let show = show("CUE 1|CHAN 13@100 14@56 12@75 13@1|UP 1 9|DOWN 2 9|CHAN 14@2|UP 3|DOWN 4");
    let cue = &show.cues[&id("1")];
    assert_eq!(listed(&cue.levels), "12@75 13@1 14@2");
    let fade = |seconds| Some(Time::from_seconds(seconds).into());
    assert_eq!((cue.timing.up, cue.timing.down), (fade(3), fade(4)));
}

#[test]
fn s10_5_parts_are_sorted_and_a_repeat_replaces() {
    let show = show("CUE 1|PART 8|UP 1|CHAN 1@5 2@5|PART 2|CHAN 1@6|TEXT t|PART 8|CHAN 3@7");
    let cue = &show.cues[&id("1")];
    let parts: Vec<_> = cue
        .parts
        .iter()
        .map(|(number, part)| (*number, listed(&part.levels), part.timing.up))
        .collect();
    assert_eq!(parts, [(2, "1@6".into(), None), (8, "3@7".into(), None)]);
    assert_eq!(cue.text.as_deref(), Some("t"));
}

#[test]
fn s10_5_no_parts() {
    check(
        lacking(Features::PARTS),
        "CUE 1|PART 1|UP 1|PART 0|DOWN 2|CHAN 1@5",
        "cue 1; 1/1; 1/2; 1@5; end",
    );
}

#[test]
fn s10_5_a_part_number_out_of_range_is_skipped() {
    let options = console(|profile| (profile.max_part, profile.parts) = (8, 3));
    check(
        options,
        "CUE 1|PART 0|CHAN 1@5|PART 8|PART 9|CHAN 2@5",
        "cue 1; 0045W 0; 1@5; part 8; 0045W 9; 2@5; end",
    );
}

#[test]
fn s10_5_parts_are_ignored_unless_one_comes_first() {
    let records = "GROUP 1|CHAN 1@5|PART 1|CHAN 2@5|PART 2|GROUP 2|$$X|PART 1";
    let second = "end; group 2; 0153W $$X; unknown $$X; part 1; end";
    check(STRICT, records, &format!("group 1; 1@5; 2@5; {second}"));
    check(LENIENT, records, &format!("group 1; 1@5; 0911W; 2@5; {second}"));
}

#[test]
fn s10_5_too_many_parts_are_reported_once_a_collection() {
    check(
        console(|profile| profile.parts = 3),
        "CUE 1|PART 1|PART 5|PART 9|PART 2|CHAN 1@5|PART 3|PART 5|CUE 2|PART 2",
        "cue 1; part 1; part 5; part 9; 0024W; 1@5; part 5; end; cue 2; part 2; end",
    );
}

#[test]
fn s10_5_a_part_that_exhausts_the_memory_discards_the_rest() {
    let options = console(|profile| (profile.cue_memory, profile.group_memory) = (2, 1));
    check(
        options,
        "CUE 1|PART 1|PART 2|PART 3|CHAN 1@5|PART 1",
        "cue 1; part 1; part 2; 0021W; end",
    );
    check(options, "GROUP 1|PART 1|PART 2|CHAN 1@5", "group 1; part 1; 0022W; end");
    let (show, _) = Show::parse_with(&stream("CUE 1|PART 1|PART 2|CUE 1|CUE 2"), options);
    assert_eq!(show.cues.len(), 2);
}

#[test]
fn s10_6_text_starts_after_the_delimiters_and_keeps_those_inside() {
    check(STRICT, "CUE 1|TEXT ,= a/b, (c) @ \"d\",", "cue 1; [a/b, (c) @ \"d\",]; end");
}

#[test]
fn s10_6_no_text() {
    let records = "CUE 1|TEXT c|GROUP 1|TEXT g|SUB 1|TEXT s";
    check(
        lacking(Features::CUE_TEXT | Features::GROUP_TEXT),
        records,
        "cue 1; end; group 1; end; sub 1; [s]; end",
    );
    check(lacking(Features::SUB_TEXT), records, "cue 1; [c]; end; group 1; [g]; end; sub 1; end");
}

#[test]
fn s10_6_text_that_is_too_long_is_cut() {
    check(console(|profile| profile.max_text = 5), "CUE 1|TEXT Blackout", "cue 1; [Black]; end");
}

#[test]
fn s9_1_a_replaced_cue_frees_its_slot() {
    let mut directory = [usitt_ascii::Slot::EMPTY; 1];
    let options = console(|profile| profile.cue_memory = 1);
    let mut receiver = Receiver::with_options([0; 80], &mut directory, options).unwrap();
    let (mut rest, mut all) = (&b"CUE 1\nCUE 1\nCUE 1\nENDDATA\n"[..], Vec::new());
    while let (consumed, Some(event)) = receiver.push(rest) {
        all.push(describe(event));
        rest = &rest[consumed..];
    }
    assert_eq!(all.join("; "), "cue 1; end; cue 1; end; cue 1; end; finished 0");
}
