//! The first layer.

use jascii::{Charset, Keyword, Record, Strictness, Terminator, Tokenizer};

#[test]
fn a_filter_can_pass_a_file_through_unchanged() {
    let input = b"\xEF\xBB\xBFJASCII 1:0\r\n\r\n ! \x83\x5C\ncue@1\rTEXT a!b\r\nENDDATA";
    for chunk_len in 1..=input.len() {
        let (mut tokenizer, mut copy, mut keywords) =
            (Tokenizer::new([0; 80]), Vec::new(), Vec::new());
        let mut take = |record: Record<'_>| {
            copy.extend(
                [record.mark(), record.as_bytes(), record.terminator().as_bytes()].concat(),
            );
            keywords.extend(record.keyword().map(|keyword| (record.number(), keyword)));
        };
        for mut chunk in input.chunks(chunk_len) {
            while let (consumed, Some(record)) = tokenizer.push(chunk) {
                take(record);
                chunk = &chunk[consumed..];
            }
        }
        take(tokenizer.finish().unwrap());
        assert_eq!(copy, input);
        use Keyword::{Cue, EndData, Ident, Text};
        assert_eq!(keywords, [(1, Ident), (4, Cue), (5, Text), (6, EndData)]);
    }
}

#[test]
fn a_record_has_fields_a_label_and_a_comment() {
    let record = Record::parse(b"$$X \x83\x40a@b \x81\x49c\r\nnext");
    let fields = |record: Record<'_>| -> Vec<_> {
        record.fields().map(|field| (field.offset(), field.to_token().to_string())).collect()
    };
    assert_eq!((record.charset(), record.terminator()), (Charset::ShiftJis, Terminator::CrLf));
    assert_eq!(fields(record), [(6, "a".into()), (8, "b".into())]);
    assert_eq!(record.comment(), Some(&b"c"[..]));
    let strict = Record::parse_with(record.as_bytes(), Strictness::Strict);
    assert_eq!((fields(strict).len(), strict.comment()), (3, None));
    assert_eq!(Record::parse(b"TEXT a!b").comment(), None);
    assert_eq!(Record::parse(b"TEXT!b").comment(), Some(&b"b"[..]));
}

#[cfg(feature = "bytes")]
#[test]
fn buffers_give_the_same_records_and_events() {
    use bytes::{Buf, BytesMut};

    use crate::support::{describe, events, file};

    let input = file("CUE 1|TEXT one|CHAN 0@1 2@2|$$X 1");
    let whole = events(&input, input.len(), &jascii::Options::new());
    for cut in 0..input.len() {
        let halves = || input[..cut].chain(&input[cut..]);
        let (mut receiver, mut buffer, mut found) =
            (jascii::Receiver::new([0; 80]), halves(), vec![]);
        while let Some(event) = receiver.push_buf(&mut buffer) {
            found.push(describe(&event));
        }
        assert_eq!(found, whole);
        let (mut tokenizer, mut buffer) = (Tokenizer::new([0; 80]), halves());
        let mut frames = BytesMut::from(&input[..]);
        while let Some(frame) = jascii::split_frame(&mut frames) {
            assert_eq!(
                tokenizer.push_buf(&mut buffer).unwrap().as_bytes(),
                Record::parse(&frame).as_bytes()
            );
        }
        assert!(frames.is_empty() && !buffer.has_remaining());
    }
    let mut out = Vec::new();
    assert_eq!(jascii::Statement::EndData.encode_to(&mut out), Ok(9));
    assert_eq!(out, b"ENDDATA\r\n");
}
