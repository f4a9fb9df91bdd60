//! Pictures, and their rows as plain pixels.

use core::ffi::c_char;

use alpha_sign::picture::{Picture, PictureFile, PictureHeader, Pixel, Row, Rows};

use super::command::stw_alpha_command_t;
use super::errors::{decode_code, encode_code};
use super::values::{Output, label, read_name, write_name};
use crate::boundary::{Status, call, init, require, require_zero, state_mut, value};
use crate::common::STW_ERR_RANGE;

/// A DOTS PICTURE, of at most 31 rows and 255 columns. It has a label.
pub const STW_ALPHA_PICTURE_SMALL: u8 = 0;
/// An ALPHAVISION DOTS PICTURE. It has a name.
pub const STW_ALPHA_PICTURE_LARGE: u8 = 1;
/// An RGB picture, from a later revision. It has a name.
pub const STW_ALPHA_PICTURE_RGB: u8 = 2;

/// Flag in a picture: its data is rows as they lie on the wire, as decoding gives them. Without it the data is pixels,
/// row after row from the top left: an `STW_ALPHA_DOT_` byte each, or in an RGB picture red, green and blue.
pub const STW_ALPHA_PIXELS_WIRE: u8 = 1;
/// Flag in a picture: it came with runs, or is to be sent with them. Only an ALPHAVISION picture is.
pub const STW_ALPHA_PIXELS_COMPRESSED: u8 = 2;
/// Flag in a picture: the file was never written, and has no size and no rows.
pub const STW_ALPHA_PIXELS_BLANK: u8 = 4;

/// A picture's file and size.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_picture_t {
    /// The height.
    pub rows: u16,
    /// The width.
    pub columns: u16,
    /// An `STW_ALPHA_PICTURE_` kind.
    pub kind: u8,
    /// `STW_ALPHA_PIXELS_` flags.
    pub flags: u8,
    /// The label of a small picture.
    pub label: u8,
    /// The name of any other: up to nine characters, without padding, and a NUL.
    pub name: [c_char; 10],
    /// Zero.
    pub reserved: [u8; 3],
}
layout!(stw_alpha_picture_t, 20, 20, u16);

/// Reads the rows of a picture, whose data must stay as it is meanwhile.
#[repr(C)]
#[derive(Debug)]
pub struct stw_alpha_rows_t {
    opaque: [usize; 16],
}
layout!(stw_alpha_rows_t, 64, 128, usize);
opaque!(stw_alpha_rows_t, RowReader, b"ALPr");

pub(crate) struct RowReader {
    rows: Rows<'static>,
    /// Its `rows` counts down.
    header: PictureHeader,
}

impl RowReader {
    pub(super) fn new(picture: &Picture<'static>) -> Self {
        Self { rows: picture.rows(), header: picture.header() }
    }
}

impl stw_alpha_picture_t {
    pub(super) fn fill_file(&mut self, file: &PictureFile) {
        match file {
            PictureFile::Small(label) => self.label = label.code(),
            PictureFile::Large(name) | PictureFile::Rgb(name) => {
                let is_rgb = matches!(file, PictureFile::Rgb(_));
                self.kind = if is_rgb { STW_ALPHA_PICTURE_RGB } else { STW_ALPHA_PICTURE_LARGE };
                write_name(&mut self.name, name);
            }
        }
    }

    pub(super) fn fill_header(&mut self, header: &PictureHeader) {
        self.fill_file(&header.file);
        (self.rows, self.columns, self.flags) =
            (header.rows, header.columns, STW_ALPHA_PIXELS_WIRE);
    }

    pub(super) fn fill(&mut self, picture: &Picture<'_>) {
        self.fill_header(&picture.header());
        if picture.is_blank() {
            self.flags = STW_ALPHA_PIXELS_BLANK;
        } else if picture.is_compressed() {
            self.flags |= STW_ALPHA_PIXELS_COMPRESSED;
        }
    }

