//! What a producer sends, and how.

use core::num::{NonZeroU32, NonZeroUsize};

use crate::dictionary::Summary;
use crate::dmx::LevelMap;
use crate::message::{HEADER_LEN, WORD};
use crate::{
    ChannelId, ChunkDuration, Dictionary, EncodeError, MAX_MESSAGE_LEN, MIN_WAVE_SAMPLES, Point,
    SampleEncoder, ServiceMode, audio,
};

/// What a channel carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content<'a> {
    /// A laser waveform, for [`Producer::wave`](super::Producer::wave).
    Wave {
        /// The layout of a sample.
        dictionary: Dictionary<'a>,
        /// Samples a second.
        rate: u32,
    },
    /// Laser frames, for [`Producer::frame`](super::Producer::frame).
    Frames {
        /// The layout of a sample. It must not carry the shutter.
        dictionary: Dictionary<'a>,
        /// Samples a second, for frames that are given no duration.
        rate: u32,
    },
    /// DMX512 level sets, for [`Producer::levels`](super::Producer::levels).
    DmxLevels(LevelMap<'a>),
    /// DMX512 packets, for [`Producer::packet`](super::Producer::packet).
    DmxPackets,
    /// Level sets for a projector's effects.
    EffectLevels(LevelMap<'a>),
    /// DMX512 packets for a projector's effects.
    EffectPackets,
    /// PCM audio, for [`Producer::wave`](super::Producer::wave).
    Audio {
        /// The layout of a sample.
        dictionary: audio::Dictionary<'a>,
        /// Samples a second.
        rate: u32,
    },
}

impl<'a> Content<'a> {
    /// The service mode that carries it.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn mode(&self) -> ServiceMode {
        match self {
            Self::Wave { .. } => ServiceMode::GRAPHIC_CONTINUOUS,
            Self::Frames { .. } => ServiceMode::GRAPHIC_DISCRETE,
            Self::DmxLevels(_) => ServiceMode::DMX_DISCRETE,
            Self::DmxPackets => ServiceMode::DMX_CONTINUOUS,
            Self::EffectLevels(_) => ServiceMode::EFFECTS_DISCRETE,
            Self::EffectPackets => ServiceMode::EFFECTS_CONTINUOUS,
            Self::Audio { .. } => ServiceMode::AUDIO_CONTINUOUS,
        }
    }

    /// Sets `encoder` to the dictionary of laser content.
    pub(super) fn compile(&self, encoder: &mut SampleEncoder<'a>) {
        if let Self::Wave { dictionary, .. } | Self::Frames { dictionary, .. } = *self {
            encoder.compile(dictionary);
        }
    }

    /// Checks it against the standard and the message limit.
    #[inline(never)]
    pub(super) fn layout(&self, options: &ProducerOptions) -> Result<Layout<'a>, EncodeError> {
        let (config, summary, rate) = match *self {
            Self::Wave { dictionary, rate } | Self::Frames { dictionary, rate } => {
                (dictionary.bytes, dictionary.summary, rate)
            }
            Self::Audio { dictionary, rate } => (dictionary.bytes, dictionary.summary, rate),
            Self::DmxLevels(map) | Self::EffectLevels(map) => {
                (map.bytes, Summary::BLANK, *RATES.start())
            }
            Self::DmxPackets | Self::EffectPackets => (&[][..], Summary::BLANK, *RATES.start()),
        };
        let mode = self.mode();
        if !summary.departures.is_empty()
            || (summary.controls_shutter && mode == ServiceMode::GRAPHIC_DISCRETE)
        {
            return Err(EncodeError::BadConfig);
        }
        let layout = Layout {
            mode,
            config,
            stride: NonZeroUsize::new(summary.stride as usize).unwrap_or(NonZeroUsize::MIN),
            rate: NonZeroU32::new(rate)
                .filter(|rate| RATES.contains(&rate.get()))
                .ok_or(EncodeError::BadRate)?,
            room: options.message_limit.min(MAX_MESSAGE_LEN).saturating_sub(HEADER_LEN + WORD),
        };
        let fewest = if layout.is_wave() { MIN_WAVE_SAMPLES } else { 1 };
        if layout.capacity(true) < fewest { Err(EncodeError::TooLong) } else { Ok(layout) }
    }
}

