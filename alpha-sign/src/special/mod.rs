//! The special functions of Tables 13 and 14: a sign's settings, tables and status.
//!
//! [`Special`] is the data of a write or a reply, and [`Function`] is what a read asks for.

mod clock;
mod codec;
mod counter;
mod memory;
mod schedule;
mod status;
mod tone;

pub use clock::{Date, TimeFormat, TimeOfDay, Weekday};
pub use counter::{Counter, CounterControl, CounterId, CounterValue};
pub(crate) use memory::FileType;
pub use memory::{ColorDepth, FileEntry, FileKind, LargePictureEntry, MemoryPool};
pub use schedule::{
    RunDays, RunOrder, RunSequence, RunStatus, RunTime, Schedule, ScheduleTime, StartDay,
};
pub use status::{ErrorStatus, Firmware, GeneralInfo};
pub use tone::Tone;

use crate::codes::codes;
use crate::link::CLEAR_PAUSE_MS;
use crate::{Table, TypeCode};

codes! {
    /// The label of a special function.
    Function holds b' '..=b'~',
    TIME = b' ', "time";
    SPEAKER = b'!', "speaker";
    /// Read only.
    GENERAL_INFO = b'"', "general-info";
    /// Read only.
    MEMORY_POOL = b'#', "memory-pool";
    MEMORY_CONFIG = b'$', "memory-config";
    /// Read only. The reply nests the writes that restore the sign.
    MEMORY_DUMP = b'%', "memory-dump";
    WEEKDAY = b'&', "weekday";
    TIME_FORMAT = b'\'', "time-format";
    /// Write only.
    TONE = b'(', "tone";
    RUN_TIMES = b')', "run-times";
    /// Read only. Reading clears the register.
    ERROR_STATUS = b'*', "error-status";
    /// Write only.
    SOFT_RESET = b',', "soft-reset";
    /// Read only. Reading clears the error register.
    NETWORK_QUERY = b'-', "network-query";
    RUN_SEQUENCE = b'.', "run-sequence";
    /// Write only.
    DIMMING = b'/', "dimming";
    RUN_DAYS = b'2', "run-days";
    /// Write only.
    CLEAR_ERRORS = b'4', "clear-errors";
    COUNTERS = b'5', "counters";
    /// Write only.
    ADDRESS = b'7', "address";
    LARGE_PICTURE_CONFIG = b'8', "large-picture-config";
    /// Write only.
    APPEND_LARGE_PICTURES = b'9', "append-large-pictures";
    DATE = b';', "date";
    TEMPERATURE = b'T', "temperature";
}

impl Function {
    /// Does not go through the names, so that they stay out of firmware that never asks for them.
    pub(crate) fn is_known(code: u8) -> bool {
        Self::NAMED.contains(&Self(code))
    }
}

