//! Faults in the input, and values that cannot be encoded.

use crate::Departure;

/// A fault in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{kind} at offset {offset}")]
pub struct Error {
    kind: ErrorKind,
    offset: u64,
}

impl Error {
    pub(crate) const fn new(kind: ErrorKind, offset: u64) -> Self {
        Self { kind, offset }
    }

    /// What is wrong.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where, in bytes from the start of the input. In a printable message, a fault in a field has the
    /// offset of its command.
    pub const fn offset(&self) -> u64 {
        self.offset
    }
}

/// What is wrong with the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input holds no message.
    NoMessage,
    /// Bytes lie outside any message.
    StrayBytes,
    /// Stray bytes look like a message with parity in bit 7. See [`Options::seven_bit`](crate::Options::seven_bit).
    ParityBits,
    /// The input ended, or something else began, before the message's EOT.
    Truncated,
    /// More than a second passed between two bytes of a message.
    Timeout,
    /// An STX came inside a command. The rest of the message is dropped, since it may be another sign's.
    MissingEtx,
    /// The header is not a list of type codes and addresses followed by STX.
    Header,
    /// `]` or `_` in a printable message is not followed by a code.
    Escape,
    /// [`Message::parse`](crate::Message::parse) cannot lend a printable or masked message. Use
    /// [`Message::parse_in_place`](crate::Message::parse_in_place) or a [`Decoder`](crate::Decoder).
    NeedsCopy,
    /// A header, command or picture row is longer than the decoder's storage.
    TooLong,
    /// What follows ETX is not four hexadecimal digits.
    ChecksumField,
    /// The checksum does not match the command.
    #[error("wrong checksum: {sent:04X} sent, {computed:04X} computed")]
    Checksum {
        /// The checksum in the message.
        sent: u16,
        /// The sum of the bytes received.
        computed: u16,
    },
    /// A command's data is too short or too long for its layout.
    Length,
    /// A file's label or name has a byte outside 20H to 7EH.
    Label,
    /// A number has a byte that is not a digit.
    Digit,
    /// A field holds a value that it cannot take.
    Value,
    /// A file's type is not `A`, `B` or `D`.
    FileType,
    /// A picture row holds something other than pixels.
    Pixel,
    /// Strict reading met a departure.
    Departure(Departure),
}

impl ErrorKind {
    /// Fixed text that says what is wrong.
    pub const fn message(self) -> &'static str {
        match self {
            Self::NoMessage => "no message",
            Self::StrayBytes => "bytes outside any message",
            Self::ParityBits => "parity in bit 7: read the link as 7 bits",
            Self::Truncated => "message cut short",
            Self::Timeout => "over a second between bytes",
            Self::MissingEtx => "STX inside a command",
            Self::Header => "bad type code or address",
            Self::Escape => "bad escape after ] or _",
            Self::NeedsCopy => "message must be unescaped or masked first",
            Self::TooLong => "longer than the decoder's storage",
            Self::ChecksumField => "checksum is not four hex digits",
            Self::Checksum { .. } => "wrong checksum",
            Self::Length => "wrong data length for the command",
            Self::Label => "bad file label or name",
            Self::Digit => "bad digit in a number",
            Self::Value => "value out of range",
            Self::FileType => "file type is not A, B or D",
            Self::Pixel => "bad pixel",
            Self::Departure(departure) => departure.message(),
        }
    }

    /// Whether the fault ends a message that has started, in place of [`Event::End`](crate::Event::End).
    /// After any other fault in a command, the decoder goes on with the next command of the message.
    pub const fn ends_message(self) -> bool {
        matches!(self, Self::Truncated | Self::Timeout | Self::MissingEtx)
    }
}

/// Why a value was not encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum EncodeError {
    /// The buffer is too small. Its contents are unspecified.
    #[error("buffer too small: {needed} bytes needed")]
    BufferTooSmall {
        /// The size that would do.
        needed: usize,
    },
    /// The manual forbids it. See [`Format::allow_departures`](crate::Format::allow_departures).
    Forbidden(Departure),
    /// A message has no target or no command, or a memory configuration no file.
    Empty,
    /// A field does not fit its digits or its range, or pixels do not fill their picture.
    Value,
    /// Only a sign sends this, or only a host.
    Direction,
    /// Raw data holds SOH, STX, ETX or EOT.
    FramingByte,
    /// A raw command would be read as one that has a type.
    NotUnknown,
    /// A byte is over 7FH, and the link has 7 bits or the form is printable.
    NeedsEightBits,
    /// An [`Encoder`](crate::Encoder) call came out of order.
    Order,
}

impl EncodeError {
    /// Fixed text that says what is wrong.
    pub const fn message(self) -> &'static str {
        match self {
            Self::BufferTooSmall { .. } => "buffer too small",
            Self::Forbidden(departure) => departure.message(),
            Self::Empty => "no target, command or file",
            Self::Value => "value out of range",
            Self::Direction => "not sent in this direction",
            Self::FramingByte => "framing byte in raw data",
            Self::NotUnknown => "raw data for a typed command",
            Self::NeedsEightBits => "byte over 7FH on a 7-bit link",
            Self::Order => "encoder call out of order",
        }
    }
}
