//! Framing against midly, and Universal MIDI Packets against midi2.

use midi2::prelude::*;
use midi2::sysex7::Sysex7;
use midly::live::{LiveEvent, SystemCommon};
use midly::stream::MidiStream;
use msc::{Decoder, ErrorKind, Message, ump};
use proptest::prelude::*;

use crate::support::{any_frame, any_stream, events, frames_of, seeded};

/// Every MSC message that midly finds. It also hands over those that another status byte ends, so
/// the byte that it was given decides what should become of each.
fn according_to_midly(stream: &[u8]) -> Vec<Result<Vec<u8>, ErrorKind>> {
    let mut found = Vec::new();
    let mut collect = |event: LiveEvent<'_>, closed: bool| {
        if let LiveEvent::Common(SystemCommon::SysEx(data)) = event
            && let data @ [0x7F, _, 0x02, ..] = midly::num::u7::slice_as_int(data)
        {
            found.push(if closed {
                Ok([&[0xF0], data, &[0xF7]].concat())
            } else {
                Err(ErrorKind::Unterminated)
            });
        }
    };
    let mut midly = MidiStream::new();
    for &byte in stream {
        midly.feed(&[byte], |event| collect(event, byte == 0xF7));
    }
    midly.flush(|event| collect(event, false));
    found
}

fn packets_by_midi2(frame: &[u8], group: u8) -> Vec<u32> {
    let mut message = Sysex7::<Vec<u32>>::new();
    message.set_payload(frame[1..frame.len() - 1].iter().copied().map(u7::new));
    message.set_group(u4::new(group));
    message.data().to_vec()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn framing_agrees_with_midly(stream in any_stream(), chunk_len in 1..300usize) {
        let ours: Vec<_> = events!(Decoder::default(), stream, chunk_len).into_iter().map(|(_, frame)| frame).collect();
        prop_assert_eq!(ours, according_to_midly(&stream));
    }

    #[test]
    fn our_packets_are_those_of_midi2(frame in any_frame(), group in 0..16u8) {
        let (message, mut words) = (Message::parse(&frame).unwrap(), [0; ump::MAX_WORDS]);
        let len = ump::encode(&message, ump::Group::new(group).unwrap(), &mut words).unwrap();
        prop_assert_eq!(len, ump::encoded_len(&message));
        prop_assert_eq!(&words[..len], packets_by_midi2(&frame, group));
        let read_back: Vec<u8> = Sysex7::try_from(&words[..len]).unwrap().payload().map(u8::from).collect();
        prop_assert_eq!(read_back, &frame[1..frame.len() - 1]);
    }

    #[test]
    fn midi2s_packets_decode_with_two_groups_interleaved(
        first in prop::collection::vec(any_frame(), 1..4),
        second in prop::collection::vec(any_frame(), 1..4),
        chunk_len in 1..30usize,
    ) {
        let words = |frames: &[Vec<u8>], group| frames.iter().flat_map(|frame| packets_by_midi2(frame, group)).collect::<Vec<_>>();
        let streams = [words(&first, 0), words(&second, 9)];
        let mut mixed = Vec::new();
        for at in (0..streams[0].len().max(streams[1].len())).step_by(2) {
            mixed.extend(streams.iter().filter_map(|stream| stream.get(at..at + 2)).flatten());
            mixed.push(0x10F8_0000);
        }
        for (group, frames) in [(0, first), (9, second)] {
            let decoder = ump::Decoder::new([0; msc::MAX_MESSAGE_LEN], ump::Group::new(group).unwrap());
            prop_assert_eq!(frames_of(events!(decoder, mixed, chunk_len)), frames);
        }
    }
}
