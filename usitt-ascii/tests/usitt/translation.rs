//! Section 6.4: Load with Data Translation.

use std::time::Instant;

use usitt_ascii::{Action, Event, Features, Options, Profile, Receiver, Show, Slot};

use crate::support::{STRICT, check, console, stream};

const TRANSLATE: Options<'static> = STRICT.with_translation(true);

fn small(change: impl FnOnce(&mut Profile)) -> Options<'static> {
    console(change).with_translation(true)
}

#[test]
fn s6_4_everything_is_numbered_from_one_whatever_it_was() {
    check(
        TRANSLATE,
        "CUE 50.5 7|GROUP 0|SUB 99999 0|CUE 8.A x|CUE 50.5 7|GROUP 3",
        "cue 1; end; group 1; end; sub 1; end; cue 2; end; cue 3; end; group 2; end",
    );
}

#[test]
fn s6_4_clear_ignores_its_page() {
    check(TRANSLATE, "CLEAR CUES 0|CLEAR ALL 2", "clear Cues; clear All");
}

#[test]
fn s6_4_1_to_3_numbers_run_on_to_the_next_page_until_the_last_is_full() {
    let options = small(|profile| {
        (profile.max_cue, profile.max_group, profile.max_sub) = (2, 1, 1);
        (profile.cue_pages, profile.group_pages, profile.sub_pages) = (2, 2, 2);
    });
    check(
        options,
        "CUE 9|CUE 9|CUE 9|CUE 9|CUE 9|UP 1",
        "cue 1; end; cue 2; end; cue 1 page 2; end; cue 2 page 2; 0021W; end",
    );
    check(options, "GROUP 9|GROUP 9|GROUP 9", "group 1; end; group 1 page 2; 0022W; end");
    check(options, "SUB 9|SUB 9|SUB 9", "sub 1; end; sub 1 page 2; 0023W; end");
}

#[test]
fn s6_4_1_to_3_the_memory_limits_what_is_converted_too() {
    let options = small(|profile| {
        (profile.lacks, profile.cue_memory) = (Features::GROUPS | Features::SUBS, 1);
    });
    check(options, "CUE 5|CUE 6|GROUP 1|SUB 1", "cue 1; 0021W; end; 0022W; 0023W");
}

#[test]
fn s6_4_1_links_follow_their_cues_forwards_and_backwards() {
    check(
        TRANSLATE,
        "CUE 3.2|LINK 12000.0|CUE 7|LINK 3.2|CUE 12000|LINK 9|LINK 7.0",
        "cue 1; end; cue 2; end; cue 3; end; 1 -> 3; 2 -> 1; 3 -> 2",
    );
}

#[test]
fn s6_4_1_a_link_stays_on_its_page_and_goes_to_the_last_of_a_repeated_cue() {
    check(
        TRANSLATE,
        "CUE 5 2|CUE 5|CUE 1 2|LINK 5|CUE 1|LINK 5|CUE 5",
        "cue 1; end; cue 2; end; cue 3; end; cue 4; end; cue 5; end; 4 -> 5; 3 -> 1",
    );
}

#[test]
fn s6_4_1_a_link_that_would_reach_the_wrong_cue_is_dropped() {
    let (show, report) = Show::parse_with(&stream("CUE 10|LINK 2|CUE 20"), TRANSLATE);
    assert!(show.cues.values().all(|cue| cue.link.is_none()));
    assert_eq!(
        report.conditions()[0].to_string(),
        "(00003) 0911-W LINK dropped: its cue is not on this page"
    );
    check(
        small(|profile| profile.max_cue = 1),
        "CUE 1|LINK 2|CUE 2",
        "cue 1; end; cue 1 page 2; end; 0911W",
    );
    check(
        TRANSLATE,
        "CUE 1|LINK 1|CLEAR CUES|CUE 2|LINK 1",
        "cue 1; end; clear Cues; cue 2; end; 0911W",
    );
}

#[test]
fn s6_4_1_many_links_in_any_order() {
    let original = |index: usize| index * 37 % 1009 + 1;
    let target = |index: usize| (index * 11 + 5) % 1000;
    let records: Vec<_> =
        (0..1000).map(|at| format!("CUE {}|LINK {}", original(at), original(target(at)))).collect();
    let (show, report) = Show::parse_with(&stream(&records.join("|")), TRANSLATE);
    assert!(report.is_empty());
    assert!(
        show.cues
            .values()
            .map(|cue| usize::from(cue.link.unwrap().whole()))
            .eq((0..1000).map(|at| target(at) + 1))
    );
}

