//! What one message did.

use crate::error::Fault;
use crate::{ChannelId, ChunkDuration, Departures, Error, Samples, Service, audio, dmx};

/// What a consumer made of one message. Act on it in this order: `configured`, `data`, `closed`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Outcome<'a> {
    /// The channel of the message.
    pub channel: ChannelId,
    /// Where the channel leads, or led until this message. `None` if it was not open.
    pub service: Option<Service>,
    /// The timestamp in microseconds, carried on past each wrap. For a frame it is that of the first fragment.
    pub time: u64,
    /// The channel was closed, and is now open.
    pub opened: bool,
    /// The channel was opened, or its configuration changed. A repeated configuration does not count.
    pub configured: bool,
    /// What to output. Never present together with `error`.
    pub data: Option<Data<'a>>,
    /// The channel is now closed: as the message asked, or because its configuration is void. Stop its output.
    pub closed: bool,
    /// Why the message's data or configuration was refused. The offset counts from the start of the message.
    pub error: Option<Error>,
    /// What went missing before this message.
    pub loss: Option<Loss>,
    /// What the message, its configuration and its data got wrong.
    pub departures: Departures,
}

/// Checked, whole data for a service.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Data<'a> {
    /// The next stretch of a laser waveform.
    #[non_exhaustive]
    Wave {
        /// The samples, evenly spaced.
        samples: Samples<'a>,
        /// How long they last.
        duration: ChunkDuration,
    },
    /// A laser frame, which replaces the channel's last one. An empty frame draws nothing.
    #[non_exhaustive]
    Frame {
        /// The samples. The first is only where the beam starts: do not light it.
        samples: Samples<'a>,
        /// From the first sample to the last.
        duration: ChunkDuration,
        /// Draw it one time instead of repeating it.
        once: bool,
    },
    /// Levels of a discrete DMX512 or effects channel.
    Levels(dmx::Levels<'a>),
    /// A packet of a continuous DMX512 or effects channel, or an octet string of a discrete one.
    Packet(dmx::Packet<'a>),
    /// The next stretch of audio.
    #[non_exhaustive]
    Audio {
        /// The samples, evenly spaced.
        samples: audio::Samples<'a>,
        /// How long they last.
        duration: ChunkDuration,
    },
}

/// Data that never arrived whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// This many microseconds of a waveform. Keep the laser dark for them. A gap of over 2^30 counts as that.
    WaveGap(u32),
    /// A frame that was being reassembled.
    Frame,
    /// This many DMX512 packets, counted modulo 256.
    Packets(u8),
}

impl<'a> Outcome<'a> {
    /// The laser samples of a wave or a frame.
    #[inline]
    pub fn samples(&self) -> Option<Samples<'a>> {
        match self.data? {
            Data::Wave { samples, .. } | Data::Frame { samples, .. } => Some(samples),
            _ => None,
        }
    }

    /// The levels of a level set, or of a packet with start code 0.
    pub fn levels(&self) -> Option<dmx::Levels<'a>> {
        match self.data? {
            Data::Levels(levels) => Some(levels),
            Data::Packet(packet) => packet.levels(),
            _ => None,
        }
    }

    pub(super) fn refuse(&mut self, fault: Fault) {
        (self.data, self.error) = (None, Some(self.departures.explain(fault)));
    }
}
