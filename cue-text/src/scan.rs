//! The hot loop: `channel@level` entries without a fault.
//!
//! Channels ascend, so neighbours have as many digits. Each width has a loop of its own, in which every
//! offset is a constant. Tables stand in for branches: a byte that is not what its place calls for
//! looks up a value so large that the one check of the range catches it.

use core::hint::select_unpredictable;

use crate::{ChannelLevel, Level, LevelForm, STANDARD_RECORD_LEN};

/// The entries that need neither a condition nor a change. Every console takes 0 to 100 percent.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The highest channel.
    pub channels: u16,
    /// One more than the largest 8-bit level, so zero if there are none.
    pub hex_end: u16,
    /// A slash can stand for the `@`.
    pub takes_slash: bool,
}

/// Two entries with four digits in their channel and two in their level.
const LOOKAHEAD: usize = 16;

/// What the scanner looks at: a record, and room to look past its end.
pub(crate) type Window = [u8; STANDARD_RECORD_LEN + LOOKAHEAD];

/// Reads the entries at the start of `window`, which starts at a space, into `batch`. Returns how many
/// bytes and how many entries it took.
#[inline(always)]
pub(crate) fn entries(
    window: &Window,
    limits: &Limits,
    batch: &mut [ChannelLevel],
) -> (usize, usize) {
    match with_sign::<b'@'>(window, limits, batch) {
        (_, 0) if limits.takes_slash => with_sign::<b'/'>(window, limits, batch),
        found => found,
    }
}

#[inline(never)]
fn with_sign<const SIGN: u8>(
    window: &Window,
    limits: &Limits,
    batch: &mut [ChannelLevel],
) -> (usize, usize) {
    let mut scan = Scan::<SIGN> { window, offset: 0, batch, count: 0, limits };
    loop {
        let start = scan.offset;
        match window.get(start..).and_then(<[u8]>::first_chunk) {
            Some(&[_, _, _, _, sign, next, _]) if sign == SIGN => scan.run::<3>(next),
            Some(&[_, _, _, sign, next, _, _]) if sign == SIGN => scan.run::<2>(next),
            Some(&[_, _, sign, next, _, _, _]) if sign == SIGN => scan.run::<1>(next),
            Some(&[_, _, _, _, _, _, next]) => scan.run::<4>(next),
            None => {}
        }
        // Each entry but the last is known to be whole from the delimiter of the next.
        match window.get(scan.offset..) {
            Some([b'\r' | b'\n', ..]) => return (scan.offset, scan.count),
            Some([b' ', ..]) if scan.offset > start => {}
            Some([b' ', b' ', ..]) => scan.offset += 1,
            Some([b' ', ..]) => return (scan.offset, scan.count),
            _ if scan.offset > start && scan.make_ten_full().is_some() => {}
            _ => return (0, 0),
        }
    }
}

struct Scan<'a, const SIGN: u8> {
    window: &'a Window,
    offset: usize,
    batch: &'a mut [ChannelLevel],
    count: usize,
    limits: &'a Limits,
}

impl<'a, const SIGN: u8> Scan<'a, SIGN> {
    /// Takes entries whose channel has `WIDTH` digits, and whose level is of the kind that starts with
    /// `first`.
    #[inline(always)]
    fn run<const WIDTH: usize>(&mut self, first: u8) {
        if matches!(first, b'H' | b'h') {
            self.hex_run::<WIDTH>(first);
        } else {
            self.percent_run::<WIDTH>();
        }
    }

    #[inline(always)]
    fn hex_run<const WIDTH: usize>(&mut self, mark: u8) -> Option<()> {
        loop {
            let (channel, &[first, high, low, ..]) = self.channel::<WIDTH>()? else { return None };
            let value = look_up(&TABLES.hex_digits, high) * 16 + look_up(&TABLES.hex_digits, low);
            if first != mark || value >= self.limits.hex_end.into() {
                return None;
            }
            self.take(channel, TABLES.hex_levels.get(usize::from(value as u8))?, WIDTH + 5)?;
        }
    }

    /// Whether a level has a second digit follows no pattern, so no branch depends on it. That byte
    /// decides where the next entry starts, so it is fetched an entry early, from both its places.
    #[inline(always)]
    fn percent_run<const WIDTH: usize>(&mut self) -> Option<()> {
        let short_len = WIDTH + 3;
        let mut second = u16::from(*self.window.get(self.offset + short_len)?);
        loop {
            let (channel, level) = self.channel::<WIDTH>()?;
            let index = look_up(&TABLES.places[0], *level.first()?)
                + look_up(&TABLES.second_places, second as u8);
            let is_long = second >= b'0'.into();
            let both = u16::from_le_bytes(*level.get(short_len + 1..)?.first_chunk()?);
            second = select_unpredictable(is_long, both >> 8, both & 0xFF);
            let level = TABLES.percentages.get(index as usize)?;
            self.take(channel, level, short_len + usize::from(is_long))?;
        }
    }

