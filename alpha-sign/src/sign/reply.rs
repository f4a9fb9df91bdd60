//! Answers reads a few bytes at a time, so that even the memory dump needs no buffer of its own.

use super::state::{Outcome, View, load_text};
use crate::ascii::{CR, EOT, ETX, NUL, SOH, STX};
use crate::model::Model;
use crate::picture::{PictureFile, Rgb};
use crate::special::{
    Counter, ErrorStatus, FileKind, FileType, Function, GeneralInfo, RunSequence, RunStatus,
    Special,
};
use crate::table::Layout;
use crate::text::Text;
use crate::writer::Writer;
use crate::{Command, Direction, Format, Label, Record, Table, Target};

/// The longest part: a counter, or eight RGB pixels and a CR.
const PART_LEN: usize = 49;
const PART_PIXELS: usize = 8;
const _: () = assert!(Counter::LEN <= PART_LEN && PART_PIXELS * (Rgb::DIGITS as usize) < PART_LEN);

/// What the memory dump has before the files, and after them (Table 14).
const DUMP_HEAD: [Function; 2] = [Function::TIME, Function::MEMORY_CONFIG];
const DUMP_TAIL: [Function; 4] =
    [Function::RUN_SEQUENCE, Function::RUN_DAYS, Function::WEEKDAY, Function::COUNTERS];

/// What one command of a reply is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Special(Function),
    Text(Label),
    String(Label),
    Picture(PictureFile),
}

