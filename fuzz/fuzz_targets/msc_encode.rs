//! Any standard message, through every MSC encoder and back through the strict decoders.
#![no_main]

use libfuzzer_sys::fuzz_target;
use msc::two_phase::ChecksumOrder;
use msc::{Decoder, EncodeError, Event, Message, Options, Strictness, gma, text, ump, usb};

const STORAGE: [u8; msc::MAX_MESSAGE_LEN] = [0; _];

fn assert_delivers(
    (consumed, event): (usize, Option<Event<'_>>),
    len: usize,
    message: Message<'_>,
) {
    assert_eq!((consumed, event.map(Event::into_result)), (len, Some(Ok(message))));
}

fuzz_target!(|input: (Message<'_>, bool, u8, &[u8])| {
    let (message, high_first, port, trailer) = input;
    let order = if high_first { ChecksumOrder::HighFirst } else { ChecksumOrder::LowFirst };
    let strict = Options::from(Strictness::Strict).with_checksum_order(order);
    let mut out = [0; usb::MAX_LEN];

    let len = message.encode_with(&mut out, strict).unwrap();
    assert_eq!(len, message.encoded_len());
    assert_eq!(Message::parse_with(&out[..len], strict), Ok(message));
    assert_delivers(Decoder::with_options(STORAGE, strict).push(&out[..len]), len, message);
    assert_eq!(
        message.encode(&mut out[..len - 1]),
        Err(EncodeError::BufferTooSmall { needed: len })
    );

    let cable = usb::Cable::new(port % 16).unwrap();
    let len = usb::encode_with(&message, cable, &mut out, strict).unwrap();
    assert_eq!(len, usb::encoded_len(&message));
    assert_delivers(
        usb::Decoder::with_options(STORAGE, cable, strict).push(&out[..len]),
        len,
        message,
    );

    let (group, mut words) = (ump::Group::new(port % 16).unwrap(), [0; ump::MAX_WORDS]);
    let len = ump::encode_with(&message, group, &mut words, strict).unwrap();
    assert_eq!(len, ump::encoded_len(&message));
    assert_delivers(
        ump::Decoder::with_options(STORAGE, group, strict).push(&words[..len]),
        len,
        message,
    );

    let len = gma::encode_with(&message, &mut out, strict).unwrap();
    assert_eq!(len, gma::encoded_len(&message));
    assert_eq!(gma::parse_with(&out[..len], strict), Ok(message));

    assert_eq!(text::parse(&message.to_string(), &mut [0; msc::MAX_MESSAGE_LEN]), Ok(message));

    // No trailer that the encoder takes can change the command.
    let mut padded = message;
    padded.trailer = trailer;
    if let Ok(bytes) = padded.to_vec_with(Strictness::Lenient) {
        assert_eq!(Message::parse(&bytes), Ok(padded));
    }
});
