//! The records of the tables in special functions.

use core::ffi::c_char;

use alpha_sign::Record;
use alpha_sign::special::{
    ColorDepth, Counter, CounterControl, CounterId, CounterValue, FileEntry, FileKind,
    LargePictureEntry, RunDays, RunStatus, RunTime, StartDay, Weekday,
};

use super::values::{boolean, in_range, label, read_name, schedule, write_name};
use crate::boundary::{Status, require_zero};
use crate::common::STW_ERR_RANGE;

/// A TEXT file.
pub const STW_ALPHA_FILE_TEXT: u8 = 0;
/// A STRING file, which must be locked.
pub const STW_ALPHA_FILE_STRING: u8 = 1;
/// A small picture.
pub const STW_ALPHA_FILE_PICTURE: u8 = 2;

/// Counter control: it runs.
pub const STW_ALPHA_COUNTER_ON: u8 = 0x80;
/// Counter control: it counts up, and otherwise down.
pub const STW_ALPHA_COUNTER_UP: u8 = 0x40;
/// Counter control: it steps each minute.
pub const STW_ALPHA_COUNTER_MINUTES: u8 = 0x20;
/// Counter control: it steps each hour.
pub const STW_ALPHA_COUNTER_HOURS: u8 = 0x10;
/// Counter control: it steps each day.
pub const STW_ALPHA_COUNTER_DAYS: u8 = 0x08;
/// Counter control: it also steps on Saturday and Sunday.
pub const STW_ALPHA_COUNTER_WEEKENDS: u8 = 0x04;
/// Counter control: at its target it goes back to its start value.
pub const STW_ALPHA_COUNTER_RELOAD: u8 = 0x02;

/// An entry of the memory configuration.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_file_t {
    /// TEXT and STRING: its bytes. Zero for a last TEXT file means all that is left.
    pub size: u16,
    /// Its label.
    pub label: u8,
    /// An `STW_ALPHA_FILE_` kind.
    pub kind: u8,
    /// Whether the infrared keyboard is barred from it.
    pub locked: u8,
    /// TEXT: when it starts, in tens of minutes since midnight, or mostly `STW_ALPHA_SCHEDULE_ALWAYS`.
    pub start: u8,
    /// TEXT: when it stops.
    pub stop: u8,
    /// Picture: its height, at most 31.
    pub rows: u8,
    /// Picture: its width.
    pub columns: u8,
    /// Picture: an `STW_ALPHA_DEPTH_` value.
    pub depth: u8,
    /// Zero.
    pub reserved: [u8; 2],
}
layout!(stw_alpha_file_t, 12, 12, u16);

/// An entry of the configuration of ALPHAVISION and RGB pictures.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_large_file_t {
    /// Its height.
    pub rows: u16,
    /// Its width.
    pub columns: u16,
    /// Up to nine characters, without padding, and a NUL.
    pub name: [c_char; 10],
    /// Whether the infrared keyboard is barred from it.
    pub locked: u8,
    /// An `STW_ALPHA_DEPTH_` value.
    pub depth: u8,
    /// Zero.
    pub reserved: [u8; 4],
}
layout!(stw_alpha_large_file_t, 20, 20, u16);

/// An entry of the run time table.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_run_time_t {
    /// A TEXT file.
    pub label: u8,
    /// When it starts, in tens of minutes since midnight, or an `STW_ALPHA_SCHEDULE_` value.
    pub start: u8,
    /// When it stops. Before `start`, that is on the next day.
    pub stop: u8,
    /// Zero.
    pub reserved: [u8; 1],
}
layout!(stw_alpha_run_time_t, 4, 4, u8);

/// An entry of the run time table as signs report it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_run_status_t {
    /// A TEXT file.
    pub label: u8,
    /// When it starts, in tens of minutes since midnight, or an `STW_ALPHA_SCHEDULE_` value.
    pub start: u8,
    /// When it stops. Before `start`, that is on the next day.
    pub stop: u8,
    /// Whether it is among the files that are showing now.
    pub showing: u8,
    /// Zero.
    pub reserved: [u8; 4],
}
layout!(stw_alpha_run_status_t, 8, 8, u8);

/// An entry of the run day table.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_run_days_t {
    /// A TEXT file.
    pub label: u8,
    /// Its first day or its set of days, an `STW_ALPHA_START_` value.
    pub start: u8,
    /// Its last day, an `STW_ALPHA_WEEKDAY_` value, which is needed but ignored when `start` is a set.
    pub stop: u8,
    /// Zero.
    pub reserved: [u8; 1],
}
layout!(stw_alpha_run_days_t, 4, 4, u8);

/// The settings and the value of one counter. Values are at most 99,999,999.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_counter_t {
    /// The value to reload.
    pub start_value: u32,
    /// The change at each step.
    pub step: u32,
    /// The value now.
    pub current: u32,
    /// The value that starts the target files.
    pub target: u32,
    /// Which counter, 1 to 5.
    pub number: u8,
    /// `STW_ALPHA_COUNTER_` bits.
    pub control: u8,
    /// When it starts, in tens of minutes since midnight, or an `STW_ALPHA_SCHEDULE_` value.
    pub start: u8,
    /// When it stops. Before `start`, that is on the next day.
    pub stop: u8,
    /// The TEXT files to start, from bit 4 for file `1` down to bit 0 for file `5`.
    pub target_files: u8,
    /// The minute at which hours and days are counted.
    pub minute: u8,
    /// The hour at which days are counted. Signs report 24 by default, which is read as midnight.
    pub hour: u8,
    /// Zero.
    pub reserved: [u8; 5],
}
layout!(stw_alpha_counter_t, 28, 28, u32);

