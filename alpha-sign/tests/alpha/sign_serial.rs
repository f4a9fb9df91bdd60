//! The sign model on the line: addresses, replies, errors and timing.

use alpha_sign::sign::SignEvent;
use alpha_sign::special::{ErrorStatus, Function, Tone};
use alpha_sign::{Command, Message, Strictness, TypeCode, Unit};

use crate::support::{Bench, frame, label, reply, to_all};

#[test]
fn a_sign_takes_only_its_own_messages() {
    let mut bench = Bench::new();
    for other in ["Z02", "b01", "101", "Z1?", "000"] {
        assert_eq!(bench.push(&frame(5, other, &[b"AAno", b"bad", b"F&"])), []);
    }
    bench.push(b"\x01Z02\x02AA\x03FFFF\x04\x01Z02\x02AA");
    assert_eq!((bench.wait(5000), bench.reply(), bench.shown()), (None, vec![], String::new()));
    bench.expect(b"F*", b"E*@");

    bench.push(&frame(5, "b01,20?", &[b"AAyes", b"E72A"]));
    assert_eq!((bench.shown().as_str(), bench.ask(b"F&")), ("yes", vec![]));
    bench.push(b"]!a2A]\"AAprintable]$");
    assert_eq!(bench.shown(), "printable");
}

#[test]
fn every_read_of_table_14_is_answered() {
    let mut bench = Bench::new();
    for &code in b" !\"#$%&')*-.2;58T" {
        let bytes = bench.ask(&[b'F', code]);
        let read = Command::ReadSpecial(Function::new(code).unwrap());
        assert!(
            Message::parse_with(&bytes, Strictness::Strict)
                .unwrap()
                .commands()
                .any(|it| it.answers(&read))
        );
    }
    bench.expect(b"F*", b"E*@");
    for code in b"(,/479s" {
        assert_eq!(bench.ask(&[b'F', *code]), b"");
        bench.expect(b"F*", b"E*`");
    }
}

#[test]
fn settings_read_back() {
    let mut bench = Bench::new();
    bench.expect(b"F!", b"E!FF");
    bench.expect(b"F'", b"E'S");
    bench.send(&[b"E!00", b"E'M", b"E 1430", b"ET-4", b"E$AAU0100FF00"]);
    bench.expect(b"F\"", b"E\"STAGEWIRA01001430M0070C8,6FBD");
    bench.expect(b"FT", b"ET-4");

    let mut solar = Bench::with(|options| options.unit = Unit::new(TypeCode::SOLAR_96, 1));
    solar.sign.set_thermometer(70);
    solar.send(&[b"ET+048"]);
    solar.sign.set_thermometer(71);
    solar.expect(b"FT", b"ET+049");
}

#[test]
fn errors_gather_until_they_are_read() {
    let mut bench = Bench::with(|options| options.receive_len = 256);
    bench.push(b"\x01Z00\x02AAbad\x030000\x04");
    bench.expect(b"F*", b"E*P");
    bench.expect(b"F*", b"E*@");
    bench.push(&to_all(&[b'A'; 257]));
    bench.push(&to_all(b"Q"));
    bench.expect(b"F-", b"E-a01h");

    bench.push(b"\x01Z00\x02AAhalf");
    assert_eq!(bench.wait(1000), None);
    assert!(matches!(bench.wait(1), Some(SignEvent::Error { errors: ErrorStatus::TIMEOUT, .. })));
    bench.push(b"\x04");
    bench.expect(b"F*", b"E*D");

    bench.push(b"\x01Z00\x02AAnoi");
    bench.sign.line_error(ErrorStatus::PARITY);
    bench.push(b"sy\x04");
    bench.expect(b"F*", b"E*A");
    assert_eq!(bench.shown(), "");
}

#[test]
fn events_say_what_happened() {
    let mut bench = Bench::new();
    let events = bench.push(&frame(5, "!00", &[b"AAx", b"E&1", b"BA"]));
    assert_eq!(events[..2], [SignEvent::Text(label('A')), SignEvent::Special(Function::WEEKDAY)]);
    assert!(matches!(
        events[2..],
        [SignEvent::End { faultless: true, verify: true, reply: true, .. }]
    ));

    let events = bench.push(&frame(5, "Z00", &[b"AZx", b"AAy"]));
    assert!(matches!(
        events[..],
        [
            SignEvent::Error { .. },
            _,
            SignEvent::End { faultless: false, verify: false, reply: false, .. }
        ]
    ));
    assert_eq!(bench.shown(), "y");
}

#[test]
fn a_reply_waits_for_the_end_of_its_message() {
    let mut bench = Bench::new();
    let asking = frame(5, "Z01", &[b"F&", b"E&1", b"IA01011"]);
    let (start, end) = asking.split_at(asking.len() - 1);
    bench.push(start);
    assert_eq!((bench.sign.reply_due_ms(), bench.reply()), (None, vec![]));
    bench.push(end);
    assert_eq!(bench.reply(), reply(b"E&4"));
    bench.expect(b"F*", b"E*`");

    bench.push(start);
    bench.wait(1001);
    assert_eq!(bench.reply(), b"");
}

#[test]
fn a_broadcast_network_query_is_answered_in_turn() {
    let mut bench = Bench::with(|options| options.unit.address = 0x0F);
    bench.push(&to_all(b"F-"));
    assert_eq!(bench.sign.reply_due_ms(), Some(8500));
    bench.wait(8499);
    bench.push(&reply(b"E-a0E@"));
    assert_eq!(bench.reply(), b"");
    bench.wait(1);
    assert_eq!(bench.reply(), reply(b"E-a0F@"));
    assert_eq!(bench.sign.reply_due_ms(), None);
}

#[test]
fn a_sign_is_deaf_while_it_sounds() {
    let mut bench = Bench::new();
    assert_eq!(bench.push(&to_all(b"E(1"))[0], SignEvent::Special(Function::TONE));
    bench.send(&[b"E!00"]);
    assert_eq!(bench.push(&to_all(b"E(1"))[0], SignEvent::Tone(Tone::ThreeBeeps));
    bench.wait(1999);
    assert_eq!(bench.push(&to_all(b"AAlost")), []);
    bench.wait(1);
    bench.send(&[b"AAheard"]);
    assert_eq!(bench.shown(), "heard");
}

#[cfg(feature = "alloc")]
#[test]
fn an_exchange_gathers_every_reply() {
    let input = [to_all(b"F&"), to_all(b"AAx"), to_all(b"BA")].concat();
    assert_eq!(Bench::new().sign.exchange(&input), [reply(b"E&4"), reply(b"AAx")].concat());
}

#[test]
fn a_line_error_between_messages_does_not_cost_the_next() {
    let mut bench = Bench::new();
    bench.sign.line_error(ErrorStatus::FRAMING);
    bench.push(b"]!Z00]\"AAHELLO]$");
    assert_eq!(bench.shown(), "HELLO");
}
