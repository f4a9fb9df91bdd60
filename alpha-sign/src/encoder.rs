//! Writes a message one command, or one picture row, at a time.

use crate::ascii::{EOT, ETX, NUL, SOH, STX};
use crate::link::{Link, NESTED_PAUSE_MS, PICTURE_PAUSE_MS, Pause};
use crate::picture::{PictureFile, PictureHeader, Row};
use crate::writer::Writer;
use crate::{
    Command, Departure, Departures, Direction, EncodeError, Form, Format, Preamble, Targets,
    Trailer,
};

/// What one call of an [`Encoder`] wrote.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Written {
    /// The number of bytes.
    pub len: usize,
    /// After STX or EOT, and after a picture's width. One of no length is not there.
    pauses: [Pause; 2],
}

impl Written {
    /// The pauses to keep while sending these bytes, in order. Offsets count from the first of them.
    pub fn pauses(&self) -> impl Iterator<Item = Pause> + use<> {
        let [first, second] = self.pauses.map(|pause| (pause.millis > 0).then_some(pause));
        first.into_iter().chain(second)
    }

    pub(crate) fn take_pause(&mut self) -> Option<Pause> {
        self.pauses.iter_mut().find(|pause| pause.millis > 0).map(core::mem::take)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Idle,
    AfterHeader,
    /// Its `rows` counts down.
    InPicture {
        header: PictureHeader,
        compressed: bool,
    },
    AfterCommand,
}

/// One call's worth of a message.
#[derive(Clone, Copy)]
pub(crate) enum Step<'s, 'a> {
    Start(&'s Targets<'a>),
    Command(&'s Command<'a>),
    PictureStart(&'s PictureHeader, bool),
    PictureRow(&'s Row<'a>),
    Finish,
}

/// Encodes a message in steps, each into a buffer of its own, so that nothing is held whole.
///
/// A call that fails changes nothing: after [`EncodeError::BufferTooSmall`], repeat it with more room. For a
/// message that you have whole, [`Message::encode`](crate::Message::encode) is simpler.
///
/// ```
/// use alpha_sign::picture::{PictureFile, PictureHeader, Row};
/// use alpha_sign::{Encoder, Format, PictureName, Target};
///
/// let file = PictureFile::Large(PictureName::new(b"WALL").unwrap());
/// let header = PictureHeader { file, rows: 500, columns: 2000 };
/// let (mut encoder, mut out) = (Encoder::new(Format::DEFAULT), [0; 64]);
///
/// let mut sent = encoder.start(&[Target::ALL], &mut out)?.len;
/// let written = encoder.picture_start(&header, true, &mut out)?;
/// assert_eq!(written.pauses().map(|pause| pause.millis).sum::<u32>(), 100);
/// sent += written.len;
/// for _ in 0..header.rows {
///     sent += encoder.picture_row(&Row::new(&header, &[2; 2000])?, &mut out)?.len;
/// }
/// sent += encoder.finish(&mut out)?.len;
/// assert_eq!(sent, 16_534);
/// # Ok::<(), alpha_sign::EncodeError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Encoder {
    format: Format,
    nested: bool,
    stage: Stage,
    direction: Direction,
    /// How any further command of this message would depart.
    barred: Departures,
    sum: u16,
    closing_pause_ms: u32,
}

impl Encoder {
    /// An encoder for any number of messages in this format.
    pub const fn new(format: Format) -> Self {
        Self {
            format,
            nested: false,
            stage: Stage::Idle,
            direction: Direction::ToSign,
            barred: Departures::NONE,
            sum: 0,
            closing_pause_ms: 0,
        }
    }

    /// Says that messages will have several commands, so that the first STX gets its pause as the later
    /// ones do.
    #[must_use]
    pub const fn with_nested(self, nested: bool) -> Self {
        Self { nested, ..self }
    }

    /// Writes the preamble and the header. [`Target::REPLY`](crate::Target::REPLY) makes the message a
    /// reply, which has no pauses.
    pub fn start<'a>(
        &mut self,
        targets: impl Into<Targets<'a>>,
        out: &mut [u8],
    ) -> Result<Written, EncodeError> {
        self.commit(Step::Start(&targets.into()), out)
    }

    /// Writes a whole command.
    pub fn command(
        &mut self,
        command: &Command<'_>,
        out: &mut [u8],
    ) -> Result<Written, EncodeError> {
        self.commit(Step::Command(command), out)
    }

    /// Starts a picture whose rows will follow. Only an ALPHAVISION picture is `compressed`.
    pub fn picture_start(
        &mut self,
        header: &PictureHeader,
        compressed: bool,
        out: &mut [u8],
    ) -> Result<Written, EncodeError> {
        self.commit(Step::PictureStart(header, compressed), out)
    }

    /// Writes the next row. The last one ends the command.
    pub fn picture_row(&mut self, row: &Row<'_>, out: &mut [u8]) -> Result<Written, EncodeError> {
        self.commit(Step::PictureRow(row), out)
    }

    /// Ends the message.
    pub fn finish(&mut self, out: &mut [u8]) -> Result<Written, EncodeError> {
        self.commit(Step::Finish, out)
    }

    /// Gives up the message in progress. A sign drops an unfinished command at the next header.
    pub const fn reset(&mut self) {
        self.stage = Stage::Idle;
    }

