//! The values of the message and configuration headers (2.1, 2.2).

/// One of the 64 channels of a session.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ChannelId(u8);

impl ChannelId {
    /// `None` above 63.
    pub const fn new(id: u8) -> Option<Self> {
        if id < 64 { Some(Self(id)) } else { None }
    }

    pub(crate) const fn from_low_bits(octet: u8) -> Self {
        Self(octet & 0x3F)
    }

    /// 0 to 63.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// The two bits that tie a chunk (SCM) to the configuration (SDM) it was written for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ConfigMatch(u8);

impl ConfigMatch {
    pub(crate) const MASK: u8 = 0x30;

    /// `None` above 3.
    pub const fn new(bits: u8) -> Option<Self> {
        if bits < 4 { Some(Self(bits)) } else { None }
    }

    /// 0 to 3.
    pub const fn get(self) -> u8 {
        self.0
    }

    pub(crate) const fn from_flags(flags: u8) -> Self {
        Self((flags & Self::MASK) >> 4)
    }

    pub(crate) const fn to_flags(self) -> u8 {
        self.0 << 4
    }

    pub(crate) const fn next(self) -> Self {
        Self(self.0.wrapping_add(1) & 3)
    }
}

/// The length of a wave chunk or a frame: up to 24 bits of microseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ChunkDuration(u32);

impl ChunkDuration {
    /// About 16.8 seconds.
    pub const MAX: Self = Self(0xFF_FFFF);

    /// `None` above [`MAX`](Self::MAX).
    pub const fn from_micros(micros: u32) -> Option<Self> {
        if micros <= Self::MAX.0 { Some(Self(micros)) } else { None }
    }

    pub(crate) const fn from_low_bits(word: u32) -> Self {
        Self(word & Self::MAX.0)
    }

    /// In microseconds.
    pub const fn as_micros(self) -> u32 {
        self.0
    }
}

/// How a channel's service is operated. Any octet can be held, so unknown modes are encoded again as they came.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ServiceMode(pub u8);

impl ServiceMode {
    /// For testing: data is ignored.
    pub const VOID: Self = Self(0x00);
    /// Laser graphics as one gapless waveform.
    pub const GRAPHIC_CONTINUOUS: Self = Self(0x01);
    /// Laser graphics as frames.
    pub const GRAPHIC_DISCRETE: Self = Self(0x02);
    /// Laser effects as DMX512 packets.
    pub const EFFECTS_CONTINUOUS: Self = Self(0x03);
    /// Laser effects as sets of levels.
    pub const EFFECTS_DISCRETE: Self = Self(0x04);
    /// A copy of a DMX512 line, packet by packet.
    pub const DMX_CONTINUOUS: Self = Self(0x05);
    /// DMX512 as sets of levels.
    pub const DMX_DISCRETE: Self = Self(0x06);
    /// PCM audio (revision 002).
    pub const AUDIO_CONTINUOUS: Self = Self(0x0C);

    /// A short name, or `None` for a mode that is not defined.
    pub const fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::VOID => "void",
            Self::GRAPHIC_CONTINUOUS => "graphic_continuous",
            Self::GRAPHIC_DISCRETE => "graphic_discrete",
            Self::EFFECTS_CONTINUOUS => "effects_continuous",
            Self::EFFECTS_DISCRETE => "effects_discrete",
            Self::DMX_CONTINUOUS => "dmx_continuous",
            Self::DMX_DISCRETE => "dmx_discrete",
            Self::AUDIO_CONTINUOUS => "audio_continuous",
            _ => return None,
        })
    }

    pub(crate) const fn is_defined(self) -> bool {
        matches!(self.0, 0..=6 | 0x0C)
    }

    pub(crate) const fn is_graphic(self) -> bool {
        matches!(self, Self::GRAPHIC_CONTINUOUS | Self::GRAPHIC_DISCRETE)
    }

    pub(crate) const fn carries_packets(self) -> bool {
        matches!(self, Self::EFFECTS_CONTINUOUS | Self::DMX_CONTINUOUS)
    }

    pub(crate) const fn carries_levels(self) -> bool {
        matches!(self, Self::EFFECTS_DISCRETE | Self::DMX_DISCRETE)
    }
}

/// Where a channel leads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Service {
    /// Which of the device's services; 0 is its default one for the mode.
    pub id: u8,
    /// How that service is operated.
    pub mode: ServiceMode,
}

/// The part of a configuration that opens or configures a channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route<'a> {
    /// Where the channel leads.
    pub service: Service,
    /// SDM: what the chunks of this configuration will carry.
    pub config_match: ConfigMatch,
    /// The service's own configuration, such as a dictionary: up to 255 whole 32-bit words.
    pub service_config: &'a [u8],
}

/// A channel configuration header.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Config<'a> {
    /// Present with the routing flag. It applies before the message's data.
    pub route: Option<Route<'a>>,
    /// The channel closes after the message's data.
    pub close: bool,
}
