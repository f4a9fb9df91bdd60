//! DOTS PICTURE files: small (3.2.4), ALPHAVISION (3.2.5) and the RGB pictures of later revisions.
//!
//! ```
//! use alpha_sign::picture::{Dot, Picture, PictureFile, PictureHeader, Pixel};
//! use alpha_sign::Label;
//!
//! let header = PictureHeader { file: PictureFile::Small(Label::DEFAULT), rows: 2, columns: 2 };
//! let picture = Picture::new(header, &[1, 0, 0, 2])?;
//! let last = picture.rows().flat_map(|row| row.pixels()).last();
//! assert_eq!(last, Some(Pixel::Dot(Dot::GREEN)));
//! # Ok::<(), alpha_sign::EncodeError>(())
//! ```

mod pixel;
mod row;

pub use pixel::{Dot, Pixel, Rgb};
pub use row::{Pixels, Row, Run, Runs};

use crate::ascii::{CR, LF};
use crate::reader::Reader;
use crate::table::Layout;
use crate::writer::Writer;
use crate::{Departure, Departures, EncodeError, Label, PictureName};
use row::Coding;

/// The most rows in a small picture.
pub const MAX_SMALL_ROWS: u8 = 31;

/// Which of the three picture commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PictureKind {
    Small,
    Large,
    Rgb,
}

impl PictureKind {
    pub(crate) const fn written_by(code: u8) -> Option<Self> {
        match code {
            b'I' => Some(Self::Small),
            b'M' => Some(Self::Large),
            b'K' => Some(Self::Rgb),
            _ => None,
        }
    }

    /// Each read has the letter after its write.
    pub(crate) const fn read_by(code: u8) -> Option<Self> {
        Self::written_by(code.wrapping_sub(1))
    }

    pub(crate) const fn write_code(self) -> u8 {
        match self {
            Self::Small => b'I',
            Self::Large => b'M',
            Self::Rgb => b'K',
        }
    }

    pub(crate) const fn read_code(self) -> u8 {
        self.write_code() + 1
    }

    /// The digits in the height, and in the width.
    const fn size_digits(self) -> usize {
        if matches!(self, Self::Small) { 2 } else { 4 }
    }

    /// The bytes from the command code through the width.
    pub(crate) const fn header_len(self) -> usize {
        let name = if matches!(self, Self::Small) { 1 } else { PictureName::LEN };
        1 + name + 2 * self.size_digits()
    }
}

/// Names a picture file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PictureFile {
    /// A DOTS PICTURE, of at most 31 rows and 255 columns.
    Small(Label),
    /// An ALPHAVISION DOTS PICTURE.
    Large(PictureName),
    /// An RGB picture, from a later revision.
    Rgb(PictureName),
}

impl PictureFile {
    /// The bytes for one pixel in [`Picture::new`]: three for RGB, otherwise one.
    pub const fn pixel_len(&self) -> usize {
        if matches!(self, Self::Rgb(_)) { 3 } else { 1 }
    }

    pub(crate) const fn kind(&self) -> PictureKind {
        match self {
            Self::Small(_) => PictureKind::Small,
            Self::Large(_) => PictureKind::Large,
            Self::Rgb(_) => PictureKind::Rgb,
        }
    }

    pub(crate) fn read(reader: &mut Reader<'_>, kind: PictureKind) -> Option<Self> {
        Some(match kind {
            PictureKind::Small => Self::Small(Label::read(reader)?),
            PictureKind::Large => Self::Large(PictureName::read(reader)?),
            PictureKind::Rgb => Self::Rgb(PictureName::read(reader)?),
        })
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        match self {
            Self::Small(label) => label.write(writer),
            Self::Large(name) | Self::Rgb(name) => writer.bytes(name.padded()),
        }
    }

    pub(crate) fn check(&self, departures: &mut Departures) {
        match self {
            Self::Small(label) => {
                departures.add_if(*label == Label::PRIORITY, Departure::ReservedLabel)
            }
            Self::Large(name) | Self::Rgb(name) => name.check(departures),
        }
    }
}

/// A picture's file and size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PictureHeader {
    /// Where the picture is kept.
    pub file: PictureFile,
    /// The height.
    pub rows: u16,
    /// The width.
    pub columns: u16,
}

impl PictureHeader {
    /// The bytes for one row in [`Picture::new`] and [`Row::new`].
    pub const fn row_len(&self) -> usize {
        self.columns as usize * self.file.pixel_len()
    }

    pub(crate) fn read(reader: &mut Reader<'_>, file: PictureFile) -> Option<Self> {
        let digits = file.kind().size_digits();
        Some(Self { file, rows: reader.hex(digits)? as u16, columns: reader.hex(digits)? as u16 })
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        let digits = self.file.kind().size_digits() as u32;
        self.file.write(writer);
        writer.hex(self.rows.into(), digits);
        writer.hex(self.columns.into(), digits);
    }

    pub(crate) fn check(&self, departures: &mut Departures) {
        let too_high = self.file.kind() == PictureKind::Small && self.rows > MAX_SMALL_ROWS.into();
        departures.add_if(too_high, Departure::Oversize);
        self.file.check(departures);
    }
}

