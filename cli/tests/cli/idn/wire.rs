//! Messages, packets and capture files laid out by hand, so that no test of reading relies on our own writers.

use std::ops::Range;

/// X, Y, red, green, blue and intensity, as `--points` prints them.
pub(super) type Row = [i32; 6];

pub(super) const DEVICE_PORT: u16 = 7255;

/// Field `k` of sample `n`: the formula that the corpus was made with.
pub(super) fn value(n: usize, k: usize) -> u16 {
    const FACTORS: [usize; 6] = [257, 1021, 259, 517, 773, 1031];
    (n * FACTORS[k] + 4099 * k) as u16
}

/// The points of these samples, if each field travels with this many bits. A field of none is full.
pub(super) fn formula(samples: Range<usize>, color_bits: u32, intensity_bits: u32) -> Vec<Row> {
    let level = |n, k, bits| match bits {
        0 => 0xFFFF,
        8 => i32::from(value(n, k) >> 8) * 0x101,
        _ => i32::from(value(n, k)),
    };
    let row = |n| {
        let [x, y] = [0, 1].map(|k| value(n, k).cast_signed().into());
        let [r, g, b] = [2, 3, 4].map(|k| level(n, k, color_bits));
        [x, y, r, g, b, level(n, 5, intensity_bits)]
    };
    samples.map(row).collect()
}

/// A wave message of 8-octet formula samples at 10 us each, with the configuration if it is the first.
pub(super) fn wave(channel: u8, samples: Range<usize>) -> Vec<u8> {
    let config =
        b"\x04\x01\x00\x01\x42\x00\x40\x10\x42\x10\x40\x10\x52\x7E\x52\x14\x51\xCC\x5C\x10";
    let mut body = if samples.start == 0 { config.to_vec() } else { Vec::new() };
    let cnl = if samples.start == 0 { 0xC0 } else { 0x80 } | channel;
    body.extend((samples.len() as u32 * 10).to_be_bytes());
    for n in samples.clone() {
        body.extend([value(n, 0), value(n, 1)].map(u16::to_be_bytes).as_flattened());
        body.extend([2, 3, 4, 5].map(|k| (value(n, k) >> 8) as u8));
    }
    message(cnl, 0x01, samples.start as u32 * 10, &body)
}

pub(super) fn message(cnl: u8, chunk_type: u8, timestamp: u32, body: &[u8]) -> Vec<u8> {
    [&(8 + body.len() as u16).to_be_bytes()[..], &[cnl, chunk_type], &timestamp.to_be_bytes(), body]
        .concat()
}

pub(super) fn hello(command: u8, sequence: u16, payload: &[u8]) -> Vec<u8> {
    [&[command, 0][..], &sequence.to_be_bytes(), payload].concat()
}

pub(super) fn udp(from: u16, to: u16, payload: &[u8]) -> Vec<u8> {
    [[from, to, 8 + payload.len() as u16, 0].map(u16::to_be_bytes).as_flattened(), payload].concat()
}

/// A part of a datagram: its ID, its offset in octets, and whether more follows.
pub(super) type Part = (u16, usize, bool);

pub(super) fn ipv4(host: u8, protocol: u8, (id, offset, more): Part, payload: &[u8]) -> Vec<u8> {
    let words =
        [0x4500, 20 + payload.len() as u16, id, u16::from(more) << 13 | (offset / 8) as u16];
    [
        words.map(u16::to_be_bytes).as_flattened(),
        &[64, protocol, 0, 0, 192, 0, 2, host, 192, 0, 2, 200],
        payload,
    ]
    .concat()
}

pub(super) fn ipv6(part: Option<Part>, payload: &[u8]) -> Vec<u8> {
    let fragment_header = part.map_or(Vec::new(), |(id, offset, more)| {
        [17 << 8, offset as u16 | u16::from(more), 0, id].map(u16::to_be_bytes).concat()
    });
    let next_header = if part.is_some() { 44 } else { 17 };
    let address = |host: u8| [&[0x20, 0x01, 0x0D, 0xB8][..], &[0; 11], &[host]].concat();
    let len = ((fragment_header.len() + payload.len()) as u16).to_be_bytes();
    [
        &[0x60, 0, 0, 0][..],
        &len,
        &[next_header, 64],
        &address(1),
        &address(2),
        &fragment_header,
        payload,
    ]
    .concat()
}

/// An unfragmented IPv4 packet from port 50000 of `host` to the device.
pub(super) fn to_device(host: u8, payload: &[u8]) -> Vec<u8> {
    ipv4(host, 17, (0, 0, false), &udp(50_000, DEVICE_PORT, payload))
}