/// A special function with its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// A tag of its own, and fields on word boundaries, keep matches and copies short in firmware.
#[repr(u32)]
pub enum Special<'a> {
    /// The clock.
    Time(TimeOfDay),
    /// Whether the speaker is enabled.
    Speaker(bool),
    /// Reply only: firmware, clock and memory.
    GeneralInfo(GeneralInfo),
    /// Reply only: the size of memory.
    MemoryPool(MemoryPool),
    /// The files. Writing it replaces the table and empties every file.
    MemoryConfig(Table<'a, FileEntry>),
    /// `E$` alone: drops all files. A BetaBrite needs it before a new configuration.
    ClearMemory,
    /// `E$$$$`, from a later revision: also wipes the compact flash card.
    ClearMemoryAndFlash,
    /// The day of the week.
    Weekday(Weekday),
    /// How the time is shown.
    TimeFormat(TimeFormat),
    /// A sound.
    Tone(Tone),
    /// New times for some TEXT files. In a reply, the layout that revision C prints.
    RunTimes(Table<'a, RunTime>),
    /// Reply only: the run time table in the layout of revision A, which tells what is showing.
    RunStatus {
        /// Whether the priority file is running.
        priority: bool,
        /// The TEXT files.
        files: Table<'a, RunStatus>,
    },
    /// Reply only: the errors since the register was last cleared.
    ErrorStatus(ErrorStatus),
    /// Restarts the sign and keeps its memory.
    SoftReset,
    /// Reply only: one sign's answer to a network query.
    NetworkQuery {
        /// Its kind.
        type_code: TypeCode,
        /// Its address.
        address: u8,
        /// Its error register.
        status: ErrorStatus,
    },
    /// The files to cycle through.
    RunSequence(RunSequence<'a>),
    /// When to dim. Later Solar signs read the same four digits as a light threshold and a level.
    Dimming(Schedule),
    /// The days on which TEXT files run.
    RunDays(Table<'a, RunDays>),
    /// Clears the error register.
    ClearErrors,
    /// All five counters, in order.
    Counters(Table<'a, Counter>),
    /// A new serial address.
    Address(u8),
    /// The ALPHAVISION and RGB picture files. Writing it replaces the table.
    LargePictureConfig(Table<'a, LargePictureEntry>),
    /// More such files.
    AppendLargePictures(Table<'a, LargePictureEntry>),
    /// The date.
    Date(Date),
    /// A correction to the thermometer, -9 to 9.
    TemperatureOffset(i8),
    /// The true temperature, -4095 to 4095, from which a Solar sign works out its correction.
    Temperature(i16),
    /// Any other function, or one that does not exist in this direction, as it came.
    Unknown {
        /// Its label.
        function: Function,
        /// What follows the label.
        data: &'a [u8],
    },
}

impl Special<'_> {
    /// The label that the data goes with.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn function(&self) -> Function {
        match self {
            Self::Unknown { function, .. } => *function,
            known => known.known_function(),
        }
    }

    /// With constants alone, the compiler makes this a table.
    #[cfg_attr(target_os = "none", inline(never))]
    const fn known_function(&self) -> Function {
        match self {
            Self::Time(_) => Function::TIME,
            Self::Speaker(_) => Function::SPEAKER,
            Self::GeneralInfo(_) => Function::GENERAL_INFO,
            Self::MemoryPool(_) => Function::MEMORY_POOL,
            Self::MemoryConfig(_) | Self::ClearMemory | Self::ClearMemoryAndFlash => {
                Function::MEMORY_CONFIG
            }
            Self::Weekday(_) => Function::WEEKDAY,
            Self::TimeFormat(_) => Function::TIME_FORMAT,
            Self::Tone(_) => Function::TONE,
            Self::RunTimes(_) | Self::RunStatus { .. } => Function::RUN_TIMES,
            Self::ErrorStatus(_) => Function::ERROR_STATUS,
            Self::SoftReset => Function::SOFT_RESET,
            Self::NetworkQuery { .. } => Function::NETWORK_QUERY,
            Self::RunSequence(_) => Function::RUN_SEQUENCE,
            Self::Dimming(_) => Function::DIMMING,
            Self::RunDays(_) => Function::RUN_DAYS,
            Self::ClearErrors => Function::CLEAR_ERRORS,
            Self::Counters(_) => Function::COUNTERS,
            Self::Address(_) => Function::ADDRESS,
            Self::LargePictureConfig(_) => Function::LARGE_PICTURE_CONFIG,
            Self::AppendLargePictures(_) => Function::APPEND_LARGE_PICTURES,
            Self::Date(_) => Function::DATE,
            _ => Function::TEMPERATURE,
        }
    }

    /// How long a sign is deaf after the message that holds this.
    pub(crate) const fn pause_ms(&self) -> u32 {
        match self {
            Self::Tone(tone) => tone.pause_ms(),
            Self::ClearMemory | Self::ClearMemoryAndFlash => CLEAR_PAUSE_MS,
            _ => 0,
        }
    }
}