/// A picture, borrowed from the wire or from the caller's pixels. Two are equal if they show the same.
#[derive(Clone, Copy, Debug)]
pub struct Picture<'a> {
    header: PictureHeader,
    data: &'a [u8],
    /// `None` for a file that was never written, which a sign reports without a size.
    coding: Option<Coding>,
    compressed: bool,
    wrong_row_count: bool,
}

impl<'a> Picture<'a> {
    /// A picture from its pixels, row after row from the top left. A pixel is a [`Dot`] code, or in an RGB
    /// file three bytes. An ALPHAVISION picture is sent with runs.
    pub fn new(header: PictureHeader, pixels: &'a [u8]) -> Result<Self, EncodeError> {
        let filled = header.row_len().checked_mul(header.rows.into()) == Some(pixels.len());
        if !filled || !row::are_pixels(pixels, header.file.kind()) {
            return Err(EncodeError::Value);
        }
        Ok(Self::from_checked(header, pixels))
    }

    pub(crate) const fn from_checked(header: PictureHeader, pixels: &'a [u8]) -> Self {
        Self { header, data: pixels, coding: Some(Coding::Pixels), ..Self::blank(header.file) }
            .with_compressed(true)
    }

    /// Checks rows as they lie on the wire, each ended by CR.
    pub fn parse(header: PictureHeader, rows: &'a [u8]) -> Result<Self, crate::Error> {
        let mut reader = Reader::new(rows);
        Self::read_rows(&mut reader, header).ok_or_else(|| reader.error())
    }

    /// A file that was never written: no size and no rows.
    pub const fn blank(file: PictureFile) -> Self {
        let header = PictureHeader { file, rows: 0, columns: 0 };
        Self { header, data: &[], coding: None, compressed: false, wrong_row_count: false }
    }

    /// Whether to send runs where they are no longer than the pixels. Only ALPHAVISION pictures can.
    #[must_use]
    pub const fn with_compressed(self, compressed: bool) -> Self {
        Self { compressed: compressed && matches!(self.header.file, PictureFile::Large(_)), ..self }
    }

    /// Whether the picture is sent with runs. A decoded one is if it came with any.
    pub const fn is_compressed(&self) -> bool {
        self.compressed
    }

    /// Whether this is a [`blank`](Self::blank) file.
    pub const fn is_blank(&self) -> bool {
        self.coding.is_none()
    }

    /// The file and the size.
    pub const fn header(&self) -> PictureHeader {
        self.header
    }

    /// The rows as [`parse`](Self::parse) takes them, or `None` for a picture that was not decoded.
    pub const fn as_bytes(&self) -> Option<&'a [u8]> {
        if matches!(self.coding, Some(Coding::Wire)) { Some(self.data) } else { None }
    }

    /// The rows from the top. A decoded picture may have fewer than its header says, but never more.
    pub const fn rows(&self) -> Rows<'a> {
        Rows { header: self.header, rest: self.data, coding: self.coding }
    }

    pub(crate) fn read(reader: &mut Reader<'a>, kind: PictureKind) -> Option<Self> {
        let file = PictureFile::read(reader, kind)?;
        if reader.rest().is_empty() {
            return Some(Self::blank(file));
        }
        let header = PictureHeader::read(reader, file)?;
        Self::read_rows(reader, header)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn read_rows(reader: &mut Reader<'a>, header: PictureHeader) -> Option<Self> {
        let data = reader.rest();
        let (mut rows_left, mut compressed) = (header.rows, false);
        skip_line_feeds(reader);
        while rows_left > 0 && !reader.rest().is_empty() {
            compressed |= row::check(reader, header.file.kind())?;
            reader.skip(CR);
            skip_line_feeds(reader);
            rows_left -= 1;
        }
        let wrong_row_count = !reader.take_rest().is_empty() || rows_left > 0;
        Some(
            Self { header, data, coding: Some(Coding::Wire), compressed, wrong_row_count }
                .with_compressed(compressed),
        )
    }

    pub(crate) fn write_header(&self, writer: &mut Writer<'_>) {
        if self.is_blank() { self.header.file.write(writer) } else { self.header.write(writer) }
    }

    pub(crate) fn write_rows(&self, writer: &mut Writer<'_>) {
        for row in self.rows() {
            row.write(writer, self.compressed);
        }
    }

    pub(crate) fn check(&self, departures: &mut Departures) {
        departures.add_if(self.wrong_row_count, Departure::RowCount);
        self.header.check(departures);
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn skip_line_feeds(reader: &mut Reader<'_>) {
    while reader.skip(LF) {}
}

impl PartialEq for Picture<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.header == other.header
            && self.is_blank() == other.is_blank()
            && self.rows().eq(other.rows())
    }
}

impl Eq for Picture<'_> {}

/// The rows of a [`Picture`].
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    /// Its `rows` counts down.
    header: PictureHeader,
    rest: &'a [u8],
    coding: Option<Coding>,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let coding = self.coding?;
        self.header.rows = self.header.rows.checked_sub(1)?;
        let mut reader = Reader::new(self.rest);
        let data = match coding {
            Coding::Pixels => reader.take(self.header.row_len())?,
            Coding::Wire => {
                skip_line_feeds(&mut reader);
                reader.rest().first()?;
                let data =
                    reader.take(reader.rest().iter().take_while(|&&byte| byte != CR).count())?;
                reader.skip(CR);
                data
            }
        };
        self.rest = reader.rest();
        Some(Row::of(data, &self.header, coding))
    }
}
