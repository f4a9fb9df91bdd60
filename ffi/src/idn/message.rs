//! One channel message.

use idn_stream::{
    ChannelId, Chunk, ChunkDuration, Config, ConfigMatch, FrameChunk, Message, OctetChunk, Route,
    SegmentChunk, Service, ServiceMode, WaveChunk,
};

use super::{code, encode_code, flag, strictness};
use crate::boundary::{Status, array, call, encode_into, out_zeroed, require, require_zero, value};
use crate::common::STW_ERR_RANGE;

/// The largest message, in octets.
pub const STW_IDN_MAX_MESSAGE_LEN: u32 = 0xFF00;
/// The largest service configuration, in octets.
pub const STW_IDN_MAX_CONFIG_LEN: u32 = 1020;

/// Chunk type: no data.
pub const STW_IDN_CHUNK_VOID: u8 = 0x00;
/// Chunk type: laser wave samples.
pub const STW_IDN_CHUNK_WAVE: u8 = 0x01;
/// Chunk type: a whole laser frame.
pub const STW_IDN_CHUNK_FRAME: u8 = 0x02;
/// Chunk type: the first fragment of a laser frame.
pub const STW_IDN_CHUNK_FRAME_FIRST: u8 = 0x03;
/// Chunk type: part or all of a DMX512 packet.
pub const STW_IDN_CHUNK_OCTET_SEGMENT: u8 = 0x10;
/// Chunk type: a DMX512 packet whose start code is not 0.
pub const STW_IDN_CHUNK_OCTET_STRING: u8 = 0x11;
/// Chunk type: DMX512 levels.
pub const STW_IDN_CHUNK_DIMMER_LEVELS: u8 = 0x18;
/// Chunk type: audio wave samples.
pub const STW_IDN_CHUNK_AUDIO: u8 = 0x20;
/// Chunk type: a later fragment of a laser frame.
pub const STW_IDN_CHUNK_FRAME_SEQUEL: u8 = 0xC0;

/// Service mode: for testing; data is ignored.
pub const STW_IDN_MODE_VOID: u8 = 0x00;
/// Service mode: laser graphics as one gapless waveform.
pub const STW_IDN_MODE_GRAPHIC_CONTINUOUS: u8 = 0x01;
/// Service mode: laser graphics as frames.
pub const STW_IDN_MODE_GRAPHIC_DISCRETE: u8 = 0x02;
/// Service mode: laser effects as DMX512 packets.
pub const STW_IDN_MODE_EFFECTS_CONTINUOUS: u8 = 0x03;
/// Service mode: laser effects as sets of levels.
pub const STW_IDN_MODE_EFFECTS_DISCRETE: u8 = 0x04;
/// Service mode: a copy of a DMX512 line, packet by packet.
pub const STW_IDN_MODE_DMX_CONTINUOUS: u8 = 0x05;
/// Service mode: DMX512 as sets of levels.
pub const STW_IDN_MODE_DMX_DISCRETE: u8 = 0x06;
/// Service mode: PCM audio.
pub const STW_IDN_MODE_AUDIO_CONTINUOUS: u8 = 0x0C;

/// One channel message. Fields that its chunk type lacks are zero. Its pointers lead into the octets it was read from.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_message_t {
    /// The octets after the chunk header; for an unknown chunk type, the whole data section.
    pub data: *const u8,
    /// Their number.
    pub data_len: usize,
    /// With `has_route`: the service's own configuration, such as a dictionary.
    pub service_config: *const u8,
    /// Its size: a multiple of 4.
    pub service_config_len: usize,
    /// Microseconds on the producer's clock, which wraps.
    pub timestamp: u32,
    /// Waves and frames: microseconds, up to 24 bits.
    pub duration: u32,
    /// The `STW_IDN_DEPARTURE_` bits that parsing accepted. Encoding ignores them.
    pub departures: u32,
    /// After a failed `_parse` call, the offset of the fault in its input.
    pub error_offset: u32,
    /// Octet segments: where the data lies in its sequence.
    pub segment_offset: u16,
    /// 0 to 63.
    pub channel: u8,
    /// An `STW_IDN_CHUNK_` value, or any other code.
    pub chunk_type: u8,
    /// SCM, 0 to 3.
    pub chunk_match: u8,
    /// Frames: 1 to draw it one time.
    pub once: u8,
    /// Later fragments and octet segments: 1 if this is the last.
    pub last: u8,
    /// Octet segments: the number of the sequence.
    pub sequence: u8,
    /// 1 if there is a configuration header. `has_route` and `close` imply it.
    pub has_config: u8,
    /// 1 if the message opens or configures its channel.
    pub has_route: u8,
    /// 1 if the channel closes after the data.
    pub close: u8,
    /// With `has_route`: SDM, 0 to 3.
    pub route_match: u8,
    /// With `has_route`: which service; 0 is the default one.
    pub service_id: u8,
    /// With `has_route`: an `STW_IDN_MODE_` value, or any other code.
    pub service_mode: u8,
    /// Zero.
    pub reserved: [u8; 10],
}
layout!(stw_idn_message_t, 56, 72, usize);

