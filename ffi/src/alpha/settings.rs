//! The values of the special functions.

use alpha_sign::special::{
    Date, ErrorStatus, Firmware, Function, GeneralInfo, MemoryPool, RunOrder, RunSequence, Special,
    TimeFormat, TimeOfDay, Tone, Weekday,
};
use alpha_sign::{Record, Table, TypeCode};

use super::codes::*;
use super::errors::decode_code;
use super::values::{boolean, date, in_range, schedule, time_of_day};
use crate::boundary::{Status, require_zero};
use crate::common::STW_ERR_RANGE;

/// Error register: a character had wrong parity.
pub const STW_ALPHA_STATUS_PARITY: u8 = 0x01;
/// Error register: a character had no stop bit, as at a wrong baud rate.
pub const STW_ALPHA_STATUS_FRAMING: u8 = 0x02;
/// Error register: a message stalled.
pub const STW_ALPHA_STATUS_TIMEOUT: u8 = 0x04;
/// Error register: there was no room for the data.
pub const STW_ALPHA_STATUS_OVERFLOW: u8 = 0x08;
/// Error register: a checksum was wrong.
pub const STW_ALPHA_STATUS_CHECKSUM: u8 = 0x10;
/// Error register: a command, label or special function was illegal.
pub const STW_ALPHA_STATUS_ILLEGAL_COMMAND: u8 = 0x20;

/// Tone: turns the speaker on and leaves it on. The manual warns that this can damage the standard speaker.
pub const STW_ALPHA_TONE_SPEAKER_ON: u8 = 1;
/// Tone: turns it off again. The same warning applies.
pub const STW_ALPHA_TONE_SPEAKER_OFF: u8 = 2;
/// Tone: one of about two seconds.
pub const STW_ALPHA_TONE_CONTINUOUS: u8 = 3;
/// Tone: three beeps in about two seconds.
pub const STW_ALPHA_TONE_THREE_BEEPS: u8 = 4;
/// Tone: one of your own.
pub const STW_ALPHA_TONE_PROGRAMMED: u8 = 5;

/// A sound.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_tone_t {
    /// An `STW_ALPHA_TONE_` kind.
    pub kind: u8,
    /// Programmed: a code for the pitch, 00H to FEH.
    pub frequency: u8,
    /// Programmed: the length in tenths of a second, 1 to 15.
    pub tenths: u8,
    /// Programmed: how many more times it sounds, 0 to 15.
    pub repeats: u8,
}
layout!(stw_alpha_tone_t, 4, 4, u8);

/// The software in a sign.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_firmware_t {
    /// Its part number, eight printable characters.
    pub part: [u8; 8],
    /// Its revision letter.
    pub revision: u8,
    /// The month of its release, 0 to 99 as sent.
    pub month: u8,
    /// The last two digits of that year.
    pub year: u8,
}
layout!(stw_alpha_firmware_t, 11, 11, u8);

/// The values of the special functions. The comment of each `STW_ALPHA_COMMAND_` kind names those that it uses.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_settings_t {
    /// 1997 to 2096.
    pub year: u16,
    /// The bytes of the memory pool.
    pub pool_total: u16,
    /// The bytes of it that no file has.
    pub pool_free: u16,
    /// In degrees Fahrenheit.
    pub temperature: i16,
    /// 1 to 12.
    pub month: u8,
    /// The day of the month, from 1.
    pub day: u8,
    /// An `STW_ALPHA_WEEKDAY_` value.
    pub weekday: u8,
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
    /// An `STW_ALPHA_TIME_` format. Zero where general information leaves it out.
    pub time_format: u8,
    /// Whether the speaker is enabled.
    pub speaker: u8,
    /// The `STW_ALPHA_STATUS_` bits of the error register. Zero is no error.
    pub errors: u8,
    /// An `STW_ALPHA_TYPE_` code.
    pub type_code: u8,
    /// A serial address.
    pub address: u8,
    /// When dimming starts, in tens of minutes since midnight.
    pub start: u8,
    /// When it stops.
    pub stop: u8,
    /// An `STW_ALPHA_ORDER_` value.
    pub order: u8,
    /// Whether the infrared keyboard is barred from the run sequence.
    pub locked: u8,
    /// Whether the priority file is running.
    pub priority: u8,
    /// Whether a NUL comes first in general information, as on some signs.
    pub leading_nul: u8,
    /// A sound.
    pub tone: stw_alpha_tone_t,
    /// The sign's software.
    pub firmware: stw_alpha_firmware_t,
    /// Zero.
    pub reserved: [u8; 1],
}
layout!(stw_alpha_settings_t, 40, 40, u16);

