//! The channel state machine (2.2, 3.2, 3.3, 5.1, 5.2, 5.6).

use std::cell::Cell;

use idn_stream::{
    Channel, ChannelId, Consumer, Data, Departure, ErrorKind, Loss, Message, Point, Strictness,
};

use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{
    Device, XYRGB, XYRGBI, chunk_header, config, device, feed, hex, message, seeded,
};

const WAVES: u8 = 1;
const FRAMES: u8 = 2;

fn open(channel: u8, timestamp: u32, service: u8, mode: u8, tags: &str) -> Vec<u8> {
    message(0xC0 | channel, 0, timestamp, &[&config(1, service, mode, tags)])
}

fn close(channel: u8, timestamp: u32) -> Vec<u8> {
    message(0xC0 | channel, 0, timestamp, &[&config(2, 0, 0, "")])
}

fn opened(mode: u8, tags: &str) -> Device {
    let mut device = device(2);
    assert!(feed(&mut device, &open(0, 0, 0, mode, tags)).opened);
    device
}

/// Twenty 8-octet samples that last 1000 microseconds.
fn wave(timestamp: u32) -> Vec<u8> {
    message(0x80, 1, timestamp, &[&chunk_header(0, 1000), &[0x11; 160]])
}

/// Five 7-octet samples, cut inside the second and the fourth.
fn fragments(timestamp: u32, fill: u8) -> [Vec<u8>; 3] {
    let data = [vec![0; 7], vec![fill; 28]].concat();
    [
        message(0x80, 3, timestamp, &[&chunk_header(1, 400), &data[..10]]),
        message(0x80, 0xC0, timestamp.wrapping_add(1), &[&data[10..24]]),
        message(0xC0, 0xC0, timestamp.wrapping_add(2), &[&data[24..]]),
    ]
}

fn filled(fill: u8) -> Option<Vec<Point>> {
    let word = u16::from(fill) * 0x101;
    Some(
        [vec![Point::lit(0, 0, [0; 3])], vec![Point::lit(word as i16, word as i16, [word; 3]); 4]]
            .concat(),
    )
}

#[test]
fn the_storage_of_a_single_channel_may_grow() {
    struct Growing<'a>([u8; 64], &'a Cell<usize>);
    impl AsMut<[u8]> for Growing<'_> {
        fn as_mut(&mut self) -> &mut [u8] {
            &mut self.0[..self.1.get()]
        }
    }
    let len = Cell::new(16);
    let mut consumer = Consumer::new([Channel::new()], Growing([0; 64], &len));
    assert!(consumer.process(&Message::parse(&open(0, 0, 0, FRAMES, XYRGB)).unwrap()).opened);
    len.set(64);
    let lens = fragments(1, 0x22).map(|piece| {
        consumer.process(&Message::parse(&piece).unwrap()).samples().map(|samples| samples.len())
    });
    assert_eq!(lens, [None, None, Some(5)]);
}

#[test]
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn only_a_wave_that_continues_the_last_takes_the_shortcut() {
    let mut device = opened(WAVES, XYRGBI);
    assert!(device.process_if_steady(&wave(0)).is_none());
    feed(&mut device, &wave(0));
    assert!(device.process_if_steady(&wave(1001)).is_none());
    for timestamp in [1000, 2000] {
        let wave = wave(timestamp);
        let outcome = device.process_if_steady(&wave).unwrap();
        assert_eq!((outcome.time, outcome.samples().unwrap().len()), (timestamp.into(), 20));
    }
}

#[test]
fn a_steady_waveform_on_a_later_channel_has_its_own_dictionary() {
    let mut device = device(3);
    for (channel, tags) in [(5, XYRGB), (6, XYRGB), (0, XYRGBI)] {
        assert!(feed(&mut device, &open(channel, 0, channel, WAVES, tags)).opened);
    }
    for timestamp in [0, 1000, 2000] {
        let wave = wave(timestamp);
        let samples = device.process(&Message::parse(&wave).unwrap()).samples().unwrap();
        assert_eq!(samples.dictionary().as_bytes(), hex(XYRGBI));
    }
}

