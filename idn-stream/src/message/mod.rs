//! One channel message (2).

mod chunk;
mod encode;
mod header;
mod parse;

pub(crate) use chunk::code;
pub use chunk::{Chunk, FrameChunk, OctetChunk, SegmentChunk, WaveChunk};
pub(crate) use encode::{ChunkHead, put_headers};
pub use header::{ChannelId, ChunkDuration, Config, ConfigMatch, Route, Service, ServiceMode};
pub(crate) use parse::framed_len;

use crate::error::Fault;
use crate::{Departures, ErrorKind};

/// The largest message, in octets.
pub const MAX_MESSAGE_LEN: usize = 0xFF00;
/// The largest service configuration, in octets.
pub const MAX_CONFIG_LEN: usize = 255 * WORD;

pub(crate) const HEADER_LEN: usize = 8;
/// The size of a configuration header, of a chunk header, and of a unit of service configuration.
pub(crate) const WORD: usize = 4;

/// Bits of the CNL octet.
pub(crate) const CHANNEL_MESSAGE: u8 = 0x80;
pub(crate) const CCLF: u8 = 0x40;
/// Bits of the CFL octet.
pub(crate) const ROUTING: u8 = 0x01;
pub(crate) const CLOSE: u8 = 0x02;
pub(crate) const CONFIG_FLAGS: u8 = ConfigMatch::MASK | CLOSE | ROUTING;
/// The lowest bit of a chunk's flags: Once in a frame, DLIM in a segment.
const CHUNK_OPTION: u8 = 0x01;

/// A checked view of one channel message.
///
/// ```
/// use idn_stream::{Chunk, Message};
///
/// let close = [0x00, 0x0C, 0xC5, 0x00, 0x00, 0x00, 0x03, 0xE8, 0x00, 0x02, 0x00, 0x00];
/// let message = Message::parse(&close)?;
/// assert_eq!((message.channel.get(), message.timestamp, message.chunk), (5, 1000, Chunk::Void));
/// assert!(message.closes());
/// # Ok::<(), idn_stream::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message<'a> {
    /// The channel that it belongs to.
    pub channel: ChannelId,
    /// Microseconds on the producer's clock, which wraps.
    pub timestamp: u32,
    /// The configuration header, if there is one.
    pub config: Option<Config<'a>>,
    /// The data section.
    pub chunk: Chunk<'a>,
    /// What lenient parsing accepted. Encoding ignores it, and writes the message as it should have been.
    pub departures: Departures,
}

impl<'a> Message<'a> {
    /// A message without a configuration.
    pub const fn new(channel: ChannelId, timestamp: u32, chunk: Chunk<'a>) -> Self {
        Self { channel, timestamp, config: None, chunk, departures: Departures::NONE }
    }

    /// The same message with a configuration header.
    #[must_use]
    pub const fn with_config(self, config: Config<'a>) -> Self {
        Self { config: Some(config), ..self }
    }

    /// The routing, if this message opens or configures its channel.
    pub fn route(&self) -> Option<Route<'a>> {
        self.config?.route
    }

    /// Whether this message closes its channel.
    pub fn closes(&self) -> bool {
        self.config.is_some_and(|config| config.close)
    }

    /// Where the data section starts.
    pub(crate) fn chunk_offset(&self) -> usize {
        let service_config = self.route().map_or(0, |route| route.service_config.len());
        HEADER_LEN + self.config.map_or(0, |_| WORD + service_config)
    }
}

/// Refuses a service configuration that SCWC cannot describe.
pub(crate) fn check_config_len(config: &[u8]) -> Result<(), Fault> {
    if config.len() <= MAX_CONFIG_LEN && config.len().is_multiple_of(WORD) {
        return Ok(());
    }
    Err(ErrorKind::BadConfigLength.at(0))
}
