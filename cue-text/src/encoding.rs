//! The encoding of a whole stream: telling it from the first bytes, and reading UTF-16.

use crate::chars::scalar;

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
    #[cfg_attr(target_os = "none", inline(never))]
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

/// Holds the first bytes of a stream until they tell its encoding, and then gives them back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Detector {
    pub(crate) is_active: bool,
    held: [u8; 3],
    len: u8,
    given: u8,
}

impl Detector {
    pub(crate) const fn new(is_active: bool) -> Self {
        Self { is_active, held: [0; 3], len: 0, given: 0 }
    }

    /// Takes bytes from `input` until they tell. If they are all from this chunk, it takes only the
    /// byte-order mark, so that the first record can be borrowed.
    pub(crate) fn detect(&mut self, input: &mut &[u8]) -> Option<Encoding> {
        let (chunk, is_first_chunk) = (*input, self.len == 0);
        loop {
            *self.held.get_mut(usize::from(self.len))? = *input.split_off_first()?;
            self.len += 1;
            if let Some((encoding, mark_len)) = Encoding::detect(self.held.get(..self.len.into())?)
            {
                (self.is_active, self.given) = (false, mark_len as u8);
                if is_first_chunk {
                    (self.len, *input) = (self.given, chunk.get(mark_len..)?);
                }
                return Some(encoding);
            }
        }
    }

    /// The next byte that was held back.
    #[inline]
    pub(crate) fn peek(&self) -> Option<u8> {
        self.held.get(usize::from(self.given)).copied().filter(|_| self.given < self.len)
    }

    pub(crate) const fn skip(&mut self) {
        self.given += 1;
    }
}

/// The top six bits of each kind of surrogate.
const HIGH_SURROGATE: u32 = 0xD800 >> 10;
const LOW_SURROGATE: u32 = 0xDC00 >> 10;

/// What has been read of a UTF-16 character.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Utf16 {
    first_half: Option<u8>,
    /// Zero for none.
    high_surrogate: u16,
}

impl Utf16 {
    pub(crate) const START: Self = Self { first_half: None, high_surrogate: 0 };

    /// The character that `byte` completes, and whether the byte is part of it. After an unpaired
    /// surrogate it is not. The same comes again until [`pass`](Self::pass).
    pub(crate) fn push(&mut self, byte: u8, encoding: Encoding) -> Option<(char, bool)> {
        let Some(first_half) = self.first_half else {
            self.first_half = Some(byte);
            return None;
        };
        let unit = u16::from_le_bytes([first_half, byte]);
        let unit = u32::from(if encoding == Encoding::Utf16Be { unit.swap_bytes() } else { unit });
        let (code_point, is_used) = match (u32::from(self.high_surrogate), unit >> 10) {
            (0, HIGH_SURROGATE) => {
                (self.first_half, self.high_surrogate) = (None, unit as u16);
                return None;
            }
            (0, _) => (unit, true),
            (high, LOW_SURROGATE) => (0x1_0000 + ((high & 0x3FF) << 10 | unit & 0x3FF), true),
            (unpaired, _) => (unpaired, false),
        };
        Some((scalar(code_point), is_used))
    }

    /// Passes the character that [`push`](Self::push) gave.
    pub(crate) const fn pass(&mut self, is_byte_used: bool) {
        self.high_surrogate = 0;
        if is_byte_used {
            self.first_half = None;
        }
    }
}
