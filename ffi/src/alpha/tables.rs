//! Tables, which stay as they lie on the wire: reading one record, and writing many.

use alpha_sign::special::{
    Counter, CounterId, FileEntry, LargePictureEntry, RunDays, RunStatus, RunTime, Weekday,
};
use alpha_sign::{EncodeError, Record};

use super::errors::encode_code;
use super::records::*;
use super::settings::table;
use super::values::{Output, in_range, schedule, time_of_day};
use crate::boundary::{Status, array, call, out_zeroed, value};
use crate::common::stw_bytes_t;

/// The bytes of one `stw_alpha_file_t` in a table. A table's length over this is its number of records.
pub const STW_ALPHA_FILE_LEN: u32 = 11;
/// The bytes of one `stw_alpha_large_file_t` in a table.
pub const STW_ALPHA_LARGE_FILE_LEN: u32 = 24;
/// The bytes of one `stw_alpha_run_time_t` in a table.
pub const STW_ALPHA_RUN_TIME_LEN: u32 = 5;
/// The bytes of one `stw_alpha_run_status_t` in a table.
pub const STW_ALPHA_RUN_STATUS_LEN: u32 = 6;
/// The bytes of one `stw_alpha_run_days_t` in a table.
pub const STW_ALPHA_RUN_DAYS_LEN: u32 = 3;
/// The bytes of one `stw_alpha_counter_t` in a table.
pub const STW_ALPHA_COUNTER_LEN: u32 = 45;

const _: () = {
    assert!(STW_ALPHA_FILE_LEN as usize == FileEntry::LEN);
    assert!(STW_ALPHA_LARGE_FILE_LEN as usize == LargePictureEntry::LEN);
    assert!(STW_ALPHA_RUN_TIME_LEN as usize == RunTime::LEN);
    assert!(STW_ALPHA_RUN_STATUS_LEN as usize == RunStatus::LEN);
    assert!(STW_ALPHA_RUN_DAYS_LEN as usize == RunDays::LEN);
    assert!(STW_ALPHA_COUNTER_LEN as usize == Counter::LEN);
};

unsafe fn record_bytes<'a>(
    table: *const stw_bytes_t,
    index: usize,
    len: usize,
) -> Status<&'a [u8]> {
    // SAFETY: the caller passes on the crate's contract.
    let bytes = unsafe { value(table)?.read() }?;
    in_range(bytes.get(index.saturating_mul(len)..).and_then(|rest| rest.get(..len)))
}

unsafe fn get<E: Entry>(records: *const stw_bytes_t, index: usize, entry: *mut E) -> Status {
    // SAFETY: the caller passes on the crate's contract; zeros are a valid entry.
    let (entry, bytes) =
        unsafe { (out_zeroed(entry)?, record_bytes(records, index, E::Record::LEN)?) };
    entry.fill(&in_range(table(bytes)?.get(0))?);
    Ok(())
}

unsafe fn encode<E: Entry>(
    entries: *const E,
    count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (mut output, entries) =
        unsafe { (Output::new(out, out_cap, written)?, array(entries, count)?) };
    for entry in entries {
        let encoded = entry.read()?.encode(output.rest());
        count_record(&encoded, &mut output)?;
    }
    output.finish()
}

/// Not generic, so that firmware holds one copy for all tables.
#[cfg_attr(target_os = "none", inline(never))]
fn count_record(encoded: &Result<usize, EncodeError>, output: &mut Output<'_>) -> Status {
    match *encoded {
        Ok(len) | Err(EncodeError::BufferTooSmall { needed: len }) => output.advance(len),
        Err(fault) => return Err(encode_code(fault)),
    }
    Ok(())
}

/// Reads record `index` of a memory configuration. Past the last it gives `STW_ERR_RANGE`.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_file_get(
    table: *const stw_bytes_t,
    index: usize,
    record: *mut stw_alpha_file_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { get(table, index, record) })
}

