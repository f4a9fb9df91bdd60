//! Seeded properties over random input.

use alpha_sign::text::{Text, TextBuilder, Token};
use alpha_sign::{Message, Options, Strictness};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{Bench, decode_with, encode, frame};

fn config() -> Config {
    Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(0xA1FA),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Pieces of messages in any order, so that every state meets every kind of byte.
fn fragments() -> impl Strategy<Value = Vec<u8>> {
    let pieces: &[&[u8]] = &[
        b"\0\0\0\0\0",
        b"\x01Z00\x02",
        b"\x01000\x02",
        b"\x01",
        b"\x02",
        b"\x03",
        b"\x03\x02",
        b"\x04",
        b"]!Z00]\"",
        b"_01Z00_02",
        b"]#",
        b"]$",
        b"_0",
        b"]",
        b"AAHELLO",
        b"\x0301FB",
        b"IA0202",
        b"12\r",
        b"\n",
        b"\x11031",
        b"E$AAU0100FF00",
        b"E(1",
        b"F%",
        b"\x1B b",
        b"\x81",
    ];
    let piece = prop_oneof![9 => prop::sample::select(pieces).prop_map(<[u8]>::to_vec), 1 => any::<u8>().prop_map(|byte| vec![byte])];
    prop::collection::vec(piece, 0..40).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn cuts_never_change_the_events(input in fragments(), chunk_len in 1..20usize, storage_len in 0..40usize, flags: [bool; 3]) {
        let strictness = if flags[0] { Strictness::Strict } else { Strictness::Lenient };
        let options = Options::from(strictness).with_seven_bit(flags[1]).with_stream_pictures(flags[2]);
        let events = |chunk_len| decode_with(&input, chunk_len, storage_len, options, |event| format!("{event:?}"));
        prop_assert_eq!(events(chunk_len), events(usize::MAX));
    }

    #[test]
    fn a_sign_still_answers_after_any_input(input in fragments()) {
        let mut bench = Bench::new();
        bench.push(&input);
        bench.wait(5000);
        let dump = bench.ask(b"F%");
        prop_assert!(Message::parse(&dump).unwrap().commands().count() >= 6);
    }

    #[test]
    fn any_text_encodes_again_and_prints_as_markup_that_parses_back(bytes in prop::collection::vec(5..=255u8, 0..30)) {
        let wire = frame(5, "Z00", &[&[b"AA", &bytes[..]].concat()]);
        prop_assert_eq!(encode(Message::parse(&wire).unwrap()), Ok(wire));

        let text = Text::from_bytes(&bytes).unwrap();
        let printed = text.markup().to_string();
        prop_assert!(!printed.contains(char::is_control));
        let mut buffer = [0; 128];
        let mut builder = TextBuilder::new(&mut buffer);
        let is_whole = !text.tokens().any(|token| matches!(token, Token::Broken(_)));
        prop_assert_eq!(builder.push_markup(&printed).is_ok(), is_whole);
        prop_assert!(!is_whole || builder.finish().unwrap().tokens().eq(text.tokens()));
    }
}

#[cfg(feature = "arbitrary")]
proptest! {
    #![proptest_config(Config { cases: 1500, ..config() })]

    #[test]
    fn strict_reading_gives_back_what_was_encoded(seed in prop::collection::vec(any::<u8>(), 0..600)) {
        let valid: alpha_sign::fuzzing::ValidMessage = arbitrary::Unstructured::new(&seed).arbitrary().unwrap();
        valid.with_message(|message| {
            let mut bytes = encode(message).unwrap();
            assert_eq!(Message::parse_in_place(&mut bytes, Strictness::Strict.into()), Ok(message));
        });
    }
}
