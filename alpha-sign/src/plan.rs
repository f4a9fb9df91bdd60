//! Plans the memory configuration for a set of files.
//!
//! ```
//! use alpha_sign::plan::{Accounting, Planner};
//! use alpha_sign::special::{FileEntry, Special};
//! use alpha_sign::{Command, Label, Message, Target, text::Text};
//!
//! let count = Label::new(b'1').unwrap();
//! let text = Command::WriteText { label: Label::DEFAULT, text: Text::from_bytes(b"Seats: \x101")? };
//!
//! let mut buffer = [0; Planner::buffer_len(2)];
//! let mut planner = Planner::new(&mut buffer);
//! planner.add_command(&text)?;
//! planner.add(FileEntry::string(count, 4))?;
//! assert_eq!(planner.pool_needed(Accounting::Manual), 9 + 4 + 2 * 11);
//!
//! let files = planner.finish(5482, Accounting::BetaBrite)?;
//! assert_eq!(files.as_bytes(), Some(&b"AAU0009FF001BL00040000"[..]));
//! let commands = [Special::MemoryConfig(files).into(), text];
//! Message::new(&[Target::ALL], &commands).encode(&mut [0; 128])?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::label::LabelSet;
use crate::picture::{Dot, MAX_SMALL_ROWS, Picture, PictureFile, Pixel};
use crate::special::{
    ColorDepth, CounterId, FileEntry, FileKind, FileType, LargePictureEntry, Schedule,
};
use crate::text::Token;
use crate::{Command, Label, MAX_STRING_LEN, Record, Table};

/// How a sign charges files to its memory pool.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Accounting {
    /// Table 13: 11 bytes a file, and the size of each that is not a picture.
    #[default]
    Manual,
    /// As reported of a 4120C, where a picture costs two bits a pixel as well.
    Series4000,
    /// As reported of a BetaBrite: 13 bytes a file, and four bits a pixel.
    BetaBrite,
}

impl Accounting {
    /// The bytes of the pool that a file takes.
    pub const fn cost(self, kind: FileKind) -> u32 {
        let overhead = if matches!(self, Self::BetaBrite) { 13 } else { FileEntry::LEN as u32 };
        overhead
            + match (kind, self) {
                (FileKind::Text { size, .. } | FileKind::String { size }, _) => size as u32,
                (FileKind::Picture { .. }, Self::Manual) => 0,
                (FileKind::Picture { rows, columns, .. }, Self::Series4000) => {
                    2 + rows as u32 * 2 * (columns as u32).div_ceil(8)
                }
                (FileKind::Picture { rows, columns, .. }, Self::BetaBrite) => {
                    (rows as u32 * columns as u32).div_ceil(2)
                }
            }
    }
}

/// Why files cannot be configured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum PlanError {
    /// The planner's buffer has no room for another file.
    BufferTooSmall,
    /// This file is larger than its type allows.
    #[error("file {0} is over the size limit")]
    Oversize(Label),
    /// Label `0` is the priority file's, which is never configured.
    ReservedLabel,
    /// Some text calls this STRING or picture, which is not among the files.
    #[error("file {0} is called but not planned")]
    Missing(Label),
    /// The files need more than the pool has.
    #[error("the files need {needed} bytes, more than the sign's memory")]
    PoolTooSmall {
        /// The pool that would do.
        needed: u32,
    },
}

impl PlanError {
    /// Fixed text that says what is wrong.
    pub const fn message(self) -> &'static str {
        match self {
            Self::BufferTooSmall => "buffer too small",
            Self::Oversize(_) => "over the size limit",
            Self::ReservedLabel => "label 0 is the priority file",
            Self::Missing(_) => "a file is called but not planned",
            Self::PoolTooSmall { .. } => "the files do not fit the sign's memory",
        }
    }
}

/// Gathers files into a memory configuration, in the order in which they are first added. A sign gives
/// its spare memory to the first TEXT file.
#[derive(Debug)]
pub struct Planner<'a> {
    buffer: &'a mut [u8],
    len: usize,
    called_strings: LabelSet,
    called_pictures: LabelSet,
}

impl<'a> Planner<'a> {
    /// The size of a counter's target file (4.3.2.1).
    pub(crate) const TARGET_FILE_LEN: u16 = 100;

    /// The buffer for this many files.
    pub const fn buffer_len(files: usize) -> usize {
        files.saturating_mul(FileEntry::LEN)
    }

