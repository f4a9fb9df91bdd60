//! A writing console without a heap.

mod statement;
mod text;

use cue_text::Name;
use cue_text::internal::Output;

pub use self::statement::Statement;
use crate::Keyword;

/// Why a [`Statement`] cannot be written. Nothing was, and a [`Writer`] is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum EncodeError {
    /// The buffer is too small.
    BufferTooSmall {
        /// The size that would do.
        needed: usize,
    },
    /// A channel, part or SET value is zero or above its limit, or a level is above 100.
    OutOfRange,
    /// A cue number or a time is finer than tenths, or a level has 16 bits.
    TooPrecise,
    /// A manufacturer's or console's name is not one to ten letters, digits and underscores.
    InvalidName,
    /// The text cannot be written as it is.
    InvalidText,
    /// A custom record has no manufacturer's keyword, or is over 80 bytes.
    InvalidCustomRecord,
    /// The statement cannot come here: see [`Writer`].
    Misplaced,
    /// The part number is not above the last of its cue.
    NotAscending,
}

impl EncodeError {
    /// Fixed text for the error.
    pub const fn message(self) -> &'static str {
        match self {
            Self::BufferTooSmall { .. } => "the buffer is too small",
            Self::OutOfRange => "a number is zero or above its limit",
            Self::TooPrecise => {
                "a cue number or a time is finer than tenths, or a level has 16 bits"
            }
            Self::InvalidName => "a name must be one to ten letters, digits and underscores",
            Self::InvalidText => "the text cannot be written as it is",
            Self::InvalidCustomRecord => "a custom record needs a $ keyword and 80 bytes at most",
            Self::Misplaced => "the record cannot come at this point of the file",
            Self::NotAscending => "the parts of a cue must ascend",
        }
    }
}

/// What [`Writer::write`] did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Written {
    /// How many bytes it wrote.
    pub len: usize,
    /// Characters that a record cannot hold were replaced or dropped.
    pub text_altered: bool,
    /// The end of the text did not fit in the record. No character was cut in half.
    pub text_cut: bool,
    /// The first character that was replaced because the file's character set lacks it.
    pub unencodable: Option<char>,
}

/// Writes [`Statement`]s, and refuses any that would break a rule or be ignored by a reader:
///
/// - JASCII comes first and ENDDATA last.
/// - MANUFACTURER and CONSOLE come, in that order, before any custom record.
/// - A secondary record follows a CUE, and the parts of a cue ascend.
/// - DELAY follows a FADE of the same main body or part, and WAIT one of the same cue.
/// - No channel is above its SET value.
///
/// Text is never refused. What a record cannot hold is replaced or cut, and [`Written`] says so.
///
/// ```
/// use jascii::{ChannelLevel, CueNumber, Level, Statement, Time, Writer};
///
/// let statements = [
///     Statement::Ident,
///     Statement::Cue(CueNumber::new(1, 5).unwrap()),
///     Statement::Fade { up: Time::from_seconds(2), down: Time::from_seconds(90) },
///     Statement::Levels(&[ChannelLevel { channel: 7, level: Level::FULL }]),
///     Statement::EndData,
/// ];
/// let (mut writer, mut buffer, mut len) = (Writer::new(), [0; 128], 0);
/// for statement in &statements {
///     len += writer.write(statement, &mut buffer[len..])?.len;
/// }
/// assert_eq!(&buffer[..len], b"JASCII 1:0\r\nCUE 1.5\r\nFADE 2/1:30\r\nCHAN 7@100\r\nENDDATA\r\n");
/// # Ok::<(), jascii::EncodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer {
    stage: Stage,
    utf8: bool,
    has_manufacturer: bool,
    has_console: bool,
    channels: u16,
    /// The last part of the cue, or zero.
    part: u8,
    cue_has_fade: bool,
    section_has_fade: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    BeforeIdent,
    Between,
    InCue,
    InCustom,
    Ended,
}

