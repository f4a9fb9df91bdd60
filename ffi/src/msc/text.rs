//! The text form, and the names in it.

use core::ffi::c_char;

use msc::text::{self, Defaults};
use msc::{DeviceId, Format, Opcode, Options};

use super::address::{answer, defined};
use super::encode::report_size;
use super::errors::text_code;
use super::message::{format, in_range, opcode, stw_msc_message_t};
use crate::boundary::{Status, array, array_mut, call, out_zeroed, value};
use crate::common::stw_text_t;

/// For `stw_msc_text_parse`: the line must give its own device.
pub const STW_MSC_NO_DEVICE: u8 = 0xFF;
/// For `stw_msc_text_parse`: the line must give its own format.
pub const STW_MSC_NO_FORMAT: u16 = 0;

/// Reads a line such as "GO 5.4 list 99". `device_id` and `format` serve if it gives none. The message points into
/// `line` and into `scratch`, for which `STW_MSC_MAX_LEN` bytes are enough; only hex and quoted text need any.
///
/// A fault sets `error_offset`. `departures` lists what the line departs in: clear it to hold encoding to the standard.
///
/// Returns the `STW_ERR_MSC_` code of the fault.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_text_parse(
    line: *const c_char,
    line_len: usize,
    device_id: u8,
    format: u16,
    scratch: *mut u8,
    scratch_cap: usize,
    message: *mut stw_msc_message_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (message, line, scratch) = unsafe {
            (
                out_zeroed(message)?,
                array(line.cast::<u8>(), line_len)?,
                array_mut(scratch, scratch_cap)?,
            )
        };
        match &text::parse_with(line, defaults(device_id, format)?, scratch) {
            Ok(parsed) => message.fill(parsed, Options::new()),
            Err(error) => {
                message.error_offset = error.offset();
                return Err(text_code(error.kind()));
            }
        }
        Ok(())
    })
}

fn defaults(device_id: u8, format_code: u16) -> Status<Defaults> {
    let mut defaults = Defaults::new();
    if device_id != STW_MSC_NO_DEVICE {
        defaults = defaults.with_device(in_range(DeviceId::new(device_id))?);
    }
    if format_code != STW_MSC_NO_FORMAT {
        defaults = defaults.with_format(format(format_code)?);
    }
    Ok(defaults)
}

/// Writes the message's line, with its address and without a terminator.
///
/// Returns an `STW_ERR_MSC_` code for fields that make no message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_text_print(
    message: *const stw_msc_message_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (written, out) = (out_zeroed(written)?, array_mut(out.cast(), out_cap)?);
        report_size(text::print(&value(message)?.read_message()?, out), written)
    })
}

/// As `stw_msc_text_print`, for the command alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_text_print_command(
    message: *const stw_msc_message_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (written, out) = (out_zeroed(written)?, array_mut(out.cast(), out_cap)?);
        report_size(text::print_command(&value(message)?.read_message()?.command(), out), written)
    })
}

fn static_text(name: Option<&'static str>) -> Status<stw_text_t> {
    defined(name).map(|name| stw_text_t::new(name.as_bytes()))
}

/// The standard's name for a command, as static text. `STW_ERR_MSC_UNDEFINED` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_command_name(command: u16, name: *mut stw_text_t) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(name, || static_text(opcode(command)?.name())) }
}

/// The name of a format, such as "moving-lights", as static text. `STW_ERR_MSC_UNDEFINED` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_format_name(format: u16, name: *mut stw_text_t) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(name, || static_text(self::format(format)?.name())) }
}

/// The command with this name, in any letter case. `STW_ERR_MSC_UNDEFINED` if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_command_from_name(
    name: *const c_char,
    name_len: usize,
    command: *mut u16,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer(command, || {
            Ok(defined(Opcode::from_name(array(name.cast::<u8>(), name_len)?))?.code().into())
        })
    }
}

/// The format with this name, in any letter case. `STW_ERR_MSC_UNDEFINED` if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_format_from_name(
    name: *const c_char,
    name_len: usize,
    format: *mut u16,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer(format, || {
            Ok(defined(Format::from_name(array(name.cast::<u8>(), name_len)?))?.code().into())
        })
    }
}
