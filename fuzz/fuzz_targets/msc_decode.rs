//! Any bytes, through every MSC decoder and the text form.
#![no_main]

use libfuzzer_sys::fuzz_target;
use msc::{Decoder, Error, Event, Message, Options, Strictness, gma, text, ump, usb};

const STORAGE: [u8; msc::MAX_MESSAGE_LEN] = [0; _];
const OPTIONS: Options = Options::new().with_accept_bad_checksum(true);

type Seen = Result<(u64, Vec<u8>), Error>;

macro_rules! events {
    ($decoder:expr, $input:expr, $chunk_len:expr) => {{
        let mut decoder = $decoder;
        let mut events = Vec::new();
        for mut rest in $input.chunks($chunk_len) {
            while let (consumed, Some(event)) = decoder.push(rest) {
                events.push(seen(event));
                rest = &rest[consumed..];
            }
        }
        events.extend(decoder.finish().map(seen));
        events
    }};
}

macro_rules! check_cuts {
    ($decoder:expr, $input:expr, $chunk_len:expr) => {{
        let whole = events!($decoder, $input, usize::MAX);
        assert_eq!(events!($decoder, $input, $chunk_len), whole);
        whole
    }};
}

fn seen(event: Event<'_>) -> Seen {
    match event {
        Event::Message { message, bytes, offset, .. } => {
            assert_eq!(Message::parse_with(bytes, OPTIONS), Ok(message));
            check_message(bytes);
            Ok((offset, bytes.to_vec()))
        }
        other => Err(other.into_result().unwrap_err()),
    }
}

/// A frame that decodes comes back from its message and from its text, byte for byte.
fn check_message(frame: &[u8]) {
    let Ok(message) = Message::parse_with(frame, OPTIONS) else { return };
    let is_standard = message.departures().is_empty();
    assert_eq!(Message::parse_with(frame, Strictness::Strict).is_ok(), is_standard);
    assert_eq!(message.to_vec().is_ok(), is_standard);
    assert_eq!(message.encoded_len(), frame.len());
    assert_eq!(
        Message::new(message.device, message.format, message.command()).fields(),
        message.fields()
    );
    if frame.len() <= msc::MAX_MESSAGE_LEN {
        assert_eq!(message.to_vec_with(OPTIONS).unwrap(), frame);
        assert_eq!(text::parse(&message.to_string(), &mut [0; msc::MAX_MESSAGE_LEN]), Ok(message));
    }
}

/// The slow way: without real-time bytes, a message is a run from F0 to F7 that parses.
fn frames_by_search(input: &[u8]) -> Vec<Vec<u8>> {
    let plain: Vec<u8> = input.iter().copied().filter(|&byte| byte < 0xF8).collect();
    let candidates = plain.split_inclusive(|&byte| byte == 0xF7);
    candidates
        .filter_map(|run| Some(&run[run.iter().rposition(|&byte| byte == 0xF0)?..]))
        .filter(|frame| {
            frame.len() <= msc::MAX_MESSAGE_LEN && Message::parse_with(frame, OPTIONS).is_ok()
        })
        .map(<[u8]>::to_vec)
        .collect()
}

fuzz_target!(|input: &[u8]| {
    let chunk_len = usize::from(input.last().unwrap_or(&0) % 16) + 1;
    check_message(input);

    let stream = check_cuts!(Decoder::with_options(STORAGE, OPTIONS), input, chunk_len);
    let frames: Vec<_> = stream.into_iter().flatten().map(|(_, frame)| frame).collect();
    assert_eq!(frames, frames_by_search(input));

    check_cuts!(usb::Decoder::with_options(STORAGE, usb::Cable::FIRST, OPTIONS), input, chunk_len);
    let words: Vec<u32> = input.as_chunks().0.iter().copied().map(u32::from_be_bytes).collect();
    check_cuts!(ump::Decoder::with_options(STORAGE, ump::Group::FIRST, OPTIONS), words, chunk_len);

    let datagrams = check_cuts!(gma::Decoder::with_options(STORAGE, OPTIONS), input, chunk_len);
    if let [Ok((_, frame))] = &datagrams[..] {
        assert_eq!(gma::parse_with(input, OPTIONS), Message::parse_with(frame, OPTIONS));
    }

    // What is typed is what is sent.
    if let Ok(typed) = text::parse(input, &mut [0; msc::MAX_MESSAGE_LEN])
        && let Ok(bytes) = typed.to_vec_with(OPTIONS)
    {
        let sent = Message::parse_with(&bytes, OPTIONS).unwrap();
        assert_eq!(
            (sent.device, sent.format, sent.command()),
            (typed.device, typed.format, typed.command())
        );
    }
});
