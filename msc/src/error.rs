//! Faults in decoding and encoding.

use crate::{Departure, Field};

/// What is wrong with an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum ErrorKind {
    /// It does not start with `F0 7F <device> 02`.
    NotMsc,
    /// It ends, or other traffic starts, before `F7`.
    Unterminated,
    /// `F7` comes before the command's required data is complete.
    Truncated,
    /// A byte above `7F` where data belongs.
    HighBit,
    /// More input follows the `F7` of what should be one message.
    TrailingInput,
    /// A third extension level; there are two (2.5).
    BadExtension,
    /// A control character in a cue, list or path.
    BadCueCharacter,
    /// A two-phase commit checksum that does not match.
    BadChecksum,
    /// The message does not fit the decoder's storage.
    TooLong,
    /// A SysEx7 packet with an undefined status or more than six bytes.
    BadPacket,
    /// It does not start with grandMA's `GMA\0MSC\0` and a length.
    BadDatagramHeader,
    /// The length field of a grandMA datagram disagrees with its size.
    BadDatagramLength,
    /// Strict decoding met a departure from the standard.
    Departure(Departure),
}

impl ErrorKind {
    /// Fixed text that describes it.
    pub const fn message(self) -> &'static str {
        match self {
            Self::NotMsc => "not a MIDI Show Control message",
            Self::Unterminated => "the message is not closed by F7",
            Self::Truncated => "the message ends before its required data",
            Self::HighBit => "a data byte is above 7F",
            Self::TrailingInput => "there is more input after the closing F7",
            Self::BadExtension => "a format or command has more than two extension levels",
            Self::BadCueCharacter => "a cue, list or path has a control character for a digit",
            Self::BadChecksum => Departure::BadChecksum.message(),
            Self::TooLong => "the message is too long for the decoder's storage",
            Self::BadPacket => "a SysEx7 packet has an undefined status or byte count",
            Self::BadDatagramHeader => "not the header of a grandMA datagram",
            Self::BadDatagramLength => "the datagram's length field does not match its size",
            Self::Departure(departure) => departure.message(),
        }
    }
}

/// A fault in the input, and where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{kind} (offset {offset})")]
pub struct Error {
    kind: ErrorKind,
    index: usize,
    offset: u64,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, index: usize) -> Self {
        Self { kind, index, offset: index as u64 }
    }

    pub(crate) fn at(self, offset: u64) -> Self {
        Self { offset, ..self }
    }

    /// What is wrong.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where in the input, in bytes. From a `parse` function this is the byte or field at fault.
    /// From a decoder it is where the faulty message, or its first packet, starts in the stream.
    pub const fn offset(&self) -> u64 {
        self.offset
    }

    /// The byte or field at fault, counted from the message's `F0`, without real-time bytes or
    /// packet headers.
    pub const fn index(&self) -> usize {
        self.index
    }
}

/// Why a message was not built or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum EncodeError {
    /// The output is too small.
    BufferTooSmall {
        /// The size that it must have, in the output's own items.
        needed: usize,
    },
    /// The message would be longer than 128 bytes (2.1).
    TooLong,
    /// The standard forbids it. Lenient `encode_with` writes it all the same.
    Departure(Departure),
    /// The trailer or an unknown command's data has a byte above `7F`.
    HighBit,
    /// A receiver would read the trailer as one of the command's fields.
    AmbiguousTrailer,
    /// The command needs this field.
    MissingField(Field),
    /// The command has no such field.
    UnexpectedField(Field),
}

impl EncodeError {
    /// Fixed text that describes it.
    pub const fn message(self) -> &'static str {
        match self {
            Self::BufferTooSmall { .. } => "the output buffer is too small",
            Self::TooLong => Departure::TooLong.message(),
            Self::Departure(departure) => departure.message(),
            Self::HighBit => ErrorKind::HighBit.message(),
            Self::AmbiguousTrailer => "the spare bytes would be read as a field of the command",
            Self::MissingField(_) => "a field that the command needs is missing",
            Self::UnexpectedField(_) => "a field is given that the command does not have",
        }
    }
}
