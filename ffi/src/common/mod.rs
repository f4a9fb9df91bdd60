//! What all protocols share: the version, status codes and flags.
//!
//! A call returns `STW_OK` or a negative code, which its comment names. After a full name, `_TOO_LONG` is short for
//! the code of that protocol with this ending. With std, any call can also return `STW_ERR_INTERNAL`.
//!
//! State is yours: declare it (a `static` will do), call its `_init`, and never free it. Use one state from one thread
//! or interrupt at a time. Zero a struct before you fill it in. What a call writes must not overlap what it reads.

mod borrowed;

use core::ffi::{CStr, c_char};

pub use borrowed::*;

/// Raised only by a change that breaks existing programs.
pub const STW_VERSION_MAJOR: u32 = 1;
/// Raised when something is added.
pub const STW_VERSION_MINOR: u32 = 0;
/// Raised for corrections.
pub const STW_VERSION_PATCH: u32 = 0;
/// All three, as `STW_MAKE_VERSION` packs them.
pub const STW_VERSION: u32 = 0x01_00_00;

const _: () = {
    const fn is(cargo_says: &str, number: u32) -> bool {
        matches!(u32::from_str_radix(cargo_says, 10), Ok(parsed) if parsed == number)
    }
    assert!(is(env!("CARGO_PKG_VERSION_MAJOR"), STW_VERSION_MAJOR));
    assert!(is(env!("CARGO_PKG_VERSION_MINOR"), STW_VERSION_MINOR));
    assert!(is(env!("CARGO_PKG_VERSION_PATCH"), STW_VERSION_PATCH));
    assert!(STW_VERSION == STW_VERSION_MAJOR << 16 | STW_VERSION_MINOR << 8 | STW_VERSION_PATCH);
};

/// Success.
pub const STW_OK: i32 = 0;
/// A required pointer is null.
pub const STW_ERR_NULL: i32 = -1;
/// A pointer is not aligned for its type.
pub const STW_ERR_ALIGNMENT: i32 = -2;
/// The state was not set up by its `_init` function.
pub const STW_ERR_UNINITIALIZED: i32 = -3;
/// An argument or a field is outside its range, or a reserved field is not zero.
pub const STW_ERR_RANGE: i32 = -4;
/// The buffer is too small for the result.
pub const STW_ERR_BUFFER_TOO_SMALL: i32 = -5;
/// A defect in the library was caught. Set the state up again before its next use.
pub const STW_ERR_INTERNAL: i32 = -6;

/// Flag: hold input to the letter of its standard. Without it, what real equipment writes is read and reported.
pub const STW_STRICT: u32 = 1;

#[cfg(any(feature = "alpha", feature = "idn", feature = "msc"))]
pub(crate) const UNKNOWN_DEPARTURE: &CStr = c"unknown departure";

/// The `STW_VERSION` of the library. It serves these headers if its major is theirs and it is no older.
#[unsafe(no_mangle)]
pub extern "C" fn stw_version() -> u32 {
    STW_VERSION
}

/// English text for a status code. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn stw_strerror(code: i32) -> *const c_char {
    const TABLES: &[fn(i32) -> Option<&'static CStr>] = &[
        error_text,
        #[cfg(feature = "alpha")]
        crate::alpha::error_text,
        #[cfg(any(feature = "usitt", feature = "jascii"))]
        crate::cue::error_text,
        #[cfg(feature = "idn")]
        crate::idn::error_text,
        #[cfg(feature = "idn")]
        crate::idn_hello::error_text,
        #[cfg(feature = "idn")]
        crate::ild::error_text,
        #[cfg(feature = "jascii")]
        crate::jascii::error_text,
        #[cfg(feature = "msc")]
        crate::msc::error_text,
        #[cfg(feature = "usitt")]
        crate::usitt::error_text,
    ];
    TABLES.iter().find_map(|table| table(code)).unwrap_or(c"unknown status code").as_ptr()
}

fn error_text(code: i32) -> Option<&'static CStr> {
    Some(match code {
        STW_OK => c"success",
        STW_ERR_NULL => c"a required pointer is null",
        STW_ERR_ALIGNMENT => c"a pointer is misaligned",
        STW_ERR_UNINITIALIZED => c"the state is not initialised",
        STW_ERR_RANGE => c"a value is out of range",
        STW_ERR_BUFFER_TOO_SMALL => c"the buffer is too small",
        STW_ERR_INTERNAL => c"a defect in the library was caught",
        _ => return None,
    })
}
