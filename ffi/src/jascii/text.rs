//! Messages and labels for a display. Each table is linked only if its function is called.

use core::ffi::c_char;

use cue_text::Token;
use cue_text::internal::Output;
use jascii::{Charset, ConditionKind, HAS_SHIFT_JIS_TABLES};

use super::STW_ERR_JASCII_NO_TABLE;
use crate::boundary::{self, Status, call};
use crate::common::STW_ERR_RANGE;
use crate::cue::{put_text, stw_cue_condition_t, stw_cue_text_t};

const _: () = assert!(HAS_SHIFT_JIS_TABLES || !cfg!(feature = "shift-jis"));

/// Section 11 pads both numbers to this; USITT ASCII has one more for the record.
const DIGITS: usize = 4;

unsafe fn put_report(
    condition: *const stw_cue_condition_t,
    message: fn(ConditionKind) -> &'static str,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let condition = unsafe { boundary::value(condition)?.checked()? };
    let kind = *ConditionKind::ALL.get(usize::from(condition.reason)).ok_or(STW_ERR_RANGE)?;
    let mut head = Token::new(b"(");
    head.push_decimal(condition.record, DIGITS);
    head.extend(b") ");
    head.push_decimal(condition.code.into(), DIGITS);
    head.extend(&[b'-', condition.severity, b' ']);
    let field = condition.field.iter().take_while(|&&character| character != 0);
    let fill = |output: &mut Output<'_>| {
        output.push(head.as_bytes());
        // The field takes the place of what is between the message's two slashes.
        let mut in_placeholder = false;
        for byte in message(kind).bytes() {
            if byte == b'/' || !in_placeholder {
                output.push(&[byte]);
            }
            in_placeholder ^= byte == b'/';
            if byte == b'/' && in_placeholder {
                field.clone().for_each(|character| output.push(&character.to_ne_bytes()));
            }
        }
    };
    // SAFETY: as above.
    unsafe { put_text(out, out_cap, written, fill) }
}

/// Writes a level 3 report, in at most 128 bytes: `(0088) 0041-W Invalid cue number /8.A/`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_condition_text(
    condition: *const stw_cue_condition_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { put_report(condition, ConditionKind::message, out, out_cap, written) })
}

/// Writes the same report in Japanese, as UTF-8, in at most 128 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_condition_text_japanese(
    condition: *const stw_cue_condition_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        put_report(condition, ConditionKind::japanese_message, out, out_cap, written)
    })
}

/// Decodes a label to UTF-8, in at most three times its `len`. Shift-JIS is read as Windows-31J.
///
/// Returns `STW_ERR_JASCII_NO_TABLE` for two-byte characters unless the library was built with the
/// Cargo feature `shift-jis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_text_to_utf8(
    text: *const stw_cue_text_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let text = boundary::value(text)?.checked()?;
        let lacks_table = !HAS_SHIFT_JIS_TABLES && text.charset() == Charset::ShiftJis;
        if lacks_table && text.chars().any(|next| next == char::REPLACEMENT_CHARACTER) {
            return Err(STW_ERR_JASCII_NO_TABLE);
        }
        put_text(out, out_cap, written, |output| {
            jascii::label_chars(text)
                .for_each(|next| output.push(next.encode_utf8(&mut [0; 4]).as_bytes()));
        })
    })
}
