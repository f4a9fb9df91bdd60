//! From a captured packet to the UDP datagram in it.

use std::collections::BTreeSet;
use std::net::{IpAddr, SocketAddr};

use etherparse::{
    EtherType, IpNumber, Ipv6ExtensionSlice, LaxNetSlice, LaxSlicedPacket, UdpHeader,
    UdpHeaderSlice,
};

use super::Datagram;
use super::file::Packet;
use super::fragments::{Fragment, Reassembly};

/// Link types, as tcpdump.org numbers them.
mod link {
    pub(super) const BSD_LOOPBACK: u16 = 0;
    pub(super) const ETHERNET: u16 = 1;
    pub(super) const RAW_AS_MOST_SYSTEMS_NUMBER_IT: u16 = 12;
    pub(super) const RAW_AS_OPENBSD_NUMBERS_IT: u16 = 14;
    pub(super) const RAW: u16 = 101;
    pub(super) const OPENBSD_LOOPBACK: u16 = 108;
    pub(super) const LINUX_COOKED: u16 = 113;
    pub(super) const IPV4: u16 = 228;
    pub(super) const IPV6: u16 = 229;
    pub(super) const LINUX_COOKED_V2: u16 = 276;
}

#[derive(Default)]
pub(super) struct Network {
    reassembly: Reassembly,
    unknown_links: BTreeSet<u16>,
}

impl Network {
    /// The datagram that `packet` holds or completes.
    pub(super) fn datagram<'a>(&'a mut self, packet: &Packet<'a>) -> Option<Datagram<'a>> {
        let net = self.slice(packet)?.net?;
        let ip = net.ip_payload_ref().filter(|ip| ip.ip_number == IpNumber::UDP)?;
        let (source, destination): (IpAddr, IpAddr) = match &net {
            LaxNetSlice::Ipv4(v4) => {
                (v4.header().source_addr().into(), v4.header().destination_addr().into())
            }
            LaxNetSlice::Ipv6(v6) => {
                (v6.header().source_addr().into(), v6.header().destination_addr().into())
            }
            LaxNetSlice::Arp(_) => return None,
        };
        let udp = match fragment_of(&net).filter(|_| ip.fragmented) {
            None => ip.payload,
            // A first fragment that was captured only in part stands for its datagram, and is reported as cut.
            Some(fragment) if ip.incomplete => {
                Some(ip.payload).filter(|_| fragment.offset.value() == 0)?
            }
            Some(fragment) => {
                self.reassembly.add((source, destination), fragment, ip.payload, packet)?
            }
        };
        let header = UdpHeaderSlice::from_slice(udp).ok()?;
        let len = usize::from(header.length()).checked_sub(UdpHeader::LEN)?;
        let captured = &udp[UdpHeader::LEN..];
        Some(Datagram {
            number: packet.number,
            offset: packet.offset,
            time: packet.time,
            source: SocketAddr::new(source, header.source_port()),
            destination: SocketAddr::new(destination, header.destination_port()),
            payload: captured.get(..len).unwrap_or(captured),
            missing: len.saturating_sub(captured.len()),
        })
    }

    pub(super) fn unknown_links(&self) -> &BTreeSet<u16> {
        &self.unknown_links
    }

    /// For each destination port, how many datagrams never got all their fragments.
    pub(super) fn finish(self) -> impl Iterator<Item = (u16, u64)> {
        self.reassembly.finish()
    }

    fn slice<'a>(&mut self, packet: &Packet<'a>) -> Option<LaxSlicedPacket<'a>> {
        let data = packet.data;
        let cooked = |ether_type_at: usize, header_len: usize| {
            let ether_type = u16::from_be_bytes(*data.get(ether_type_at..)?.first_chunk()?);
            Some(LaxSlicedPacket::from_ether_type(EtherType(ether_type), data.get(header_len..)?))
        };
        match packet.link_type {
            link::ETHERNET => LaxSlicedPacket::from_ethernet(data).ok(),
            link::LINUX_COOKED => cooked(14, 16),
            link::LINUX_COOKED_V2 => cooked(0, 20),
            // The address family before the packet differs from system to system; the IP version says as much.
            link::BSD_LOOPBACK | link::OPENBSD_LOOPBACK => {
                LaxSlicedPacket::from_ip(data.get(4..)?).ok()
            }
            link::RAW
            | link::IPV4
            | link::IPV6
            | link::RAW_AS_MOST_SYSTEMS_NUMBER_IT
            | link::RAW_AS_OPENBSD_NUMBERS_IT => LaxSlicedPacket::from_ip(data).ok(),
            other => {
                self.unknown_links.insert(other);
                None
            }
        }
    }
}

fn fragment_of(net: &LaxNetSlice<'_>) -> Option<Fragment> {
    match net {
        LaxNetSlice::Ipv4(v4) => {
            let header = v4.header();
            Some(Fragment {
                id: header.identification().into(),
                offset: header.fragments_offset(),
                more: header.more_fragments(),
            })
        }
        LaxNetSlice::Ipv6(v6) => {
            v6.extensions().clone().into_iter().find_map(|extension| match extension {
                Ipv6ExtensionSlice::Fragment(header) => Some(Fragment {
                    id: header.identification(),
                    offset: header.fragment_offset(),
                    more: header.more_fragments(),
                }),
                _ => None,
            })
        }
        LaxNetSlice::Arp(_) => None,
    }
}
