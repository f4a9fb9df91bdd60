//! The time of day, the date and the day of the week.

use crate::codes::codes;
use crate::reader::Reader;
use crate::writer::Writer;

/// An hour and a minute on the 24-hour clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TimeOfDay {
    hour: u8,
    minute: u8,
}

impl TimeOfDay {
    /// 00:00.
    pub const MIDNIGHT: Self = Self { hour: 0, minute: 0 };

    /// A time from 00:00 to 23:59.
    pub const fn new(hour: u8, minute: u8) -> Option<Self> {
        if hour < 24 && minute < 60 { Some(Self { hour, minute }) } else { None }
    }

    /// The hour, 0 to 23.
    pub const fn hour(self) -> u8 {
        self.hour
    }

    /// The minute, 0 to 59.
    pub const fn minute(self) -> u8 {
        self.minute
    }

    /// The minutes since midnight.
    pub const fn minutes(self) -> u16 {
        self.hour as u16 * 60 + self.minute as u16
    }

    /// The time this long after a midnight.
    pub(crate) const fn from_minutes(minutes: u16) -> Self {
        Self { hour: (minutes / 60 % 24) as u8, minute: (minutes % 60) as u8 }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn read(reader: &mut Reader<'_>) -> Self {
        let (hour, minute) = (reader.two_digits(), reader.two_digits());
        reader.require(Self::new(hour, minute).is_some());
        Self { hour, minute }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn write(self, writer: &mut Writer<'_>) {
        writer.two_digits(self.hour);
        writer.two_digits(self.minute);
    }
}

impl core::fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{:02}:{:02}", self.hour, self.minute)
    }
}

/// A day from 1997 to 2096, the window in which a sign reads two digits of year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    /// 1 January 1997, a Wednesday.
    pub const MIN: Self = Self { year: 1997, month: 1, day: 1 };
    /// 31 December 2096.
    pub const MAX: Self = Self { year: 2096, month: 12, day: 31 };

    /// The date, if the calendar and the window have it.
    pub const fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        if Self::exists(year, month, day) { Some(Self { year, month, day }) } else { None }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    const fn exists(year: u16, month: u8, day: u8) -> bool {
        let days_in_month = match month {
            1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
            4 | 6 | 9 | 11 => 30,
            // The only century year in the window is 2000, a leap year.
            2 => 28 + year.is_multiple_of(4) as u8,
            _ => 0,
        };
        year >= Self::MIN.year && year <= Self::MAX.year && day >= 1 && day <= days_in_month
    }

    /// The year with its century.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// The month, 1 to 12.
    pub const fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1.
    pub const fn day(self) -> u8 {
        self.day
    }

    /// The day of the week. A sign does not work it out: it must be set as well.
    pub fn weekday(self) -> Weekday {
        // With years counted from March, a leap day is the last of its year.
        let (year, month) = match u32::from(self.month) {
            month @ 3.. => (u32::from(self.year), month - 3),
            month => (u32::from(self.year) - 1, month + 9),
        };
        let days = year + year / 4 + (153 * month + 2) / 5 + u32::from(self.day);
        Weekday(((days + 1) % 7) as u8 + 1)
    }

    /// The day after, which for the last is the first, as two digits wrap.
    pub(crate) fn next(self) -> Self {
        Self::new(self.year, self.month, self.day + 1)
            .or_else(|| Self::new(self.year, self.month + 1, 1))
            .or_else(|| Self::new(self.year + 1, 1, 1))
            .unwrap_or(Self::MIN)
    }

    pub(super) fn read(reader: &mut Reader<'_>) -> Self {
        let (month, day) = (reader.two_digits(), reader.two_digits());
        let year = 1900 + u16::from(reader.two_digits());
        let year = if year < Self::MIN.year { year + 100 } else { year };
        reader.require(Self::exists(year, month, day));
        Self { year, month, day }
    }

    pub(super) fn write(self, writer: &mut Writer<'_>) {
        writer.two_digits(self.month);
        writer.two_digits(self.day);
        writer.decimal(self.year.into(), 2);
    }
}

impl core::fmt::Display for Date {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

codes! {
    /// A day of the week. The code is 1 for Sunday to 7 for Saturday.
    Weekday holds 1..=7,
    SUNDAY = 1, "sunday";
    MONDAY = 2, "monday";
    TUESDAY = 3, "tuesday";
    WEDNESDAY = 4, "wednesday";
    THURSDAY = 5, "thursday";
    FRIDAY = 6, "friday";
    SATURDAY = 7, "saturday";
}

impl Weekday {
    /// Whether it is Saturday or Sunday.
    pub const fn is_weekend(self) -> bool {
        matches!(self, Self::SATURDAY | Self::SUNDAY)
    }

    pub(crate) const fn next(self) -> Self {
        Self(self.0 % 7 + 1)
    }

    pub(crate) const fn previous(self) -> Self {
        Self((self.0 + 5) % 7 + 1)
    }
}

codes! {
    /// How a sign shows the time.
    TimeFormat holds b'S' | b'M',
    /// With AM and PM, the default.
    TWELVE_HOUR = b'S', "12-hour";
    TWENTY_FOUR_HOUR = b'M', "24-hour";
}
