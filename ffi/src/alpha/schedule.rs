//! Questions about days and times.

use alpha_sign::special::Weekday;

use super::records::{Entry, stw_alpha_run_days_t};
use super::values::{date, in_range, schedule, time_of_day};
use crate::boundary::{call, out_zeroed, value};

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
