//! Messages and labels for a display. Each table is linked only if its function is called.

use core::ffi::c_char;

use jascii::{Charset, ConditionKind, HAS_SHIFT_JIS_TABLES};

use super::STW_ERR_JASCII_NO_TABLE;
use crate::boundary::{self, call};
use crate::cue::{put_condition, put_text, stw_cue_condition_t, stw_cue_text_t};

const _: () = assert!(HAS_SHIFT_JIS_TABLES || !cfg!(feature = "shift-jis"));

/// Writes a level 3 report, in at most 128 bytes: `(0088) 0041-W Invalid cue number /8.A/`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_condition_text(
    condition: *const stw_cue_condition_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        put_condition(condition, ConditionKind::ALL, ConditionKind::message, out, out_cap, written)
    })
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
        put_condition(
            condition,
            ConditionKind::ALL,
            ConditionKind::japanese_message,
            out,
            out_cap,
            written,
        )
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
            jascii::label_chars(text).for_each(|next| output.character(next));
        })
    })
}
