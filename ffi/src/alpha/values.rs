//! The checks on small values that every part shares.

use alpha_sign::special::{Date, Schedule, ScheduleTime, TimeOfDay};
use alpha_sign::text::Text;
use alpha_sign::{EncodeError, Label, PictureName};

use super::errors::{STW_ERR_ALPHA_BAD_LABEL, encode_code};
use crate::boundary::{Status, array_mut, out_zeroed, require};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE};

pub(super) fn in_range<T>(value: Option<T>) -> Status<T> {
    value.ok_or(STW_ERR_RANGE)
}

pub(super) fn boolean(value: u8) -> Status<bool> {
    require(value <= 1).map(|()| value == 1)
}

pub(super) fn label(code: u8) -> Status<Label> {
    Label::new(code).ok_or(STW_ERR_ALPHA_BAD_LABEL)
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn schedule(start: u8, stop: u8) -> Status<Schedule> {
    Ok(Schedule {
        start: in_range(ScheduleTime::new(start))?,
        stop: in_range(ScheduleTime::new(stop))?,
    })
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

/// Sets `written` to the size that was written, or that is needed.
pub(super) fn report_size(outcome: Result<usize, EncodeError>, written: &mut usize) -> Status {
    *written = match outcome {
        Ok(size) | Err(EncodeError::BufferTooSmall { needed: size }) => size,
        Err(_) => 0,
    };
    outcome.map(drop).map_err(encode_code)
}

/// The `out`, `out_cap` and `written` of a call.
pub(super) struct Output<'a> {
    pub(super) bytes: &'a mut [u8],
    pub(super) written: &'a mut usize,
}

impl Output<'_> {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) unsafe fn new(out: *mut u8, out_cap: usize, written: *mut usize) -> Status<Self> {
        // SAFETY: the caller passes on the crate's contract.
        unsafe { Ok(Self { written: out_zeroed(written)?, bytes: array_mut(out, out_cap)? }) }
    }

    /// The room after what was written.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn rest(&mut self) -> &mut [u8] {
        self.bytes.get_mut(*self.written..).unwrap_or_default()
    }

    /// Counts bytes, whether they fitted or not.
    pub(super) fn advance(&mut self, len: usize) {
        *self.written = self.written.saturating_add(len);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn push(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(*self.written) {
            *slot = byte;
        }
        self.advance(1);
    }

    pub(super) fn finish(&self) -> Status {
        if *self.written <= self.bytes.len() { Ok(()) } else { Err(STW_ERR_BUFFER_TOO_SMALL) }
    }
}
