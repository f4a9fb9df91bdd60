//! Conditions.

use core::ffi::c_char;

use cue_text::internal::Output;
use cue_text::{Condition, ConditionCode, ReportingLevel, Token};

use super::copy_string;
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
        copy_string(&mut self.field, condition.field.as_bytes());
        for character in self.field.iter_mut().take(condition.field.as_bytes().len()) {
            if !matches!(character.to_ne_bytes(), [b' '..=b'~']) {
                *character = b'?' as c_char;
            }
        }
    }

    pub(crate) fn checked(&self) -> Status<&Self> {
        let is_severity = matches!(
            self.severity,
            STW_CUE_SEVERITY_INFORMATION | STW_CUE_SEVERITY_WARNING | STW_CUE_SEVERITY_ERROR
        );
        boundary::require(is_severity && self.reserved == 0).map(|()| self)
    }

    /// Writes the level 3 report. The field replaces what is between the first two slashes of
    /// `message`.
    pub(crate) fn put_report(&self, message: &[u8], output: &mut Output<'_>) {
        let mut head = Token::new(b"(");
        head.push_decimal(self.record, 5);
        head.extend(b") ");
        head.push_decimal(self.code.into(), 4);
        head.extend(&[b'-', self.severity, b' ']);
        output.push(head.as_bytes());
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
        put_text(out, out_cap, written, |output| condition.put_report(message, output))
    })
}
