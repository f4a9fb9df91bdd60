//! The hot loop: `channel@level` entries in the shapes that consoles write.
//!
//! It only ever accepts or declines. Whatever it declines, faults included, is read field by field.

use cue_text::{ChannelLevel, Level};

use crate::{Features, Profile};

/// Whether to take the fast paths. On bare metal, flash is scarcer than the time to load a show.
pub(super) const FAST_PATHS: bool = cfg!(not(target_os = "none"));

/// A constant array with the value of an expression for each byte.
macro_rules! byte_table {
    ($filler:expr, |$byte:ident| $value:expr) => {{
        let mut table = [$filler; 256];
        let (mut free, mut $byte) = (table.as_mut_slice(), 0u8);
        while let [slot, rest @ ..] = free {
            (*slot, free, $byte) = ($value, rest, $byte.wrapping_add(1));
        }
        table
    }};
}

pub(super) use byte_table;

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
    /// One more than the largest 8-bit level, so zero if there are none.
    hex_end: u16,
}

impl Limits {
    pub(super) const fn of(profile: &Profile) -> Self {
        let hex_end =
            if profile.has(Features::HEX_LEVELS) { (profile.max_hex >> 8) + 1 } else { 0 };
        Self { channels: profile.channels, hex_end }
    }
}

#[inline]
pub(super) fn skip_spaces(mut input: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] = input {
        input = rest;
    }
    input
}

/// The input after `word`, which is in lower case, if it starts with that word in any case.
#[inline]
pub(super) fn after_word<'a, const N: usize>(input: &'a [u8], word: &[u8; N]) -> Option<&'a [u8]> {
    let (start, rest) = input.split_first_chunk::<N>()?;
    (start.map(|letter| letter | LOWER_CASE) == *word).then_some(rest)
}

const LOWER_CASE: u8 = 0x20;

/// A space, four digits, a delimiter, a level of three characters and the byte after it.
const WINDOW: usize = 10;

/// Adds entries to `batch` while it can. `input` starts at a delimiter, and so does what is left.
///
/// Channels ascend and a file has one way to write levels, so neighbours have the same shape. Each
/// shape has its own loop, in which every offset is a constant.
pub(super) fn entries<'a>(mut input: &'a [u8], limits: Limits, batch: &mut Batch) -> &'a [u8] {
    let mut len = usize::from(batch.len);
    while let Some(window @ [b' ' | b',', ..]) = input.first_chunk::<WINDOW>() {
        let unread = input.len();
        let run = Run { input: &mut input, entries: &mut batch.entries, len: &mut len, limits };
        match *window {
            [_, b' ', ..] => input = input.get(1..).unwrap_or_default(),
            [_, _, separator @ (b'@' | b'/'), next, ..] => run.read::<1>(separator, next),
            [_, _, _, separator @ (b'@' | b'/'), next, ..] => run.read::<2>(separator, next),
            [_, _, _, _, separator @ (b'@' | b'/'), next, ..] => run.read::<3>(separator, next),
            [_, _, _, _, _, separator @ (b'@' | b'/'), next, ..] => run.read::<4>(separator, next),
            _ => {}
        }
        if matches!(input, [b'\r' | b'\n', ..]) || input.len() == unread {
            break;
        }
    }
    batch.len = len as u8;
    input
}

/// [`entries`] for the rest of a record that has been cut from its terminator. Returns how many bytes
/// it read.
pub(super) fn entries_to_end(rest: &[u8], limits: Limits, batch: &mut Batch) -> usize {
    let tail = entries(rest, limits, batch);
    let mut read = rest.len() - tail.len();
    if tail.len() < WINDOW {
        let mut padded = [b'\n'; 2 * WINDOW];
        padded.iter_mut().zip(tail).for_each(|(slot, &byte)| *slot = byte);
        read += padded.len() - entries(&padded, limits, batch).len();
    }
    read
}

/// Neighbouring entries of one shape, and where they go.
struct Run<'r, 'a> {
    input: &'r mut &'a [u8],
    entries: &'r mut [ChannelLevel; Batch::CAPACITY],
    len: &'r mut usize,
    limits: Limits,
}

impl Run<'_, '_> {
    /// `next` is the first character of the first level.
    #[inline(always)]
    fn read<const DIGITS: usize>(self, separator: u8, next: u8) {
        if next | LOWER_CASE == b'h' {
            self.hex::<DIGITS>(separator, next);
        } else {
            self.percent::<DIGITS>(separator);
        }
    }

