//! Writes three frames of a growing circle to standard output, as a stream of channel messages.
//!
//! `cargo run --example send > circle.idn`

use std::error::Error;
use std::f32::consts::TAU;
use std::io::{Write, stdout};

use idn_stream::{Content, Dictionary, FrameOptions, Point, Producer, ProducerOptions};

fn main() -> Result<(), Box<dyn Error>> {
    let content = Content::Frames { dictionary: Dictionary::XYRGBI, rate: 30_000 };
    let mut producer = Producer::new(content, ProducerOptions::default())?;
    let (mut out, mut buffer) = (stdout().lock(), [0; 1448]);
    for (now, radius) in [(0, 8000.0), (40_000, 12_000.0), (80_000, 16_000.0)] {
        let frame = circle(radius);
        let mut rest = &frame[..];
        while !rest.is_empty() {
            let message = producer.frame(now, rest, FrameOptions::default(), &mut buffer)?;
            out.write_all(&buffer[..message.len])?;
            rest = &rest[message.consumed..];
        }
    }
    let message = producer.close(120_000, &mut buffer)?;
    Ok(out.write_all(&buffer[..message.len])?)
}

fn circle(radius: f32) -> Vec<Point> {
    let point = |step: u16| {
        let (sin, cos) = (f32::from(step) / 500.0 * TAU).sin_cos();
        Point::lit((radius * cos) as i16, (radius * sin) as i16, [0, u16::MAX, 0])
    };
    (0..=500).map(point).collect()
}
