//! The data section of a message (5).

use super::{ChunkDuration, ConfigMatch};

/// Chunk type codes (2.1).
pub(crate) mod code {
    pub(crate) const VOID: u8 = 0x00;
    pub(crate) const WAVE: u8 = 0x01;
    pub(crate) const FRAME: u8 = 0x02;
    pub(crate) const FRAME_FIRST: u8 = 0x03;
    pub(crate) const OCTET_SEGMENT: u8 = 0x10;
    pub(crate) const OCTET_STRING: u8 = 0x11;
    pub(crate) const DIMMER_LEVELS: u8 = 0x18;
    pub(crate) const AUDIO: u8 = 0x20;
    pub(crate) const FRAME_SEQUEL: u8 = 0xC0;

    /// These types carry no configuration, and their CCLF bit marks the last fragment.
    pub(crate) const fn is_sequel(code: u8) -> bool {
        code >= 0xC0
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) const fn is_defined(code: u8) -> bool {
        matches!(
            code,
            VOID..=FRAME_FIRST
                | OCTET_SEGMENT
                | OCTET_STRING
                | DIMMER_LEVELS
                | AUDIO
                | FRAME_SEQUEL
        )
    }
}

/// A stretch of a laser or audio waveform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WaveChunk<'a> {
    /// SCM.
    pub config_match: ConfigMatch,
    /// The time to the next chunk.
    pub duration: ChunkDuration,
    /// Samples, laid out by the channel's dictionary.
    pub data: &'a [u8],
}

/// A laser frame, or its first fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameChunk<'a> {
    /// SCM.
    pub config_match: ConfigMatch,
    /// From the first sample of the whole frame to its last.
    pub duration: ChunkDuration,
    /// Draw it one time instead of repeating it.
    pub once: bool,
    /// Samples, laid out by the channel's dictionary. A fragment can end inside one.
    pub data: &'a [u8],
}

/// A delimited sequence of octets, or a part of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SegmentChunk<'a> {
    /// SCM.
    pub config_match: ConfigMatch,
    /// DLIM: the sequence ends here.
    pub last: bool,
    /// The number of the sequence.
    pub sequence: u8,
    /// Where `data` lies in the sequence.
    pub offset: u16,
    /// The octets.
    pub data: &'a [u8],
}

/// An octet string or a set of dimmer levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OctetChunk<'a> {
    /// SCM.
    pub config_match: ConfigMatch,
    /// The octets.
    pub data: &'a [u8],
}

/// What a message carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chunk<'a> {
    /// Nothing: a keep-alive, or a configuration alone.
    Void,
    /// Laser wave samples.
    Wave(WaveChunk<'a>),
    /// A whole laser frame.
    Frame(FrameChunk<'a>),
    /// The first fragment of a laser frame.
    FrameFirst(FrameChunk<'a>),
    /// A later fragment. Its message is stamped with the first one's time plus its own number.
    FrameSequel {
        /// The frame ends here.
        last: bool,
        /// More octets of the frame's samples.
        data: &'a [u8],
    },
    /// Part or all of a DMX512 packet.
    OctetSegment(SegmentChunk<'a>),
    /// A DMX512 packet whose start code is not 0.
    OctetString(OctetChunk<'a>),
    /// DMX512 levels.
    DimmerLevels(OctetChunk<'a>),
    /// Audio wave samples (revision 002).
    Audio(WaveChunk<'a>),
    /// A reserved or unknown type, kept so that it can be encoded again.
    Unknown {
        /// The type code.
        chunk_type: u8,
        /// For types from C0 up, the mark of the last fragment.
        last: bool,
        /// The whole data section.
        data: &'a [u8],
    },
}

impl<'a> Chunk<'a> {
    /// The type code on the wire.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn chunk_type(&self) -> u8 {
        match self {
            Self::Void => code::VOID,
            Self::Wave(_) => code::WAVE,
            Self::Frame(_) => code::FRAME,
            Self::FrameFirst(_) => code::FRAME_FIRST,
            Self::FrameSequel { .. } => code::FRAME_SEQUEL,
            Self::OctetSegment(_) => code::OCTET_SEGMENT,
            Self::OctetString(_) => code::OCTET_STRING,
            Self::DimmerLevels(_) => code::DIMMER_LEVELS,
            Self::Audio(_) => code::AUDIO,
            Self::Unknown { chunk_type, .. } => *chunk_type,
        }
    }

    /// A short name for the type.
    pub const fn name(&self) -> &'static str {
        match self {
            Self::Void => "void",
            Self::Wave(_) => "wave",
            Self::Frame(_) => "frame",
            Self::FrameFirst(_) => "frame_first",
            Self::FrameSequel { .. } => "frame_sequel",
            Self::OctetSegment(_) => "octet_segment",
            Self::OctetString(_) => "octet_string",
            Self::DimmerLevels(_) => "dimmer_levels",
            Self::Audio(_) => "audio",
            Self::Unknown { .. } => "unknown",
        }
    }

    /// The octets after the chunk header.
    pub const fn data(&self) -> &'a [u8] {
        match *self {
            Self::Void => &[],
            Self::Wave(WaveChunk { data, .. })
            | Self::Audio(WaveChunk { data, .. })
            | Self::Frame(FrameChunk { data, .. })
            | Self::FrameFirst(FrameChunk { data, .. })
            | Self::OctetSegment(SegmentChunk { data, .. })
            | Self::OctetString(OctetChunk { data, .. })
            | Self::DimmerLevels(OctetChunk { data, .. })
            | Self::FrameSequel { data, .. }
            | Self::Unknown { data, .. } => data,
        }
    }

    /// SCM, for the types that have a chunk header.
    pub const fn config_match(&self) -> Option<ConfigMatch> {
        match *self {
            Self::Wave(WaveChunk { config_match, .. })
            | Self::Audio(WaveChunk { config_match, .. })
            | Self::Frame(FrameChunk { config_match, .. })
            | Self::FrameFirst(FrameChunk { config_match, .. })
            | Self::OctetSegment(SegmentChunk { config_match, .. })
            | Self::OctetString(OctetChunk { config_match, .. })
            | Self::DimmerLevels(OctetChunk { config_match, .. }) => Some(config_match),
            Self::Void | Self::FrameSequel { .. } | Self::Unknown { .. } => None,
        }
    }
}
