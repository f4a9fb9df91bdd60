//! Valid messages for structured fuzzing, with the `arbitrary` feature.
//!
//! ```
//! use alpha_sign::fuzzing::ValidMessage;
//! use arbitrary::{Arbitrary, Unstructured};
//!
//! let valid = ValidMessage::arbitrary(&mut Unstructured::new(b"any bytes at all"))?;
//! assert!(valid.with_message(|message| message.to_vec().is_ok()));
//! # Ok::<(), arbitrary::Error>(())
//! ```

mod values;

use alloc::vec::Vec;

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::link::Link;
use crate::picture::{MAX_SMALL_ROWS, Picture, PictureFile, PictureHeader};
use crate::special::{
    Counter, CounterId, FileEntry, FileKind, Function, LargePictureEntry, RunDays, RunOrder,
    RunSequence, RunStatus, RunTime, Special,
};
use crate::text::{Context, Text, TextBuf, TextOptions, Token};
use crate::{
    Bulletin, Command, Direction, Form, Format, Label, MAX_STRING_LEN, Message, Table, Target,
    Targets,
};
use values::valid;

/// A message that owns its data, encodes, and is accepted by strict reading.
#[derive(Clone, Debug)]
pub struct ValidMessage {
    targets: Vec<Target>,
    commands: Vec<Owned>,
    format: Format,
}

impl ValidMessage {
    /// Lends the message to `use_it`.
    pub fn with_message<T>(&self, use_it: impl FnOnce(Message<'_>) -> T) -> T {
        let commands: Vec<_> = self.commands.iter().map(Owned::borrow).collect();
        use_it(Message::new(self.targets.as_slice(), &commands).with_format(self.format))
    }
}

impl<'a> Arbitrary<'a> for ValidMessage {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let format: Format = u.arbitrary()?;
        let targets = if u.ratio(1, 4)? {
            alloc::vec![Target::REPLY]
        } else {
            list(u, 1..=3, Target::arbitrary)?
        };
        let direction = Targets::new(&targets).direction();
        let link = if format.form == Form::Binary { format.link } else { Link::SevenBit };
        let mut commands = list(u, 1..=6, |u| command(u, direction, link))?;
        if let Some(last) =
            commands.iter().position(|command| !command.borrow().bars_followers().is_empty())
        {
            commands.truncate(last + 1);
        }
        Ok(Self { targets, commands, format })
    }
}

impl<'a> Arbitrary<'a> for TextBuf {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        text(u, Context::TextFile, usize::MAX, Link::SevenBit)
    }
}

