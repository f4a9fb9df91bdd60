//! When TEXT files run: times (Appendix B), days and the run sequence.

use super::{TimeOfDay, Weekday};
use crate::codes::codes;
use crate::reader::Reader;
use crate::table::{Layout, Record};
use crate::writer::Writer;
use crate::{Departure, Label, Table};

/// The minutes between two times that a schedule can name.
const STEP_MINUTES: u16 = 10;

codes! {
    /// A start or stop time. The code is the tens of minutes since midnight, or one of three words.
    ScheduleTime holds 0x00..=0x8F | 0xFD..=0xFF,
    /// The whole of each day that the run day table allows.
    ALL_DAY = 0xFD, "all-day";
    NEVER = 0xFE, "never";
    /// Whatever the time.
    ALWAYS = 0xFF, "always";
}

impl ScheduleTime {
    /// 00:00, which also fills a stop time that is ignored.
    pub const MIDNIGHT: Self = Self(0);

    /// The code for `time`, or `None` if it does not fall on ten minutes.
    pub const fn at(time: TimeOfDay) -> Option<Self> {
        let minutes = time.minutes();
        if minutes.is_multiple_of(STEP_MINUTES) {
            Some(Self((minutes / STEP_MINUTES) as u8))
        } else {
            None
        }
    }

    /// The time, or `None` for the three words.
    pub const fn time(self) -> Option<TimeOfDay> {
        match self {
            Self::ALL_DAY | Self::NEVER | Self::ALWAYS => None,
            Self(steps) => Some(TimeOfDay::from_minutes(steps as u16 * STEP_MINUTES)),
        }
    }

    fn read_hex(reader: &mut Reader<'_>) -> Self {
        Self::checked(reader.hex_u8(), reader)
    }
}

/// A stretch of each day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Schedule {
    /// When it begins, or a word that makes `stop` idle.
    pub start: ScheduleTime,
    /// When it ends. Before `start`, it is on the next day.
    pub stop: ScheduleTime,
}

impl Schedule {
    /// Its digits on the wire.
    pub(super) const LEN: usize = 4;
    /// `FF00`.
    pub const ALWAYS: Self = Self { start: ScheduleTime::ALWAYS, stop: ScheduleTime::MIDNIGHT };
    /// `FE00`.
    pub const NEVER: Self = Self { start: ScheduleTime::NEVER, stop: ScheduleTime::MIDNIGHT };
    /// `0000`, which turns dimming off.
    pub const EMPTY: Self = Self { start: ScheduleTime::MIDNIGHT, stop: ScheduleTime::MIDNIGHT };

