//! Level sets (5.5) and DMX512 packets (5.3, 5.4).

use super::{Content, Produced, Producer, Unfinished};
use crate::EncodeError;
use crate::dmx::Packet;
use crate::message::{ChunkHead, code};

impl Producer<'_> {
    /// Writes a set of levels, which must fill the channel's subsets and fit one message.
    #[cfg_attr(target_os = "none", inline(always))]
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
        self.whole(now, code::DIMMER_LEVELS, levels, out)
    }

    /// Writes a DMX512 packet, start code first, or its next segment. Call again with the rest until all is consumed.
    ///
    /// On a channel of level sets the packet goes between them as an octet string. It must then fit one message, and
    /// its start code must not be 0.
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn packet(
        &mut self,
        now: u64,
        packet: &[u8],
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        let mode = self.layout.mode;
        if !mode.carries_packets() && !mode.carries_levels() {
            return Err(EncodeError::WrongMode);
        }
        let sent = self.sent_so_far(packet.len())?;
        let start_code = Packet::parse(packet).map_err(|_| EncodeError::BadLevels)?.start_code();
        if mode.carries_levels() {
            return if start_code == 0 {
                Err(EncodeError::BadLevels)
            } else {
                self.whole(now, code::OCTET_STRING, packet, out)
            };
        }
        let mut draft = self.draft(now, packet.len());
        let left = packet.len() - draft.count;
        draft.chunk = ChunkHead::segment(self.match_bits(), left == 0, self.sequence, sent as u16);
        let len = self.write(&draft, &packet.into(), out)?;
        self.unfinished = (left > 0).then_some(Unfinished { sent: sent + draft.count, left });
        self.sequence = self.sequence.wrapping_add(u8::from(left == 0));
        Ok(Produced { len, consumed: draft.count, time: draft.time })
    }

    fn whole(
        &mut self,
        now: u64,
        chunk_type: u8,
        data: &[u8],
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        // Counting the configuration every time keeps the same data from fitting only now and then.
        if data.len() > self.layout.capacity(true) {
            return Err(EncodeError::TooLong);
        }
        let mut draft = self.draft(now, data.len());
        draft.chunk = ChunkHead::new(chunk_type, self.match_bits(), false, 0);
        let len = self.write(&draft, &data.into(), out)?;
        Ok(Produced { len, consumed: draft.count, time: draft.time })
    }
}