/// The register without the bit that keeps it printable, so that C can test it against zero.
pub(super) fn error_bits(status: ErrorStatus) -> u8 {
    status.bits() & !ErrorStatus::CLEAR.bits()
}

pub(super) fn error_status(bits: u8) -> Status<ErrorStatus> {
    in_range(ErrorStatus::new(bits ^ ErrorStatus::CLEAR.bits()))
}

#[inline(always)]
fn table<T: Record>(bytes: &[u8]) -> Status<Table<'_, T>> {
    Table::parse(bytes).map_err(|error| decode_code(&error))
}

impl stw_alpha_tone_t {
    pub(super) fn fill(&mut self, tone: Tone) {
        self.kind = match tone {
            Tone::SpeakerOn => STW_ALPHA_TONE_SPEAKER_ON,
            Tone::SpeakerOff => STW_ALPHA_TONE_SPEAKER_OFF,
            Tone::Continuous => STW_ALPHA_TONE_CONTINUOUS,
            Tone::ThreeBeeps => STW_ALPHA_TONE_THREE_BEEPS,
            Tone::Programmed { frequency, tenths, repeats } => {
                (self.frequency, self.tenths, self.repeats) = (frequency, tenths, repeats);
                STW_ALPHA_TONE_PROGRAMMED
            }
            _ => 0,
        };
    }

    fn read(&self) -> Status<Tone> {
        let Self { kind, frequency, tenths, repeats } = *self;
        Ok(match kind {
            STW_ALPHA_TONE_SPEAKER_ON => Tone::SpeakerOn,
            STW_ALPHA_TONE_SPEAKER_OFF => Tone::SpeakerOff,
            STW_ALPHA_TONE_CONTINUOUS => Tone::Continuous,
            STW_ALPHA_TONE_THREE_BEEPS => Tone::ThreeBeeps,
            STW_ALPHA_TONE_PROGRAMMED => Tone::Programmed { frequency, tenths, repeats },
            _ => return Err(STW_ERR_RANGE),
        })
    }
}

impl stw_alpha_firmware_t {
    pub(super) fn new(Firmware { part, revision, month, year }: Firmware) -> Self {
        Self { part, revision, month, year }
    }

    pub(super) fn read(&self) -> Firmware {
        Firmware { part: self.part, revision: self.revision, month: self.month, year: self.year }
    }
}

impl stw_alpha_settings_t {
    pub(super) fn set_time(&mut self, time: TimeOfDay) {
        (self.hour, self.minute) = (time.hour(), time.minute());
    }

    pub(super) fn set_date(&mut self, date: Date) {
        (self.year, self.month, self.day) = (date.year(), date.month(), date.day());
    }

    pub(super) fn set_pool(&mut self, pool: MemoryPool) {
        (self.pool_total, self.pool_free) = (pool.total, pool.free);
    }

