//! One row of a picture, and its run compression (Table 19).

use super::{Dot, PictureHeader, PictureKind, Pixel, Rgb};
use crate::ascii::CR;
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

fn read_run(reader: &mut Reader<'_>, kind: PictureKind, coding: Coding) -> Option<Run> {
    let is_run = coding == Coding::Wire && reader.skip(RUN);
    let count = if is_run { u16::from(reader.hex_u8()?) + 1 } else { 1 };
    let pixel = match (kind, coding) {
        (PictureKind::Rgb, Coding::Wire) => {
            Pixel::Rgb(Rgb::from_u32(reader.hex(Rgb::DIGITS.into())?))
        }
        (PictureKind::Rgb, Coding::Pixels) => {
            Pixel::Rgb(Rgb { red: reader.byte()?, green: reader.byte()?, blue: reader.byte()? })
        }
        (_, Coding::Wire) => Pixel::Dot(Dot::new(reader.byte()?.wrapping_sub(b'0'))?),
        (_, Coding::Pixels) => Pixel::Dot(Dot::new(reader.byte()?)?),
    };
    Some(Run { pixel, count })
}

/// Checks a row up to its CR or the end of the input, and says whether it has runs.
pub(super) fn check(reader: &mut Reader<'_>, kind: PictureKind) -> Option<bool> {
    let mut has_runs = false;
    while let Some(&next) = reader.rest().first().filter(|&&next| next != CR) {
        has_runs |= next == RUN;
        read_run(reader, kind, Coding::Wire).or_else(|| reader.fail(ErrorKind::Pixel))?;
    }
    reader.departures.add_if(has_runs && kind != PictureKind::Large, Departure::Compression);
    Some(has_runs)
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
    pub(super) const fn of(data: &'a [u8], header: &PictureHeader, coding: Coding) -> Self {
        Self { data, columns: header.columns, kind: header.file.kind(), coding }
    }

    /// Checks one row of the picture with this header, as it lies on the wire without its CR.
    pub fn parse(header: &PictureHeader, bytes: &'a [u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(bytes);
        Self::read(&mut reader, header).ok_or_else(|| reader.error())
    }

    pub(crate) fn read(reader: &mut Reader<'a>, header: &PictureHeader) -> Option<Self> {
        let data = reader.rest();
        check(reader, header.file.kind())?;
        reader.end()?;
        Some(Self::of(data, header, Coding::Wire))
    }

    /// A row of the picture with this header, from pixels as [`Picture::new`](super::Picture::new) takes them.
    pub fn new(header: &PictureHeader, pixels: &'a [u8]) -> Result<Self, EncodeError> {
        let valid = pixels.len() == header.row_len() && are_pixels(pixels, header.file.kind());
        if valid { Ok(Self::of(pixels, header, Coding::Pixels)) } else { Err(EncodeError::Value) }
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
        Pixels { runs: self.runs(), run: Run { pixel: self.off(), count: 0 }, left: self.columns }
    }

    pub(crate) fn belongs_to(&self, header: &PictureHeader) -> bool {
        self.columns == header.columns
            && (self.kind == PictureKind::Rgb) == (header.file.kind() == PictureKind::Rgb)
    }

    const fn off(&self) -> Pixel {
        if matches!(self.kind, PictureKind::Rgb) {
            Pixel::Rgb(Rgb::from_u32(0))
        } else {
            Pixel::Dot(Dot::OFF)
        }
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>, compressed: bool) {
        for Run { pixel, mut count } in self.runs() {
            while count > 0 {
                let step = if compressed && count >= RUN_LEN { count.min(LONGEST_RUN) } else { 1 };
                if step > 1 {
                    writer.byte(RUN);
                    writer.hex_u8((step - 1) as u8);
                }
                match pixel {
                    Pixel::Dot(dot) => writer.byte(b'0' + dot.code()),
                    Pixel::Rgb(rgb) => writer.hex(rgb.to_u32(), Rgb::DIGITS.into()),
                }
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
        let is_dark = |run: Option<Run>| run.is_none_or(|run| run.pixel == self.off());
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

/// The runs of a [`Row`].
#[derive(Clone, Debug)]
pub struct Runs<'a>(Row<'a>);

impl Iterator for Runs<'_> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        let row = &mut self.0;
        let mut reader = Reader::new(row.data);
        let mut joined: Option<Run> = None;
        while row.columns > 0
            && let Some(run) = read_run(&mut reader, row.kind, row.coding)
        {
            let joined = joined.get_or_insert(Run { count: 0, ..run });
            if joined.pixel != run.pixel {
                break;
            }
            let count = run.count.min(row.columns);
            joined.count += count;
            row.columns -= count;
            row.data = reader.rest();
        }
        joined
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
                self.runs.next().unwrap_or(Run { pixel: self.runs.0.off(), count: u16::MAX });
        }
        self.run.count -= 1;
        Some(self.run.pixel)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left.into(), Some(self.left.into()))
    }
}

impl ExactSizeIterator for Pixels<'_> {}