/// Writes `record_count` records of a memory configuration, for the `data` of a command.
///
/// Returns the `STW_ERR_ALPHA_` code of a record that cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_file_encode(
    records: *const stw_alpha_file_t,
    record_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode(records, record_count, out, out_cap, written) })
}

/// Reads record `index` of a configuration of large pictures. Past the last it gives `STW_ERR_RANGE`.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_large_file_get(
    table: *const stw_bytes_t,
    index: usize,
    record: *mut stw_alpha_large_file_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { get(table, index, record) })
}

/// Writes `record_count` records of a configuration of large pictures, for the `data` of a command.
///
/// Returns the `STW_ERR_ALPHA_` code of a record that cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_large_file_encode(
    records: *const stw_alpha_large_file_t,
    record_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode(records, record_count, out, out_cap, written) })
}

/// Reads record `index` of a run time table. Past the last it gives `STW_ERR_RANGE`.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_run_time_get(
    table: *const stw_bytes_t,
    index: usize,
    record: *mut stw_alpha_run_time_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { get(table, index, record) })
}

/// Writes `record_count` records of a run time table, for the `data` of a command.
///
/// Returns the `STW_ERR_ALPHA_` code of a record that cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_run_time_encode(
    records: *const stw_alpha_run_time_t,
    record_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode(records, record_count, out, out_cap, written) })
}

/// Reads record `index` of a reported run time table. Past the last it gives `STW_ERR_RANGE`.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_run_status_get(
    table: *const stw_bytes_t,
    index: usize,
    record: *mut stw_alpha_run_status_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { get(table, index, record) })
}

/// Writes `record_count` records of a reported run time table, for the `data` of a command.
///
/// Returns the `STW_ERR_ALPHA_` code of a record that cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_run_status_encode(
    records: *const stw_alpha_run_status_t,
    record_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode(records, record_count, out, out_cap, written) })
}

/// Reads record `index` of a run day table. Past the last it gives `STW_ERR_RANGE`.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_run_days_get(
    table: *const stw_bytes_t,
    index: usize,
    record: *mut stw_alpha_run_days_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { get(table, index, record) })
}

/// Writes `record_count` records of a run day table, for the `data` of a command.
///
/// Returns the `STW_ERR_ALPHA_` code of a record that cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_run_days_encode(
    records: *const stw_alpha_run_days_t,
    record_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode(records, record_count, out, out_cap, written) })
}

/// Reads record `index` of the table of counters. Past the last it gives `STW_ERR_RANGE`.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_counter_get(
    table: *const stw_bytes_t,
    index: usize,
    record: *mut stw_alpha_counter_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { get(table, index, record) })
}

/// Writes `record_count` records of the table of counters, for the `data` of a command.
///
/// Returns the `STW_ERR_ALPHA_` code of a record that cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_counter_encode(
    records: *const stw_alpha_counter_t,
    record_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode(records, record_count, out, out_cap, written) })
}

/// Gives counter `number`, 1 to 5, the manual's defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_counter_init(
    counter: *mut stw_alpha_counter_t,
    number: u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid counter.
        unsafe { out_zeroed(counter) }?.fill(&Counter::new(in_range(CounterId::new(number))?));
        Ok(())
    })
}

/// Sets `includes` to whether a time of day lies between a start and a stop time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_schedule_includes(
    start: u8,
    stop: u8,
    hour: u8,
    minute: u8,
    includes: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let includes = unsafe { out_zeroed(includes) }?;
        *includes = schedule(start, stop)?.includes(time_of_day(hour, minute)?).into();
        Ok(())
    })
}

/// Sets `includes` to whether a file runs on an `STW_ALPHA_WEEKDAY_`.
///
/// Returns `STW_ERR_ALPHA_BAD_LABEL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_run_days_includes(
    days: *const stw_alpha_run_days_t,
    weekday: u8,
    includes: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (includes, days) = unsafe { (out_zeroed(includes)?, value(days)?) };
        *includes = days.read()?.includes(in_range(Weekday::new(weekday))?).into();
        Ok(())
    })
}
