//! Reads a stream of channel messages from standard input, as a projector would, and prints what it would do.
//!
//! `cargo run --example send | cargo run --example receive`

use std::error::Error;
use std::io::{BufRead, stdin};

use idn_stream::{Channel, Consumer, Decoder, Event, MAX_MESSAGE_LEN, Outcome, Point};

fn main() -> Result<(), Box<dyn Error>> {
    let mut decoder = Decoder::new(vec![0; MAX_MESSAGE_LEN]);
    let mut consumer = Consumer::new([Channel::new(); 4], vec![0; 4 * 200_000]);
    let mut input = stdin().lock();
    while let chunk @ [_, ..] = input.fill_buf()? {
        let (consumed, event) = decoder.push(chunk);
        match event.map(Event::into_result) {
            Some(Ok(message)) => show(&consumer.process(&message))?,
            Some(Err(error)) => eprintln!("offset {}: {error}", error.offset()),
            None => {}
        }
        input.consume(consumed);
    }
    decoder.finish().map(Event::into_result).transpose()?;
    Ok(())
}

fn show(outcome: &Outcome<'_>) -> Result<(), Box<dyn Error>> {
    let channel = outcome.channel.get();
    if let Some(error) = outcome.error {
        eprintln!("channel {channel}: {error}");
    }
    if let Some(samples) = outcome.samples() {
        // A small buffer serves for a frame of any size.
        let (mut buffer, mut lit) = ([Point::default(); 256], 0);
        for start in (0..samples.len()).step_by(buffer.len()) {
            let points = samples.slice(start, buffer.len()).to_points(&mut buffer)?;
            lit += points.iter().filter(|point| !point.is_dark()).count();
        }
        println!("{} us, channel {channel}: {} points, {lit} lit", outcome.time, samples.len());
    }
    if outcome.closed {
        println!("channel {channel} closed; shutter off");
    }
    Ok(())
}