pub(super) fn fragments(id: u16, is_v6: bool, datagram: &[u8]) -> Vec<Vec<u8>> {
    const LEN: usize = 1232;
    let part = |(index, data): (usize, &[u8])| {
        let part = (id, index * LEN, (index + 1) * LEN < datagram.len());
        if is_v6 { ipv6(Some(part), data) } else { ipv4(1, 17, part, data) }
    };
    datagram.chunks(LEN).enumerate().map(part).collect()
}

pub(super) const RAW: u16 = 101;

/// Each link type with a way of framing an IP packet; Ethernet also with one and two VLAN tags and a trailer.
pub(super) fn framings(ip: &[u8]) -> Vec<(u16, Vec<u8>)> {
    let is_v6 = ip[0] >> 4 == 6;
    let ether_type: &[u8] = if is_v6 { b"\x86\xDD" } else { b"\x08\x00" };
    let family = if is_v6 { 30 } else { 2 };
    vec![
        (1, [&[2; 12], ether_type, ip].concat()),
        (1, [&[2; 12], &b"\x81\x00\x00\x05"[..], ether_type, ip, b"\xDE\xAD\xBE\xEF"].concat()),
        (1, [&[2; 12], &b"\x88\xA8\x00\x06\x81\x00\x00\x05"[..], ether_type, ip].concat()),
        (113, [&[0, 0, 0x03, 0x04, 0, 6][..], &[0; 8], ether_type, ip].concat()),
        (276, [ether_type, &[0, 0, 0, 0, 0, 1, 0x03, 0x04, 0, 6], &[0; 8], ip].concat()),
        (0, [&[family, 0, 0, 0], ip].concat()),
        (108, [&[0, 0, 0, family], ip].concat()),
        (RAW, ip.to_vec()),
        (if is_v6 { 229 } else { 228 }, ip.to_vec()),
    ]
}

/// A little-endian capture in microseconds, with a packet each millisecond.
pub(super) fn pcap(link_type: u16, packets: &[Vec<u8>]) -> Vec<u8> {
    pcap_with(0xA1B2_C3D4, u32::to_le_bytes, link_type, packets)
}

pub(super) fn pcap_with(
    magic: u32,
    order: fn(u32) -> [u8; 4],
    link_type: u16,
    packets: &[Vec<u8>],
) -> Vec<u8> {
    let version = if order(1)[0] == 1 { 0x0004_0002 } else { 0x0002_0004 };
    let mut file = [magic, version, 0, 0, 262_144, link_type.into()].map(order).concat();
    for (index, packet) in packets.iter().enumerate() {
        let len = packet.len() as u32;
        file.extend(
            [index as u32 / 1000, index as u32 % 1000 * 1000, len, len].map(order).concat(),
        );
        file.extend(packet);
    }
    file
}

/// A section in which each packet has an interface of its own.
pub(super) fn pcapng(packets: &[(u16, Vec<u8>)]) -> Vec<u8> {
    let block = |kind: u32, words: &[u32], data: &[u8]| {
        let padding = vec![0; data.len().next_multiple_of(4) - data.len()];
        let len = (12 + 4 * words.len() + data.len() + padding.len()) as u32;
        let words: Vec<u8> =
            [&[kind, len], words].concat().into_iter().flat_map(u32::to_le_bytes).collect();
        [&words, data, &padding, &len.to_le_bytes()].concat()
    };
    let mut file = block(0x0A0D_0D0A, &[0x1A2B_3C4D, 1, u32::MAX, u32::MAX], &[]);
    for (index, (link_type, packet)) in packets.iter().enumerate() {
        let (index, len) = (index as u32, packet.len() as u32);
        file.extend(block(1, &[(*link_type).into(), 0], &[]));
        file.extend(block(0x7777, &[], b"a block of no known type"));
        file.extend(block(6, &[index, 0, index * 1000, len, len], packet));
    }
    file
}

/// An ILDA file of true-colour frames: X, Y and red, where no red means blanked.
pub(super) fn ild(frames: &[Vec<(i16, i16, u8)>]) -> Vec<u8> {
    let mut file = Vec::new();
    for (number, frame) in frames.iter().chain([&Vec::new()]).enumerate() {
        file.extend(b"ILDA\0\0\0\x05\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0");
        file.extend(
            [frame.len(), number, frames.len(), 0].map(|word| (word as u16).to_be_bytes()).concat(),
        );
        for (index, &(x, y, red)) in frame.iter().enumerate() {
            let status = u8::from(index + 1 == frame.len()) << 7 | u8::from(red == 0) << 6;
            file.extend([&x.to_be_bytes()[..], &y.to_be_bytes(), &[status, 0, 0, red]].concat());
        }
    }
    file
}