/// Twenty minutes pass between keep-alives, on the idle channel or on another.
#[test]
fn data_after_a_pause_of_any_length_is_not_late() {
    const STEP: u32 = 1_200_000_000;
    for (keep_alive_channel, steps) in [(0, 2), (0, 3), (1, 2), (1, 7)] {
        let end = STEP.wrapping_mul(steps);
        let pause = |device: &mut Device| {
            for step in 1..=steps {
                feed(device, &message(0x80 | keep_alive_channel, 0, STEP.wrapping_mul(step), &[]));
            }
        };
        let mut frames = opened(FRAMES, XYRGB);
        pause(&mut frames);
        let [.., last] = fragments(end, 0x22).map(|fragment| feed(&mut frames, &fragment));
        assert_eq!(last.points, filled(0x22), "{steps}");

        let mut waves = opened(WAVES, XYRGBI).with_strictness(Strictness::Strict);
        feed(&mut waves, &wave(0));
        pause(&mut waves);
        let seen = feed(&mut waves, &wave(end));
        assert_eq!((seen.error, seen.loss), (None, Some(Loss::WaveGap(1 << 30))), "{steps}");
        assert_eq!(feed(&mut waves, &wave(end - 1000)).error, Some(ErrorKind::Late));
    }
}

#[test]
fn channels_join_their_fragments_apart() {
    let mut device = device(3);
    let fills = [0x11, 0x22, 0x33];
    for channel in 0..3 {
        feed(&mut device, &open(channel, 0, 0, FRAMES, XYRGB));
    }
    for piece in 0..3 {
        for (channel, fill) in (0..).zip(fills) {
            let mut fragment = fragments(10, fill)[piece].clone();
            fragment[2] |= channel;
            assert_eq!(feed(&mut device, &fragment).points, filled(fill).filter(|_| piece == 2));
        }
    }
}

#[test]
fn one_message_can_open_draw_and_close() {
    let mut device = device(1);
    let samples = hex("0000 0000 000000  1234 FEDC FF8000");
    let bytes = message(
        0xEA,
        2,
        77,
        &[&config(0x13, 4, FRAMES, XYRGB), &chunk_header(0x11, 250), &samples],
    );
    let outcome = device.process(&Message::parse(&bytes).unwrap());
    assert!(
        outcome.opened && outcome.configured && outcome.closed && outcome.departures.is_empty()
    );
    assert_eq!((outcome.channel.get(), outcome.service.unwrap().id, outcome.time), (42, 4, 77));
    let Some(Data::Frame { samples, duration, once, .. }) = outcome.data else {
        panic!("{outcome:?}")
    };
    assert_eq!((duration.as_micros(), once), (250, true));
    assert_eq!(
        samples.to_points(&mut [Point::default(); 2]).unwrap()[1],
        Point::lit(0x1234, -0x124, [0xFFFF, 0x8080, 0])
    );
    assert_eq!(device.open_channels().count(), 0);
}

#[test]
fn any_id_fits_any_room_and_keeps_its_own_dictionary() {
    let mut all = device(64);
    for id in 0..64 {
        let tags = format!("4200 4210 5214 0000 {}", "4000 4000 ".repeat(id.into()));
        assert!(feed(&mut all, &open(63 - id, 0, 0, FRAMES, &tags)).opened);
    }
    for id in 0..64 {
        let bytes = message(
            0x80 | (63 - id),
            2,
            0,
            &[&chunk_header(0, 9), &vec![id; 2 * (3 + 2 * usize::from(id))]],
        );
        assert_eq!(feed(&mut all, &bytes).points.unwrap().len(), 2);
    }

    let mut one = device(1);
    assert!(feed(&mut one, &open(63, 0, 0, FRAMES, XYRGB)).opened);
    assert_eq!(
        feed(&mut one, &open(5, 0, 0, FRAMES, XYRGB)).error,
        Some(ErrorKind::TooManyChannels)
    );
    assert!(feed(&mut one, &close(63, 0)).closed);
    assert!(feed(&mut one, &open(5, 0, 0, FRAMES, XYRGB)).opened);
    assert!(!one.close(ChannelId::new(63).unwrap()) && one.close(ChannelId::new(5).unwrap()));
}

