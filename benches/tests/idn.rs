//! laser-dac reads what the producer writes, and nothing on the way allocates.

use idn_stream::{
    Channel, Consumer, Content, Decoder, Dictionary, Message, Point, PointF32, Producer,
    ProducerOptions, Signal,
};
use laser_dac::receiver::FrameParser;
use stagewire_benches::{heap, laser};

#[global_allocator]
static HEAP: heap::Counting = heap::Counting;

#[test]
fn laser_dac_reads_waves_and_fragmented_frames() {
    let mut points = laser::points(2000);
    points[0] = Point::dark(0, 0);
    let layouts = [
        (Dictionary::XYRGB, false, false),
        (Dictionary::XYRGBI, false, true),
        (Dictionary::XYRGB16, true, false),
        (Dictionary::EXTENDED, true, true),
    ];
    for (dictionary, is_wide, has_intensity) in layouts {
        for content in [
            Content::Wave { dictionary, rate: 30_000 },
            Content::Frames { dictionary, rate: 30_000 },
        ] {
            let (mut parser, sender) = (FrameParser::new(), ([127, 0, 0, 1], 1).into());
            let datagrams = laser::datagrams(content, 1448, &points);
            let read: Vec<_> = datagrams
                .iter()
                .flat_map(|bytes| parser.parse_frame_data(sender, bytes).unwrap().points)
                .collect();
            assert_eq!(read.len(), points.len());
            let level = |value: u16| {
                if is_wide { f32::from(value) / 65535.0 } else { f32::from(value >> 8) / 255.0 }
            };
            for (theirs, ours) in read.iter().zip(&points) {
                // laser-dac multiplies the intensity into the colours.
                let gain = if has_intensity { level(ours.intensity) } else { 1.0 };
                assert_eq!(
                    [theirs.r, theirs.g, theirs.b],
                    [ours.r, ours.g, ours.b].map(|color| level(color) * gain)
                );
                assert_eq!(
                    [theirs.x, theirs.y],
                    [ours.x, ours.y].map(|value| (f32::from(value) / 32767.0).max(-1.0))
                );
            }
        }
    }
}

#[test]
fn nothing_allocates_from_points_to_points() {
    let points = laser::points(laser::FRAME);
    let (mut storage, mut out, mut floats) =
        (vec![0; 100_000], points.clone(), vec![PointF32::default(); laser::FRAME]);
    let (decoded, usage) = heap::measure(|| {
        let content = Content::Frames { dictionary: Dictionary::EXTENDED, rate: 30_000 };
        let mut producer = Producer::new(content, ProducerOptions::default()).unwrap();
        let (mut decoder, mut consumer) =
            (Decoder::new([0; 1448]), Consumer::new([Channel::new()], &mut storage[..]));
        let (mut rest, mut buffer, mut decoded) = (&points[..], [0; 1448], 0);
        while !rest.is_empty() {
            let produced = producer.frame(0, rest, Default::default(), &mut buffer).unwrap();
            rest = &rest[produced.consumed..];
            assert!(decoder.push(&buffer[..5]).1.is_none());
            let message: Message<'_> =
                decoder.push(&buffer[5..produced.len]).1.unwrap().into_result().unwrap();
            if let Some(samples) = consumer.process(&message).samples() {
                samples.to_points_f32(&mut floats).unwrap();
                samples.to_signal(0, Signal::X(1), &mut [0_i16; laser::FRAME]).unwrap();
                decoded += samples.to_points(&mut out).unwrap().len();
            }
        }
        decoded
    });
    assert_eq!((decoded, usage.allocations), (laser::FRAME, 0));
}
