use cue_text::Terminator::{self, Cr, CrLf, EndOfInput, Lf, LfCr, Overflow};
use cue_text::internal::{RawRecord, Splitter, Terminators};
use proptest::prelude::*;

type Owned = (u32, Vec<u8>, Terminator);

fn split(input: &[u8], rule: Terminators, storage: usize, chunk: usize) -> Vec<Owned> {
    let own = |record: RawRecord| {
        let RawRecord { bytes, framing } = record;
        (framing.number, [framing.mark(), bytes].concat(), framing.terminator)
    };
    let mut splitter = Splitter::new(vec![0; storage], rule);
    let mut records = Vec::new();
    for mut rest in input.chunks(chunk) {
        loop {
            let (consumed, record) = splitter.push(rest);
            rest = &rest[consumed..];
            let Some(record) = record else { break };
            records.push(own(record));
        }
        assert!(rest.is_empty());
    }
    while let Some(record) = splitter.finish() {
        records.push(own(record));
    }
    records
}

fn check(input: &[u8], rule: Terminators, storage: usize, expected: &[(u32, &str, Terminator)]) {
    let expected: Vec<Owned> =
        expected.iter().map(|&(number, text, end)| (number, text.into(), end)).collect();
    for chunk in 1..=input.len() {
        assert_eq!(split(input, rule, storage, chunk), expected, "chunks of {chunk}");
    }
}

#[test]
fn each_rule_has_its_terminators() {
    let input = b"a\rb\nc\r\nd\n\re";
    let last = (5, "e", EndOfInput);
    let any = [(1, "a", Cr), (2, "b", Lf), (3, "c", CrLf), (4, "d", LfCr), last];
    check(input, Terminators::Any, 80, &any);
    let prompt = [(1, "a", Cr), (2, "b", Lf), (3, "c", Cr), (4, "d", Lf), last];
    check(input, Terminators::AnyPrompt, 80, &prompt);
    let crlf = [any[0], any[1], any[2], (4, "d", Lf), (5, "", Cr), (6, "e", EndOfInput)];
    check(input, Terminators::CrLf, 80, &crlf);
}

#[test]
fn a_prompt_record_needs_nothing_after_its_terminator() {
    let mut splitter = Splitter::new([0; 80], Terminators::AnyPrompt);
    assert_eq!(splitter.push(b"ENDDATA\n").1.unwrap().bytes, b"ENDDATA");
}

#[test]
fn a_whole_record_is_borrowed_from_the_input() {
    let input = b"\xEF\xBB\xBFCUE 1\r\n";
    let mut splitter = Splitter::new([0; 80], Terminators::Any);
    assert!(std::ptr::eq(splitter.push(input).1.unwrap().bytes, &input[3..8]));
}

#[test]
fn a_long_record_comes_in_pieces_with_one_number() {
    let expected = [(1, "abcd", Lf), (2, "efgh", Overflow), (2, "i", Lf), (3, "j", Lf)];
    check(b"abcd\nefghi\nj\n", Terminators::Any, 4, &expected);
}

#[test]
fn utf16_comes_out_as_utf8() {
    let expected = [(1, "TEXT \u{E9}\u{A0D}\u{1F3AD}", CrLf), (2, "x", Lf)];
    for mark in ["", "\u{FEFF}"] {
        let text = format!("{mark}TEXT \u{E9}\u{A0D}\u{1F3AD}\r\nx\n");
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let input: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            check(&input, Terminators::Any, 80, &expected);
        }
    }
    check(b"a\0\x00\xD8b\0\n\0", Terminators::Any, 80, &[(1, "a\u{FFFD}b", Lf)]);
}

fn awkward_bytes() -> impl Strategy<Value = Vec<u8>> {
    let start = prop::sample::select(vec![&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"]);
    let byte = prop::sample::select(&b"\r\n\r\n\0\0ab\xEF\xBB\xD8\xDC"[..]);
    (start, prop::collection::vec(byte, 0..40)).prop_map(|(start, rest)| [start, &rest].concat())
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn chunks_never_change_the_records(
        input in awkward_bytes(),
        rule in prop::sample::select(&[Terminators::Any, Terminators::AnyPrompt, Terminators::CrLf][..]),
        storage in 0..12usize,
        chunk in 1..6usize,
    ) {
        prop_assert_eq!(split(&input, rule, storage, chunk), split(&input, rule, storage, 100));
    }

    #[test]
    fn records_add_up_to_the_input(input in awkward_bytes(), storage in 1..12usize, chunk in 1..50usize) {
        if !cue_text::internal::Encoding::detect(&input).is_some_and(|(encoding, _)| encoding.is_utf16()) {
            let records = split(&input, Terminators::Any, storage, chunk);
            let joined: Vec<u8> =
                records.iter().flat_map(|(_, bytes, end)| [bytes, end.as_bytes()].concat()).collect();
            prop_assert_eq!(joined, input);
        }
    }
}