#[test]
fn a_closed_channel_takes_only_void_messages() {
    let mut device = device(1);
    assert_eq!(feed(&mut device, &wave(0)).error, Some(ErrorKind::ChannelClosed));
    assert_eq!(feed(&mut device, &message(0x80, 0, 0, &[])).error, None);
    let closing = feed(&mut device, &close(0, 0));
    assert_eq!((closing.error, closing.closed), (None, false));
}

#[test]
fn each_mode_accepts_its_own_chunks() {
    let modes: [(u8, &str, &[u8]); 7] = [
        (1, XYRGB, &[0x01]),
        (2, XYRGB, &[0x02, 0x03, 0xC0]),
        (3, "", &[0x10]),
        (4, "", &[0x11, 0x18]),
        (5, "", &[0x10]),
        (6, "", &[0x11, 0x18]),
        (12, "6102 0000", &[0x20]),
    ];
    for chunk_type in [0x01, 0x02, 0x03, 0x10, 0x11, 0x18, 0x20, 0xC0] {
        let bytes = message(0x80, chunk_type, 0, &[&chunk_header(0, 0), &[1; 28]]);
        for (mode, tags, accepted) in modes {
            let is_refused =
                feed(&mut opened(mode, tags), &bytes).error == Some(ErrorKind::ChunkNotAccepted);
            assert_eq!(
                is_refused,
                !accepted.contains(&chunk_type),
                "mode {mode}, chunk {chunk_type:02X}"
            );
        }
        let mut void = opened(0, "");
        let ignored = void.process(&Message::parse(&bytes).unwrap());
        assert!(ignored.data.is_none() && ignored.error.is_none());
    }
}

#[test]
fn an_unknown_chunk_is_skipped_but_its_configuration_counts() {
    let mut device = device(1);
    let seen =
        feed(&mut device, &message(0xC0, 0xA5, 0, &[&config(1, 0, WAVES, XYRGBI), &[1, 2, 3]]));
    assert_eq!((seen.opened, seen.error), (true, Some(ErrorKind::UnknownChunkType)));
    assert_eq!(feed(&mut device, &wave(0)).points.unwrap().len(), 20);
}

#[test]
fn a_configuration_that_cannot_be_used_voids_the_old_one() {
    for (mode, tags, kind) in [
        (WAVES, "4200 4210 527E 6000", ErrorKind::UndefinedTag),
        (0x07, "", ErrorKind::UnknownServiceMode),
        (0xC0, "", ErrorKind::UnknownServiceMode),
        (5, "00000000", ErrorKind::UnexpectedConfig),
        (6, "50000000", ErrorKind::UndefinedTag),
    ] {
        let mut device = opened(WAVES, XYRGBI);
        let seen = feed(&mut device, &open(0, 500_000, 0, mode, tags));
        assert_eq!((seen.error, seen.closed), (Some(kind), true));
        assert_eq!(feed(&mut device, &wave(500_000)).error, Some(ErrorKind::ChannelClosed));
    }
    let bytes = open(0, 0, 0, WAVES, "4200 4210 527E 6000");
    assert_eq!(device(1).process(&Message::parse(&bytes).unwrap()).error.unwrap().offset(), 18);
    let mut tiny = Consumer::new(vec![Channel::new(); 2], vec![0; 31]);
    assert_eq!(
        feed(&mut tiny, &open(0, 0, 0, WAVES, XYRGB)).error,
        Some(ErrorKind::StorageTooSmall)
    );
}

#[test]
fn other_match_bits_void_the_channel_until_the_next_configuration() {
    let mut device = opened(WAVES, XYRGBI);
    let other = |timestamp| message(0x80, 1, timestamp, &[&chunk_header(0x10, 1000), &[0x11; 160]]);
    let seen = feed(&mut device, &other(0));
    assert_eq!(
        (seen.error, seen.closed, seen.points),
        (Some(ErrorKind::ConfigMismatch), true, None)
    );
    assert_eq!(feed(&mut device, &wave(1000)).error, Some(ErrorKind::ChannelClosed));
    assert!(feed(&mut device, &message(0xC0, 0, 2000, &[&config(0x11, 0, WAVES, XYRGBI)])).opened);
    assert!(feed(&mut device, &other(2000)).points.is_some());
}

