//! The fields of the special functions.

use alpha_sign::special::{
    ErrorStatus, Firmware, Function, GeneralInfo, MemoryPool, RunOrder, RunSequence, Schedule,
    Special, Tone,
};
use alpha_sign::{Record, Table};
use anyhow::{Context, Result, bail};
use serde_json::Value;

use super::fields::{
    Character, Field, Fields, Hex, Object, SerialAddress, name_in, named_in, object,
};

const PROGRAMMED: &str = "programmed";
const TONES: [(Option<Tone>, &str); 5] = [
    (Some(Tone::SpeakerOn), "speaker-on"),
    (Some(Tone::SpeakerOff), "speaker-off"),
    (Some(Tone::Continuous), "continuous"),
    (Some(Tone::ThreeBeeps), "three-beeps"),
    (None, PROGRAMMED),
];
const CLEARINGS: [(Special<'static>, &str); 2] =
    [(Special::ClearMemory, "memory"), (Special::ClearMemoryAndFlash, "memory-and-flash")];

impl Field for ErrorStatus {
    fn to_json(&self) -> Value {
        self.names().collect()
    }

    fn from_json(value: &Value) -> Result<Self> {
        let flags = || (0..u8::BITS).filter_map(|bit| Self::new(Self::CLEAR.bits() | 1 << bit));
        Vec::<String>::from_json(value)?.iter().try_fold(Self::CLEAR, |status, name| {
            let flag = flags().find(|flag| flag.names().any(|known| known == name));
            Ok(status | flag.with_context(|| format!("`{name}` is not in the error register"))?)
        })
    }
}

pub(super) fn describe_function(name: Option<&str>) -> Object {
    name.map(|name| object! { "function": name.to_owned() }).unwrap_or_default()
}

pub(in crate::alpha) fn describe_tone(tone: Tone) -> Object {
    match tone {
        Tone::Programmed { frequency, tenths, repeats } => {
            object! { "tone": PROGRAMMED.to_owned(), "frequency": frequency, "tenths": tenths, "repeats": repeats }
        }
        fixed => object! { "tone": name_in(&TONES, Some(fixed)).to_owned() },
    }
}

fn list<T: Record>(table: Table<'_, T>) -> Vec<T> {
    table.iter().collect()
}

pub(super) fn describe(special: &Special<'_>) -> Object {
    let mut object = describe_function(special.function().name());
    object.extend(match *special {
        Special::Time(time) => object! { "time": time },
        Special::Speaker(enabled) => object! { "speaker": enabled },
        Special::GeneralInfo(info) => describe_general_info(&info),
        Special::MemoryPool(pool) => object! { "total": pool.total, "free": pool.free },
        Special::MemoryConfig(files) => object! { "files": list(files) },
        Special::ClearMemory | Special::ClearMemoryAndFlash => {
            object! { "clear": name_in(&CLEARINGS, *special).to_owned() }
        }
        Special::Weekday(day) => object! { "weekday": day },
        Special::TimeFormat(format) => object! { "time_format": format },
        Special::Tone(tone) => describe_tone(tone),
        Special::RunTimes(files) => object! { "files": list(files) },
        Special::RunStatus { priority, files } => {
            object! { "priority": priority, "files": list(files) }
        }
        Special::ErrorStatus(status) => object! { "errors": status },
        Special::NetworkQuery { type_code, address, status } => {
            object! { "type": type_code, "address": SerialAddress(address), "errors": status }
        }
        Special::RunSequence(it) => {
            object! { "order": it.order, "locked": it.locked, "labels": list(it.labels) }
        }
        Special::Dimming(times) => object! { "start": times.start, "stop": times.stop },
        Special::RunDays(files) => object! { "files": list(files) },
        Special::Counters(counters) => object! { "counters": list(counters) },
        Special::Address(address) => object! { "address": SerialAddress(address) },
        Special::LargePictureConfig(files) | Special::AppendLargePictures(files) => {
            object! { "files": list(files) }
        }
        Special::Date(date) => object! { "date": date },
        Special::TemperatureOffset(offset) => object! { "correction": offset },
        Special::Temperature(degrees) => object! { "temperature": degrees },
        Special::Unknown { data, .. } => object! { "data": Hex(data.to_vec()) },
        _ => Object::new(),
    });
    object
}

fn describe_general_info(info: &GeneralInfo) -> Object {
    let mut object = object! {
        "firmware": String::from_utf8_lossy(&info.firmware.part).into_owned(),
        "revision": Character(info.firmware.revision),
        "release_month": info.firmware.month,
        "release_year": info.firmware.year,
        "time": info.time,
    };
    object.extend(
        info.time_format.map(|format| object! { "time_format": format }).unwrap_or_default(),
    );
    object.extend(
        object! { "speaker": info.speaker, "total": info.pool.total, "free": info.pool.free },
    );
    if info.leading_nul {
        object.extend(object! { "leading_nul": true });
    }
    object
}

/// Lays the records of a list end to end in `storage`.
fn table<'a, T: Record + Field>(
    fields: &mut Fields<'_>,
    key: &'static str,
    storage: &'a mut Vec<u8>,
) -> Result<Table<'a, T>> {
    let records: Vec<T> = fields.required(key)?;
    storage.resize(records.len() * T::LEN, 0);
    for (index, (record, slot)) in records.iter().zip(storage.chunks_mut(T::LEN)).enumerate() {
        record.encode(slot).with_context(|| format!("`{key}`: item {}", index + 1))?;
    }
    Ok(Table::parse(storage)?)
}

