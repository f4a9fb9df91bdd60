//! The checks on small values that every part shares.

use alpha_sign::special::{Date, Schedule, ScheduleTime, TimeOfDay};
use alpha_sign::text::Text;
use alpha_sign::{Label, PictureName};

use super::errors::{STW_ERR_ALPHA_BAD_LABEL, encode_code};
use crate::boundary::{Status, require};
use crate::common::STW_ERR_RANGE;

pub(super) fn in_range<T>(value: Option<T>) -> Status<T> {
    value.ok_or(STW_ERR_RANGE)
}

/// As `?` on `status`, but the value stays where it is. Firmware has no flash to spare for copies.
pub(super) fn lend<T>(status: &Status<T>) -> Status<&T> {
    status.as_ref().map_err(|&code| code)
}

pub(super) fn boolean(value: u8) -> Status<bool> {
    require(value <= 1).map(|()| value & 1 != 0)
}

pub(super) fn label(code: u8) -> Status<Label> {
    Label::new(code).ok_or(STW_ERR_ALPHA_BAD_LABEL)
}

pub(super) fn schedule(start: u8, stop: u8) -> Status<Schedule> {
    Ok(Schedule { start: in_range(schedule_time(start))?, stop: in_range(schedule_time(stop))? })
}

#[cfg_attr(target_os = "none", inline(never))]
fn schedule_time(code: u8) -> Option<ScheduleTime> {
    ScheduleTime::new(code)
}

pub(super) fn time_of_day(hour: u8, minute: u8) -> Status<TimeOfDay> {
    in_range(TimeOfDay::new(hour, minute))
}

pub(super) fn date(year: u16, month: u8, day: u8) -> Status<Date> {
    in_range(Date::new(year, month, day))
}

pub(super) fn sign_text(bytes: &[u8]) -> Status<Text<'_>> {
    Text::from_bytes(bytes).map_err(encode_code)
}

/// A picture's name as C holds it: up to nine characters and a NUL.
type Name = [core::ffi::c_char; PictureName::LEN + 1];

pub(super) fn read_name(name: &Name) -> Status<PictureName> {
    // SAFETY: `c_char` has the size and the alignment of `u8`, and every bit pattern is valid for both.
    let bytes: &[u8; size_of::<Name>()] = unsafe { &*core::ptr::from_ref(name).cast() };
    let len = bytes.iter().take_while(|&&byte| byte != 0).count();
    bytes.get(..len).and_then(PictureName::new).ok_or(STW_ERR_ALPHA_BAD_LABEL)
}

/// Fills in a zeroed name.
pub(super) fn write_name(place: &mut Name, name: &PictureName) {
    for (slot, &byte) in place.iter_mut().zip(name.trimmed()) {
        *slot = byte as _;
    }
}
