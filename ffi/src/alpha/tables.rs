//! Tables, which stay as they lie on the wire: reading one record, and writing many.

use core::alloc::Layout;

use alpha_sign::Record;
use alpha_sign::special::{
    Counter, CounterId, FileEntry, LargePictureEntry, RunDays, RunStatus, RunTime,
};

use super::errors::decode_code;
use super::output::Output;
use super::records::*;
use super::values::in_range;
use crate::boundary::{Status, call, out_zeroed, value};
use crate::common::stw_bytes_t;
use crate::pointer::check_array;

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
    entry.fill(E::Record::parse(bytes).as_ref().map_err(decode_code)?);
    Ok(())
}

/// How to write one kind of entry, so that firmware holds one loop for all tables.
struct Writing {
    layout: Layout,
    put: unsafe fn(*const u8, &mut Output<'_>) -> Status,
}

unsafe fn put<E: Entry>(entry: *const u8, output: &mut Output<'_>) -> Status {
    // SAFETY: the caller gives an entry of an array that has been checked.
    let entry = unsafe { &*entry.cast::<E>() };
    let encoded = entry.read()?.encode(output.rest());
    output.count(encoded)
}

unsafe fn encode<E: Entry>(
    entries: *const E,
    count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    let writing = const { &Writing { layout: Layout::new::<E>(), put: put::<E> } };
    // SAFETY: the caller passes on the crate's contract, and `writing` is that of the entries.
    unsafe { encode_each(entries.cast(), count, out, out_cap, written, writing) }
}

#[cfg_attr(target_os = "none", inline(never))]
unsafe fn encode_each(
    entries: *const u8,
    count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
    writing: &Writing,
) -> i32 {
    let (size, align) = (writing.layout.size(), writing.layout.align());
    // SAFETY: the caller passes on the crate's contract, and the array is checked before an entry of it is read.
    call(|| unsafe {
        let mut output = Output::new(out, out_cap, written)?;
        let max_count = (isize::MAX as usize).checked_div(size).unwrap_or(0);
        let entries = check_array(entries, count, max_count, align)?;
        for index in 0..count {
            (writing.put)(entries.add(index * size), &mut output)?;
        }
        output.finish()
    })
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
    unsafe { encode(records, record_count, out, out_cap, written) }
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
    unsafe { encode(records, record_count, out, out_cap, written) }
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
    unsafe { encode(records, record_count, out, out_cap, written) }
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
    unsafe { encode(records, record_count, out, out_cap, written) }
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
    unsafe { encode(records, record_count, out, out_cap, written) }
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
    unsafe { encode(records, record_count, out, out_cap, written) }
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
