//! Faults in packets, and what the encoder refuses.

use core::fmt;

/// A fault in a packet, and where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind} at octet {offset}")]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
}

impl Error {
    pub(super) const fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset }
    }

    /// What is wrong.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Octets from the start of the datagram to the fault.
    pub const fn offset(&self) -> u64 {
        self.offset as u64
    }
}

/// What is wrong with a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum ErrorKind {
    /// The datagram ends inside its header or its body.
    Truncated,
    /// A body or a service map entry declares a size too small for its fields.
    StructSize,
    /// The channel message's Total Size is out of range, or is not the length of the payload (6.1).
    MessageSize,
    /// Strict reading refused this departure.
    Departure(Departure),
}

impl ErrorKind {
    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::Truncated => "the packet is cut short",
            Self::StructSize => "the declared size is too small for the fields",
            Self::MessageSize => "the size of the channel message does not fit the packet",
            Self::Departure(departure) => departure.message(),
        }
    }
}

/// Something against the draft that lenient reading accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Departure {
    /// The upper half of the header's flags, or the spare octet of a scan reply, is not zero.
    ReservedBits,
    /// Octets follow a complete body.
    TrailingOctets,
    /// A name or an authentication code is not UTF-8 padded with zeros.
    Text,
    /// A unit ID has an impossible length, or is not padded with zeros.
    UnitId,
    /// A service map entry has a zero or repeated number, names a missing relay, or is a second default of its type.
    ServiceMap,
}

impl Departure {
    pub(super) const ALL: [Self; 5] =
        [Self::ReservedBits, Self::TrailingOctets, Self::Text, Self::UnitId, Self::ServiceMap];

    pub(super) const fn bit(self) -> u8 {
        1 << self as u8
    }

    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::ReservedBits => "reserved bits are set",
            Self::TrailingOctets => "octets follow the end of the packet",
            Self::Text => "a text field is not UTF-8 padded with zeros",
            Self::UnitId => "the unit ID has a wrong length or padding",
            Self::ServiceMap => "the entries of the service map do not agree",
        }
    }
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

/// Why a packet, or a part of one, cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum EncodeError {
    /// The buffer is shorter than the packet.
    BufferTooSmall {
        /// Octets in the packet.
        needed: usize,
    },
    /// The channel message's Total Size is out of range, or is not its length.
    MessageSize,
    /// The text is too long for its field, holds a zero octet or is not UTF-8.
    Text,
    /// The unit ID is longer than 14 octets after its category, or is malformed.
    UnitId,
    /// The service map breaks a rule of 4.2.3.
    ServiceMap,
    /// [`Body::Other`](super::Body::Other) holds a command that has a variant of its own.
    KnownCommand,
}

impl EncodeError {
    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::BufferTooSmall { .. } => "the buffer is too small for the packet",
            Self::MessageSize => ErrorKind::MessageSize.message(),
            Self::Text => "the text is too long, holds a zero octet or is not UTF-8",
            Self::UnitId => Departure::UnitId.message(),
            Self::ServiceMap => Departure::ServiceMap.message(),
            Self::KnownCommand => "a known command cannot be sent as an unknown one",
        }
    }
}
