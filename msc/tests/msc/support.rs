//! Helpers and generators that the tests share.

use msc::{ErrorKind, Message, Strictness};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    }
}

pub(crate) fn hex(text: &str) -> Vec<u8> {
    let digits = text.replace(' ', "");
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

/// The message for lighting device 1 that has this command and data.
pub(crate) fn frame(command_and_data: &str) -> Vec<u8> {
    hex(&format!("F0 7F 01 02 01 {command_and_data} F7"))
}

/// The bytes of a line of the text form, for lighting device 1 unless it says otherwise.
pub(crate) fn typed(line: &str) -> Vec<u8> {
    let defaults = msc::text::Defaults::new()
        .with_device("1".parse().unwrap())
        .with_format(msc::Format::LIGHTING);
    let mut scratch = [0; 128];
    let message = msc::text::parse_with(line, defaults, &mut scratch).unwrap();
    message.to_vec_with(Strictness::Lenient).unwrap()
}

/// An event that owns its data: the offset, and the frame or the fault.
pub(crate) type Seen = (u64, Result<Vec<u8>, ErrorKind>);

pub(crate) fn seen(event: msc::Event<'_>) -> Seen {
    match event {
        msc::Event::Message { message, bytes, offset, .. } => {
            assert_eq!(Message::parse(bytes), Ok(message));
            (offset, Ok(bytes.to_vec()))
        }
        msc::Event::Error(error) => (error.offset(), Err(error.kind())),
        _ => unreachable!(),
    }
}

/// Every event of `input`, given to a decoder `chunk_len` items at a time.
macro_rules! events {
    ($decoder:expr, $input:expr, $chunk_len:expr) => {{
        let mut decoder = $decoder;
        let mut events: Vec<$crate::support::Seen> = Vec::new();
        for mut rest in $input.chunks($chunk_len) {
            loop {
                let (consumed, event) = decoder.push(rest);
                rest = &rest[consumed..];
                let Some(event) = event else { break };
                events.push($crate::support::seen(event));
            }
            assert!(rest.is_empty());
        }
        events.extend(decoder.finish().map($crate::support::seen));
        assert!(decoder.finish().is_none());
        events
    }};
}
pub(crate) use events;

pub(crate) fn frames_of(events: Vec<Seen>) -> Vec<Vec<u8>> {
    events.into_iter().filter_map(|(_, frame)| frame.ok()).collect()
}

/// Messages that decode, of every length up to 128 bytes.
pub(crate) fn any_frame() -> impl Strategy<Value = Vec<u8>> {
    let go = "[0-9]{1,3}(\\.[0-9]{1,3})?(\0[0-9]{1,2})?"
        .prop_map(|cue| [&[0x01], cue.as_bytes()].concat());
    let unknown =
        prop::collection::vec(0..128u8, 0..=121).prop_map(|data| [vec![0x3F], data].concat());
    (0..128u8, 1..128u8, prop_oneof![go, unknown]).prop_map(|(device, format, body)| {
        [&[0xF0, 0x7F, device, 0x02, format], &body[..], &[0xF7]].concat()
    })
}

/// MSC, whole and cut short, among other MIDI traffic, with real-time bytes anywhere.
pub(crate) fn any_stream() -> impl Strategy<Value = Vec<u8>> {
    let data = |len| prop::collection::vec(0..128u8, len);
    let piece = prop_oneof![
        4 => any_frame(),
        2 => (any_frame(), any::<prop::sample::Index>()).prop_map(|(frame, at)| {
            // A status byte follows, since stray data would only make the message longer.
            [&frame[..at.index(frame.len())], &[0xF1, 0x20]].concat()
        }),
        1 => any_frame().prop_map(|frame| [&frame[..frame.len() - 1], &frame].concat()),
        3 => (0x80..0xF0u8, data(0..7)).prop_map(|(status, data)| [vec![status], data].concat()),
        1 => data(0..400).prop_map(|data| [vec![0xF0, 0x43], data, vec![0xF7]].concat()),
        1 => Just(hex("F0 7F 7F 01 01 61 25 34 10 F7")),
        1 => (0xF1..=0xF7u8).prop_map(|status| vec![status]),
    ];
    let real_time = prop::collection::vec((any::<prop::sample::Index>(), 0xF8..=0xFFu8), 0..12);
    (prop::collection::vec(piece, 0..12), real_time).prop_map(|(pieces, real_time)| {
        let mut stream = pieces.concat();
        for (at, byte) in real_time {
            stream.insert(at.index(stream.len() + 1), byte);
        }
        stream
    })
}
