//! Level sets (5.5) and DMX512 packets (5.3, 5.4).

use super::{Content, Produced, Producer, Unfinished};
use crate::dmx::Packet;
use crate::octets::head;
use crate::{Chunk, EncodeError, OctetChunk, SegmentChunk};

impl Producer<'_> {
    /// Writes a set of levels, which must fill the channel's subsets and fit one message.
    pub fn levels(
        &mut self,
        now: u64,
        levels: &[u8],
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        let (Content::DmxLevels(map) | Content::EffectLevels(map)) = self.content else {
            return Err(EncodeError::WrongMode);
        };
        map.levels(levels).map_err(|_| EncodeError::BadLevels)?;
        self.whole(
            now,
            Chunk::DimmerLevels(OctetChunk { config_match: self.match_bits(), data: levels }),
            out,
        )
    }

    /// Writes a DMX512 packet, start code first, or its next segment. Call again with the rest until all is consumed.
    ///
    /// On a channel of level sets the packet goes between them as an octet string. It must then fit one message, and
    /// its start code must not be 0.
    pub fn packet(
        &mut self,
        now: u64,
        packet: &[u8],
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        let mode = self.content.mode();
        if !mode.carries_packets() && !mode.carries_levels() {
            return Err(EncodeError::WrongMode);
        }
        let sent = self.sent_so_far(packet.len())?;
        let start_code = Packet::parse(packet).map_err(|_| EncodeError::BadLevels)?.start_code();
        let config_match = self.match_bits();
        if mode.carries_levels() {
            let string = Chunk::OctetString(OctetChunk { config_match, data: packet });
            return if start_code == 0 {
                Err(EncodeError::BadLevels)
            } else {
                self.whole(now, string, out)
            };
        }
        let time = now.max(self.time);
        let with_config = self.is_config_due(time);
        let data = head(packet, self.room(with_config));
        let (left, sequence) = (packet.len() - data.len(), self.sequence);
        let segment =
            SegmentChunk { config_match, last: left == 0, sequence, offset: sent as u16, data };
        let produced = self.write(time, with_config, Chunk::OctetSegment(segment), out)?;
        self.unfinished = (left > 0).then_some(Unfinished { sent: sent + data.len(), left });
        self.sequence = sequence.wrapping_add(u8::from(left == 0));
        Ok(produced)
    }

    fn whole(
        &mut self,
        now: u64,
        chunk: Chunk<'_>,
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        // Counting the configuration every time keeps the same data from fitting only now and then.
        if chunk.data().len() > self.room(true) {
            return Err(EncodeError::TooLong);
        }
        let time = now.max(self.time);
        self.write(time, self.is_config_due(time), chunk, out)
    }
}
