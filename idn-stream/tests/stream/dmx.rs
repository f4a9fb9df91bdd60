//! DMX512 and laser effects (4, 5.3 to 5.5).

use idn_stream::dmx::{LevelMap, Subset};
use idn_stream::{EncodeError, ErrorKind, Loss, Message};

use crate::support::{Device, chunk_header, config, device, feed, hex, message};

fn opened(mode: u8) -> Device {
    let mut device = device(2);
    assert!(feed(&mut device, &message(0xC0, 0, 0, &[&config(1, 0, mode, "")])).opened);
    device
}

fn segment(timestamp: u32, sequence: u8, offset: u16, last: bool, data: &[u8]) -> Vec<u8> {
    message(0x80, 0x10, timestamp, &[&[last.into(), sequence], &offset.to_be_bytes(), data])
}

fn runs(tags: &str, data: &[u8]) -> Result<Vec<(u16, Vec<u8>)>, ErrorKind> {
    let config = hex(tags);
    let levels =
        LevelMap::parse(&config).and_then(|map| map.levels(data)).map_err(|error| error.kind())?;
    Ok(levels.runs().map(|(base, run)| (base, run.to_vec())).collect())
}

#[test]
fn subsets_place_the_levels() {
    assert_eq!(runs("", &[1, 2]), Ok(vec![(1, vec![1, 2])]));
    assert_eq!(runs("03 424344", &[1, 2]), Ok(vec![(1, vec![1, 2])]));
    assert_eq!(runs("4201FF 00", &[1, 2]), Ok(vec![(511, vec![1, 2])]));
    assert_eq!(
        runs("43020001 43FFFF02 43000101", &[1, 2, 3, 4]),
        Ok(vec![(512, vec![1]), (1, vec![4])])
    );
    assert_eq!(runs("43000301 420001 00", &[1, 2, 3]), Ok(vec![(3, vec![1]), (1, vec![2, 3])]));
    assert_eq!(runs("42FFFF 00", &[0; 600]), Ok(vec![]));
}

#[test]
fn subsets_that_do_not_fit_are_refused() {
    for (tags, len, kind) in [
        ("", 513, ErrorKind::BadLevelCount),
        ("4201FF 00", 3, ErrorKind::BadLevelCount),
        ("43000102", 1, ErrorKind::BadLevelCount),
        ("43000102", 3, ErrorKind::BadLevelCount),
        ("43000301 420001 00", 4, ErrorKind::BadLevelCount),
        ("43000001", 1, ErrorKind::BadSubset),
        ("43020002", 2, ErrorKind::BadSubset),
        ("420201 00", 1, ErrorKind::BadSubset),
        ("43000100", 0, ErrorKind::BadSubset),
        ("43000109 43000901", 10, ErrorKind::BadSubset),
        ("420001 420009 0000", 1, ErrorKind::BadSubset),
        ("420001 43000901 00", 1, ErrorKind::BadSubset),
        ("41000000", 1, ErrorKind::UndefinedTag),
        ("C0000000", 1, ErrorKind::UndefinedTag),
        ("00430001", 1, ErrorKind::ShortTag),
    ] {
        assert_eq!(runs(tags, &vec![0; len]), Err(kind), "{tags}");
    }
}

#[test]
fn a_map_is_built_as_tags() {
    let subsets = [Subset { base: Some(258), count: Some(3) }, Subset { base: None, count: None }];
    let mut storage = [0xEE; 8];
    assert_eq!(
        LevelMap::build(subsets, &mut storage).unwrap().as_bytes(),
        hex("43010203 42FFFF00")
    );
    assert_eq!(LevelMap::build([subsets[0]; 2], &mut storage), Err(EncodeError::BadConfig));
    assert_eq!(
        LevelMap::build([Subset { base: Some(0xFFFF), count: None }], &mut storage),
        Err(EncodeError::BadConfig)
    );
    assert_eq!(LevelMap::build(subsets, &mut storage[1..]), Err(EncodeError::BufferTooSmall));
}

#[test]
fn channels_merge_into_one_universe() {
    for mode in [4, 6] {
        let (mut device, mut universe) = (device(2), [9; 512]);
        for (cnl, tags, levels) in
            [(0xC0, "43000202 43020001", &[1, 2, 3][..]), (0xC1, "420004 00", &[4])]
        {
            let bytes =
                message(cnl, 0x18, 0, &[&config(1, 0, mode, tags), &chunk_header(0, 0), levels]);
            device
                .process(&Message::parse(&bytes).unwrap())
                .levels()
                .unwrap()
                .merge_into(&mut universe);
        }
        assert_eq!((&universe[..5], &universe[510..]), (&[9, 1, 2, 4, 9][..], &[9, 3][..]));
    }
}

