//! Section 7: the common value formats.

use usitt_ascii::{Features, Time};

use crate::support::{STRICT, check, console, lacking};

#[test]
fn s7_1_a_bad_field_skips_the_rest_of_its_record() {
    check(STRICT, "CUE 1|CHAN 1@5 2@x 3@5|CHAN 4@5", "cue 1; 0221W x; 1@5; 4@5; end");
    check(STRICT, "CUE 1|UP 3 x", "cue 1; 0241W x; 3/3; end");
}

#[test]
fn s7_2_integers() {
    check(STRICT, "CUE 1|CHAN 010@5 65535@5", "cue 1; 10@5 65535@5; end");
    check(
        STRICT,
        "CUE 1|CHAN 1a@5|CHAN 65536@5|CHAN -1@5",
        "cue 1; 0171W 1a; 0173W 65536; 0173W -1; end",
    );
}

#[test]
fn s7_3_a_channel_is_within_the_console_and_set_channels() {
    let options = console(|profile| profile.channels = 48);
    check(options, "CUE 1|CHAN 0@5|CHAN 48@5 49@5 1@5", "cue 1; 0201W 0; 0201W 49; 48@5; end");
    check(
        options,
        "SET CHANNELS 9|PATCH 1 10<1@5|CUE 1|CHAN 10@5",
        "SetChannels(9); 0201W 10; cue 1; 0201W 10; end",
    );
}

#[test]
fn s7_4_a_console_without_tenths_refuses_them() {
    check(
        console(|profile| profile.decimals = 0),
        "CUE 1.5|GROUP 2.5|CUE 2.0",
        "0041W 1.5; 0041W 2.5; cue 2; end",
    );
}

#[test]
fn s7_4_invalid_numbers() {
    for number in ["0", "0.0", "8.A", "1.25", ".5", "1.", "-1"] {
        check(STRICT, &format!("CUE {number}|UP 1"), &format!("0041W {number}"));
    }
    check(STRICT, "CUE|CUE 1|LINK 0", "0041W; cue 1; 0041W 0; end");
}

#[test]
fn s7_4_numbers_that_are_too_large() {
    check(STRICT, "CUE 9999.9|CUE 10000", "cue 9999.9; 0042W 10000; end");
    let options = console(|profile| (profile.max_cue, profile.max_group) = (99, 9));
    check(
        options,
        "GROUP 10|CUE 100|CUE 99.9|LINK 100",
        "0042W 10; 0042W 100; cue 99.9; 0042W 100; end",
    );
}

#[test]
fn s7_5_invalid_levels() {
    check(
        STRICT,
        "CUE 1|CHAN 1@FL|CHAN 1@1000|CHAN 1@5.5|CHAN 1",
        "cue 1; 0221W FL; 0221W 1000; 0221W 5.5; 0221W; end",
    );
}

#[test]
fn s7_5_1_percentages_above_the_consoles_largest_become_it() {
    let records = "CUE 1|CHAN 1@100 2@101 3@999";
    check(STRICT, records, "cue 1; 1@100 2@101 3@999; end");
    check(console(|profile| profile.max_percent = 100), records, "cue 1; 1@100 2@100 3@100; end");
    check(console(|profile| profile.max_percent = 200), records, "cue 1; 1@100 2@101 3@200; end");
}

#[test]
fn s7_5_2_a_console_without_hexadecimal_levels() {
    check(lacking(Features::HEX_LEVELS), "CUE 1|CHAN 1@5 2@H00 3@5", "cue 1; 0225W H00; 1@5; end");
}

#[test]
fn s7_5_2_invalid_hexadecimal_levels() {
    check(
        STRICT,
        "CUE 1|CHAN 1@h025G|CHAN 1@H00000|CHAN 1@HG0|CHAN 1@H",
        "cue 1; 0172W h025G; 0172W H00000; 0172W HG0; 0172W H; end",
    );
}

#[test]
fn s7_5_2_one_or_three_digits_get_a_leading_zero() {
    check(STRICT, "CUE 1|CHAN 1@Ha 2@h9Ab 3@H009F", "cue 1; 1@H0A 2@H09AB 3@H009F; end");
}

#[test]
fn s7_5_2_a_one_byte_console_drops_the_low_digits() {
    check(lacking(Features::WIDE_LEVELS), "CUE 1|CHAN 1@H9ABC 2@H009F", "cue 1; 1@H9A 2@H00; end");
}

#[test]
fn s7_5_2_a_value_that_is_too_large_becomes_the_largest() {
    let options = console(|profile| profile.max_hex = 0xC800);
    check(options, "CUE 1|CHAN 1@HC8 2@HC9 3@HFFFF", "cue 1; 1@HC8 2@HC8 3@HC800; end");
}

#[test]
fn s7_6_each_kind_has_its_own_pages() {
    let options =
        console(|profile| (profile.cue_pages, profile.group_pages, profile.sub_pages) = (1, 2, 3));
    check(
        options,
        "CUE 1 0|CUE 1 2|GROUP 1 3|SUB 1 4|CHAN 1@5",
        "0043W 0; 0043W 2; 0043W 3; 0043W 4",
    );
    check(options, "GROUP 1 2|SUB 1 3", "group 1 page 2; end; sub 1 page 3; end");
}

#[test]
fn s7_6_a_patch_page_out_of_range_skips_the_record() {
    check(
        console(|profile| profile.patch_pages = 1),
        "PATCH 0 1<1@5|PATCH 2 1<1@5",
        "0231W 0; 0231W 2",
    );
}

#[test]
fn s7_6_a_missing_kind_is_reported_before_its_page() {
    check(
        lacking(Features::GROUPS | Features::SUBS | Features::PATCH),
        "GROUP 1 0|SUB 1 0|PATCH 0",
        "0051W; 0052W",
    );
}

#[test]
fn s7_7_a_long_time_becomes_the_consoles_longest() {
    let options = console(|profile| profile.max_time = Time::from_seconds(600));
    check(
        options,
        "CUE 1|UP 2:00:10 0:3|FOLLOWON 601",
        "cue 1; 10:00+3/10:00+3; follow 10:00; end",
    );
}

#[test]
fn s7_7_invalid_times() {
    for time in ["1.25", "1000", ".5", "1:2:3:4", "1:", "M"] {
        check(STRICT, &format!("CUE 1|DOWN {time}"), &format!("cue 1; 0241W {time}; end"));
    }
}
