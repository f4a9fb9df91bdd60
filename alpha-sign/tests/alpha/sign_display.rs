//! What the sign model shows as time passes.

use alpha_sign::special::{Date, TimeOfDay, Weekday};
use alpha_sign::text::{Color, Token};

use crate::sign_memory::counters;
use crate::support::{Bench, markup};

/// Files A, B and C, which say their names.
fn three_files() -> Bench {
    let mut bench = Bench::with(|options| options.show_ms = 0);
    bench.send(&[b"E$AAU0010FF00BAU0010FF00CAU0010FF00sBL00200000", b"ACc", b"ABb", b"AAa"]);
    bench
}

fn resolved(bench: &Bench, source: &str) -> String {
    bench.sign.view().resolve(markup(source)).chars().collect()
}

#[test]
fn files_take_turns_from_the_one_written_last() {
    let mut bench = three_files();
    bench.send(&[b"ABb"]);
    let turn = |bench: &mut Bench| (bench.shown(), bench.sign.next_file()).0;
    assert_eq!([(); 4].map(|()| turn(&mut bench)), ["b", "c", "a", "b"]);

    bench.send(&[b"E.TUCZsCA", b"Gsx"]);
    assert_eq!([(); 4].map(|()| turn(&mut bench)), ["c", "c", "a", "c"]);
    bench.send(&[b"AC"]);
    assert_eq!(bench.playlist(), "A");
}

#[test]
fn files_turn_by_the_clock() {
    let mut bench = Bench::new();
    bench.send(&[b"E$AAU0010FF00BAU0010FF00CAU0010FF00", b"ACc", b"ABb", b"AAa"]);
    let mut after = |ms| (bench.wait(ms), bench.shown()).1;
    assert_eq!([4999, 1, 5000, 5000, 20_000].map(&mut after), ["a", "b", "c", "a", "b"]);
}

#[test]
fn the_priority_file_runs_alone_until_it_is_ended() {
    for ending in [&b"A0"[..], b"E)AFF00", b"E2A02"] {
        let mut bench = three_files();
        bench.send(&[b"A0FIRE", b"E.TUBA", b"ABb"]);
        bench.sign.next_file();
        assert_eq!((bench.shown().as_str(), bench.playlist().as_str()), ("FIRE", "0"));
        bench.expect(b"F)", b"E)0FF00AFF000BFF000CFF000");
        bench.send(&[ending]);
        assert_eq!(bench.shown(), "b");
    }
    let mut bench = three_files();
    bench.send(&[b"A0\x1B b"]);
    assert_eq!((bench.shown().as_str(), bench.playlist().as_str()), ("", "0"));
    bench.sign.stop_priority();
    assert_eq!(bench.shown(), "a");
}

#[test]
fn run_times_and_days_choose_the_files() {
    let mut bench = three_files();
    // A from 08:00 to 17:30 on weekdays, B from 22:00 to 02:00 on Friday, C all day from Saturday to Monday.
    bench.send(&[b"E)A3069B840CCFD00", b"E2A82B66C72"]);
    let at = |bench: &Bench, day, hour, minute| -> String {
        let playlist = bench.sign.view().playlist_at(day, TimeOfDay::new(hour, minute).unwrap());
        playlist.map(|showing| char::from(showing.label)).collect()
    };
    use Weekday as W;
    for (day, hour, minute, expected) in [
        (W::TUESDAY, 7, 59, ""),
        (W::TUESDAY, 8, 0, "A"),
        (W::TUESDAY, 17, 29, "A"),
        (W::TUESDAY, 17, 30, ""),
        (W::FRIDAY, 1, 0, ""),
        (W::FRIDAY, 22, 0, "B"),
        (W::SATURDAY, 1, 59, "BC"),
        (W::SATURDAY, 2, 0, "C"),
        (W::SATURDAY, 23, 0, "C"),
        (W::SUNDAY, 12, 0, "C"),
        (W::MONDAY, 12, 0, "AC"),
    ] {
        assert_eq!(at(&bench, day, hour, minute), expected, "{day:?} {hour}:{minute}");
    }

    bench.send(&[b"E&3", b"E 0759"]);
    assert_eq!(bench.shown(), "");
    bench.wait_minutes(1);
    assert_eq!(bench.shown(), "a");
    bench.expect(b"F)", b"E)0FE00A30691B840C0CFD000");
    bench.send(&[b"E.SUABC"]);
    assert_eq!(bench.playlist(), "ABC");
}

#[test]
fn a_deleting_sequence_empties_a_file_at_its_stop_time() {
    let mut bench = three_files();
    bench.send(&[b"E)A3031C3031", b"E.DUAB", b"E 0800"]);
    bench.wait_minutes(9);
    bench.expect(b"BA", b"AAa");
    bench.wait_minutes(24 * 60);
    bench.expect(b"BA", b"AA");
    bench.expect(b"BB", b"ABb");
    bench.expect(b"BC", b"ACc");
}

