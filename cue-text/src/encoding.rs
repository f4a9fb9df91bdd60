//! Telling the encoding of a stream from its first bytes.

pub(crate) const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// How a whole stream is encoded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// No mark: ASCII, or a character set that extends it. See [`Charset`](crate::Charset).
    #[default]
    Unmarked,
    /// UTF-8 with a byte-order mark.
    Utf8,
    /// UTF-16, low byte first, with or without a mark.
    Utf16Le,
    /// UTF-16, high byte first, with or without a mark.
    Utf16Be,
}

impl Encoding {
    /// The encoding of a stream that begins with `start`, and the length of its byte-order mark.
    /// `None` until there are enough bytes to tell; three always are.
    pub const fn detect(start: &[u8]) -> Option<(Self, usize)> {
        match start {
            [] | [_] | [0xEF, 0xBB] => None,
            [0xEF, 0xBB, 0xBF, ..] => Some((Self::Utf8, 3)),
            [0xFF, 0xFE, ..] => Some((Self::Utf16Le, 2)),
            [0xFE, 0xFF, ..] => Some((Self::Utf16Be, 2)),
            // Both formats start with an ASCII character, whose other half in UTF-16 is zero.
            [1..=0x7F, 0, ..] => Some((Self::Utf16Le, 0)),
            [0, 1..=0x7F] => None,
            [0, 1..=0x7F, 0, ..] => Some((Self::Utf16Be, 0)),
            _ => Some((Self::Unmarked, 0)),
        }
    }

    /// Whether this is UTF-16, in either byte order.
    #[inline]
    pub const fn is_utf16(self) -> bool {
        matches!(self, Self::Utf16Le | Self::Utf16Be)
    }
}
