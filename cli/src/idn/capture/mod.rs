//! IDN datagrams out of pcap and pcapng captures, in constant memory, and into new ones.

mod file;
mod fragments;
mod ports;
mod udp;
mod write;

use std::collections::BTreeSet;
use std::net::SocketAddr;
use std::time::Duration;

use anyhow::{Result, bail};

pub(super) use file::recognises;
pub(super) use write::Recorder;

use crate::input::Input;
use ports::Ports;
use udp::Network;

/// One UDP datagram.
#[derive(Clone, Copy, Debug)]
pub(super) struct Datagram<'a> {
    /// The number that Wireshark shows for the packet that completed it.
    pub(super) number: u64,
    /// Where that packet's record starts in the file.
    pub(super) offset: u64,
    /// Since the first packet of the capture.
    pub(super) time: Duration,
    pub(super) source: SocketAddr,
    pub(super) destination: SocketAddr,
    pub(super) payload: &'a [u8],
    /// Octets of the payload that the capture left out.
    pub(super) missing: usize,
}

pub(super) enum Found<'a> {
    Datagram(&'a Datagram<'a>),
    Fault { offset: u64, message: String },
    Warning(String),
}

/// Hands over each IDN datagram. Without `ports`, they are worked out from the traffic.
pub(super) fn read(
    input: Input,
    ports: &[u16],
    mut take: impl FnMut(Found<'_>) -> Result<()>,
) -> Result<()> {
    let mut ports = if ports.is_empty() { Ports::guess(input.head()) } else { Ports::given(ports) };
    let mut network = Network::default();
    let (mut packets, mut datagrams) = (0, 0u64);
    let damage = file::for_each_packet(input, |packet| {
        packets = packet.number;
        let Some(datagram) = network.datagram(packet).filter(|datagram| ports.admit(datagram))
        else {
            return Ok(());
        };
        datagrams += 1;
        if datagram.missing == 0 {
            return take(Found::Datagram(&datagram));
        }
        let message = format!(
            "packet {} lacks its last {} octets; capture with a larger snapshot length",
            datagram.number, datagram.missing
        );
        take(Found::Fault { offset: datagram.offset, message })
    })?;

    let unknown_links = listed(network.unknown_links());
    let incomplete: u64 =
        network.finish().filter(|&(port, _)| ports.contains(port)).map(|(_, count)| count).sum();
    if incomplete > 0 {
        take(Found::Warning(format!(
            "{incomplete} datagram(s) lack IP fragments, and were left out"
        )))?;
    }
    if let Some(others) = listed(ports.passed_over()) {
        take(Found::Warning(format!(
            "port {others} seems to carry IDN too; name each port with --port to read it"
        )))?;
    }
    if let Some(links) = unknown_links {
        take(Found::Warning(format!(
            "packets of link type {links} cannot be read, and were left out"
        )))?;
    }
    match damage {
        Some(file::Damage { offset, message }) => take(Found::Fault { offset, message }),
        None if datagrams == 0 => {
            bail!("no IDN traffic among the {packets} packets of this capture")
        }
        None => Ok(()),
    }
}

fn listed<T: ToString>(values: &BTreeSet<T>) -> Option<String> {
    (!values.is_empty()).then(|| values.iter().map(T::to_string).collect::<Vec<_>>().join(", "))
}
