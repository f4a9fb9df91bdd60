//! Cue numbers, times and fades.

use core::ffi::c_char;

use cue_text::{CueNumber, Fade, FieldError, Time, Timing};

use super::text::put_text;
use super::{STW_ERR_CUE_BAD_FORMAT, strictness};
use crate::boundary::{self, Status, call, require, require_zero};
use crate::common::STW_ERR_RANGE;

/// In place of a fade's time: the operator runs the fade.
pub const STW_CUE_MANUAL: u32 = 0xFFFF_FFFF;
/// The longest time that can be written, 999:999:999.9.
pub const STW_CUE_MAX_TIME_MS: u32 = 3_657_339_900;

const _: () = assert!(STW_CUE_MAX_TIME_MS == Time::MAX.millis());

/// A fade in one direction.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_cue_fade_t {
    /// How long it takes, or `STW_CUE_MANUAL`.
    pub time_ms: u32,
    /// How long after the start of the cue it begins.
    pub delay_ms: u32,
}
layout!(stw_cue_fade_t, 8, 8, u32);

/// The fades of a cue, a part or a submaster.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_cue_timing_t {
    /// For the channels that rise.
    pub up: stw_cue_fade_t,
    /// For the channels that fall.
    pub down: stw_cue_fade_t,
    /// 1 if the fades wait for the operator: JASCII's `DELAY MANUAL`.
    pub manual_delay: u8,
    /// Zero.
    pub reserved: [u8; 3],
}
layout!(stw_cue_timing_t, 20, 20, u32);

impl From<Option<Fade>> for stw_cue_fade_t {
    fn from(fade: Option<Fade>) -> Self {
        match fade {
            Some(Fade { time, delay }) => Self { time_ms: time.millis(), delay_ms: delay.millis() },
            None => Self { time_ms: STW_CUE_MANUAL, delay_ms: 0 },
        }
    }
}

impl From<Timing> for stw_cue_timing_t {
    fn from(Timing { up, down, manual_delay }: Timing) -> Self {
        Self {
            up: up.into(),
            down: down.into(),
            manual_delay: manual_delay.into(),
            reserved: [0; 3],
        }
    }
}

impl stw_cue_fade_t {
    pub(crate) fn checked(self) -> Status<Option<Fade>> {
        if self.time_ms == STW_CUE_MANUAL {
            return Ok(None);
        }
        Ok(Some(Fade { time: checked_time(self.time_ms)?, delay: checked_time(self.delay_ms)? }))
    }
}

impl stw_cue_timing_t {
    pub(crate) fn checked(&self) -> Status<Timing> {
        require_zero(&self.reserved)?;
        require(self.manual_delay <= 1)?;
        let (up, down) = (self.up.checked()?, self.down.checked()?);
        Ok(Timing { up, down, manual_delay: self.manual_delay == 1 })
    }
}

pub(crate) fn checked_time(millis: u32) -> Status<Time> {
    Time::from_millis(millis).ok_or(STW_ERR_RANGE)
}

pub(crate) fn checked_number(thousandths: u32) -> Status<CueNumber> {
    CueNumber::from_thousandths(thousandths).ok_or(STW_ERR_RANGE)
}

pub(super) fn field_error(error: FieldError) -> i32 {
    if error == FieldError::OutOfRange { STW_ERR_RANGE } else { STW_ERR_CUE_BAD_FORMAT }
}

/// Reads a cue number such as `2.5`; without `STW_STRICT`, with up to three decimals.
///
/// Returns `STW_ERR_CUE_BAD_FORMAT` or `STW_ERR_RANGE` if it is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_number_parse(
    input: *const c_char,
    input_len: usize,
    flags: u32,
    number: *mut u32,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (input, number) =
            unsafe { (boundary::array(input.cast::<u8>(), input_len)?, boundary::out(number)?) };
        let parsed = CueNumber::parse(input, strictness(flags, 0)?).map_err(field_error)?;
        number.write(parsed.thousandths());
        Ok(())
    })
}

/// Writes a cue number as text without trailing zeros, in at most 8 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_number_encode(
    number: u32,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        let token = checked_number(number)?.to_token();
        // SAFETY: the crate's contract.
        unsafe { put_text(out, out_cap, written, |output| output.push(token.as_bytes())) }
    })
}

/// Reads a time such as `1:30.5`; without `STW_STRICT`, down to milliseconds.
///
/// Returns `STW_ERR_CUE_BAD_FORMAT` or `STW_ERR_RANGE` if it is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_time_parse(
    input: *const c_char,
    input_len: usize,
    flags: u32,
    time_ms: *mut u32,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (input, time) =
            unsafe { (boundary::array(input.cast::<u8>(), input_len)?, boundary::out(time_ms)?) };
        time.write(Time::parse(input, strictness(flags, 0)?).map_err(field_error)?.millis());
        Ok(())
    })
}

/// Writes a time as text, in at most 15 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_time_encode(
    time_ms: u32,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        let token = checked_time(time_ms)?.to_token();
        // SAFETY: the crate's contract.
        unsafe { put_text(out, out_cap, written, |output| output.push(token.as_bytes())) }
    })
}

/// Gives when the later fade ends, counted from the start of the cue, or `STW_CUE_MANUAL` if both
/// are manual.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_timing_duration(
    timing: *const stw_cue_timing_t,
    time_ms: *mut u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let duration = boundary::value(timing)?.checked()?.duration();
        boundary::out(time_ms)?.write(duration.map_or(STW_CUE_MANUAL, Time::millis));
        Ok(())
    })
}
