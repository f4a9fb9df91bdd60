//! The hot loop: `channel@level` entries without a fault, read four bytes at a time.
//!
//! It only accepts or declines a whole record. One that it declines is read field by field.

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

/// A space, four digits, `@`, a level of three characters and the byte after it.
const WINDOW: usize = 10;

/// Fills `batch` from `input`, which follows the keyword, and returns what is after the entries.
///
/// The last entry is whole only if a terminator follows, which the caller checks.
pub(super) fn entries<'a>(
    mut input: &'a [u8],
    limits: Limits,
    batch: &mut Batch,
) -> Option<&'a [u8]> {
    let mut len = 0;
    while let Some(window @ [b' ', ..]) = input.first_chunk::<WINDOW>() {
        let (entry, taken) = entry(window, limits)?;
        *batch.entries.get_mut(len)? = entry;
        len += 1;
        input = input.get(taken..)?;
    }
    batch.len = len as u8;
    (len > 0).then_some(input)
}

/// One entry, and its length with the space before it.
///
/// Channels ascend, so their width rarely changes and a branch on it is predicted. The width of a
/// level cannot be, and is computed.
#[inline(always)]
fn entry(window: &[u8; WINDOW], limits: Limits) -> Option<(ChannelLevel, usize)> {
    let word_at = |offset| Some(u32::from_le_bytes(*window.get(offset..)?.first_chunk()?));
    let channel_len = match window {
        [_, _, _, _, b'@', ..] => 3,
        [_, _, _, b'@', ..] => 2,
        [_, _, b'@', ..] => 1,
        [_, _, _, _, _, b'@', ..] => 4,
        _ => return None,
    };
    let channel = decimal(word_at(1)?, channel_len)?;
    if channel.wrapping_sub(1) >= limits.channels.into() {
        return None;
    }
    let (level, level_len) = level(word_at(2 + channel_len as usize)?, limits)?;
    Some((ChannelLevel { channel: channel as u16, level }, (2 + channel_len + level_len) as usize))
}

const fn in_each_byte(byte: u8) -> u32 {
    u32::from_le_bytes([byte; 4])
}

#[inline(always)]
fn level(word: u32, limits: Limits) -> Option<(Level, u32)> {
    // Every digit has this bit, and a space, CR, LF and `H` do not.
    let len = (!word & in_each_byte(0x10)).trailing_zeros() / 8;
    if let 1..=3 = len {
        let percent = decimal(word, len).filter(|&percent| percent <= 100)?;
        return Some((Level::percent(percent as u16)?, len));
    }
    let [b'H' | b'h', high, low, _] = word.to_le_bytes() else {
        return None;
    };
    // A letter's low bits count from 1, and it has a bit that no digit has.
    let nibble = |digit: u8| (digit & 0xF) + 9 * (digit >> 6);
    let is_valid = limits.takes_hex & is_hex_digit(high) & is_hex_digit(low);
    is_valid.then(|| (Level::hex8(nibble(high) << 4 | nibble(low)), 3))
}

/// Without a branch, which digits and letters in turn would defeat.
#[inline(always)]
const fn is_hex_digit(byte: u8) -> bool {
    (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6)
}

/// The value of the first `len` bytes of `word`, if they are digits. `len` is 1 to 4.
#[inline(always)]
const fn decimal(word: u32, len: u32) -> Option<u32> {
    // The shift drops the bytes after the number, and puts zeros before it.
    let digits = (word ^ in_each_byte(b'0')) << (32 - 8 * len);
    if (digits.wrapping_add(in_each_byte(0x80 - 10)) | digits) & in_each_byte(0x80) != 0 {
        return None;
    }
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF;
    Some(pairs.wrapping_mul(100 << 16 | 1) >> 16)
}
