//! Reads fixed-width fields.
//!
//! A failed read returns `None` and leaves its cause in the reader. Results then travel in registers,
//! which keeps the many small layouts of the special functions small in flash. For the same reason,
//! bare-metal builds do not inline the readers.

use crate::ascii::hex_value;
use crate::{Departure, Departures, Error, ErrorKind};

pub(crate) struct Reader<'a> {
    rest: &'a [u8],
    len: usize,
    /// Where the field that was read last begins.
    field: usize,
    /// Why reading failed. A constructor that refuses a field leaves it at `Value`.
    cause: ErrorKind,
    pub(crate) departures: Departures,
}

impl<'a> Reader<'a> {
    pub(crate) const fn new(input: &'a [u8]) -> Self {
        let (cause, departures) = (ErrorKind::Value, Departures::NONE);
        Self { rest: input, len: input.len(), field: 0, cause, departures }
    }

    /// The fault behind a `None`, with its offset in this reader's input.
    pub(crate) const fn error(&self) -> Error {
        Error::new(self.cause, self.field as u64)
    }

    pub(crate) fn fail<T>(&mut self, cause: ErrorKind) -> Option<T> {
        self.cause = cause;
        None
    }

    pub(crate) const fn rest(&self) -> &'a [u8] {
        self.rest
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take_rest(&mut self) -> &'a [u8] {
        core::mem::take(&mut self.rest)
    }

    fn start_field(&mut self) {
        self.field = self.len.wrapping_sub(self.rest.len());
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.start_field();
        let Some((field, rest)) = self.rest.split_at_checked(count) else {
            return self.fail(ErrorKind::Length);
        };
        self.rest = rest;
        Some(field)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn byte(&mut self) -> Option<u8> {
        self.take(1)?.first().copied()
    }

    /// Takes `byte` if it comes next.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn skip(&mut self, byte: u8) -> bool {
        self.rest.first() == Some(&byte) && self.byte().is_some()
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn expect(&mut self, byte: u8) -> Option<()> {
        (self.byte()? == byte).then_some(())
    }

    /// One of two letters, as whether it is the first.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn flag(&mut self, yes: u8, no: u8) -> Option<bool> {
        let byte = self.byte()?;
        (byte == yes || byte == no).then_some(byte == yes)
    }

    fn number(&mut self, digits: usize, radix: u8) -> Option<u32> {
        let mut number = 0u32;
        for &digit in self.take(digits)? {
            let Some(value) = hex_value(digit).filter(|&value| value < radix) else {
                return self.fail(ErrorKind::Digit);
            };
            self.departures.add_if(digit.is_ascii_lowercase(), Departure::LowerCaseHex);
            number = number.wrapping_mul(radix.into()).wrapping_add(value.into());
        }
        Some(number)
    }

    pub(crate) fn hex(&mut self, digits: usize) -> Option<u32> {
        self.number(digits, 16)
    }

    pub(crate) fn decimal(&mut self, digits: usize) -> Option<u32> {
        self.number(digits, 10)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_digit(&mut self) -> Option<u8> {
        self.hex(1).map(|number| number as u8)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_u8(&mut self) -> Option<u8> {
        self.hex(2).map(|number| number as u8)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_u16(&mut self) -> Option<u16> {
        self.hex(4).map(|number| number as u16)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn two_digits(&mut self) -> Option<u8> {
        self.decimal(2).map(|number| number as u8)
    }

    /// Fails unless everything was read.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn end(&mut self) -> Option<()> {
        self.start_field();
        if self.rest.is_empty() { Some(()) } else { self.fail(ErrorKind::Length) }
    }
}