    /// Whether `time` is at or after the start and before the stop. A stop that is a word means midnight.
    pub fn includes(self, time: TimeOfDay) -> bool {
        match (self.start.time(), self.stop.time()) {
            (None, _) => self.start != ScheduleTime::NEVER,
            (Some(start), None) => time >= start,
            (Some(start), Some(stop)) if start <= stop => (start..stop).contains(&time),
            (Some(start), Some(stop)) => time >= start || time < stop,
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn read(reader: &mut Reader<'_>) -> Self {
        Self { start: ScheduleTime::read_hex(reader), stop: ScheduleTime::read_hex(reader) }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn write(self, writer: &mut Writer<'_>) {
        writer.hex_u8(self.start.0);
        writer.hex_u8(self.stop.0);
    }
}

/// An entry of the run time table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunTime {
    /// A TEXT file.
    pub label: Label,
    /// When it runs.
    pub schedule: Schedule,
}

impl Layout for RunTime {
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        Self { label: Label::read(reader), schedule: Schedule::read(reader) }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn write(&self, writer: &mut Writer<'_>) {
        self.label.write(writer);
        self.schedule.write(writer);
    }
}

impl Record for RunTime {
    const LEN: usize = 5;
}

/// An entry of the run time table as signs report it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunStatus {
    /// A TEXT file.
    pub label: Label,
    /// When it runs.
    pub schedule: Schedule,
    /// Whether it is among the files that are showing now.
    pub showing: bool,
}

impl Layout for RunStatus {
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        let RunTime { label, schedule } = RunTime::read(reader);
        Self { label, schedule, showing: reader.flag(b'1', b'0') }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn write(&self, writer: &mut Writer<'_>) {
        self.label.write(writer);
        self.schedule.write(writer);
        writer.flag(self.showing, b'1', b'0');
    }
}

impl Record for RunStatus {
    const LEN: usize = 6;
}

codes! {
    /// The first day on which a file runs, or a set of days. Codes 1 to 7 are those of [`Weekday`].
    StartDay holds 0x0..=0xB,
    DAILY = 0x0, "daily";
    SUNDAY = 0x1, "sunday";
    MONDAY = 0x2, "monday";
    TUESDAY = 0x3, "tuesday";
    WEDNESDAY = 0x4, "wednesday";
    THURSDAY = 0x5, "thursday";
    FRIDAY = 0x6, "friday";
    SATURDAY = 0x7, "saturday";
    /// Monday to Friday.
    WEEKDAYS = 0x8, "weekdays";
    WEEKENDS = 0x9, "weekends";
    ALWAYS = 0xA, "always";
    NEVER = 0xB, "never";
}

/// An entry of the run day table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunDays {
    /// A TEXT file.
    pub label: Label,
    /// Its first day, or its set of days.
    pub start: StartDay,
    /// Its last day. It is sent but ignored when `start` is a set.
    pub stop: Weekday,
}

impl RunDays {
    /// Every day, with the stop day that signs have by default (4.3.2.4).
    pub const fn daily(label: Label) -> Self {
        Self { label, start: StartDay::DAILY, stop: Weekday::MONDAY }
    }

    /// Whether the file runs on `day`. A range may cross the weekend.
    pub fn includes(self, day: Weekday) -> bool {
        let (first, last) = (self.start.0, self.stop.code());
        match self.start {
            StartDay::DAILY | StartDay::ALWAYS => true,
            StartDay::NEVER => false,
            StartDay::WEEKDAYS => !day.is_weekend(),
            StartDay::WEEKENDS => day.is_weekend(),
            _ if first <= last => (first..=last).contains(&day.code()),
            _ => day.code() >= first || day.code() <= last,
        }
    }
}

impl Layout for RunDays {
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        let daily = Self::daily(Label::read(reader));
        let start = StartDay::checked(reader.hex_digit(), reader);
        let stop = Weekday::new(reader.hex_digit()).unwrap_or_else(|| {
            let stop_is_ignored = Weekday::new(start.0).is_none();
            reader.require(stop_is_ignored);
            reader.departures |= Departure::ReservedValue.into();
            daily.stop
        });
        Self { start, stop, ..daily }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn write(&self, writer: &mut Writer<'_>) {
        self.label.write(writer);
        writer.hex_digit(self.start.0);
        writer.hex_digit(self.stop.code());
    }
}

impl Record for RunDays {
    const LEN: usize = 3;
}

codes! {
    /// How a run sequence treats the times of its files.
    RunOrder holds b'T' | b'S' | b'D',
    /// Each file runs only during its times, the default.
    TIMED = b'T', "timed";
    /// Every file runs, whatever its times.
    IN_ORDER = b'S', "in-order";
    /// As [`TIMED`](Self::TIMED), and a file is deleted when its time ends.
    TIMED_DELETE = b'D', "timed-delete";
}

/// The TEXT files that a sign cycles through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunSequence<'a> {
    /// Whether times count.
    pub order: RunOrder,
    /// Whether the infrared keyboard is barred from changing it.
    pub locked: bool,
    /// From 1 to [`MAX_LEN`](Self::MAX_LEN) labels, which may repeat.
    pub labels: Table<'a, Label>,
}

impl RunSequence<'_> {
    /// The most labels in a sequence.
    pub const MAX_LEN: usize = 128;
}
