//! The checks of one pointer from C, whatever it points to. Each returns a status code.
//!
//! Firmware calls them, which takes less flash than a copy for every argument of every function.

use core::ptr;

use crate::common::{
    STW_ERR_ALIGNMENT, STW_ERR_NULL, STW_ERR_RANGE, STW_ERR_UNINITIALIZED, STW_OK,
};

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn check(pointer: *const u8, align: usize) -> i32 {
    match (pointer.is_null(), pointer.addr() & (align - 1)) {
        (true, _) => STW_ERR_NULL,
        (_, 0) => STW_OK,
        _ => STW_ERR_ALIGNMENT,
    }
}

/// Returns where a slice of `len` elements can start. `max_len` catches a negative length that was cast to `size_t`.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn check_array(
    pointer: *const u8,
    len: usize,
    max_len: usize,
    align: usize,
) -> Result<*const u8, i32> {
    if len == 0 {
        return Ok(ptr::without_provenance(align));
    }
    match check(pointer, align) {
        STW_OK if len <= max_len => Ok(pointer),
        STW_OK => Err(STW_ERR_RANGE),
        fault => Err(fault),
    }
}

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn check_bytes(pointer: *const u8, len: usize) -> Result<*const u8, i32> {
    check_array(pointer, len, isize::MAX as usize, 1)
}

/// # Safety
/// If `pointer` is aligned and not null, `size` bytes must be writable there.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) unsafe fn zero(pointer: *mut u8, size: usize, align: usize) -> i32 {
    let status = check(pointer, align);
    if status == STW_OK {
        // SAFETY: the caller vouches for a pointer that passes the check.
        unsafe { pointer.write_bytes(0, size) };
    }
    status
}

/// # Safety
/// `align` must be at least that of a `u32`. If `storage` is aligned and not null, one must be readable there.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) unsafe fn check_tag(storage: *const u32, tag: u32, align: usize) -> i32 {
    match check(storage.cast(), align) {
        // SAFETY: the caller vouches for a pointer that passes. The read is volatile since C may never have written here.
        STW_OK if unsafe { storage.read_volatile() } != tag => STW_ERR_UNINITIALIZED,
        status => status,
    }
}
