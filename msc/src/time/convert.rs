//! Time code arithmetic, all in 32 bits: the drop-frame notes of 3.2.1, frame counts and durations.

use core::time::Duration;

use super::{FrameRate, HOURS_MASK, SUBFRAMES_PER_FRAME, TimeCode};

/// Drop-frame counting leaves out this many numbers at each minute that is not a tenth.
const DROPPED: u32 = 2;
const FRAMES_IN_SHORT_MINUTE: u32 = 60 * 30 - DROPPED;
const FRAMES_IN_TEN_MINUTES: u32 = 10 * FRAMES_IN_SHORT_MINUTE + DROPPED;
const SUBFRAMES: u32 = SUBFRAMES_PER_FRAME as u32;
/// A tick is a third of a microsecond: a subframe is a whole number of them at every rate.
const TICKS_PER_MILLI: u32 = 3000;
const NANOS_PER_MILLI: u32 = 1_000_000;
const NANOS_PER_SECOND: u32 = 1_000_000_000;

impl FrameRate {
    const fn ticks_per_subframe(self) -> u32 {
        match self {
            Self::Fps24 => 1250,
            Self::Fps25 => 1200,
            Self::Fps30Drop => 1001,
            Self::Fps30 => 1000,
        }
    }

    const fn non_drop(self) -> Self {
        if matches!(self, Self::Fps30Drop) { Self::Fps30 } else { self }
    }
}

impl TimeCode {
    /// The same time, except that a number which drop-frame counting leaves out becomes the next
    /// one that exists: 00:22:00:00 gives 00:22:00:02 (note 2).
    #[must_use]
    pub fn normalized(self) -> Self {
        let left_out = self.rate() == FrameRate::Fps30Drop
            && !self.minutes().is_multiple_of(10)
            && self.seconds() == 0
            && u32::from(self.frames()) < DROPPED;
        if left_out { Self { fr: self.fr - self.frames() + DROPPED as u8, ..self } } else { self }
    }

    /// The same digits read at a device's own rate, without any conversion, and then
    /// [`normalized`](Self::normalized) (notes 1 and 2). `None` if they are out of range there.
    pub fn reinterpreted(self, rate: FrameRate) -> Option<Self> {
        let time = Self { hr: Self::zero(rate).hr | self.hr & HOURS_MASK, ..self };
        time.is_in_range().then(|| time.normalized())
    }

    /// The non-drop number of the same frame (note 3). `None` if that is 24 hours or more.
    pub fn to_non_drop(self) -> Option<Self> {
        let time = Self::from_frame_count(self.rate().non_drop(), self.frame_count())?;
        Some(
            time.with_fraction(self.fraction())
                .with_negative(self.is_negative())
                .with_color_frame(self.is_color_frame()),
        )
    }

    /// This time minus `earlier`, signed and non-drop (note 3). `None` if the two have different
    /// numbers of frames in a second, or are 24 hours or more apart.
    pub fn offset_from(self, earlier: Self) -> Option<Self> {
        let rate = self.rate().non_drop();
        if rate != earlier.rate().non_drop() {
            return None;
        }
        let offset = self.signed(self.subframe_count()) - earlier.signed(earlier.subframe_count());
        Some(Self::from_subframe_count(rate, offset.unsigned_abs())?.with_negative(offset < 0))
    }

    /// Whole frames from 00:00:00:00, with the sign.
    pub fn to_frames(self) -> i32 {
        self.signed(self.frame_count())
    }

    /// The time that many frames from 00:00:00:00. `None` at 24 hours or more.
    pub fn from_frames(rate: FrameRate, frames: i32) -> Option<Self> {
        Some(Self::from_frame_count(rate, frames.unsigned_abs())?.with_negative(frames < 0))
    }

    /// The real time from 00:00:00:00, subframes included. Drop-frame code runs at 30000/1001
    /// frames a second. `None` below zero.
    pub fn to_duration(self) -> Option<Duration> {
        let subframes = self.subframe_count();
        if self.signed(subframes) < 0 {
            return None;
        }
        // Split so that neither product leaves 32 bits.
        let ticks = self.rate().ticks_per_subframe();
        let millis = subframes / TICKS_PER_MILLI * ticks;
        let nanos =
            subframes % TICKS_PER_MILLI * ticks * 1000 / 3 + millis % 1000 * NANOS_PER_MILLI;
        let seconds = millis / 1000 + nanos / NANOS_PER_SECOND;
        Some(Duration::new(seconds.into(), nanos % NANOS_PER_SECOND))
    }

    /// The time nearest to `duration`, to a subframe. `None` at 24 hours or more.
    pub fn from_duration(rate: FrameRate, duration: Duration) -> Option<Self> {
        let seconds = u32::try_from(duration.as_secs()).ok()?;
        let millis = seconds.checked_mul(1000)?.checked_add(duration.subsec_millis())?;
        let ticks = rate.ticks_per_subframe();
        let spare_ticks = millis.checked_rem(ticks)? * TICKS_PER_MILLI
            + duration.subsec_nanos() % NANOS_PER_MILLI * 3 / 1000;
        let subframes = (millis.checked_div(ticks)?.checked_mul(TICKS_PER_MILLI)?)
            .checked_add((spare_ticks + ticks / 2).checked_div(ticks)?)?;
        Self::from_subframe_count(rate, subframes)
    }

    fn signed(self, count: u32) -> i32 {
        if self.is_negative() { -count.cast_signed() } else { count.cast_signed() }
    }

    fn frame_count(self) -> u32 {
        let time = self.normalized();
        let minutes = u32::from(time.hours()) * 60 + u32::from(time.minutes());
        let seconds = minutes * 60 + u32::from(time.seconds());
        let numbered =
            seconds * u32::from(time.rate().frames_per_second()) + u32::from(time.frames());
        match time.rate() {
            FrameRate::Fps30Drop => numbered - DROPPED * (minutes - minutes / 10),
            _ => numbered,
        }
    }

    fn subframe_count(self) -> u32 {
        self.frame_count() * SUBFRAMES + u32::from(self.subframes())
    }

    fn from_frame_count(rate: FrameRate, count: u32) -> Option<Self> {
        let mut numbered = count;
        if rate == FrameRate::Fps30Drop {
            let (tens, rest) = (count / FRAMES_IN_TEN_MINUTES, count % FRAMES_IN_TEN_MINUTES);
            let short_minutes = 9 * tens + rest.saturating_sub(DROPPED) / FRAMES_IN_SHORT_MINUTE;
            numbered += DROPPED * short_minutes;
        }
        let per_second = u32::from(rate.frames_per_second());
        let (seconds, frames) =
            (numbered.checked_div(per_second)?, numbered.checked_rem(per_second)?);
        let hours = u8::try_from(seconds / 3600).ok()?;
        Self::new(rate, hours, (seconds / 60 % 60) as u8, (seconds % 60) as u8, frames as u8)
    }

    fn from_subframe_count(rate: FrameRate, count: u32) -> Option<Self> {
        Self::from_frame_count(rate, count / SUBFRAMES)?.with_subframes((count % SUBFRAMES) as u8)
    }
}
