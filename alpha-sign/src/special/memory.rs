//! The memory configurations: which files a sign has, and how large they are.

use super::Schedule;
use crate::codes::codes;
use crate::picture::MAX_SMALL_ROWS;
use crate::reader::Reader;
use crate::table::{Layout, Record};
use crate::writer::Writer;
use crate::{Departure, Departures, ErrorKind, Label, MAX_STRING_LEN, PictureName, Table};

const TEXT: u8 = b'A';
const STRING: u8 = b'B';
/// The manual prints 43H beside this letter; signs take the letter.
const PICTURE: u8 = b'D';

pub(super) fn read_locked(reader: &mut Reader<'_>) -> Option<bool> {
    reader.flag(b'L', b'U')
}

pub(super) fn write_locked(writer: &mut Writer<'_>, locked: bool) {
    writer.flag(locked, b'L', b'U');
}

/// Reads digits that the manual fixes at zero.
fn read_zeros(reader: &mut Reader<'_>, digits: usize) -> Option<()> {
    let value = reader.hex(digits)?;
    reader.departures.add_if(value != 0, Departure::ReservedValue);
    Some(())
}

codes! {
    /// The colours that a picture file can hold.
    ColorDepth holds 0x0..=0xF,
    MONOCHROME = 1, "monochrome";
    THREE_COLOR = 2, "three-color";
    EIGHT_COLOR = 4, "eight-color";
    /// From a later revision.
    RGB = 8, "rgb";
}

/// What a file holds, and how much.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileKind {
    /// A TEXT file.
    Text {
        /// Its bytes. Zero in the last entry means all that is left.
        size: u16,
        /// When it runs.
        schedule: Schedule,
    },
    /// A STRING file.
    String {
        /// Its bytes, 1 to 125.
        size: u16,
    },
    /// A small picture.
    Picture {
        /// Its height, at most 31.
        rows: u8,
        /// Its width.
        columns: u8,
        /// Its colours.
        depth: ColorDepth,
    },
}

/// Files of different types may share a label: a new sign has a TEXT and a picture `A` (4.3.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileType {
    Text,
    String,
    Picture,
}

impl FileKind {
    pub(crate) const fn file_type(self) -> FileType {
        match self {
            Self::Text { .. } => FileType::Text,
            Self::String { .. } => FileType::String,
            Self::Picture { .. } => FileType::Picture,
        }
    }
}

/// An entry of the memory configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileEntry {
    /// The file's label.
    pub label: Label,
    /// Whether the infrared keyboard is barred from it. A STRING file must be locked.
    pub locked: bool,
    /// Its type and size.
    pub kind: FileKind,
}

impl FileEntry {
    /// An unlocked TEXT file that always runs.
    pub const fn text(label: Label, size: u16) -> Self {
        Self { label, locked: false, kind: FileKind::Text { size, schedule: Schedule::ALWAYS } }
    }

    /// A STRING file.
    pub const fn string(label: Label, size: u16) -> Self {
        Self { label, locked: true, kind: FileKind::String { size } }
    }

    /// An unlocked small picture.
    pub const fn picture(label: Label, rows: u8, columns: u8, depth: ColorDepth) -> Self {
        Self { label, locked: false, kind: FileKind::Picture { rows, columns, depth } }
    }
}

impl Layout for FileEntry {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let label = Label::read(reader)?;
        let file_type = reader.byte()?;
        if !matches!(file_type, TEXT | STRING | PICTURE) {
            return reader.fail(ErrorKind::FileType);
        }
        let locked = read_locked(reader)?;
        let size = reader.hex_u16()?;
        let kind = match file_type {
            TEXT => FileKind::Text { size, schedule: Schedule::read(reader)? },
            STRING => read_zeros(reader, 4).map(|()| FileKind::String { size })?,
            _ => {
                let [rows, columns] = size.to_be_bytes();
                let depth = ColorDepth(reader.hex_digit()?);
                read_zeros(reader, 3).map(|()| FileKind::Picture { rows, columns, depth })?
            }
        };
        Some(Self { label, locked, kind })
    }

    fn write(&self, writer: &mut Writer<'_>) {
        let (file_type, size, detail) = match self.kind {
            FileKind::Text { size, schedule } => {
                (TEXT, size, [schedule.start.code(), schedule.stop.code()])
            }
            FileKind::String { size } => (STRING, size, [0, 0]),
            FileKind::Picture { rows, columns, depth } => {
                (PICTURE, u16::from_be_bytes([rows, columns]), [depth.0 << 4, 0])
            }
        };
        self.label.write(writer);
        writer.byte(file_type);
        write_locked(writer, self.locked);
        writer.hex_u16(size);
        writer.hex_u16(u16::from_be_bytes(detail));
    }
}

impl Record for FileEntry {
    const LEN: usize = 11;
}

/// Adds what Table 13 forbids in a memory configuration.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn check_files(files: &Table<'_, FileEntry>, departures: &mut Departures) {
    // For each label, one bit for each type of file that has it.
    let mut seen = [0u8; 128];
    let mut rest_is_taken = false;
    for file in files.iter() {
        departures.add_if(rest_is_taken, Departure::ZeroSize);
        departures.add_if(file.label == Label::PRIORITY, Departure::ReservedLabel);
        if let Some(types) = seen.get_mut(usize::from(file.label.code())) {
            let bit = 1 << file.kind.file_type() as u8;
            departures.add_if(*types & bit != 0, Departure::DuplicateLabel);
            *types |= bit;
        }
        match file.kind {
            FileKind::Text { size, .. } => rest_is_taken = size == 0,
            FileKind::String { size } => {
                departures.add_if(!file.locked, Departure::UnlockedString);
                departures.add_if(size == 0, Departure::ZeroSize);
                departures.add_if(usize::from(size) > MAX_STRING_LEN, Departure::Oversize);
            }
            FileKind::Picture { rows, .. } => {
                departures.add_if(rows > MAX_SMALL_ROWS, Departure::Oversize)
            }
        }
    }
}

/// An entry of the configuration of ALPHAVISION and RGB pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LargePictureEntry {
    /// The file's name.
    pub name: PictureName,
    /// Whether the infrared keyboard is barred from it.
    pub locked: bool,
    /// Its height.
    pub rows: u16,
    /// Its width.
    pub columns: u16,
    /// Its colours.
    pub depth: ColorDepth,
}

impl Layout for LargePictureEntry {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let entry = Self {
            name: PictureName::read(reader)?,
            locked: read_locked(reader)?,
            rows: reader.hex_u16()?,
            columns: reader.hex_u16()?,
            depth: ColorDepth::new(reader.hex_u8()?)?,
        };
        read_zeros(reader, 4).map(|()| entry)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        writer.bytes(self.name.padded());
        write_locked(writer, self.locked);
        writer.hex_u16(self.rows);
        writer.hex_u16(self.columns);
        writer.hex_u8(self.depth.0);
        writer.hex_u16(0);
    }
}

impl Record for LargePictureEntry {
    const LEN: usize = 24;
}

/// The memory that a sign has for files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MemoryPool {
    /// Its bytes.
    pub total: u16,
    /// The bytes that no file has.
    pub free: u16,
}

impl MemoryPool {
    pub(super) fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let total = reader.hex_u16()?;
        reader.expect(b',')?;
        Some(Self { total, free: reader.hex_u16()? })
    }

    pub(super) fn write(self, writer: &mut Writer<'_>) {
        writer.hex_u16(self.total);
        writer.byte(b',');
        writer.hex_u16(self.free);
    }
}
