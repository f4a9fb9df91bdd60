//! The commands of section 3.2.

use crate::picture::{Picture, PictureFile, PictureKind};
use crate::reader::Reader;
use crate::special::{Function, Special};
use crate::table::Layout;
use crate::text::{Context, Text};
use crate::writer::Writer;
use crate::{Bulletin, Departure, Departures, Direction, EncodeError, Label};

const WRITE_TEXT: u8 = b'A';
const READ_TEXT: u8 = b'B';
const WRITE_SPECIAL: u8 = b'E';
const READ_SPECIAL: u8 = b'F';
const WRITE_STRING: u8 = b'G';
const READ_STRING: u8 = b'H';
const BULLETIN: u8 = b'O';
/// The whole data of the command that ends a bulletin.
const TERMINATE: u8 = b'T';

/// The most bytes in the priority TEXT file.
pub const MAX_PRIORITY_LEN: usize = 125;
/// The most bytes in a STRING file.
pub const MAX_STRING_LEN: usize = 125;

/// One command. A sign answers a read with the matching write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// A tag of its own, and fields on word boundaries, keep matches and copies short in firmware.
#[repr(u32)]
pub enum Command<'a> {
    /// `A`: replaces a TEXT file.
    WriteText {
        /// The file, or [`Label::PRIORITY`].
        label: Label,
        /// Its new content.
        text: Text<'a>,
    },
    /// `B`: asks for a TEXT file.
    ReadText(Label),
    /// `E`: sets something, or in a reply reports it.
    WriteSpecial(Special<'a>),
    /// `F`: asks for a setting, a table or the memory dump.
    ReadSpecial(Function),
    /// `G`: replaces a STRING file, without blanking the display.
    WriteString {
        /// The file.
        label: Label,
        /// Its new content.
        text: Text<'a>,
    },
    /// `H`: asks for a STRING file.
    ReadString(Label),
    /// `I`, `M` or `K`: replaces a small, ALPHAVISION or RGB picture.
    WritePicture(Picture<'a>),
    /// `J`, `N` or `L`: asks for a small, ALPHAVISION or RGB picture.
    ReadPicture(PictureFile),
    /// `O`: starts a bulletin.
    Bulletin(Bulletin<'a>),
    /// `OT`: ends a bulletin early.
    StopBulletin,
    /// Any other command, as it came.
    Unknown {
        /// The command code.
        code: u8,
        /// What follows it.
        data: &'a [u8],
    },
}

impl<'a> Command<'a> {
    /// Empties the priority file, so that the other TEXT files run again.
    pub const STOP_PRIORITY: Self = Self::WriteText { label: Label::PRIORITY, text: Text::EMPTY };

    /// The command code.
    pub const fn code(&self) -> u8 {
        match self {
            Self::WriteText { .. } => WRITE_TEXT,
            Self::ReadText(_) => READ_TEXT,
            Self::WriteSpecial(_) => WRITE_SPECIAL,
            Self::ReadSpecial(_) => READ_SPECIAL,
            Self::WriteString { .. } => WRITE_STRING,
            Self::ReadString(_) => READ_STRING,
            Self::WritePicture(picture) => picture.header().file.kind().write_code(),
            Self::ReadPicture(file) => file.kind().read_code(),
            Self::Bulletin(_) | Self::StopBulletin => BULLETIN,
            Self::Unknown { code, .. } => *code,
        }
    }

    /// The character after the code, where that is a file's label or a special function's.
    pub const fn label(&self) -> Option<u8> {
        match self {
            Self::WriteText { label, .. }
            | Self::ReadText(label)
            | Self::WriteString { label, .. }
            | Self::ReadString(label)
            | Self::ReadPicture(PictureFile::Small(label)) => Some(label.code()),
            Self::WritePicture(picture) => match picture.header().file {
                PictureFile::Small(label) => Some(label.code()),
                _ => None,
            },
            Self::WriteSpecial(special) => Some(special.function().code()),
            Self::ReadSpecial(function) => Some(function.code()),
            _ => None,
        }
    }

    /// The content of a TEXT file, a STRING file or a bulletin.
    pub const fn text(&self) -> Option<Text<'a>> {
        match self {
            Self::WriteText { text, .. }
            | Self::WriteString { text, .. }
            | Self::Bulletin(Bulletin { text, .. }) => Some(*text),
            _ => None,
        }
    }

    /// Whether a sign answers the command.
    pub const fn is_read(&self) -> bool {
        let code = self.code();
        matches!(code, READ_TEXT | READ_SPECIAL | READ_STRING)
            || PictureKind::read_by(code).is_some()
    }

    /// Whether this command, found in a reply, is what `read` asked for. For the memory dump that is the
    /// memory configuration, which tells a dump from a reply of the time alone.
    pub fn answers(&self, read: &Command<'_>) -> bool {
        match (self, read) {
            (Self::WriteText { label, .. }, Command::ReadText(wanted))
            | (Self::WriteString { label, .. }, Command::ReadString(wanted)) => label == wanted,
            (Self::WritePicture(picture), Command::ReadPicture(wanted)) => {
                picture.header().file == *wanted
            }
            (Self::WriteSpecial(special), Command::ReadSpecial(Function::MEMORY_DUMP)) => {
                special.function() == Function::MEMORY_CONFIG
            }
            (Self::WriteSpecial(special), Command::ReadSpecial(wanted)) => {
                special.function() == *wanted
            }
            (Self::WriteSpecial(special), Command::Unknown { code: READ_SPECIAL, data }) => {
                data.first() == Some(&special.function().code())
            }
            _ => false,
        }
    }

    /// Reads what lies between STX and ETX.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn read(reader: &mut Reader<'a>, direction: Direction) -> Self {
        let code = reader.byte();
        match code {
            _ if is_unknown(code, reader.rest()) => {
                Self::Unknown { code, data: reader.take_rest() }
            }
            WRITE_TEXT => Self::WriteText { label: Label::read(reader), text: Text::read(reader) },
            READ_TEXT => Self::ReadText(Label::read(reader)),
            WRITE_SPECIAL => Self::WriteSpecial(Special::read(reader, direction)),
            READ_SPECIAL => Self::ReadSpecial(Function::read(reader)),
            WRITE_STRING => {
                Self::WriteString { label: Label::read(reader), text: Text::read(reader) }
            }
            READ_STRING => Self::ReadString(Label::read(reader)),
            BULLETIN if reader.rest().len() == 1 && reader.skip(TERMINATE) => Self::StopBulletin,
            BULLETIN => Self::Bulletin(Bulletin::read(reader)),
            _ if PictureKind::written_by(code).is_some() => {
                Self::WritePicture(Picture::read(reader, PictureKind::of(code)))
            }
            _ => Self::ReadPicture(PictureFile::read(reader, PictureKind::of(code))),
        }
    }

    /// Writes the command, of a picture only the header: a pause comes before its rows.
    pub(crate) fn write_head(&self, writer: &mut Writer<'_>, direction: Direction) {
        writer.raw(&[self.code()]);
        match self {
            Self::WriteText { label, text } | Self::WriteString { label, text } => {
                label.write(writer);
                text.write(writer);
            }
            Self::ReadText(label) | Self::ReadString(label) => label.write(writer),
            Self::WriteSpecial(special) => special.write(writer, direction),
            Self::ReadSpecial(function) => writer.byte(function.code()),
            Self::WritePicture(picture) => picture.write_header(writer),
            Self::ReadPicture(file) => file.write(writer),
            Self::Bulletin(bulletin) => bulletin.write(writer),
            Self::StopBulletin => writer.byte(TERMINATE),
            Self::Unknown { code, data } => {
                writer.require(is_unknown(*code, data), EncodeError::NotUnknown);
                writer.raw(data);
            }
        }
    }

    /// Adds what the manual forbids in the command's values. Reading and writing share these rules.
    pub(crate) fn check(&self, direction: Direction, departures: &mut Departures) {
        match self {
            Self::WriteText { label: Label::PRIORITY, text } => {
                text.check(Context::TextFile, MAX_PRIORITY_LEN, departures);
            }
            Self::WriteText { text, .. } => text.check(Context::TextFile, usize::MAX, departures),
            Self::WriteString { label, text } => {
                departures.add_if(*label == Label::PRIORITY, Departure::ReservedLabel);
                text.check(Context::StringFile, MAX_STRING_LEN, departures);
            }
            Self::Bulletin(bulletin) => {
                bulletin.text.check(Context::Bulletin, Bulletin::MAX_LEN, departures)
            }
            Self::WriteSpecial(special) => special.check(direction, departures),
            Self::WritePicture(picture) => picture.check(departures),
            Self::ReadPicture(file) => file.check(departures),
            _ => {}
        }
    }

    /// How a further command in the same message would depart (Table 4, item F).
    pub(crate) fn bars_followers(&self) -> Departures {
        let is_tone =
            matches!(self, Self::WriteSpecial(special) if special.function() == Function::TONE);
        let mut departures = Departures::NONE;
        departures.add_if(self.is_read(), Departure::AfterRead);
        departures.add_if(is_tone, Departure::AfterTone);
        departures
    }
}

fn is_unknown(code: u8, data: &[u8]) -> bool {
    match (code, data) {
        // Later revisions have reads that take arguments.
        (READ_SPECIAL, [label, _, ..]) => !Function::is_known(*label),
        // Every letter from `E` to `O` is a command.
        (WRITE_TEXT | READ_TEXT | WRITE_SPECIAL..=BULLETIN, _) => false,
        _ => true,
    }
}

impl<'a> From<Special<'a>> for Command<'a> {
    fn from(special: Special<'a>) -> Self {
        Self::WriteSpecial(special)
    }
}
