//! Time code and its arithmetic.

use core::time::Duration;

use msc::{Fraction, FrameRate, TimeCode, TimeStatus, U7};

use super::message::in_range;
use crate::boundary::{Status, array, call, encode_array, out_zeroed, require, value};

/// 24 frames a second.
pub const STW_MSC_RATE_24: u8 = 0;
/// 25 frames a second.
pub const STW_MSC_RATE_25: u8 = 1;
/// 29.97 frames a second, drop-frame.
pub const STW_MSC_RATE_30_DROP: u8 = 2;
/// 30 frames a second.
pub const STW_MSC_RATE_30: u8 = 3;

/// Time flag: the time is negative.
pub const STW_MSC_TIME_NEGATIVE: u8 = 0x01;
/// Time flag: the code is colour framed.
pub const STW_MSC_TIME_COLOR_FRAME: u8 = 0x02;
/// Time flag: `status` travels in place of `subframes`.
pub const STW_MSC_TIME_HAS_STATUS: u8 = 0x04;

/// Time status: updated from tachometer or control track pulses.
pub const STW_MSC_TIME_STATUS_ESTIMATED: u8 = 0x40;
/// Time status: in error or not current. Ignore it in an estimated time.
pub const STW_MSC_TIME_STATUS_INVALID: u8 = 0x20;
/// Time status: the first frame of a 4- or 8-field video sequence.
pub const STW_MSC_TIME_STATUS_FIRST_FIELD: u8 = 0x10;

/// A time or a duration. Lenient decoding can give fields beyond these ranges, with
/// `STW_MSC_DEPARTURE_TIME_OUT_OF_RANGE`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_msc_time_t {
    /// An `STW_MSC_RATE_` code.
    pub rate: u8,
    /// 0 to 23.
    pub hours: u8,
    /// 0 to 59.
    pub minutes: u8,
    /// 0 to 59.
    pub seconds: u8,
    /// From 0 to one less than the rate.
    pub frames: u8,
    /// Hundredths of a frame, 0 to 99. Zero with `STW_MSC_TIME_HAS_STATUS`.
    pub subframes: u8,
    /// `STW_MSC_TIME_STATUS_` bits. Zero without `STW_MSC_TIME_HAS_STATUS`.
    pub status: u8,
    /// `STW_MSC_TIME_NEGATIVE`, `STW_MSC_TIME_COLOR_FRAME` and `STW_MSC_TIME_HAS_STATUS`.
    pub flags: u8,
    /// Zero.
    pub reserved: [u8; 4],
}
layout!(stw_msc_time_t, 12, 12, u8);

impl From<TimeCode> for stw_msc_time_t {
    fn from(time: TimeCode) -> Self {
        let flag = |flag, is_set| if is_set { flag } else { 0 };
        let status = match time.fraction() {
            Fraction::Status(status) => Some(status.bits().get()),
            Fraction::Subframes(_) => None,
        };
        Self {
            rate: time.rate() as u8,
            hours: time.hours(),
            minutes: time.minutes(),
            seconds: time.seconds(),
            frames: time.frames(),
            subframes: time.subframes(),
            status: status.unwrap_or(0),
            flags: flag(STW_MSC_TIME_NEGATIVE, time.is_negative())
                | flag(STW_MSC_TIME_COLOR_FRAME, time.is_color_frame())
                | flag(STW_MSC_TIME_HAS_STATUS, status.is_some()),
            reserved: [0; _],
        }
    }
}

impl stw_msc_time_t {
    pub(super) fn to_time_code(self) -> Status<TimeCode> {
        const FLAGS: u8 =
            STW_MSC_TIME_NEGATIVE | STW_MSC_TIME_COLOR_FRAME | STW_MSC_TIME_HAS_STATUS;
        require(self.flags & !FLAGS == 0 && self.reserved == [0; _])?;
        let fraction =
            match (self.flags & STW_MSC_TIME_HAS_STATUS != 0, self.subframes, self.status) {
                (false, subframes, 0) => U7::new(subframes).map(Fraction::Subframes),
                (true, 0, status) => {
                    U7::new(status).map(TimeStatus::from_bits).map(Fraction::Status)
                }
                _ => None,
            };
        let time = TimeCode::lenient(
            rate(self.rate)?,
            self.hours,
            self.minutes,
            self.seconds,
            self.frames,
        );
        Ok(in_range(time)?
            .with_fraction(in_range(fraction)?)
            .with_negative(self.flags & STW_MSC_TIME_NEGATIVE != 0)
            .with_color_frame(self.flags & STW_MSC_TIME_COLOR_FRAME != 0))
    }
}