/// A command with the data that it borrows.
#[derive(Clone, Debug)]
enum Owned {
    Plain(Command<'static>),
    Text(Label, TextBuf),
    String(Label, TextBuf),
    Bulletin(Bulletin<'static>, TextBuf),
    Picture(PictureHeader, Vec<u8>, bool),
    Files(Vec<FileEntry>),
    LargeFiles(Vec<LargePictureEntry>, bool),
    RunTimes(Vec<RunTime>),
    RunStatus(bool, Vec<RunStatus>),
    RunDays(Vec<RunDays>),
    Sequence(RunOrder, bool, Vec<Label>),
    Counters(Vec<Counter>),
    UnknownCommand(u8, TextBuf),
    UnknownSpecial(Function, TextBuf),
}

impl Owned {
    fn borrow(&self) -> Command<'_> {
        match self {
            Self::Plain(command) => *command,
            Self::Text(label, text) => Command::WriteText { label: *label, text: text.as_text() },
            Self::String(label, text) => {
                Command::WriteString { label: *label, text: text.as_text() }
            }
            Self::Bulletin(bulletin, text) => {
                Command::Bulletin(Bulletin { text: text.as_text(), ..*bulletin })
            }
            Self::Picture(header, pixels, compressed) => Command::WritePicture(
                Picture::from_checked(*header, pixels).with_compressed(*compressed),
            ),
            Self::Files(files) => Special::MemoryConfig(Table::new(files)).into(),
            Self::LargeFiles(files, false) => Special::LargePictureConfig(Table::new(files)).into(),
            Self::LargeFiles(files, true) => Special::AppendLargePictures(Table::new(files)).into(),
            Self::RunTimes(times) => Special::RunTimes(Table::new(times)).into(),
            Self::RunStatus(priority, files) => {
                Special::RunStatus { priority: *priority, files: Table::new(files) }.into()
            }
            Self::RunDays(days) => Special::RunDays(Table::new(days)).into(),
            Self::Sequence(order, locked, labels) => Special::RunSequence(RunSequence {
                order: *order,
                locked: *locked,
                labels: Table::new(labels),
            })
            .into(),
            Self::Counters(counters) => Special::Counters(Table::new(counters)).into(),
            Self::UnknownCommand(code, data) => {
                Command::Unknown { code: *code, data: data.as_text().as_bytes() }
            }
            Self::UnknownSpecial(function, data) => {
                Special::Unknown { function: *function, data: data.as_text().as_bytes() }.into()
            }
        }
    }
}

fn list<'a, T>(
    u: &mut Unstructured<'a>,
    len: core::ops::RangeInclusive<usize>,
    mut item: impl FnMut(&mut Unstructured<'a>) -> Result<T>,
) -> Result<Vec<T>> {
    (0..u.int_in_range(len)?).map(|_| item(u)).collect()
}

/// Mostly one of a few, so that commands meet the same files, and never the priority label.
fn file_label(u: &mut Unstructured<'_>) -> Result<Label> {
    let label =
        if u.ratio(3, 4)? { valid(Label::new(*u.choose(b"AB1")?))? } else { u.arbitrary()? };
    Ok(if label == Label::PRIORITY { Label::DEFAULT } else { label })
}

fn text(u: &mut Unstructured<'_>, context: Context, max_len: usize, link: Link) -> Result<TextBuf> {
    /// The call of a large picture.
    const LONGEST_TOKEN: usize = 15;
    let mut text = TextBuf::with_options(TextOptions::new().with_link(link));
    for token in list(u, 0..=40, Token::arbitrary)? {
        if context.allows(&token) && text.as_text().len() + LONGEST_TOKEN <= max_len {
            valid(text.push(token).ok())?;
        }
    }
    Ok(text)
}

fn picture_file(u: &mut Unstructured<'_>) -> Result<PictureFile> {
    Ok(match u.int_in_range(0..=2)? {
        0 => PictureFile::Small(file_label(u)?),
        1 => PictureFile::Large(u.arbitrary()?),
        _ => PictureFile::Rgb(u.arbitrary()?),
    })
}

fn picture(u: &mut Unstructured<'_>) -> Result<Owned> {
    let file = picture_file(u)?;
    let max_columns = if matches!(file, PictureFile::Large(_)) { 600 } else { 20 };
    let header = PictureHeader {
        file,
        rows: u.int_in_range(0..=4)?,
        columns: u.int_in_range(0..=max_columns)?,
    };
    let (len, max_value) = (
        header.row_len() * usize::from(header.rows),
        if file.pixel_len() == 1 { 8 } else { u8::MAX },
    );
    let mut pixels = Vec::new();
    while pixels.len() < len {
        let run = if u.arbitrary()? { u.int_in_range(1..=5)? } else { u.int_in_range(1..=len)? };
        pixels.resize(len.min(pixels.len() + run), u.int_in_range(0..=max_value)?);
    }
    Ok(Owned::Picture(header, pixels, u.arbitrary()?))
}

fn files(u: &mut Unstructured<'_>) -> Result<Vec<FileEntry>> {
    let mut files: Vec<FileEntry> = Vec::new();
    for label in list(u, 1..=8, file_label)? {
        let (kind, locked) = match u.int_in_range(0..=2)? {
            0 => (
                FileKind::Text { size: u.int_in_range(1..=600)?, schedule: u.arbitrary()? },
                u.arbitrary()?,
            ),
            1 => (FileKind::String { size: u.int_in_range(1..=MAX_STRING_LEN as u16)? }, true),
            _ => {
                let rows = u.int_in_range(0..=MAX_SMALL_ROWS)?;
                (
                    FileKind::Picture { rows, columns: u.arbitrary()?, depth: u.arbitrary()? },
                    u.arbitrary()?,
                )
            }
        };
        if !files
            .iter()
            .any(|file| file.label == label && file.kind.file_type() == kind.file_type())
        {
            files.push(FileEntry { label, locked, kind });
        }
    }
    Ok(files)
}

fn setting(u: &mut Unstructured<'_>, direction: Direction) -> Result<Special<'static>> {
    let is_reply = direction == Direction::Reply;
    Ok(match u.int_in_range(0..=15)? {
        0 => Special::Time(u.arbitrary()?),
        1 => Special::Speaker(u.arbitrary()?),
        2 => Special::Weekday(u.arbitrary()?),
        3 => Special::TimeFormat(u.arbitrary()?),
        4 => Special::Tone(u.arbitrary()?),
        5 => Special::SoftReset,
        6 => Special::Dimming(u.arbitrary()?),
        7 => Special::ClearErrors,
        8 => Special::Address(u.arbitrary()?),
        9 => Special::Date(u.arbitrary()?),
        10 => Special::TemperatureOffset(u.int_in_range(-9..=9)?),
        11 => Special::Temperature(u.int_in_range(-0xFFF..=0xFFF)?),
        12 if is_reply => Special::GeneralInfo(u.arbitrary()?),
        13 if is_reply => Special::MemoryPool(u.arbitrary()?),
        14 if is_reply => Special::ErrorStatus(u.arbitrary()?),
        _ if is_reply => Special::NetworkQuery {
            type_code: u.arbitrary()?,
            address: u.arbitrary()?,
            status: u.arbitrary()?,
        },
        12 => Special::ClearMemoryAndFlash,
        _ => Special::ClearMemory,
    })
}

fn command(u: &mut Unstructured<'_>, direction: Direction, link: Link) -> Result<Owned> {
    Ok(match u.int_in_range(0..=25)? {
        0 | 1 => Owned::Text(file_label(u)?, text(u, Context::TextFile, usize::MAX, link)?),
        2 => {
            Owned::Text(Label::PRIORITY, text(u, Context::TextFile, crate::MAX_PRIORITY_LEN, link)?)
        }
        3 => Owned::String(file_label(u)?, text(u, Context::StringFile, MAX_STRING_LEN, link)?),
        4 => {
            let (position, justification, width, count) = u.arbitrary()?;
            let bulletin = Bulletin { position, justification, width, count, text: Text::EMPTY };
            Owned::Bulletin(bulletin, text(u, Context::Bulletin, Bulletin::MAX_LEN, link)?)
        }
        5 => Owned::Plain(Command::StopBulletin),
        6 | 7 => picture(u)?,
        8 => Owned::Plain(Command::WritePicture(Picture::blank(picture_file(u)?))),
        9 => Owned::Files(files(u)?),
        10 => Owned::LargeFiles(list(u, 0..=3, LargePictureEntry::arbitrary)?, u.arbitrary()?),
        11 if direction == Direction::Reply => {
            Owned::RunStatus(u.arbitrary()?, list(u, 0..=4, RunStatus::arbitrary)?)
        }
        11 | 12 => Owned::RunTimes(list(u, 0..=4, RunTime::arbitrary)?),
        13 => Owned::RunDays(list(u, 0..=4, RunDays::arbitrary)?),
        14 => Owned::Sequence(u.arbitrary()?, u.arbitrary()?, list(u, 1..=8, file_label)?),
        15 => Owned::Counters(
            CounterId::ALL
                .iter()
                .map(|&id| Ok(Counter { id, ..u.arbitrary()? }))
                .collect::<Result<_>>()?,
        ),
        16 => Owned::UnknownCommand(u.int_in_range(b'P'..=b'~')?, u.arbitrary()?),
        17 => Owned::UnknownSpecial(
            valid(Function::new(u.int_in_range(b'U'..=b'~')?))?,
            u.arbitrary()?,
        ),
        18 => Owned::Plain(Command::ReadText(u.arbitrary()?)),
        19 => Owned::Plain(Command::ReadString(file_label(u)?)),
        20 => Owned::Plain(Command::ReadPicture(picture_file(u)?)),
        21 => Owned::Plain(Command::ReadSpecial(u.arbitrary()?)),
        _ => Owned::Plain(setting(u, direction)?.into()),
    })
}