#[test]
fn a_repeated_configuration_changes_nothing() {
    let mut device = opened(FRAMES, XYRGB);
    let [first, second, last] = fragments(10, 0x22);
    feed(&mut device, &first);
    let repeat = feed(&mut device, &open(0, 10, 0, FRAMES, XYRGB));
    assert_eq!((repeat.configured, repeat.loss, repeat.departures.is_empty()), (false, None, true));
    feed(&mut device, &second);
    assert_eq!(feed(&mut device, &last).points, filled(0x22));
}

#[test]
fn a_changed_configuration_drops_the_frame_and_names_its_departures() {
    let mut device = opened(FRAMES, XYRGB);
    let [first, second, _] = fragments(10, 0x22);
    feed(&mut device, &first);
    let change = feed(&mut device, &open(0, 99_999, 0, FRAMES, XYRGBI));
    assert_eq!((change.opened, change.configured, change.loss), (false, true, Some(Loss::Frame)));
    assert_eq!(
        change.departures.iter().collect::<Vec<_>>(),
        [Departure::ConfigTooSoon, Departure::MatchUnchanged]
    );
    assert_eq!(feed(&mut device, &second).points, None);
    let clean = feed(&mut device, &message(0xC0, 0, 199_999, &[&config(0x11, 0, FRAMES, XYRGB)]));
    assert!(clean.configured && clean.departures.is_empty());
}

#[test]
fn an_old_configuration_is_refused_unless_the_producer_restarted() {
    let mut device = device(1);
    feed(&mut device, &open(0, 5_000_000, 0, WAVES, XYRGBI));
    let stale = feed(&mut device, &open(0, 4_000_000, 0, WAVES, XYRGB));
    assert_eq!(
        (stale.error, stale.configured, stale.closed),
        (Some(ErrorKind::Late), false, false)
    );
    assert_eq!(feed(&mut device, &wave(5_000_000)).points.unwrap().len(), 20);

    let restart =
        message(0xC0, 1, 0, &[&config(1, 0, WAVES, XYRGBI), &chunk_header(0, 1000), &[0; 160]]);
    let seen = feed(&mut device, &restart);
    assert_eq!(
        (seen.departures.iter().collect(), seen.loss),
        (vec![Departure::ClockRestarted], None)
    );
    assert!(seen.points.is_some() && feed(&mut device, &wave(1000)).points.is_some());
}

#[test]
fn waves_are_gapless_across_the_timestamp_wrap() {
    let (mut device, start) = (device(1), u32::MAX - 1499);
    feed(&mut device, &open(0, start, 0, WAVES, XYRGBI));
    for step in 0..4 {
        let seen = feed(&mut device, &wave(start.wrapping_add(step * 1000)));
        assert_eq!(
            (seen.time, seen.loss, seen.error),
            (u64::from(start) + u64::from(step) * 1000, None, None)
        );
    }
}

#[test]
fn waves_show_gaps_and_refuse_duplicates() {
    let mut device = opened(WAVES, XYRGBI);
    assert_eq!(feed(&mut device, &wave(300)).loss, None);
    assert_eq!(feed(&mut device, &wave(300)).error, Some(ErrorKind::Late));
    assert_eq!(feed(&mut device, &wave(2300)).loss, Some(Loss::WaveGap(1000)));
    assert_eq!(feed(&mut device, &wave(1300)).error, Some(ErrorKind::Late));
    let overlapping = feed(&mut device, &wave(3299));
    assert!(
        overlapping.points.is_some() && overlapping.departures.contains(Departure::WaveOverlap)
    );
    let cut = feed(&mut device, &message(0x80, 1, 4299, &[&chunk_header(0, 1000), &[0; 161]]));
    assert_eq!((cut.error, cut.points), (Some(ErrorKind::PartialSample), None));
    assert_eq!(feed(&mut device, &wave(5299)).loss, Some(Loss::WaveGap(1000)));
}

