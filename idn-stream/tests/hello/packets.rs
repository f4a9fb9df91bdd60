use idn_stream::Strictness;
use idn_stream::hello::*;
use proptest::prelude::*;

use crate::{hex, seeded, void, wire};

const SCAN_REPLY: &str = "11 03 0102  28 01 11 00  0701123456789ABC 0000000000000000  4C656674 00000000 00000000 00000000 00000000";
const SERVICE_MAP: &str = "13 00 0002  04 18 01 02
    00 00 00 07  48756200 00000000 00000000 00000000 00000000
    01 80 01 00  41424344 45464748 494A4B4C 4D4E4F50 51525354
    02 05 00 07  466F6700 00000000 00000000 00000000 00000000";

fn name(text: &str) -> Name {
    Name::new(text).unwrap()
}

/// Checks both directions against octets that were written out from the draft's tables.
#[track_caller]
fn assert_wire(text: &str, group: u8, sequence: u16, body: Body<'_>) {
    let (octets, packet) = (hex(text), Packet::new(Group::new(group).unwrap(), sequence, body));
    assert_eq!(Packet::parse_with(&octets, Strictness::Strict), Ok(packet));
    assert_eq!(wire(&packet), octets);
    let needed = octets.len();
    assert_eq!(
        packet.encode(&mut vec![0; needed - 1]),
        Err(EncodeError::BufferTooSmall { needed })
    );
    #[cfg(feature = "bytes")]
    {
        let mut out = Vec::new();
        assert_eq!(packet.encode_to(&mut out), Ok(needed));
        assert_eq!((&out, &packet.to_vec().unwrap()), (&octets, &octets));
    }
}

#[test]
fn commands_without_fields() {
    assert_wire("00 00 0000", 0, 0, Body::Void);
    assert_wire("08 0F FFFE 010203", 15, 0xFFFE, Body::Ping(&[1, 2, 3]));
    assert_wire("09 01 0001", 1, 1, Body::PingReply(&[]));
    assert_wire("10 00 0001", 0, 1, Body::Scan);
    assert_wire("12 00 0002", 0, 2, Body::ServiceMapRequest);
    assert_wire("46 02 0003", 2, 3, Body::Abort);
    assert_wire("22 00 0004 AB", 0, 4, Body::Other { command: 0x22, payload: &[0xAB] });
}

#[test]
fn stream_commands() {
    let message = &void(0x0102_0304);
    assert_wire("40 00 0001 0008800001020304", 0, 1, Body::Message { message, acknowledge: false });
    assert_wire("41 00 0001", 0, 1, Body::Message { message: &[], acknowledge: true });
    assert_wire("44 00 0001", 0, 1, Body::Close { message: &[], acknowledge: false });
    assert_wire("45 00 0001 0008800001020304", 0, 1, Body::Close { message, acknowledge: true });
}

#[test]
fn group_commands() {
    let request = GroupRequest::set(GroupMask(0x8001), AuthCode::new("key").unwrap());
    assert_wire(
        "0C 00 0005  10 02 8001  6B657900 00000000 00000000",
        0,
        5,
        Body::GroupRequest(request),
    );
    assert_wire(
        "0D 00 0005  04 FD FFFF",
        0,
        5,
        Body::GroupReply(GroupReply::new(GroupResult::BAD_AUTH, GroupMask::ALL)),
    );
    let allowed: Vec<u8> =
        (0..16).filter(|&n| GroupMask(0x8001).allows(Group::new(n).unwrap())).collect();
    assert_eq!(allowed, [0, 15]);
    assert_eq!(Group::new(16), None);
}

#[test]
fn scan_reply_and_the_text_of_its_id() {
    let mut unit = Unit::new(UnitId::from_mac([0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC]), name("Left"));
    unit.status |= UnitStatus::OCCUPIED;
    assert_wire(SCAN_REPLY, 3, 0x0102, Body::ScanReply(unit));
    assert_eq!(unit.id.to_string(), "01-123456789ABC");
    assert_eq!(UnitId::new(1, &hex("123456789ABC")), Ok(unit.id));
    assert_eq!(unit.status.names().collect::<Vec<_>>(), ["occupied", "realtime"]);
}

