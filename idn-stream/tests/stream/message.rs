//! Message layouts (2, 5), in both directions.

use idn_stream::*;

use crate::support::hex;

fn bits(value: u8) -> ConfigMatch {
    ConfigMatch::new(value).unwrap()
}

fn encoded(message: &Message<'_>) -> Result<Vec<u8>, EncodeError> {
    let mut out = vec![0xEE; message.encoded_len()];
    message.encode(&mut out).map(|len| out[..len].to_vec())
}

#[test]
fn every_chunk_type_has_its_layout() {
    let (duration, data) = (ChunkDuration::from_micros(0x0A_0B0C).unwrap(), &[0xAA, 0xBB][..]);
    let frame = |once| FrameChunk { config_match: bits(2), duration, once, data };
    let segment =
        SegmentChunk { config_match: bits(0), last: true, sequence: 7, offset: 0x0102, data };
    for (bytes, chunk) in [
        ("0008 BF00 01020304", Chunk::Void),
        (
            "000E BF01 01020304 100A0B0C AABB",
            Chunk::Wave(WaveChunk { config_match: bits(1), duration, data }),
        ),
        (
            "000E BF20 01020304 000A0B0C AABB",
            Chunk::Audio(WaveChunk { config_match: bits(0), duration, data }),
        ),
        ("000E BF02 01020304 210A0B0C AABB", Chunk::Frame(frame(true))),
        ("000E BF03 01020304 200A0B0C AABB", Chunk::FrameFirst(frame(false))),
        ("000A BFC0 01020304 AABB", Chunk::FrameSequel { last: false, data }),
        ("000A FFC0 01020304 AABB", Chunk::FrameSequel { last: true, data }),
        ("000E BF10 01020304 01070102 AABB", Chunk::OctetSegment(segment)),
        (
            "000E BF11 01020304 30000000 AABB",
            Chunk::OctetString(OctetChunk { config_match: bits(3), data }),
        ),
        (
            "000E BF18 01020304 10000000 AABB",
            Chunk::DimmerLevels(OctetChunk { config_match: bits(1), data }),
        ),
        ("000A BFA0 01020304 AABB", Chunk::Unknown { chunk_type: 0xA0, last: false, data }),
        ("000A FFE1 01020304 AABB", Chunk::Unknown { chunk_type: 0xE1, last: true, data }),
    ] {
        let (bytes, message) =
            (hex(bytes), Message::new(ChannelId::new(63).unwrap(), 0x0102_0304, chunk));
        assert_eq!(Message::parse_with(&bytes, Strictness::Strict), Ok(message));
        assert_eq!(encoded(&message).unwrap(), bytes);
        assert_eq!(message.encode(&mut vec![0; bytes.len() - 1]), Err(EncodeError::BufferTooSmall));
        for cut in 0..bytes.len() {
            assert_eq!(Message::parse(&bytes[..cut]).unwrap_err().kind(), ErrorKind::Truncated);
        }
    }
}

#[test]
fn the_configuration_header_has_its_layout() {
    let service = Service { id: 9, mode: ServiceMode(0xC5) };
    let route = Some(Route { service, config_match: bits(2), service_config: &[1, 2, 3, 4] });
    for (bytes, config) in [
        ("0010 C100 00000000 012109C5 01020304", Config { route, close: false }),
        ("0010 C100 00000000 012309C5 01020304", Config { route, close: true }),
        ("000C C100 00000000 00020000", Config { route: None, close: true }),
    ] {
        let message = Message::new(ChannelId::new(1).unwrap(), 0, Chunk::Void).with_config(config);
        assert_eq!(Message::parse(&hex(bytes)), Ok(message));
        assert_eq!(encoded(&message).unwrap(), hex(bytes));
    }
}

