//! The contests of both show formats.

use std::hint::black_box;

use criterion::{Criterion, Throughput};

use crate::contest::Contest;

/// The usual size of a generated show.
pub const MEGABYTE: usize = 1_000_000;

/// What a reader found.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The number of cues.
    pub cues: usize,
    /// The number of levels.
    pub levels: usize,
    /// It depends on each channel and level.
    sum: u64,
}

impl Tally {
    /// Counts one level.
    #[inline]
    pub fn level(&mut self, channel: u16, dmx: u8) {
        self.levels += 1;
        self.sum += u64::from(channel) * u64::from(dmx);
    }
}

/// A receiver, which takes a chunk length, against a plain loop. Both must find the same.
pub fn receiving(
    criterion: &mut Criterion,
    name: &str,
    text: &str,
    plain_loop: fn(&str) -> Tally,
    receive: fn(&[u8], usize) -> Tally,
) {
    let bytes = text.as_bytes();
    let mut contest = Contest::new(name, ());
    contest.throughput(Throughput::Bytes(bytes.len() as u64));
    contest.add("plain_loop", |()| plain_loop(black_box(text)));
    for (name, chunk_len) in [("receiver", bytes.len()), ("receiver_512_byte_chunks", 512)] {
        assert_eq!(receive(bytes, chunk_len), plain_loop(text));
        contest.add(name, move |()| receive(black_box(bytes), chunk_len));
    }
    contest.run(criterion);
}

/// Loads and writes a show of 1 MB and of 10 MB. The same throughput at both sizes means that the time is linear.
pub fn scaling<Show, File>(
    criterion: &mut Criterion,
    name: &str,
    generate: impl Fn(usize) -> String,
    parse: fn(&[u8]) -> Show,
    write: fn(&Show) -> File,
) {
    let mut contest = Contest::new(name, ());
    for megabytes in [1, 10] {
        let text = generate(megabytes * MEGABYTE);
        let show = parse(text.as_bytes());
        contest
            .throughput(Throughput::Bytes(text.len() as u64))
            .add(&format!("parse_{megabytes}_mb"), move |()| parse(black_box(text.as_bytes())))
            .add(&format!("write_{megabytes}_mb"), move |()| write(black_box(&show)));
    }
    contest.run(criterion);
}
