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
pub use row::{Pixels, Row, Rows, Run, Runs};

use crate::ascii::CR;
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

    /// The kind that `code` writes or reads, which it is known to do.
    pub(crate) const fn of(code: u8) -> Self {
        match code {
            b'M' | b'N' => Self::Large,
            b'K' | b'L' => Self::Rgb,
            _ => Self::Small,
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

    /// The bytes of one pixel that is not on the wire.
    const fn pixel_len(self) -> usize {
        if matches!(self, Self::Rgb) { 3 } else { 1 }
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
// A tag of its own, and fields on word boundaries, keep matches and copies short in firmware.
#[repr(u32)]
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
        self.kind().pixel_len()
    }

    pub(crate) const fn kind(&self) -> PictureKind {
        match self {
            Self::Small(_) => PictureKind::Small,
            Self::Large(_) => PictureKind::Large,
            Self::Rgb(_) => PictureKind::Rgb,
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn read(reader: &mut Reader<'_>, kind: PictureKind) -> Self {
        match kind {
            PictureKind::Small => Self::Small(Label::read(reader)),
            PictureKind::Large => Self::Large(PictureName::read(reader)),
            PictureKind::Rgb => Self::Rgb(PictureName::read(reader)),
        }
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

    /// Reads the size that follows the file.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn read_size(&mut self, reader: &mut Reader<'_>) {
        let digits = self.file.kind().size_digits();
        (self.rows, self.columns) = (reader.hex(digits) as u16, reader.hex(digits) as u16);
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
        let compressed = matches!(header.file, PictureFile::Large(_));
        Self {
            header,
            data: pixels,
            coding: Some(Coding::Pixels),
            compressed,
            wrong_row_count: false,
        }
    }

    /// Checks rows as they lie on the wire, each ended by CR.
    pub fn parse(header: PictureHeader, rows: &'a [u8]) -> Result<Self, crate::Error> {
        let (mut picture, mut reader) =
            (Self { header, ..Self::blank(header.file) }, Reader::new(rows));
        picture.read_rows(&mut reader);
        reader.finish().map(|()| picture)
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
        // A blank picture has no rows, so either coding will do.
        let coding =
            if matches!(self.coding, Some(Coding::Wire)) { Coding::Wire } else { Coding::Pixels };
        Rows::new(self.data, &self.header, coding)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn read(reader: &mut Reader<'a>, kind: PictureKind) -> Self {
        let mut picture = Self::blank(PictureFile::read(reader, kind));
        if !reader.is_done() {
            picture.header.read_size(reader);
            picture.read_rows(reader);
        }
        picture
    }

    fn read_rows(&mut self, reader: &mut Reader<'a>) {
        (self.data, self.coding) = (reader.rest(), Some(Coding::Wire));
        let (kind, mut rows_left, mut has_runs) =
            (self.header.file.kind(), self.header.rows, false);
        while row::has_another(reader) && rows_left > 0 {
            has_runs |= row::check(reader, kind);
            reader.skip(CR);
            rows_left -= 1;
        }
        self.compressed = has_runs && kind == PictureKind::Large;
        self.wrong_row_count = !reader.take_rest().is_empty() || rows_left > 0;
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

impl PartialEq for Picture<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.header == other.header
            && self.is_blank() == other.is_blank()
            && self.rows().eq(other.rows())
    }
}

impl Eq for Picture<'_> {}
