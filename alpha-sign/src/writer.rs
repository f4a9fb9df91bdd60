//! Writes fields, escapes them and sums them.
//!
//! The writer counts on past the end of its buffer and keeps the first fault, so one pass gives the
//! bytes, their length and the verdict, and no field needs a branch of its own. Bare-metal builds do not
//! inline the writers, to save flash.

use crate::ascii::{self, DEL, THREE_BYTE_ESCAPE, TWO_BYTE_ESCAPE, TWO_BYTE_OFFSET, hex_digit};
use crate::{EncodeError, Form};

#[derive(Debug)]
pub(crate) struct Writer<'a> {
    out: &'a mut [u8],
    pub(crate) len: usize,
    /// The sum of the bytes before escaping.
    pub(crate) sum: u16,
    pub(crate) form: Form,
    pub(crate) seven_bit: bool,
    fault: Option<EncodeError>,
}

impl<'a> Writer<'a> {
    pub(crate) const fn new(out: &'a mut [u8]) -> Self {
        Self { out, len: 0, sum: 0, form: Form::Binary, seven_bit: false, fault: None }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn fail(&mut self, fault: EncodeError) {
        self.fault.get_or_insert(fault);
    }

    pub(crate) fn require(&mut self, condition: bool, fault: EncodeError) {
        if !condition {
            self.fail(fault);
        }
    }

    /// The length written, or the first fault. A fault in the value comes before a lack of room.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn finish(&self) -> Result<usize, EncodeError> {
        match self.fault {
            Some(fault) => Err(fault),
            None if self.len > self.out.len() => {
                Err(EncodeError::BufferTooSmall { needed: self.len })
            }
            None => Ok(self.len),
        }
    }

    /// What was written, or `None` if it did not fit.
    pub(crate) fn into_written(self) -> Option<&'a [u8]> {
        self.out.get(..self.len)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn store(&mut self, byte: u8) {
        if let Some(slot) = self.out.get_mut(self.len) {
            *slot = byte;
        }
        self.len = self.len.saturating_add(1);
    }

    pub(crate) fn byte(&mut self, byte: u8) {
        self.sum = self.sum.wrapping_add(byte.into());
        self.require(byte.is_ascii() || !self.seven_bit, EncodeError::NeedsEightBits);
        match (self.form, byte) {
            (Form::TwoByte, ..TWO_BYTE_OFFSET) => {
                self.store(TWO_BYTE_ESCAPE);
                self.store(byte + TWO_BYTE_OFFSET);
            }
            (
                Form::TwoByte | Form::ThreeByte,
                ..b' ' | TWO_BYTE_ESCAPE | THREE_BYTE_ESCAPE | DEL,
            ) => {
                self.store(THREE_BYTE_ESCAPE);
                self.store(hex_digit(byte >> 4));
                self.store(hex_digit(byte));
            }
            _ => self.store(byte),
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.byte(byte);
        }
    }

    /// Bytes that no type vouches for.
    pub(crate) fn raw(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.require(!ascii::is_framing(byte), EncodeError::FramingByte);
            self.byte(byte);
        }
    }

    pub(crate) fn utf8(&mut self, character: char) {
        self.bytes(character.encode_utf8(&mut [0; 4]).as_bytes());
    }

    pub(crate) fn flag(&mut self, value: bool, yes: u8, no: u8) {
        self.byte(if value { yes } else { no });
    }

    /// Up to seven digits.
    pub(crate) fn hex(&mut self, value: u32, digits: u32) {
        self.require(value.wrapping_shr(4 * digits) == 0, EncodeError::Value);
        for place in (0..digits).rev() {
            self.byte(hex_digit(value.wrapping_shr(4 * place) as u8));
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_u8(&mut self, value: u8) {
        self.hex(value.into(), 2);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_u16(&mut self, value: u16) {
        self.hex(value.into(), 4);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_digit(&mut self, value: u8) {
        self.hex(value.into(), 1);
    }

    /// The last `digits` decimal digits, from one to ten.
    pub(crate) fn decimal(&mut self, value: u32, digits: u32) {
        let mut unit = (1..digits).fold(1u32, |unit, _| unit.wrapping_mul(10));
        while let Some(shifted) = value.checked_div(unit) {
            self.byte(b'0' + (shifted % 10) as u8);
            unit /= 10;
        }
    }

    /// A decimal number without leading zeros.
    pub(crate) fn number(&mut self, value: u32) {
        self.decimal(value, value.checked_ilog10().unwrap_or(0) + 1);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn two_digits(&mut self, value: u8) {
        self.decimal(value.into(), 2);
    }
}
