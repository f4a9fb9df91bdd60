//! Random sequences of calls to the whole C API, with the results of one call as the arguments of the next.
//!
//! No call may panic or stray outside its arguments, counts must agree with capacities, and a status must be one that
//! the function's comment in the header names.
#![no_main]

mod caller;

use std::ffi::CStr;

use libfuzzer_sys::fuzz_target;
use stagewire_ffi::common::{STW_ERR_BUFFER_TOO_SMALL, STW_OK, stw_strerror};

use crate::caller::Caller;
use crate::generated::FUNCTIONS;

#[allow(unused, clippy::all, reason = "build.rs writes every call alike")]
mod generated {
    use crate::caller::{Caller, Plain};
    use crate::{Function, check_consumed, check_written};

    include!(concat!(env!("OUT_DIR"), "/c_api.rs"));
}

pub struct Function {
    name: &'static str,
    /// The status codes that its comment names.
    codes: &'static [i32],
    call: fn(&mut Caller<'_>) -> i32,
}

impl Function {
    fn check(&self, status: i32) {
        // SAFETY: `stw_strerror` returns a static, terminated string.
        let text = unsafe { CStr::from_ptr(stw_strerror(status)) };
        let name = self.name;
        assert!(
            self.codes.contains(&status),
            "the comment of {name} does not name {status}: {text:?}"
        );
    }
}

unsafe fn check_consumed(status: i32, consumed: *const usize, input_len: usize) {
    // SAFETY: the caller made the place.
    assert!(status != STW_OK || unsafe { *consumed } <= input_len);
}

unsafe fn check_written(status: i32, written: *const usize, out_cap: usize) {
    // SAFETY: the caller made the place.
    let written = unsafe { *written };
    assert!(status != STW_OK || written <= out_cap);
    assert!(status != STW_ERR_BUFFER_TOO_SMALL || written > out_cap);
}

fuzz_target!(|data: &[u8]| {
    let mut caller = Caller::new(data);
    let mut index = 0;
    while !caller.is_done() {
        // A short step stays among the functions of one object, which a header lists together.
        index = match caller.byte() {
            step @ ..0x80 => index + FUNCTIONS.len() + usize::from(step % 16) - 8,
            // Seeds name their functions, so that they outlast additions to the API.
            0xFF => {
                let name = caller.word();
                FUNCTIONS
                    .iter()
                    .position(|function| function.name.as_bytes() == name)
                    .unwrap_or(index)
            }
            page => usize::from(page & 0x7F) << 8 | usize::from(caller.byte()),
        } % FUNCTIONS.len();
        let function = &FUNCTIONS[index];
        function.check((function.call)(&mut caller));
    }
});
