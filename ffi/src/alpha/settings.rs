//! The values of the special functions.

use alpha_sign::special::{
    Date, ErrorStatus, Firmware, Function, GeneralInfo, MemoryPool, RunOrder, RunSequence, Special,
    TimeFormat, TimeOfDay, Tone, Weekday,
};
use alpha_sign::{Record, Table, TypeCode};

use super::codes::*;
use super::errors::decode_code;
use super::values::{boolean, date, in_range, schedule, time_of_day};
use crate::boundary::{Status, call, out_zeroed, require_zero};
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

pub(super) fn table<T: Record>(bytes: &[u8]) -> Status<Table<'_, T>> {
    Table::parse(bytes).map_err(|error| decode_code(error.kind()))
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

    /// Fills in a zeroed struct and `data`, and returns the kind of command.
    pub(super) fn fill<'a>(&mut self, special: &Special<'a>, data: &mut &'a [u8]) -> u8 {
        let (kind, bytes) = kind_and_data(special);
        *data = bytes.unwrap_or_default();
        match *special {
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
            Special::RunStatus { priority, .. } => self.priority = priority.into(),
            Special::ErrorStatus(status) => self.errors = error_bits(status),
            Special::NetworkQuery { type_code, address, status } => {
                (self.type_code, self.address, self.errors) =
                    (type_code.code(), address, error_bits(status));
            }
            Special::RunSequence(sequence) => {
                (self.order, self.locked) = (sequence.order.code(), sequence.locked.into());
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
        kind
    }

    pub(super) fn read<'a>(&self, kind: u8, label: u8, data: &'a [u8]) -> Status<Special<'a>> {
        require_zero(&self.reserved)?;
        let time = time_of_day(self.hour, self.minute);
        let time_format = in_range(TimeFormat::new(self.time_format));
        let pool = MemoryPool { total: self.pool_total, free: self.pool_free };
        Ok(match kind {
            STW_ALPHA_COMMAND_TIME => Special::Time(time?),
            STW_ALPHA_COMMAND_SPEAKER => Special::Speaker(boolean(self.speaker)?),
            STW_ALPHA_COMMAND_GENERAL_INFO => Special::GeneralInfo(GeneralInfo {
                leading_nul: boolean(self.leading_nul)?,
                firmware: self.firmware.read(),
                time: time?,
                time_format: if self.time_format == 0 { None } else { Some(time_format?) },
                speaker: boolean(self.speaker)?,
                pool,
            }),
            STW_ALPHA_COMMAND_MEMORY_POOL => Special::MemoryPool(pool),
            STW_ALPHA_COMMAND_MEMORY_CONFIG => Special::MemoryConfig(table(data)?),
            STW_ALPHA_COMMAND_CLEAR_MEMORY => Special::ClearMemory,
            STW_ALPHA_COMMAND_CLEAR_MEMORY_AND_FLASH => Special::ClearMemoryAndFlash,
            STW_ALPHA_COMMAND_WEEKDAY => Special::Weekday(in_range(Weekday::new(self.weekday))?),
            STW_ALPHA_COMMAND_TIME_FORMAT => Special::TimeFormat(time_format?),
            STW_ALPHA_COMMAND_TONE => Special::Tone(self.tone.read()?),
            STW_ALPHA_COMMAND_RUN_TIMES => Special::RunTimes(table(data)?),
            STW_ALPHA_COMMAND_RUN_STATUS => {
                Special::RunStatus { priority: boolean(self.priority)?, files: table(data)? }
            }
            STW_ALPHA_COMMAND_ERROR_STATUS => Special::ErrorStatus(error_status(self.errors)?),
            STW_ALPHA_COMMAND_SOFT_RESET => Special::SoftReset,
            STW_ALPHA_COMMAND_NETWORK_QUERY => Special::NetworkQuery {
                type_code: in_range(TypeCode::new(self.type_code))?,
                address: self.address,
                status: error_status(self.errors)?,
            },
            STW_ALPHA_COMMAND_RUN_SEQUENCE => Special::RunSequence(RunSequence {
                order: in_range(RunOrder::new(self.order))?,
                locked: boolean(self.locked)?,
                labels: table(data)?,
            }),
            STW_ALPHA_COMMAND_DIMMING => Special::Dimming(schedule(self.start, self.stop)?),
            STW_ALPHA_COMMAND_RUN_DAYS => Special::RunDays(table(data)?),
            STW_ALPHA_COMMAND_CLEAR_ERRORS => Special::ClearErrors,
            STW_ALPHA_COMMAND_COUNTERS => Special::Counters(table(data)?),
            STW_ALPHA_COMMAND_ADDRESS => Special::Address(self.address),
            STW_ALPHA_COMMAND_LARGE_PICTURE_CONFIG => Special::LargePictureConfig(table(data)?),
            STW_ALPHA_COMMAND_APPEND_LARGE_PICTURES => Special::AppendLargePictures(table(data)?),
            STW_ALPHA_COMMAND_DATE => Special::Date(date(self.year, self.month, self.day)?),
            STW_ALPHA_COMMAND_TEMPERATURE_OFFSET => {
                Special::TemperatureOffset(in_range(self.temperature.try_into().ok())?)
            }
            STW_ALPHA_COMMAND_TEMPERATURE => Special::Temperature(self.temperature),
            STW_ALPHA_COMMAND_UNKNOWN_SPECIAL => {
                Special::Unknown { function: in_range(Function::new(label))?, data }
            }
            _ => return Err(STW_ERR_RANGE),
        })
    }
}

