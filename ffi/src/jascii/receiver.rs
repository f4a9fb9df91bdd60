//! Reading a file.

use core::ffi::c_char;

use jascii::Receiver;

use super::{stw_jascii_event_t, stw_jascii_options_t};
use crate::boundary::{self, call};
use crate::common::STW_ERR_RANGE;
use crate::cue::{copy_identity, record_storage};

/// A reading console: it turns a file into events for the console to apply.
#[repr(C)]
#[derive(Debug)]
pub struct stw_jascii_receiver_t {
    opaque: [u64; 72],
}
layout!(stw_jascii_receiver_t, 576, 576, u64);
opaque!(stw_jascii_receiver_t, Receiver<'static, &'static mut [u8]>, b"JArx");

/// The MANUFACTURER and CONSOLE in force.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_identity_t {
    /// Up to ten characters in upper case, and a NUL.
    pub manufacturer: [c_char; 12],
    /// Likewise.
    pub console: [c_char; 12],
    /// Zero.
    pub reserved: [u8; 8],
}
layout!(stw_jascii_identity_t, 32, 32, u8);

/// Sets up a receiver. It keeps `storage`, whose size is the limit for every record: at least 80
/// bytes; 256 also holds a standard record saved as UTF-8 or UTF-16. `options` is copied, but its
/// keywords must last as long as the receiver.
/// `options` can be null for the defaults.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_receiver_init(
    receiver: *mut stw_jascii_receiver_t,
    storage: *mut u8,
    storage_len: usize,
    options: *const stw_jascii_options_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let options = boundary::options(options)?.checked()?;
        boundary::init(receiver, Receiver::new(record_storage(storage, storage_len)?))?;
        boundary::state_mut(receiver)?.configure(options).or(Err(STW_ERR_RANGE))
    })
}

/// Takes input until there is an event. Call it with the rest until the event's kind is
/// `STW_JASCII_EVENT_NONE`. A fault in the file is an event, not a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_receiver_push(
    receiver: *mut stw_jascii_receiver_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_jascii_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let (consumed, event) = (boundary::out_zeroed(consumed)?, boundary::out_zeroed(event)?);
        let (receiver, input) =
            (boundary::state_mut(receiver)?, boundary::array(input, input_len)?);
        let pushed = receiver.push(input);
        *consumed = pushed.0;
        event.fill(&pushed.1);
        Ok(())
    })
}

/// Marks the end of input. Call it until the event's kind is `STW_JASCII_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_receiver_finish(
    receiver: *mut stw_jascii_receiver_t,
    event: *mut stw_jascii_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let event = boundary::out_zeroed(event)?;
        event.fill(&boundary::state_mut(receiver)?.finish());
        Ok(())
    })
}

/// Starts a new file with the same options, such as the next of a show that has several.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_receiver_reset(receiver: *mut stw_jascii_receiver_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(receiver).map(Receiver::reset) })
}

/// The operator has stopped the load. The next events are condition 0709, the rest of the record in
/// hand, and those of an ENDDATA.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_receiver_interrupt(
    receiver: *mut stw_jascii_receiver_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(receiver).map(Receiver::interrupt) })
}

/// The console has no room for the cue in hand. The receiver reports 0021, and skips to the cue's end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_receiver_memory_exhausted(
    receiver: *mut stw_jascii_receiver_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(receiver).map(Receiver::memory_exhausted) })
}

/// Gives the MANUFACTURER and CONSOLE in force. The last event stays good.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_receiver_identity(
    receiver: *const stw_jascii_receiver_t,
    identity: *mut stw_jascii_identity_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid identity.
    call(|| unsafe {
        let (receiver, out) = (boundary::state(receiver)?, boundary::out_zeroed(identity)?);
        copy_identity(&receiver.identity(), &mut out.manufacturer, &mut out.console);
        Ok(())
    })
}
