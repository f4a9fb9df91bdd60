//! Joins IP fragments, for a bounded number of datagrams at once.

use std::collections::{BTreeMap, VecDeque};
use std::net::IpAddr;
use std::time::Duration;

use etherparse::defrag::IpDefragBuf;
use etherparse::{IpFragOffset, IpNumber, UdpHeaderSlice};

use super::file::Packet;

/// At 64 KiB each, 4 MiB in all.
const MAX_PENDING: usize = 64;
/// A datagram is given up well before its 16-bit ID can come round again and bring it a stranger's fragment.
const MAX_AGE: Duration = Duration::from_secs(30);
const MAX_AGE_IN_PACKETS: u64 = 16_384;

pub(super) struct Fragment {
    pub(super) id: u32,
    pub(super) offset: IpFragOffset,
    pub(super) more: bool,
}

struct Pending {
    key: ((IpAddr, IpAddr), u32),
    started: (u64, Duration),
    /// Known once the first fragment has come.
    port: Option<u16>,
    buffer: IpDefragBuf,
}

impl Pending {
    /// Whether `data` differs from octets that have already come for the same place.
    fn contradicts(&self, start: usize, data: &[u8]) -> bool {
        self.buffer.sections().iter().any(|section| {
            let (from, to) =
                (start.max(section.start.into()), (start + data.len()).min(section.end.into()));
            from < to && self.buffer.data().get(from..to) != data.get(from - start..to - start)
        })
    }
}

#[derive(Default)]
pub(super) struct Reassembly {
    /// The oldest comes first.
    pending: VecDeque<Pending>,
    complete: Vec<u8>,
    given_up_by_port: BTreeMap<u16, u64>,
}

impl Reassembly {
    /// The whole datagram, if this fragment completes it.
    pub(super) fn add(
        &mut self,
        hosts: (IpAddr, IpAddr),
        fragment: Fragment,
        data: &[u8],
        packet: &Packet<'_>,
    ) -> Option<&[u8]> {
        let key = (hosts, fragment.id);
        let start = usize::from(fragment.offset.byte_offset());
        let is_spoilt = |pending: &Pending| {
            let (number, time) = pending.started;
            let is_old =
                packet.number - number > MAX_AGE_IN_PACKETS || packet.time.abs_diff(time) > MAX_AGE;
            is_old || (pending.key == key && pending.contradicts(start, data))
        };
        while let Some(index) = self.pending.iter().position(is_spoilt) {
            self.give_up(index);
        }

        let index =
            self.pending.iter().position(|pending| pending.key == key).unwrap_or_else(|| {
                if self.pending.len() == MAX_PENDING {
                    self.give_up(0);
                }
                let buffer = IpDefragBuf::new(IpNumber::UDP, Vec::new(), Vec::new());
                self.pending.push_back(Pending {
                    key,
                    started: (packet.number, packet.time),
                    port: None,
                    buffer,
                });
                self.pending.len() - 1
            });
        let pending = &mut self.pending[index];
        if start == 0 {
            pending.port =
                UdpHeaderSlice::from_slice(data).ok().map(|header| header.destination_port());
        }
        if pending.buffer.add(fragment.offset, fragment.more, data).is_err() {
            self.give_up(index);
            return None;
        }
        if !pending.buffer.is_complete() {
            return None;
        }
        self.complete = self.pending.remove(index)?.buffer.take_bufs().0;
        Some(&self.complete)
    }

    /// For each destination port, how many datagrams never got all their fragments.
    pub(super) fn finish(mut self) -> impl Iterator<Item = (u16, u64)> {
        while !self.pending.is_empty() {
            self.give_up(0);
        }
        self.given_up_by_port.into_iter()
    }

    fn give_up(&mut self, index: usize) {
        if let Some(port) = self.pending.remove(index).and_then(|pending| pending.port) {
            *self.given_up_by_port.entry(port).or_default() += 1;
        }
    }
}
