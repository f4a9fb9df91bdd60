//! A source system without a heap.

mod statement;
mod text;

use cue_text::internal::Output;
use cue_text::{Identity, Name, Time};

pub use self::statement::Statement;
use self::statement::Style;
use crate::{Dialect, Keyword, Secondaries};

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
    /// A page, channel, dimmer, submaster, part or SET value is zero, or above its limit.
    OutOfRange,
    /// A cue number or a time is finer than tenths.
    TooPrecise,
    /// A manufacturer's or console's name is not one to ten letters and digits.
    InvalidName,
    /// The text cannot be written as it is.
    InvalidText,
    /// A custom record has no manufacturer's keyword, or is over 80 characters.
    InvalidCustomRecord,
    /// The statement cannot come here: see [`Writer`].
    Misplaced,
    /// The number is not above the last of its kind.
    NotAscending,
    /// The console that the stream names would read the statement as something else.
    Ambiguous,
}

impl EncodeError {
    /// Fixed text for the error.
    pub const fn message(self) -> &'static str {
        match self {
            Self::BufferTooSmall { .. } => "the buffer is too small",
            Self::OutOfRange => "a number is zero or above its limit",
            Self::TooPrecise => "a cue number or a time is finer than tenths",
            Self::InvalidName => "a name must be one to ten letters and digits",
            Self::InvalidText => "the text cannot be written as it is",
            Self::InvalidCustomRecord => {
                "a custom record needs a $ keyword and 80 characters at most"
            }
            Self::Misplaced => "the record cannot come at this point of the stream",
            Self::NotAscending => "cues, groups, submasters and parts must ascend",
            Self::Ambiguous => "the console named in the stream would misread the record",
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
    /// The end of the text did not fit in the record.
    pub text_cut: bool,
}

/// Writes [`Statement`]s, and refuses any that would break a rule for source systems:
///
/// - IDENT comes first and ENDDATA last.
/// - MANUFACTURER and CONSOLE come, in that order, before any custom record.
/// - Cues, groups and submasters each ascend by page and number, and so do the parts of one.
/// - A secondary record follows a primary that takes it. If there are parts, one comes first.
/// - No channel or dimmer is above its SET value.
///
/// Text is never refused. What a record cannot hold is replaced or cut, and [`Written`] says so.
///
/// ```
/// use usitt_ascii::{ChannelLevel, CueNumber, Level, Statement, Writer};
///
/// let statements = [
///     Statement::Ident,
///     Statement::Cue(CueNumber::new(1, 5).unwrap().into()),
///     Statement::Text("Café!".into()),
///     Statement::Levels(&[ChannelLevel { channel: 7, level: Level::FULL }]),
///     Statement::EndData,
/// ];
/// let (mut writer, mut buffer, mut len) = (Writer::new(), [0; 128], 0);
/// for statement in &statements {
///     len += writer.write(statement, &mut buffer[len..])?.len;
/// }
/// assert_eq!(&buffer[..len], b"IDENT 3:0\r\nCUE 1.5\r\nTEXT Cafe.\r\nCHAN 7@100\r\nENDDATA\r\n");
/// # Ok::<(), usitt_ascii::EncodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer {
    state: State,
}

#[derive(Clone, Copy, Debug)]
#[repr(C)]
struct State {
    stage: Stage,
    utf8: bool,
    dialect: Dialect,
    accepts: Secondaries,
    in_custom: bool,
    /// The last part of the collection, or zero.
    part: u8,
    has_data: bool,
    channels: u16,
    dimmers: u16,
    /// The page and the number of the last cue, group and submaster, or zeros.
    last: [(u16, u32); 3],
    identity: Identity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    BeforeIdent,
    Writing,
    Ended,
}

const fn require(holds: bool, otherwise: EncodeError) -> Result<(), EncodeError> {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// 8.2 and 8.5.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn is_valid_name(name: &[u8]) -> bool {
    (1..=Name::LEN).contains(&name.len()) && name.iter().all(u8::is_ascii_alphanumeric)
}

impl Writer {
    /// A writer at the start of a stream.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn new() -> Self {
        let state = State {
            stage: Stage::BeforeIdent,
            utf8: false,
            dialect: Dialect::Standard,
            accepts: Secondaries::NONE,
            in_custom: false,
            part: 0,
            has_data: false,
            channels: u16::MAX,
            dimmers: u16::MAX,
            last: [(0, 0); 3],
            identity: Identity::NONE,
        };
        Self { state }
    }

    /// Whether to write letters outside ASCII as UTF-8. That breaks 5.1, and some consoles garble it.
    #[must_use]
    pub const fn with_utf8_labels(mut self, utf8: bool) -> Self {
        self.state.utf8 = utf8;
        self
    }

    /// Starts a new stream.
    pub const fn reset(&mut self) {
        let utf8 = self.state.utf8;
        *self = Self::new();
        self.state.utf8 = utf8;
    }

    /// Whether ENDDATA has been written.
    pub fn is_finished(&self) -> bool {
        self.state.stage == Stage::Ended
    }

    /// How many bytes [`write`](Self::write) needs. Only a list can take more than 82.
    ///
    /// # Errors
    /// If the statement has a value that cannot be written.
    pub fn encoded_len(&self, statement: &Statement<'_>) -> Result<usize, EncodeError> {
        Ok(statement.put(&mut Output::new(&mut []), self.style())?.len)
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
        let mut output = Output::new(out);
        let written = statement.put(&mut output, self.style())?;
        let mut next = self.state;
        next.admit(statement)?;
        require(output.fits(), EncodeError::BufferTooSmall { needed: written.len })?;
        self.state = next;
        Ok(written)
    }

    fn style(&self) -> Style {
        // After `$CueList`, a cue without a page is in that list.
        Style { utf8: self.state.utf8, always_page: self.state.dialect == Dialect::Eos }
    }
}