#[test]
fn the_clock_turns_the_day_and_the_date() {
    let mut bench = Bench::new();
    for (date, next) in
        [("022800", "022900"), ("022801", "030101"), ("123199", "010100"), ("123196", "010197")]
    {
        bench.send(&[format!("E;{date}").as_bytes(), b"E&7", b"E 2359"]);
        bench.wait(59_999);
        bench.expect(b"F ", b"E 2359");
        bench.wait(1);
        bench.expect(b"F ", b"E 0000");
        bench.expect(b"F&", b"E&1");
        bench.expect(b"F;", format!("E;{next}").as_bytes());
    }
}

#[test]
fn calls_are_filled_in() {
    let mut bench = three_files();
    bench.sign.set_clock(Date::new(1999, 7, 1).unwrap(), TimeOfDay::new(0, 5).unwrap());
    bench.send(&[b"Gs\x1C2at \x13\x10s"]);
    assert_eq!(resolved(&bench, "[{string:s}][{string:t}]"), "[at 12:05 AM][]");
    assert_eq!(
        bench.sign.view().resolve(markup("{string:s}")).next(),
        Some(Token::Color(Color::GREEN))
    );
    assert_eq!(
        resolved(
            &bench,
            "{date:mm/dd/yy} {date:dd-mm-yy} {date:dd.mm.yy} {date:mm_dd_yy} {date:long} {date:weekday}"
        ),
        "07/01/99 01-07-99 01.07.99 07 01 99 JUL.01, 1999 THURSDAY"
    );
    bench.send(&[b"E 1205"]);
    assert_eq!(resolved(&bench, "{time}"), "12:05 PM");
    bench.send(&[b"E'M", b"E 0905"]);
    assert_eq!(resolved(&bench, "{time}"), "09:05");

    bench.sign.set_thermometer(70);
    bench.send(&[b"ET+3"]);
    assert_eq!(resolved(&bench, "{fahrenheit} {celsius}"), "73F 23C");
    bench.send(&[b"ET-028"]);
    assert_eq!(resolved(&bench, "{fahrenheit} {celsius}"), "-40F -40C");
}

#[test]
fn a_counter_starts_its_target_files_and_reloads() {
    let mut bench = Bench::new();
    bench.send(&[
        b"A1one",
        b"A2two",
        b"A3three",
        &counters("E6FF00 00000010 00000002 00000000 00000006 140000"),
    ]);
    bench.wait_minutes(2);
    assert_eq!(
        (resolved(&bench, "{counter:1} {counter:2}").as_str(), bench.playlist().as_str()),
        ("4 0", "")
    );
    bench.wait_minutes(1);
    assert_eq!((resolved(&bench, "{counter:1}").as_str(), bench.playlist().as_str()), ("10", "13"));
}

#[test]
fn counters_step_by_their_unit_within_their_times() {
    // Each runs for a week from a midnight.
    for (settings, expected) in [
        ("E4FF00 00000000 00000001 00000000 99999999 000000", "10080"),
        ("D4FF00 00000000 00000001 00000000 99999999 001E00", "168"),
        ("D03036 00000000 00000001 00000000 99999999 001E00", "5"),
        ("C8FF00 00000000 00000001 00000000 99999999 001E0C", "5"),
        ("8CFF00 00000000 00000001 00000003 00000050 000018", "99999996"),
        ("64FF00 00000000 00000001 00000003 00000050 000000", "3"),
    ] {
        let mut bench = Bench::new();
        bench.send(&[&counters(settings)]);
        bench.wait_minutes(7 * 24 * 60);
        assert_eq!(resolved(&bench, "{counter:1}"), expected, "{settings}");
    }
}

#[test]
fn a_bulletin_runs_its_count_beside_the_text() {
    let mut bench = Bench::new();
    let bulletin =
        |bench: &Bench| bench.sign.view().bulletin().map(|it| (it.text.to_string(), it.count));
    bench.send(&[b"AAa", b"OBR2003NEWS"]);
    bench.sign.bulletin_passed();
    assert_eq!((bulletin(&bench), bench.shown().as_str()), (Some(("NEWS".into(), 2)), "a"));
    bench.wait(10_000);
    assert_eq!(bulletin(&bench), None);

    bench.send(&[&[b"OTL20FF", &[b'x'; 230][..]].concat()]);
    assert_eq!(bulletin(&bench), Some(("x".repeat(225), 255)));
    bench.send(&[b"OT"]);
    assert_eq!(bulletin(&bench), None);
}

#[test]
fn the_display_dims_between_its_times() {
    let mut bench = Bench::new();
    assert!(!bench.sign.view().is_dimmed());
    bench.send(&[b"E/7824"]);
    assert!(bench.sign.view().is_dimmed());
    bench.wait_minutes(6 * 60);
    assert!(!bench.sign.view().is_dimmed());
}
