//! The MIDI 1.0 byte stream.

use msc::{Decoder, Departure, ErrorKind, Event, Strictness};
use proptest::prelude::*;

use crate::support::{any_stream, events, frame, hex, seeded, seen, typed};

#[test]
fn the_state_is_under_160_bytes() {
    static _FITS_A_STATIC: Decoder =
        Decoder::new([0; msc::MAX_MESSAGE_LEN]).with_strictness(Strictness::Strict);
    assert!(size_of::<Decoder>() < 160);
}

#[test]
fn a_real_time_byte_may_fall_anywhere() {
    let go = typed("GO 123 list 4");
    for (at, real_time) in (1..go.len()).zip((0xF8..=0xFF).cycle()) {
        let stream = [&go[..at], &[real_time], &go[at..]].concat();
        assert_eq!(events!(Decoder::default(), stream, 64), [(0, Ok(go.clone()))]);
    }
}

#[test]
fn cue_123_cut_short_does_not_fire_cue_12() {
    let (cut, next) = (hex("F0 7F 01 02 01 01 31 32"), typed("STOP"));
    let fault = (0, Err(ErrorKind::Unterminated));
    assert_eq!(events!(Decoder::default(), cut, 64), std::slice::from_ref(&fault));
    for status in 0x80..=0xF6 {
        // The rest of the message arrives after all, and must not revive it.
        let stream = [&cut[..], &[status, 0x33, 0xF7], &next].concat();
        assert_eq!(
            events!(Decoder::default(), stream, 64),
            [fault.clone(), (11, Ok(next.clone()))]
        );
    }
    let stream = [&cut[..], &next].concat();
    assert_eq!(events!(Decoder::default(), stream, 64), [fault, (8, Ok(next))]);
}

#[test]
fn foreign_sysex_of_any_length_is_skipped() {
    let dump = [&[0xF0, 0x7F, 0x01, 0x03][..], &vec![0x02; 100_000], &[0xF7]].concat();
    let stream = [dump.clone(), hex("F0 7F F7 F0 F7 F7 B0 7F 02"), typed("GO")].concat();
    for chunk_len in [1, 1 << 20] {
        assert_eq!(
            events!(Decoder::default(), stream, chunk_len),
            [(dump.len() as u64 + 9, Ok(typed("GO")))]
        );
    }
}

#[test]
fn the_storage_sets_the_limit_however_the_input_is_cut() {
    let with_digits = |count| frame(&format!("01{}", "31".repeat(count)));
    let stream = [with_digits(121), with_digits(122), typed("GO")].concat();
    for chunk_len in [1, 100, 1000] {
        let expected =
            [(0, Ok(with_digits(121))), (128, Err(ErrorKind::TooLong)), (257, Ok(typed("GO")))];
        assert_eq!(events!(Decoder::default(), stream, chunk_len), expected);
        assert_eq!(
            events!(Decoder::new(vec![0; 129]), stream, chunk_len)[1],
            (128, Ok(with_digits(122)))
        );
        let without_room = events!(Decoder::new([0; 0]), stream, chunk_len);
        assert_eq!(without_room, [0, 128, 257].map(|offset| (offset, Err(ErrorKind::TooLong))));
    }
}

#[test]
fn a_whole_message_is_borrowed_from_the_input() {
    let stream = [hex("90 3C 40 F0 43 10"), typed("GO 7")].concat();
    let mut decoder = Decoder::default();
    let (_, Some(Event::Message { message, .. })) = decoder.push(&stream) else { panic!() };
    assert!(std::ptr::eq(message.fields().cue.number.unwrap().as_bytes(), &stream[12..13]));
}

#[test]
fn a_fault_in_the_data_names_the_message_and_the_byte() {
    let stream = [hex("FE FE"), typed("GO list 3")].concat();
    let mut decoder = Decoder::default().with_strictness(Strictness::Strict);
    let error = decoder.push(&stream).1.unwrap().into_result().unwrap_err();
    assert_eq!(
        (error.kind(), error.offset(), error.index()),
        (ErrorKind::Departure(Departure::ListWithoutCue), 2, 6)
    );
}

#[test]
fn reset_forgets_the_open_message() {
    let mut decoder = Decoder::default();
    decoder.push(&hex("F0 7F 01 02 01 01 31"));
    decoder.reset();
    assert_eq!(events!(decoder, [vec![0xF7], typed("GO")].concat(), 1), [(1, Ok(typed("GO")))]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn cuts_never_change_the_events(stream in any_stream(), chunk_len in 1..200usize) {
        let mut decoder = Decoder::default();
        let mut by_byte: Vec<_> = stream.iter().filter_map(|&byte| decoder.push_byte(byte).map(seen)).collect();
        by_byte.extend(decoder.finish().map(seen));
        prop_assert_eq!(&events!(Decoder::default(), stream, chunk_len), &by_byte);
        prop_assert_eq!(&events!(Decoder::default(), stream, usize::MAX), &by_byte);
    }
}
