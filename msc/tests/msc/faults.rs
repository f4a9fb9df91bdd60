//! What is refused, what lenient mode lets through, and where each is reported.

use msc::{
    Command, Cue, Departure, DeviceId, EncodeError, ErrorKind, Format, Message, Opcode, Options,
    Strictness, UnknownCommand,
};
use proptest::prelude::*;

use crate::support::{frame, hex, seeded};

#[test]
fn faults_name_their_byte() {
    for (input, kind, offset) in [
        (hex(""), ErrorKind::NotMsc, 0),
        (hex("90 3C 40"), ErrorKind::NotMsc, 0),
        (hex("F0 7E 01 02 01 01 F7"), ErrorKind::NotMsc, 1),
        (hex("F0 7F F7"), ErrorKind::NotMsc, 2),
        (hex("F0 7F 7F 01 01 61 25 34 10 F7"), ErrorKind::NotMsc, 3),
        (hex("F0 7F 01 02 01 01 31 7F"), ErrorKind::Unterminated, 8),
        (hex("F0 7F 01 02 01 01 F7 00"), ErrorKind::TrailingInput, 7),
        (hex("F0 7F 01 02 F7"), ErrorKind::Truncated, 4),
        (frame(""), ErrorKind::Truncated, 5),
        (frame("00 00"), ErrorKind::Truncated, 7),
        (frame("04 00 01 02 03"), ErrorKind::Truncated, 10),
        (frame("06 01 00 64"), ErrorKind::Truncated, 9),
        (frame("07"), ErrorKind::Truncated, 6),
        (frame("1B"), ErrorKind::Truncated, 6),
        (frame("1D 00"), ErrorKind::Truncated, 7),
        (frame("26 00 00 00 40 01"), ErrorKind::Truncated, 11),
        (frame("07 C8"), ErrorKind::HighBit, 6),
        (frame("00 00 00 01"), ErrorKind::BadExtension, 7),
        (frame("01 31 00 01"), ErrorKind::BadCueCharacter, 8),
        (frame("23 00 00 02 01"), ErrorKind::BadChecksum, 6),
    ] {
        let error = Message::parse(&input).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{input:02X?}");
    }
}

#[test]
fn departures_are_read_leniently_and_refused_strictly() {
    for (data, departure, offset, text) in [
        ("01 00 33", Departure::ListWithoutCue, 6, "GO list 3"),
        ("01 31 00 00 35", Departure::PathWithoutList, 6, "GO 1 path 5"),
        ("05", Departure::MissingCue, 6, "LOAD"),
        ("01 31 2E 2E 35", Departure::DoubledPoint, 6, "GO 1..5"),
        ("01 43 59", Departure::NotNumeric, 6, "GO \"CY\""),
        ("01 2E", Departure::NotNumeric, 6, "GO \".\""),
        ("07 0C 00", Departure::ExtraData, 7, "FIRE 12"),
        ("06 02 02 4C 39 00", Departure::ExtraData, 10, "SET control 258 value 7372"),
        ("01 31 00 32 00 33 00 34", Departure::ExtraData, 11, "GO 1 list 2 path 3"),
        ("11 00 33", Departure::ExtraData, 6, "STANDBY_+"),
        ("04 00 00 5A 00 00", Departure::TimeOutOfRange, 6, "TIMED_GO time 00:00:90:00@24"),
        (
            "06 00 00 00 00 00 00 01 40 00",
            Departure::NotADuration,
            10,
            "SET control 0 value 0 time -00:00:01:00@24",
        ),
        (
            "04 00 00 00 20 40",
            Departure::NotADuration,
            6,
            "TIMED_GO time 00:00:00:00@24+status=0x40",
        ),
        ("26 02 66 00 40 00 00", Departure::ZeroSequence, 10, "ABORT sequence 0 status 0x8000"),
    ] {
        let bytes = frame(data);
        let message = Message::parse(&bytes).unwrap();
        assert_eq!(message.command().to_string(), text);
        assert_eq!(message.departures().iter().collect::<Vec<_>>(), [departure], "{data}");
        assert_eq!(message.to_vec(), Err(EncodeError::Departure(departure)));
        assert_eq!(message.to_vec_with(Strictness::Lenient).unwrap(), bytes);
        let error = Message::parse_with(&bytes, Strictness::Strict).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (ErrorKind::Departure(departure), offset),
            "{data}"
        );
    }
}