#[test]
fn only_start_code_zero_is_levels() {
    let mut device = opened(5);
    for (sequence, start_code) in [(0, 0x00), (1, 0x17)] {
        let bytes = segment(0, sequence, 0, true, &[start_code, 55]);
        let levels = device.process(&Message::parse(&bytes).unwrap()).levels();
        assert_eq!(levels.map(|levels| levels.as_bytes()), (start_code == 0).then_some(&[55][..]));
    }
    let string =
        |data: &[u8]| feed(&mut opened(6), &message(0x80, 0x11, 0, &[&chunk_header(0, 0), data]));
    assert_eq!(string(&[0xCC, 1]).packet, Some(vec![0xCC, 1]));
    assert_eq!([string(&[0, 1]).error, string(&[]).error], [Some(ErrorKind::BadStartCode); 2]);
    assert_eq!(
        [string(&[1; 513]).error, string(&[1; 514]).error],
        [None, Some(ErrorKind::BadLevelCount)]
    );
}

#[test]
fn a_packet_may_take_up_to_a_second_and_a_quarter() {
    for (wait, packet) in [(1_250_000, Some(vec![0, 1, 2])), (1_250_001, None)] {
        let mut device = opened(5);
        feed(&mut device, &segment(0, 0, 0, false, &[0, 1]));
        assert_eq!(feed(&mut device, &segment(wait, 0, 2, true, &[2])).packet, packet);
    }
}

#[test]
fn at_one_timestamp_half_of_the_sequence_numbers_lie_ahead() {
    for (sequence, loss, error) in
        [(128, Some(Loss::Packets(127)), None), (129, None, Some(ErrorKind::Late))]
    {
        let mut device = opened(5);
        feed(&mut device, &segment(0, 0, 0, true, &[0, 1]));
        let seen = feed(&mut device, &segment(0, sequence, 0, true, &[0, 2]));
        assert_eq!((seen.loss, seen.error), (loss, error));
    }
}

#[test]
fn segments_are_joined_and_numbered_round_the_wrap() {
    for mode in [3, 5] {
        let mut device = opened(mode);
        assert_eq!(feed(&mut device, &segment(1, 255, 0, false, &[0, 1])).packet, None);
        assert_eq!(
            feed(&mut device, &segment(1, 255, 0, false, &[0, 1])).error,
            Some(ErrorKind::Late)
        );
        assert_eq!(feed(&mut device, &segment(2, 255, 2, true, &[2])).packet, Some(vec![0, 1, 2]));
        assert_eq!(feed(&mut device, &segment(2, 255, 2, true, &[2])).error, Some(ErrorKind::Late));
        let next = feed(&mut device, &segment(3, 0, 0, true, &[0, 7]));
        assert_eq!((next.packet, next.loss), (Some(vec![0, 7]), None));
    }
}

#[test]
fn lost_segments_and_packets_are_counted() {
    let mut device = opened(5);
    feed(&mut device, &segment(1, 0, 0, false, &[0, 1]));
    assert_eq!(
        feed(&mut device, &segment(3, 0, 4, true, &[4])).error,
        Some(ErrorKind::PieceMissing)
    );
    let seen = feed(&mut device, &segment(9, 3, 0, true, &[0, 9]));
    assert_eq!((seen.packet, seen.loss), (Some(vec![0, 9]), Some(Loss::Packets(3))));
    assert_eq!(feed(&mut device, &segment(8, 2, 0, true, &[0, 8])).error, Some(ErrorKind::Late));
    assert_eq!(
        feed(&mut device, &segment(5_000_000, 204, 0, true, &[0])).loss,
        Some(Loss::Packets(200))
    );
}

#[test]
fn a_segment_never_completes_a_packet_from_256_sequences_ago() {
    let mut device = opened(5);
    feed(&mut device, &segment(1, 0, 0, false, &[0, 1]));
    let seen = feed(&mut device, &segment(5_900_000, 0, 2, true, &[2]));
    assert_eq!((seen.error, seen.packet), (Some(ErrorKind::PieceMissing), None));
    assert_eq!(
        feed(&mut device, &segment(5_920_000, 1, 0, true, &[0, 5])).packet,
        Some(vec![0, 5])
    );
}

#[test]
fn continuous_mode_ignores_the_match_bits() {
    let bytes = message(0x80, 0x10, 0, &[&[0x31, 0, 0, 0], &[0, 1]]);
    assert_eq!(feed(&mut opened(5), &bytes).packet, Some(vec![0, 1]));
}
