//! Pictures, and their rows as plain pixels.

use core::ffi::c_char;

use alpha_sign::picture::{Picture, PictureFile, PictureHeader, Row, Rows};

use super::command::stw_alpha_command_t;
use super::errors::{decode_code, encode_code};
use super::output::{Output, report_size};
use super::values::{label, lend, read_name, write_name};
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
    /// What stands for a row that was not sent.
    dark: Row<'static>,
    left: u16,
}

impl RowReader {
    pub(super) fn new(picture: &Picture<'static>) -> Self {
        let header = picture.header();
        Self { rows: picture.rows(), dark: Row::dark(&header), left: header.rows }
    }
}

impl stw_alpha_picture_t {
    #[cfg_attr(target_os = "none", inline(never))]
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
        let Self { rows, columns, .. } = *self;
        let file = match self.kind {
            STW_ALPHA_PICTURE_SMALL => PictureFile::Small(label(self.label)?),
            STW_ALPHA_PICTURE_LARGE => PictureFile::Large(read_name(&self.name)?),
            STW_ALPHA_PICTURE_RGB => PictureFile::Rgb(read_name(&self.name)?),
            _ => return Err(STW_ERR_RANGE),
        };
        Ok(PictureHeader { file, rows, columns })
    }

    pub(super) fn read<'a>(&self, data: &'a [u8]) -> Status<Picture<'a>> {
        let header = self.read_header()?;
        let picture = if self.has(STW_ALPHA_PIXELS_BLANK) {
            Picture::blank(header.file)
        } else if self.has(STW_ALPHA_PIXELS_WIRE) {
            Picture::parse(header, data).map_err(|error| decode_code(&error))?
        } else {
            Picture::new(header, data).map_err(encode_code)?
        };
        Ok(picture.with_compressed(self.has(STW_ALPHA_PIXELS_COMPRESSED)))
    }

    pub(super) fn read_row<'a>(&self, data: &'a [u8]) -> Status<Row<'a>> {
        let header = &self.read_header();
        let header = lend(header)?;
        if self.has(STW_ALPHA_PIXELS_WIRE) {
            Row::parse(header, data).map_err(|error| decode_code(&error))
        } else {
            Row::new(header, data).map_err(encode_code)
        }
    }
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
        init(rows, RowReader::new(lend(&command.picture.read(command.data.read()?))?))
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
        let (output, reader) = unsafe { (Output::new(out, out_cap, written)?, state_mut(rows)?) };
        require(reader.left > 0)?;
        let mut rest = reader.rows.clone();
        let row = rest.next();
        report_size(
            row.as_ref().unwrap_or(&reader.dark).write_pixels(output.bytes),
            output.written,
        )?;
        (reader.rows, reader.left) = (rest, reader.left - 1);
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
        let (output, command) = (Output::new(out, out_cap, written)?, value(command)?);
        let row = &command.picture.read_row(command.data.read()?);
        report_size(lend(row)?.write_pixels(output.bytes), output.written)
    })
}