#[test]
fn spare_delimiters_are_standard_and_are_kept() {
    for (data, text) in [
        ("01 00", "GO"),
        ("01 31 00", "GO 1"),
        ("01 31 00 32 00 00 00 00", "GO 1 list 2"),
        ("11 33 00", "STANDBY_+ list 3"),
    ] {
        let bytes = frame(data);
        let message = Message::parse_with(&bytes, Strictness::Strict).unwrap();
        assert_eq!(message.command().to_string(), text);
        assert_eq!(message.to_vec().unwrap(), bytes);
    }
}

#[test]
fn the_limit_is_128_bytes() {
    let digits = "1".repeat(122);
    let go = |digits| {
        Message::new(DeviceId::ALL_CALL, Format::SOUND, Command::Go(Cue::new(digits).unwrap()))
    };
    assert_eq!(go(&digits[1..]).to_vec().unwrap().len(), 128);
    assert_eq!(
        go(&digits).encode_with(&mut [0; 200], Strictness::Lenient),
        Err(EncodeError::TooLong)
    );

    let long = frame(&format!("01{}", "31".repeat(122)));
    assert!(Message::parse(&long).unwrap().departures().contains(Departure::TooLong));
    let error = Message::parse_with(&long, Strictness::Strict).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Departure(Departure::TooLong), 128));
}

#[test]
fn a_failed_encoding_writes_nothing() {
    let mut out = [0xAA; 6];
    let reset = Message::new(DeviceId::ALL_CALL, Format::ALL_TYPES, Command::Reset);
    assert_eq!(reset.encode(&mut out), Err(EncodeError::BufferTooSmall { needed: 7 }));
    assert_eq!(out, [0xAA; 6]);
}

#[test]
fn raw_bytes_cannot_become_a_field_or_end_the_message() {
    for (data, trailer, error) in [
        ("01", &b"5"[..], EncodeError::AmbiguousTrailer),
        ("01 31 32", b"3", EncodeError::AmbiguousTrailer),
        ("01 31", b"\0\x005", EncodeError::AmbiguousTrailer),
        ("11", b"5", EncodeError::AmbiguousTrailer),
        ("06 00 00 00 00", &[0; 5], EncodeError::AmbiguousTrailer),
        ("3F", &[0], EncodeError::AmbiguousTrailer),
        ("0A", &[0xF7], EncodeError::HighBit),
    ] {
        let bytes = frame(data);
        let mut message = Message::parse(&bytes).unwrap();
        message.trailer = trailer;
        assert_eq!(message.to_vec_with(Strictness::Lenient), Err(error), "{data}");
    }
    let unknown = UnknownCommand::new(Opcode::new(0x3F).unwrap(), &[0xF7]).unwrap();
    let message = Message::new(DeviceId::ALL_CALL, Format::SOUND, Command::Unknown(unknown));
    assert_eq!(message.to_vec(), Err(EncodeError::HighBit));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, ..seeded() })]

    #[test]
    fn whatever_decodes_comes_back_as_bytes_and_as_text(
        command in 0..0x28u8,
        data in prop::collection::vec(prop_oneof![Just(0), Just(b'.'), Just(b'"'), b'0'..=b'9', 0..128u8], 0..16),
    ) {
        let bytes = [&[0xF0, 0x7F, 0x71, 0x02, 0x10, command], &data[..], &[0xF7]].concat();
        let options = Options::new().with_accept_bad_checksum(true);
        let strict = Message::parse_with(&bytes, Strictness::Strict);
        let Ok(message) = Message::parse_with(&bytes, options) else {
            prop_assert!(strict.is_err());
            return Ok(());
        };
        prop_assert_eq!(strict.is_ok(), message.departures().is_empty());
        prop_assert_eq!(&message.to_vec_with(options).unwrap(), &bytes);
        prop_assert_eq!(*Message::new(message.device, message.format, message.command()).fields(), *message.fields());
        let (line, mut scratch) = (message.to_string(), [0; 128]);
        prop_assert_eq!(msc::text::parse(&line, &mut scratch), Ok(message));
    }
}