pub(super) fn build<'a>(
    function: Function,
    fields: &mut Fields<'_>,
    storage: &'a mut Vec<u8>,
) -> Result<Special<'a>> {
    if let Some(Hex(data)) = fields.optional("data")? {
        *storage = data;
        return Ok(Special::Unknown { function, data: storage });
    }
    let address =
        |fields: &mut Fields<'_>| fields.required("address").map(|SerialAddress(address)| address);
    Ok(match function {
        Function::TIME => Special::Time(fields.required("time")?),
        Function::SPEAKER => Special::Speaker(fields.required("speaker")?),
        Function::GENERAL_INFO => Special::GeneralInfo(build_general_info(fields)?),
        Function::MEMORY_POOL => Special::MemoryPool(build_pool(fields)?),
        Function::MEMORY_CONFIG => match fields.raw("clear") {
            Some(what) => named_in(&CLEARINGS, what).context("`clear`")?,
            None => Special::MemoryConfig(table(fields, "files", storage)?),
        },
        Function::WEEKDAY => Special::Weekday(fields.required("weekday")?),
        Function::TIME_FORMAT => Special::TimeFormat(fields.required("time_format")?),
        Function::TONE => Special::Tone(build_tone(fields)?),
        Function::RUN_TIMES => match fields.optional("priority")? {
            Some(priority) => {
                Special::RunStatus { priority, files: table(fields, "files", storage)? }
            }
            None => Special::RunTimes(table(fields, "files", storage)?),
        },
        Function::ERROR_STATUS => Special::ErrorStatus(fields.required("errors")?),
        Function::SOFT_RESET => Special::SoftReset,
        Function::NETWORK_QUERY => Special::NetworkQuery {
            type_code: fields.required("type")?,
            address: address(fields)?,
            status: fields.required("errors")?,
        },
        Function::RUN_SEQUENCE => Special::RunSequence(RunSequence {
            order: fields.or("order", RunOrder::TIMED)?,
            locked: fields.or("locked", false)?,
            labels: table(fields, "labels", storage)?,
        }),
        Function::DIMMING => Special::Dimming(Schedule {
            start: fields.required("start")?,
            stop: fields.required("stop")?,
        }),
        Function::RUN_DAYS => Special::RunDays(table(fields, "files", storage)?),
        Function::CLEAR_ERRORS => Special::ClearErrors,
        Function::COUNTERS => Special::Counters(table(fields, "counters", storage)?),
        Function::ADDRESS => Special::Address(address(fields)?),
        Function::LARGE_PICTURE_CONFIG => {
            Special::LargePictureConfig(table(fields, "files", storage)?)
        }
        Function::APPEND_LARGE_PICTURES => {
            Special::AppendLargePictures(table(fields, "files", storage)?)
        }
        Function::DATE => Special::Date(fields.required("date")?),
        Function::TEMPERATURE => match fields.optional("correction")? {
            Some(offset) => Special::TemperatureOffset(offset),
            None => Special::Temperature(fields.required("temperature")?),
        },
        _ => bail!("it needs `data`"),
    })
}

fn build_pool(fields: &mut Fields<'_>) -> Result<MemoryPool> {
    Ok(MemoryPool { total: fields.required("total")?, free: fields.required("free")? })
}

fn build_tone(fields: &mut Fields<'_>) -> Result<Tone> {
    Ok(
        match named_in(&TONES, fields.raw("tone").context("it needs `tone`")?).context("`tone`")? {
            Some(fixed) => fixed,
            None => Tone::Programmed {
                frequency: fields.required("frequency")?,
                tenths: fields.required("tenths")?,
                repeats: fields.or("repeats", 0)?,
            },
        },
    )
}

fn build_general_info(fields: &mut Fields<'_>) -> Result<GeneralInfo> {
    let part: String = fields.required("firmware")?;
    let firmware = Firmware {
        part: part.as_bytes().try_into().ok().context("`firmware` is not eight characters")?,
        revision: fields.required::<Character>("revision")?.0,
        month: fields.required("release_month")?,
        year: fields.required("release_year")?,
    };
    Ok(GeneralInfo {
        leading_nul: fields.or("leading_nul", false)?,
        firmware,
        time: fields.required("time")?,
        time_format: fields.optional("time_format")?,
        speaker: fields.required("speaker")?,
        pool: build_pool(fields)?,
    })
}
