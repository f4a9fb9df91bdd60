//! Saves datagrams as a pcap file, with the Ethernet, IP and UDP headers that a socket does not show.

use std::io::Write;
use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use anyhow::{Context, Result};
use etherparse::PacketBuilder;
use pcap_file::pcap::{PcapHeader, PcapPacket, PcapWriter};

const SNAPSHOT_LEN: u32 = 262_144;
const HOP_LIMIT: u8 = 64;
const CANNOT_WRITE: &str = "cannot write the capture";

pub(crate) struct Recorder<W: Write> {
    file: PcapWriter<W>,
    frame: Vec<u8>,
}

impl<W: Write> Recorder<W> {
    pub(crate) fn new(out: W) -> Result<Self> {
        let header = PcapHeader { snaplen: SNAPSHOT_LEN, ..PcapHeader::default() };
        Ok(Self {
            file: PcapWriter::with_header(out, header).context(CANNOT_WRITE)?,
            frame: Vec::new(),
        })
    }

    /// `time` counts from 1970.
    pub(crate) fn record(
        &mut self,
        time: Duration,
        from: SocketAddr,
        to: SocketAddr,
        payload: &[u8],
    ) -> Result<()> {
        let link = PacketBuilder::ethernet2([0; 6], [0; 6]);
        let ip = match (from.ip(), to.ip()) {
            (IpAddr::V4(from), IpAddr::V4(to)) => link.ipv4(from.octets(), to.octets(), HOP_LIMIT),
            (from, to) => link.ipv6(as_v6(from), as_v6(to), HOP_LIMIT),
        };
        self.frame.clear();
        ip.udp(from.port(), to.port()).write(&mut self.frame, payload).context(CANNOT_WRITE)?;
        let packet = PcapPacket::new(time, self.frame.len() as u32, &self.frame[..])
            .context(CANNOT_WRITE)?;
        self.file.write_packet(&packet).context(CANNOT_WRITE)?;
        Ok(())
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        self.file.flush().context(CANNOT_WRITE)
    }
}

fn as_v6(address: IpAddr) -> [u8; 16] {
    match address {
        IpAddr::V4(v4) => v4.to_ipv6_mapped().octets(),
        IpAddr::V6(v6) => v6.octets(),
    }
}
