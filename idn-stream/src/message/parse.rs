//! From octets to a [`Message`].

use byteorder::{BigEndian, ByteOrder};

use super::*;
use crate::kernel::HAS_VECTORS;
use crate::{Departure, Error, ErrorKind, Strictness};

/// The length of the message that starts with these octets, whether or not it is a channel message.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline)]
pub(crate) fn framed_len(start: &[u8; WORD]) -> Result<usize, ErrorKind> {
    let len = usize::from(BigEndian::read_u16(start));
    let shortest = if start[2] & CHANNEL_MESSAGE == 0 { WORD } else { HEADER_LEN };
    if (shortest..=MAX_MESSAGE_LEN).contains(&len) { Ok(len) } else { Err(ErrorKind::BadSize) }
}

impl<'a> Message<'a> {
    /// Reads the message that fills `input`, such as a datagram after its IDN-Hello header.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn parse(input: &'a [u8]) -> Result<Self, Error> {
        Self::plain_wave(input).map_or_else(|| Self::parse_any(input), Ok)
    }

    /// A shortcut for nearly all of a waveform: samples without a configuration or a departure.
    #[inline(always)]
    pub(crate) fn plain_wave(input: &'a [u8]) -> Option<Self> {
        let (header, data) = input.split_first_chunk::<{ HEADER_LEN + WORD }>()?;
        let [_, _, cnl, chunk_type, .., flags, _, _, _] = *header;
        if !HAS_VECTORS
            || usize::from(BigEndian::read_u16(header)) != input.len()
            || input.len() > MAX_MESSAGE_LEN
            || cnl & (CHANNEL_MESSAGE | CCLF) != CHANNEL_MESSAGE
            || chunk_type != code::WAVE
            || flags & !ConfigMatch::MASK != 0
        {
            return None;
        }
        let duration = ChunkDuration::from_low_bits(BigEndian::read_u32(&header[HEADER_LEN..]));
        let wave = WaveChunk { config_match: ConfigMatch::from_flags(flags), duration, data };
        let timestamp = BigEndian::read_u32(&header[WORD..]);
        Some(Self::new(ChannelId::from_low_bits(cnl), timestamp, Chunk::Wave(wave)))
    }

    #[cfg_attr(target_os = "none", inline(always))]
    fn parse_any(input: &'a [u8]) -> Result<Self, Error> {
        let truncated = ErrorKind::Truncated.at(input.len());
        let start = input.first_chunk().ok_or(truncated)?;
        let len = framed_len(start).map_err(|kind| kind.at(0))?;
        let (message, trailing) = input.split_at_checked(len).ok_or(truncated)?;
        let [_, _, cnl, chunk_type] = *start;
        let header =
            message.split_first_chunk::<HEADER_LEN>().filter(|_| cnl & CHANNEL_MESSAGE != 0);
        let (header, rest) = header.ok_or(Error::new(ErrorKind::NotChannelMessage, 2))?;

        let mut reader = Reader { rest, departures: Departures::NONE };
        reader.departures.add_if(!trailing.is_empty(), Departure::TrailingOctets);
        let (config, chunk) = reader
            .body(cnl & CCLF != 0, chunk_type)
            .map_err(|kind| Error::new(kind, message.len().wrapping_sub(reader.rest.len())))?;
        Ok(Self {
            channel: ChannelId::from_low_bits(cnl),
            timestamp: BigEndian::read_u32(&header[4..]),
            config,
            chunk,
            departures: reader.departures,
        })
    }

    /// As [`parse`](Self::parse), but strict reading refuses any departure.
    ///
    /// To feed a [`Consumer`](crate::Consumer), parse leniently and make the consumer strict: it then still closes a
    /// channel on a flawed closing message.
    pub fn parse_with(input: &'a [u8], strictness: Strictness) -> Result<Self, Error> {
        let message = Self::parse(input)?;
        strictness.check(message.departures).map(|()| message)
    }
}