const ONE_OF_EACH: &str = "GROUP 1|SUB 1|GROUP 2|CUE 1";

#[test]
fn s6_4_2_s6_4_3_without_pages_the_top_numbers_are_reserved() {
    let without = |lacks| {
        small(|profile| (profile.lacks, profile.cue_pages, profile.max_cue) = (lacks, 1, 999))
    };
    check(
        without(Features::GROUPS | Features::SUBS),
        ONE_OF_EACH,
        "cue 800; end; cue 900; end; cue 801; end; cue 1; end",
    );
    check(
        without(Features::GROUPS),
        ONE_OF_EACH,
        "cue 900; end; sub 1; end; cue 901; end; cue 1; end",
    );
    check(
        without(Features::SEPARATE_SUBS),
        ONE_OF_EACH,
        "group 1; end; cue 900; end; group 2; end; cue 1; end",
    );
}

#[test]
fn s6_4_2_s6_4_3_with_pages_the_last_ones_are_reserved() {
    let without = |lacks| small(|profile| (profile.lacks, profile.cue_pages) = (lacks, 4));
    let both = "cue 1 page 3; end; cue 1 page 4; end; cue 2 page 3; end; cue 1; end";
    check(without(Features::GROUPS | Features::SUBS), ONE_OF_EACH, both);
    check(without(Features::GROUPS), "GROUP 7", "cue 1 page 4; end");
}

#[test]
fn s6_4_1_to_3_no_kind_runs_into_anothers_reservation() {
    let options = small(|profile| {
        (profile.lacks, profile.cue_pages, profile.max_cue) =
            (Features::GROUPS | Features::SUBS, 1, 10);
    });
    let records = format!("{}GROUP 1|GROUP 1|SUB 1|SUB 1|SUB 1", "CUE 1|".repeat(8));
    let (show, report) = Show::parse_with(&stream(&records), options);
    assert!(show.cues.keys().map(|id| id.number.whole()).eq(1..=10));
    let conditions: Vec<_> =
        report.conditions().iter().map(|each| (each.code(), each.record)).collect();
    assert_eq!(conditions, [(21, 9), (22, 11), (23, 14)]);
}

#[test]
fn s8_1_clearing_what_is_converted_clears_its_reservation() {
    let options = small(|profile| {
        (profile.lacks, profile.cue_pages, profile.max_cue) =
            (Features::GROUPS | Features::SUBS, 1, 999);
    });
    check(
        options,
        "SUB 1|CLEAR GROUPS|UP 1|CLEAR SUBMASTERS",
        "cue 900; clear 800 to 899; 1/1; end; clear 900 to 999",
    );
    let (show, _) = Show::parse_with(&stream("CUE 1|GROUP 1|SUB 1|CLEAR GROUPS"), options);
    assert!(show.cues.keys().map(|id| id.number.whole()).eq([1, 900]));
}

#[test]
fn s6_4_4_parts_are_numbered_from_one_until_they_run_out() {
    check(
        small(|profile| (profile.max_part, profile.parts) = (3, 3)),
        "CUE 1|PART 50|PART 0|PART 50|PART 7|CHAN 1@5|PART 8|GROUP 1|PART 9",
        "cue 1; part 1; part 2; part 3; 0024W; 1@5; end; group 1; part 1; end",
    );
}

/// Searching all cues for each CLEAR would take minutes here.
#[test]
fn clearing_what_was_converted_takes_linear_time() {
    const COUNT: usize = 60_000;
    let records = "CUE 1|GROUP 1|SUB 1|CLEAR GROUPS|CLEAR SUBMASTERS|".repeat(COUNT);
    let options = small(|profile| profile.lacks = Features::GROUPS | Features::SUBS);
    let (input, mut directory) = (stream(&records), vec![Slot::EMPTY; COUNT + 2]);
    let mut receiver = Receiver::with_options([0; 80], &mut directory, options).unwrap();
    let (start, mut rest, mut begun) = (Instant::now(), &input[..], 0);
    while let (consumed, Some(event)) = receiver.push(rest) {
        begun += usize::from(matches!(event, Event::Action(Action::BeginCue(_))));
        rest = &rest[consumed..];
        assert!(start.elapsed().as_secs() < 30, "{begun} collections in 30 seconds");
    }
    // A page holds 9999 of each converted kind, and all find a slot only if each CLEAR frees one.
    assert_eq!(begun, COUNT + 2 * 9999);
}