impl State {
    /// Checks that the statement can come next, and notes it.
    #[inline(never)]
    fn admit(&mut self, statement: &Statement<'_>) -> Result<(), EncodeError> {
        use EncodeError::{Ambiguous, Misplaced, NotAscending, OutOfRange};
        let is_ident = matches!(statement, Statement::Ident);
        let expected = if is_ident { Stage::BeforeIdent } else { Stage::Writing };
        require(self.stage == expected, Misplaced)?;
        let smartfade = self.dialect == Dialect::SmartFade;
        match *statement {
            Statement::Ident => self.stage = Stage::Writing,
            Statement::EndData => self.stage = Stage::Ended,
            Statement::Manufacturer(name) => {
                self.identity =
                    Identity { manufacturer: Name::new(name), console: Name::default() };
                self.dialect = Dialect::of(&self.identity);
            }
            Statement::Console(name) => {
                require(!self.identity.manufacturer.is_empty(), Misplaced)?;
                self.identity.console = Name::new(name);
                self.dialect = Dialect::of(&self.identity);
            }
            Statement::Clear(_) => self.begin(Secondaries::NONE),
            Statement::SetChannels(count) => self.channels = count,
            Statement::SetDimmers(count) => self.dimmers = count,
            Statement::Patch { entries, .. } => {
                require(!smartfade, Ambiguous)?;
                for entry in entries {
                    require(
                        entry.channel <= self.channels && entry.dimmer <= self.dimmers,
                        OutOfRange,
                    )?;
                }
            }
            Statement::Cue(_) | Statement::Group(_) | Statement::Sub(_) => {
                self.primary(statement)?
            }
            Statement::Part(number) => {
                require(self.part > 0 || !self.has_data, Misplaced)?;
                require(core::mem::replace(&mut self.part, number) < number, NotAscending)?;
            }
            Statement::Levels(levels) => {
                require(levels.iter().all(|entry| entry.channel <= self.channels), OutOfRange)?;
            }
            Statement::Follow(time) => require(!smartfade || time != Time::ZERO, Ambiguous)?,
            Statement::Custom(ref record) => return self.custom(text::custom_keyword(record)?),
            _ => {}
        }
        self.secondary(statement.as_secondary())
    }

    fn primary(&mut self, statement: &Statement<'_>) -> Result<(), EncodeError> {
        let [cue, group, sub] = &mut self.last;
        let (last, place, accepts) = match *statement {
            Statement::Cue(id) => (cue, (id.page, id.number.thousandths()), Secondaries::ALL),
            Statement::Group(id) => {
                (group, (id.page, id.number.thousandths()), Secondaries::OF_GROUP)
            }
            Statement::Sub(id) => (sub, (id.page, id.number.into()), Secondaries::OF_SUB),
            _ => return Ok(()),
        };
        require(core::mem::replace(last, place) < place, EncodeError::NotAscending)?;
        self.begin(accepts);
        Ok(())
    }

    const fn begin(&mut self, accepts: Secondaries) {
        (self.accepts, self.in_custom, self.part, self.has_data) = (accepts, false, 0, false);
    }

    fn secondary(&mut self, keyword: Secondaries) -> Result<(), EncodeError> {
        self.has_data |= keyword != Secondaries::NONE;
        require(self.accepts.contains(keyword), EncodeError::Misplaced)
    }

    fn custom(&mut self, keyword: Keyword) -> Result<(), EncodeError> {
        require(!self.identity.console.is_empty(), EncodeError::Misplaced)?;
        match keyword {
            Keyword::Dollar => {
                self.begin(Secondaries::ALL);
                self.in_custom = true;
                Ok(())
            }
            Keyword::DoubleDollar | Keyword::Set | Keyword::Clear => Ok(()),
            Keyword::Chan if self.dialect == Dialect::Expression => {
                self.secondary(Secondaries::CHAN)
            }
            _ => require(self.in_custom, EncodeError::Misplaced),
        }
    }
}

impl Default for Writer {
    fn default() -> Self {
        Self::new()
    }
}
