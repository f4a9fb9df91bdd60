use idn_stream::Strictness;
use idn_stream::ild::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{brief, end, section};

pub(crate) fn in_full(event: Event<'_>) -> String {
    format!("{event:?}")
}

pub(crate) fn pushed(
    decoder: &mut Decoder<Vec<u8>>,
    file: &[u8],
    chunk_len: usize,
    describe: fn(Event<'_>) -> String,
) -> Vec<String> {
    let mut events = Vec::new();
    for mut chunk in file.chunks(chunk_len) {
        loop {
            let (consumed, event) = decoder.push(chunk);
            let Some(event) = event.map(describe) else {
                assert_eq!(consumed, chunk.len());
                break;
            };
            events.push(event);
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = decoder.finish() {
        events.push(describe(event));
    }
    decoder.reset();
    events
}

#[test]
fn a_frame_that_lies_whole_in_the_input_is_not_copied() {
    let file = section(1, 1, &[0, 0, 0, 0, 0x80, 0]);
    let mut decoder = Decoder::new([0; storage_len(1)]);
    let (38, Some(Event::Frame(frame))) = decoder.push(&file) else { panic!() };
    assert_eq!(frame.data().as_ptr(), file[32..].as_ptr());
}

#[test]
fn a_frame_too_large_for_the_storage_is_passed_over_however_it_is_cut() {
    let file = [section(4, 2, &[0; 20]), section(4, 1, &[0; 10]), end()].concat();
    let mut decoder = Decoder::new(vec![0; storage_len(1)]);
    for chunk_len in 1..=file.len() {
        let events = pushed(&mut decoder, &file, chunk_len, brief);
        assert_eq!(events, ["error FrameTooLarge at 0", "frame of 1 at 52", "end at 94"]);
    }
}

#[test]
fn without_room_for_a_palette_no_frame_gets_wrong_colours() {
    let file = [section(2, 2, &[0; 6]), section(1, 1, &[0; 6])].concat();
    assert_eq!(
        pushed(&mut Decoder::new(Vec::new()), &file, 100, brief),
        ["error PaletteTooLarge at 0"]
    );
}

fn any_file() -> impl Strategy<Value = Vec<u8>> {
    let formats =
        prop::sample::select(vec![(0, 8), (1, 6), (2, 3), (2, 3), (4, 10), (5, 8), (5, 8), (3, 1)]);
    let counts = prop_oneof![1 => Just(0u16), 12 => 1..5u16];
    let one = (formats, counts, prop::collection::vec(prop_oneof![0..3u8, any::<u8>()], 40))
        .prop_map(|((format, len), count, data)| {
            section(format, count, &data[..len * usize::from(count)])
        });
    (prop::collection::vec(one, 0..6), prop_oneof![Just(0), 0..40usize]).prop_map(
        |(sections, cut)| {
            let file = sections.concat();
            file[..file.len().saturating_sub(cut)].to_vec()
        },
    )
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_decoder_agrees_with_the_reader(file in any_file(), chunk_len in 1..120usize, strict: bool) {
        let strictness = if strict { Strictness::Strict } else { Strictness::Lenient };
        let expected: Vec<String> = Reader::new(&file).with_strictness(strictness).map(in_full).collect();
        let mut decoder = Decoder::new(vec![0; storage_len(4)]).with_strictness(strictness);
        prop_assert_eq!(&pushed(&mut decoder, &file, chunk_len, in_full), &expected);
        prop_assert_eq!(&pushed(&mut decoder, &file, 1, in_full), &expected);

        #[cfg(feature = "bytes")]
        {
            let (front, back) = file.split_at(chunk_len.min(file.len()));
            let mut buf = bytes::Buf::chain(front, back);
            let mut events = Vec::new();
            while let Some(event) = decoder.push_buf(&mut buf) {
                events.push(in_full(event));
            }
            events.extend(decoder.finish().map(in_full));
            prop_assert_eq!(events, expected);
        }
    }
}

#[test]
fn storage_has_room_for_a_full_palette_and_the_widest_records() {
    assert_eq!([storage_len(0), storage_len(2), MAX_STORAGE_LEN], [768, 788, 768 + 655_350]);
}
