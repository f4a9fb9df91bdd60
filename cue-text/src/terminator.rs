//! What ends a record.

pub(crate) const CR: u8 = b'\r';
pub(crate) const LF: u8 = b'\n';

/// Which terminators a format knows, and when a record is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Terminators {
    /// CR, LF, CR LF and LF CR. A record is given once its whole terminator is known, so a lone
    /// CR or LF waits for the next byte.
    Any,
    /// The same four, but a record never waits, and names only the first byte of its terminator.
    /// On a live link, the last record then needs nothing to follow it.
    AnyPrompt,
    /// CR LF, LF and CR. Only a CR waits for the next byte.
    CrLf,
}

/// What ended a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Terminator {
    /// Carriage return.
    Cr,
    /// Line feed.
    Lf,
    /// Carriage return, line feed.
    CrLf,
    /// Line feed, carriage return.
    LfCr,
    /// The end of the input.
    EndOfInput,
    /// The record is longer than the limit. This is a piece of it; the next has the same number.
    Overflow,
}

impl Terminator {
    /// The bytes of the terminator, if it has any.
    pub const fn as_bytes(self) -> &'static [u8] {
        match self {
            Self::Cr => b"\r",
            Self::Lf => b"\n",
            Self::CrLf => b"\r\n",
            Self::LfCr => b"\n\r",
            Self::EndOfInput | Self::Overflow => b"",
        }
    }

    pub(crate) const fn single(byte: u8) -> Self {
        if byte == CR { Self::Cr } else { Self::Lf }
    }

    pub(crate) const fn pair(first: u8) -> Self {
        if first == CR { Self::CrLf } else { Self::LfCr }
    }
}

/// The byte that makes a pair with a CR or an LF.
pub(crate) const fn partner(byte: u8) -> u8 {
    byte ^ CR ^ LF
}
