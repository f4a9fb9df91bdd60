//! The hot loop: `channel@level` entries without a fault, read eight bytes at a time.
//!
//! It only accepts or declines a whole record. One that it declines is read field by field.

use core::slice::IterMut;

use cue_text::{ChannelLevel, Level};

use crate::{Features, Profile};

/// The levels of one record.
#[derive(Debug)]
pub(super) struct Batch {
    entries: [ChannelLevel; Self::CAPACITY],
    len: u8,
}

impl Batch {
    /// What 80 characters can hold.
    const CAPACITY: usize = 19;
    pub(super) const EMPTY: Self =
        Self { entries: [ChannelLevel { channel: 0, level: Level::ZERO }; Self::CAPACITY], len: 0 };

    #[inline]
    pub(super) fn as_slice(&self) -> &[ChannelLevel] {
        self.entries.get(..usize::from(self.len)).unwrap_or_default()
    }

    pub(super) const fn is_full(&self) -> bool {
        self.len as usize == Self::CAPACITY
    }

    pub(super) const fn clear(&mut self) {
        self.len = 0;
    }

    pub(super) fn push(&mut self, entry: ChannelLevel) {
        if let Some(free) = self.entries.get_mut(usize::from(self.len)) {
            *free = entry;
            self.len += 1;
        }
    }
}

/// The entries that need no condition.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    /// The profile's limit, or that of SET CHANNELS.
    pub(super) channels: u16,
    pub(super) takes_hex: bool,
}

impl Limits {
    pub(super) const fn of(profile: &Profile) -> Self {
        let takes_hex = !profile.lacks.intersects(Features::HEX_LEVELS);
        Self { channels: profile.channels, takes_hex }
    }
}

/// A space, four digits, `@` and a level of three characters.
pub(super) const WINDOW: usize = 9;

/// Fills `batch` from `input`, which follows the keyword, and returns what is after the entries.
///
/// The last entry is whole only if a terminator follows, which the caller checks. Channels ascend, so
/// their width rarely changes, and each width has a loop of its own.
#[inline(always)]
pub(super) fn entries<'a>(input: &'a [u8], limits: Limits, batch: &mut Batch) -> Option<&'a [u8]> {
    let mut scan = Scan { input, free: batch.entries.iter_mut(), limits };
    loop {
        match scan.input.first_chunk::<WINDOW>()? {
            [b' ', _, _, _, b'@', ..] => scan.run::<3>()?,
            [b' ', _, _, b'@', ..] => scan.run::<2>()?,
            [b' ', _, b'@', ..] => scan.run::<1>()?,
            [b' ', _, _, _, _, b'@', ..] => scan.run::<4>()?,
            _ => return None,
        }
        if !scan.input.starts_with(b" ") {
            let rest = scan.input;
            batch.len = (Batch::CAPACITY - scan.free.len()) as u8;
            return Some(rest);
        }
    }
}

struct Scan<'a, 'b> {
    input: &'a [u8],
    free: IterMut<'b, ChannelLevel>,
    limits: Limits,
}

impl Scan<'_, '_> {
    /// Takes one or more entries whose channel has `WIDTH` digits.
    #[inline(always)]
    fn run<const WIDTH: usize>(&mut self) -> Option<()> {
        let unread = self.input.len();
        while let Some(window @ [start @ .., last]) = self.input.first_chunk::<WINDOW>() {
            // Each byte of an entry with a two-digit level becomes a small value. Any other byte
            // overflows its margin.
            let values = u64::from_le_bytes(*start) ^ const { shape(WIDTH, *b" 0@0\0") };
            let margins =
                const { shape(WIDTH, [ONLY_ZERO, DIGIT, ONLY_ZERO, DIGIT, BELOW_DIGITS]) };
            let overflows =
                (values.wrapping_add(margins) | values) & const { shape(WIDTH, [0x80; 5]) };
            let pairs = values.wrapping_mul(10 << 8 | 1);
            if overflows == 0 && (WIDTH + 4 < start.len() || *last < b'0') {
                let percent = (pairs >> (8 * (WIDTH + 3))) as u8;
                self.take::<WIDTH>(pairs, *PERCENTAGES.get(usize::from(percent))?, 2)?;
                continue;
            }
            if overflows & const { shape(WIDTH, [0x80, 0x80, 0x80, 0, 0]) } != 0 {
                break;
            }
            match *window.get(WIDTH + 2..)? {
                [b'H' | b'h', high, low, ..] if self.limits.takes_hex => {
                    let value = u8::try_from(hex_digit(high) << 4 | hex_digit(low)).ok()?;
                    self.take::<WIDTH>(pairs, Level::hex8(value), 3)?;
                }
                [b'1', b'0', b'0', ..] => self.take::<WIDTH>(pairs, Level::FULL, 3)?,
                [digit @ b'0'..=b'9', ..] => {
                    self.take::<WIDTH>(pairs, *PERCENTAGES.get(usize::from(digit - b'0'))?, 1)?;
                }
                _ => return None,
            }
        }
        (self.input.len() < unread).then_some(())
    }