    /// Fills in a zeroed struct, and returns the command's data.
    pub(super) fn fill<'a>(&mut self, special: &Special<'a>) -> Option<&'a [u8]> {
        match *special {
            Special::MemoryConfig(files) => return files.as_bytes(),
            Special::RunTimes(times) => return times.as_bytes(),
            Special::RunDays(days) => return days.as_bytes(),
            Special::Counters(counters) => return counters.as_bytes(),
            Special::LargePictureConfig(files) | Special::AppendLargePictures(files) => {
                return files.as_bytes();
            }
            Special::Unknown { data, .. } => return Some(data),
            Special::Time(time) => self.set_time(time),
            Special::Speaker(enabled) => self.speaker = enabled.into(),
            Special::GeneralInfo(info) => {
                self.set_time(info.time);
                self.set_pool(info.pool);
                self.firmware = stw_alpha_firmware_t::new(info.firmware);
                self.time_format = info.time_format.map_or(0, TimeFormat::code);
                (self.speaker, self.leading_nul) = (info.speaker.into(), info.leading_nul.into());
            }
            Special::MemoryPool(pool) => self.set_pool(pool),
            Special::Weekday(day) => self.weekday = day.code(),
            Special::TimeFormat(format) => self.time_format = format.code(),
            Special::Tone(tone) => self.tone.fill(tone),
            Special::RunStatus { priority, files } => {
                self.priority = priority.into();
                return files.as_bytes();
            }
            Special::ErrorStatus(status) => self.errors = error_bits(status),
            Special::NetworkQuery { type_code, address, status } => {
                (self.type_code, self.address, self.errors) =
                    (type_code.code(), address, error_bits(status));
            }
            Special::RunSequence(sequence) => {
                (self.order, self.locked) = (sequence.order.code(), sequence.locked.into());
                return sequence.labels.as_bytes();
            }
            Special::Dimming(times) => {
                (self.start, self.stop) = (times.start.code(), times.stop.code())
            }
            Special::Address(address) => self.address = address,
            Special::Date(date) => self.set_date(date),
            Special::TemperatureOffset(offset) => self.temperature = offset.into(),
            Special::Temperature(degrees) => self.temperature = degrees,
            _ => {}
        }
        None
    }

    /// Each arm makes its own result, which is then built in place.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn read<'a>(&self, kind: u8, label: u8, data: &'a [u8]) -> Status<Special<'a>> {
        require_zero(&self.reserved)?;
        match kind {
            STW_ALPHA_COMMAND_TIME => self.time().map(Special::Time),
            STW_ALPHA_COMMAND_SPEAKER => boolean(self.speaker).map(Special::Speaker),
            STW_ALPHA_COMMAND_GENERAL_INFO => Ok(Special::GeneralInfo(GeneralInfo {
                leading_nul: boolean(self.leading_nul)?,
                firmware: self.firmware.read(),
                time: self.time()?,
                time_format: if self.time_format == 0 { None } else { Some(self.time_format()?) },
                speaker: boolean(self.speaker)?,
                pool: self.pool(),
            })),
            STW_ALPHA_COMMAND_MEMORY_POOL => Ok(Special::MemoryPool(self.pool())),
            STW_ALPHA_COMMAND_MEMORY_CONFIG => table(data).map(Special::MemoryConfig),
            STW_ALPHA_COMMAND_CLEAR_MEMORY => Ok(Special::ClearMemory),
            STW_ALPHA_COMMAND_CLEAR_MEMORY_AND_FLASH => Ok(Special::ClearMemoryAndFlash),
            STW_ALPHA_COMMAND_WEEKDAY => in_range(Weekday::new(self.weekday)).map(Special::Weekday),
            STW_ALPHA_COMMAND_TIME_FORMAT => self.time_format().map(Special::TimeFormat),
            STW_ALPHA_COMMAND_TONE => self.tone.read().map(Special::Tone),
            STW_ALPHA_COMMAND_RUN_TIMES => table(data).map(Special::RunTimes),
            STW_ALPHA_COMMAND_RUN_STATUS => {
                Ok(Special::RunStatus { priority: boolean(self.priority)?, files: table(data)? })
            }
            STW_ALPHA_COMMAND_ERROR_STATUS => error_status(self.errors).map(Special::ErrorStatus),
            STW_ALPHA_COMMAND_SOFT_RESET => Ok(Special::SoftReset),
            STW_ALPHA_COMMAND_NETWORK_QUERY => Ok(Special::NetworkQuery {
                type_code: in_range(TypeCode::new(self.type_code))?,
                address: self.address,
                status: error_status(self.errors)?,
            }),
            STW_ALPHA_COMMAND_RUN_SEQUENCE => Ok(Special::RunSequence(RunSequence {
                order: in_range(RunOrder::new(self.order))?,
                locked: boolean(self.locked)?,
                labels: table(data)?,
            })),
            STW_ALPHA_COMMAND_DIMMING => schedule(self.start, self.stop).map(Special::Dimming),
            STW_ALPHA_COMMAND_RUN_DAYS => table(data).map(Special::RunDays),
            STW_ALPHA_COMMAND_CLEAR_ERRORS => Ok(Special::ClearErrors),
            STW_ALPHA_COMMAND_COUNTERS => table(data).map(Special::Counters),
            STW_ALPHA_COMMAND_ADDRESS => Ok(Special::Address(self.address)),
            STW_ALPHA_COMMAND_LARGE_PICTURE_CONFIG => table(data).map(Special::LargePictureConfig),
            STW_ALPHA_COMMAND_APPEND_LARGE_PICTURES => {
                table(data).map(Special::AppendLargePictures)
            }
            STW_ALPHA_COMMAND_DATE => date(self.year, self.month, self.day).map(Special::Date),
            STW_ALPHA_COMMAND_TEMPERATURE_OFFSET => {
                in_range(self.temperature.try_into().ok()).map(Special::TemperatureOffset)
            }
            STW_ALPHA_COMMAND_TEMPERATURE => Ok(Special::Temperature(self.temperature)),
            STW_ALPHA_COMMAND_UNKNOWN_SPECIAL => {
                Ok(Special::Unknown { function: in_range(Function::new(label))?, data })
            }
            _ => Err(STW_ERR_RANGE),
        }
    }

    fn time(&self) -> Status<TimeOfDay> {
        time_of_day(self.hour, self.minute)
    }

    fn time_format(&self) -> Status<TimeFormat> {
        in_range(TimeFormat::new(self.time_format))
    }

    fn pool(&self) -> MemoryPool {
        MemoryPool { total: self.pool_total, free: self.pool_free }
    }
}

