//! Times and fades.

use core::fmt;
use core::str::FromStr;
use core::time::Duration;

use crate::field::{Digits, MAX_INTEGER_DIGITS, SATURATED};
use crate::{FieldError, Strictness, Token};

const TENTH: u32 = 100;
const SECOND: u32 = 1000;
pub(crate) const MINUTE: u32 = 60 * SECOND;
pub(crate) const HOUR: u32 = 60 * MINUTE;
/// The most that the standards allow in each of the hours, minutes and seconds.
pub(crate) const MAX_PART: u32 = 999;

/// A time in milliseconds, up to [`Time::MAX`]. Both standards stop at tenths of a second.
///
/// It displays as it is written: `2.5`, `1:30`, `2:00:10`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(u32);

impl Time {
    /// No time at all.
    pub const ZERO: Self = Self(0);
    /// `999:999:999.9`, the longest time that can be written.
    pub const MAX: Self = Self(MAX_PART * (HOUR + MINUTE + SECOND) + 9 * TENTH);

    /// The time of `millis` milliseconds, if it is in range.
    #[inline]
    pub const fn from_millis(millis: u32) -> Option<Self> {
        if millis <= Self::MAX.0 { Some(Self(millis)) } else { None }
    }

    /// The time of `seconds` seconds.
    #[inline]
    pub const fn from_seconds(seconds: u16) -> Self {
        Self(seconds as u32 * SECOND)
    }

    /// Reads `[[hours:]minutes:]seconds[.tenths]`. Lenient reading also takes further decimals, of
    /// which three count, `.5`, and parts above 999.
    ///
    /// # Errors
    /// [`FieldError::OutOfRange`] for a part or a total that is too large, otherwise
    /// [`FieldError::Invalid`].
    pub fn parse(field: &[u8], strictness: Strictness) -> Result<Self, FieldError> {
        let (mut rest, mut seconds, mut colons, mut has_large_part) = (field, 0u32, 0, false);
        let last = loop {
            let part = Digits::take(&mut rest);
            has_large_part |= part.value > MAX_PART || part.count > MAX_INTEGER_DIGITS;
            seconds = seconds.min(SATURATED) * 60 + part.value;
            match rest {
                [b':', after @ ..] if part.count > 0 && colons < 2 => {
                    (rest, colons) = (after, colons + 1);
                }
                _ => break part,
            }
        };
        let decimals = Digits::take_decimals(&mut rest);
        let strict = strictness == Strictness::Strict;
        let well_formed = match last.count {
            0 => !strict && colons == 0 && decimals.count > 0,
            _ => !strict || decimals.count <= 1,
        };
        if !well_formed || !rest.is_empty() {
            return Err(FieldError::Invalid);
        }
        if (strict && has_large_part) || seconds > u32::MAX / SECOND - 1 {
            return Err(FieldError::OutOfRange);
        }
        Self::from_millis(seconds * SECOND + decimals.value).ok_or(FieldError::OutOfRange)
    }

    /// The time in milliseconds.
    #[inline]
    pub const fn millis(self) -> u32 {
        self.0
    }

    /// The nearest time that the standards can write; a half rounds up.
    #[must_use]
    pub const fn round_to_tenths(self) -> Self {
        Self((self.0 + TENTH / 2) / TENTH * TENTH)
    }

    /// Whether the standards can write it as it is.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn is_whole_tenths(self) -> bool {
        self.0.is_multiple_of(TENTH)
    }

    /// The sum, or [`Time::MAX`] if that is less.
    #[must_use]
    pub fn saturating_add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0)).min(Self::MAX)
    }

    /// The time as text, with no part above 999.
    pub fn to_token(self) -> Token {
        Token::written(|out| out.time(self))
    }
}

impl From<Time> for Duration {
    fn from(time: Time) -> Self {
        Self::from_millis(time.0.into())
    }
}

impl FromStr for Time {
    type Err = FieldError;

    fn from_str(text: &str) -> Result<Self, FieldError> {
        Self::parse(text.as_bytes(), Strictness::Lenient)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_token().fmt(f)
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A timed fade in one direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fade {
    /// How long the fade takes.
    pub time: Time,
    /// How long after the start of the cue it begins.
    pub delay: Time,
}

/// A fade without a delay.
impl From<Time> for Fade {
    fn from(time: Time) -> Self {
        Self { time, delay: Time::ZERO }
    }
}

/// The fades of a cue, a part or a submaster. The default is manual in both directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Timing {
    /// For the channels that rise. `None` is manual.
    pub up: Option<Fade>,
    /// For the channels that fall. `None` is manual.
    pub down: Option<Fade>,
    /// The fades wait for the operator, and their delays are zero: JASCII's `DELAY MANUAL`.
    pub manual_delay: bool,
}

impl Timing {
    /// Timed fades, or `None` for manual ones, that start by themselves.
    pub const fn new(up: Option<Fade>, down: Option<Fade>) -> Self {
        Self { up, down, manual_delay: false }
    }

    /// When the later fade ends, counted from the start of the cue. `None` if both are manual.
    pub fn duration(&self) -> Option<Time> {
        [self.up, self.down].iter().flatten().map(|fade| fade.delay.saturating_add(fade.time)).max()
    }
}

/// The same fade in both directions.
impl From<Fade> for Timing {
    fn from(fade: Fade) -> Self {
        Self::new(Some(fade), Some(fade))
    }
}