impl Subject {
    pub(super) const fn of(read: &Command<'_>) -> Option<Self> {
        Some(match *read {
            Command::ReadSpecial(function) => Self::Special(function),
            Command::ReadText(label) => Self::Text(label),
            Command::ReadString(label) => Self::String(label),
            Command::ReadPicture(file) => Self::Picture(file),
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Header,
    Open,
    /// At this record, byte or row, and in a row at this pixel.
    Data {
        index: usize,
        column: usize,
    },
    Close,
    Done,
}

#[derive(Clone, Debug)]
pub(super) struct Reply {
    asked: Subject,
    /// The error register as it was when the read cleared it.
    errors: ErrorStatus,
    /// Which command of the reply is being sent.
    command: usize,
    stage: Stage,
    sum: u16,
    part: [u8; PART_LEN],
    unsent: core::ops::Range<usize>,
}

impl Reply {
    /// Fails for a function that cannot be read.
    pub(super) fn new(asked: Subject, view: &View<'_>) -> Outcome<Self> {
        let errors = view.state.status.errors;
        if let Subject::Special(function) = asked
            && function != Function::MEMORY_DUMP
            && view.special(function, errors).is_none()
        {
            return Err(ErrorStatus::ILLEGAL_COMMAND);
        }
        Ok(Self {
            asked,
            errors,
            command: 0,
            stage: Stage::Header,
            sum: 0,
            part: [0; PART_LEN],
            unsent: 0..0,
        })
    }

    pub(super) fn is_done(&self) -> bool {
        self.stage == Stage::Done && self.unsent.is_empty()
    }

    /// Fills `out` unless the reply ends first.
    pub(super) fn read(&mut self, view: &View<'_>, out: &mut [u8]) -> usize {
        let mut len = 0;
        for slot in out {
            while self.unsent.is_empty() && self.stage != Stage::Done {
                self.next_part(view);
            }
            let Some(&byte) = self.unsent.next().and_then(|at| self.part.get(at)) else { break };
            (*slot, len) = (byte, len + 1);
        }
        len
    }

    fn subject(&self, view: &View<'_>) -> Option<Subject> {
        if self.asked != Subject::Special(Function::MEMORY_DUMP) {
            return (self.command == 0).then_some(self.asked);
        }
        let Some(index) = self.command.checked_sub(DUMP_HEAD.len()) else {
            return DUMP_HEAD.get(self.command).copied().map(Subject::Special);
        };
        let Some(file) = view.files().get(index) else {
            let function = *DUMP_TAIL.get(index.checked_sub(view.state.file_count)?)?;
            return view.special(function, self.errors).map(|_| Subject::Special(function));
        };
        Some(match file.kind.file_type() {
            FileType::Text => Subject::Text(file.label),
            FileType::String => Subject::String(file.label),
            FileType::Picture => Subject::Picture(PictureFile::Small(file.label)),
        })
    }

    fn next_part(&mut self, view: &View<'_>) {
        let subject = self.subject(view);
        let mut out = Writer::new(&mut self.part);
        out.sum = self.sum;
        self.stage = match (self.stage, subject) {
            (Stage::Header, _) => {
                (0..Format::REPLY.preamble.count()).for_each(|_| out.byte(NUL));
                out.byte(SOH);
                Target::REPLY.write(&mut out);
                Stage::Open
            }
            (Stage::Open, Some(subject)) => {
                out.sum = 0;
                out.byte(STX);
                view.write_head(subject, self.errors, &mut out);
                Stage::Data { index: 0, column: 0 }
            }
            (Stage::Data { index, column }, Some(subject)) => {
                view.write_data(subject, index, column, &mut out).unwrap_or(Stage::Close)
            }
            (Stage::Close, _) => {
                out.byte(ETX);
                out.hex_u16(out.sum);
                self.command += 1;
                Stage::Open
            }
            _ => {
                out.byte(EOT);
                Stage::Done
            }
        };
        (self.sum, self.unsent) = (out.sum, 0..out.len.min(PART_LEN));
    }
}

impl View<'_> {
    /// Whether the file that a read asks for is there.
    pub(super) fn has(&self, subject: Subject) -> bool {
        match subject {
            Subject::Special(_) => true,
            Subject::Text(label) => self.content(label, FileType::Text).is_some(),
            Subject::String(label) => self.content(label, FileType::String).is_some(),
            Subject::Picture(file) => self.pixels(file).is_some(),
        }
    }

    /// The answer to a read, with its table left empty. `None` if the function cannot be read.
    fn special(&self, function: Function, errors: ErrorStatus) -> Option<Special<'static>> {
        let (status, options) = (&self.state.status, &self.state.options);
        Some(match function {
            Function::TIME => Special::Time(status.time),
            Function::SPEAKER => Special::Speaker(status.speaker),
            Function::GENERAL_INFO => Special::GeneralInfo(GeneralInfo {
                leading_nul: false,
                firmware: options.firmware,
                time: status.time,
                time_format: Some(status.time_format),
                speaker: status.speaker,
                pool: self.pool(),
            }),
            Function::MEMORY_POOL => Special::MemoryPool(self.pool()),
            Function::MEMORY_CONFIG => Special::MemoryConfig(Table::new(&[])),
            Function::WEEKDAY => Special::Weekday(status.weekday),
            Function::TIME_FORMAT => Special::TimeFormat(status.time_format),
            Function::RUN_TIMES => {
                Special::RunStatus { priority: self.state.priority_runs, files: Table::new(&[]) }
            }
            Function::ERROR_STATUS => Special::ErrorStatus(errors),
            Function::NETWORK_QUERY => Special::NetworkQuery {
                type_code: status.unit.type_code,
                address: status.unit.address,
                status: errors,
            },
            Function::RUN_SEQUENCE => {
                Special::RunSequence(RunSequence { labels: Table::new(&[]), ..self.sequence() })
            }
            Function::RUN_DAYS => Special::RunDays(Table::new(&[])),
            Function::DATE => Special::Date(status.date),
            Function::COUNTERS if options.counters => Special::Counters(Table::new(&[])),
            Function::LARGE_PICTURE_CONFIG => Special::LargePictureConfig(Table::new(&[])),
            Function::TEMPERATURE if Model::of(status.unit.type_code) == Some(Model::SOLAR) => {
                Special::Temperature(self.temperature().clamp(-0xFFF, 0xFFF))
            }
            Function::TEMPERATURE => {
                Special::TemperatureOffset(status.temperature_offset.clamp(-9, 9) as i8)
            }
            _ => return None,
        })
    }

    /// Writes a command up to its text, rows or records.
    fn write_head(&self, subject: Subject, errors: ErrorStatus, out: &mut Writer<'_>) {
        let command = match subject {
            Subject::Special(function) => self.special(function, errors).map(Command::WriteSpecial),
            Subject::Text(label) => Some(Command::WriteText { label, text: Text::EMPTY }),
            Subject::String(label) => Some(Command::WriteString { label, text: Text::EMPTY }),
            Subject::Picture(file) => Some(Command::WritePicture(
                self.picture(file).unwrap_or(crate::picture::Picture::blank(file)),
            )),
        };
        if let Some(command) = command {
            command.write_head(out, Direction::Reply);
        }
    }

    /// Writes one part, and says where the next is. `None` after the last.
    fn write_data(
        &self,
        subject: Subject,
        index: usize,
        column: usize,
        out: &mut Writer<'_>,
    ) -> Option<Stage> {
        let file = match subject {
            Subject::Text(label) => self.content(label, FileType::Text)?,
            Subject::String(label) => self.content(label, FileType::String)?,
            Subject::Picture(file) => return self.write_pixels(file, index, column, out),
            Subject::Special(function) => {
                return self
                    .write_record(function, index, out)
                    .map(|()| Stage::Data { index: index + 1, column });
            }
        };
        let rest = file.get(index..)?;
        let part = load_text(rest.get(..PART_LEN).unwrap_or(rest));
        part.write(out);
        (part.len() == PART_LEN).then_some(Stage::Data { index: index + PART_LEN, column })
    }

    fn write_record(&self, function: Function, index: usize, out: &mut Writer<'_>) -> Option<()> {
        match function {
            Function::MEMORY_CONFIG => self.files().get(index)?.write(out),
            Function::LARGE_PICTURE_CONFIG => self.large_pictures().get(index)?.write(out),
            Function::RUN_SEQUENCE => self.sequence().labels.get(index)?.write(out),
            Function::COUNTERS => self.counters().get(index)?.write(out),
            Function::RUN_DAYS => {
                let file = self.files().get(index)?;
                if file.kind.file_type() == FileType::Text {
                    self.days_of(file.label)?.write(out);
                }
            }
            Function::RUN_TIMES => {
                let (file, status) = (self.directory().nth(index)?, &self.state.status);
                if let FileKind::Text { schedule, .. } = file.entry.kind {
                    let label = file.entry.label;
                    let runs =
                        self.is_listed(label) && self.is_due(&file, status.weekday, status.time);
                    RunStatus { label, schedule, showing: runs && !self.state.priority_runs }
                        .write(out);
                }
            }
            _ => return None,
        }
        Some(())
    }

    fn write_pixels(
        &self,
        file: PictureFile,
        row: usize,
        column: usize,
        out: &mut Writer<'_>,
    ) -> Option<Stage> {
        let (header, pixels) = self.pixels(file)?.filter(|(header, _)| row < header.rows.into())?;
        let end = (column + PART_PIXELS).min(header.columns.into());
        let offset = |column| row * header.row_len() + column * file.pixel_len();
        for &byte in pixels.get(offset(column)..offset(end))? {
            if matches!(file, PictureFile::Rgb(_)) { out.hex_u8(byte) } else { out.hex_digit(byte) }
        }
        if end < header.columns.into() {
            return Some(Stage::Data { index: row, column: end });
        }
        out.byte(CR);
        Some(Stage::Data { index: row + 1, column: 0 })
    }
}
