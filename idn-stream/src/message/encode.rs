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
        let cclf = if self.cclf()? { CCLF } else { 0 };
        if let Some(route) = self.route() {
            check_config_len(route.service_config).map_err(|_| EncodeError::BadConfig)?;
        }
        let len = self.headers_len().saturating_add(data_len);
        if len > MAX_MESSAGE_LEN {
            return Err(EncodeError::TooLong);
        }
        let mut out = out.get_mut(..len).ok_or(EncodeError::BufferTooSmall)?;
        let [high, low] = (len as u16).to_be_bytes();
        out = put(
            out,
            &[high, low, CHANNEL_MESSAGE | cclf | self.channel.get(), self.chunk.chunk_type()],
        );
        out = put(out, &self.timestamp.to_be_bytes());
        if let Some(config) = self.config {
            out = put_config(out, config);
        }
        if let Some(header) = chunk_header(&self.chunk) {
            out = put(out, &header);
        }
        Ok(out)
    }

    /// The bit means "configuration" or "last fragment" by the chunk type, so a message cannot have the other.
    fn cclf(&self) -> Result<bool, EncodeError> {
        let last = match self.chunk {
            Chunk::Unknown { chunk_type, .. } if code::is_defined(chunk_type) => {
                return Err(EncodeError::BadChunk);
            }
            Chunk::Unknown { last, .. } | Chunk::FrameSequel { last, .. } => last,
            _ => false,
        };
        let impossible =
            if code::is_sequel(self.chunk.chunk_type()) { self.config.is_some() } else { last };
        if impossible { Err(EncodeError::BadChunk) } else { Ok(last || self.config.is_some()) }
    }
}

fn put_config<'o>(out: &'o mut [u8], config: Config<'_>) -> &'o mut [u8] {
    let close = if config.close { CLOSE } else { 0 };
    let Some(Route { service, config_match, service_config }) = config.route else {
        return put(out, &[0, close, 0, 0]);
    };
    let words = (service_config.len() / WORD) as u8;
    put(
        put(out, &[words, config_match.to_flags() | close | ROUTING, service.id, service.mode.0]),
        service_config,
    )
}

fn chunk_header(chunk: &Chunk<'_>) -> Option<[u8; WORD]> {
    let (option, rest) = match chunk {
        Chunk::Wave(wave) | Chunk::Audio(wave) => (false, wave.duration.as_micros()),
        Chunk::Frame(frame) | Chunk::FrameFirst(frame) => (frame.once, frame.duration.as_micros()),
        Chunk::OctetSegment(segment) => {
            (segment.last, u32::from(segment.sequence) << 16 | u32::from(segment.offset))
        }
        _ => (false, 0),
    };
    let flags = chunk.config_match()?.to_flags() | if option { CHUNK_OPTION } else { 0 };
    Some((u32::from(flags) << 24 | rest).to_be_bytes())
}
