//! USB-MIDI event packets and Universal MIDI Packets.

use msc::ump::{self, Group};
use msc::usb::{self, Cable};
use msc::{Decoder, Departure, EncodeError, ErrorKind, Message, Options, Strictness};
use proptest::prelude::*;

use crate::support::{Seen, any_frame, any_stream, events, frames_of, hex, seeded, typed};

fn from_usb(cable: u8, packets: &str) -> Vec<Seen> {
    let (decoder, bytes) =
        (usb::Decoder::new([0; msc::MAX_MESSAGE_LEN], Cable::new(cable).unwrap()), hex(packets));
    let whole = events!(decoder.clone(), bytes, usize::MAX);
    assert_eq!(events!(decoder, bytes, 1), whole);
    whole
}

fn from_ump(group: u8, words: &str) -> Vec<Seen> {
    let words: Vec<u32> =
        words.split(' ').map(|word| u32::from_str_radix(word, 16).unwrap()).collect();
    let decoder = ump::Decoder::new([0; msc::MAX_MESSAGE_LEN], Group::new(group).unwrap());
    let whole = events!(decoder.clone(), words, usize::MAX);
    assert_eq!(events!(decoder, words, 1), whole);
    whole
}

#[test]
fn usb_has_three_endings() {
    for (text, last) in [("GO", "35F70000"), ("GO 1", "3631F700"), ("GO 12", "373132F7")] {
        let (packets, frame) = (format!("34F07F01 34020101 {last}"), typed(text));
        assert_eq!(from_usb(3, &packets), [(0, Ok(frame.clone()))]);
        let (message, cable, mut out) =
            (Message::parse(&frame).unwrap(), Cable::new(3).unwrap(), [0xAA; 12]);
        assert_eq!(
            usb::encode(&message, cable, &mut out[1..]),
            Err(EncodeError::BufferTooSmall { needed: 12 })
        );
        assert_eq!(usb::encode(&message, cable, &mut out), Ok(12));
        assert_eq!(out[..], hex(&packets));
    }
}

#[test]
fn usb_cables_are_separate_streams() {
    // Two messages, a clock, padding, and a note on a third cable.
    let packets =
        "04F07F01 14F07F01 0FF80000 14020102 00000000 29903C40 04020101 05FE0000 15F70000 0631F700";
    assert_eq!(from_usb(0, packets), [(0, Ok(typed("GO 1")))]);
    assert_eq!(from_usb(1, packets), [(4, Ok(typed("STOP")))]);
    assert_eq!(from_usb(2, packets), []);
}

#[test]
fn usb_never_delivers_an_unclosed_message() {
    // A note, a quarter frame, an ending without F7, a tune request, and a lost packet end.
    for rest in [
        "09903C40 0633F700",
        "02F12000 0633F700",
        "06313200 0633F700",
        "05F60000 05F70000",
        "",
        "0631F7",
    ] {
        assert_eq!(
            from_usb(0, &format!("04F07F01 04020101 {rest}")),
            [(0, Err(ErrorKind::Unterminated))],
            "{rest}"
        );
    }
}

#[test]
fn ump_groups_are_separate_streams() {
    // A clock, a timestamp, a stream message that looks like an end, and a note on another group.
    let words = "30167F01 02010131 10F80000 00200000 F0000000 30310039 30310039 00000000 41903C00 FFFF0000 \
                 31057F01 02010200 30210000 00000000 30313200 00000000";
    assert_eq!(from_ump(0, words), [(0, Ok(typed("GO 1 list 2")))]);
    assert_eq!(from_ump(1, words), [(40, Ok(typed("STOP")))]);
}

#[test]
fn ump_never_delivers_an_unclosed_message() {
    for (rest, kind) in [
        ("20903C40 30313300 00000000", ErrorKind::Unterminated),
        ("10F12000 30313300 00000000", ErrorKind::Unterminated),
        ("30313300", ErrorKind::Unterminated),
        ("30373300 00000000", ErrorKind::BadPacket),
        ("30413300 00000000", ErrorKind::BadPacket),
        ("3032F733 00000000", ErrorKind::HighBit),
        ("3022F833 00000000 30300000 00000000", ErrorKind::HighBit),
    ] {
        assert_eq!(from_ump(0, &format!("30167F01 02010131 {rest}")), [(0, Err(kind))], "{rest}");
    }
    let expected = [(0, Err(ErrorKind::Unterminated)), (8, Ok(typed("STOP")))];
    assert_eq!(from_ump(0, "30167F01 02010131 30057F01 02010200"), expected);
}