#[test]
fn strict_mode_gives_no_points_for_a_departure() {
    for (mode, duration, data, departure) in [
        (WAVES, 100, vec![0; 19 * 8], Departure::TooFewSamples),
        (WAVES, 0, vec![0; 20 * 8], Departure::ZeroDuration),
        (FRAMES, 100, vec![0; 8], Departure::TooFewSamples),
        (FRAMES, 0, vec![0; 16], Departure::ZeroDuration),
        (FRAMES, 100, vec![1; 16], Departure::LitStartPoint),
    ] {
        let bytes = message(0x80, mode, 0, &[&chunk_header(0, duration), &data]);
        let lenient = feed(&mut opened(mode, XYRGBI), &bytes);
        assert_eq!(
            (lenient.departures.iter().collect(), lenient.points.unwrap().len()),
            (vec![departure], data.len() / 8)
        );
        let strict = feed(&mut opened(mode, XYRGBI).with_strictness(Strictness::Strict), &bytes);
        assert_eq!((strict.error, strict.points), (Some(ErrorKind::Nonconforming), None));
    }
}

#[test]
fn a_close_is_obeyed_even_if_flawed_or_late() {
    let mut device = opened(WAVES, XYRGBI).with_strictness(Strictness::Strict);
    feed(&mut device, &wave(9000));
    let seen = feed(&mut device, &message(0xC0, 0, 5, &[&config(2, 1, 0, "")]));
    assert_eq!((seen.error, seen.closed), (Some(ErrorKind::Nonconforming), true));
}

#[test]
fn a_second_waveform_for_one_service_is_a_departure() {
    let mut device = opened(WAVES, XYRGBI).with_strictness(Strictness::Strict);
    let second = feed(&mut device, &open(1, 0, 0, WAVES, XYRGBI));
    assert!(!second.opened && second.departures.contains(Departure::ServiceShared));
    assert!(feed(&mut device, &open(1, 0, 2, WAVES, XYRGBI)).opened);
}

#[test]
fn fragments_cut_inside_a_sample_are_joined_across_the_wrap() {
    let mut device = device(1);
    feed(&mut device, &open(0, u32::MAX, 0, FRAMES, XYRGB));
    let [first, second, last] =
        fragments(u32::MAX, 0x33).map(|fragment| feed(&mut device, &fragment));
    assert_eq!((first.points, first.error, second.points, second.error), (None, None, None, None));
    assert_eq!((last.points, last.time), (filled(0x33), u32::MAX.into()));
}

#[test]
fn no_order_of_fragments_gives_a_wrong_frame() {
    let all = [fragments(100, 0x11), fragments(200, 0x22)].concat();
    let mut delivered = 0;
    for order in 0..6_usize.pow(5) {
        let mut device = Consumer::new(vec![Channel::new()], vec![0; 64]);
        feed(&mut device, &open(0, 0, 0, FRAMES, XYRGB));
        for step in 0..5 {
            let seen = feed(&mut device, &all[order / 6_usize.pow(step) % 6]);
            if seen.points.is_some() {
                assert_eq!(seen.points, filled(if seen.time == 100 { 0x11 } else { 0x22 }));
                delivered += 1;
            }
        }
    }
    assert!(delivered > 0);
}

#[test]
fn lost_fragments_are_reported_and_duplicates_are_harmless() {
    let mut device = opened(FRAMES, XYRGB);
    let [first, second, last] = fragments(100, 0x11);
    feed(&mut device, &first);
    let skipped = feed(&mut device, &last);
    assert_eq!((skipped.error, skipped.loss), (Some(ErrorKind::PieceMissing), Some(Loss::Frame)));
    assert_eq!(feed(&mut device, &second).error, Some(ErrorKind::PieceMissing));

    feed(&mut device, &fragments(200, 0)[0]);
    let [first, second, last] = fragments(300, 0x22);
    assert_eq!(feed(&mut device, &first).loss, Some(Loss::Frame));
    feed(&mut device, &second);
    assert_eq!(feed(&mut device, &second).error, Some(ErrorKind::Late));
    assert_eq!(feed(&mut device, &last).points, filled(0x22));

    feed(&mut device, &fragments(400, 0)[0]);
    assert_eq!(feed(&mut device, &close(0, 400)).loss, Some(Loss::Frame));
}

