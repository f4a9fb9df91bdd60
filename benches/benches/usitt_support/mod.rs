//! A generated show, and two readers that take the same levels from it.

use std::fmt::Write;

use stagewire_benches::show::Tally;
use usitt_ascii::{Action, Event, Receiver};

const CHANNELS: u32 = 512;

#[derive(Clone, Copy)]
pub enum Style {
    /// As ETC consoles write: `Chan 12@Hc8`.
    Hex,
    /// As people write: `Chan 12@78`, with one to three digits in no pattern.
    Percent,
}

/// A show of about `len` bytes, laid out like an Expression export. Each cue has a label, both
/// fades, and a random quarter of the channels at random levels.
pub fn generate(len: usize, style: Style) -> String {
    let mut state = 1992u32;
    let mut random = move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state >> 16
    };
    let mut text = String::from("Ident 3:0\r\nClear All\r\n");
    let mut cue = 0;
    while text.len() < len {
        cue += 1;
        let (up, down) = (random() % 20, random() % 20);
        write!(text, "\r\nCue {}.{}\r\n   Text Scene {cue} builds\r\n", cue / 10, cue % 10)
            .unwrap();
        write!(text, "   Up {up}\r\n   Down {down}\r\n").unwrap();
        let mut line = String::from("   Chan");
        for channel in 1..=CHANNELS {
            if random() % 4 != 0 {
                continue;
            }
            if line.len() > 69 {
                write!(text, "{}\r\n", std::mem::replace(&mut line, "   Chan".into())).unwrap();
            }
            match style {
                Style::Hex => write!(line, " {channel}@H{:02x}", random() % 255 + 1).unwrap(),
                Style::Percent => write!(line, " {channel}@{}", random() % 100 + 1).unwrap(),
            }
        }
        write!(text, "{line}\r\n").unwrap();
    }
    text + "Enddata\r\n"
}

/// The baseline. It is given text that is known to be UTF-8, allocates nothing, knows only the
/// delimiters of this file, and reads neither cue numbers nor times nor labels.
pub fn plain_loop(text: &str) -> Tally {
    let mut tally = Tally::default();
    for line in text.lines() {
        let mut fields = line.split_ascii_whitespace();
        let keyword = fields.next().unwrap_or_default();
        if keyword.eq_ignore_ascii_case("cue") {
            tally.cues += 1;
        } else if keyword.eq_ignore_ascii_case("chan") {
            for entry in fields {
                let (channel, level) = entry.split_once('@').unwrap();
                let dmx = match level.strip_prefix(['H', 'h']) {
                    Some(digits) => u8::from_str_radix(digits, 16).unwrap(),
                    None => ((level.parse::<u32>().unwrap().min(100) * 255 + 50) / 100) as u8,
                };
                tally.level(channel.parse().unwrap(), dmx);
            }
        }
    }
    tally
}

/// The receiver, which validates every record, fed `chunk_len` bytes at a time.
pub fn receive(input: &[u8], chunk_len: usize) -> Tally {
    let mut tally = Tally::default();
    let mut receiver = Receiver::new([0; 128]);
    for mut chunk in input.chunks(chunk_len) {
        while let (consumed, Some(event)) = receiver.push(chunk) {
            match event {
                Event::Action(Action::Levels(levels)) => {
                    levels.iter().for_each(|entry| tally.level(entry.channel, entry.level.dmx()));
                }
                Event::Action(Action::BeginCue(_)) => tally.cues += 1,
                _ => {}
            }
            chunk = &chunk[consumed..];
        }
    }
    assert!(receiver.is_finished());
    tally
}
