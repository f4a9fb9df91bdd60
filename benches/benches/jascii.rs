//! JASCII on generated shows of 1 MB, against the loop that one would write by hand.

use criterion::{Criterion, criterion_group, criterion_main};
use jascii::{
    Action, ChannelLevel, Cue, CueNumber, Event, Fade, Level, Receiver, Show, Time, Timing,
};
use stagewire_benches::contest;
use stagewire_benches::show::{self, MEGABYTE, Tally};

/// What the cues of a generated show look like. Each lights a random quarter of the channels at
/// random levels, and has a label and a fade.
struct Shape {
    name: &'static str,
    channels: u16,
    level: fn(u32) -> Level,
}

fn percent(random: u32) -> Level {
    Level::percent((random % 100 + 1) as u16).unwrap()
}

const SHAPES: [Shape; 3] = [
    Shape { name: "jascii/percent", channels: 512, level: percent },
    Shape { name: "jascii/hex", channels: 512, level: |random| Level::hex8(random as u8) },
    // Here the records that the plain loop skips are half of all records.
    Shape { name: "jascii/small_cues", channels: 120, level: percent },
];

/// A show of about `len` bytes. Its labels are ASCII, since the plain loop needs UTF-8.
fn generate(len: usize, shape: &Shape) -> String {
    let mut state = 2001u32;
    let mut random = move || {
        state = state.wrapping_mul(22_695_477).wrapping_add(1);
        state >> 16
    };
    let (mut show, mut estimate) = (Show::default(), 0);
    while estimate < len {
        let count = show.cues.len() as u32 + 1;
        let mut cue = Cue::default();
        cue.text = Some(format!("Scene {count} builds"));
        let mut fade = || Some(Fade::from(Time::from_seconds((random() % 20) as u16)));
        cue.timing = Timing::new(fade(), fade());
        let mut entry = |channel| {
            (random() % 4 == 0).then(|| ChannelLevel { channel, level: (shape.level)(random()) })
        };
        cue.levels = (1..=shape.channels).filter_map(&mut entry).collect();
        let entries: usize = cue.levels.iter().map(|entry| entry.to_string().len() + 1).sum();
        estimate += entries * 80 / 74 + 45;
        show.cues.insert(CueNumber::from_thousandths(count * 100).unwrap().into(), cue);
    }
    String::from_utf8(show.write().bytes).unwrap()
}

/// The baseline, with every advantage: its input is known to be UTF-8, it allocates nothing, and it
/// reads no cue number, time or label.
fn plain_loop(text: &str) -> Tally {
    let mut tally = Tally::default();
    for line in text.lines() {
        let mut fields = line.split_ascii_whitespace();
        match fields.next() {
            Some("CUE") => tally.cues += 1,
            Some("CHAN") => {
                for (channel, level) in fields.map(|entry| entry.split_once('@').unwrap()) {
                    let dmx = match level.strip_prefix('H') {
                        Some(digits) => u8::from_str_radix(digits, 16).unwrap(),
                        None => ((level.parse::<u32>().unwrap().min(100) * 255 + 50) / 100) as u8,
                    };
                    tally.level(channel.parse().unwrap(), dmx);
                }
            }
            _ => {}
        }
    }
    tally
}

/// The receiver, which validates every record, fed `chunk_len` bytes at a time.
fn receive(input: &[u8], chunk_len: usize) -> Tally {
    let (mut tally, mut receiver) = (Tally::default(), Receiver::new([0; 80]));
    for mut chunk in input.chunks(chunk_len) {
        while let (consumed, Some(event)) = receiver.push(chunk) {
            match event {
                Event::Action(Action::BeginCue(_)) => tally.cues += 1,
                Event::Action(Action::Levels(levels)) => {
                    levels.iter().for_each(|entry| tally.level(entry.channel, entry.level.dmx()));
                }
                _ => {}
            }
            chunk = &chunk[consumed..];
        }
    }
    assert!(receiver.is_finished());
    tally
}

fn read(criterion: &mut Criterion) {
    for shape in &SHAPES {
        show::receiving(criterion, shape.name, &generate(MEGABYTE, shape), plain_loop, receive);
    }
}

fn model(criterion: &mut Criterion) {
    let text = |len| generate(len, &SHAPES[0]);
    show::scaling(criterion, "jascii/show", text, |bytes| Show::parse(bytes).0, Show::write);
}

criterion_group! {
    name = benches;
    config = contest::criterion();
    targets = read, model
}
criterion_main!(benches);