#[test]
fn reset_forgets_the_open_message_and_the_open_packet() {
    let mut usb = usb::Decoder::default();
    usb.push(&hex("04F07F01 04020101 0631"));
    usb.reset();
    let packets = hex("05F70000 04F07F01 04020102 05F70000");
    assert_eq!(events!(usb, packets, 1), [(4, Ok(typed("STOP")))]);

    let mut ump = ump::Decoder::default();
    ump.push(&[0x3016_7F01, 0x0201_0131, 0x3021_3200]);
    ump.reset();
    let words = [0x3030_0000, 0, 0x3005_7F01, 0x0201_0200];
    assert_eq!(events!(ump, words, 1), [(8, Ok(typed("STOP")))]);
}

#[test]
fn after_finish_the_next_packet_starts_afresh_and_offsets_go_on() {
    let mut usb = usb::Decoder::default();
    usb.push(&hex("04F07F01 0402"));
    assert_eq!(usb.finish(), None);
    assert_eq!(events!(usb, hex("04F07F01 04020102 05F70000"), 1), [(6, Ok(typed("STOP")))]);

    let mut ump = ump::Decoder::default();
    ump.push(&[0x3016_7F01]);
    assert_eq!(ump.finish(), None);
    assert_eq!(events!(ump, [0x3005_7F01, 0x0201_0200], 1), [(4, Ok(typed("STOP")))]);
}

#[test]
fn packet_decoders_follow_their_options() {
    let strict = Options::from(Strictness::Strict);
    let usb = usb::Decoder::default().with_strictness(Strictness::Strict);
    let ump = ump::Decoder::default().with_strictness(Strictness::Strict);
    assert_eq!([usb.options(), ump.options()], [strict; 2]);
    let refused = [(0, Err(ErrorKind::Departure(Departure::MissingCue)))];
    assert_eq!(events!(usb, hex("04F07F01 04020105 05F70000"), 1), refused);
    assert_eq!(events!(ump, [0x3005_7F01, 0x0201_0500], 1), refused);
}

#[test]
fn there_are_16_cables_and_16_groups() {
    assert_eq!([15, 16].map(|number| Cable::new(number).map(Cable::get)), [Some(15), None]);
    assert_eq!([15, 16].map(|number| Group::new(number).map(Group::get)), [Some(15), None]);
}

/// A wrong size would take data for the start of a packet, or the start of a packet for data.
#[test]
fn every_ump_type_is_passed_over_whole() {
    let types_by_size: [&[u8]; 4] =
        [&[0, 1, 2, 6, 7], &[3, 4, 8, 9, 0xA], &[0xB, 0xC], &[5, 0xD, 0xE, 0xF]];
    for (more_words, types) in types_by_size.into_iter().enumerate() {
        for message_type in types {
            let other = format!("{message_type:X}1000000{}", " 30313900".repeat(more_words));
            let words = format!("30167F01 02010131 {other} 30313200 00000000");
            assert_eq!(from_ump(0, &words), [(0, Ok(typed("GO 12")))], "{other}");
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn usb_carries_any_message(frame in any_frame(), cable in 0..16u8, chunk_len in 1..40usize) {
        let (message, cable, mut out) = (Message::parse(&frame).unwrap(), Cable::new(cable).unwrap(), [0; usb::MAX_LEN]);
        let len = usb::encode(&message, cable, &mut out).unwrap();
        prop_assert_eq!(len, usb::encoded_len(&message));
        prop_assert_eq!(events!(usb::Decoder::new([0; msc::MAX_MESSAGE_LEN], cable), out[..len], chunk_len), [(0, Ok(frame))]);
    }

    /// Some interfaces pass the stream on unparsed, one or three bytes to a packet.
    #[test]
    fn usb_can_carry_a_raw_stream(stream in any_stream()) {
        let expected = frames_of(events!(Decoder::default(), stream, usize::MAX));
        let singles: Vec<u8> = stream.iter().flat_map(|&byte| [0x0F, byte, 0, 0]).collect();
        let triples: Vec<u8> = stream.chunks(3).flat_map(|bytes| [&[4], bytes, &[0xF8; 2]].concat().into_iter().take(4)).collect();
        for packets in [singles, triples] {
            prop_assert_eq!(&frames_of(events!(usb::Decoder::default(), packets, 64)), &expected);
        }
    }
}
