//! Standard time code (3.2.1).

mod convert;

use crate::U7;
use crate::number::is_data;

const RATE_SHIFT: u8 = 5;
const HOURS_MASK: u8 = 0x1F;
const COLOR_FRAME: u8 = 0x40;
const MINUTES_MASK: u8 = 0x3F;
const NEGATIVE: u8 = 0x40;
const HAS_STATUS: u8 = 0x20;
const FRAMES_MASK: u8 = 0x1F;
const SUBFRAMES_PER_FRAME: u8 = 100;

/// The four kinds of time code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FrameRate {
    /// 24 frames a second.
    Fps24 = 0,
    /// 25 frames a second.
    Fps25 = 1,
    /// 29.97 frames a second, numbered up to 30 with some numbers left out.
    Fps30Drop = 2,
    /// 30 frames a second.
    Fps30 = 3,
}

impl FrameRate {
    /// Every rate, in the order of their codes.
    pub const ALL: [Self; 4] = [Self::Fps24, Self::Fps25, Self::Fps30Drop, Self::Fps30];

    /// How many frame numbers a second has.
    pub const fn frames_per_second(self) -> u8 {
        match self {
            Self::Fps24 => 24,
            Self::Fps25 => 25,
            Self::Fps30Drop | Self::Fps30 => 30,
        }
    }

    /// `24`, `25`, `30drop` or `30`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Fps24 => "24",
            Self::Fps25 => "25",
            Self::Fps30Drop => "30drop",
            Self::Fps30 => "30",
        }
    }

    /// The rate with this [`name`](Self::name), in any letter case.
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|rate| name.as_ref().eq_ignore_ascii_case(rate.name().as_bytes()))
    }
}

/// The flags that moving time code carries in place of subframes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TimeStatus(U7);

impl TimeStatus {
    /// The time was updated from tachometer or control track pulses.
    pub const ESTIMATED: Self = Self(U7::masked(0x40));
    /// The time is in error or not current.
    pub const INVALID: Self = Self(U7::masked(0x20));
    /// The first frame of a 4- or 8-field video sequence.
    pub const FIRST_FIELD: Self = Self(U7::masked(0x10));
    const RESERVED: u8 = 0x0F;

    /// The status that this byte holds, reserved bits included.
    pub const fn from_bits(bits: U7) -> Self {
        Self(bits)
    }

    /// The byte on the wire.
    pub const fn bits(self) -> U7 {
        self.0
    }

    /// Whether [`ESTIMATED`](Self::ESTIMATED) is set.
    pub const fn is_estimated(self) -> bool {
        self.has(Self::ESTIMATED)
    }

    /// Whether [`INVALID`](Self::INVALID) is set and counts: it is ignored in an estimated time.
    pub const fn is_invalid(self) -> bool {
        self.has(Self::INVALID) && !self.is_estimated()
    }

    /// Whether [`FIRST_FIELD`](Self::FIRST_FIELD) is set.
    pub const fn is_first_field(self) -> bool {
        self.has(Self::FIRST_FIELD)
    }

    const fn has(self, flag: Self) -> bool {
        self.0.get() & flag.0.get() != 0
    }
}

impl core::ops::BitOr for TimeStatus {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(U7::masked(self.0.get() | other.0.get()))
    }
}

/// What the fifth byte of a time holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fraction {
    /// Hundredths of a frame. More than 99 is out of range.
    Subframes(U7),
    /// Status flags.
    Status(TimeStatus),
}

/// A time or a duration as hours, minutes, seconds and frames. It keeps its five bytes as they
/// came, so nothing that a console sent is lost.
///
/// ```
/// use msc::{FrameRate, TimeCode};
///
/// let drop = TimeCode::new(FrameRate::Fps30Drop, 0, 22, 0, 2).unwrap();
/// assert_eq!(drop.to_non_drop(), TimeCode::new(FrameRate::Fps30, 0, 21, 58, 22));
/// assert_eq!(drop.to_frames(), 39_562);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
// Aligned, it is copied as two words and not as five bytes.
#[repr(C, align(4))]
pub struct TimeCode {
    hr: u8,
    mn: u8,
    sc: u8,
    fr: u8,
    ff: u8,
}

impl TimeCode {
    /// The number of bytes on the wire.
    pub const LEN: usize = 5;

    /// 00:00:00:00 at this rate.
    pub const fn zero(rate: FrameRate) -> Self {
        Self { hr: (rate as u8) << RATE_SHIFT, mn: 0, sc: 0, fr: 0, ff: 0 }
    }

    /// `None` if a field is out of range. A number that drop-frame counting leaves out is allowed,
    /// and stands for the next one that exists.
    pub const fn new(
        rate: FrameRate,
        hours: u8,
        minutes: u8,
        seconds: u8,
        frames: u8,
    ) -> Option<Self> {
        match Self::lenient(rate, hours, minutes, seconds, frames) {
            Some(time) if time.is_in_range() => Some(time),
            _ => None,
        }
    }