struct Reader<'a> {
    rest: &'a [u8],
    departures: Departures,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    fn body(
        &mut self,
        cclf: bool,
        chunk_type: u8,
    ) -> Result<(Option<Config<'a>>, Chunk<'a>), ErrorKind> {
        let is_sequel = code::is_sequel(chunk_type);
        let config = if cclf && !is_sequel { Some(self.config()?) } else { None };
        Ok((config, self.chunk(chunk_type, cclf && is_sequel)?))
    }

    #[inline]
    fn word(&mut self, missing: ErrorKind) -> Result<[u8; WORD], ErrorKind> {
        let (word, rest) = self.rest.split_first_chunk().ok_or(missing)?;
        self.rest = rest;
        Ok(*word)
    }

    #[inline(always)]
    fn config(&mut self) -> Result<Config<'a>, ErrorKind> {
        let [words, flags, id, mode] = self.word(ErrorKind::ShortConfig)?;
        self.departures.add_if(flags & !CONFIG_FLAGS != 0, Departure::ReservedBits);
        let close = flags & CLOSE != 0;
        if flags & ROUTING == 0 {
            // 2.2: without routing all of these are ignored, the word count too.
            let stray = words | id | mode | (flags & ConfigMatch::MASK);
            self.departures.add_if(stray != 0, Departure::FieldsWithoutRouting);
            return Ok(Config { route: None, close });
        }
        let (service_config, rest) =
            self.rest.split_at_checked(usize::from(words) * WORD).ok_or(ErrorKind::ShortConfig)?;
        self.rest = rest;
        let service = Service { id, mode: ServiceMode(mode) };
        Ok(Config {
            route: Some(Route {
                service,
                config_match: ConfigMatch::from_flags(flags),
                service_config,
            }),
            close,
        })
    }

    #[inline(always)]
    fn chunk(&mut self, chunk_type: u8, last: bool) -> Result<Chunk<'a>, ErrorKind> {
        match chunk_type {
            code::VOID => {
                self.departures.add_if(!self.rest.is_empty(), Departure::VoidWithData);
                return Ok(Chunk::Void);
            }
            code::FRAME_SEQUEL => return Ok(Chunk::FrameSequel { last, data: self.rest }),
            _ if !code::is_defined(chunk_type) => {
                return Ok(Chunk::Unknown { chunk_type, last, data: self.rest });
            }
            _ => {}
        }
        let header = self.word(ErrorKind::ShortChunkHeader)?;
        let [flags, sequence, ..] = header;
        let (config_match, option, data) =
            (ConfigMatch::from_flags(flags), flags & CHUNK_OPTION != 0, self.rest);
        let duration = ChunkDuration::from_low_bits(BigEndian::read_u32(&header));
        let wave = WaveChunk { config_match, duration, data };
        let frame = FrameChunk { config_match, duration, once: option, data };
        let octets = OctetChunk { config_match, data };
        let has_unused_octets = duration.as_micros() != 0;
        let (chunk, uses_reserved) = match chunk_type {
            code::WAVE => (Chunk::Wave(wave), option),
            code::AUDIO => (Chunk::Audio(wave), option),
            code::FRAME => (Chunk::Frame(frame), false),
            code::FRAME_FIRST => (Chunk::FrameFirst(frame), false),
            code::OCTET_STRING => (Chunk::OctetString(octets), option || has_unused_octets),
            code::DIMMER_LEVELS => (Chunk::DimmerLevels(octets), option || has_unused_octets),
            _ => {
                let offset = BigEndian::read_u16(&header[2..]);
                (
                    Chunk::OctetSegment(SegmentChunk {
                        config_match,
                        last: option,
                        sequence,
                        offset,
                        data,
                    }),
                    false,
                )
            }
        };
        let unused_flags = flags & !(ConfigMatch::MASK | CHUNK_OPTION);
        self.departures.add_if(uses_reserved || unused_flags != 0, Departure::ReservedBits);
        Ok(chunk)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_whole_parser_on_every_value_of_every_header_octet() {
        let wave = [0, 16, 0x85, code::WAVE, 1, 2, 3, 4, 0x20, 5, 6, 7, 8, 9, 10, 11];
        assert_eq!(Message::plain_wave(&wave).is_some(), HAS_VECTORS);
        for (index, octet) in
            (0..HEADER_LEN + WORD).flat_map(|index| (0..=255).map(move |octet| (index, octet)))
        {
            let mut input = wave;
            input[index] = octet;
            assert_eq!(Message::parse(&input), Message::parse_any(&input));
        }
        let mut longest = [0; MAX_MESSAGE_LEN + 1];
        longest[..WORD].copy_from_slice(&[0xFF, 1, 0x80, code::WAVE]);
        assert_eq!(Message::parse(&longest).map_err(|error| error.kind()), Err(ErrorKind::BadSize));
    }
}
