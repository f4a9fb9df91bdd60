//! MSC framing with full decoding, against midly, which frames System Exclusive and no more.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use midly::live::{LiveEvent, SystemCommon};
use midly::stream::MidiStream;
use msc::{Decoder, Event, Message, text};
use stagewire_benches::contest::{self, Contest};
use stagewire_benches::heap;

#[global_allocator]
static ALLOCATOR: heap::Counting = heap::Counting;

const ROUNDS: usize = 1000;
const COMMANDS: [&str; 8] = [
    "GO 5.4 list 99",
    "TIMED_GO 235.6 list 36.6 path 59 time 2.5s@25",
    "SET 510 8192",
    "FIRE 17",
    "STOP",
    "GO 101",
    "SET_CLOCK 01:02:03:04@30 list 3",
    "GO_2PC 28.1 list 3 sequence 11 parameters 127,1,0,0",
];

fn frames() -> Vec<Vec<u8>> {
    let encode = |command| {
        let line = format!("{command} device 1 format lighting");
        text::parse(&line, &mut []).unwrap().to_vec().unwrap()
    };
    COMMANDS.map(encode).to_vec()
}

/// One message a round, among notes, controllers, time code and clock. Every fourth has a clock
/// inside it, and every sixteenth round has a foreign dump.
fn mixed_stream() -> Vec<u8> {
    let mut stream = Vec::new();
    for (round, mut frame) in frames().into_iter().cycle().take(ROUNDS).enumerate() {
        stream.extend([
            0x90, 0x3C, 0x40, 0x3E, 0x40, 0xF8, 0xB0, 0x07, 0x64, 0xF1, 0x24, 0x80, 0x3C, 0x00,
        ]);
        if round % 4 == 0 {
            frame.insert(5, 0xF8);
        }
        stream.extend(frame);
        if round % 16 == 0 {
            stream.extend([&[0xF0, 0x43][..], &[0x11; 200], &[0xF7]].concat());
        }
    }
    stream
}

fn only_msc_stream() -> Vec<u8> {
    frames().into_iter().cycle().take(ROUNDS).flatten().collect()
}

/// Does all that a careful console would: the typed command, and the check for departures.
fn consume(event: Event<'_>) -> usize {
    let Event::Message { message, .. } = event else { return 0 };
    black_box((message.command(), message.departures()));
    1
}

fn push(decoder: &mut Decoder, mut input: &[u8]) -> usize {
    let mut messages = 0;
    while let (consumed, Some(event)) = decoder.push(input) {
        messages += consume(event);
        input = &input[consumed..];
    }
    messages
}

fn push_byte(decoder: &mut Decoder, input: &[u8]) -> usize {
    let mut messages = 0;
    for &byte in input {
        if let Some(event) = decoder.push_byte(byte) {
            messages += consume(event);
        }
    }
    messages
}

fn midly_framing(stream: &mut MidiStream, input: &[u8]) -> usize {
    let mut messages = 0;
    stream.feed(input, |event| {
        if let LiveEvent::Common(SystemCommon::SysEx(data)) = event {
            messages += usize::from(black_box(data).first().is_some_and(|&id| id == 0x7F));
        }
    });
    messages
}

fn streams(criterion: &mut Criterion) {
    for (name, input) in [("msc/mixed", mixed_stream()), ("msc/only_msc", only_msc_stream())] {
        let (mut decoder, mut midly) = (Decoder::default(), MidiStream::new());
        let (counts, usage) =
            heap::measure(|| [push(&mut decoder, &input), push_byte(&mut decoder, &input)]);
        assert_eq!((counts, usage.allocations), ([ROUNDS; 2], 0));
        assert_eq!(midly_framing(&mut midly, &input), ROUNDS);

        Contest::new(name, decoder)
            .throughput(Throughput::Bytes(input.len() as u64))
            .add("midly_framing", |_| midly_framing(&mut midly, black_box(&input)))
            .add("push", |decoder| push(decoder, black_box(&input)))
            .add("push_byte", |decoder| push_byte(decoder, black_box(&input)))
            .run(criterion);
    }
}

fn single_messages(criterion: &mut Criterion) {
    let frames = frames();
    let messages: Vec<_> = frames.iter().map(|frame| Message::parse(frame).unwrap()).collect();
    Contest::new("msc/message", [0; msc::MAX_MESSAGE_LEN])
        .throughput(Throughput::Elements(frames.len() as u64))
        .add("parse", |_| {
            frames.iter().for_each(|frame| _ = black_box(Message::parse(black_box(frame))))
        })
        .add("encode", |out| {
            messages.iter().for_each(|message| _ = black_box(message.encode(black_box(out))))
        })
        .run(criterion);
}

criterion_group! {
    name = benches;
    config = contest::criterion();
    targets = streams, single_messages
}
criterion_main!(benches);
