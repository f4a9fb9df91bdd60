//! From a [`Message`] to octets.

use super::*;
use crate::EncodeError;
use crate::octets::{copy, put};

impl Message<'_> {
    /// The size on the wire.
    pub fn encoded_len(&self) -> usize {
        self.headers_len().saturating_add(self.chunk.data().len())
    }

    /// Writes the message at the start of `out` and returns its length.
    ///
    /// This checks what one message can show. The rules that need a dictionary or the channel's past are kept by
    /// [`Producer`](crate::Producer).
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let data = self.chunk.data();
        copy(self.encode_headers(data.len(), out)?, data);
        Ok(self.encoded_len())
    }

    /// The message in a new vector.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut out = alloc::vec![0; self.encoded_len().min(MAX_MESSAGE_LEN)];
        self.encode(&mut out).map(|_| out)
    }

    pub(crate) fn headers_len(&self) -> usize {
        self.chunk_offset() + self.chunk.config_match().map_or(0, |_| WORD)
    }

    /// Writes all that comes before `data_len` octets of data, and returns the room for those.
    pub(crate) fn encode_headers<'o>(
        &self,
        data_len: usize,
        out: &'o mut [u8],
    ) -> Result<&'o mut [u8], EncodeError> {
        let chunk = ChunkHead::of(&self.chunk);
        // CCLF means "configuration" or "last fragment" by the chunk type, so a message cannot have the other.
        let misuses_cclf =
            if code::is_sequel(chunk.chunk_type) { self.config.is_some() } else { chunk.last };
        if misuses_cclf
            || (matches!(self.chunk, Chunk::Unknown { .. }) && code::is_defined(chunk.chunk_type))
        {
            return Err(EncodeError::BadChunk);
        }
        if let Some(route) = self.route() {
            check_config_len(route.service_config).map_err(|_| EncodeError::BadConfig)?;
        }
        put_headers(self.channel, self.timestamp, self.config.as_ref(), &chunk, data_len, out)
            .map(|(_, room)| room)
    }
}

/// All of a chunk but its data.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChunkHead {
    chunk_type: u8,
    /// This is the last fragment.
    last: bool,
    header: Option<u32>,
}

impl ChunkHead {
    /// A chunk without a header.
    pub(crate) const fn bare(chunk_type: u8, last: bool) -> Self {
        Self { chunk_type, last, header: None }
    }

    /// `option` is the lowest flag, and `rest` the three octets after the flags.
    pub(crate) const fn new(
        chunk_type: u8,
        config_match: ConfigMatch,
        option: bool,
        rest: u32,
    ) -> Self {
        let flags = config_match.to_flags() | if option { CHUNK_OPTION } else { 0 };
        Self { chunk_type, last: false, header: Some((flags as u32) << 24 | rest) }
    }

    pub(crate) const fn segment(
        config_match: ConfigMatch,
        last: bool,
        sequence: u8,
        offset: u16,
    ) -> Self {
        Self::new(code::OCTET_SEGMENT, config_match, last, (sequence as u32) << 16 | offset as u32)
    }

    pub(crate) const fn starts_frame(&self) -> bool {
        matches!(self.chunk_type, code::FRAME | code::FRAME_FIRST)
    }

    fn of(chunk: &Chunk<'_>) -> Self {
        let chunk_type = chunk.chunk_type();
        match *chunk {
            Chunk::Void => Self::bare(chunk_type, false),
            Chunk::FrameSequel { last, .. } | Chunk::Unknown { last, .. } => {
                Self::bare(chunk_type, last)
            }
            Chunk::Wave(wave) | Chunk::Audio(wave) => {
                Self::new(chunk_type, wave.config_match, false, wave.duration.as_micros())
            }
            Chunk::Frame(frame) | Chunk::FrameFirst(frame) => {
                Self::new(chunk_type, frame.config_match, frame.once, frame.duration.as_micros())
            }
            Chunk::OctetSegment(part) => {
                Self::segment(part.config_match, part.last, part.sequence, part.offset)
            }
            Chunk::OctetString(octets) | Chunk::DimmerLevels(octets) => {
                Self::new(chunk_type, octets.config_match, false, 0)
            }
        }
    }
}

/// Writes all that comes before `data_len` octets of data. Returns the message's length, and the room for the data.
#[inline(never)]
pub(crate) fn put_headers<'o>(
    channel: ChannelId,
    timestamp: u32,
    config: Option<&Config<'_>>,
    chunk: &ChunkHead,
    data_len: usize,
    out: &'o mut [u8],
) -> Result<(usize, &'o mut [u8]), EncodeError> {
    let close = if config.is_some_and(|config| config.close) { CLOSE } else { 0 };
    let (config_header, service_config) = match config.and_then(|config| config.route) {
        Some(Route { service, config_match, service_config: words }) => (
            [
                (words.len() / WORD) as u8,
                config_match.to_flags() | close | ROUTING,
                service.id,
                service.mode.0,
            ],
            words,
        ),
        None => ([0, close, 0, 0], &[][..]),
    };
    let config_header = if config.is_some() { &config_header[..] } else { &[] };
    let chunk_header = chunk.header.unwrap_or(0).to_be_bytes();
    let chunk_header = if chunk.header.is_some() { &chunk_header[..] } else { &[] };
    let len = (HEADER_LEN + config_header.len() + service_config.len() + chunk_header.len())
        .saturating_add(data_len);
    if len > MAX_MESSAGE_LEN {
        return Err(EncodeError::TooLong);
    }
    let cclf = if chunk.last || config.is_some() { CCLF } else { 0 };
    let [high, low] = (len as u16).to_be_bytes();
    let header = [
        [high, low, CHANNEL_MESSAGE | cclf | channel.get(), chunk.chunk_type],
        timestamp.to_be_bytes(),
    ];
    let out = out.get_mut(..len).ok_or(EncodeError::BufferTooSmall)?;
    Ok((
        len,
        [header.as_flattened(), config_header, service_config, chunk_header]
            .into_iter()
            .fold(out, put),
    ))
}
