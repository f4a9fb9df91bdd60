//! The `bytes` feature.

use alpha_sign::{Decoder, EncodeError, ErrorKind, Message, Options};
use bytes::{Buf, BytesMut};

use crate::support::{decode_with, frame, to_all};

#[test]
fn a_message_is_appended_whole_or_not_at_all() {
    let bytes = to_all(b"AAHELLO");
    let message = Message::parse(&bytes).unwrap();
    let mut out = BytesMut::from(&b"x"[..]);
    assert_eq!(message.encode_to(&mut out), Ok(bytes.len()));
    assert_eq!(out[1..], bytes);
    assert_eq!(
        message.encode_to(&mut &mut [0; 22][..]),
        Err(EncodeError::BufferTooSmall { needed: 23 })
    );
}

#[test]
fn a_chained_buffer_gives_the_same_events() {
    let bytes = frame(5, "Z00", &[b"AAHELLO", b"E&9", b"BA"]);
    let expected =
        decode_with(&bytes, usize::MAX, 16, Options::new(), |event| format!("{event:?}"));
    for cut in 0..bytes.len() {
        let (mut input, mut decoder) = (bytes[..cut].chain(&bytes[cut..]), Decoder::new([0; 16]));
        let events: Vec<_> =
            std::iter::from_fn(|| decoder.push_buf(&mut input).map(|event| format!("{event:?}")))
                .collect();
        assert_eq!(events, expected);
    }
}

#[test]
fn frames_are_split_off_however_they_arrive() {
    let (first, printable, last) =
        (frame(26, "000", &[b"E&6"]), b"_01Z00_02AAHELLO_04", frame(5, "Z00", &[b"E4", b"BA"]));
    let long = frame(5, "Z00", &[&b"AA0123456789"[..]; 5]);
    let stream =
        [&b"noise"[..], &first, &to_all(b"E&9"), b"\r\n", printable, &long, &last].concat();
    let expected = [
        Ok(first),
        Err(ErrorKind::Value),
        Ok(printable.to_vec()),
        Err(ErrorKind::TooLong),
        Ok(last),
    ];
    for chunk_len in 1..=stream.len() {
        let (mut decoder, mut input, mut frames) =
            (Decoder::new([0; 64]), BytesMut::new(), Vec::new());
        for chunk in stream.chunks(chunk_len) {
            input.extend_from_slice(chunk);
            while let Some(frame) = decoder.split_frame(&mut input) {
                frames.push(frame.map(Vec::from).map_err(|error| error.kind()));
            }
        }
        assert_eq!((&frames[..], input.len()), (&expected[..], 0), "chunks of {chunk_len}");
    }
}

#[test]
fn a_frame_shares_the_buffer_and_noise_does_not_pile_up() {
    let (mut decoder, mut input) = (Decoder::new([0; 64]), BytesMut::from(&to_all(b"AAHELLO")[..]));
    let start = input.as_ptr();
    assert_eq!(decoder.split_frame(&mut input).unwrap().unwrap().as_ptr(), start);
    for filler in [0, b'x', 1] {
        input.extend_from_slice(&[filler; 10_000]);
        assert_eq!(decoder.split_frame(&mut input), None);
        assert!(input.len() < 300);
    }
}