    /// A planner with no files.
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, len: 0, called_strings: LabelSet::EMPTY, called_pictures: LabelSet::EMPTY }
    }

    /// Adds a file, of at least one byte, and locked if it is a STRING. If the file is there already, it
    /// grows to hold both, and keeps the lock and the schedule that it had.
    pub fn add(&mut self, file: FileEntry) -> Result<(), PlanError> {
        if file.label == Label::PRIORITY {
            return Err(PlanError::ReservedLabel);
        }
        let known = self.find(file.label, file.kind.file_type());
        let (at, mut entry) =
            known.map_or((self.len, file), |(index, entry)| (Self::buffer_len(index), entry));
        match (&mut entry.kind, file.kind) {
            (FileKind::Text { size, .. }, FileKind::Text { size: wanted, .. }) => {
                *size = wanted.max(*size).max(1)
            }
            (FileKind::String { size }, FileKind::String { size: wanted })
                if usize::from(wanted) <= MAX_STRING_LEN =>
            {
                (*size, entry.locked) = (wanted.max(*size).max(1), true);
            }
            (
                FileKind::Picture { rows, columns, depth },
                FileKind::Picture { rows: high, columns: wide, depth: deep },
            ) if high <= MAX_SMALL_ROWS => {
                (*rows, *columns) = (high.max(*rows), wide.max(*columns));
                *depth = if deep.code() > depth.code() { deep } else { *depth };
            }
            _ => return Err(PlanError::Oversize(file.label)),
        }
        let slot = self.buffer.get_mut(at..).unwrap_or_default();
        let written = entry.encode(slot).map_err(|_| PlanError::BufferTooSmall)?;
        self.len = self.len.max(at + written);
        Ok(())
    }

    /// Adds the TEXT, STRING or small picture file that `command` writes, just large enough, and notes the
    /// files that its text calls. Other commands add nothing.
    pub fn add_command(&mut self, command: &Command<'_>) -> Result<(), PlanError> {
        let size = |label, len: usize| u16::try_from(len).map_err(|_| PlanError::Oversize(label));
        match *command {
            Command::WriteText { label: Label::PRIORITY, .. } => {}
            Command::WriteText { label, text } => {
                self.add(FileEntry::text(label, size(label, text.len())?))?
            }
            Command::WriteString { label, text } => {
                self.add(FileEntry::string(label, size(label, text.len())?))?
            }
            Command::WritePicture(picture) => {
                if let PictureFile::Small(label) = picture.header().file {
                    let side =
                        |pixels: u16| u8::try_from(pixels).map_err(|_| PlanError::Oversize(label));
                    let (rows, columns) =
                        (side(picture.header().rows)?, side(picture.header().columns)?);
                    self.add(FileEntry::picture(label, rows, columns, picture.depth()))?;
                }
            }
            _ => {}
        }
        for token in command.text().unwrap_or_default().tokens() {
            match token {
                Token::String(label) => self.called_strings.insert(label),
                Token::Picture(label) => self.called_pictures.insert(label),
                _ => {}
            }
        }
        Ok(())
    }

    /// Adds TEXT files `1` to `5`, which counters start and which until then never run (Appendix C).
    pub fn add_counter_targets(&mut self) -> Result<(), PlanError> {
        CounterId::ALL.iter().try_for_each(|&id| self.add(counter_target(id)))
    }

    /// The files so far.
    pub fn files(&self) -> Table<'_, FileEntry> {
        Table::from_checked(self.buffer.get(..self.len).unwrap_or_default())
    }

    /// The bytes of a sign's pool that the files take.
    pub fn pool_needed(&self, accounting: Accounting) -> u32 {
        self.files().iter().map(|file| accounting.cost(file.kind)).sum()
    }

    /// The configuration, if it has every file that is called and fits a pool of `pool_len` bytes.
    pub fn finish(
        self,
        pool_len: u16,
        accounting: Accounting,
    ) -> Result<Table<'a, FileEntry>, PlanError> {
        for label in (b' '..b'\x7F').filter_map(Label::new) {
            let lacks = |called: &LabelSet, file_type| {
                called.contains(label) && self.find(label, file_type).is_none()
            };
            if lacks(&self.called_strings, FileType::String)
                || lacks(&self.called_pictures, FileType::Picture)
            {
                return Err(PlanError::Missing(label));
            }
        }
        match self.pool_needed(accounting) {
            needed if needed > pool_len.into() => Err(PlanError::PoolTooSmall { needed }),
            _ => Ok(Table::from_checked(self.buffer.get(..self.len).unwrap_or_default())),
        }
    }

    fn find(&self, label: Label, file_type: FileType) -> Option<(usize, FileEntry)> {
        self.files()
            .iter()
            .enumerate()
            .find(|(_, file)| file.label == label && file.kind.file_type() == file_type)
    }
}

/// The TEXT file with the counter's number.
pub(crate) fn counter_target(id: CounterId) -> FileEntry {
    let kind = FileKind::Text { size: Planner::TARGET_FILE_LEN, schedule: Schedule::NEVER };
    FileEntry { label: Label::of_digit(id.number()), locked: false, kind }
}

impl Picture<'_> {
    /// The fewest colours that hold the picture.
    pub fn depth(&self) -> ColorDepth {
        let mut depth = ColorDepth::MONOCHROME;
        for row in self.rows() {
            for run in row.runs() {
                match run.pixel {
                    Pixel::Dot(Dot::OFF | Dot::RED) => {}
                    Pixel::Dot(Dot::GREEN | Dot::AMBER) => depth = ColorDepth::THREE_COLOR,
                    Pixel::Dot(_) => return ColorDepth::EIGHT_COLOR,
                    Pixel::Rgb(_) => return ColorDepth::RGB,
                }
            }
        }
        if matches!(self.header().file, PictureFile::Rgb(_)) { ColorDepth::RGB } else { depth }
    }

    /// The unlocked file for an ALPHAVISION or RGB picture. These have a table of their own, outside the pool.
    pub fn large_entry(&self) -> Option<LargePictureEntry> {
        let header = self.header();
        let (PictureFile::Large(name) | PictureFile::Rgb(name)) = header.file else { return None };
        Some(LargePictureEntry {
            name,
            locked: false,
            rows: header.rows,
            columns: header.columns,
            depth: self.depth(),
        })
    }
}