#[test]
fn a_frame_must_fit_the_storage_and_end_on_a_sample() {
    for (storage, error) in [(16 + 35, None), (16 + 34, Some(ErrorKind::StorageTooSmall))] {
        let mut device = Consumer::new(vec![Channel::new()], vec![0; storage]);
        feed(&mut device, &open(0, 0, 0, FRAMES, XYRGB));
        assert_eq!(
            fragments(0, 1).map(|fragment| feed(&mut device, &fragment).error),
            [None, None, error]
        );
    }
    let mut device = opened(FRAMES, XYRGBI);
    assert_eq!(
        fragments(0, 1).map(|fragment| feed(&mut device, &fragment).error)[2],
        Some(ErrorKind::PartialSample)
    );
}

#[test]
fn a_waveform_opens_the_shutter_with_its_first_samples() {
    let mut device = opened(WAVES, XYRGBI);
    assert!(!device.is_shutter_open(0));
    feed(&mut device, &wave(0));
    assert!(device.is_shutter_open(0) && !device.is_shutter_open(1));
    feed(&mut device, &close(0, 1000));
    assert!(!device.is_shutter_open(0));

    let mut device = opened(WAVES, "4101 4200 4210 5214");
    for (timestamp, hints) in [(0, [0, 1]), (10, [1, 0])] {
        feed(
            &mut device,
            &message(
                0x80,
                1,
                timestamp,
                &[&chunk_header(0, 10), &[hints[0], 0, 0, 9, hints[1], 0, 0, 9]],
            ),
        );
        assert_eq!(device.is_shutter_open(0), hints[1] == 1);
    }
}

#[test]
fn any_channel_of_frames_holds_the_shutter_open() {
    let mut device = opened(FRAMES, XYRGB);
    assert!(device.is_shutter_open(0));
    let empty = feed(&mut device, &message(0x80, 2, 0, &[&chunk_header(0, 0)]));
    assert_eq!(
        (empty.points, empty.departures.is_empty(), device.is_shutter_open(0)),
        (Some(vec![]), true, true)
    );
    assert!(
        feed(&mut device, &open(1, 0, 0, FRAMES, "4101 4200 4210 5214"))
            .departures
            .contains(Departure::ShutterInFrames)
    );
    feed(&mut device, &close(0, 0));
    assert!(device.is_shutter_open(0));
    device.close_all();
    assert!(!device.is_shutter_open(0));
}

#[test]
fn a_fragment_that_strict_mode_refuses_is_no_part_of_a_frame() {
    let mut device = opened(FRAMES, XYRGB).with_strictness(Strictness::Strict);
    let mut flawed = fragments(0, 1);
    flawed[0][8] |= 0x80;
    let errors = [ErrorKind::Nonconforming, ErrorKind::PieceMissing, ErrorKind::PieceMissing];
    assert_eq!(flawed.map(|fragment| feed(&mut device, &fragment).error), errors.map(Some));
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A steady waveform takes a shortcut through the consumer, but never with a configuration header, even an empty one.
    #[test]
    fn the_shortcut_for_waves_changes_nothing(
        chunks in proptest::collection::vec((
            select(vec![0, 0, 0, 0, 1, -1, -500, i32::MAX]),
            select(vec![500, 500, 500, 0]),
            select(vec![80, 80, 84, 76, 81, 0]),
            select([vec![0; 12], vec![0x10, 0x80]].concat()),
            any::<u8>(),
        ), 1..12),
    ) {
        let [mut plain, mut with_header] = [(); 2].map(|()| opened(WAVES, "4101 4200 4210 5214"));
        let mut end = 0_u32;
        for (gap, duration, len, flags, fill) in chunks {
            let (timestamp, chunk) = (end.wrapping_add_signed(gap), [&chunk_header(flags, duration)[..], &vec![fill; len]].concat());
            end = timestamp.wrapping_add(duration);
            let expected = feed(&mut with_header, &message(0xC0, 1, timestamp, &[&[0; 4], &chunk]));
            prop_assert_eq!(feed(&mut plain, &message(0x80, 1, timestamp, &[&chunk])), expected);
            prop_assert_eq!(plain.is_shutter_open(0), with_header.is_shutter_open(0));
        }
    }
}
