//! One row of a picture, and its run compression (Table 19).

use super::{Dot, PictureHeader, PictureKind, Pixel, Rgb};
use crate::ascii::{CR, LF};
use crate::reader::Reader;
use crate::writer::Writer;
use crate::{Departure, EncodeError, Error, ErrorKind};

/// Starts a run: two hexadecimal digits for the count less one, then the pixel.
const RUN: u8 = 0x11;
/// The bytes that a run takes, and so the shortest one worth sending.
const RUN_LEN: u16 = 4;
const LONGEST_RUN: u16 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coding {
    /// Digits and runs.
    Wire,
    /// One byte a dot, or three an RGB pixel.
    Pixels,
}

/// Pixels of one colour, side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    /// Their colour.
    pub pixel: Pixel,
    /// How many, at least one.
    pub count: u16,
}

/// A [`Run`] whose pixel is a [`Dot`] code or `0xRRGGBB`. It travels in registers.
#[derive(Clone, Copy)]
struct Span {
    value: u32,
    count: u16,
}

impl Span {
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>, kind: PictureKind, coding: Coding) -> Self {
        let is_run = coding == Coding::Wire && reader.skip(RUN);
        let count = if is_run { u16::from(reader.hex_u8()) + 1 } else { 1 };
        let value = match (coding, kind) {
            (Coding::Pixels, _) => reader
                .take(kind.pixel_len())
                .iter()
                .fold(0, |value, &byte| value << 8 | u32::from(byte)),
            (Coding::Wire, PictureKind::Rgb) => reader.hex(Rgb::DIGITS.into()),
            (Coding::Wire, _) => {
                Dot::checked(reader.byte().wrapping_sub(b'0'), reader).code().into()
            }
        };
        Self { value, count }
    }
}

/// Passes over the line feeds before a row, and says whether one follows.
pub(super) fn has_another(reader: &mut Reader<'_>) -> bool {
    while reader.skip(LF) {}
    !reader.is_done()
}

/// Checks a row up to its CR or the end of the input, and says whether it has runs. `reader` must have no
/// fault yet.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn check(reader: &mut Reader<'_>, kind: PictureKind) -> bool {
    let mut has_runs = false;
    while let Some(&next) = reader.rest().first().filter(|&&next| next != CR) {
        let is_dot = |digit: u8| Dot::new(digit.wrapping_sub(b'0')).is_some();
        if kind != PictureKind::Rgb && is_dot(next) {
            // The fast path, for most of most pictures.
            reader.take(reader.rest().iter().take_while(|&&digit| is_dot(digit)).count());
        } else {
            has_runs |= next == RUN;
            Span::read(reader, kind, Coding::Wire);
        }
    }
    reader.rename_fault(ErrorKind::Pixel);
    reader.departures.add_if(has_runs && kind != PictureKind::Large, Departure::Compression);
    has_runs
}

pub(super) fn are_pixels(pixels: &[u8], kind: PictureKind) -> bool {
    kind == PictureKind::Rgb || pixels.iter().all(|&code| Dot::new(code).is_some())
}

/// One row of a picture. Two are equal if they show the same.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    data: &'a [u8],
    columns: u16,
    kind: PictureKind,
    coding: Coding,
}

impl<'a> Row<'a> {
    const fn of(data: &'a [u8], header: &PictureHeader, coding: Coding) -> Self {
        Self { data, columns: header.columns, kind: header.file.kind(), coding }
    }

    /// Checks one row of the picture with this header, as it lies on the wire without its CR.
    pub fn parse(header: &PictureHeader, bytes: &'a [u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(bytes);
        let row = Self::read(&mut reader, header.file.kind(), header.columns);
        reader.finish().map(|()| row)
    }

    pub(crate) fn read(reader: &mut Reader<'a>, kind: PictureKind, columns: u16) -> Self {
        let data = reader.rest();
        check(reader, kind);
        Self { data, columns, kind, coding: Coding::Wire }
    }

    /// A row of the picture with this header, from pixels as [`Picture::new`](super::Picture::new) takes them.
    pub fn new(header: &PictureHeader, pixels: &'a [u8]) -> Result<Self, EncodeError> {
        let valid = pixels.len() == header.row_len() && are_pixels(pixels, header.file.kind());
        if valid { Ok(Self::of(pixels, header, Coding::Pixels)) } else { Err(EncodeError::Value) }
    }

    /// A row of the picture with this header, with every pixel off.
    pub const fn dark(header: &PictureHeader) -> Self {
        Self::of(&[], header, Coding::Wire)
    }

