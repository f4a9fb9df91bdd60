//! Writes a message one command, or one picture row, at a time.

use crate::ascii::{EOT, ETX, NUL, SOH, STX};
use crate::link::{Link, NESTED_PAUSE_MS, PICTURE_PAUSE_MS, Pause};
use crate::picture::{PictureHeader, PictureKind, Row};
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
    /// After STX or EOT, and after a picture's width.
    pauses: [Pause; 2],
    pause_count: usize,
}

impl Written {
    /// The pauses to keep while sending these bytes, in order. Offsets count from the first of them.
    pub fn pauses(&self) -> &[Pause] {
        self.pauses.get(..self.pause_count).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Idle,
    AfterHeader,
    AfterCommand,
    InPicture,
}

/// The rows that a picture has yet to be given.
#[derive(Clone, Copy, Debug)]
struct RowsDue {
    count: u16,
    columns: u16,
    kind: PictureKind,
    compressed: bool,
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
/// assert_eq!(written.pauses().iter().map(|pause| pause.millis).sum::<u32>(), 100);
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
    rows: RowsDue,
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
            rows: RowsDue { count: 0, columns: 0, kind: PictureKind::Small, compressed: false },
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
        let mut draft = Draft::new(self, out);
        draft.add(step);
        draft.writer.finish()?;
        *self = draft.encoder;
        Ok(draft.written)
    }
}

/// Steps written end to end with a copy of an encoder, which is kept only if they succeed.
// In this order, Thumb reaches the encoder's bytes with its short instructions.
#[repr(C)]
pub(crate) struct Draft<'a> {
    pub(crate) encoder: Encoder,
    /// It has the first fault.
    pub(crate) writer: Writer<'a>,
    /// Of the last step, with offsets from the start of the first.
    pub(crate) written: Written,
    departures: Departures,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(encoder: &Encoder, out: &'a mut [u8]) -> Self {
        let (Format { form, link, .. }, mut writer) = (encoder.format, Writer::new(out));
        (writer.form, writer.sum) = (form, encoder.sum);
        writer.seven_bit = link == Link::SevenBit || form != Form::Binary;
        Self {
            encoder: *encoder,
            writer,
            written: Written::default(),
            departures: Departures::NONE,
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn add(&mut self, step: Step<'_, '_>) {
        self.written.pause_count = 0;
        match (step, self.encoder.stage) {
            (Step::Start(targets), Stage::Idle) => self.header(targets),
            (Step::Command(command), Stage::AfterHeader | Stage::AfterCommand) => {
                self.command(command)
            }
            (Step::PictureStart(header, compressed), Stage::AfterHeader | Stage::AfterCommand) => {
                self.picture_start(header, compressed)
            }
            (Step::PictureRow(row), Stage::InPicture) => self.picture_row(row),
            (Step::Finish, Stage::AfterCommand) => {
                self.writer.byte(EOT);
                self.pause(self.encoder.closing_pause_ms);
                self.encoder.stage = Stage::Idle;
            }
            (Step::Finish, Stage::AfterHeader) => self.writer.fail(EncodeError::Empty),
            _ => self.writer.fail(EncodeError::Order),
        }
        if let Some(departure) = self.departures.first() {
            self.writer
                .require(self.encoder.format.allow_departures, EncodeError::Forbidden(departure));
        }
        (self.encoder.sum, self.written.len) = (self.writer.sum, self.writer.len);
    }

    /// A reply has no pauses.
    #[cfg_attr(target_os = "none", inline(never))]
    fn pause(&mut self, millis: u32) {
        let is_kept = millis > 0 && self.encoder.direction == Direction::ToSign;
        if is_kept && let Some(slot) = self.written.pauses.get_mut(self.written.pause_count) {
            *slot = Pause { offset: self.writer.len, millis };
            self.written.pause_count += 1;
        }
    }

    fn header(&mut self, targets: &Targets<'_>) {
        let (encoder, writer) = (&mut self.encoder, &mut self.writer);
        if encoder.format.form == Form::Binary {
            let (byte, count) = match encoder.format.preamble {
                Preamble::Nul(count) => (NUL, count),
                Preamble::Soh(count) => (SOH, count),
            };
            self.departures.add_if(count < Preamble::MIN, Departure::ShortPreamble);
            (0..count).for_each(|_| writer.byte(byte));
        }
        writer.require(!targets.is_empty(), EncodeError::Empty);
        writer.byte(SOH);
        targets.write(writer);
        (encoder.stage, encoder.direction) = (Stage::AfterHeader, targets.direction());
        (encoder.barred, encoder.closing_pause_ms) = (Departures::NONE, 0);
    }

    fn command(&mut self, command: &Command<'_>) {
        self.open_command();
        command.check(self.encoder.direction, &mut self.departures);
        command.write_head(&mut self.writer, self.encoder.direction);
        match command {
            Command::WritePicture(picture) if !picture.is_blank() => {
                self.pause(PICTURE_PAUSE_MS);
                picture.write_rows(&mut self.writer);
            }
            Command::WriteSpecial(special) => {
                self.encoder.closing_pause_ms =
                    self.encoder.closing_pause_ms.max(special.pause_ms())
            }
            _ => {}
        }
        self.encoder.barred |= command.bars_followers();
        self.close_command();
    }

    fn picture_start(&mut self, header: &PictureHeader, compressed: bool) {
        let kind = header.file.kind();
        self.open_command();
        header.check(&mut self.departures);
        self.writer.byte(kind.write_code());
        header.write(&mut self.writer);
        self.pause(PICTURE_PAUSE_MS);
        let compressed = compressed && kind == PictureKind::Large;
        self.encoder.rows =
            RowsDue { count: header.rows, columns: header.columns, kind, compressed };
        self.await_row();
    }

    fn picture_row(&mut self, row: &Row<'_>) {
        let due = &mut self.encoder.rows;
        self.writer.require(row.fits(due.kind, due.columns), EncodeError::Value);
        row.write(&mut self.writer, due.compressed);
        due.count -= 1;
        self.await_row();
    }

    fn await_row(&mut self) {
        match self.encoder.rows.count {
            0 => self.close_command(),
            _ => self.encoder.stage = Stage::InPicture,
        }
    }

    fn open_command(&mut self) {
        let follows = self.encoder.stage == Stage::AfterCommand;
        if follows && self.encoder.format.trailer == Trailer::Bare {
            self.writer.byte(ETX);
        }
        self.departures |= self.encoder.barred;
        self.writer.sum = 0;
        self.writer.byte(STX);
        if follows || self.encoder.nested {
            self.pause(NESTED_PAUSE_MS);
        }
    }

    fn close_command(&mut self) {
        if self.encoder.format.trailer != Trailer::Bare {
            self.writer.byte(ETX);
        }
        if self.encoder.format.trailer == Trailer::Checksum {
            self.writer.hex_u16(self.writer.sum);
        }
        self.encoder.stage = Stage::AfterCommand;
    }
}
