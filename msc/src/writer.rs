//! Output into a caller's buffer.

use crate::EncodeError;

/// Somewhere to put bytes, with the ways of spelling numbers.
pub(crate) trait Output {
    fn byte(&mut self, byte: u8);

    #[cfg_attr(target_os = "none", inline(never))]
    fn bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.byte(byte);
        }
    }

    fn text(&mut self, text: &str) {
        self.bytes(text.as_bytes());
    }

    /// Writes `number` in decimal, padded with zeros to `width` digits.
    fn decimal(&mut self, number: u32, width: u32) {
        let digits = number.checked_ilog10().map_or(1, |log| log + 1).max(width);
        for place in (0..digits).rev() {
            let shifted = (0..place).fold(number, |rest, _| rest / 10);
            self.byte(b'0' + (shifted % 10) as u8);
        }
    }

    /// Writes two upper-case hex digits for each byte.
    fn hex(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            for nibble in [byte >> 4, byte & 0x0F] {
                self.byte(if nibble < 10 { b'0' + nibble } else { b'A' + (nibble - 10) });
            }
        }
    }
}

/// Counts every byte and stores those that fit, so that one routine both measures and writes.
pub(crate) struct Writer<'a> {
    out: &'a mut [u8],
    len: usize,
}

impl Output for Writer<'_> {
    #[cfg_attr(target_os = "none", inline(never))]
    fn byte(&mut self, byte: u8) {
        if let Some(slot) = self.out.get_mut(self.len) {
            *slot = byte;
        }
        self.len = self.len.saturating_add(1);
    }
}

impl<'a> Writer<'a> {
    pub(crate) fn new(out: &'a mut [u8]) -> Self {
        Self { out, len: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The length written, if all of it fitted.
    pub(crate) fn finish(self) -> Result<usize, EncodeError> {
        room(self.out, self.len).map(|out| out.len())
    }
}

/// The first `needed` items of `out`.
pub(crate) fn room<T>(out: &mut [T], needed: usize) -> Result<&mut [T], EncodeError> {
    out.get_mut(..needed).ok_or(EncodeError::BufferTooSmall { needed })
}