#[test]
fn service_map_with_a_relay_and_a_name_of_full_width() {
    let entries = [
        Entry::relay(7, name("Hub")),
        Entry::service(1, ServiceType::LASER, name("ABCDEFGHIJKLMNOPQRST")).as_default(),
        Entry::service(2, ServiceType::DMX512, name("Fog")).behind(7),
    ];
    let map = ServiceMap::new(&entries).unwrap();
    assert_wire(SERVICE_MAP, 0, 2, Body::ServiceMap(map));
    assert!(
        map.relays().eq(entries[..1].iter().copied())
            && map.services().eq(entries[1..].iter().copied())
    );
}

#[test]
fn both_forms_of_acknowledge() {
    let mut ack = Acknowledge::new(AckResult::OCCUPIED);
    ack.input = InputEvents::NEW_LINK | InputEvents::CLOSED_CHANNEL;
    ack.short = true;
    assert_wire("47 00 0009  04 EC 2001", 0, 9, Body::Acknowledge(ack));
    ack.short = false;
    ack.pipeline = PipelineEvents::ROUTED | PipelineEvents::MISMATCH;
    (ack.status, ack.link_quality, ack.latency) = (SessionStatus::CHANNELS_OPEN, 200, 70_000);
    assert_wire("47 00 0009  0C EC 2001 0201 01 C8 00011170", 0, 9, Body::Acknowledge(ack));
}

#[test]
fn bodies_of_a_later_version_may_be_longer() {
    let ack = hex("47 00 0000  10 00 0001 0000 00 FF 00000005 DEADBEEF");
    let Body::Acknowledge(ack) = Packet::parse_with(&ack, Strictness::Strict).unwrap().body else {
        panic!()
    };
    assert_eq!((ack.latency, ack.short), (5, false));

    let entry = |id: u8| [&[id, 0x80, 0, 0, b'0' + id][..], &[0; 19], &[0xEE; 4]].concat();
    let map = [hex("13 00 0000  08 1C 00 02 EEEEEEEE"), entry(1), entry(2)].concat();
    let Body::ServiceMap(map) = Packet::parse_with(&map, Strictness::Strict).unwrap().body else {
        panic!()
    };
    assert_eq!(map.entries().map(|entry| entry.name.to_string()).collect::<Vec<_>>(), ["1", "2"]);
}

#[test]
fn every_prefix_of_a_sized_body_is_an_error() {
    for text in [
        SCAN_REPLY,
        SERVICE_MAP,
        "47 00 0009 0C EC 2001 0201 01 C8 00011170",
        "0D 00 0005 04 FD FFFF",
    ] {
        let octets = hex(text);
        for len in 0..octets.len() {
            let error = Packet::parse(&octets[..len]).unwrap_err();
            assert_eq!(
                (error.kind(), error.offset()),
                (ErrorKind::Truncated, len as u64),
                "{text}"
            );
        }
    }
}

#[test]
fn sizes_that_do_not_fit_are_errors() {
    let kind = |text| Packet::parse(&hex(text)).unwrap_err().kind();
    assert_eq!(kind("47 00 0000 03 00 0000"), ErrorKind::StructSize);
    assert_eq!(kind("13 00 0000 04 17 00 00"), ErrorKind::StructSize);
    assert_eq!(kind("40 00 0000 0008 8000 00000000 00"), ErrorKind::MessageSize);
    assert_eq!(kind("40 00 0000 0009 8000 00000000"), ErrorKind::MessageSize);
    assert_eq!(kind("44 00 0000 0004 8000"), ErrorKind::MessageSize);
    // Total Size written in the wrong octet order.
    assert_eq!(kind("40 00 0000 0800 8000 00000000"), ErrorKind::MessageSize);
    for (size, fits) in [(0xFF00u16, true), (0xFF01, false)] {
        let datagram =
            [&hex("40 00 0000")[..], &size.to_be_bytes(), &vec![0; usize::from(size) - 2]].concat();
        assert_eq!(Packet::parse(&datagram).is_ok(), fits);
    }
}

