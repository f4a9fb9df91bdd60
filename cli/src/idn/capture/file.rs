//! The packets of a pcap or pcapng file.

use std::io::{self, Read};
use std::time::Duration;

use anyhow::{Context, Result};
use pcap_file::pcap::{PcapReadError, PcapReader, PcapTsResolution};
use pcap_file::pcapng::blocks::block_common::{
    ENHANCED_PACKET_BLOCK, PACKET_BLOCK, SIMPLE_PACKET_BLOCK,
};
use pcap_file::pcapng::{Block, PcapNgReadError, PcapNgReader};

const PCAP_MAGICS: [u32; 2] = [0xA1B2_C3D4, 0xA1B2_3C4D];
const PCAPNG_MAGIC: &[u8] = b"\n\r\r\n";
const PCAP_HEADER_LEN: u64 = 24;
const PCAP_RECORD_HEADER_LEN: u64 = 16;
/// Four times the longest packet that tcpdump and Wireshark save.
const MAX_RECORD_LEN: usize = 1 << 20;
/// The reader keeps every interface's description, so their number needs a bound.
const MAX_INTERFACES: usize = 1024;

pub(super) struct Packet<'a> {
    pub(super) number: u64,
    pub(super) offset: u64,
    pub(super) time: Duration,
    pub(super) link_type: u16,
    pub(super) data: &'a [u8],
}

/// Why the rest of a file cannot be read.
pub(super) struct Damage {
    pub(super) offset: u64,
    pub(super) message: String,
}

pub(crate) fn recognises(head: &[u8]) -> bool {
    let Some(&magic) = head.first_chunk() else { return false };
    let is_pcapng = magic == PCAPNG_MAGIC
        && matches!(head.get(8..12), Some(b"\x1A\x2B\x3C\x4D" | b"\x4D\x3C\x2B\x1A"));
    is_pcapng
        || [u32::from_be_bytes(magic), u32::from_le_bytes(magic)]
            .iter()
            .any(|magic| PCAP_MAGICS.contains(magic))
}

pub(super) fn for_each_packet(
    mut input: impl io::BufRead,
    mut take: impl FnMut(&Packet<'_>) -> Result<()>,
) -> Result<Option<Damage>> {
    let (mut number, mut start) = (0, None);
    let mut take = |offset, time: Option<Duration>, link_type: u32, data: &[u8]| {
        number += 1;
        let time =
            time.map(|time| time.saturating_sub(*start.get_or_insert(time))).unwrap_or_default();
        // The upper half of the link type only says whether a frame check sequence follows each packet.
        take(&Packet { number, offset, time, link_type: link_type as u16, data })
    };
    if input.fill_buf().context("cannot read it")?.starts_with(PCAPNG_MAGIC) {
        read_pcapng(input, &mut take)
    } else {
        read_pcap(input, &mut take)
    }
}

type Take<'a> = dyn FnMut(u64, Option<Duration>, u32, &[u8]) -> Result<()> + 'a;

fn read_pcap(input: impl Read, take: &mut Take<'_>) -> Result<Option<Damage>> {
    let damaged = |offset, error| match error {
        PcapReadError::Io(error) => Ok(Some(unreadable(offset, &error))),
        error => Ok(Some(invalid(offset, error))),
    };
    let mut reader = match PcapReader::with_capacity(input, MAX_RECORD_LEN) {
        Ok(reader) => reader,
        Err(error) => return damaged(0, error),
    };
    let header = reader.header();
    let mut offset = PCAP_HEADER_LEN;
    // Raw records, because writers do not always keep to the snapshot length that they declare.
    while let Some(record) = reader.next_raw_packet() {
        let record = match record {
            Ok(record) => record,
            Err(error) => return damaged(offset, error),
        };
        let fraction = match header.ts_resolution {
            PcapTsResolution::MicroSecond => Duration::from_micros(record.ts_frac.into()),
            PcapTsResolution::NanoSecond => Duration::from_nanos(record.ts_frac.into()),
        };
        let time = Duration::from_secs(record.ts_sec.into()) + fraction;
        take(offset, Some(time), header.datalink.into(), &record.data)?;
        offset += PCAP_RECORD_HEADER_LEN + u64::from(record.incl_len);
    }
    Ok(None)
}

fn read_pcapng(input: impl Read, take: &mut Take<'_>) -> Result<Option<Damage>> {
    let damaged = |offset, error| match error {
        PcapNgReadError::Io(error) => Ok(Some(unreadable(offset, &error))),
        error => Ok(Some(invalid(offset, error))),
    };
    let mut reader = match PcapNgReader::with_capacity(input, MAX_RECORD_LEN) {
        Ok(reader) => reader,
        Err(error) => return damaged(0, error),
    };
    loop {
        let offset = reader.bytes_parsed();
        let (block, state) = match reader.next_raw_block() {
            None => return Ok(None),
            Some(Ok(next)) => next,
            Some(Err(error)) => return damaged(offset, error),
        };
        if state.interfaces().len() > MAX_INTERFACES {
            let message = format!("the capture has more than {MAX_INTERFACES} interfaces");
            return Ok(Some(Damage { offset, message }));
        }
        // Names, statistics and secrets are of no use here, so their oddities cannot matter.
        if ![ENHANCED_PACKET_BLOCK, SIMPLE_PACKET_BLOCK, PACKET_BLOCK].contains(&block.type_) {
            continue;
        }
        let (interface, time, data) = match block.try_into_block(state) {
            Ok(Block::EnhancedPacket(packet)) => {
                (packet.interface_id as usize, Some(packet.timestamp), packet.data)
            }
            Ok(Block::Packet(packet)) => {
                (packet.interface_id.into(), Some(packet.timestamp), packet.data)
            }
            Ok(Block::SimplePacket(packet)) => (0, None, packet.data),
            Ok(_) => continue,
            Err(error) => return Ok(Some(invalid(offset, error))),
        };
        if let Some(interface) = state.interfaces().get(interface) {
            take(offset, time, interface.linktype.into(), &data)?;
        }
    }
}

fn unreadable(offset: u64, error: &io::Error) -> Damage {
    let message = match error.kind() {
        io::ErrorKind::UnexpectedEof => {
            "the capture is cut short, or this record is over 1 MiB".into()
        }
        _ => format!("cannot read the capture: {error}"),
    };
    Damage { offset, message }
}

fn invalid(offset: u64, error: impl Into<anyhow::Error>) -> Damage {
    Damage { offset, message: format!("the capture is damaged: {:#}", error.into()) }
}
