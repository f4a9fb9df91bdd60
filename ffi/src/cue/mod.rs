//! What USITT ASCII and JASCII share: cue numbers, times, levels, labels and conditions.
//!
//! A cue number is a `uint32_t` in thousandths, so cue 2.5 is 2500. A time is a `uint32_t` in
//! milliseconds. Functions that write text do not add a NUL.

mod condition;
mod level;
mod text;
mod value;

use core::ffi::{CStr, c_char};

use cue_text::{Identity, Strictness, Terminator};

pub use self::condition::*;
pub use self::level::*;
pub use self::text::*;
pub use self::value::*;
use crate::boundary::{self, Status, require};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_STRICT};

/// The longest record that the standards allow, and so the smallest useful record buffer.
pub const STW_CUE_STANDARD_RECORD_LEN: usize = 80;
/// The longest record that lenient reading accepts, given a buffer of this size.
pub const STW_CUE_MAX_RECORD_LEN: usize = 65536;

/// The text does not have the value's format.
pub const STW_ERR_CUE_BAD_FORMAT: i32 = -200;
/// A cue number or a time to be written is finer than tenths.
pub const STW_ERR_CUE_TOO_PRECISE: i32 = -201;
/// A manufacturer's or console's name is not one to ten letters and digits.
pub const STW_ERR_CUE_BAD_NAME: i32 = -202;
/// The text cannot be written as it is.
pub const STW_ERR_CUE_BAD_TEXT: i32 = -203;
/// A custom record has no manufacturer's keyword, or is over 80 characters.
pub const STW_ERR_CUE_BAD_CUSTOM: i32 = -204;
/// The record cannot come at this point of the stream.
pub const STW_ERR_CUE_MISPLACED: i32 = -205;
/// The number is not above the last of its kind.
pub const STW_ERR_CUE_NOT_ASCENDING: i32 = -206;
/// The options need a directory, or one with more slots.
pub const STW_ERR_CUE_DIRECTORY_TOO_SMALL: i32 = -207;

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    Some(match code {
        STW_ERR_CUE_BAD_FORMAT => c"the field has the wrong format",
        STW_ERR_CUE_TOO_PRECISE => c"a cue number or a time is finer than tenths",
        STW_ERR_CUE_BAD_NAME => c"a name must be one to ten letters and digits",
        STW_ERR_CUE_BAD_TEXT => c"the text cannot be written as it is",
        STW_ERR_CUE_BAD_CUSTOM => c"a custom record needs a $ keyword and 80 characters at most",
        STW_ERR_CUE_MISPLACED => c"the record cannot come at this point of the stream",
        STW_ERR_CUE_NOT_ASCENDING => c"the numbers must ascend",
        STW_ERR_CUE_DIRECTORY_TOO_SMALL => c"the directory is too small",
        _ => return None,
    })
}

/// Asserts that each variant in a table is at the index of its own number, so that a cast gives its
/// constant.
macro_rules! in_order {
    ($table:ident) => {
        const _: () = {
            let (mut rest, mut index) = ($table.as_slice(), 0);
            while let [variant, after @ ..] = rest {
                assert!(*variant as usize == index);
                (rest, index) = (after, index + 1);
            }
        };
    };
}
pub(crate) use in_order;

/// The storage of a receiver or a tokenizer.
pub(crate) unsafe fn record_storage(storage: *mut u8, len: usize) -> Status<&'static mut [u8]> {
    // SAFETY: the caller passes on the crate's contract, under which the storage outlives the state.
    let storage = unsafe { boundary::array_mut(storage, len)? };
    if len < STW_CUE_STANDARD_RECORD_LEN { Err(STW_ERR_BUFFER_TOO_SMALL) } else { Ok(storage) }
}

/// The strictness in `flags`, which may hold nothing else but the bits of `others`.
pub(crate) fn strictness(flags: u32, others: u32) -> Status<Strictness> {
    require(flags & !(STW_STRICT | others) == 0)?;
    Ok(if flags & STW_STRICT == 0 { Strictness::Lenient } else { Strictness::Strict })
}

/// `bytes` as a C string in an array of zeros, cut to fit.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn copy_string(target: &mut [c_char], bytes: &[u8]) {
    if let [characters @ .., _nul] = target {
        characters.iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = byte as _);
    }
}

pub(crate) fn copy_identity(
    identity: &Identity,
    manufacturer: &mut [c_char],
    console: &mut [c_char],
) {
    copy_string(manufacturer, identity.manufacturer.padded());
    copy_string(console, identity.console.padded());
}

/// The bytes of a terminator, padded with zeros, and how many there are.
pub(crate) const fn terminator_bytes(terminator: Terminator) -> ([u8; 2], u8) {
    match terminator {
        Terminator::Cr => (*b"\r\0", 1),
        Terminator::Lf => (*b"\n\0", 1),
        Terminator::CrLf => (*b"\r\n", 2),
        Terminator::LfCr => (*b"\n\r", 2),
        _ => ([0; 2], 0),
    }
}