fn rate(code: u8) -> Status<FrameRate> {
    in_range(FrameRate::ALL.get(usize::from(code)).copied())
}

unsafe fn read(time: *const stw_msc_time_t) -> Status<TimeCode> {
    // SAFETY: the caller passes on the crate's contract.
    unsafe { value(time) }?.to_time_code()
}

unsafe fn write(result: *mut stw_msc_time_t, time: Option<TimeCode>) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let result = unsafe { out_zeroed(result) }?;
    *result = in_range(time)?.into();
    Ok(())
}

/// `STW_OK` if every field of the time is within the standard's range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_check(time: *const stw_msc_time_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| require(unsafe { read(time) }?.is_in_range()))
}

/// Writes the time's five bytes on the wire.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_encode(
    time: *const stw_msc_time_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode_array(out, out_cap, written, read(time)?.to_bytes()) })
}

/// Reads a time from exactly its five bytes on the wire.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_parse(
    input: *const u8,
    input_len: usize,
    time: *mut stw_msc_time_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let bytes = in_range(array(input, input_len)?.try_into().ok())?;
        write(time, TimeCode::from_bytes(bytes))
    })
}

/// Whole frames from 00:00:00:00, with the sign.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_to_frames(
    time: *const stw_msc_time_t,
    frames: *mut i32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        *out_zeroed(frames)? = read(time)?.to_frames();
        Ok(())
    })
}

/// The time that many frames from 00:00:00:00, which must be under 24 hours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_from_frames(
    rate: u8,
    frames: i32,
    time: *mut stw_msc_time_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { write(time, TimeCode::from_frames(self::rate(rate)?, frames)) })
}

/// The real time from 00:00:00:00, subframes included. The time must not be negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_to_duration(
    time: *const stw_msc_time_t,
    seconds: *mut u32,
    nanoseconds: *mut u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (seconds, nanoseconds) = (out_zeroed(seconds)?, out_zeroed(nanoseconds)?);
        let duration = in_range(read(time)?.to_duration())?;
        (*seconds, *nanoseconds) = (duration.as_secs() as u32, duration.subsec_nanos());
        Ok(())
    })
}

/// The time nearest to a duration, which must be under 24 hours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_from_duration(
    rate: u8,
    seconds: u32,
    nanoseconds: u32,
    time: *mut stw_msc_time_t,
) -> i32 {
    call(|| {
        require(nanoseconds < 1_000_000_000)?;
        let nearest =
            TimeCode::from_duration(self::rate(rate)?, Duration::new(seconds.into(), nanoseconds));
        // SAFETY: the crate's contract.
        unsafe { write(time, nearest) }
    })
}

/// The same digits read at a device's own `rate`, without conversion. A number that drop-frame counting leaves out
/// becomes the next one that exists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_reinterpret(
    time: *const stw_msc_time_t,
    rate: u8,
    result: *mut stw_msc_time_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { write(result, read(time)?.reinterpreted(self::rate(rate)?)) })
}

/// The non-drop number of the same frame: 00:22:00:02 drop-frame gives 00:21:58:22.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_to_non_drop(
    time: *const stw_msc_time_t,
    result: *mut stw_msc_time_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { write(result, read(time)?.to_non_drop()) })
}

/// `time` minus `earlier`, signed and non-drop. Both must have the same number of frames in a second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_time_offset(
    time: *const stw_msc_time_t,
    earlier: *const stw_msc_time_t,
    result: *mut stw_msc_time_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { write(result, read(time)?.offset_from(read(earlier)?)) })
}
