//! What holds for any input.

use jascii::{Options, Strictness};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{events, file, profile};

const PIECES: &[&[u8]] = &[
    b"\r\nCUE 1",
    b"\r\nCHAN",
    b"\r\nCHAN 1@5",
    b"\r\nFADE 2",
    b"\r\nDELAY 1",
    b"\r\nWAIT 3",
    b"\r\nPART ",
    b"\r\nTEXT ",
    b"\r\n$X",
    b"\r\n$$X",
    b"\r\nCLEAR CUES",
    b"\r\nSET CHANNELS 9",
    b"\r\n",
    b"\n",
    b"\r",
    b" ",
    b"@",
    b"/",
    b"!",
    b"0",
    b"1",
    b"H",
    b" 12@100",
    b" 345@HfE",
    b"\x83",
    b"\x83\x40",
    b"\x81\x40",
    b"\xC3\xBD",
    b"\xE3\x80\x80",
    b"\x01",
];

fn options(strict: bool) -> Options<'static> {
    if strict { Strictness::Strict } else { Strictness::Lenient }.into()
}

proptest! {
    #![proptest_config(Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(1150),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn chunking_never_changes_the_events(
        pieces in prop::collection::vec(select(PIECES), 0..60),
        chunk_len in 1..40usize,
        strict: bool,
    ) {
        let input = [&b"JASCII 1:0\r\nCUE 1"[..], &pieces.concat()].concat();
        let whole = events(&input, input.len(), &options(strict));
        prop_assert_eq!(&events(&input, chunk_len, &options(strict)), &whole);
        let count = |name| whole.iter().filter(|event| event.starts_with(name)).count();
        prop_assert_eq!((count("BeginCue"), count("Finished")), (count("End"), 1));
    }

    #[test]
    fn the_fast_path_agrees_with_the_general_one(
        entries in "( [0-9]{1,4}@([0-9]{1,2}|10[01]|[Hh][0-9A-Fa-f]{2})){1,9}",
        damage in prop::option::of((any::<prop::sample::Index>(), any::<u8>())),
        channels in select(&[999u16, 65535][..]),
    ) {
        let mut entries = entries.into_bytes();
        if let Some((index, byte)) = damage {
            *index.get_mut(&mut entries) = byte;
        }
        let input = |keyword: &[u8]| file([b"CUE 1|", keyword, &entries[..]].concat());
        let options = Options::new().with_profile(profile(|p| p.channels = channels));
        // No shortcut takes a record with `@` after its keyword.
        let general = events(&input(b"CHAN@1@1"), 1, &options);
        prop_assert_eq!(&events(&input(b"CHAN 1@1"), 999, &options), &general);
        prop_assert_eq!(&events(&input(b"CHAN 1@1"), 1, &options), &general);
    }
}

#[test]
fn the_shortcuts_agree_for_every_byte_at_every_place() {
    let records = [
        ("CHAN", "1@5 22@66 333@100 4444@HaF 4444@55 1@55 333@55"),
        ("CUE", "1234.5"),
        ("FADE", "123.4/5"),
        ("TEXT", "a b"),
    ];
    for (keyword, data) in records {
        for (index, byte) in
            (0..data.len()).flat_map(|index| (0..=255).map(move |byte| (index, byte)))
        {
            let mut damaged = data.as_bytes().to_vec();
            damaged[index] = byte;
            // No shortcut takes a record with a tab after its keyword.
            let read = |delimiter: &str| {
                let head = format!("JASCII 1:0\r\nCUE 1\r\n{keyword}{delimiter}");
                events(
                    &[head.as_bytes(), &damaged, b"\r\nENDDATA\r\n"].concat(),
                    999,
                    &Options::new(),
                )
            };
            assert_eq!(read(" "), read("\t"));
        }
    }
}
