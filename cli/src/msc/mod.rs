//! MIDI Show Control: `decode`, `encode`, `send` and `listen`.

mod decode;
mod encode;
mod framing;
mod json;
mod listen;
mod listing;
mod send;
mod smf;

use std::net::{IpAddr, SocketAddr, ToSocketAddrs};
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use msc::two_phase::ChecksumOrder;
use msc::{Departure, Options, Strictness, text};

pub(crate) use decode::{DecodeOptions, decode, recognises};
pub(crate) use encode::{EncodeOptions, encode};
pub(crate) use listen::{ListenArgs, listen};
pub(crate) use send::{SendArgs, send};

/// The speed of a MIDI cable.
const MIDI_BAUD: u32 = 31_250;

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Order {
    #[default]
    LowFirst,
    HighFirst,
}

#[derive(Debug, clap::Args)]
#[group(skip)]
struct Checksum {
    /// How two-phase commit checksums are summed; the standard leaves it open
    #[arg(long, value_name = "ORDER", value_enum, default_value_t)]
    checksum_order: Order,
}

impl Checksum {
    fn order(&self) -> ChecksumOrder {
        match self.checksum_order {
            Order::LowFirst => ChecksumOrder::LowFirst,
            Order::HighFirst => ChecksumOrder::HighFirst,
        }
    }

    /// A listing acts on nothing, so it also shows a message whose checksum is wrong.
    fn for_reading(&self, strict: bool) -> Options {
        let strictness = if strict { Strictness::Strict } else { Strictness::Lenient };
        self.for_writing().strictness(strictness).accept_bad_checksum(true)
    }

    /// Lenient: the callers have already refused the departures that were not asked for.
    fn for_writing(&self) -> Options {
        Options::new().checksum_order(self.order())
    }
}

/// The departures that consoles document, which need no permission.
fn is_customary(departure: Departure) -> bool {
    matches!(departure, Departure::ListWithoutCue | Departure::PathWithoutList)
}

/// Reads a flag's value as the text form would.
fn parse_word<T: FromStr<Err = text::Error>>(word: &str) -> Result<T, text::ErrorKind> {
    word.parse().map_err(|error: text::Error| error.kind())
}

/// Reads `HOST` or `HOST:PORT`; the port is grandMA's usual one if left out.
fn udp_address(text: &str) -> Result<SocketAddr> {
    let port = msc::gma::DEFAULT_PORT;
    if let Ok(ip) = text.trim_matches(['[', ']']).parse::<IpAddr>() {
        return Ok((ip, port).into());
    }
    if let Ok(address) = text.parse() {
        return Ok(address);
    }
    ensure!(
        !ends_in_a_number(text),
        "`{text}` is not an address; give four numbers without leading zeros, and a port up to 65535"
    );
    let found =
        if text.contains(':') { text.to_socket_addrs() } else { (text, port).to_socket_addrs() };
    // A grandMA speaks only IPv4, so that is the address to take from a name with both.
    let address =
        found.ok().and_then(|addresses| addresses.min_by_key(|address| address.is_ipv6()));
    address.with_context(|| format!("`{text}` is not an address; give HOST or HOST:PORT"))
}

/// Whether the host is numeric. The system's resolver would read `192.168.001.010` as octal and
/// `192.168.1` as 192.168.0.1, and the cue would go to another machine.
fn ends_in_a_number(address: &str) -> bool {
    let host = address.split(':').next().unwrap_or_default();
    host.rsplit('.').next().is_some_and(|label| {
        let is_hex = label.starts_with("0x") || label.starts_with("0X");
        is_hex || (!label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit()))
    })
}
