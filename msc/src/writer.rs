//! Output into a caller's buffer.

use crate::EncodeError;

/// Counts every byte and stores those that fit, so that one routine both measures and writes.
pub(crate) struct Writer<'a> {
    out: &'a mut [u8],
    len: usize,
    /// Bytes to count before the first that is stored.
    skip: usize,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(out: &'a mut [u8]) -> Self {
        Self::skipping(out, 0)
    }

    pub(crate) fn skipping(out: &'a mut [u8], skip: usize) -> Self {
        Self { out, len: 0, skip }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn byte(&mut self, byte: u8) {
        if let Some(slot) = self.out.get_mut(self.len.wrapping_sub(self.skip)) {
            *slot = byte;
        }
        self.len = self.len.saturating_add(1);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.byte(byte);
        }
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.bytes(text.as_bytes());
    }

    /// Writes `number` in decimal, padded with zeros to `width` digits.
    pub(crate) fn decimal(&mut self, number: u32, width: u32) {
        let digits = number.checked_ilog10().map_or(1, |log| log + 1).max(width);
        for place in (0..digits).rev() {
            let shifted = (0..place).fold(number, |rest, _| rest / 10);
            self.byte(b'0' + (shifted % 10) as u8);
        }
    }

    /// Writes two upper-case hex digits for each byte.
    pub(crate) fn hex(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            for nibble in [byte >> 4, byte & 0x0F] {
                self.byte(if nibble < 10 { b'0' + nibble } else { b'A' + (nibble - 10) });
            }
        }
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
