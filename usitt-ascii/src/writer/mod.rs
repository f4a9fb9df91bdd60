//! A source system without a heap.

mod statement;
mod text;

use cue_text::internal::Output;
use cue_text::{CueId, Identity, Name, SubId, Time};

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
    stage: Stage,
    utf8: bool,
    identity: Identity,
    dialect: Dialect,
    channels: u16,
    dimmers: u16,
    last_cue: Option<CueId>,
    last_group: Option<CueId>,
    last_sub: Option<SubId>,
    accepts: Secondaries,
    in_custom: bool,
    /// The last part of the collection, or zero.
    part: u8,
    has_data: bool,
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

impl Writer {
    /// A writer at the start of a stream.
    pub const fn new() -> Self {
        Self {
            stage: Stage::BeforeIdent,
            utf8: false,
            identity: Identity::new("", ""),
            dialect: Dialect::Standard,
            channels: u16::MAX,
            dimmers: u16::MAX,
            last_cue: None,
            last_group: None,
            last_sub: None,
            accepts: Secondaries::NONE,
            in_custom: false,
            part: 0,
            has_data: false,
        }
    }

    /// Whether to write letters outside ASCII as UTF-8. That breaks 5.1, and some consoles garble it.
    #[must_use]
    pub const fn with_utf8_labels(mut self, utf8: bool) -> Self {
        self.utf8 = utf8;
        self
    }

    /// Starts a new stream.
    pub const fn reset(&mut self) {
        *self = Self::new().with_utf8_labels(self.utf8);
    }

    /// Whether ENDDATA has been written.
    pub fn is_finished(&self) -> bool {
        self.stage == Stage::Ended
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
        let mut next = self.clone();
        next.admit(statement)?;
        require(output.fits(), EncodeError::BufferTooSmall { needed: written.len })?;
        *self = next;
        Ok(written)
    }

    fn style(&self) -> Style {
        // After `$CueList`, a cue without a page is in that list.
        Style { utf8: self.utf8, always_page: self.dialect == Dialect::Eos }
    }

    /// Checks that the statement can come next, and notes it.
    fn admit(&mut self, statement: &Statement<'_>) -> Result<(), EncodeError> {
        use EncodeError::{Ambiguous, Misplaced, NotAscending, OutOfRange};
        let is_ident = matches!(statement, Statement::Ident);
        let expected = if is_ident { Stage::BeforeIdent } else { Stage::Writing };
        require(self.stage == expected, Misplaced)?;
        let smartfade = self.dialect == Dialect::SmartFade;
        match *statement {
            Statement::Ident => self.stage = Stage::Writing,
            Statement::EndData => self.stage = Stage::Ended,
            Statement::Manufacturer(name) => self.identify(Name::new(name), Name::default()),
            Statement::Console(name) => {
                require(!self.identity.manufacturer.is_empty(), Misplaced)?;
                self.identify(self.identity.manufacturer, Name::new(name));
            }
            Statement::Clear(_) => self.begin(Secondaries::NONE),
            Statement::SetChannels(count) => self.channels = count,
            Statement::SetDimmers(count) => self.dimmers = count,
            Statement::DefaultPatch | Statement::Comment(_) => {}
            Statement::Patch { entries, .. } => {
                require(!smartfade, Ambiguous)?;
                for entry in entries {
                    require(
                        entry.channel <= self.channels && entry.dimmer <= self.dimmers,
                        OutOfRange,
                    )?;
                }
            }
            Statement::Cue(id) => {
                require(self.last_cue.replace(id) < Some(id), NotAscending)?;
                self.begin(Secondaries::ALL);
            }
            Statement::Group(id) => {
                require(self.last_group.replace(id) < Some(id), NotAscending)?;
                self.begin(Secondaries::OF_GROUP);
            }
            Statement::Sub(id) => {
                require(self.last_sub.replace(id) < Some(id), NotAscending)?;
                self.begin(Secondaries::OF_SUB);
            }
            Statement::Part(number) => {
                require(self.part > 0 || !self.has_data, Misplaced)?;
                require(core::mem::replace(&mut self.part, number) < number, NotAscending)?;
                self.secondary(Secondaries::PART)?;
            }
            Statement::Levels(levels) => {
                require(levels.iter().all(|entry| entry.channel <= self.channels), OutOfRange)?;
                self.secondary(Secondaries::CHAN)?;
            }
            Statement::Follow(time) => {
                require(!smartfade || time != Time::ZERO, Ambiguous)?;
                self.secondary(Secondaries::FOLLOWON)?;
            }
            Statement::Text(_) => self.secondary(Secondaries::TEXT)?,
            Statement::Up(_) => self.secondary(Secondaries::UP)?,
            Statement::Down(_) => self.secondary(Secondaries::DOWN)?,
            Statement::Link(_) => self.secondary(Secondaries::LINK)?,
            Statement::Custom(record) => self.custom(text::custom_keyword(record)?)?,
        }
        Ok(())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn identify(&mut self, manufacturer: Name, console: Name) {
        self.identity = Identity { manufacturer, console };
        self.dialect = Dialect::of(&self.identity);
    }

    const fn begin(&mut self, accepts: Secondaries) {
        (self.accepts, self.in_custom, self.part, self.has_data) = (accepts, false, 0, false);
    }

    fn secondary(&mut self, keyword: Secondaries) -> Result<(), EncodeError> {
        self.has_data = true;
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
