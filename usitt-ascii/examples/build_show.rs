//! Builds a chase of eight cues and writes it to standard output.
//!
//! `cargo run --example build_show > chase.asc`

use std::io::{self, Write};

use usitt_ascii::{Clear, Cue, CueNumber, Fade, Level, Show, Time};

const STEPS: u16 = 8;

fn main() -> io::Result<()> {
    let number = |step| CueNumber::new(step, 0).expect("steps count from 1");
    let mut show = Show::default();
    show.clears.insert(Clear::ALL);
    for step in 1..=STEPS {
        let mut cue = Cue::default();
        cue.text = Some(format!("Chase step {step}"));
        cue.timing = Fade::from(Time::from_seconds(1)).into();
        cue.follow = Some(Time::from_seconds(2));
        cue.link = (step == STEPS).then(|| number(1));
        cue.levels.set(step, Level::FULL);
        show.cues.insert(number(step).into(), cue);
    }
    let file = show.write();
    file.changes.iter().for_each(|change| eprintln!("{change}"));
    io::stdout().write_all(&file.bytes)
}