/// A struct that stands for a record of the codec.
pub(super) trait Entry {
    type Record: Record;
    /// Fills in a zeroed struct.
    fn fill(&mut self, record: &Self::Record);
    fn read(&self) -> Status<Self::Record>;
}

impl Entry for stw_alpha_file_t {
    type Record = FileEntry;

    #[cfg_attr(target_os = "none", inline(never))]
    fn fill(&mut self, file: &FileEntry) {
        (self.label, self.locked) = (file.label.code(), file.locked.into());
        match file.kind {
            FileKind::Text { size, schedule } => {
                (self.kind, self.size) = (STW_ALPHA_FILE_TEXT, size);
                (self.start, self.stop) = (schedule.start.code(), schedule.stop.code());
            }
            FileKind::String { size } => (self.kind, self.size) = (STW_ALPHA_FILE_STRING, size),
            FileKind::Picture { rows, columns, depth } => {
                (self.kind, self.rows, self.columns, self.depth) =
                    (STW_ALPHA_FILE_PICTURE, rows, columns, depth.code());
            }
            _ => {}
        }
    }

    fn read(&self) -> Status<FileEntry> {
        require_zero(&self.reserved)?;
        let Self { size, rows, columns, .. } = *self;
        let kind = match self.kind {
            STW_ALPHA_FILE_TEXT => {
                FileKind::Text { size, schedule: schedule(self.start, self.stop)? }
            }
            STW_ALPHA_FILE_STRING => FileKind::String { size },
            STW_ALPHA_FILE_PICTURE => {
                FileKind::Picture { rows, columns, depth: in_range(ColorDepth::new(self.depth))? }
            }
            _ => return Err(STW_ERR_RANGE),
        };
        Ok(FileEntry { label: label(self.label)?, locked: boolean(self.locked)?, kind })
    }
}

impl Entry for stw_alpha_large_file_t {
    type Record = LargePictureEntry;

    fn fill(&mut self, file: &LargePictureEntry) {
        write_name(&mut self.name, &file.name);
        (self.rows, self.columns) = (file.rows, file.columns);
        (self.locked, self.depth) = (file.locked.into(), file.depth.code());
    }

    fn read(&self) -> Status<LargePictureEntry> {
        require_zero(&self.reserved)?;
        Ok(LargePictureEntry {
            name: read_name(&self.name)?,
            locked: boolean(self.locked)?,
            rows: self.rows,
            columns: self.columns,
            depth: in_range(ColorDepth::new(self.depth))?,
        })
    }
}

impl Entry for stw_alpha_run_time_t {
    type Record = RunTime;

    fn fill(&mut self, time: &RunTime) {
        self.label = time.label.code();
        (self.start, self.stop) = (time.schedule.start.code(), time.schedule.stop.code());
    }

    fn read(&self) -> Status<RunTime> {
        require_zero(&self.reserved)?;
        Ok(RunTime { label: label(self.label)?, schedule: schedule(self.start, self.stop)? })
    }
}

impl Entry for stw_alpha_run_status_t {
    type Record = RunStatus;

    fn fill(&mut self, status: &RunStatus) {
        (self.label, self.showing) = (status.label.code(), status.showing.into());
        (self.start, self.stop) = (status.schedule.start.code(), status.schedule.stop.code());
    }

    fn read(&self) -> Status<RunStatus> {
        require_zero(&self.reserved)?;
        Ok(RunStatus {
            label: label(self.label)?,
            schedule: schedule(self.start, self.stop)?,
            showing: boolean(self.showing)?,
        })
    }
}

impl Entry for stw_alpha_run_days_t {
    type Record = RunDays;

    fn fill(&mut self, days: &RunDays) {
        self.label = days.label.code();
        (self.start, self.stop) = (days.start.code(), days.stop.code());
    }

    fn read(&self) -> Status<RunDays> {
        require_zero(&self.reserved)?;
        Ok(RunDays {
            label: label(self.label)?,
            start: in_range(StartDay::new(self.start))?,
            stop: in_range(Weekday::new(self.stop))?,
        })
    }
}

impl Entry for stw_alpha_counter_t {
    type Record = Counter;

    fn fill(&mut self, counter: &Counter) {
        (self.number, self.control) = (counter.id.number(), counter.control.0);
        (self.start, self.stop) = (counter.schedule.start.code(), counter.schedule.stop.code());
        (self.start_value, self.step) = (counter.start.get(), counter.step.get());
        (self.current, self.target) = (counter.current.get(), counter.target.get());
        (self.target_files, self.minute, self.hour) =
            (counter.target_files, counter.minute, counter.hour);
    }

    fn read(&self) -> Status<Counter> {
        require_zero(&self.reserved)?;
        let value = |number| in_range(CounterValue::new(number));
        Ok(Counter {
            id: in_range(CounterId::new(self.number))?,
            control: CounterControl(self.control),
            schedule: schedule(self.start, self.stop)?,
            start: value(self.start_value)?,
            step: value(self.step)?,
            current: value(self.current)?,
            target: value(self.target)?,
            target_files: self.target_files,
            minute: self.minute,
            hour: self.hour,
        })
    }
}
