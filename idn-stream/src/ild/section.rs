//! Writing files, a section at a time.

use super::{EncodeError, Format, Frame, Header, MAX_RECORDS, Palette, Record};
use crate::Point;

/// A section to write. A file is frames, each palette before the frames that use it, and then [`Section::end`].
#[derive(Clone, Copy, Debug)]
pub struct Section<'a> {
    header: Header,
    content: Content<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Content<'a> {
    Records(&'a [Record]),
    Points(&'a [Point]),
    Frame(Frame<'a>),
    Palette(Palette<'a>),
    End,
}

impl<'a> Section<'a> {
    /// A frame, in any of the four frame formats.
    pub const fn frame(header: Header, records: &'a [Record]) -> Self {
        Self { header, content: Content::Records(records) }
    }

    /// A frame of IDN points, in one of the true-colour formats.
    pub const fn points(header: Header, points: &'a [Point]) -> Self {
        Self { header, content: Content::Points(points) }
    }

    /// A palette. The header's format must be [`Format::Palette`].
    pub const fn palette(header: Header, palette: Palette<'a>) -> Self {
        Self { header, content: Content::Palette(palette) }
    }

    /// The header that ends a file.
    pub const fn end(header: Header) -> Self {
        Self { header, content: Content::End }
    }

    /// Replaces the header, for example to renumber a frame that was read or to write it in true colour.
    #[must_use]
    pub const fn with_header(mut self, header: Header) -> Self {
        self.header = header;
        self
    }

    /// Octets in the section.
    pub const fn encoded_len(&self) -> usize {
        Header::LEN.saturating_add(self.count().saturating_mul(self.header.format.record_len()))
    }

    /// Writes the section to the start of `out`, and returns its length. On failure `out` is untouched.
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        self.check()?;
        let needed = self.encoded_len();
        let mut rest = out.get_mut(..needed).ok_or(EncodeError::BufferTooSmall { needed })?;
        self.write(&mut |part| {
            if let Some(slot) = rest.split_off_mut(..part.len()) {
                slot.copy_from_slice(part);
            }
        });
        Ok(needed)
    }

    /// The section's octets.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        self.check()?;
        let mut out = alloc::vec![0; self.encoded_len()];
        self.encode(&mut out)?;
        Ok(out)
    }

    /// Appends the section to `out`, and returns its length.
    #[cfg(feature = "bytes")]
    pub fn encode_to(&self, out: &mut impl bytes::BufMut) -> Result<usize, EncodeError> {
        self.check()?;
        let needed = self.encoded_len();
        if out.remaining_mut() < needed {
            return Err(EncodeError::BufferTooSmall { needed });
        }
        self.write(&mut |part| out.put_slice(part));
        Ok(needed)
    }

    const fn count(&self) -> usize {
        match self.content {
            Content::Records(records) => records.len(),
            Content::Points(points) => points.len(),
            Content::Frame(frame) => frame.len(),
            Content::Palette(palette) => palette.as_slice().len(),
            Content::End => 0,
        }
    }

    fn check(&self) -> Result<(), EncodeError> {
        let format = self.header.format;
        let is_palette = format == Format::Palette;
        let (format_fits, counts) = match self.content {
            Content::Records(_) => (!is_palette, 1..=MAX_RECORDS),
            Content::Frame(frame) if frame.header().format.is_indexed() => {
                (!is_palette, 1..=MAX_RECORDS)
            }
            // These have colours and no indexes.
            Content::Points(_) | Content::Frame(_) => {
                (!is_palette && !format.is_indexed(), 1..=MAX_RECORDS)
            }
            Content::Palette(_) => (is_palette, 2..=Palette::MAX_LEN),
            Content::End => (true, 0..=0),
        };
        if !format_fits {
            Err(EncodeError::Format)
        } else if !counts.contains(&self.count()) {
            Err(EncodeError::RecordCount)
        } else {
            Ok(())
        }
    }

    fn record(&self, index: usize) -> Option<Record> {
        match self.content {
            Content::Records(records) => records.get(index).copied(),
            Content::Points(points) => points.get(index).copied().map(Record::from),
            Content::Frame(frame) => frame.get(index),
            Content::Palette(_) | Content::End => None,
        }
    }

    fn write(&self, put: &mut impl FnMut(&[u8])) {
        let count = self.count();
        self.header.write(count as u16, put);
        if let Content::Palette(palette) = self.content {
            put(palette.as_slice().as_flattened());
        }
        for (index, record) in (0..count).map_while(|index| Some((index, self.record(index)?))) {
            record.write(self.header.format, index + 1 == count, put);
        }
    }
}

/// The frame as it was read, with its last-point bit put right.
impl<'a> From<Frame<'a>> for Section<'a> {
    fn from(frame: Frame<'a>) -> Self {
        Self { header: *frame.header(), content: Content::Frame(frame) }
    }
}
