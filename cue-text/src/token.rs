//! Short text without a heap or `core::fmt`.

use core::fmt::{self, Write};

use crate::Text;
use crate::output::Output;

/// Up to [`Token::CAPACITY`] bytes: a formatted value, or a copy of a field.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Aligned, it is copied as a few words and not by `memcpy`.
#[repr(C, align(4))]
pub struct Token {
    bytes: [u8; Self::CAPACITY],
    len: u8,
    cut: bool,
}

impl Token {
    /// The most bytes that a token holds. No valid field is longer.
    pub const CAPACITY: usize = 24;

    /// No bytes.
    pub const EMPTY: Self = Self { bytes: [0; Self::CAPACITY], len: 0, cut: false };

    /// A token that holds the start of `bytes`.
    pub fn new(bytes: &[u8]) -> Self {
        let mut token = Self::default();
        token.extend(bytes);
        token
    }

    #[inline]
    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().take(Self::CAPACITY + 1).for_each(|&byte| self.push(byte));
    }

    /// What `write` writes, which is a value and so fits.
    pub(crate) fn written(write: impl FnOnce(&mut Output<'_>)) -> Self {
        let mut bytes = [0; Self::CAPACITY];
        let mut out = Output::new(&mut bytes);
        write(&mut out);
        Self { len: out.needed() as u8, bytes, cut: false }
    }

    /// The bytes held.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or(&self.bytes)
    }

    /// Whether no byte is held.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether bytes were dropped for want of room.
    #[inline]
    pub const fn is_cut(&self) -> bool {
        self.cut
    }

    /// Appends a byte, if there is room.
    #[cfg_attr(target_os = "none", inline(never))]
    #[doc(hidden)]
    pub fn push(&mut self, byte: u8) {
        match self.bytes.get_mut(usize::from(self.len)) {
            Some(slot) => {
                *slot = byte;
                self.len += 1;
            }
            None => self.cut = true,
        }
    }
}

/// Safe for a terminal: control characters are escaped.
impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.as_bytes().iter().all(u8::is_ascii_graphic) && !self.cut {
            return f.pad(core::str::from_utf8(self.as_bytes()).unwrap_or_default());
        }
        for character in Text::guess(self.as_bytes()).chars() {
            match character {
                '"' | '\'' | '\\' => f.write_char(character)?,
                _ => write!(f, "{}", character.escape_debug())?,
            }
        }
        if self.cut { f.write_str("...") } else { Ok(()) }
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.as_bytes().escape_ascii())
    }
}
