//! Who a message is for, and what the standard says about its codes.

use msc::two_phase::{Sequence, Status as StatusCode};
use msc::{DeviceId, DeviceKind, Field, Filter, MinimumSet, U14};

use super::errors::STW_ERR_MSC_UNDEFINED;
use super::message::{format, in_range, opcode};
use crate::boundary::{Status, call, init, out_zeroed, state, state_mut};
use crate::common::stw_text_t;

/// How long a controller waits for the answer to STANDBY or CANCEL, in milliseconds.
pub const STW_MSC_REPLY_TIMEOUT_MS: u32 = 2000;

/// The command can carry `status`.
pub const STW_MSC_FIELD_STATUS: u32 = 0x001;
/// The command carries `sequence`, and a checksum.
pub const STW_MSC_FIELD_SEQUENCE: u32 = 0x002;
/// The command carries `parameters`.
pub const STW_MSC_FIELD_PARAMETERS: u32 = 0x004;
/// The command carries `control`.
pub const STW_MSC_FIELD_CONTROL: u32 = 0x008;
/// The command carries `value`.
pub const STW_MSC_FIELD_VALUE: u32 = 0x010;
/// The command carries `macro_number`.
pub const STW_MSC_FIELD_MACRO: u32 = 0x020;
/// The command can carry `time`.
pub const STW_MSC_FIELD_TIME: u32 = 0x040;
/// The command can carry `cue`.
pub const STW_MSC_FIELD_CUE: u32 = 0x080;
/// The command can carry `list`.
pub const STW_MSC_FIELD_LIST: u32 = 0x100;
/// The command can carry `path`.
pub const STW_MSC_FIELD_PATH: u32 = 0x200;
/// The standard does not assign the command, so it carries `data`.
pub const STW_MSC_FIELD_DATA: u32 = 0x400;

/// Answers "is this for me?" for a device with any number of IDs and formats.
#[repr(C)]
#[derive(Debug)]
pub struct stw_msc_filter_t {
    opaque: [u32; 24],
}
layout!(stw_msc_filter_t, 96, 96, u32);
opaque!(stw_msc_filter_t, Filter, b"MSCF");

/// Writes the answer to a question, or fails as it did.
pub(super) unsafe fn answer<T>(result: *mut T, question: impl FnOnce() -> Status<T>) -> i32 {
    call(|| {
        // SAFETY: the caller passes on the crate's contract.
        let result = unsafe { out_zeroed(result) }?;
        *result = question()?;
        Ok(())
    })
}

pub(super) fn defined<T>(meaning: Option<T>) -> Status<T> {
    meaning.ok_or(STW_ERR_MSC_UNDEFINED)
}

unsafe fn widen(
    filter: *mut stw_msc_filter_t,
    widened: impl FnOnce(Filter) -> Status<Filter>,
) -> i32 {
    call(|| {
        // SAFETY: the caller passes on the crate's contract.
        let filter = unsafe { state_mut(filter) }?;
        *filter = widened(*filter)?;
        Ok(())
    })
}

/// Sets up a filter that passes only the all-call ID with the all-types format. Both always stay in it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_filter_init(filter: *mut stw_msc_filter_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { init(filter, Filter::new()) })
}

/// Also answers this individual or group ID.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_filter_add_device(
    filter: *mut stw_msc_filter_t,
    device_id: u8,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { widen(filter, |filter| Ok(filter.with_device(in_range(DeviceId::new(device_id))?))) }
}

/// Also answers this format. A general format does not stand for its specific ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_filter_add_format(
    filter: *mut stw_msc_filter_t,
    format: u16,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { widen(filter, |filter| Ok(filter.with_format(self::format(format)?))) }
}

/// Also answers every format in the category of `format`. `STW_ERR_MSC_UNDEFINED` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_filter_add_category(
    filter: *mut stw_msc_filter_t,
    format: u16,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        widen(filter, |filter| Ok(filter.with_category(defined(self::format(format)?.category())?)))
    }
}

/// Sets `matches` to 1 if a message with this address is for this device, and otherwise to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_filter_matches(
    filter: *const stw_msc_filter_t,
    device_id: u8,
    format: u16,
    matches: *mut u8,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer(matches, || {
            Ok(state(filter)?
                .matches(in_range(DeviceId::new(device_id))?, self::format(format)?)
                .into())
        })
    }
}

/// The device ID of `group`, 1 to 15.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_device_from_group(group: u8, device_id: *mut u8) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(device_id, || in_range(DeviceId::group(group)).map(DeviceId::get)) }
}

/// The group that a device ID addresses. `STW_ERR_MSC_UNDEFINED` for an individual ID and for all-call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_device_to_group(device_id: u8, group: *mut u8) -> i32 {
    let question = || match in_range(DeviceId::new(device_id))?.kind() {
        DeviceKind::Group(number) => Ok(number),
        _ => Err(STW_ERR_MSC_UNDEFINED),
    };
    // SAFETY: the crate's contract.
    unsafe { answer(group, question) }
}

/// The general format of the category that `format` is in. `STW_ERR_MSC_UNDEFINED` if it is in none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_format_category(format: u16, general: *mut u16) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer(general, || Ok(defined(self::format(format)?.category())?.general().code().into()))
    }
}

/// The `STW_MSC_FIELD_` bits of the fields that a command can carry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_command_fields(command: u16, fields: *mut u32) -> i32 {
    const BITS: [(Field, u32); 11] = [
        (Field::Status, STW_MSC_FIELD_STATUS),
        (Field::Sequence, STW_MSC_FIELD_SEQUENCE),
        (Field::Parameters, STW_MSC_FIELD_PARAMETERS),
        (Field::Control, STW_MSC_FIELD_CONTROL),
        (Field::Value, STW_MSC_FIELD_VALUE),
        (Field::Macro, STW_MSC_FIELD_MACRO),
        (Field::Time, STW_MSC_FIELD_TIME),
        (Field::Cue, STW_MSC_FIELD_CUE),
        (Field::List, STW_MSC_FIELD_LIST),
        (Field::Path, STW_MSC_FIELD_PATH),
        (Field::Data, STW_MSC_FIELD_DATA),
    ];
    let question = || {
        let opcode = opcode(command)?;
        Ok(BITS.iter().filter(|&&(field, _)| opcode.has(field)).map(|(_, bit)| bit).sum())
    };
    // SAFETY: the crate's contract.
    unsafe { answer(fields, question) }
}

/// Sets `contained` to 1 if the recommended minimum set `set`, 1 to 4, has the command, and otherwise to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_command_in_set(command: u16, set: u8, contained: *mut u8) -> i32 {
    let set = MinimumSet::ALL.iter().find(|known| known.number() == set);
    // SAFETY: the crate's contract.
    unsafe { answer(contained, || Ok(in_range(set)?.contains(opcode(command)?).into())) }
}

/// The sequence number for the request after `sequence`. After 16383, and after 0, comes 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_sequence_next(sequence: u16, next: *mut u16) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(next, || Ok(Sequence::lenient(in_range(U14::new(sequence))?).next().get())) }
}

/// Static text for what `status` means with this format and command. `STW_ERR_MSC_UNDEFINED` if the standard has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_status_meaning(
    status: u16,
    format: u16,
    command: u16,
    meaning: *mut stw_text_t,
) -> i32 {
    let question = || {
        let text =
            in_range(StatusCode::new(status))?.meaning(self::format(format)?, opcode(command)?);
        Ok(stw_text_t::new(defined(text)?.as_bytes()))
    };
    // SAFETY: the crate's contract.
    unsafe { answer(meaning, question) }
}
