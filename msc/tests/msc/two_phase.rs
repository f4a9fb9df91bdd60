use msc::two_phase::{ChecksumOrder, Sequence, Status, StatusRange};
use msc::{Departure, EncodeError, ErrorKind, Format, Message, Opcode, Options, Strictness, U7};

use crate::support::{hex, typed};

const STANDBY: &str = "F0 7F 01 02 22 20 57 58 02 00 00 00 00 00 32 38 F7";

#[test]
fn the_checksum_order_is_selectable() {
    let low_first = hex(STANDBY);
    let message = Message::parse(&low_first).unwrap();
    let other = Options::new().with_checksum_order(ChecksumOrder::HighFirst);
    let high_first = message.to_vec_with(other).unwrap();
    assert_eq!(high_first[6..8], [0x59, 0x56]);
    assert_eq!(message.checksum(ChecksumOrder::HighFirst).unwrap().map(U7::get), [0x59, 0x56]);
    assert_eq!(Message::parse_with(&high_first, other), Ok(message));
    assert_eq!(Message::parse(&high_first).unwrap_err().kind(), ErrorKind::BadChecksum);
    assert_eq!(Message::parse(&typed("GO")).unwrap().checksum(ChecksumOrder::LowFirst), None);
}

#[test]
fn an_extended_format_moves_the_pairs() {
    // The words are 2200, 0023, 0100 and 0000, and the device adds 1.
    assert_eq!(
        typed("COMPLETE sequence 1 format 0x0022"),
        hex("F0 7F 01 02 00 22 23 24 23 01 00 F7")
    );
}

#[test]
fn no_flipped_bit_delivers_another_two_phase_message() {
    let sound = hex(STANDBY);
    for (index, bit) in (2..sound.len() - 1).flat_map(|index| (0..7).map(move |bit| (index, bit))) {
        let mut damaged = sound.clone();
        damaged[index] ^= 1 << bit;
        assert!(
            !Message::parse(&damaged).is_ok_and(|message| message.opcode().is_two_phase()),
            "{damaged:02X?}"
        );
    }
}

#[test]
fn a_bad_checksum_is_shown_on_request_and_never_repaired() {
    let damaged = hex(&STANDBY.replace("32 38", "32 39"));
    let accepting = Options::new().with_accept_bad_checksum(true);
    let message = Message::parse_with(&damaged, accepting).unwrap();
    assert_eq!(message.fields().sequence, Sequence::new(2));
    assert_eq!(message.to_vec(), Err(EncodeError::Departure(Departure::BadChecksum)));
    assert_eq!(message.to_vec_with(Strictness::Lenient).unwrap(), damaged);
    let strict = Message::parse_with(&damaged, accepting.with_strictness(Strictness::Strict));
    assert_eq!(strict.unwrap_err().kind(), ErrorKind::BadChecksum);
}

#[test]
fn sequence_numbers_skip_zero() {
    assert_eq!([Sequence::new(0), Sequence::new(16384)], [None; 2]);
    assert_eq!(Sequence::FIRST.next().get(), 2);
    assert_eq!(Sequence::new(16383).unwrap().next(), Sequence::FIRST);
}

#[test]
fn statuses_depend_on_format_and_command() {
    let meaning = |code, format, opcode| Status::new(code).unwrap().meaning(format, opcode);
    assert_eq!(meaning(0x1004, Format::FLYS, Opcode::ABORT), Some("motor failure"));
    assert_eq!(meaning(0x1004, Format::FLAME, Opcode::ABORT), Some("charge not loaded"));
    assert_eq!(meaning(0x8028, Format::FLYS, Opcode::ABORT), Some("manual override initiated"));
    assert_eq!(
        meaning(0x8028, Format::FLYS, Opcode::CANCELLED),
        Some("manual override in progress")
    );
    assert_eq!(meaning(0x0004, Format::FLYS, Opcode::ABORT), None);
    assert_eq!(Status::new(0x8001), None);
    use StatusRange::{Common, Manufacturer, Unknown};
    let ranges = [0, 0x0FFC, 0x1000, 0x7FFC, 0xFFFC].map(|code| Status::new(code).unwrap().range());
    assert_eq!(ranges, [Unknown, Manufacturer, StatusRange::Format, StatusRange::Format, Common]);
}
