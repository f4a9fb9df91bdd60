//! Reads, writes and checks the data of each special function.

use super::memory::{check_files, read_locked, write_locked};
use super::status::{read_speaker, write_speaker};
use super::{
    Date, ErrorStatus, Function, GeneralInfo, MemoryPool, RunOrder, RunSequence, RunTime, Schedule,
    Special, TimeFormat, TimeOfDay, Tone, Weekday, counter,
};
use crate::reader::Reader;
use crate::table::Layout;
use crate::writer::Writer;
use crate::{Departure, Departures, Direction, EncodeError, Label, Table, TypeCode};

/// What follows `E$` to wipe the flash card as well.
const AND_FLASH: &[u8] = b"$$$";
const MAX_TEMPERATURE_OFFSET: u16 = 9;
/// The digits in a Solar sign's temperature. An offset has one.
const TEMPERATURE_DIGITS: usize = 3;

impl<'a> Special<'a> {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn read(reader: &mut Reader<'a>, direction: Direction) -> Self {
        let function = Function::read(reader);
        let data = reader.rest();
        match function {
            _ if is_unknown(function, data, direction) => {
                Self::Unknown { function, data: reader.take_rest() }
            }
            Function::TIME => Self::Time(TimeOfDay::read(reader)),
            Function::SPEAKER => Self::Speaker(read_speaker(reader)),
            Function::GENERAL_INFO => Self::GeneralInfo(GeneralInfo::read(reader)),
            Function::MEMORY_POOL => Self::MemoryPool(MemoryPool::read(reader)),
            Function::MEMORY_CONFIG => match (direction, data) {
                (Direction::ToSign, []) => Self::ClearMemory,
                (Direction::ToSign, AND_FLASH) => {
                    reader.take_rest();
                    Self::ClearMemoryAndFlash
                }
                _ => Self::MemoryConfig(Table::read(reader)),
            },
            Function::WEEKDAY => Self::Weekday(Weekday::checked(reader.hex_digit(), reader)),
            Function::TIME_FORMAT => Self::TimeFormat(TimeFormat::read(reader)),
            Function::TONE => Self::Tone(Tone::read(reader)),
            Function::RUN_TIMES if opens_with_priority(data.first().copied(), direction) => {
                let priority = RunTime::read(reader).schedule.start != Schedule::NEVER.start;
                Self::RunStatus { priority, files: Table::read(reader) }
            }
            Function::RUN_TIMES => Self::RunTimes(Table::read(reader)),
            Function::ERROR_STATUS => Self::ErrorStatus(ErrorStatus::read(reader)),
            Function::SOFT_RESET => Self::SoftReset,
            Function::NETWORK_QUERY => Self::NetworkQuery {
                type_code: TypeCode::read(reader),
                address: reader.hex_u8(),
                status: ErrorStatus::read(reader),
            },
            Function::RUN_SEQUENCE => Self::RunSequence(RunSequence {
                order: RunOrder::read(reader),
                locked: read_locked(reader),
                labels: Table::read(reader),
            }),
            Function::DIMMING => Self::Dimming(Schedule::read(reader)),
            Function::RUN_DAYS => Self::RunDays(Table::read(reader)),
            Function::CLEAR_ERRORS => Self::ClearErrors,
            Function::COUNTERS => {
                let counters = Table::read(reader);
                reader.require(counter::is_complete(&counters));
                Self::Counters(counters)
            }
            Function::ADDRESS => Self::Address(reader.hex_u8()),
            Function::LARGE_PICTURE_CONFIG => Self::LargePictureConfig(Table::read(reader)),
            Function::APPEND_LARGE_PICTURES => Self::AppendLargePictures(Table::read(reader)),
            Function::DATE => Self::Date(Date::read(reader)),
            // The one known function that is left.
            _ => Self::read_temperature(reader),
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn read_temperature(reader: &mut Reader<'a>) -> Self {
        let sign = if reader.flag(b'-', b'+') { -1 } else { 1 };
        if reader.rest().len() == 1 {
            Self::TemperatureOffset(sign * reader.decimal(1) as i8)
        } else {
            Self::Temperature(i16::from(sign) * reader.hex(TEMPERATURE_DIGITS) as i16)
        }
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>, direction: Direction) {
        writer.require(self.goes(direction), EncodeError::Direction);
        writer.byte(self.function().code());
        match self {
            Self::Time(time) => time.write(writer),
            Self::Speaker(enabled) => write_speaker(writer, *enabled),
            Self::GeneralInfo(info) => info.write(writer),
            Self::MemoryPool(pool) => pool.write(writer),
            Self::MemoryConfig(files) => {
                // With no files, these bytes would clear the memory.
                writer.require(
                    !files.is_empty() || direction == Direction::Reply,
                    EncodeError::Empty,
                );
                files.write(writer);
            }
            Self::ClearMemory | Self::SoftReset | Self::ClearErrors => {}
            Self::ClearMemoryAndFlash => writer.bytes(AND_FLASH),
            Self::Weekday(day) => writer.hex_digit(day.code()),
            Self::TimeFormat(format) => writer.byte(format.code()),
            Self::Tone(tone) => tone.write(writer),
            Self::RunTimes(times) => times.write(writer),
            Self::RunStatus { priority, files } => {
                let schedule = if *priority { Schedule::ALWAYS } else { Schedule::NEVER };
                RunTime { label: Label::PRIORITY, schedule }.write(writer);
                files.write(writer);
            }
            Self::ErrorStatus(status) => writer.byte(status.bits()),
            Self::NetworkQuery { type_code, address, status } => {
                writer.byte(type_code.code());
                writer.hex_u8(*address);
                writer.byte(status.bits());
            }
            Self::RunSequence(sequence) => {
                writer.byte(sequence.order.code());
                write_locked(writer, sequence.locked);
                sequence.labels.write(writer);
            }
            Self::Dimming(schedule) => schedule.write(writer),
            Self::RunDays(days) => days.write(writer),
            Self::Counters(counters) => {
                writer.require(counter::is_complete(counters), EncodeError::Value);
                counters.write(writer);
            }
            Self::Address(address) => writer.hex_u8(*address),
            Self::LargePictureConfig(files) | Self::AppendLargePictures(files) => {
                files.write(writer)
            }
            Self::Date(date) => date.write(writer),
            Self::TemperatureOffset(offset) => {
                let offset = i16::from(*offset);
                writer.require(offset.unsigned_abs() <= MAX_TEMPERATURE_OFFSET, EncodeError::Value);
                write_signed(writer, offset, 1);
            }
            Self::Temperature(degrees) => write_signed(writer, *degrees, TEMPERATURE_DIGITS),
            Self::Unknown { function, data } => {
                writer.require(is_unknown(*function, data, direction), EncodeError::NotUnknown);
                writer.raw(data);
            }
        }
    }

    /// Whether a receiver would read the bytes of this value back as the same value.
    #[cfg_attr(target_os = "none", inline(never))]
    fn goes(&self, direction: Direction) -> bool {
        match self {
            Self::Unknown { .. } => true,
            Self::ClearMemory | Self::ClearMemoryAndFlash => direction == Direction::ToSign,
            Self::RunStatus { .. } => direction == Direction::Reply,
            Self::RunTimes(times) => {
                !opens_with_priority(times.key(0, |time| time.label.code()), direction)
            }
            _ => direction == Direction::Reply || !is_reply_only(self.function()),
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn check(&self, direction: Direction, departures: &mut Departures) {
        match self {
            Self::MemoryConfig(files) => check_files(files, departures),
            Self::Tone(tone) => {
                departures.add_if(tone.has_reserved_value(), Departure::ReservedValue)
            }
            Self::RunSequence(RunSequence { labels, .. }) => {
                departures.add_if(labels.len() > RunSequence::MAX_LEN, Departure::Oversize);
                departures.add_if(
                    labels.is_empty() && direction == Direction::ToSign,
                    Departure::EmptySequence,
                );
            }
            Self::Counters(counters) => counters.visit(|counter| counter.check(departures)),
            Self::LargePictureConfig(files) | Self::AppendLargePictures(files) => {
                files.visit(|file| file.name.check(departures));
            }
            _ => {}
        }
    }
}

/// Revision A's reply of run times opens with the priority file, which no other table of them lists.
fn opens_with_priority(first_label: Option<u8>, direction: Direction) -> bool {
    direction == Direction::Reply && first_label == Some(Label::PRIORITY.code())
}

fn is_reply_only(function: Function) -> bool {
    use Function as F;
    matches!(function, F::GENERAL_INFO | F::MEMORY_POOL | F::ERROR_STATUS | F::NETWORK_QUERY)
}

fn is_unknown(function: Function, data: &[u8], direction: Direction) -> bool {
    match function {
        Function::MEMORY_DUMP => true,
        Function::TONE => Tone::is_unknown(data),
        // A later Solar sign's light threshold need not be a valid time.
        Function::DIMMING => {
            let mut reader = Reader::new(data);
            Schedule::read(&mut reader);
            data.len() == Schedule::LEN && reader.has_failed()
        }
        _ if is_reply_only(function) => direction == Direction::ToSign,
        _ => !Function::is_known(function.code()),
    }
}

fn write_signed(writer: &mut Writer<'_>, value: i16, digits: usize) {
    writer.flag(value < 0, b'-', b'+');
    writer.hex(value.unsigned_abs().into(), digits as u32);
}
