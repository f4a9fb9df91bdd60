//! Placeholder.

pub(crate) fn error_text(_code: i32) -> Option<&'static core::ffi::CStr> {
    None
}
