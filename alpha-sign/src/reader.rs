//! Reads fixed-width fields.
//!
//! The reader keeps the first fault and from then on gives zeros, so no field needs a branch of its own and a
//! value is built where it will stay. What was read means something only once [`Reader::finish`] has passed it.
//! Bare-metal builds do not inline the readers, to save flash.

use crate::ascii::hex_value;
use crate::{Departure, Departures, Error, ErrorKind};

pub(crate) struct Reader<'a> {
    rest: &'a [u8],
    len: usize,
    /// Where the field that was read last begins, or the one that has the fault.
    field: usize,
    fault: Option<ErrorKind>,
    pub(crate) departures: Departures,
}

impl<'a> Reader<'a> {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) const fn new(input: &'a [u8]) -> Self {
        Self { rest: input, len: input.len(), field: 0, fault: None, departures: Departures::NONE }
    }

    /// Blames the field that was read last, unless there is a fault already, and drops the rest of the input.
    pub(crate) fn fail(&mut self, cause: ErrorKind) {
        self.fault.get_or_insert(cause);
        self.rest = &[];
    }

    /// Fails with [`ErrorKind::Value`] unless the field that was read last `is_valid`.
    pub(crate) fn require(&mut self, is_valid: bool) {
        if !is_valid {
            self.refuse();
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn refuse(&mut self) {
        self.fail(ErrorKind::Value);
    }

    /// Gives the fault, if there is one, another cause.
    pub(crate) fn rename_fault(&mut self, cause: ErrorKind) {
        if let Some(fault) = &mut self.fault {
            *fault = cause;
        }
    }

    pub(crate) const fn has_failed(&self) -> bool {
        self.fault.is_some()
    }

    /// The first fault, with its offset in this reader's input. Input that is left over is one.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn finish(&mut self) -> Result<(), Error> {
        self.start_field();
        if !self.is_done() {
            self.fail(ErrorKind::Length);
        }
        self.fault.map_or(Ok(()), |cause| Err(Error::new(cause, self.field as u64)))
    }

    pub(crate) const fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// Whether the input has ended, or a fault has ended it.
    pub(crate) const fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub(crate) fn take_rest(&mut self) -> &'a [u8] {
        core::mem::take(&mut self.rest)
    }

    fn start_field(&mut self) {
        if !self.has_failed() {
            self.field = self.len.wrapping_sub(self.rest.len());
        }
    }

    /// The next `count` bytes, or after a fault none.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take(&mut self, count: usize) -> &'a [u8] {
        self.start_field();
        let Some((field, rest)) = self.rest.split_at_checked(count) else {
            self.fail(ErrorKind::Length);
            return &[];
        };
        self.rest = rest;
        field
    }

    /// Everything before the next `end`.
    pub(crate) fn take_until(&mut self, end: u8) -> &'a [u8] {
        self.take(self.rest.iter().take_while(|&&byte| byte != end).count())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn byte(&mut self) -> u8 {
        self.take(1).first().copied().unwrap_or(0)
    }

    /// Takes `byte` if it comes next.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn skip(&mut self, byte: u8) -> bool {
        let is_next = self.rest.first() == Some(&byte);
        if is_next {
            self.take(1);
        }
        is_next
    }

    pub(crate) fn expect(&mut self, byte: u8) {
        self.flag(byte, byte);
    }

    /// One of two letters, as whether it is the first.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn flag(&mut self, yes: u8, no: u8) -> bool {
        let byte = self.byte();
        self.require(byte == yes || byte == no);
        byte == yes
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn number(&mut self, digits: usize, radix: u8) -> u32 {
        let mut number = 0u32;
        for &digit in self.take(digits) {
            let Some(value) = hex_value(digit).filter(|&value| value < radix) else {
                self.fail(ErrorKind::Digit);
                return 0;
            };
            self.departures.add_if(digit >= b'a', Departure::LowerCaseHex);
            number = number.wrapping_mul(radix.into()).wrapping_add(value.into());
        }
        number
    }

    pub(crate) fn hex(&mut self, digits: usize) -> u32 {
        self.number(digits, 16)
    }

    pub(crate) fn decimal(&mut self, digits: usize) -> u32 {
        self.number(digits, 10)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_digit(&mut self) -> u8 {
        self.hex(1) as u8
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_u8(&mut self) -> u8 {
        self.hex(2) as u8
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn hex_u16(&mut self) -> u16 {
        self.hex(4) as u16
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn two_digits(&mut self) -> u8 {
        self.decimal(2) as u8
    }
}
