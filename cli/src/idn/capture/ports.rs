//! Which datagrams of a capture are IDN.

use std::collections::BTreeSet;

use idn_stream::Strictness;
use idn_stream::hello::{self, Body, Packet};

use super::udp::Network;
use super::{Datagram, file};

/// A hint lists no more ports than this.
const MAX_PASSED_OVER: usize = 8;

/// The ports that devices listen on.
pub(super) struct Ports {
    known: BTreeSet<u16>,
    /// What to do on finding IDN at a port that is not known.
    others: Others,
    passed_over: BTreeSet<u16>,
}

enum Others {
    Ignore,
    Mention,
    Adopt,
}

impl Ports {
    pub(super) fn given(ports: &[u16]) -> Self {
        Self {
            known: ports.iter().copied().collect(),
            others: Others::Ignore,
            passed_over: BTreeSet::new(),
        }
    }

    /// The standard port alone if the start of the capture uses it; otherwise also each one that plainly carries IDN.
    pub(super) fn guess(head: &[u8]) -> Self {
        let mut ports = Self { others: Others::Adopt, ..Self::given(&[hello::PORT]) };
        let mut network = Network::default();
        let mut uses_standard_port = false;
        // The head ends anywhere. Real damage is reported when the whole file is read.
        let _ = file::for_each_packet(head, |packet| {
            if let Some(datagram) = network.datagram(packet) {
                uses_standard_port |= datagram.destination.port() == hello::PORT;
                ports.admit(&datagram);
            }
            Ok(())
        });
        if uses_standard_port {
            Self { others: Others::Mention, ..Self::given(&[hello::PORT]) }
        } else {
            ports
        }
    }

    pub(super) fn contains(&self, port: u16) -> bool {
        self.known.contains(&port)
    }

    pub(super) fn passed_over(&self) -> &BTreeSet<u16> {
        &self.passed_over
    }

    pub(super) fn admit(&mut self, datagram: &Datagram<'_>) -> bool {
        if self.contains(datagram.destination.port()) {
            return true;
        }
        if self.contains(datagram.source.port()) {
            // Any program may have been given this number for its own end.
            return Packet::parse(datagram.payload)
                .is_ok_and(|packet| !matches!(packet.body, Body::Other { .. } | Body::Void));
        }
        match (&self.others, device_port(datagram)) {
            (Others::Adopt, Some(port)) => self.known.insert(port),
            (Others::Mention, Some(port)) if self.passed_over.len() < MAX_PASSED_OVER => {
                self.passed_over.insert(port);
                false
            }
            _ => false,
        }
    }
}

/// The device's port, if the datagram has too much of IDN's structure to be anything else.
fn device_port(datagram: &Datagram<'_>) -> Option<u16> {
    match Packet::parse_with(datagram.payload, Strictness::Strict).ok()?.body {
        Body::ScanReply(_) => Some(datagram.source.port()),
        body => body
            .message()
            .filter(|message| crate::idn::marks::is_plausible_message(message))
            .map(|_| datagram.destination.port()),
    }
}