    /// 100 has been taken for 10, if a zero is left over after that.
    #[inline(always)]
    fn make_ten_full(&mut self) -> Option<()> {
        let last = self.batch.get_mut(self.count.checked_sub(1)?)?;
        (Some(last.level) == Level::percent(10) && self.window.get(self.offset) == Some(&b'0'))
            .then(|| {
                last.level = Level::FULL;
                self.offset += 1;
            })
    }

    /// The channel of the next entry, if it is in range, and the bytes from its level on.
    #[inline(always)]
    fn channel<const WIDTH: usize>(&self) -> Option<(u16, &'a [u8])> {
        if self.offset > STANDARD_RECORD_LEN {
            return None;
        }
        let [lead, leading, rest @ ..] =
            self.window.get(self.offset..)?.first_chunk::<LOOKAHEAD>()?;
        let (others, [sign, level @ ..]) = rest.split_at_checked(WIDTH - 1)? else { return None };
        if *lead != b' ' || *sign != SIGN {
            return None;
        }
        let places = others.iter().rev().zip(&TABLES.places);
        let channel = look_up(TABLES.leading_places.get(WIDTH - 1)?, *leading)
            + places.map(|(&byte, table)| look_up(table, byte)).sum::<u32>();
        (channel <= self.limits.channels.into()).then_some((channel as u16, level))
    }

    /// Takes an entry of `len` bytes, if there is room.
    #[inline(always)]
    fn take(&mut self, channel: u16, level: &Level, len: usize) -> Option<()> {
        *self.batch.get_mut(self.count)? = ChannelLevel { channel, level: *level };
        self.count += 1;
        self.offset += len;
        Some(())
    }
}

/// A constant array with the value of an expression for each index.
macro_rules! table {
    ($filler:expr; $len:literal, |$index:ident| $value:expr) => {{
        let mut table = [$filler; $len];
        let (mut unset, mut $index) = (table.as_mut_slice(), 0u16);
        while let [slot, rest @ ..] = unset {
            (*slot, unset, $index) = ($value, rest, $index + 1);
        }
        table
    }};
}

/// Above every channel and every index of a level.
const NONE: u32 = 1 << 16;

const fn digit(byte: u16, radix: u32) -> u32 {
    match (byte as u8 as char).to_digit(radix) {
        Some(value) => value,
        None => NONE,
    }
}

/// They are together so that one register reaches them all.
struct Tables {
    /// The value of a digit as ones, tens and hundreds.
    places: [[u32; 256]; 3],
    /// The same up to thousands, for the first digit of a channel, which is not zero.
    leading_places: [[u32; 256]; 4],
    hex_digits: [u32; 256],
    /// Ten times a second digit, or 100 for a byte that ends a level of one digit.
    second_places: [u32; 256],
    /// By the first digit plus the second place.
    percentages: [Level; 110],
    hex_levels: [Level; 256],
}

static TABLES: Tables = Tables {
    places: table!([0; 256]; 3, |place| table!(0; 256, |byte| digit(byte, 10) * 10u32.pow(place as u32))),
    leading_places: table!([0; 256]; 4, |place| table!(0; 256, |byte| match digit(byte, 10) {
        0 => NONE,
        value => value * 10u32.pow(place as u32),
    })),
    hex_digits: table!(0; 256, |byte| digit(byte, 16)),
    second_places: table!(0; 256, |byte| match byte as u8 {
        b' ' | b'\r' | b'\n' => 100,
        _ => 10 * digit(byte, 10),
    }),
    percentages: table!(Level::ZERO; 110, |index| {
        let (first, second) = (index % 10, index / 10);
        Level::saturating(LevelForm::Percent, if second < 10 { first * 10 + second } else { first })
    }),
    hex_levels: table!(Level::ZERO; 256, |value| Level::hex8(value as u8)),
};

#[inline(always)]
fn look_up(table: &[u32; 256], byte: u8) -> u32 {
    table.get(usize::from(byte)).copied().unwrap_or(NONE)
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::format;
    use alloc::string::ToString;

    use super::*;

    /// No event shows that a record was declined: it is only read more slowly.
    #[test]
    fn every_usual_entry_is_accepted() {
        let limits = Limits { channels: u16::MAX, hex_end: 256, takes_slash: true };
        for (lead, sign) in [(" ", '@'), ("  ", '@'), (" ", '/')] {
            for channel in [7, 42, 512, 9999] {
                for level in ["5", "10", "50", "100", "HA0"] {
                    let text = format!("{lead}{channel}{sign}{level}").repeat(3);
                    let mut batch = [ChannelLevel { channel: 0, level: Level::ZERO }; 3];
                    let input = format!("{text:\r<100}");
                    let window = input.as_bytes().first_chunk().unwrap();
                    assert_eq!(entries(window, &limits, &mut batch), (text.len(), 3));
                    let expected = format!("{channel}@{level}");
                    assert_eq!(batch.map(|entry| entry.to_string()), [&*expected; 3]);
                }
            }
        }
    }
}