const fn require(holds: bool, otherwise: EncodeError) -> Result<(), EncodeError> {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// 7.2 and 7.5, and the underscore of the example in section 10.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn is_valid_name(name: &[u8]) -> bool {
    (1..=Name::LEN).contains(&name.len())
        && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

impl Writer {
    /// A writer at the start of a file.
    pub const fn new() -> Self {
        Self {
            stage: Stage::BeforeIdent,
            utf8: false,
            has_manufacturer: false,
            has_console: false,
            channels: u16::MAX,
            part: 0,
            cue_has_fade: false,
            section_has_fade: false,
        }
    }

    /// Whether to write labels and comments as UTF-8. That breaks section 5: consoles expect Shift-JIS.
    #[must_use]
    pub const fn with_utf8_labels(self, utf8: bool) -> Self {
        Self { utf8, ..self }
    }

    /// Starts a new file.
    pub const fn reset(&mut self) {
        *self = Self { utf8: self.utf8, ..Self::new() };
    }

    /// Whether ENDDATA has been written.
    pub fn is_finished(&self) -> bool {
        self.stage == Stage::Ended
    }

    /// How many bytes [`write`](Self::write) needs. Only levels can take more than 82.
    ///
    /// # Errors
    /// If the statement has a value that cannot be written.
    pub fn encoded_len(&self, statement: &Statement<'_>) -> Result<usize, EncodeError> {
        self.encode(statement, &mut []).map(|written| written.len)
    }

    /// Writes as much as fits, without regard to the order of statements.
    fn encode(&self, statement: &Statement<'_>, out: &mut [u8]) -> Result<Written, EncodeError> {
        statement.put(&mut Output::new(out), self.utf8)
    }

    /// Writes `statement` at the start of `out`, as whole records that end in CR LF.
    ///
    /// # Errors
    /// If the statement breaks a rule, or `out` is too small.
    pub fn write(
        &mut self,
        statement: &Statement<'_>,
        out: &mut [u8],
    ) -> Result<Written, EncodeError> {
        let written = self.encode(statement, out)?;
        let mut after = self.clone();
        after.admit(statement)?;
        require(written.len <= out.len(), EncodeError::BufferTooSmall { needed: written.len })?;
        *self = after;
        Ok(written)
    }

    /// Checks that the statement can come next, and notes it.
    #[inline(never)]
    fn admit(&mut self, statement: &Statement<'_>) -> Result<(), EncodeError> {
        use EncodeError::{Misplaced, NotAscending, OutOfRange};
        let is_ident = matches!(statement, Statement::Ident);
        require(is_ident == (self.stage == Stage::BeforeIdent) && !self.is_finished(), Misplaced)?;
        require(!statement.is_secondary() || self.stage == Stage::InCue, Misplaced)?;
        match *statement {
            Statement::Ident | Statement::Clear(_) => self.stage = Stage::Between,
            Statement::EndData => self.stage = Stage::Ended,
            Statement::Manufacturer(_) => (self.has_manufacturer, self.has_console) = (true, false),
            Statement::Console(_) => {
                require(self.has_manufacturer, Misplaced)?;
                self.has_console = true;
            }
            Statement::SetChannels(count) => self.channels = count,
            Statement::Cue(_) => {
                (self.stage, self.part) = (Stage::InCue, 0);
                (self.cue_has_fade, self.section_has_fade) = (false, false);
            }
            Statement::Part(number) => {
                require(self.part < number, NotAscending)?;
                (self.part, self.section_has_fade) = (number, false);
            }
            Statement::Fade { .. } => (self.cue_has_fade, self.section_has_fade) = (true, true),
            Statement::Delay { .. } | Statement::ManualDelay => {
                require(self.section_has_fade, Misplaced)?;
            }
            Statement::Follow(_) => require(self.cue_has_fade, Misplaced)?,
            Statement::Levels(levels) => {
                require(levels.iter().all(|entry| entry.channel <= self.channels), OutOfRange)?;
            }
            Statement::Custom(ref record) => {
                require(self.has_console, Misplaced)?;
                match text::custom_keyword(record)? {
                    Keyword::Dollar => self.stage = Stage::InCustom,
                    Keyword::DoubleDollar | Keyword::Set | Keyword::Clear => {}
                    _ => require(self.stage == Stage::InCustom, Misplaced)?,
                }
            }
            Statement::Text(_) | Statement::Link(_) | Statement::Comment(_) => {}
        }
        Ok(())
    }
}

impl Default for Writer {
    fn default() -> Self {
        Self::new()
    }
}