    fn commit(&mut self, step: Step<'_, '_>, out: &mut [u8]) -> Result<Written, EncodeError> {
        let (mut next, mut writer) = (*self, Writer::new(out));
        let written = next.write(step, &mut writer);
        writer.finish()?;
        *self = next;
        Ok(written)
    }

    /// Adds a step to what `writer` holds. Faults are left in the writer.
    pub(crate) fn write(&mut self, step: Step<'_, '_>, writer: &mut Writer<'_>) -> Written {
        writer.form = self.format.form;
        writer.seven_bit = self.format.link == Link::SevenBit || self.format.form != Form::Binary;
        writer.sum = self.sum;
        let mut departures = Departures::NONE;
        let mut pauses = [Pause::default(); 2];
        let [after_framing, after_width] = &mut pauses;
        match (step, self.stage) {
            (Step::Start(targets), Stage::Idle) => {
                self.write_header(targets, writer, &mut departures)
            }
            (Step::Command(command), Stage::AfterHeader | Stage::AfterCommand) => {
                *after_framing = self.open_command(writer, &mut departures);
                *after_width = self.write_command(command, writer, &mut departures);
            }
            (Step::PictureStart(header, compressed), Stage::AfterHeader | Stage::AfterCommand) => {
                *after_framing = self.open_command(writer, &mut departures);
                header.check(&mut departures);
                writer.byte(header.file.kind().write_code());
                header.write(writer);
                *after_width = Pause { offset: writer.len, millis: PICTURE_PAUSE_MS };
                self.expect_rows(
                    *header,
                    compressed && matches!(header.file, PictureFile::Large(_)),
                    writer,
                );
            }
            (Step::PictureRow(row), Stage::InPicture { header, compressed }) => {
                writer.require(row.belongs_to(&header), EncodeError::Value);
                row.write(writer, compressed);
                self.expect_rows(
                    PictureHeader { rows: header.rows.saturating_sub(1), ..header },
                    compressed,
                    writer,
                );
            }
            (Step::Finish, Stage::AfterCommand) => {
                writer.byte(EOT);
                *after_framing = Pause { offset: writer.len, millis: self.closing_pause_ms };
                self.stage = Stage::Idle;
            }
            (Step::Finish, Stage::AfterHeader) => writer.require(false, EncodeError::Empty),
            _ => writer.require(false, EncodeError::Order),
        }
        if let Some(departure) = departures.first() {
            writer.require(self.format.allow_departures, EncodeError::Forbidden(departure));
        }
        self.sum = writer.sum;
        Written {
            len: writer.len,
            pauses: if self.direction == Direction::ToSign { pauses } else { Default::default() },
        }
    }

    fn write_header(
        &mut self,
        targets: &Targets<'_>,
        writer: &mut Writer<'_>,
        departures: &mut Departures,
    ) {
        if self.format.form == Form::Binary {
            let (byte, count) = match self.format.preamble {
                Preamble::Nul(count) => (NUL, count),
                Preamble::Soh(count) => (SOH, count),
            };
            departures.add_if(count < Preamble::MIN, Departure::ShortPreamble);
            (0..count).for_each(|_| writer.byte(byte));
        }
        writer.require(!targets.is_empty(), EncodeError::Empty);
        writer.byte(SOH);
        targets.write(writer);
        (self.stage, self.direction) = (Stage::AfterHeader, targets.direction());
        (self.barred, self.closing_pause_ms) = (Departures::NONE, 0);
    }

    fn open_command(&self, writer: &mut Writer<'_>, departures: &mut Departures) -> Pause {
        let follows = self.stage == Stage::AfterCommand;
        if follows && self.format.trailer == Trailer::Bare {
            writer.byte(ETX);
        }
        *departures |= self.barred;
        writer.sum = 0;
        writer.byte(STX);
        Pause {
            offset: writer.len,
            millis: if follows || self.nested { NESTED_PAUSE_MS } else { 0 },
        }
    }

    /// Returns the pause inside the command, which only a picture has.
    fn write_command(
        &mut self,
        command: &Command<'_>,
        writer: &mut Writer<'_>,
        departures: &mut Departures,
    ) -> Pause {
        command.check(self.direction, departures);
        command.write_head(writer, self.direction);
        let mut pause = Pause { offset: writer.len, millis: 0 };
        match command {
            Command::WritePicture(picture) if !picture.is_blank() => {
                pause.millis = PICTURE_PAUSE_MS;
                picture.write_rows(writer);
            }
            Command::WriteSpecial(special) => {
                self.closing_pause_ms = self.closing_pause_ms.max(special.pause_ms())
            }
            _ => {}
        }
        self.barred |= command.bars_followers();
        self.close_command(writer);
        pause
    }

    fn expect_rows(&mut self, header: PictureHeader, compressed: bool, writer: &mut Writer<'_>) {
        self.stage = Stage::InPicture { header, compressed };
        if header.rows == 0 {
            self.close_command(writer);
        }
    }

    fn close_command(&mut self, writer: &mut Writer<'_>) {
        if self.format.trailer != Trailer::Bare {
            writer.byte(ETX);
        }
        if self.format.trailer == Trailer::Checksum {
            writer.hex_u16(writer.sum);
        }
        self.stage = Stage::AfterCommand;
    }
}
