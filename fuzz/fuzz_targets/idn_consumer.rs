//! Whatever the messages, a consumer gives data only for an open channel, of its configuration, and never with an error.
#![no_main]

use std::collections::BTreeMap;

use idn_stream::{Channel, Chunk, Consumer, Data, Decoder, Message, Outcome, Route, Strictness};
use libfuzzer_sys::fuzz_target;

/// What the outcomes so far say about one open channel.
struct Open {
    config: Vec<u8>,
    /// The timestamp of the next fragment, and the frame so far.
    frame: Option<(u32, Vec<u8>)>,
}

fn check(open: &mut BTreeMap<u8, Open>, message: &Message<'_>, outcome: &Outcome<'_>) {
    let id = message.channel.get();
    assert_eq!(outcome.opened, outcome.configured && !open.contains_key(&id));
    if outcome.configured {
        let Route { service_config, .. } = message.route().unwrap();
        open.insert(id, Open { config: service_config.to_vec(), frame: None });
    }
    if let Some(Open { frame, .. }) = open.get_mut(&id) {
        let is_taken = outcome.error.is_none();
        match (message.chunk, frame.as_mut()) {
            (Chunk::FrameFirst(first), _) if is_taken => {
                *frame = Some((message.timestamp.wrapping_add(1), first.data.to_vec()))
            }
            (Chunk::FrameSequel { data, .. }, Some((next, held)))
                if is_taken && *next == message.timestamp =>
            {
                *next = next.wrapping_add(1);
                held.extend(data);
            }
            _ => {}
        }
    }
    if let Some(data) = outcome.data {
        assert!(outcome.error.is_none());
        check_data(&open[&id], message, data);
    }
    if outcome.closed {
        assert!(open.remove(&id).is_some());
    }
    assert!(!(message.closes() && open.contains_key(&id)));
}

fn check_data(channel: &Open, message: &Message<'_>, data: Data<'_>) {
    match data {
        Data::Wave { samples, .. } | Data::Frame { samples, .. } => {
            assert_eq!(samples.dictionary().as_bytes(), channel.config);
            assert_eq!(
                samples.to_vec().len() * samples.dictionary().stride(),
                samples.as_bytes().len()
            );
            match message.chunk {
                Chunk::FrameSequel { .. } => {
                    assert_eq!(samples.as_bytes(), channel.frame.as_ref().unwrap().1)
                }
                chunk => assert_eq!(samples.as_bytes(), chunk.data()),
            }
        }
        Data::Levels(levels) => {
            let mut writes = [0; 512];
            for (base, run) in levels.runs() {
                writes[usize::from(base) - 1..][..run.len()]
                    .iter_mut()
                    .for_each(|count| *count += 1);
            }
            assert!(writes.iter().all(|count| *count <= 1));
        }
        Data::Packet(packet) => assert!(
            packet.as_bytes().ends_with(message.chunk.data()) && packet.slots().len() <= 512
        ),
        Data::Audio { samples, .. } => {
            let last = samples.dictionary().channels().checked_sub(1);
            assert!(
                last.is_none_or(|last| samples.channel(last).unwrap().count() == samples.len())
            );
        }
        _ => unreachable!(),
    }
}

fuzz_target!(|data: &[u8]| {
    let [setup, stream @ ..] = data else { return };
    let (mut stream, rooms) = (stream, usize::from(setup & 3));
    let strictness = if setup & 4 == 0 { Strictness::Lenient } else { Strictness::Strict };
    let storage = vec![0; usize::from(setup >> 3) * 64];
    let mut consumer =
        Consumer::new(vec![Channel::new(); rooms], storage).with_strictness(strictness);
    let (mut decoder, mut open) = (Decoder::new([0; 2048]), BTreeMap::new());
    while let (consumed, Some(event)) = decoder.push(stream) {
        stream = &stream[consumed..];
        let Ok(message) = event.into_result() else { continue };
        let outcome = consumer.process(&message);
        assert!(
            strictness == Strictness::Lenient
                || outcome.data.is_none()
                || outcome.departures.is_empty()
        );
        check(&mut open, &message, &outcome);
        assert_eq!(consumer.open_channels().count(), open.len());
    }
});
