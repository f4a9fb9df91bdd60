//! Byte streams, cut anywhere.

use idn_stream::{Decoder, ErrorKind, Event, Strictness};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{XYRGBI, chunk_header, config, hex, message, seeded};

type Found = (u64, Result<Vec<u8>, ErrorKind>);

fn found(event: Event<'_>) -> Found {
    match event {
        Event::Message { offset, bytes, .. } => (offset, Ok(bytes.to_vec())),
        Event::Error(error) => (error.offset(), Err(error.kind())),
        other => panic!("{other:?}"),
    }
}

fn read(stream: &[u8], storage: usize, chunk_len: usize) -> Vec<Found> {
    let (mut decoder, mut all) = (Decoder::new(vec![0; storage]), Vec::new());
    for mut input in stream.chunks(chunk_len) {
        loop {
            let (consumed, event) = decoder.push(input);
            input = &input[consumed..];
            let Some(event) = event else { break };
            all.push(found(event));
        }
        assert!(input.is_empty());
    }
    all.extend(decoder.finish().map(found));
    assert!(decoder.finish().is_none());
    all
}

fn read_at_every_cut(stream: &[u8], storage: usize) -> Vec<Found> {
    let whole = read(stream, storage, stream.len());
    (1..stream.len())
        .for_each(|chunk_len| assert_eq!(read(stream, storage, chunk_len), whole, "{chunk_len}"));
    whole
}

fn wave(timestamp: u32, len: usize) -> Vec<u8> {
    message(0x80, 1, timestamp, &[&chunk_header(0, 100), &vec![0x11; len]])
}

#[test]
fn a_whole_message_is_borrowed_from_the_input() {
    let input = wave(1, 16);
    let mut decoder = Decoder::new([0; 64]);
    let Some(Event::Message { bytes, .. }) = decoder.push(&input).1 else { panic!() };
    assert_eq!(bytes.as_ptr(), input.as_ptr());
}

#[test]
fn faults_with_a_sound_size_cost_one_message() {
    let stream = [
        wave(1, 8),
        hex("0004 0001"),
        wave(2, 21),
        hex("0009 8001 00000000 00"),
        wave(3, 20),
        hex("0010 80"),
    ]
    .concat();
    let expected = [
        (0, Ok(wave(1, 8))),
        (22, Err(ErrorKind::NotChannelMessage)),
        (24, Err(ErrorKind::StorageTooSmall)),
        (65, Err(ErrorKind::ShortChunkHeader)),
        (66, Ok(wave(3, 20))),
        (98, Err(ErrorKind::Truncated)),
    ];
    assert_eq!(read_at_every_cut(&stream, 32), expected);
}

#[test]
fn after_an_impossible_size_only_a_convincing_header_counts() {
    let routing = message(0xC0, 0, 0x9000_0000, &[&config(1, 0, 1, XYRGBI)]);
    let keep_alive = message(0x85, 0, 0x9000_0000, &[]);
    for (entry, damage) in [(routing, 5), (keep_alive, 1), (wave(1100, 8), 30)] {
        let far_off = if damage == 1 { vec![] } else { wave(0x5000_0000, 8) };
        let stream =
            [wave(1000, 8), vec![0xFF; damage + 1], far_off.clone(), entry.clone(), wave(7, 8)]
                .concat();
        let at = (21 + damage + far_off.len()) as u64;
        let expected = [
            (0, Ok(wave(1000, 8))),
            (20, Err(ErrorKind::BadSize)),
            (at, Ok(entry.clone())),
            (at + entry.len() as u64, Ok(wave(7, 8))),
        ];
        assert_eq!(read_at_every_cut(&stream, 64), expected);
    }
}

#[test]
fn a_search_passes_over_near_misses_of_a_routing() {
    let found_after_damage = |candidate: &str| {
        let stream = hex(&format!("FFFF FFFF {candidate}"));
        read_at_every_cut(&stream, 64).iter().any(|(offset, _)| *offset >= 4)
    };
    for routing in ["000C C000 11111111 00010106", "000C C000 11111111 00330106"] {
        assert!(found_after_damage(routing), "{routing}");
    }
    for (near_miss, flaw) in [
        ("000C 8000 11111111 00010106", "no configuration"),
        ("000C C0C0 11111111 00010106", "a last fragment"),
        ("000C C000 11111111 00020106", "no routing flag"),
        ("000C C000 11111111 00410106", "a reserved flag"),
        ("000C C000 11111111 00010100", "the void mode"),
        ("000C C000 11111111 00010107", "an undefined mode"),
        ("000C C000 11111111 01010106", "a configuration past its end"),
        ("000C C055 11111111 00010106", "an undefined chunk type"),
        ("000C 4000 11111111 00010106", "not a channel message"),
    ] {
        assert!(!found_after_damage(near_miss), "{flaw}");
    }
}

#[test]
fn strictness_outlasts_a_reset() {
    let mut decoder = Decoder::new([0; 16]).with_strictness(Strictness::Strict);
    assert!(decoder.push(&[0, 9, 0x80]).1.is_none());
    decoder.reset();
    let input = hex("0009 8000 00000000 55");
    assert_eq!(found(decoder.push(&input).1.unwrap()), (0, Err(ErrorKind::Nonconforming)));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn cuts_never_change_the_events(
        pieces in vec(prop_oneof![
            (0..2000_u32, 0..60_usize).prop_map(|(timestamp, len)| wave(timestamp, len)),
            Just(message(0xC0, 0, 5, &[&config(1, 0, 1, XYRGBI)])),
            vec(proptest::sample::select(vec![0, 0, 8, 12, 0x80, 0xC0, 0xFF, 1]), 0..14),
        ], 1..12),
        storage in 0..90_usize,
        chunk_len in 1..40_usize,
    ) {
        let stream = pieces.concat();
        prop_assert_eq!(read(&stream, storage, chunk_len), read(&stream, storage, usize::MAX));
    }
}
