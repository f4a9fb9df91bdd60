//! Labels: bytes from a record, and how to read them as characters.

use core::fmt::{self, Write};

use crate::chars::{Chars, take_utf8};

/// The character set of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Charset {
    /// UTF-8. A malformed byte reads as U+FFFD.
    Utf8,
    /// ASCII. A byte with its high bit set is ignored, as USITT ASCII 5.1 asks.
    Ascii,
    /// Windows-1252, which covers Latin-1.
    Windows1252,
    /// Shift-JIS. [`Text::chars`] has no table for the two-byte characters and gives U+FFFD for
    /// each; the `jascii` crate decodes them.
    ShiftJis,
}

impl Charset {
    #[cfg_attr(target_os = "none", inline(never))]
    fn guess(mut bytes: &[u8]) -> Self {
        let mut charset = Self::Ascii;
        while let Some(&first) = bytes.split_off_first() {
            if !first.is_ascii() {
                if take_utf8(first, &mut bytes).is_none() {
                    return Self::Windows1252;
                }
                charset = Self::Utf8;
            }
        }
        charset
    }
}

crate::bit_set! {
    /// What in a label's bytes does not stand for itself. Combine with `|`.
    Escapes(u8) {
        /// ASCII control characters other than tab are ignored.
        CONTROLS = 0,
        /// `""` is one quotation mark, as in a quoted spreadsheet cell.
        DOUBLED_QUOTES = 1,
        /// `&#233;` is the character with that decimal number, as Eos writes it.
        REFERENCES = 2,
        /// An underscore at the very start is a space, as Eos writes it in a continued label.
        LEADING_SPACE = 3,
    }
}

/// A label, borrowed and not yet decoded. Read it with [`chars`](Self::chars) or `to_string`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Text<'a> {
    bytes: &'a [u8],
    charset: Charset,
    escapes: Escapes,
}

impl<'a> Text<'a> {
    /// Text in a known character set.
    #[inline]
    pub const fn new(bytes: &'a [u8], charset: Charset) -> Self {
        Self { bytes, charset, escapes: Escapes::NONE }
    }

    /// ASCII if `bytes` is that, otherwise UTF-8 if it is valid as such, otherwise Windows-1252.
    #[inline]
    pub fn guess(bytes: &'a [u8]) -> Self {
        Self::new(bytes, Charset::guess(bytes))
    }

    /// The same text with `escapes` in force as well.
    #[must_use]
    #[inline]
    pub const fn with_escapes(self, escapes: Escapes) -> Self {
        Self { escapes: self.escapes.union(escapes), ..self }
    }

    /// The bytes as they stand in the record.
    #[inline]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The character set of the bytes.
    #[inline]
    pub const fn charset(&self) -> Charset {
        self.charset
    }

    /// What in the bytes does not stand for itself.
    #[inline]
    pub const fn escapes(&self) -> Escapes {
        self.escapes
    }

    /// The characters. They can include control characters, so escape them for a terminal.
    #[inline]
    pub const fn chars(&self) -> Chars<'a> {
        Chars::new(self)
    }

    /// The first `max_chars` characters.
    #[must_use]
    pub fn truncated(self, max_chars: usize) -> Self {
        if self.bytes.len() <= max_chars {
            return self;
        }
        let mut chars = self.chars();
        for _ in 0..max_chars {
            chars.next();
        }
        let len = self.bytes.len() - chars.as_bytes().len();
        Self { bytes: self.bytes.get(..len).unwrap_or_default(), ..self }
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text.as_bytes(), Charset::Utf8)
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|character| f.write_char(character))
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.chars().try_for_each(|character| write!(f, "{}", character.escape_debug()))?;
        f.write_char('"')
    }
}
