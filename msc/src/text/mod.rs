//! A form of messages that people can type and read, such as `GO 5.4 list 99`.
//!
//! A line is a command's name, then keywords with their values in any order. Letter case does not
//! matter, nor do the separators in names. The keyword of a command's main field may be left out.
//!
//! | Keyword | Value | Main field of |
//! |---|---|---|
//! | `cue` | `5.4`; other text in quotes, with `""` for a quote | commands that take a cue |
//! | `list`, `path` | likewise | commands that take only that |
//! | `control`, `value` | 0 to 16383 | SET, in this order |
//! | `macro` | 0 to 127 | FIRE |
//! | `time` | `2.5s` or `01:02:03:04.50`, then `@24`, `@25`, `@30drop` or `@30` (the default) | SET_CLOCK |
//! | `sequence` | 1 to 16383 | |
//! | `parameters` | d1 to d4, as `127,1,0,0`; zeros if left out | |
//! | `status` | a multiple of 4, as `0x800C` | |
//! | `device` | 0 to 127, `group1` to `group15`, or `all` | |
//! | `format` | a name such as `moving-lights`, or a code | |
//! | `data` | the hex bytes of an unknown command | |
//! | `trailer` | hex bytes after the last field | |
//! | `bad-checksum` | two hex bytes to send in place of the checksum | |
//!
//! Numbers are decimal, or hex after `0x`. A command or format without a name is its bytes in hex:
//! `0x3F`, or `0x0001` at the first extension level. A time may start with `-`, and end in
//! `+colour` and `+status=0x40`.
//!
//! ```
//! use msc::text::{self, Defaults};
//! use msc::{DeviceId, Format};
//!
//! let device = DeviceId::new(3).unwrap();
//! let defaults = Defaults::new().with_device(device).with_format(Format::LIGHTING);
//! let mut scratch = [0; msc::MAX_MESSAGE_LEN];
//! let message = text::parse_with("timed-go 5.4 list 99 time 2.5s", defaults, &mut scratch)?;
//! assert_eq!(message.command().to_string(), "TIMED_GO 5.4 list 99 time 00:00:02:15@30");
//! # Ok::<(), text::Error>(())
//! ```

mod display;
mod parse;
mod print;
mod value;

pub use parse::{parse, parse_with};
pub use print::{print, print_command};

use crate::{DeviceId, Field, Format};

/// The address for a line that does not give one. There is none unless you set it, because a
/// guess could reach equipment that was not meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Defaults {
    device: Option<DeviceId>,
    format: Option<Format>,
}

impl Defaults {
    /// No defaults: the line must have `device` and `format`.
    pub const fn new() -> Self {
        Self { device: None, format: None }
    }

    /// Sets the device for a line without `device`.
    #[must_use]
    pub const fn with_device(mut self, device: DeviceId) -> Self {
        self.device = Some(device);
        self
    }

    /// Sets the format for a line without `format`.
    #[must_use]
    pub const fn with_format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }
}

/// What is wrong with a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum ErrorKind {
    /// The first word is missing, or is no command.
    UnknownCommand,
    /// A word is neither a keyword nor the command's main field.
    UnexpectedWord,
    /// A keyword is given twice.
    Repeated,
    /// A keyword ends the line.
    MissingValue,
    /// The value is not one that this field can have.
    BadValue(Field),
    /// The value is no device ID.
    BadDevice,
    /// The value is no command format.
    BadFormat,
    /// The value of `trailer` or `bad-checksum` is not the hex of data bytes.
    BadHex,
    /// The command needs this field.
    MissingField(Field),
    /// The command has no such field.
    UnexpectedField(Field),
    /// Neither the line nor the defaults give a device.
    MissingDevice,
    /// Neither the line nor the defaults give a format.
    MissingFormat,
    /// Hex bytes and quoted text do not fit the scratch buffer.
    TooLong,
}

impl ErrorKind {
    /// Fixed text that describes it.
    pub const fn message(self) -> &'static str {
        match self {
            Self::UnknownCommand => "expected a command, such as GO",
            Self::UnexpectedWord => "expected a keyword, such as list or time",
            Self::Repeated => "this field is given twice",
            Self::MissingValue => "the keyword needs a value",
            Self::BadValue(Field::Status) => "expected a status that is a multiple of 4, as 0x800C",
            Self::BadValue(Field::Sequence | Field::Control | Field::Value) => {
                "expected a number up to 16383"
            }
            Self::BadValue(Field::Parameters) => "expected four numbers up to 127, as 127,1,0,0",
            Self::BadValue(Field::Macro) => "expected a number up to 127",
            Self::BadValue(Field::Time) => "expected a time, as 2.5s or 00:00:02:12@25",
            Self::BadValue(Field::Cue | Field::List | Field::Path) => {
                "expected digits and points, as 5.4, or ASCII text in quotes"
            }
            Self::BadValue(Field::Data) | Self::BadHex => "expected hex bytes up to 7F, as 007F",
            Self::BadDevice => "expected a device: 0 to 127, group1 to group15, or all",
            Self::BadFormat => "expected a command format, such as lighting, or its code",
            Self::MissingField(_) => "a field that the command needs is missing",
            Self::UnexpectedField(_) => "the command does not have this field",
            Self::MissingDevice => "no device is given",
            Self::MissingFormat => "no command format is given",
            Self::TooLong => "the message is too long",
        }
    }
}

/// A fault in a line, and where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{kind} (offset {offset})")]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
}

impl Error {
    /// What is wrong.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the word at fault starts, in bytes; the end of the line if something is missing.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}
