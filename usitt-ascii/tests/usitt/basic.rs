//! Section 8: the basic keywords.

use usitt_ascii::{Features, Options, Profile, Receiver, SetupError, Show};

use crate::support::{STRICT, check, console, events, lacking, patch_of, stream};

#[test]
fn s8_1_clear_takes_an_item_and_a_page() {
    check(
        STRICT,
        "CLEAR ALL|clear cues|CLEAR GROUPS 3|CLEAR PATCH|CLEAR SUBMASTERSX 2",
        "clear All; clear Cues; clear Groups 3; clear Patch; clear Subs 2",
    );
    check(
        console(|profile| profile.cue_pages = 1),
        "CLEAR CUES 2|CLEAR ALL 0|CLEAR ALL 2",
        "0043W 2; 0043W 0; clear All 2",
    );
}

#[test]
fn s8_1_memory_that_the_console_lacks_is_not_cleared() {
    let options = lacking(Features::GROUPS | Features::SEPARATE_SUBS | Features::PATCH);
    check(options, "CLEAR GROUPS|CLEAR SUBMASTERS|CLEAR PATCH|CLEAR EFFECTS|CLEAR", "");
}

#[test]
fn s8_1_clearing_the_open_collection_ends_it_first() {
    check(
        STRICT,
        "CUE 1|CLEAR CUES 2|UP 1|CLEAR CUES 1|UP 2",
        "cue 1; clear Cues 2; 1/1; end; clear Cues 1; 0152W UP",
    );
}

#[test]
fn s8_2_console_before_manufacturer() {
    check(STRICT, "CONSOLE A|MANUFACTURER B|CONSOLE C", "0154W");
}

#[test]
fn s8_3_nothing_after_enddata_counts() {
    let input = [b"ENDDATA\nCUE 1\n", &[0xFF; 999][..]].concat();
    assert_eq!(events(&input, STRICT), "finished 0");
}

#[test]
fn s8_4_another_ident_stops_the_load() {
    for ident in ["1:263", "3:1", "4:0"] {
        check(STRICT, &format!("IDENT {ident}|CUE 1"), &format!("0099E {ident}; failed 99"));
    }
    check(STRICT, "IDENT 03:00|IDENT 3.0|IDENT 3", "0171W 3.0; 0171W 3");
}

#[test]
fn s8_6_channel_zero_unpatches_whatever_the_level() {
    check(STRICT, "PATCH 2 0<50@x 1<53@33|PATCH 1 0<50", "unpatch 2 50; patch 2 1<53@33; 0221W");
}

#[test]
fn s8_6_no_softpatch() {
    check(lacking(Features::PATCH), "PATCH 1 1<1@100|SET PATCH DEFAULT", "");
}

#[test]
fn s8_6_no_proportional_patch() {
    check(
        lacking(Features::PROPORTIONAL_PATCH),
        "PATCH 1 1<53@33 2<54@x",
        "patch 1 1<53@100; patch 1 2<54@100",
    );
}

#[test]
fn s8_6_a_dimmer_on_too_many_channels_loses_the_oldest() {
    let patch = |limit| {
        let options = console(|profile| profile.channels_per_dimmer = limit);
        patch_of(
            &Show::parse_with(&stream("PATCH 1 2<9@20 3<9@30 2<9@25 1<9@10 1<8@80"), options).0,
        )
    };
    assert_eq!(patch(0), "1:1<8@80 1:1<9@10 1:2<9@25 1:3<9@30");
    assert_eq!(patch(2), "1:1<8@80 1:1<9@10 1:2<9@25");
    assert_eq!(patch(1), "1:1<8@80 1:1<9@10");
}

#[test]
fn s8_6_a_dimmer_out_of_range_skips_the_rest() {
    let options = console(|profile| profile.dimmers = 96);
    check(
        options,
        "PATCH 1 1<96@5 1<97@5 1<1@5|PATCH 1 1<0@5",
        "patch 1 1<96@5; 0203W 97; 0203W 0",
    );
    check(options, "SET DIMMERS 9|PATCH 1 1<10@5", "SetDimmers(9); 0203W 10");
}

#[test]
fn s8_7_a_set_value_out_of_range_becomes_the_consoles_largest() {
    let options = console(|profile| (profile.channels, profile.dimmers) = (48, 96));
    check(
        options,
        "SET CHANNELS 49|SET DIMMERS 0",
        "0302W 49; SetChannels(48); 0302W 0; SetDimmers(96)",
    );
}

#[test]
fn s8_7_set_patch_default_must_be_exact() {
    check(
        STRICT,
        "set patch default|SET PATCH 1|SET DEFAULT PATCH",
        "DefaultPatch; 0151W PATCH; 0151W DEFAULT",
    );
}

#[test]
fn options_that_cannot_work_are_refused() {
    let setup = |options: Options<'_>| Receiver::with_options([0; 80], &mut [], options).err();
    assert_eq!(setup(STRICT.with_translation(true)), Some(SetupError::DirectoryTooSmall));
    let faults: [fn(&mut Profile); 5] = [
        |profile| profile.max_cue = 10_000,
        |profile| profile.cue_pages = 0,
        |profile| profile.channels = 0,
        |profile| profile.max_part = 8,
        |profile| profile.max_percent = 99,
    ];
    for fault in faults {
        assert_eq!(setup(console(fault)), Some(SetupError::InvalidProfile));
        assert_eq!(
            Show::parse_with(&stream("CUE 1"), console(fault)).1.error().unwrap().code(),
            111
        );
    }
}

#[test]
fn a_receiver_can_be_made_strict() {
    use usitt_ascii::Strictness::{Lenient, Strict};
    let first_event = |strictness| {
        let mut receiver = Receiver::new([0; 256]).with_strictness(strictness);
        receiver.push(&[b"TEXT ".repeat(20), b"\n".into()].concat()).1.map(crate::support::describe)
    };
    assert_eq!([Lenient, Strict].map(first_event), [Some("0091W".into()), Some("0091E".into())]);
}
