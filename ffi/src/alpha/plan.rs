//! Planning the memory configuration for a set of files.

use alpha_sign::plan::{Accounting, PlanError, Planner};

use super::command::stw_alpha_command_t;
use super::errors::plan_code;
use super::records::{Entry, stw_alpha_file_t, stw_alpha_large_file_t};
use super::values::in_range;
use crate::boundary::{Status, array_mut, call, init, out_zeroed, state, state_mut, value};
use crate::common::{STW_ERR_RANGE, STW_ERR_UNINITIALIZED, stw_bytes_t};

/// How a sign charges files to its pool: 11 bytes a file, and the size of each that is not a picture.
pub const STW_ALPHA_ACCOUNTING_MANUAL: u32 = 0;
/// As reported of a 4120C, where a picture costs two bits a pixel as well.
pub const STW_ALPHA_ACCOUNTING_SERIES_4000: u32 = 1;
/// As reported of a BetaBrite: 13 bytes a file, and four bits a pixel.
pub const STW_ALPHA_ACCOUNTING_BETABRITE: u32 = 2;

/// Gathers files into a memory configuration, in the order in which they are first added.
#[repr(C)]
#[derive(Debug)]
pub struct stw_alpha_planner_t {
    opaque: [u64; 12],
}
layout!(stw_alpha_planner_t, 96, 96, u64);
opaque!(stw_alpha_planner_t, Option<Planner<'static>>, b"ALPp");

fn read_accounting(accounting: u32) -> Status<Accounting> {
    match accounting {
        STW_ALPHA_ACCOUNTING_MANUAL => Ok(Accounting::Manual),
        STW_ALPHA_ACCOUNTING_SERIES_4000 => Ok(Accounting::Series4000),
        STW_ALPHA_ACCOUNTING_BETABRITE => Ok(Accounting::BetaBrite),
        _ => Err(STW_ERR_RANGE),
    }
}

unsafe fn unfinished<'a>(planner: *mut stw_alpha_planner_t) -> Status<&'a mut Planner<'static>> {
    // SAFETY: the caller passes on the crate's contract.
    unsafe { state_mut(planner) }?.as_mut().ok_or(STW_ERR_UNINITIALIZED)
}

/// Sets up a planner. `storage` needs `STW_ALPHA_FILE_LEN` bytes for each file, and will hold the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_planner_init(
    planner: *mut stw_alpha_planner_t,
    storage: *mut u8,
    storage_len: usize,
) -> i32 {
    // SAFETY: the crate's contract, by which the buffer outlives the planner.
    call(|| unsafe { init(planner, Some(Planner::new(array_mut(storage, storage_len)?))) })
}

/// Adds a file. If it is there already, it grows to hold both, and keeps the lock and the times that it had.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, or the `STW_ERR_ALPHA_` code of a file that cannot be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_planner_add(
    planner: *mut stw_alpha_planner_t,
    file: *const stw_alpha_file_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { unfinished(planner)?.add(value(file)?.read()?).map_err(plan_code) })
}

/// Adds the TEXT, STRING or small picture file that `command` writes, just large enough, and notes the files that its
/// text calls. Other commands add nothing.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, or the `STW_ERR_ALPHA_` code of a file that cannot be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_planner_add_command(
    planner: *mut stw_alpha_planner_t,
    command: *const stw_alpha_command_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        unfinished(planner)?.add_command(&value(command)?.read()?).map_err(plan_code)
    })
}

/// Adds TEXT files `1` to `5`, which counters start and which until then never run.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_planner_add_counter_targets(
    planner: *mut stw_alpha_planner_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { unfinished(planner) }?.add_counter_targets().map_err(plan_code))
}

/// Gives the bytes of a sign's pool that the files take, by an `STW_ALPHA_ACCOUNTING_` rule.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_planner_pool_needed(
    planner: *const stw_alpha_planner_t,
    accounting: u32,
    needed: *mut u32,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (needed, planner) = unsafe { (out_zeroed(needed)?, state(planner)?) };
        *needed = planner
            .as_ref()
            .ok_or(STW_ERR_UNINITIALIZED)?
            .pool_needed(read_accounting(accounting)?);
        Ok(())
    })
}

/// Ends the planner, and points `table` at the configuration if it has every file that is called and fits a pool of
/// `pool_len` bytes. With `STW_ERR_ALPHA_PLAN_MISSING`, `missing` is the label of the file.
///
/// Also returns `STW_ERR_ALPHA_PLAN_POOL_TOO_SMALL`, or the `STW_ERR_ALPHA_` code of a faulty table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_planner_finish(
    planner: *mut stw_alpha_planner_t,
    pool_len: u16,
    accounting: u32,
    table: *mut stw_bytes_t,
    missing: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (table, missing, planner) =
            unsafe { (out_zeroed(table)?, out_zeroed(missing)?, state_mut(planner)?) };
        let accounting = read_accounting(accounting)?;
        let files = planner.take().ok_or(STW_ERR_UNINITIALIZED)?.finish(pool_len, accounting);
        if let Err(PlanError::Missing(label)) = files {
            *missing = label.code();
        }
        *table = stw_bytes_t::new(files.map_err(plan_code)?.as_bytes().unwrap_or_default());
        Ok(())
    })
}

/// Gives the unlocked file, with the fewest colours that hold it, for the ALPHAVISION or RGB picture that `command`
/// writes. These have a table of their own, outside the pool.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_planner_large_file(
    command: *const stw_alpha_command_t,
    file: *mut stw_alpha_large_file_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid file.
    call(|| unsafe {
        let (file, command) = (out_zeroed(file)?, value(command)?);
        file.fill(&in_range(command.picture.read(command.data.read()?)?.large_entry())?);
        Ok(())
    })
}
