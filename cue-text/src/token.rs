//! Short text without a heap or `core::fmt`.

use core::fmt::{self, Write};

use crate::Text;

/// Up to [`Token::CAPACITY`] bytes: a formatted value, or a copy of a field.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token {
    bytes: [u8; Self::CAPACITY],
    len: u8,
    cut: bool,
}

impl Token {
    /// The most bytes that a token holds. No valid field is longer.
    pub const CAPACITY: usize = 24;

    /// A token that holds the start of `bytes`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn new(bytes: &[u8]) -> Self {
        let mut token = Self::default();
        token.extend(bytes);
        token
    }

    /// The bytes held.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.len)).unwrap_or_default()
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

    /// Appends as many of `bytes` as fit.
    #[cfg_attr(target_os = "none", inline(never))]
    #[doc(hidden)]
    pub fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().take(Self::CAPACITY + 1).for_each(|&byte| self.push(byte));
    }

    /// Appends `value` in decimal, padded with zeros to `min_digits`.
    #[doc(hidden)]
    pub fn push_decimal(&mut self, mut value: u32, min_digits: usize) {
        let mut reversed = [b'0'; 10];
        let mut count = 0;
        for digit in &mut reversed {
            *digit = b'0' + (value % 10) as u8;
            value /= 10;
            count += 1;
            if value == 0 && count >= min_digits {
                break;
            }
        }
        reversed.get(..count).unwrap_or_default().iter().rev().for_each(|&digit| self.push(digit));
    }

    /// Appends a decimal point and the digits that matter, or nothing for zero.
    pub(crate) fn push_fraction(&mut self, mut thousandths: u32) {
        if thousandths != 0 {
            self.push(b'.');
        }
        while thousandths != 0 {
            self.push(b'0' + (thousandths / 100) as u8);
            thousandths = thousandths % 100 * 10;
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
