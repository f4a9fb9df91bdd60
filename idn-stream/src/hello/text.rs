//! Fixed-width text fields.

use core::fmt::{self, Write};

use super::EncodeError;

/// A field of `N` octets: UTF-8, padded with zeros, and unterminated when full.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Text<const N: usize>([u8; N]);

/// The name of a unit, a relay or a service.
pub type Name = Text<20>;

/// The code that allows a client to set the group mask.
pub type AuthCode = Text<12>;

impl<const N: usize> Text<N> {
    /// No text.
    pub const EMPTY: Self = Self([0; N]);

    /// Refuses text that is longer than `N` octets or holds a zero.
    pub fn new(text: &str) -> Result<Self, EncodeError> {
        if text.len() > N || text.bytes().any(|octet| octet == 0) {
            return Err(EncodeError::Text);
        }
        let mut field = [0; N];
        field.iter_mut().zip(text.bytes()).for_each(|(slot, octet)| *slot = octet);
        Ok(Self(field))
    }

    /// Takes a field as it is on the wire. The encoder checks it.
    pub const fn from_field(field: [u8; N]) -> Self {
        Self(field)
    }

    /// The field as it is on the wire.
    pub const fn field(&self) -> &[u8; N] {
        &self.0
    }

    /// The octets before the padding.
    pub fn as_bytes(&self) -> &[u8] {
        unpadded(&self.0)
    }

    /// The text, if it is UTF-8. It may hold control characters.
    pub fn as_str(&self) -> Option<&str> {
        core::str::from_utf8(self.as_bytes()).ok()
    }

    pub(super) fn is_valid(&self) -> bool {
        is_valid(&self.0)
    }
}

fn unpadded(field: &[u8]) -> &[u8] {
    field.split(|&octet| octet == 0).next().unwrap_or_default()
}

fn is_valid(field: &[u8]) -> bool {
    let text = unpadded(field);
    core::str::from_utf8(text).is_ok() && field.iter().skip(text.len()).all(|&octet| octet == 0)
}

impl<const N: usize> Default for Text<N> {
    fn default() -> Self {
        Self::EMPTY
    }
}

/// Safe for a terminal: control characters and broken UTF-8 appear as U+FFFD.
impl<const N: usize> fmt::Display for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.as_bytes().utf8_chunks() {
            for character in chunk.valid().chars() {
                f.write_char(if character.is_control() {
                    char::REPLACEMENT_CHARACTER
                } else {
                    character
                })?;
            }
            if !chunk.invalid().is_empty() {
                f.write_char(char::REPLACEMENT_CHARACTER)?;
            }
        }
        Ok(())
    }
}

impl<const N: usize> fmt::Debug for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.as_bytes().escape_ascii())
    }
}
