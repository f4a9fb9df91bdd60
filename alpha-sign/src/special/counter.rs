//! The five counters (Table 13, Appendix C).

use super::{Schedule, ScheduleTime};
use crate::reader::Reader;
use crate::table::{Layout, Record};
use crate::writer::Writer;
use crate::{Departure, Departures, EncodeError, Label, Table};

/// Which counter, 1 to 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CounterId(u8);

impl CounterId {
    /// All five, in order.
    pub const ALL: [Self; 5] = [Self(1), Self(2), Self(3), Self(4), Self(5)];

    /// The counter with this number.
    pub const fn new(number: u8) -> Option<Self> {
        if matches!(number, 1..=5) { Some(Self(number)) } else { None }
    }

    /// The counter with a number that `reader` gave, which fails if there is none.
    pub(crate) fn checked(number: u8, reader: &mut Reader<'_>) -> Self {
        reader.require(Self::new(number).is_some());
        Self(number)
    }

    /// Its number.
    pub const fn number(self) -> u8 {
        self.0
    }
}

/// A value of eight decimal digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CounterValue(u32);

impl CounterValue {
    /// Zero.
    pub const ZERO: Self = Self(0);
    /// 99,999,999.
    pub const MAX: Self = Self(99_999_999);
    const DIGITS: u8 = 8;

    /// The value, if it fits.
    pub const fn new(value: u32) -> Option<Self> {
        if value <= Self::MAX.0 { Some(Self(value)) } else { None }
    }

    /// The value as a number.
    pub const fn get(self) -> u32 {
        self.0
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        Self(reader.decimal(Self::DIGITS.into()))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn write(self, writer: &mut Writer<'_>) {
        writer.decimal(self.0, Self::DIGITS.into());
    }

    /// One step up or down, wrapping as eight digits do.
    pub(crate) const fn stepped(self, step: Self, up: bool) -> Self {
        const MODULUS: u32 = CounterValue::MAX.0 + 1;
        Self((self.0 + if up { step.0 } else { MODULUS - step.0 }) % MODULUS)
    }
}

/// A counter's control byte. Join flags with `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CounterControl(pub u8);

impl CounterControl {
    /// The counter runs.
    pub const ON: Self = Self(0x80);
    /// It counts up, and otherwise down.
    pub const UP: Self = Self(0x40);
    /// It steps each minute.
    pub const MINUTES: Self = Self(0x20);
    /// It steps each hour.
    pub const HOURS: Self = Self(0x10);
    /// It steps each day.
    pub const DAYS: Self = Self(0x08);
    /// It also steps on Saturday and Sunday.
    pub const WEEKENDS: Self = Self(0x04);
    /// On reaching the target it goes back to its start value.
    pub const RELOAD: Self = Self(0x02);
    const RESERVED: Self = Self(0x01);
    /// 64H: off, and set to count minutes upwards all week.
    pub const DEFAULT: Self = Self(Self::UP.0 | Self::MINUTES.0 | Self::WEEKENDS.0);

    /// Whether all of `flags` are set.
    pub const fn contains(self, flags: Self) -> bool {
        self.0 & flags.0 == flags.0
    }
}

impl core::ops::BitOr for CounterControl {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The settings and the value of one counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Counter {
    /// Which counter.
    pub id: CounterId,
    /// Whether and how it counts.
    pub control: CounterControl,
    /// When it counts: always, or between two times.
    pub schedule: Schedule,
    /// The value to reload.
    pub start: CounterValue,
    /// The change at each step.
    pub step: CounterValue,
    /// The value now.
    pub current: CounterValue,
    /// The value that starts the target files.
    pub target: CounterValue,
    /// The TEXT files to start, from bit 4 for file `1` down to bit 0 for file `5`.
    pub target_files: u8,
    /// The minute, 0 to 59, at which hours and days are counted.
    pub minute: u8,
    /// The hour, 0 to 23, at which days are counted. Signs report 24 by default, which is read as midnight.
    pub hour: u8,
}

impl Counter {
    const TARGET_FILE_BITS: u8 = 0x1F;

    /// A counter with the manual's defaults.
    pub const fn new(id: CounterId) -> Self {
        Self {
            id,
            control: CounterControl::DEFAULT,
            schedule: Schedule::ALWAYS,
            start: CounterValue::ZERO,
            step: CounterValue(1),
            current: CounterValue::ZERO,
            target: CounterValue::ZERO,
            target_files: 0,
            minute: 0,
            hour: 0,
        }
    }

    /// The labels that [`target_files`](Self::target_files) stands for.
    pub fn target_labels(&self) -> impl Iterator<Item = Label> + use<> {
        let files = self.target_files;
        (1..=5).filter(move |file| files & (0x20 >> file) != 0).map(Label::of_digit)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn check(&self, departures: &mut Departures) {
        let reserved = self.control.contains(CounterControl::RESERVED)
            || self.target_files & !Self::TARGET_FILE_BITS != 0
            || matches!(self.schedule.start, ScheduleTime::ALL_DAY | ScheduleTime::NEVER)
            || self.schedule.stop.time().is_none();
        departures.add_if(reserved, Departure::ReservedValue);
    }

    const fn steps_at_a_valid_time(&self) -> bool {
        self.minute < 60 && self.hour <= 24
    }
}

impl Layout for Counter {
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        let id = CounterId::checked(reader.hex_digit(), reader);
        let (control, schedule) = (CounterControl(reader.hex_u8()), Schedule::read(reader));
        let (start, step) = (CounterValue::read(reader), CounterValue::read(reader));
        let (current, target) = (CounterValue::read(reader), CounterValue::read(reader));
        let (target_files, [minute, hour]) = (reader.hex_u8(), reader.hex_u16().to_be_bytes());
        let counter = Self {
            id,
            control,
            schedule,
            start,
            step,
            current,
            target,
            target_files,
            minute,
            hour,
        };
        reader.require(counter.steps_at_a_valid_time());
        counter
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn write(&self, writer: &mut Writer<'_>) {
        writer.require(self.steps_at_a_valid_time(), EncodeError::Value);
        writer.hex_digit(self.id.0);
        writer.hex_u8(self.control.0);
        self.schedule.write(writer);
        self.start.write(writer);
        self.step.write(writer);
        self.current.write(writer);
        self.target.write(writer);
        writer.hex_u8(self.target_files);
        writer.hex_u8(self.minute);
        writer.hex_u8(self.hour);
    }
}

impl Record for Counter {
    const LEN: usize = 45;
}

/// Whether the table is counters 1 to 5 in order, the only block that a sign takes.
pub(super) fn is_complete(counters: &Table<'_, Counter>) -> bool {
    let mut count = 0;
    while let Some(digit) = counters.key(count, |counter| b'0' + counter.id.0) {
        count += 1;
        if usize::from(digit) != usize::from(b'0') + count {
            return false;
        }
    }
    count == CounterId::ALL.len()
}
