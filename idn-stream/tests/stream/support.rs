//! Builds messages octet by octet, without the crate's encoder.

use idn_stream::{Channel, Consumer, Departures, ErrorKind, Loss, Message, Point};
use proptest::test_runner::{Config, RngSeed};

pub(crate) const XYRGBI: &str = "4200 4010 4210 4010 527E 5214 51CC 5C10";
pub(crate) const XYRGB: &str = "4200 4010 4210 4010 527E 5214 51CC 0000";

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7255), failure_persistence: None, ..Config::default() }
}

pub(crate) fn hex(text: &str) -> Vec<u8> {
    let digits: String = text.split_whitespace().collect();
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

/// `parts` are the configuration and the chunk, as they follow the header.
pub(crate) fn message(cnl: u8, chunk_type: u8, timestamp: u32, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [
        &(8 + body.len() as u16).to_be_bytes()[..],
        &[cnl, chunk_type],
        &timestamp.to_be_bytes(),
        &body,
    ]
    .concat()
}

pub(crate) fn config(flags: u8, service: u8, mode: u8, tags: &str) -> Vec<u8> {
    let tags = hex(tags);
    [&[(tags.len() / 4) as u8, flags, service, mode][..], &tags].concat()
}

pub(crate) fn chunk_header(flags: u8, rest: u32) -> [u8; 4] {
    (u32::from(flags) << 24 | rest).to_be_bytes()
}

/// What an outcome says, owned.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Seen {
    pub(crate) time: u64,
    pub(crate) opened: bool,
    pub(crate) configured: bool,
    pub(crate) closed: bool,
    pub(crate) error: Option<ErrorKind>,
    pub(crate) loss: Option<Loss>,
    pub(crate) departures: Departures,
    pub(crate) points: Option<Vec<Point>>,
    pub(crate) packet: Option<Vec<u8>>,
}

pub(crate) type Device = Consumer<Vec<Channel>, Vec<u8>>;

pub(crate) fn device(channels: usize) -> Device {
    Consumer::new(vec![Channel::new(); channels], vec![0; channels * 40_000])
}

pub(crate) fn feed(device: &mut Device, bytes: &[u8]) -> Seen {
    let outcome = device.process(&Message::parse(bytes).unwrap());
    assert!(outcome.error.is_none() || outcome.data.is_none());
    Seen {
        time: outcome.time,
        opened: outcome.opened,
        configured: outcome.configured,
        closed: outcome.closed,
        error: outcome.error.map(|error| error.kind()),
        loss: outcome.loss,
        departures: outcome.departures,
        points: outcome.samples().map(|samples| {
            samples.to_points(&mut vec![Point::default(); samples.len()]).unwrap().to_vec()
        }),
        packet: match outcome.data {
            Some(idn_stream::Data::Packet(packet)) => Some(packet.as_bytes().to_vec()),
            _ => None,
        },
    }
}