/// The `STW_ALPHA_COMMAND_` kind.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn kind_of(special: &Special<'_>) -> u8 {
    match special {
        Special::Time(_) => STW_ALPHA_COMMAND_TIME,
        Special::Speaker(_) => STW_ALPHA_COMMAND_SPEAKER,
        Special::GeneralInfo(_) => STW_ALPHA_COMMAND_GENERAL_INFO,
        Special::MemoryPool(_) => STW_ALPHA_COMMAND_MEMORY_POOL,
        Special::MemoryConfig(_) => STW_ALPHA_COMMAND_MEMORY_CONFIG,
        Special::ClearMemory => STW_ALPHA_COMMAND_CLEAR_MEMORY,
        Special::ClearMemoryAndFlash => STW_ALPHA_COMMAND_CLEAR_MEMORY_AND_FLASH,
        Special::Weekday(_) => STW_ALPHA_COMMAND_WEEKDAY,
        Special::TimeFormat(_) => STW_ALPHA_COMMAND_TIME_FORMAT,
        Special::Tone(_) => STW_ALPHA_COMMAND_TONE,
        Special::RunTimes(_) => STW_ALPHA_COMMAND_RUN_TIMES,
        Special::RunStatus { .. } => STW_ALPHA_COMMAND_RUN_STATUS,
        Special::ErrorStatus(_) => STW_ALPHA_COMMAND_ERROR_STATUS,
        Special::SoftReset => STW_ALPHA_COMMAND_SOFT_RESET,
        Special::NetworkQuery { .. } => STW_ALPHA_COMMAND_NETWORK_QUERY,
        Special::RunSequence(_) => STW_ALPHA_COMMAND_RUN_SEQUENCE,
        Special::Dimming(_) => STW_ALPHA_COMMAND_DIMMING,
        Special::RunDays(_) => STW_ALPHA_COMMAND_RUN_DAYS,
        Special::ClearErrors => STW_ALPHA_COMMAND_CLEAR_ERRORS,
        Special::Counters(_) => STW_ALPHA_COMMAND_COUNTERS,
        Special::Address(_) => STW_ALPHA_COMMAND_ADDRESS,
        Special::LargePictureConfig(_) => STW_ALPHA_COMMAND_LARGE_PICTURE_CONFIG,
        Special::AppendLargePictures(_) => STW_ALPHA_COMMAND_APPEND_LARGE_PICTURES,
        Special::Date(_) => STW_ALPHA_COMMAND_DATE,
        Special::TemperatureOffset(_) => STW_ALPHA_COMMAND_TEMPERATURE_OFFSET,
        Special::Temperature(_) => STW_ALPHA_COMMAND_TEMPERATURE,
        _ => STW_ALPHA_COMMAND_UNKNOWN_SPECIAL,
    }
}
