//! Loads a show as a small console's firmware would: in little chunks, into fixed memory.
//!
//! `cargo run --example console -- cli/samples/harbour.asc`

use std::error::Error;
use std::fs::File;
use std::io::Read;

use usitt_ascii::{Action, CueNumber, Event, Features, Options, Profile, Receiver, Slot};

const CHANNELS: usize = 24;
const CUES: usize = 100;

struct Console {
    cues: [Option<(CueNumber, [u8; CHANNELS])>; CUES],
    open: usize,
}

impl Console {
    /// The profile keeps every channel and the number of cues within these arrays.
    fn apply(&mut self, event: Event<'_>) {
        match event {
            Event::Action(Action::Clear(_)) => self.cues = [None; CUES],
            Event::Action(Action::BeginCue(id)) => {
                let same = self
                    .cues
                    .iter()
                    .position(|cue| cue.is_some_and(|(number, _)| number == id.number));
                let free = || self.cues.iter().position(Option::is_none);
                self.open = same.or_else(free).expect("the receiver counts the cues");
                self.cues[self.open] = Some((id.number, [0; CHANNELS]));
            }
            Event::Action(Action::Levels(levels)) => {
                let (_, dmx) = self.cues[self.open].as_mut().expect("levels follow a cue's start");
                levels
                    .iter()
                    .for_each(|entry| dmx[usize::from(entry.channel) - 1] = entry.level.dmx());
            }
            Event::Condition(condition) => eprintln!("{condition}"),
            _ => {}
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut file = File::open(std::env::args().nth(1).ok_or("name a show file")?)?;
    let mut profile = Profile::default();
    profile.lacks = Features::GROUPS | Features::SUBS | Features::PARTS | Features::PATCH;
    (profile.channels, profile.cue_memory, profile.cue_pages) = (CHANNELS as u16, CUES as u16, 1);

    let mut console = Console { cues: [None; CUES], open: 0 };
    let mut directory = [Slot::EMPTY; CUES];
    let mut receiver =
        Receiver::with_options([0; 256], &mut directory, Options::new().with_profile(profile))?;
    let mut buffer = [0; 64];
    while let len @ 1.. = file.read(&mut buffer)? {
        let mut chunk = &buffer[..len];
        while let (consumed, Some(event)) = receiver.push(chunk) {
            console.apply(event);
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = receiver.finish() {
        console.apply(event);
    }
    for (number, dmx) in console.cues.iter().flatten() {
        println!("{number:>6} {dmx:02X?}");
    }
    Ok(())
}
