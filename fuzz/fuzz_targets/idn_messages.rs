//! Cuts never change a stream's events, and messages encode to what reads back the same.
#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use idn_stream::{Decoder, Departures, Error, Event, Message, Strictness};
use libfuzzer_sys::fuzz_target;

fn events(stream: &[u8], storage: usize, chunk_len: usize) -> Vec<Result<(u64, Vec<u8>), Error>> {
    let owned = |event: Event<'_>| match event {
        Event::Message { offset, bytes, .. } => Ok((offset, bytes.to_vec())),
        fault => Err(fault.into_result().unwrap_err()),
    };
    let (mut decoder, mut all) = (Decoder::new(vec![0; storage]), Vec::new());
    for mut input in stream.chunks(chunk_len) {
        while let (consumed, Some(event)) = decoder.push(input) {
            all.push(owned(event));
            input = &input[consumed..];
        }
    }
    all.extend(decoder.finish().map(owned));
    all
}

fn check_encoding(mut message: Message<'_>) {
    let bytes = message.to_vec().unwrap();
    assert_eq!(bytes.len(), message.encoded_len());
    message.departures = Departures::NONE;
    assert_eq!(Message::parse_with(&bytes, Strictness::Strict), Ok(message));
}

fuzz_target!(|data: &[u8]| {
    let [storage, cut, stream @ ..] = data else { return };
    let storage = usize::from(*storage).pow(2);
    let whole = events(stream, storage, usize::MAX);
    assert_eq!(events(stream, storage, usize::from(*cut) + 1), whole);
    for (offset, bytes) in whole.iter().flatten() {
        assert_eq!(stream[*offset as usize..][..bytes.len()], bytes[..]);
        check_encoding(Message::parse(bytes).unwrap());
    }
    if let Ok(message) = Message::arbitrary(&mut Unstructured::new(data)) {
        check_encoding(message);
    }
});
