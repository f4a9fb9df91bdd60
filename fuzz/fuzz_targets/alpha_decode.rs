//! Cuts never change the events, whatever decodes encodes again, and `parse` agrees with the decoder.
//! The input is a byte of flags, a chunk length, a storage length, and the stream.
#![no_main]

mod alpha;

use alpha_sign::{Command, Decoder, Event, Format, Message, Options, Strictness, Target};
use libfuzzer_sys::fuzz_target;

fn decode(
    stream: &[u8],
    chunk_len: usize,
    storage_len: usize,
    options: Options,
    mut on_event: impl FnMut(Event<'_>),
) {
    let mut decoder = Decoder::with_options(vec![0; storage_len], options);
    for mut chunk in stream.chunks(chunk_len) {
        while let (consumed, Some(event)) = decoder.push(chunk) {
            on_event(event);
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = decoder.finish() {
        on_event(event);
    }
}

fn encodes_again(target: Target, command: Command<'_>) {
    let (targets, commands) = ([target], [command]);
    let message =
        Message::new(&targets, &commands).with_format(Format::DEFAULT.with_allow_departures(true));
    assert_eq!(Message::parse(&message.to_vec().unwrap()), Ok(message));
}

fuzz_target!(|input: &[u8]| {
    let [flags, chunk_len, storage_len, stream @ ..] = input else { return };
    let flag = |bit: u8| flags & (1 << bit) != 0;
    let mut stream = if flag(0) { stream.to_vec() } else { alpha::repair_checksums(stream) };
    let strictness = if flag(1) { Strictness::Strict } else { Strictness::Lenient };
    let options = Options::from(strictness).with_seven_bit(flag(2)).with_stream_pictures(flag(3));
    let storage_len = 2 * usize::from(*storage_len);

    let (mut whole, mut target, mut in_message) = (Vec::new(), Target::ALL, false);
    decode(&stream, usize::MAX, storage_len, options, |event| {
        match event {
            Event::Start { targets, .. } => {
                assert!(!std::mem::replace(&mut in_message, true));
                target = targets.get(0).unwrap();
            }
            Event::Error(error) => in_message &= !error.kind().ends_message(),
            Event::End { .. } => assert!(std::mem::take(&mut in_message)),
            _ => assert!(in_message),
        }
        if let Event::Command { command, .. } = event {
            encodes_again(target, command);
        }
        whole.push(format!("{event:?}"));
    });
    assert!(!in_message);

    let mut cut = Vec::new();
    decode(&stream, usize::from(*chunk_len % 16) + 1, storage_len, options, |event| {
        cut.push(format!("{event:?}"))
    });
    assert_eq!(cut, whole);

    let (mut commands, mut faults) = (0, 0);
    decode(&stream, usize::MAX, stream.len(), Options::new().with_seven_bit(flag(2)), |event| {
        match event {
            Event::Command { .. } => commands += 1,
            Event::Error(_) => faults += 1,
            _ => {}
        }
    });
    if let Ok(message) = Message::parse_in_place(&mut stream, options) {
        assert_eq!((message.commands().count(), 0), (commands, faults));
    }
});