impl stw_idn_message_t {
    /// Fills a zeroed struct.
    pub(super) fn set(&mut self, message: &Message<'_>) {
        let chunk = &message.chunk;
        (self.data, self.data_len) = (chunk.data().as_ptr(), chunk.data().len());
        (self.timestamp, self.departures) = (message.timestamp, message.departures.bits());
        (self.channel, self.chunk_type) = (message.channel.get(), chunk.chunk_type());
        self.chunk_match = chunk.config_match().map_or(0, ConfigMatch::get);
        (self.has_config, self.close) = (message.config.is_some().into(), message.closes().into());
        if let Some(Route { service, config_match, service_config }) = message.route() {
            (self.has_route, self.route_match) = (1, config_match.get());
            (self.service_id, self.service_mode) = (service.id, service.mode.0);
            (self.service_config, self.service_config_len) =
                (service_config.as_ptr(), service_config.len());
        }
        match *chunk {
            Chunk::Wave(wave) | Chunk::Audio(wave) => self.duration = wave.duration.as_micros(),
            Chunk::Frame(frame) | Chunk::FrameFirst(frame) => {
                (self.duration, self.once) = (frame.duration.as_micros(), frame.once.into());
            }
            Chunk::OctetSegment(SegmentChunk { last, sequence, offset, .. }) => {
                (self.last, self.sequence, self.segment_offset) = (last.into(), sequence, offset);
            }
            Chunk::FrameSequel { last, .. } | Chunk::Unknown { last, .. } => {
                self.last = last.into()
            }
            _ => {}
        }
    }

    fn chunk<'a>(&self, data: &'a [u8]) -> Status<Chunk<'a>> {
        let config_match = ConfigMatch::new(self.chunk_match).ok_or(STW_ERR_RANGE)?;
        let duration = ChunkDuration::from_micros(self.duration).ok_or(STW_ERR_RANGE)?;
        let (once, last) = (flag(self.once)?, flag(self.last)?);
        let (sequence, offset) = (self.sequence, self.segment_offset);
        Ok(match self.chunk_type {
            STW_IDN_CHUNK_VOID => require(data.is_empty()).map(|()| Chunk::Void)?,
            STW_IDN_CHUNK_WAVE => Chunk::Wave(WaveChunk { config_match, duration, data }),
            STW_IDN_CHUNK_AUDIO => Chunk::Audio(WaveChunk { config_match, duration, data }),
            STW_IDN_CHUNK_FRAME => Chunk::Frame(FrameChunk { config_match, duration, once, data }),
            STW_IDN_CHUNK_FRAME_FIRST => {
                Chunk::FrameFirst(FrameChunk { config_match, duration, once, data })
            }
            STW_IDN_CHUNK_FRAME_SEQUEL => Chunk::FrameSequel { last, data },
            STW_IDN_CHUNK_OCTET_SEGMENT => {
                Chunk::OctetSegment(SegmentChunk { config_match, last, sequence, offset, data })
            }
            STW_IDN_CHUNK_OCTET_STRING => Chunk::OctetString(OctetChunk { config_match, data }),
            STW_IDN_CHUNK_DIMMER_LEVELS => Chunk::DimmerLevels(OctetChunk { config_match, data }),
            chunk_type => Chunk::Unknown { chunk_type, last, data },
        })
    }

    fn config<'a>(&self, service_config: &'a [u8]) -> Status<Option<Config<'a>>> {
        let service = Service { id: self.service_id, mode: ServiceMode(self.service_mode) };
        let config_match = ConfigMatch::new(self.route_match).ok_or(STW_ERR_RANGE)?;
        let route =
            flag(self.has_route)?.then_some(Route { service, config_match, service_config });
        let close = flag(self.close)?;
        Ok((flag(self.has_config)? || close || route.is_some()).then_some(Config { route, close }))
    }
}

/// Reads the message that fills `input`. `flags` is 0 or `STW_STRICT`.
///
/// Returns `STW_ERR_IDN_TRUNCATED`, `_BAD_SIZE`, `_NOT_CHANNEL_MESSAGE`, `_SHORT_CONFIG`, `_SHORT_CHUNK_HEADER` or
/// `_NONCONFORMING` for a faulty message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_parse(
    input: *const u8,
    input_len: usize,
    flags: u32,
    message: *mut stw_idn_message_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid message.
        let (input, message) = unsafe { (array(input, input_len)?, out_zeroed(message)?) };
        let parsed = Message::parse_with(input, strictness(flags)?)
            .inspect_err(|error| message.error_offset = error.offset() as u32);
        message.set(&parsed.map_err(code)?);
        Ok(())
    })
}

/// Writes one message as it is given. A producer also keeps the rules that span messages.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, `STW_ERR_IDN_TOO_LONG`, `_BAD_CONFIG` or `_BAD_CHUNK`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_encode(
    message: *const stw_idn_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract, which covers the pointers in the struct too.
    call(|| unsafe {
        let fields = value(message)?;
        require_zero(&fields.reserved)?;
        let channel = ChannelId::new(fields.channel).ok_or(STW_ERR_RANGE)?;
        let mut message = Message::new(
            channel,
            fields.timestamp,
            fields.chunk(array(fields.data, fields.data_len)?)?,
        );
        message.config = fields.config(array(fields.service_config, fields.service_config_len)?)?;
        encode_into(out, out_cap, written, message.encoded_len(), |out| {
            message.encode(out).map_err(encode_code)
        })
    })
}