#[test]
fn departures_are_reported_or_refused() {
    let changed = |text, at: usize, octet| {
        let mut octets = hex(text);
        octets[at] = octet;
        octets
    };
    for (octets, departure, offset) in [
        (hex("10 80 0000"), Departure::ReservedBits, 1),
        (hex("10 00 0000 00"), Departure::TrailingOctets, 4),
        (changed(SCAN_REPLY, 7, 1), Departure::ReservedBits, 7),
        (changed(SCAN_REPLY, 8, 16), Departure::UnitId, 8),
        (changed(SCAN_REPLY, 23, 1), Departure::UnitId, 8),
        (changed(SCAN_REPLY, 25, 0xE9), Departure::Text, 24),
        (changed(SCAN_REPLY, 43, b'x'), Departure::Text, 24),
        (changed(SERVICE_MAP, 11, 8), Departure::ServiceMap, 8),
    ] {
        assert_eq!(Packet::parse(&octets).unwrap().departures().collect::<Vec<_>>(), [departure]);
        let error = Packet::parse_with(&octets, Strictness::Strict).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Departure(departure), offset));
    }
}

#[test]
fn the_encoder_refuses_what_the_draft_forbids() {
    let refusal = |body| Packet::new(Group::default(), 0, body).encode(&mut [0; 64]).unwrap_err();
    assert_eq!(
        refusal(Body::Message { message: &[0, 9, 0x80, 0, 0, 0, 0, 0], acknowledge: false }),
        EncodeError::MessageSize
    );
    assert_eq!(refusal(Body::Other { command: 0x40, payload: &[] }), EncodeError::KnownCommand);
    assert_eq!(
        refusal(Body::ScanReply(Unit::new(UnitId::from_field([0; 16]), Name::EMPTY))),
        EncodeError::UnitId
    );
    assert_eq!(Name::new("twenty-one characters"), Err(EncodeError::Text));
    assert_eq!(Name::new("a\0b"), Err(EncodeError::Text));
    assert_eq!(UnitId::new(1, &[0; 15]), Err(EncodeError::UnitId));

    let laser = |id| Entry::service(id, ServiceType::LASER, Name::EMPTY);
    for entries in [
        [laser(1), laser(1)],
        [laser(1), laser(0)],
        [laser(1), laser(2).behind(1)],
        [laser(1).as_default(), laser(2).as_default()],
        [Entry::relay(0, Name::EMPTY), laser(1)],
        [laser(1), Entry::relay(1, Name::EMPTY)],
    ] {
        assert_eq!(ServiceMap::new(&entries), Err(EncodeError::ServiceMap), "{entries:?}");
    }
}

#[test]
fn a_name_prints_without_control_characters() {
    let mut field = [0; 20];
    field[..7].copy_from_slice(b"\x1b[\xFF\xC3\xA9\xC2\x9B");
    assert_eq!(Name::from_field(field).to_string(), "\u{FFFD}[\u{FFFD}é\u{FFFD}");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn what_strict_reading_accepts_survives_encoding(command in 0..0x48u8, size in 0..48u8, rest in prop::collection::vec(0..3u8, 0..60)) {
        let datagram = [&[command, 0, 1, 2, size][..], &rest].concat();
        if let Ok(packet) = Packet::parse_with(&datagram, Strictness::Strict) {
            let again = wire(&packet);
            prop_assert_eq!(Packet::parse_with(&again, Strictness::Strict), Ok(packet));
        }
    }
}

#[test]
fn only_a_message_or_a_close_with_a_payload_carries_a_message() {
    for (header, payload, carries) in [
        ("40 00 0000", "0008 8000 00000001", true),
        ("44 00 0000", "0008 8000 00000001", true),
        ("40 00 0000", "", false),
        ("44 00 0000", "", false),
        ("08 00 0000", "0008 8000 00000001", false),
    ] {
        let datagram = hex(&format!("{header} {payload}"));
        let message = Packet::parse(&datagram).unwrap().body.message();
        assert_eq!(message, carries.then_some(&datagram[4..]), "{header} {payload}");
    }
}