    /// Levels of `h` and two digits.
    #[inline(always)]
    fn hex<const DIGITS: usize>(self, separator: u8, h: u8) {
        static LEVELS: [Level; 256] = byte_table!(Level::ZERO, |byte| Level::hex8(byte));
        let allowed = LEVELS.get(..self.limits.hex_end.into()).unwrap_or_default();
        let entry_len = DIGITS + 5;
        while let Some(window) = self.input.first_chunk::<WINDOW>()
            && let Some(slot) = self.entries.get_mut(*self.len)
            && let Some(channel) = channel::<DIGITS>(window, &[separator, h], self.limits)
            && let Some(([.., high, low], rest @ [next, ..])) =
                self.input.split_at_checked(entry_len)
            && let Some(&level) = allowed.get(hex_digit(*high) << 4 | hex_digit(*low))
            && (*next == b' ' || ends_field(*next))
        {
            *slot = ChannelLevel { channel, level };
            (*self.input, *self.len) = (rest, *self.len + 1);
            if *next != b' ' {
                break;
            }
        }
    }

    /// Percentages up to 100, which every console takes.
    #[inline(always)]
    fn percent<const DIGITS: usize>(self, separator: u8) {
        while let Some(window) = self.input.first_chunk::<WINDOW>()
            && let Some(slot) = self.entries.get_mut(*self.len)
            && let Some(channel) = channel::<DIGITS>(window, &[separator], self.limits)
            && let Some([first, after_first @ ..]) = self.input.get(DIGITS + 2..)
            && let [second, after_second @ ..] = after_first
            && let [third, after_third @ ..] = after_second
            && let Some(first) = digit(*first)
        {
            let (percent, rest) = match (digit(*second), after_third) {
                (Some(ones), _) if ends_field(*third) => (first * 10 + ones, after_second),
                (None, _) if ends_field(*second) => (first, after_first),
                (Some(0), [next, ..]) if first == 1 && *third == b'0' && ends_field(*next) => {
                    (100, after_third)
                }
                _ => break,
            };
            let Some(&level) = PERCENTAGES.get(percent) else { break };
            *slot = ChannelLevel { channel, level };
            (*self.input, *self.len) = (rest, *self.len + 1);
        }
    }
}

static PERCENTAGES: [Level; 101] = {
    let mut levels = [Level::ZERO; 101];
    let (mut free, mut percent) = (levels.as_mut_slice(), 0);
    while let ([slot, rest @ ..], Some(level)) = (free, Level::percent(percent)) {
        (*slot, free, percent) = (level, rest, percent + 1);
    }
    levels
};

/// The channel, if it is in range and `window` starts with a space, `DIGITS` digits and `then`. The
/// digits are checked and converted together, as the bytes of one word.
#[inline(always)]
fn channel<const DIGITS: usize>(window: &[u8; WINDOW], then: &[u8], limits: Limits) -> Option<u16> {
    const EACH_BYTE: u32 = u32::from_le_bytes([1; 4]);
    let (start, after) = window.split_at_checked(1 + DIGITS)?;
    if start.first() != Some(&b' ') || after.iter().zip(then).any(|(found, wanted)| found != wanted)
    {
        return None;
    }
    // The shift pads the number with leading zeros. A digit leaves 0 to 9 in its byte, and the
    // addition carries anything larger into the byte's top bit.
    let word = u32::from_le_bytes(*window.get(1..)?.first_chunk()?);
    let digits = (word ^ (EACH_BYTE * u32::from(b'0'))) << (8 * (4 - DIGITS));
    if (digits.wrapping_add(EACH_BYTE * (0x7F - 9)) | digits) & (EACH_BYTE * 0x80) != 0 {
        return None;
    }
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF;
    let channel = (pairs.wrapping_mul(100 << 16 | 1) >> 16) as u16;
    (channel.wrapping_sub(1) < limits.channels).then_some(channel)
}

#[inline(always)]
pub(super) fn digit(byte: u8) -> Option<usize> {
    let value = usize::from(byte).wrapping_sub(b'0'.into());
    (value < 10).then_some(value)
}

#[inline(always)]
fn ends_field(byte: u8) -> bool {
    static ENDS: [bool; 256] =
        byte_table!(false, |byte| matches!(byte, b' ' | b',' | b'\r' | b'\n'));
    ENDS.get(usize::from(byte)) == Some(&true)
}

/// The digit's value. For any other byte it is so large that it makes no level.
#[inline(always)]
fn hex_digit(byte: u8) -> usize {
    static VALUES: [u16; 256] = byte_table!(0, |byte| match (byte as char).to_digit(16) {
        Some(value) => value as u16,
        None => u16::MAX,
    });
    VALUES.get(usize::from(byte)).copied().unwrap_or(u16::MAX).into()
}
