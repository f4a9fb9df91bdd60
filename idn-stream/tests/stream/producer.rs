//! What the producer writes, octet for octet and over time.

use idn_stream::dmx::LevelMap;
use idn_stream::*;
use proptest::prelude::*;

use crate::support::{XYRGB, XYRGBI, chunk_header, config, device, feed, hex, message, seeded};

const FRAMES: Content<'static> = Content::Frames { dictionary: Dictionary::XYRGB, rate: 30_000 };

fn waves(dictionary: Dictionary<'static>, rate: u32) -> Content<'static> {
    Content::Wave { dictionary, rate }
}

fn producer(content: Content<'static>, limit: usize) -> Producer<'static> {
    Producer::new(content, ProducerOptions::default().with_message_limit(limit)).unwrap()
}

fn one(write: impl FnOnce(&mut [u8]) -> Result<Produced, EncodeError>) -> Vec<u8> {
    let mut out = [0xEE; 1448];
    let len = write(&mut out).unwrap().len;
    out[..len].to_vec()
}

/// Calls `write` with what is left of `input` until all is consumed.
fn all<T>(
    mut input: &[T],
    mut write: impl FnMut(&[T], &mut [u8]) -> Result<Produced, EncodeError>,
) -> Vec<Vec<u8>> {
    let (mut messages, mut out) = (Vec::new(), vec![0; MAX_MESSAGE_LEN]);
    while messages.is_empty() || !input.is_empty() {
        let produced = write(input, &mut out).unwrap();
        messages.push(out[..produced.len].to_vec());
        input = &input[produced.consumed..];
    }
    messages
}

fn ramp(count: usize) -> Vec<Point> {
    (0..count as i16).map(|n| Point::lit(n, -n, [0x101 * (n as u16 % 256), 0, 0])).collect()
}

fn wave_of(bytes: &[u8]) -> (u32, u32, usize, bool) {
    let message = Message::parse(bytes).unwrap();
    let Chunk::Wave(wave) = message.chunk else { panic!("{message:?}") };
    (message.timestamp, wave.duration.as_micros(), wave.data.len(), message.config.is_some())
}

#[test]
fn a_frame_its_keep_alive_and_its_close_have_these_octets() {
    let options =
        ProducerOptions::default().with_channel(ChannelId::new(3).unwrap()).with_service_id(7);
    let mut producer = Producer::new(FRAMES, options).unwrap();
    let points = [Point::lit(1, 2, [0xFFFF; 3]), Point::lit(3, -1, [0xAA00, 0xBB00, 0xCC00])];
    let frame = one(|out| {
        producer.frame(1 << 32, &points[..], FrameOptions::default().with_once(true), out)
    });
    let samples = hex("0001 0002 000000  0003 FFFF AABBCC");
    assert_eq!(
        frame,
        message(0xC3, 2, 0, &[&config(1, 7, 2, XYRGB), &chunk_header(1, 33), &samples])
    );
    assert_eq!(one(|out| producer.keep_alive((1 << 32) + 16, out)), hex("0008 8300 00000010"));
    assert_eq!(
        one(|out| producer.frame(0, &points[..0], FrameOptions::default(), out)),
        hex("000C 8302 00000010 00000000")
    );
    assert_eq!(one(|out| producer.close((1 << 32) + 32, out)), hex("000C C300 00000020 00020000"));
    assert_eq!(producer.keep_alive_due(), None);
    assert_eq!(
        one(|out| producer.keep_alive(0, out)),
        message(0xC3, 0, 32, &[&config(0x11, 7, 2, XYRGB)])
    );
}

#[test]
fn fragments_are_numbered_and_fill_the_limit() {
    let mut producer = producer(FRAMES, 64);
    let points = ramp(4 + 8 + 8);
    let messages =
        all(&points, |rest, out| producer.frame(1000, rest, FrameOptions::default(), out));
    let headers: Vec<_> = messages.iter().map(|bytes| bytes[..8].to_vec()).collect();
    assert_eq!(
        headers,
        ["003C C003 000003E8", "0040 80C0 000003E9", "0040 C0C0 000003EA"].map(hex)
    );
    assert_eq!(messages[0][28..32], chunk_header(0, 633));
}

#[test]
fn samples_that_exactly_fill_messages_take_no_extra_one() {
    let mut producer = producer(waves(Dictionary::XYRGBI, 100_000), 12 + 100 * 8);
    one(|out| producer.keep_alive(0, out));
    let sizes = |messages: Vec<Vec<u8>>| {
        messages.iter().map(|bytes| wave_of(bytes).2 / 8).collect::<Vec<_>>()
    };
    assert_eq!(sizes(all(&ramp(300), |rest, out| producer.wave(0, rest, out))), [100, 100, 100]);
    assert_eq!(sizes(all(&ramp(101), |rest, out| producer.wave(0, rest, out))), [51, 50]);
}

#[test]
fn durations_never_drift_and_the_configuration_comes_on_time() {
    let mut producer = producer(waves(Dictionary::XYRGBI, 30_001), 1448);
    let (start, points) = (u32::MAX - 5000, ramp(30_001));
    let (mut next, mut last_config, mut configs) = (start, start, 0);
    for _second in 0..20 {
        for bytes in all(&points, |rest, out| producer.wave(start.into(), rest, out)) {
            let (timestamp, duration, _, has_config) = wave_of(&bytes);
            assert_eq!(timestamp, next);
            assert!(timestamp.wrapping_sub(last_config) <= 200_000);
            if has_config {
                (last_config, configs) = (timestamp, configs + 1);
            }
            next = timestamp.wrapping_add(duration);
        }
    }
    assert_eq!(producer.time(), u64::from(start) + 20_000_000);
    assert!((100..=104).contains(&configs), "{configs}");
}

#[test]
fn frames_and_keep_alives_repeat_the_configuration_on_time() {
    let mut producer = producer(FRAMES, 1448);
    let carries_config = |bytes: Vec<u8>| bytes[2] == 0xC0;
    let mut frame =
        |now| one(|out| producer.frame(now, &ramp(2)[..], FrameOptions::default(), out));
    let with_config: Vec<u64> =
        (0..10).map(|n| n * 70_000).filter(|now| carries_config(frame(*now))).collect();
    assert_eq!(with_config, [0, 140_000, 280_000, 420_000, 560_000]);
    assert_eq!(producer.keep_alive_due(), Some(760_000));
    assert!(carries_config(one(|out| producer.keep_alive(760_000, out))));
}

#[test]
fn a_short_wave_is_refused_or_ended_in_the_dark() {
    let mut producer = producer(waves(Dictionary::XYRGBI, 20_000), 1448);
    let points = [Point::lit(5, 6, [0xFFFF; 3]); 19];
    assert_eq!(producer.wave(0, &points[..], &mut [0; 1448]), Err(EncodeError::TooFewSamples));
    let end = one(|out| producer.end_wave(40, &points[..2], out));
    let samples =
        [hex("0005 0006 FFFFFF FF").repeat(2), hex("0005 0006 000000 00").repeat(18)].concat();
    assert_eq!(
        end,
        message(0xC0, 1, 40, &[&config(1, 0, 1, XYRGBI), &chunk_header(0, 1000), &samples])
    );
    assert_eq!(wave_of(&one(|out| producer.wave(5000, &ramp(20)[..], out))).0, 5000);
    one(|out| producer.keep_alive(5500, out));
    assert_eq!(
        wave_of(&one(|out| producer.wave(7000, &ramp(20)[..], out))).0,
        6000,
        "the waveform was still running"
    );
    one(|out| producer.keep_alive(8000, out));
    assert_eq!(
        wave_of(&one(|out| producer.wave(9000, &ramp(20)[..], out))).0,
        9000,
        "it had run out"
    );
}

#[test]
fn a_new_dictionary_gets_new_match_bits_and_must_wait_100_ms() {
    let (mut producer, mut device) = (
        producer(waves(Dictionary::XYRGBI, 1000), 1448),
        device(1).with_strictness(Strictness::Strict),
    );
    let mut send = |producer: &mut Producer<'_>, count| {
        feed(&mut device, &one(|out| producer.wave(0, &ramp(count)[..], out)))
    };
    assert!(send(&mut producer, 80).opened);
    assert_eq!(
        producer.set_content(500_000, waves(Dictionary::DB25, 1000)),
        Err(EncodeError::TooSoon)
    );
    assert!(!send(&mut producer, 20).configured);
    producer.set_content(0, waves(Dictionary::DB25, 2000)).unwrap();
    let changed = send(&mut producer, 20);
    assert_eq!((changed.configured, changed.loss, changed.points), (true, None, Some(ramp(20))));
    assert_eq!(producer.time(), 110_000);
}

#[test]
fn levels_and_packets_have_these_octets() {
    let map = LevelMap::parse(&[0x43, 0, 9, 2]).unwrap();
    let mut discrete = producer(Content::EffectLevels(map), 1448);
    assert_eq!(
        one(|out| discrete.levels(1, &[7, 8], out)),
        hex("0016 C018 00000001 01010004 43000902 00000000 0708")
    );
    assert_eq!(
        one(|out| discrete.packet(2, &[0x17, 8], out)),
        hex("000E 8011 00000002 00000000 1708")
    );
    assert_eq!(discrete.levels(3, &[7], &mut [0; 64]), Err(EncodeError::BadLevels));
    assert_eq!(discrete.packet(3, &[0, 8], &mut [0; 64]), Err(EncodeError::BadLevels));

    let mut continuous = producer(Content::DmxPackets, 18);
    let segments = all(&[0, 1, 2, 3], |rest, out| continuous.packet(5, rest, out));
    assert_eq!(
        segments,
        ["0012 C010 00000005 00010005 00000000 0001", "000E 8010 00000005 01000002 0203"].map(hex)
    );
    assert_eq!(one(|out| continuous.packet(6, &[0], out)), hex("000D 8010 00000006 01010000 00"));
    assert_eq!(continuous.packet(7, &[0; 514], &mut [0; 64]), Err(EncodeError::BadLevels));
}

#[test]
fn audio_is_a_wave_of_encoded_samples() {
    let mut producer =
        producer(Content::Audio { dictionary: audio::Dictionary::STEREO_16, rate: 48_000 }, 1448);
    let bytes = one(|out| producer.wave(0, &[9; 192][..], out));
    assert_eq!(
        bytes,
        message(
            0xC0,
            0x20,
            0,
            &[&config(1, 0, 0x0C, "6102 0000"), &chunk_header(0, 1000), &[9; 192]]
        )
    );
    assert_eq!(producer.wave(0, &ramp(20)[..], &mut [0; 1448]), Err(EncodeError::WrongMode));
    assert_eq!(producer.wave(0, &[9; 191][..], &mut [0; 1448]), Err(EncodeError::PartialSample));
}

#[test]
fn what_the_standard_forbids_is_refused() {
    let new = |content, limit| {
        Producer::new(content, ProducerOptions::default().with_message_limit(limit)).err()
    };
    assert_eq!(new(waves(Dictionary::XYRGBI, 30_000), 32 + 160), None);
    assert_eq!(new(waves(Dictionary::XYRGBI, 30_000), 32 + 159), Some(EncodeError::TooLong));
    assert_eq!(new(waves(Dictionary::XYRGBI, 1), 1448), Some(EncodeError::BadRate));
    assert_eq!(
        new(Content::Frames { dictionary: Dictionary::DB25, rate: 30_000 }, 1448),
        Some(EncodeError::BadConfig)
    );
    assert_eq!(
        new(waves(Dictionary::parse(&[0x42, 0, 0x42, 0x10]).unwrap(), 30_000), 1448),
        Some(EncodeError::BadConfig)
    );

    let (mut slow, out, plain) = (
        producer(Content::Frames { dictionary: Dictionary::XYRGB, rate: 2 }, 64),
        &mut [0; 64],
        FrameOptions::default(),
    );
    assert_eq!(slow.frame(0, &ramp(1)[..], plain, out), Err(EncodeError::TooFewSamples));
    assert_eq!(slow.frame(0, &ramp(35)[..], plain, out), Err(EncodeError::BadDuration));
    assert_eq!(
        slow.frame(0, &ramp(2)[..], plain.with_duration(ChunkDuration::default()), out),
        Err(EncodeError::BadDuration)
    );
    assert_eq!(slow.wave(0, &ramp(20)[..], out), Err(EncodeError::WrongMode));
    assert_eq!(slow.levels(0, &[0], out), Err(EncodeError::WrongMode));
    assert_eq!(
        slow.frame(0, &ramp(34)[..], plain, &mut out[..59]),
        Err(EncodeError::BufferTooSmall)
    );
    assert_eq!(slow.frame(0, &ramp(34)[..], plain, out).map(|produced| produced.consumed), Ok(4));
    assert_eq!(slow.frame(0, &ramp(34)[..], plain, out), Err(EncodeError::Unfinished));
    assert_eq!(slow.keep_alive(0, out), Err(EncodeError::Unfinished));
    assert!(slow.close(0, out).is_ok());
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_strict_consumer_gets_every_point(
        as_frames: bool,
        dictionary in proptest::sample::select(vec![Dictionary::XYRGB, Dictionary::XYRGBI, Dictionary::EXTENDED]),
        rate in 500..200_000_u32,
        limit in 860..3000_usize,
        counts in proptest::collection::vec(20..1500_usize, 1..5),
    ) {
        let content = if as_frames { Content::Frames { dictionary, rate } } else { waves(dictionary, rate) };
        let (mut producer, mut device) = (producer(content, limit), device(1).with_strictness(Strictness::Strict));
        for count in counts {
            let mut received = Vec::new();
            for bytes in all(&ramp(count), |rest, out| match as_frames {
                true => producer.frame(0, rest, FrameOptions::default(), out),
                false => producer.wave(0, rest, out),
            }) {
                let seen = feed(&mut device, &bytes);
                prop_assert_eq!((seen.error, seen.loss, bytes.len() <= limit), (None, None, true));
                received.extend(seen.points.unwrap_or_default());
            }
            prop_assert_eq!(&received[1..], &ramp(count)[1..]);
        }
    }
}

#[test]
fn the_interval_of_the_configuration_can_be_chosen() {
    let options = ProducerOptions::default().with_config_interval(50_000);
    let mut producer = Producer::new(Content::DmxPackets, options).unwrap();
    assert_eq!(producer.keep_alive(1000, &mut [0; 12]).unwrap().len, 12);
    assert_eq!(producer.keep_alive_due(), Some(51_000));
}