    /// Each byte of `pairs` is a digit of the entry plus ten times the one before it.
    #[inline(always)]
    fn take<const WIDTH: usize>(
        &mut self,
        pairs: u64,
        level: Level,
        level_len: usize,
    ) -> Option<()> {
        let hundreds_and_rest = (pairs << 8 >> (8 * (WIDTH - 1))) as u32 & 0x00FF_00FF;
        let channel = hundreds_and_rest.wrapping_mul(100 << 16 | 1) >> 16;
        if channel.wrapping_sub(1) >= self.limits.channels.into() {
            return None;
        }
        *self.free.next()? = ChannelLevel { channel: channel as u16, level };
        self.input = self.input.get(WIDTH + 2 + level_len..)?;
        Some(())
    }
}

/// What to add to a byte so that it reaches its top bit unless it is in the named range.
const ONLY_ZERO: u8 = 0x80 - 1;
const DIGIT: u8 = 0x80 - 10;
const BELOW_DIGITS: u8 = 0x80 - b'0';

/// The first eight bytes of a pattern for an entry with a two-digit level, and the byte after it.
const fn shape(width: usize, [space, channel, at_sign, level, after]: [u8; 5]) -> u64 {
    let (mut word, mut index) = (space as u64, 1);
    while index < size_of::<u64>() {
        let byte = match index.saturating_sub(width) {
            0 => channel,
            1 => at_sign,
            2 | 3 => level,
            4 => after,
            _ => 0,
        };
        word |= (byte as u64) << (8 * index);
        index += 1;
    }
    word
}

/// It has an entry for every byte, so that looking one up needs no check.
static PERCENTAGES: [Level; 256] = {
    let mut levels = [Level::ZERO; 256];
    let (mut unset, mut percent) = (levels.as_mut_slice(), 0);
    while let ([slot, rest @ ..], Some(level)) = (unset, Level::percent(percent)) {
        *slot = level;
        (unset, percent) = (rest, percent + 1);
    }
    levels
};

/// The digit's value, or one that no byte holds. A table, since a branch would often be mispredicted.
#[inline(always)]
fn hex_digit(byte: u8) -> u32 {
    const NONE: u16 = 0x100;
    static VALUES: [u16; 256] = {
        let mut values = [NONE; 256];
        let (mut unset, mut byte) = (values.as_mut_slice(), 0u8);
        while let [slot, rest @ ..] = unset {
            if let Some(value) = (byte as char).to_digit(16) {
                *slot = value as u16;
            }
            (unset, byte) = (rest, byte.wrapping_add(1));
        }
        values
    };
    VALUES.get(usize::from(byte)).copied().unwrap_or(NONE).into()
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::format;
    use alloc::string::ToString;

    use super::*;

    /// No event shows that a record was declined: it is only read more slowly.
    #[test]
    fn every_usual_entry_is_accepted() {
        for channel in [7, 42, 512, 9999] {
            for level in ["5", "50", "100", "HA0"] {
                let entry = format!("{channel}@{level}");
                let (input, mut batch) = (format!(" {entry} {entry}\r\nENDDATA\r\n"), Batch::EMPTY);
                let rest = entries(input.as_bytes(), Limits::of(&Profile::UNLIMITED), &mut batch);
                assert_eq!(rest, Some(&b"\r\nENDDATA\r\n"[..]), "{entry}");
                assert!(batch.as_slice().iter().map(ToString::to_string).eq([&*entry; 2]));
            }
        }
    }
}
