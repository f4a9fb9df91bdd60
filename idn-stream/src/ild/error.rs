//! Faults in files, and what the writer refuses.

use core::fmt;

/// A fault in a file, and where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind} at offset {offset}")]
pub struct Error {
    kind: ErrorKind,
    offset: u64,
}

impl Error {
    pub(super) const fn new(kind: ErrorKind, offset: u64) -> Self {
        Self { kind, offset }
    }

    /// What is wrong.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Octets from the start of the file to the section at fault.
    pub const fn offset(&self) -> u64 {
        self.offset
    }
}

/// What is wrong with a file.
///
/// Reading goes on after `FrameTooLarge` and a frame's `Departure`. After the others it stops, because the length or
/// the colours of what follows cannot be known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A section does not start with `ILDA`.
    NotIlda,
    /// A section has this format code, which is not 0, 1, 2, 4 or 5.
    UnknownFormat(u8),
    /// The file is empty, or ends inside a section.
    Truncated,
    /// A palette has more than 256 colours, or more than the decoder's storage holds.
    PaletteTooLarge,
    /// A frame does not fit the decoder's storage.
    FrameTooLarge,
    /// Strict reading refused this departure.
    Departure(Departure),
}

impl ErrorKind {
    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::NotIlda => "the section does not start with ILDA",
            Self::UnknownFormat(_) => "unknown ILDA format",
            Self::Truncated => "the file ends inside a section",
            Self::PaletteTooLarge => "the palette has too many colours",
            Self::FrameTooLarge => "the frame does not fit the decoder's storage",
            Self::Departure(departure) => departure.message(),
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownFormat(code) => write!(f, "{} {code}", self.message()),
            _ => f.write_str(self.message()),
        }
    }
}

/// Something irregular that lenient reading accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Departure {
    /// The last-point bit is missing from a frame's last record, or is set on another. The record count decides.
    LastPointBit,
    /// A lit record has a colour index beyond the palette. It is read as black.
    IndexOutsidePalette,
    /// The latest palette, which the frame is read with, was given for another projector.
    PaletteOfOtherProjector,
    /// The file ends after a whole section, without an end header.
    MissingEnd,
    /// Something follows the end header. It is not read.
    DataAfterEnd,
}

impl Departure {
    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::LastPointBit => "the last-point bit does not mark the last record",
            Self::IndexOutsidePalette => "a colour index lies beyond the palette",
            Self::PaletteOfOtherProjector => "the latest palette is for another projector",
            Self::MissingEnd => "the file has no end header",
            Self::DataAfterEnd => "data follows the end header",
        }
    }
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

/// Why a section cannot be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum EncodeError {
    /// The buffer is shorter than the section.
    BufferTooSmall {
        /// Octets in the section.
        needed: usize,
    },
    /// A frame needs 1 to 65,535 records, and a palette 2 to 256 colours. An empty section would end the file.
    RecordCount,
    /// The header's format does not go with the content.
    Format,
    /// A label is longer than 8 characters, or is not printable ASCII.
    Label,
}

impl EncodeError {
    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::BufferTooSmall { .. } => "the buffer is too small for the section",
            Self::RecordCount => "a frame holds 1 to 65535 records, and a palette 2 to 256 colours",
            Self::Format => "the format does not go with the content",
            Self::Label => "a label holds up to 8 printable ASCII characters",
        }
    }
}
