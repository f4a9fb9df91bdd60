//! The memory configurations: which files a sign has, and how large they are.

use super::Schedule;
use crate::codes::codes;
use crate::label::LabelSet;
use crate::picture::MAX_SMALL_ROWS;
use crate::reader::Reader;
use crate::table::{Layout, Record};
use crate::writer::Writer;
use crate::{Departure, Departures, ErrorKind, Label, MAX_STRING_LEN, PictureName, Table};

const TEXT: u8 = b'A';
const STRING: u8 = b'B';
/// The manual prints 43H beside this letter; signs take the letter.
const PICTURE: u8 = b'D';

pub(super) fn read_locked(reader: &mut Reader<'_>) -> bool {
    reader.flag(b'L', b'U')
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn write_locked(writer: &mut Writer<'_>, locked: bool) {
    writer.flag(locked, b'L', b'U');
}

/// Reads digits that the manual fixes at zero.
#[cfg_attr(target_os = "none", inline(never))]
fn read_zeros(reader: &mut Reader<'_>, digits: usize) {
    let value = reader.hex(digits);
    reader.departures.add_if(value != 0, Departure::ReservedValue);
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
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        let (label, file_type) = (Label::read(reader), reader.byte());
        if !matches!(file_type, TEXT | STRING | PICTURE) {
            reader.fail(ErrorKind::FileType);
        }
        let (locked, size) = (read_locked(reader), reader.hex_u16());
        let kind = match file_type {
            TEXT => FileKind::Text { size, schedule: Schedule::read(reader) },
            STRING => {
                read_zeros(reader, 4);
                FileKind::String { size }
            }
            _ => {
                let ([rows, columns], depth) = (size.to_be_bytes(), ColorDepth(reader.hex_digit()));
                read_zeros(reader, 3);
                FileKind::Picture { rows, columns, depth }
            }
        };
        Self { label, locked, kind }
    }

    #[cfg_attr(target_os = "none", inline(never))]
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

/// Finds what Table 13 forbids in a memory configuration.
struct Audit<'d> {
    /// For each type of file.
    seen: [LabelSet; 3],
    rest_is_taken: bool,
    departures: &'d mut Departures,
}

impl Audit<'_> {
    #[cfg_attr(target_os = "none", inline(never))]
    fn add(&mut self, file: &FileEntry) {
        let departures = &mut *self.departures;
        departures.add_if(self.rest_is_taken, Departure::ZeroSize);
        departures.add_if(file.label == Label::PRIORITY, Departure::ReservedLabel);
        if let Some(seen) = self.seen.get_mut(file.kind.file_type() as usize) {
            departures.add_if(seen.contains(file.label), Departure::DuplicateLabel);
            seen.insert(file.label);
        }
        match file.kind {
            FileKind::Text { size, .. } => self.rest_is_taken = size == 0,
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

pub(super) fn check_files(files: &Table<'_, FileEntry>, departures: &mut Departures) {
    let mut audit = Audit { seen: [LabelSet::EMPTY; 3], rest_is_taken: false, departures };
    files.visit(|file| audit.add(file));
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
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        let entry = Self {
            name: PictureName::read(reader),
            locked: read_locked(reader),
            rows: reader.hex_u16(),
            columns: reader.hex_u16(),
            depth: ColorDepth::checked(reader.hex_u8(), reader),
        };
        read_zeros(reader, 4);
        entry
    }

    #[cfg_attr(target_os = "none", inline(never))]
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
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn read(reader: &mut Reader<'_>) -> Self {
        let total = reader.hex_u16();
        reader.expect(b',');
        Self { total, free: reader.hex_u16() }
    }

    pub(super) fn write(self, writer: &mut Writer<'_>) {
        writer.hex_u16(self.total);
        writer.byte(b',');
        writer.hex_u16(self.free);
    }
}
