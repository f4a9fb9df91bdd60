//! IDN-Hello: packets, and both ends of a link.

mod client;
mod device;
mod packets;
mod receiver;

use idn_stream::hello::Packet;

/// Octets from hex digits, with any spaces left out.
fn hex(text: &str) -> Vec<u8> {
    let digits: Vec<char> = text.chars().filter(|digit| !digit.is_whitespace()).collect();
    digits.chunks(2).map(|pair| u8::from_str_radix(&String::from_iter(pair), 16).unwrap()).collect()
}

fn wire(packet: &Packet<'_>) -> Vec<u8> {
    let mut out = vec![0xAA; packet.encoded_len()];
    assert_eq!(packet.encode(&mut out), Ok(out.len()));
    out
}

/// A void message on channel 0.
fn void(timestamp: u32) -> Vec<u8> {
    [[0, 8, 0x80, 0], timestamp.to_be_bytes()].concat()
}

fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(7255),
        failure_persistence: None,
        ..Default::default()
    }
}
