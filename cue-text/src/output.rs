//! Writing records and their values into the caller's buffer.

use crate::chars::utf8_len;
use crate::field::divide;
use crate::time::{HOUR, MAX_PART, MINUTE};
use crate::{ChannelLevel, CueNumber, Level, LevelForm, STANDARD_RECORD_LEN, Time};

/// Records under construction. Bytes that do not fit are counted but not stored, so writing to an
/// empty buffer measures.
#[derive(Debug)]
pub struct Output<'a> {
    buffer: &'a mut [u8],
    len: usize,
    record_start: usize,
}

impl<'a> Output<'a> {
    /// Writes from the start of `buffer`.
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, len: 0, record_start: 0 }
    }

    /// Appends a byte to the open record.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn byte(&mut self, byte: u8) {
        if let Some(slot) = self.buffer.get_mut(self.len) {
            *slot = byte;
        }
        self.len = self.len.saturating_add(1);
    }

    /// Appends bytes.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn push(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.byte(byte));
    }

    /// Appends a character as UTF-8.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn character(&mut self, character: char) {
        let (bits, len) = (u32::from(character), utf8_len(character));
        let mut shift = 6 * (len - 1);
        self.byte((bits >> shift | if len == 1 { 0 } else { 0xF00 >> len }) as u8);
        while let Some(next) = shift.checked_sub(6) {
            shift = next;
            self.byte(0x80 | (bits >> shift) as u8 & 0x3F);
        }
    }

    /// Appends `value` in `radix`, with zeros in front from the place whose value is `weight`.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn digits(&mut self, mut value: u32, radix: u32, mut weight: u32) {
        while value.checked_div(radix).is_some_and(|higher| higher >= weight) {
            weight *= radix;
        }
        while let Some(digit) = value.checked_div(weight) {
            self.byte(digit as u8 + if digit < 10 { b'0' } else { b'A' - 10 });
            (value, weight) = (value - digit * weight, weight.checked_div(radix).unwrap_or(0));
        }
    }

    /// Appends an integer.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn integer(&mut self, value: u16) {
        self.digits(value.into(), 10, 1);
    }

    /// Appends an integer, padded with zeros to `min_digits`.
    pub fn padded(&mut self, value: u32, min_digits: u32) {
        self.digits(value, 10, 10u32.pow(min_digits - 1));
    }

    /// Appends a whole part as [`digits`](Self::digits) does, and the decimals that matter.
    #[cfg_attr(target_os = "none", inline(never))]
    fn decimal(&mut self, thousandths: u32, weight: u32) {
        let (whole, mut fraction) = divide(thousandths, 1000);
        self.digits(whole, 10, weight);
        if fraction != 0 {
            self.byte(b'.');
        }
        while fraction != 0 {
            let digit;
            (digit, fraction) = divide(fraction * 10, 1000);
            self.byte(b'0' + digit as u8);
        }
    }

    /// Appends a cue number, without trailing zeros.
    pub fn number(&mut self, number: CueNumber) {
        self.decimal(number.thousandths(), 1);
    }

    /// Appends a time, with no part above 999. After a colon a part has two digits.
    pub fn time(&mut self, time: Time) {
        let (mut rest, mut unit, mut weight) = (time.millis(), HOUR, 1);
        while unit >= MINUTE {
            let part = divide(rest, unit).0.min(MAX_PART);
            if part > 0 || weight > 1 {
                self.digits(part, 10, weight);
                self.byte(b':');
                weight = 10;
            }
            (rest, unit) = (rest - part * unit, divide(unit, 60).0);
        }
        self.decimal(rest, weight);
    }

    /// Appends a level: `75`, `HBF` or `HBF00`.
    pub fn level(&mut self, level: Level) {
        let weight = match level.form() {
            LevelForm::Percent => return self.integer(level.value()),
            LevelForm::Hex8 => 0x10,
            LevelForm::Hex16 => 0x1000,
        };
        self.byte(b'H');
        self.digits(level.value().into(), 16, weight);
    }

    /// Appends a channel and its level: `12@75`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn channel_level(&mut self, entry: ChannelLevel) {
        self.integer(entry.channel);
        self.byte(b'@');
        self.level(entry.level);
    }

    /// Appends a space and one entry of a list. If no record is open, or the entry would make it too
    /// long, a new one starts with `head`.
    #[inline]
    pub fn entry(&mut self, head: impl Fn(&mut Self), entry: impl Fn(&mut Self)) {
        loop {
            let start = self.len;
            if start == self.record_start {
                head(self);
            }
            self.byte(b' ');
            entry(self);
            if start == self.record_start || self.len - self.record_start <= STANDARD_RECORD_LEN {
                return;
            }
            self.len = start;
            self.end_record();
        }
    }

    /// How many more bytes the open record may take.
    #[inline]
    pub const fn room(&self) -> usize {
        STANDARD_RECORD_LEN.saturating_sub(self.len - self.record_start)
    }

    /// Ends the open record, if there is one, with CR LF.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn end_record(&mut self) {
        if self.len > self.record_start {
            self.byte(b'\r');
            self.byte(b'\n');
            self.record_start = self.len;
        }
    }

    /// How many bytes were appended, stored or not.
    #[inline]
    pub const fn needed(&self) -> usize {
        self.len
    }

    /// Whether the buffer holds them all.
    #[inline]
    pub const fn fits(&self) -> bool {
        self.len <= self.buffer.len()
    }
}