    /// The row as [`parse`](Self::parse) takes it, or `None` for one that was not decoded.
    pub const fn as_bytes(&self) -> Option<&'a [u8]> {
        if matches!(self.coding, Coding::Wire) { Some(self.data) } else { None }
    }

    /// The pixels that were sent, as the longest runs, up to the picture's width. The work is in proportion
    /// to the bytes sent, whatever width the header claims.
    pub const fn runs(&self) -> Runs<'a> {
        Runs(*self)
    }

    /// Exactly as many pixels as the picture is wide: a sign cuts a long row and fills a short one with
    /// pixels that are off.
    pub const fn pixels(&self) -> Pixels<'a> {
        Pixels {
            runs: self.runs(),
            run: Run { pixel: self.pixel(0), count: 0 },
            left: self.columns,
        }
    }

    /// Writes its [`pixels`](Self::pixels) as [`new`](Self::new) takes them, and returns their length.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn write_pixels(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let needed = self.pixels_len();
        let out = out.get_mut(..needed).ok_or(EncodeError::BufferTooSmall { needed })?;
        let (mut rest, mut slots) = (*self, out.iter_mut());
        while let Span { value, count: count @ 1.. } = rest.take_span() {
            for _ in 0..count {
                for (place, slot) in (0..self.kind.pixel_len()).rev().zip(&mut slots) {
                    *slot = (value >> (8 * place)) as u8;
                }
            }
        }
        slots.into_slice().fill(0);
        Ok(needed)
    }

    const fn pixels_len(&self) -> usize {
        self.columns as usize * self.kind.pixel_len()
    }

    /// Whether a picture of this kind and width can have the row.
    pub(crate) fn fits(&self, kind: PictureKind, columns: u16) -> bool {
        self.columns == columns && (self.kind == PictureKind::Rgb) == (kind == PictureKind::Rgb)
    }

    const fn pixel(&self, value: u32) -> Pixel {
        match (self.kind, Dot::new(value as u8)) {
            (PictureKind::Rgb, _) | (_, None) => Pixel::Rgb(Rgb::from_u32(value)),
            (_, Some(dot)) => Pixel::Dot(dot),
        }
    }

    /// Takes the longest run off the front. After the last, its count is zero.
    #[cfg_attr(target_os = "none", inline(never))]
    fn take_span(&mut self) -> Span {
        let (mut reader, mut joined) = (Reader::new(self.data), Span { value: 0, count: 0 });
        while self.columns > 0 && !reader.is_done() {
            let Span { value, count } = Span::read(&mut reader, self.kind, self.coding);
            if joined.count > 0 && value != joined.value {
                break;
            }
            let count = count.min(self.columns);
            joined = Span { value, count: joined.count + count };
            (self.data, self.columns) = (reader.rest(), self.columns - count);
        }
        joined
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>, compressed: bool) {
        let digits = if self.kind == PictureKind::Rgb { Rgb::DIGITS } else { 1 };
        let mut rest = *self;
        while let Span { value, count: mut count @ 1.. } = rest.take_span() {
            while count > 0 {
                let step = if compressed && count >= RUN_LEN { count.min(LONGEST_RUN) } else { 1 };
                if step > 1 {
                    writer.byte(RUN);
                    writer.hex_u8((step - 1) as u8);
                }
                writer.hex(value, digits.into());
                count -= step;
            }
        }
        writer.byte(CR);
    }
}

impl PartialEq for Row<'_> {
    fn eq(&self, other: &Self) -> bool {
        // Pixels that are off at the end of a row need not be sent.
        let (mut ours, mut theirs) = (self.runs(), other.runs());
        let is_dark = |run: Option<Run>| run.is_none_or(|run| run.pixel == self.pixel(0));
        loop {
            match (ours.next(), theirs.next()) {
                (Some(one), Some(another)) if one == another => {}
                (one, another) => {
                    let ended = ours.next().is_none() && theirs.next().is_none();
                    return self.columns == other.columns
                        && ended
                        && is_dark(one)
                        && is_dark(another);
                }
            }
        }
    }
}

impl Eq for Row<'_> {}

/// The rows of a [`Picture`](super::Picture).
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    /// As one row, whose data is that of all that are left.
    rest: Row<'a>,
    left: u16,
}

impl<'a> Rows<'a> {
    pub(super) const fn new(data: &'a [u8], header: &PictureHeader, coding: Coding) -> Self {
        Self { rest: Row::of(data, header, coding), left: header.rows }
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        self.left = self.left.checked_sub(1)?;
        let mut reader = Reader::new(self.rest.data);
        let data = match self.rest.coding {
            Coding::Pixels => reader.take(self.rest.pixels_len()),
            Coding::Wire if has_another(&mut reader) => {
                let data = reader.take_until(CR);
                reader.skip(CR);
                data
            }
            Coding::Wire => return None,
        };
        self.rest.data = reader.rest();
        Some(Row { data, ..self.rest })
    }
}

/// The runs of a [`Row`].
#[derive(Clone, Debug)]
pub struct Runs<'a>(Row<'a>);

impl Iterator for Runs<'_> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        let Span { value, count } = self.0.take_span();
        (count > 0).then(|| Run { pixel: self.0.pixel(value), count })
    }
}

/// The pixels of a [`Row`].
#[derive(Clone, Debug)]
pub struct Pixels<'a> {
    runs: Runs<'a>,
    run: Run,
    left: u16,
}

impl Iterator for Pixels<'_> {
    type Item = Pixel;

    fn next(&mut self) -> Option<Pixel> {
        self.left = self.left.checked_sub(1)?;
        if self.run.count == 0 {
            self.run =
                self.runs.next().unwrap_or(Run { pixel: self.runs.0.pixel(0), count: u16::MAX });
        }
        self.run.count -= 1;
        Some(self.run.pixel)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left.into(), Some(self.left.into()))
    }
}

impl ExactSizeIterator for Pixels<'_> {}