    pub(super) fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    pub(super) fn read_header(&self) -> Status<PictureHeader> {
        const FLAGS: u8 =
            STW_ALPHA_PIXELS_WIRE | STW_ALPHA_PIXELS_COMPRESSED | STW_ALPHA_PIXELS_BLANK;
        require_zero(&self.reserved)?;
        require(!self.has(!FLAGS))?;
        let name = read_name(&self.name);
        let file = match self.kind {
            STW_ALPHA_PICTURE_SMALL => PictureFile::Small(label(self.label)?),
            STW_ALPHA_PICTURE_LARGE => PictureFile::Large(name?),
            STW_ALPHA_PICTURE_RGB => PictureFile::Rgb(name?),
            _ => return Err(STW_ERR_RANGE),
        };
        Ok(PictureHeader { file, rows: self.rows, columns: self.columns })
    }

    pub(super) fn read<'a>(&self, data: &'a [u8]) -> Status<Picture<'a>> {
        let header = self.read_header()?;
        let picture = if self.has(STW_ALPHA_PIXELS_BLANK) {
            Picture::blank(header.file)
        } else if self.has(STW_ALPHA_PIXELS_WIRE) {
            Picture::parse(header, data).map_err(|error| decode_code(error.kind()))?
        } else {
            Picture::new(header, data).map_err(encode_code)?
        };
        Ok(picture.with_compressed(self.has(STW_ALPHA_PIXELS_COMPRESSED)))
    }

    pub(super) fn read_row<'a>(&self, data: &'a [u8]) -> Status<Row<'a>> {
        let header = self.read_header()?;
        if self.has(STW_ALPHA_PIXELS_WIRE) {
            Row::parse(&header, data).map_err(|error| decode_code(error.kind()))
        } else {
            Row::new(&header, data).map_err(encode_code)
        }
    }
}

/// Writes a whole row. What was not sent of it is dark.
fn unpack(row: Option<Row<'_>>, header: &PictureHeader, output: &mut Output<'_>) -> Status {
    for run in row.iter().flat_map(Row::runs) {
        for _ in 0..run.count {
            match run.pixel {
                Pixel::Dot(dot) => output.push(dot.code()),
                Pixel::Rgb(rgb) => {
                    [rgb.red, rgb.green, rgb.blue].iter().for_each(|&part| output.push(part))
                }
            }
        }
    }
    while *output.written < header.row_len() {
        output.push(0);
    }
    output.finish()
}

/// Starts reading the picture of an `STW_ALPHA_COMMAND_WRITE_PICTURE`.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_rows_init(
    rows: *mut stw_alpha_rows_t,
    command: *const stw_alpha_command_t,
) -> i32 {
    // SAFETY: the crate's contract, by which the data outlives the reader.
    call(|| unsafe {
        let command = value(command)?;
        init(rows, RowReader::new(&command.picture.read(command.data.read()?)?))
    })
}

/// Writes the next row as plain pixels, exactly as many as the picture is wide. Call it once for each row of the
/// picture's height; after that it gives `STW_ERR_RANGE`. A call that fails does not move on.
///
/// Without `STW_STRICT`, a few bytes can declare a huge picture: check its size before you make room for it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_rows_next(
    rows: *mut stw_alpha_rows_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (mut output, reader) =
            unsafe { (Output::new(out, out_cap, written)?, state_mut(rows)?) };
        let left = reader.header.rows.checked_sub(1).ok_or(STW_ERR_RANGE)?;
        let mut rest = reader.rows.clone();
        unpack(rest.next(), &reader.header, &mut output)?;
        (reader.rows, reader.header.rows) = (rest, left);
        Ok(())
    })
}

/// Writes the row in the `command` of an `STW_ALPHA_EVENT_PICTURE_ROW` as plain pixels.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_row_pixels(
    command: *const stw_alpha_command_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (mut output, command) = (Output::new(out, out_cap, written)?, value(command)?);
        let row = command.picture.read_row(command.data.read()?)?;
        unpack(Some(row), &command.picture.read_header()?, &mut output)
    })
}