const RATES: core::ops::RangeInclusive<u32> = 2..=10_000_000;

/// What every kind of content comes down to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout<'a> {
    pub(super) mode: ServiceMode,
    pub(super) config: &'a [u8],
    /// The size of a sample. DMX512 counts octets.
    pub(super) stride: NonZeroUsize,
    pub(super) rate: NonZeroU32,
    /// The octets that fit after a chunk header, in a message without a configuration.
    pub(super) room: usize,
}

impl Layout<'_> {
    pub(super) const fn is_wave(&self) -> bool {
        matches!(self.mode, ServiceMode::GRAPHIC_CONTINUOUS | ServiceMode::AUDIO_CONTINUOUS)
    }

    /// The samples that fit after a chunk header.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn capacity(&self, with_config: bool) -> usize {
        self.room.saturating_sub(if with_config { WORD + self.config.len() } else { 0 })
            / self.stride
    }
}

/// How a producer addresses and cuts its messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProducerOptions {
    /// Default 0.
    pub channel: ChannelId,
    /// Default 0, the device's default service.
    pub service_id: u8,
    /// The largest message. The default, 1448, fits an Ethernet frame with IPv6, UDP and IDN-Hello.
    pub message_limit: usize,
    /// Microseconds between repeats of the configuration. Default 200,000, as 2.2 asks of unreliable links.
    pub config_interval: u32,
}

impl Default for ProducerOptions {
    fn default() -> Self {
        Self {
            channel: ChannelId::default(),
            service_id: 0,
            message_limit: 1448,
            config_interval: 200_000,
        }
    }
}

impl ProducerOptions {
    /// Sets [`channel`](Self::channel).
    #[must_use]
    pub const fn with_channel(self, channel: ChannelId) -> Self {
        Self { channel, ..self }
    }

    /// Sets [`service_id`](Self::service_id).
    #[must_use]
    pub const fn with_service_id(self, service_id: u8) -> Self {
        Self { service_id, ..self }
    }

    /// Sets [`message_limit`](Self::message_limit).
    #[must_use]
    pub const fn with_message_limit(self, message_limit: usize) -> Self {
        Self { message_limit, ..self }
    }

    /// Sets [`config_interval`](Self::config_interval).
    #[must_use]
    pub const fn with_config_interval(self, config_interval: u32) -> Self {
        Self { config_interval, ..self }
    }
}

/// How one frame is to be drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameOptions {
    /// Draw it one time instead of repeating it.
    pub once: bool,
    /// From the first sample to the last. By default it follows from the channel's rate.
    pub duration: Option<ChunkDuration>,
}

impl FrameOptions {
    /// Sets [`once`](Self::once).
    #[must_use]
    pub const fn with_once(self, once: bool) -> Self {
        Self { once, ..self }
    }

    /// Sets [`duration`](Self::duration).
    #[must_use]
    pub const fn with_duration(self, duration: ChunkDuration) -> Self {
        Self { duration: Some(duration), ..self }
    }
}

/// Samples to send. A slice of points or of octets converts into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SampleSource<'a> {
    /// Laser points, encoded as [`SampleEncoder`] does.
    Points(&'a [Point]),
    /// Samples already in the channel's layout: audio, or laser samples with more signals than a point has.
    Encoded(&'a [u8]),
}

impl<'a> From<&'a [Point]> for SampleSource<'a> {
    fn from(points: &'a [Point]) -> Self {
        Self::Points(points)
    }
}

impl<'a> From<&'a [u8]> for SampleSource<'a> {
    fn from(samples: &'a [u8]) -> Self {
        Self::Encoded(samples)
    }
}

/// One message from a producer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Produced {
    /// Its size, at the start of the buffer.
    pub len: usize,
    /// How many elements of the input it holds: points, or octets. Call again with the rest.
    pub consumed: usize,
    /// Its time in microseconds. Do not send it before then.
    pub time: u64,
}
