//! Whatever a sign is sent, its replies parse, cuts change nothing, and its dump restores another sign.
//! Each line of the input is a pause in its first byte, then bytes to send.
#![no_main]

mod alpha;

use alpha_sign::sign::{Sign, SignOptions};
use alpha_sign::{Decoder, Event, Format, Message, Target, TypeCode};
use libfuzzer_sys::fuzz_target;

const END_OF_LINE: u8 = 0xFF;
const READ_DUMP: &[u8] = b"\x01Z00\x02F%\x04";
/// Longer than any tone.
const QUIET_MS: u32 = 30_000;

fn new_sign() -> Sign<Vec<u8>> {
    let mut options = SignOptions::new(TypeCode::SERIES_7000, 1);
    (options.pool_len, options.receive_len) = (4400, 4400);
    (options.picture_len, options.large_picture_len) = (1000, 1000);
    let mut sign = Sign::new(vec![0xA5; options.storage_len()], options).unwrap();
    sign.tick(0);
    sign
}

fn assert_well_formed(mut replies: &[u8]) {
    let mut decoder = Decoder::new(vec![0; replies.len()]);
    while let (consumed, Some(event)) = decoder.push(replies) {
        assert!(!matches!(event, Event::Error(_)), "{event:?}");
        replies = &replies[consumed..];
    }
    assert_eq!(decoder.finish(), None);
}

fn shown(sign: &Sign<Vec<u8>>) -> Option<String> {
    let view = sign.view();
    assert_eq!(view.showing().is_some(), view.playlist().next().is_some());
    view.showing().map(|showing| view.resolve(showing.text).chars().collect())
}

fuzz_target!(|input: &[u8]| {
    let (mut sign, mut bytewise, mut now_ms) = (new_sign(), new_sign(), 0u32);
    for line in input.split(|&byte| byte == END_OF_LINE).take(16) {
        let Some((&pause, bytes)) = line.split_first() else { continue };
        now_ms += u32::from(pause).pow(3);
        assert_eq!(sign.tick(now_ms), bytewise.tick(now_ms));

        let bytes = alpha::repair_checksums(bytes);
        let replies = sign.exchange(&bytes);
        assert_well_formed(&replies);
        let mut cut = bytewise.exchange(&[]);
        cut.extend(bytes.chunks(1).flat_map(|byte| bytewise.exchange(byte)));
        assert_eq!(cut, replies);
        assert_eq!(shown(&bytewise), shown(&sign));
    }

    sign.tick(now_ms + QUIET_MS);
    sign.exchange(&[]);
    let dump = sign.exchange(READ_DUMP);
    let format = Format::DEFAULT.with_allow_departures(true);
    let restore = Message::parse(&dump).unwrap().with_targets(&[Target::ALL]).with_format(format);
    let mut second = new_sign();
    second.exchange(&restore.to_vec().unwrap());
    assert_eq!(second.exchange(READ_DUMP), dump);
});