fn kind_and_data<'a>(special: &Special<'a>) -> (u8, Option<&'a [u8]>) {
    match special {
        Special::Time(_) => (STW_ALPHA_COMMAND_TIME, None),
        Special::Speaker(_) => (STW_ALPHA_COMMAND_SPEAKER, None),
        Special::GeneralInfo(_) => (STW_ALPHA_COMMAND_GENERAL_INFO, None),
        Special::MemoryPool(_) => (STW_ALPHA_COMMAND_MEMORY_POOL, None),
        Special::MemoryConfig(files) => (STW_ALPHA_COMMAND_MEMORY_CONFIG, files.as_bytes()),
        Special::ClearMemory => (STW_ALPHA_COMMAND_CLEAR_MEMORY, None),
        Special::ClearMemoryAndFlash => (STW_ALPHA_COMMAND_CLEAR_MEMORY_AND_FLASH, None),
        Special::Weekday(_) => (STW_ALPHA_COMMAND_WEEKDAY, None),
        Special::TimeFormat(_) => (STW_ALPHA_COMMAND_TIME_FORMAT, None),
        Special::Tone(_) => (STW_ALPHA_COMMAND_TONE, None),
        Special::RunTimes(times) => (STW_ALPHA_COMMAND_RUN_TIMES, times.as_bytes()),
        Special::RunStatus { files, .. } => (STW_ALPHA_COMMAND_RUN_STATUS, files.as_bytes()),
        Special::ErrorStatus(_) => (STW_ALPHA_COMMAND_ERROR_STATUS, None),
        Special::SoftReset => (STW_ALPHA_COMMAND_SOFT_RESET, None),
        Special::NetworkQuery { .. } => (STW_ALPHA_COMMAND_NETWORK_QUERY, None),
        Special::RunSequence(sequence) => {
            (STW_ALPHA_COMMAND_RUN_SEQUENCE, sequence.labels.as_bytes())
        }
        Special::Dimming(_) => (STW_ALPHA_COMMAND_DIMMING, None),
        Special::RunDays(days) => (STW_ALPHA_COMMAND_RUN_DAYS, days.as_bytes()),
        Special::ClearErrors => (STW_ALPHA_COMMAND_CLEAR_ERRORS, None),
        Special::Counters(counters) => (STW_ALPHA_COMMAND_COUNTERS, counters.as_bytes()),
        Special::Address(_) => (STW_ALPHA_COMMAND_ADDRESS, None),
        Special::LargePictureConfig(files) => {
            (STW_ALPHA_COMMAND_LARGE_PICTURE_CONFIG, files.as_bytes())
        }
        Special::AppendLargePictures(files) => {
            (STW_ALPHA_COMMAND_APPEND_LARGE_PICTURES, files.as_bytes())
        }
        Special::Date(_) => (STW_ALPHA_COMMAND_DATE, None),
        Special::TemperatureOffset(_) => (STW_ALPHA_COMMAND_TEMPERATURE_OFFSET, None),
        Special::Temperature(_) => (STW_ALPHA_COMMAND_TEMPERATURE, None),
        Special::Unknown { data, .. } => (STW_ALPHA_COMMAND_UNKNOWN_SPECIAL, Some(data)),
        _ => (STW_ALPHA_COMMAND_UNKNOWN_SPECIAL, None),
    }
}

/// Works out the `STW_ALPHA_WEEKDAY_` value of a date. A sign does not, so set it whenever you set the date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_date_weekday(
    year: u16,
    month: u8,
    day: u8,
    weekday: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let weekday = unsafe { out_zeroed(weekday) }?;
        *weekday = date(year, month, day)?.weekday().code();
        Ok(())
    })
}
