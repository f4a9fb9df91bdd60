//! Valid values for structured fuzzing.

use alloc::vec::Vec;

use ::arbitrary::{Arbitrary, Result, Unstructured};

use crate::message::{HEADER_LEN, WORD, code};
use crate::*;

impl<'a> Arbitrary<'a> for ChannelId {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self::from_low_bits)
    }
}

impl<'a> Arbitrary<'a> for ConfigMatch {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self::from_flags)
    }
}

impl<'a> Arbitrary<'a> for ChunkDuration {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self::from_low_bits)
    }
}

impl<'a> Arbitrary<'a> for Point {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let (x, y, r, g, b, intensity) = u.arbitrary()?;
        Ok(Self { x, y, r, g, b, intensity })
    }
}

/// A message that encodes. Its configuration and data are any octets.
impl<'a> Arbitrary<'a> for Message<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let mut message = Self::new(u.arbitrary()?, u.arbitrary()?, chunk(u)?);
        if !code::is_sequel(message.chunk.chunk_type()) && u.arbitrary()? {
            let route = if u.arbitrary()? { Some(route(u)?) } else { None };
            message.config = Some(Config { route, close: u.arbitrary()? });
        }
        Ok(message)
    }
}

fn route<'a>(u: &mut Unstructured<'a>) -> Result<Route<'a>> {
    let service = Service { id: u.arbitrary()?, mode: ServiceMode(u.arbitrary()?) };
    let (config_match, words): (_, u8) = u.arbitrary()?;
    Ok(Route {
        service,
        config_match,
        service_config: u.bytes(usize::from(words).min(u.len() / WORD) * WORD)?,
    })
}

fn chunk<'a>(u: &mut Unstructured<'a>) -> Result<Chunk<'a>> {
    let (config_match, duration, flag, number): (_, _, bool, u8) = u.arbitrary()?;
    let data =
        octets::head(u.arbitrary()?, MAX_MESSAGE_LEN - HEADER_LEN - 2 * WORD - MAX_CONFIG_LEN);
    let wave = WaveChunk { config_match, duration, data };
    let frame = FrameChunk { config_match, duration, once: flag, data };
    Ok(match u.int_in_range(0..=9)? {
        0 => Chunk::Wave(wave),
        1 => Chunk::Audio(wave),
        2 => Chunk::Frame(frame),
        3 => Chunk::FrameFirst(frame),
        4 => Chunk::FrameSequel { last: flag, data },
        5 => Chunk::OctetSegment(SegmentChunk {
            config_match,
            last: flag,
            sequence: number,
            offset: u.arbitrary()?,
            data,
        }),
        6 => Chunk::OctetString(OctetChunk { config_match, data }),
        7 => Chunk::DimmerLevels(OctetChunk { config_match, data }),
        8 if !code::is_defined(number) => {
            Chunk::Unknown { chunk_type: number, last: flag && code::is_sequel(number), data }
        }
        _ => Chunk::Void,
    })
}

/// Tags that [`Dictionary::build`] accepts, of every kind and in any order. It needs the feature `arbitrary`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ArbitraryTags(pub Vec<Tag>);

impl<'a> Arbitrary<'a> for ArbitraryTags {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let mut tags = Vec::new();
        for head in 0..*u.choose(&[1, 1, 1, 2, 3])? {
            let line = color(u)?;
            let mut groups = alloc::vec![value(Tag::X, u)?, value(Tag::Y, u)?, value(line, u)?];
            if u.arbitrary()? {
                groups.push(alloc::vec![*u.choose(&[Tag::HINT, Tag::SHUTTER_HINT])?]);
            }
            for _ in 0..u.int_in_range(0..=8)? {
                groups.push(group(u)?);
            }
            tags.extend((head > 0).then_some(Tag::BREAK));
            while !groups.is_empty() {
                tags.extend(groups.swap_remove(u.choose_index(groups.len())?));
            }
        }
        Ok(Self(tags))
    }
}

/// Up to 17 tags that belong together, so that three heads stay within a configuration.
fn group(u: &mut Unstructured<'_>) -> Result<Vec<Tag>> {
    let tag = match u.int_in_range(0..=9)? {
        0..=3 => color(u)?,
        4 | 5 => *u.choose(&[Tag::INTENSITY, Tag::INTENSITY, Tag::BEAM_BRUSH])?,
        6 => Tag(u.choose(&[Tag::X, Tag::Y, Tag::Z])?.0 | u.int_in_range(0..=15)?),
        7 => return Ok(alloc::vec![Tag::NOP; u.int_in_range(1..=17)?]),
        8 => return Ok([value(Tag::WAVELENGTH, u)?, value(Tag::TUNABLE_COLOR, u)?].concat()),
        _ if u.arbitrary()? => return Ok(alloc::vec![Tag(0x1100 | u.int_in_range(0..=0xFF)?)]),
        _ => return Ok(alloc::vec![Tag(0x0001), Tag(u.arbitrary()?)]),
    };
    value(tag, u)
}

fn color(u: &mut Unstructured<'_>) -> Result<Tag> {
    let any = Tag(Tag::TUNABLE_COLOR.0 | u.int_in_range(1..=0x3FF)?);
    u.choose(&[Tag::RED, Tag::GREEN, Tag::BLUE, any]).copied()
}

fn value(tag: Tag, u: &mut Unstructured<'_>) -> Result<Vec<Tag>> {
    let precision = *u.choose(&[0, 0, 0, 1, 1, 1, 2, 4])?;
    Ok(core::iter::once(tag).chain(core::iter::repeat_n(Tag::PRECISION, precision)).collect())
}