    /// Any time that the bytes can hold, such as the 90 seconds that a grandMA takes.
    pub const fn lenient(
        rate: FrameRate,
        hours: u8,
        minutes: u8,
        seconds: u8,
        frames: u8,
    ) -> Option<Self> {
        if hours > HOURS_MASK || minutes > MINUTES_MASK || !is_data(seconds) || frames > FRAMES_MASK
        {
            return None;
        }
        Some(Self { hr: Self::zero(rate).hr | hours, mn: minutes, sc: seconds, fr: frames, ff: 0 })
    }

    /// The time in these bytes, in range or not. `None` if one is above `7F`.
    pub const fn from_bytes([hr, mn, sc, fr, ff]: [u8; Self::LEN]) -> Option<Self> {
        if is_data(hr | mn | sc | fr | ff) { Some(Self { hr, mn, sc, fr, ff }) } else { None }
    }

    pub(crate) const fn from_data_bytes([hr, mn, sc, fr, ff]: [u8; Self::LEN]) -> Self {
        Self { hr, mn, sc, fr, ff }
    }

    /// The bytes on the wire.
    pub const fn to_bytes(self) -> [u8; Self::LEN] {
        [self.hr, self.mn, self.sc, self.fr, self.ff]
    }

    /// The kind of time code.
    pub const fn rate(self) -> FrameRate {
        match self.hr >> RATE_SHIFT {
            0 => FrameRate::Fps24,
            1 => FrameRate::Fps25,
            2 => FrameRate::Fps30Drop,
            _ => FrameRate::Fps30,
        }
    }

    /// The hours.
    pub const fn hours(self) -> u8 {
        self.hr & HOURS_MASK
    }

    /// The minutes.
    pub const fn minutes(self) -> u8 {
        self.mn & MINUTES_MASK
    }

    /// The seconds. The reserved bit counts as 64, which is how a grandMA reads it.
    pub const fn seconds(self) -> u8 {
        self.sc
    }

    /// The frames.
    pub const fn frames(self) -> u8 {
        self.fr & FRAMES_MASK
    }

    /// Subframes or status.
    pub const fn fraction(self) -> Fraction {
        let byte = U7::masked(self.ff);
        if self.fr & HAS_STATUS == 0 {
            Fraction::Subframes(byte)
        } else {
            Fraction::Status(TimeStatus(byte))
        }
    }

    /// Hundredths of a frame; 0 in the status form.
    pub const fn subframes(self) -> u8 {
        match self.fraction() {
            Fraction::Subframes(subframes) => subframes.get(),
            Fraction::Status(_) => 0,
        }
    }

    /// Whether the sign bit is set.
    pub const fn is_negative(self) -> bool {
        self.fr & NEGATIVE != 0
    }

    /// Whether the code is colour framed.
    pub const fn is_color_frame(self) -> bool {
        self.mn & COLOR_FRAME != 0
    }

    /// Whether every field is in range and every reserved bit clear.
    pub const fn is_in_range(self) -> bool {
        let fraction_in_range = match self.fraction() {
            Fraction::Subframes(subframes) => subframes.get() < SUBFRAMES_PER_FRAME,
            Fraction::Status(status) => status.bits().get() & TimeStatus::RESERVED == 0,
        };
        self.hours() < 24
            && self.minutes() < 60
            && self.seconds() < 60
            && self.frames() < self.rate().frames_per_second()
            && fraction_in_range
    }

    /// The same time with these hundredths of a frame. `None` above 99.
    pub const fn with_subframes(self, subframes: u8) -> Option<Self> {
        if subframes < SUBFRAMES_PER_FRAME {
            Some(self.with_fraction(Fraction::Subframes(U7::masked(subframes))))
        } else {
            None
        }
    }

    /// The same time with this fifth byte.
    #[must_use]
    pub const fn with_fraction(self, fraction: Fraction) -> Self {
        let (is_status, byte) = match fraction {
            Fraction::Subframes(subframes) => (false, subframes),
            Fraction::Status(status) => (true, status.bits()),
        };
        Self { fr: with_bit(self.fr, HAS_STATUS, is_status), ff: byte.get(), ..self }
    }

    /// The same time with this sign.
    #[must_use]
    pub const fn with_negative(self, negative: bool) -> Self {
        Self { fr: with_bit(self.fr, NEGATIVE, negative), ..self }
    }

    /// The same time with this colour frame bit.
    #[must_use]
    pub const fn with_color_frame(self, color_frame: bool) -> Self {
        Self { mn: with_bit(self.mn, COLOR_FRAME, color_frame), ..self }
    }

    /// Whether it can be the length of a fade: not negative, and with subframes.
    pub(crate) const fn is_duration(self) -> bool {
        self.fr & (NEGATIVE | HAS_STATUS) == 0
    }
}

const fn with_bit(byte: u8, bit: u8, set: bool) -> u8 {
    if set { byte | bit } else { byte & !bit }
}

impl core::fmt::Debug for TimeCode {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "TimeCode({self})")
    }
}