#[test]
fn faults_say_where_they_are() {
    for (bytes, kind, offset) in [
        ("0007 8000 00000000", ErrorKind::BadSize, 0),
        ("FF01 8000 00000000", ErrorKind::BadSize, 0),
        ("0003 0000", ErrorKind::BadSize, 0),
        ("FF00 8000 00000000", ErrorKind::Truncated, 8),
        ("0008 7F00 00000000", ErrorKind::NotChannelMessage, 2),
        ("0004 0001", ErrorKind::NotChannelMessage, 2),
        ("000B C000 00000000 000200", ErrorKind::ShortConfig, 8),
        ("0010 C000 00000000 02010001 42004210", ErrorKind::ShortConfig, 12),
        ("000B 8001 00000000 000000", ErrorKind::ShortChunkHeader, 8),
    ] {
        let error = Message::parse(&hex(bytes)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{bytes}");
    }
}

#[test]
fn departures_are_reported_and_not_written_back() {
    for (bytes, departure, clean) in [
        ("0008 8000 00000000 00", Departure::TrailingOctets, "0008 8000 00000000"),
        ("0009 8000 00000000 55", Departure::VoidWithData, "0008 8000 00000000"),
        (
            "000C C000 00000000 00020100",
            Departure::FieldsWithoutRouting,
            "000C C000 00000000 00020000",
        ),
        (
            "000C C000 00000000 04020000",
            Departure::FieldsWithoutRouting,
            "000C C000 00000000 00020000",
        ),
        (
            "000C C000 00000000 00120000",
            Departure::FieldsWithoutRouting,
            "000C C000 00000000 00020000",
        ),
        (
            "000C C000 00000000 01020100",
            Departure::FieldsWithoutRouting,
            "000C C000 00000000 00020000",
        ),
        (
            "000C C000 00000000 00020101",
            Departure::FieldsWithoutRouting,
            "000C C000 00000000 00020000",
        ),
        (
            "000C C000 00000000 00120010",
            Departure::FieldsWithoutRouting,
            "000C C000 00000000 00020000",
        ),
        ("000C C000 00000000 00060000", Departure::ReservedBits, "000C C000 00000000 00020000"),
        ("000C 8001 00000000 01000001", Departure::ReservedBits, "000C 8001 00000000 00000001"),
        ("000C 8002 00000000 81000001", Departure::ReservedBits, "000C 8002 00000000 01000001"),
        ("000C 8018 00000000 00000100", Departure::ReservedBits, "000C 8018 00000000 00000000"),
        ("000C 8011 00000000 01000000", Departure::ReservedBits, "000C 8011 00000000 00000000"),
    ] {
        let bytes = hex(bytes);
        let message = Message::parse(&bytes).unwrap();
        assert_eq!(message.departures.iter().collect::<Vec<_>>(), [departure]);
        assert_eq!(encoded(&message).unwrap(), hex(clean));
        let refusal = Message::parse_with(&bytes, Strictness::Strict).unwrap_err();
        assert_eq!(
            (refusal.kind(), refusal.to_string()),
            (ErrorKind::Nonconforming, departure.to_string())
        );
    }
}

#[test]
fn the_encoder_refuses_what_would_read_back_as_something_else() {
    let new = |chunk| Message::new(ChannelId::default(), 0, chunk);
    let unknown = |chunk_type, last| new(Chunk::Unknown { chunk_type, last, data: &[] });
    let sequel = |data| new(Chunk::FrameSequel { last: false, data });
    let routed = |service_config| {
        let route = Route { service: Service::default(), config_match: bits(0), service_config };
        new(Chunk::Void).with_config(Config { route: Some(route), close: false })
    };
    assert_eq!(encoded(&unknown(0x01, false)), Err(EncodeError::BadChunk));
    assert_eq!(encoded(&unknown(0xBF, true)), Err(EncodeError::BadChunk));
    assert_eq!(encoded(&sequel(&[]).with_config(Config::default())), Err(EncodeError::BadChunk));
    assert_eq!(encoded(&sequel(&[0; 0xFEF8])).unwrap().len(), MAX_MESSAGE_LEN);
    assert_eq!(encoded(&sequel(&[0; 0xFEF9])), Err(EncodeError::TooLong));
    assert_eq!(encoded(&routed(&[0; 1020])).unwrap()[8], 255);
    assert_eq!(encoded(&routed(&[0; 1024])), Err(EncodeError::BadConfig));
    assert_eq!(encoded(&routed(&[0; 6])), Err(EncodeError::BadConfig));
    assert_eq!(
        (ChannelId::new(64), ConfigMatch::new(4), ChunkDuration::from_micros(1 << 24)),
        (None, None, None)
    );
}

#[test]
#[cfg(feature = "bytes")]
fn bytes_buffers_carry_messages() {
    let wire = hex("0012 C002 00000005 00020000 01000064 AABB");
    let mut buffer = bytes::BytesMut::new();
    assert_eq!(Message::parse(&wire).unwrap().encode_to(&mut buffer), Ok(wire.len()));
    buffer.extend_from_slice(&wire[..9]);
    let start = buffer.as_ptr();
    let frame = split_frame(&mut buffer).unwrap().unwrap();
    assert_eq!((&frame[..], frame.as_ptr()), (&wire[..], start));
    assert_eq!((split_frame(&mut buffer), buffer.len()), (None, 9));
    assert_eq!(
        split_frame(&mut bytes::BytesMut::zeroed(4)).unwrap().unwrap_err().kind(),
        ErrorKind::BadSize
    );

    let mut pieces = bytes::Buf::chain(&wire[..3], &wire[3..]);
    assert_eq!(
        Decoder::new([0; 32]).push_buf(&mut pieces).unwrap().into_result(),
        Message::parse(&wire)
    );
}
