//! Bytes and text that belong to someone else.
#![allow(dead_code, reason = "each protocol feature uses its own part")]

use core::ffi::c_char;

use crate::boundary::{Status, array};

/// Borrowed bytes.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_bytes_t {
    /// The first byte.
    pub bytes: *const u8,
    /// The number of bytes.
    pub len: usize,
}
layout!(stw_bytes_t, 8, 16, usize);

/// Borrowed characters without a NUL. Length zero means absent.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_text_t {
    /// The first character.
    pub text: *const c_char,
    /// The number of characters.
    pub len: usize,
}
layout!(stw_text_t, 8, 16, usize);

impl stw_bytes_t {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        Self { bytes: bytes.as_ptr(), len: bytes.len() }
    }

    pub(crate) unsafe fn read<'a>(&self) -> Status<&'a [u8]> {
        // SAFETY: the caller passes on the crate's contract.
        unsafe { array(self.bytes, self.len) }
    }
}

impl stw_text_t {
    pub(crate) fn new(text: &[u8]) -> Self {
        Self { text: text.as_ptr().cast(), len: text.len() }
    }
}
