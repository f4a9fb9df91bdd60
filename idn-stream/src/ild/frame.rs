//! A frame, borrowed from a file.

use super::record::LAST_POINT;
use super::{Color, Departure, Format, Header, MAX_RECORDS, Palette, Record};
use crate::Point;

/// A frame of at least one record, with the palette that applies to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame<'a> {
    header: Header,
    count: u16,
    data: &'a [u8],
    palette: Palette<'a>,
    pub(super) foreign_palette: bool,
    pub(super) offset: u64,
}

#[expect(
    clippy::len_without_is_empty,
    reason = "a frame is never empty: that would be the end header"
)]
impl<'a> Frame<'a> {
    /// A view of records as a file holds them. `None` unless `data` is 1 to 65,535 whole records of a frame format.
    pub fn new(header: Header, data: &'a [u8], palette: Palette<'a>) -> Option<Self> {
        let record_len = header.format.record_len();
        let count = data.len().checked_div(record_len)?;
        let is_frame = header.format != Format::Palette && (1..=MAX_RECORDS).contains(&count);
        let frame =
            Self { header, count: count as u16, data, palette, foreign_palette: false, offset: 0 };
        (is_frame && count * record_len == data.len()).then_some(frame)
    }

    /// The header.
    pub const fn header(&self) -> &Header {
        &self.header
    }

    /// Octets from the start of the file to the header.
    pub const fn offset(&self) -> u64 {
        self.offset
    }

    /// The records as the file holds them.
    pub const fn data(&self) -> &'a [u8] {
        self.data
    }

    /// The latest palette before this frame, or the default one.
    pub const fn palette(&self) -> Palette<'a> {
        self.palette
    }

    /// How many records there are.
    pub const fn len(&self) -> usize {
        self.count as usize
    }

    /// The record at `index`.
    pub fn get(&self, index: usize) -> Option<Record> {
        self.with_status(index).map(|(record, _)| record)
    }

    /// The records, with their colours looked up.
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record> + Clone + use<'a> {
        let frame = *self;
        (0..self.len()).map(move |index| frame.get(index).unwrap_or_default())
    }

    /// One point for each record.
    pub fn points(&self) -> impl ExactSizeIterator<Item = Point> + Clone + use<'a> {
        self.records().map(Point::from)
    }

    /// The samples of an IDN discrete frame (IDN-Stream 3.4.11 and 5.2).
    ///
    /// Such a frame starts dark and has at least two samples. If the first record is lit, or is the only one, a dark
    /// point at its position goes before it.
    pub fn discrete_points(&self) -> impl ExactSizeIterator<Item = Point> + Clone + use<'a> {
        let frame = *self;
        (0..self.discrete_len()).map(move |index| frame.discrete_point(index).unwrap_or_default())
    }

    /// How many [`discrete_points`](Self::discrete_points) there are.
    pub fn discrete_len(&self) -> usize {
        self.len() + usize::from(self.added_start().is_some())
    }

    /// One of the [`discrete_points`](Self::discrete_points).
    pub fn discrete_point(&self, index: usize) -> Option<Point> {
        match (self.added_start(), index.checked_sub(1)) {
            (None, _) => self.get(index),
            (Some(_), Some(index)) => self.get(index),
            (start, None) => start,
        }
        .map(Point::from)
    }

    fn added_start(&self) -> Option<Record> {
        let first = self.get(0)?;
        (first.light() != Color::BLACK || self.count == 1)
            .then_some(Record::blank(first.x, first.y))
    }

    /// What lenient reading accepted in this frame. It looks at every record.
    pub fn departures(&self) -> impl Iterator<Item = Departure> + use<> {
        let indexed = self.header.format.is_indexed();
        let (mut last_point_bit, mut outside_palette) = (false, false);
        for index in 0..self.len() {
            let (record, status) = self.with_status(index).unwrap_or_default();
            last_point_bit |= (status & LAST_POINT != 0) != (index + 1 == self.len());
            outside_palette |=
                indexed && !record.blanked && self.palette.get(record.index).is_none();
        }
        [
            last_point_bit.then_some(Departure::LastPointBit),
            outside_palette.then_some(Departure::IndexOutsidePalette),
            (indexed && self.foreign_palette).then_some(Departure::PaletteOfOtherProjector),
        ]
        .into_iter()
        .flatten()
    }

    fn with_status(&self, index: usize) -> Option<(Record, u8)> {
        let format = self.header.format;
        Record::read(
            self.data.get(index.checked_mul(format.record_len())?..)?,
            format,
            self.palette,
        )
    }
}
