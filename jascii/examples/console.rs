//! A small console without a heap of its own: it loads the files of a show in 64-byte reads, and
//! speaks Japanese.
//!
//! `cargo run -p jascii --example console -- cli/samples/lighthouse.txt`

use std::error::Error;
use std::fs::File;
use std::io::Read;

use jascii::{Action, Event, Features, Language, Options, Profile, Receiver, ReportingLevel};

const CHANNELS: usize = 24;

fn apply(event: Event<'_>, look: &mut [u8; CHANNELS]) {
    match event {
        Event::Action(Action::BeginCue(number)) => {
            *look = [0; CHANNELS];
            print!("{number:>6} ");
        }
        Event::Action(Action::Text(text)) => {
            jascii::label_chars(text).for_each(|c| print!("{}", c.escape_debug()))
        }
        // The profile guarantees that every channel is in range.
        Event::Action(Action::Levels(levels)) => {
            levels
                .iter()
                .for_each(|entry| look[usize::from(entry.channel) - 1] = entry.level.dmx());
        }
        Event::Action(Action::End) => println!("\n       {look:02X?}"),
        Event::Condition(condition) => {
            eprintln!("{}", Language::Japanese.display(&condition, ReportingLevel::Messages));
        }
        _ => {}
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut profile = Profile::default();
    profile.channels = CHANNELS as u16;
    profile.lacks = Features::PARTS | Features::MANUFACTURER_DATA;
    let mut receiver = Receiver::with_options([0; 256], Options::new().with_profile(profile))?;
    let (mut look, mut buffer) = ([0; CHANNELS], [0; 64]);

    for path in std::env::args_os().skip(1) {
        let mut file = File::open(path)?;
        while let len @ 1.. = file.read(&mut buffer)? {
            let mut chunk = &buffer[..len];
            while let (consumed, Some(event)) = receiver.push(chunk) {
                apply(event, &mut look);
                chunk = &chunk[consumed..];
            }
        }
        while let Some(event) = receiver.finish() {
            apply(event, &mut look);
        }
        receiver.reset();
    }
    Ok(())
}
