//! grandMA's UDP form.

use msc::{Departure, EncodeError, ErrorKind, Message, Options, Strictness, gma};

use crate::support::{events, frames_of, hex, typed};

fn datagram(length_field: u32, frame: &[u8]) -> Vec<u8> {
    [b"GMA\0MSC\0", &length_field.to_le_bytes()[..], frame].concat()
}

#[test]
fn the_full_length_is_written_and_one_less_is_read() {
    let frame = typed("GO 35.000");
    let (message, mut out) = (Message::parse(&frame).unwrap(), [0; 25]);
    assert_eq!(
        gma::encode(&message, &mut out[1..]),
        Err(EncodeError::BufferTooSmall { needed: 25 })
    );
    assert_eq!((gma::encode(&message, &mut out), gma::encoded_len(&message)), (Ok(25), 25));
    assert_eq!(out[..], datagram(25, &frame));
    assert_eq!(gma::parse_with(&out, Strictness::Strict), Ok(message));

    let short = datagram(24, &frame);
    let read = gma::parse(&short).unwrap();
    assert!(read == message && read.departures().contains(Departure::ShortDatagramLength));
    assert_eq!(read.to_vec().unwrap(), frame);
    let strict = gma::parse_with(&short, Strictness::Strict).unwrap_err();
    assert_eq!(strict.kind(), ErrorKind::Departure(Departure::ShortDatagramLength));
    let pushed =
        gma::Decoder::default().push(&short).1.unwrap().into_result().unwrap().departures();
    assert_eq!(pushed, read.departures());
}

#[test]
fn a_faulty_datagram_is_reported_and_the_next_is_found() {
    let (go, next) = (typed("GO"), datagram(19, &typed("STOP")));
    for (faulty, kind, offset) in [
        (b"GMA\0MSD\0\x13\0\0\0".to_vec(), ErrorKind::BadDatagramHeader, 0),
        (go.clone(), ErrorKind::BadDatagramHeader, 0),
        (datagram(17, &go), ErrorKind::BadDatagramLength, 8),
        (datagram(20, &go), ErrorKind::BadDatagramLength, 8),
        (datagram(20, &hex("F0 7F 01 02 01 07 FF F7")), ErrorKind::HighBit, 18),
        (datagram(22, &hex("F0 7F 01 02 01 01 31 32")), ErrorKind::Unterminated, 20),
        (datagram(15, &hex("90 3C 40")), ErrorKind::NotMsc, 12),
        (datagram(16, &hex("F0 43 10 F7")), ErrorKind::NotMsc, 13),
    ] {
        let error = gma::parse(&faulty).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset));
        let stream = [&faulty[..], &next].concat();
        for chunk_len in [1, 7, 100] {
            let expected = [(0, Err(kind)), (faulty.len() as u64, Ok(typed("STOP")))];
            assert_eq!(events!(gma::Decoder::default(), stream, chunk_len), expected);
        }
    }
}

#[test]
fn no_part_of_a_datagram_is_a_message() {
    let (whole, next) = (datagram(22, &typed("GO 123")), datagram(19, &typed("STOP")));
    for len in 1..whole.len() {
        assert!(gma::parse(&whole[..len]).is_err());
        assert!(matches!(events!(gma::Decoder::default(), whole[..len], 1)[..], [(0, Err(_))]));
        let events = events!(gma::Decoder::default(), [&whole[..len], &next].concat(), 1);
        assert_eq!((events.len(), frames_of(events)), (2, vec![typed("STOP")]), "{len}");
    }
}

#[test]
fn reset_counts_from_zero_and_finish_counts_on() {
    let stop = datagram(19, &typed("STOP"));
    let mut decoder = gma::Decoder::default();
    decoder.push(&stop[..18]);
    let mut finished = decoder.clone();
    assert!(finished.finish().is_some());
    assert_eq!(events!(finished, stop, 1), [(18, Ok(typed("STOP")))]);
    decoder.reset();
    assert_eq!(events!(decoder, stop, 1), [(0, Ok(typed("STOP")))]);
}

#[test]
fn the_decoder_follows_its_options_and_reads_the_whole_length_field() {
    let strict = Options::from(Strictness::Strict);
    let decoder = gma::Decoder::default().with_strictness(Strictness::Strict);
    assert_eq!(decoder.options(), strict);
    let stream = [19, 18, 19 + (1 << 24), 19].map(|len| datagram(len, &typed("GO"))).concat();
    let expected = [
        (0, Ok(typed("GO"))),
        (19, Err(ErrorKind::Departure(Departure::ShortDatagramLength))),
        (38, Err(ErrorKind::BadDatagramLength)),
        (57, Ok(typed("GO"))),
    ];
    assert_eq!(events!(decoder, stream, 5), expected);
}
