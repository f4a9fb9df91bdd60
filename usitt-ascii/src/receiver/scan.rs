//! The hot loop: `channel@level` entries in the shapes that consoles write.
//!
//! It only ever accepts or declines. Whatever it declines, faults included, is read field by field.

use cue_text::{ChannelLevel, Level};

use crate::{Features, Profile};

/// Levels of one record, up to what 80 characters hold in practice.
#[derive(Debug)]
pub(super) struct Batch {
    entries: [ChannelLevel; Self::CAPACITY],
    len: u8,
}

impl Batch {
    const CAPACITY: usize = 16;
    pub(super) const EMPTY: Self =
        Self { entries: [ChannelLevel { channel: 0, level: Level::ZERO }; Self::CAPACITY], len: 0 };

    #[inline]
    pub(super) fn as_slice(&self) -> &[ChannelLevel] {
        self.entries.get(..self.len.into()).unwrap_or_default()
    }

    pub(super) fn is_full(&self) -> bool {
        usize::from(self.len) == Self::CAPACITY
    }

    #[inline]
    pub(super) const fn clear(&mut self) {
        self.len = 0;
    }

    pub(super) fn push(&mut self, entry: ChannelLevel) {
        if let Some(slot) = self.entries.get_mut(usize::from(self.len)) {
            *slot = entry;
            self.len += 1;
        }
    }
}

/// The values that need neither a condition nor a change.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    /// The profile's limit, or that of SET CHANNELS.
    pub(super) channels: u16,
    percent: u16,
    /// One more than the largest 8-bit level, so zero if there are none.
    hex_end: u16,
}

impl Limits {
    pub(super) const fn of(profile: &Profile) -> Self {
        let hex_end =
            if profile.has(Features::HEX_LEVELS) { (profile.max_hex >> 8) + 1 } else { 0 };
        Self { channels: profile.channels, percent: profile.max_percent, hex_end }
    }
}

/// Reads the keyword and the entries of a CHAN record, and returns the input after them.
#[inline]
pub(super) fn chan_record<'a>(
    input: &'a [u8],
    limits: &Limits,
    batch: &mut Batch,
) -> Option<&'a [u8]> {
    const LOWER_CASE: u32 = u32::from_ne_bytes([0x20; 4]);
    let (keyword, rest) = skip_spaces(input).split_first_chunk()?;
    if u32::from_ne_bytes(*keyword) | LOWER_CASE != u32::from_ne_bytes(*b"chan") {
        return None;
    }
    batch.clear();
    let rest = entries(rest, limits, batch);
    (batch.len > 0).then(|| skip_spaces(rest))
}

#[inline]
fn skip_spaces(mut input: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] = input {
        input = rest;
    }
    input
}

/// A space, five digits, a delimiter, a level of three characters and the byte after it.
const WINDOW: usize = 11;

/// Adds entries to `batch` while it can. `input` starts at a delimiter, and so does what is left.
pub(super) fn entries<'a>(mut input: &'a [u8], limits: &Limits, batch: &mut Batch) -> &'a [u8] {
    let limits = *limits;
    let mut len = usize::from(batch.len);
    while let (Some(window), Some(slot)) =
        (input.first_chunk::<WINDOW>(), batch.entries.get_mut(len))
    {
        let taken = match (entry(window, limits), window) {
            (Some((entry, taken)), _) => {
                *slot = entry;
                len += 1;
                taken
            }
            (None, [b' ' | b',', b' ', ..]) => 1,
            (None, _) => break,
        };
        input = input.get(taken..).unwrap_or_default();
    }
    batch.len = len as u8;
    input
}

/// One entry with the space before it, and their length.
///
/// The channel's digits are counted by branching, not by arithmetic: channels ascend, so the count
/// rarely changes, and a predicted branch lets the processor start on the next entry at once.
#[inline(always)]
fn entry(window: &[u8; WINDOW], limits: Limits) -> Option<(ChannelLevel, usize)> {
    let [b' ', first, rest @ ..] = window else {
        return None;
    };
    let mut channel = digit(*first)?;
    let mut digits = 1;
    for &byte in rest.first_chunk::<4>()? {
        let Some(next) = digit(byte) else { break };
        channel = channel * 10 + next;
        digits += 1;
    }
    let [separator, level @ ..] = window.get(1 + digits..)?.first_chunk::<5>()?;
    if channel.wrapping_sub(1) >= limits.channels.into() || !matches!(separator, b'@' | b'/' | b'=')
    {
        return None;
    }
    let (level, level_len) = self::level(*level, limits)?;
    Some((ChannelLevel { channel: channel as u16, level }, 2 + digits + level_len))
}

/// A level that a space, a comma or a terminator follows, and its length.
#[inline(always)]
fn level([first, second, third, fourth]: [u8; 4], limits: Limits) -> Option<(Level, usize)> {
    if first | 0x20 == b'h' {
        let value = hex_digit(second) << 4 | hex_digit(third);
        return (value < limits.hex_end && ends_field(fourth))
            .then_some((Level::hex8(value as u8), 3));
    }
    let (percent, len, next) = match (digit(first)?, digit(second), digit(third)) {
        (ones, None, _) => (ones, 1, second),
        (tens, Some(ones), None) => (tens * 10 + ones, 2, third),
        (hundreds, Some(tens), Some(ones)) => (hundreds * 100 + tens * 10 + ones, 3, fourth),
    };
    if percent > limits.percent.into() || !ends_field(next) {
        return None;
    }
    Some((Level::percent(percent as u16)?, len))
}

#[inline(always)]
fn digit(byte: u8) -> Option<u32> {
    let value = u32::from(byte).wrapping_sub(b'0'.into());
    (value < 10).then_some(value)
}

#[inline(always)]
fn ends_field(byte: u8) -> bool {
    byte == b' ' || matches!(byte, b'\r' | b'\n' | b',')
}

/// The digit's value. For any other byte it is so large that no level is within the limits.
#[inline(always)]
fn hex_digit(byte: u8) -> u16 {
    static VALUES: [i8; 256] = {
        let mut values = [-1; 256];
        let mut free = values.as_mut_slice();
        let mut byte = 0u8;
        while let [value, rest @ ..] = free {
            if let Some(digit) = (byte as char).to_digit(16) {
                *value = digit as i8;
            }
            (free, byte) = (rest, byte.wrapping_add(1));
        }
        values
    };
    VALUES.get(usize::from(byte)).map_or(u16::MAX, |&value| i16::from(value).cast_unsigned())
}
