//! The `bytes` feature.

use bytes::{Buf, BytesMut};
use msc::{Decoder, EncodeError, Message};
use proptest::prelude::*;

use crate::support::{any_stream, events, hex, seeded, seen, typed};

#[test]
fn a_frame_that_arrives_in_pieces_is_not_copied() {
    let go = typed("GO 123");
    let (mut input, mut decoder) = (BytesMut::with_capacity(64), Decoder::default());
    input.extend_from_slice(&hex("90 3C 40"));
    let start = input.as_ptr().wrapping_add(3);
    for &byte in &go {
        assert_eq!(decoder.split_frame(&mut input), None);
        input.extend_from_slice(&[byte]);
    }
    let frame = decoder.split_frame(&mut input).unwrap().unwrap();
    assert_eq!((&frame[..], frame.as_ptr(), input.len()), (&go[..], start, 0));
}

#[test]
fn encoding_appends_or_refuses() {
    let go = typed("GO");
    let (message, mut out) = (Message::parse(&go).unwrap(), BytesMut::from(&[0xFE][..]));
    assert_eq!(message.encode_to(&mut out), Ok(7));
    assert_eq!(out[1..], go);
    assert_eq!(
        message.encode_to(&mut &mut [0; 6][..]),
        Err(EncodeError::BufferTooSmall { needed: 7 })
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn split_frame_agrees_with_push_and_holds_little(stream in any_stream(), chunk_len in 1..200usize) {
        let (mut input, mut decoder, mut found) = (BytesMut::new(), Decoder::default(), Vec::new());
        for chunk in stream.chunks(chunk_len) {
            input.extend_from_slice(chunk);
            found.extend(std::iter::from_fn(|| decoder.split_frame(&mut input)));
            prop_assert!(input.len() < msc::MAX_MESSAGE_LEN);
        }
        found.extend(std::iter::from_fn(|| decoder.split_frame_eof(&mut input)));
        let found = found.into_iter().map(|frame| frame.map(Vec::from).map_err(|error| (error.offset(), error.kind())));
        let pushed = events!(Decoder::default(), stream, usize::MAX).into_iter().map(|(offset, frame)| frame.map_err(|kind| (offset, kind)));
        prop_assert_eq!(found.collect::<Vec<_>>(), pushed.collect::<Vec<_>>());
    }

    #[test]
    fn push_buf_agrees_with_push(stream in any_stream(), cut: prop::sample::Index) {
        let (front, back) = stream.split_at(cut.index(stream.len() + 1));
        let (mut input, mut decoder) = (front.chain(back), Decoder::default());
        let mut found: Vec<_> = std::iter::from_fn(|| decoder.push_buf(&mut input).map(seen)).collect();
        found.extend(decoder.finish().map(seen));
        prop_assert_eq!(found, events!(Decoder::default(), stream, usize::MAX));
    }
}
