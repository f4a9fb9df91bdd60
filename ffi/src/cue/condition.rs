//! Conditions.

use core::ffi::c_char;

use cue_text::internal::Output;
use cue_text::{Condition, ConditionCode, ReportingLevel};

use super::text::put_text;
use crate::boundary::{self, Status, call};
use crate::common::STW_ERR_RANGE;

/// Nothing was lost. The value is `'I'`.
pub const STW_CUE_SEVERITY_INFORMATION: u8 = 73;
/// Reading went on, but the result may not be what was meant. The value is `'W'`.
pub const STW_CUE_SEVERITY_WARNING: u8 = 87;
/// Reading stopped. The value is `'E'`.
pub const STW_CUE_SEVERITY_ERROR: u8 = 69;

/// Something to tell the operator. It borrows nothing, so it can be copied and kept.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_cue_condition_t {
    /// The number of the record, from 1.
    pub record: u32,
    /// The standard's number for the condition.
    pub code: u16,
    /// An `STW_CUE_SEVERITY_` constant.
    pub severity: u8,
    /// Which of the format's messages this is, since several can share a code.
    pub reason: u8,
    /// The start of the field at fault, with `?` for what is not printable ASCII, and a NUL.
    pub field: [c_char; 28],
    /// Zero.
    pub reserved: u32,
}
layout!(stw_cue_condition_t, 40, 40, u32);

impl stw_cue_condition_t {
    /// Fills in a struct that is all zeros.
    pub(crate) fn fill<K: ConditionCode>(&mut self, condition: &Condition<K>, reason: u8) {
        (self.record, self.code, self.reason) = (condition.record, condition.code(), reason);
        self.severity = condition.severity().letter() as u8;
        for (character, byte) in self.field.iter_mut().zip(condition.field.as_bytes()) {
            *character = if let b' '..=b'~' = byte { *byte } else { b'?' } as c_char;
        }
    }

    fn checked(&self) -> Status<&Self> {
        let is_severity = matches!(
            self.severity,
            STW_CUE_SEVERITY_INFORMATION | STW_CUE_SEVERITY_WARNING | STW_CUE_SEVERITY_ERROR
        );
        boundary::require(is_severity && self.reserved == 0).map(|()| self)
    }

    /// Writes the level 3 report. The field replaces what is between the first two slashes of
    /// `message`.
    fn put_report(&self, message: &[u8], record_digits: usize, output: &mut Output<'_>) {
        output.byte(b'(');
        output.padded(self.record, record_digits as u32);
        output.push(b") ");
        output.padded(self.code.into(), 4);
        output.push(&[b'-', self.severity, b' ']);
        for (index, piece) in message.splitn(3, |&byte| byte == b'/').enumerate() {
            if index == 1 {
                output.push(b"/");
                let field = self.field.iter().take_while(|&&character| character != 0);
                field.for_each(|character| output.push(&character.to_ne_bytes()));
                output.push(b"/");
            } else {
                output.push(piece);
            }
        }
    }
}

/// Writes the level 3 report of a condition whose reason is an index of `kinds`.
pub(crate) unsafe fn put_condition<K: ConditionCode>(
    condition: *const stw_cue_condition_t,
    kinds: &[K],
    message: fn(K) -> &'static str,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    unsafe {
        let condition = boundary::value(condition)?.checked()?;
        let kind = *kinds.get(usize::from(condition.reason)).ok_or(STW_ERR_RANGE)?;
        put_text(out, out_cap, written, |output| {
            condition.put_report(message(kind).as_bytes(), K::RECORD_DIGITS, output);
        })
    }
}

/// Levels 1 to 3, or zero for the default.
pub(crate) fn reporting_level(level: u8) -> Status<ReportingLevel> {
    match level {
        1 => Ok(ReportingLevel::Required),
        2 => Ok(ReportingLevel::Numbers),
        0 | 3 => Ok(ReportingLevel::Messages),
        _ => Err(STW_ERR_RANGE),
    }
}

/// Writes a level 3 report with a message of your own, such as a translation:
/// `(00088) 0041-W message`. The field replaces what is between the message's first two slashes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_condition_encode(
    condition: *const stw_cue_condition_t,
    message: *const c_char,
    message_len: usize,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (condition, message) = (
            boundary::value(condition)?.checked()?,
            boundary::array(message.cast::<u8>(), message_len)?,
        );
        put_text(out, out_cap, written, |output| condition.put_report(message, 5, output))
    })
}
