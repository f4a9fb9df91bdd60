//! Reading a stream.

use core::ffi::c_char;

use usitt_ascii::{ConditionKind, CueId, Dialect, Receiver, Stored, SubId};

use super::{
    STW_USITT_MEMORY_CUES, STW_USITT_MEMORY_GROUPS, STW_USITT_MEMORY_SUBS, stw_usitt_event_t,
    stw_usitt_options_t,
};
use crate::boundary::{self, call};
use crate::common::STW_ERR_RANGE;
use crate::cue::{
    STW_ERR_CUE_DIRECTORY_TOO_SMALL, checked_number, copy_identity, put_condition, record_storage,
    stw_cue_condition_t,
};

/// Only the standard applies.
pub const STW_USITT_DIALECT_STANDARD: u8 = 0;
/// ETC Eos, Ion, Gio, Element, Apex and Nomad.
pub const STW_USITT_DIALECT_EOS: u8 = 1;
/// ETC Expression and Express.
pub const STW_USITT_DIALECT_EXPRESSION: u8 = 2;
/// Avab and ETC Congo and Cobalt, D::Light and olc.
pub const STW_USITT_DIALECT_CONGO: u8 = 3;
/// SmartFade.
pub const STW_USITT_DIALECT_SMARTFADE: u8 = 4;

const _: () = {
    assert!(STW_USITT_DIALECT_STANDARD == Dialect::Standard as u8);
    assert!(STW_USITT_DIALECT_EOS == Dialect::Eos as u8);
    assert!(STW_USITT_DIALECT_EXPRESSION == Dialect::Expression as u8);
    assert!(STW_USITT_DIALECT_CONGO == Dialect::Congo as u8);
    assert!(STW_USITT_DIALECT_SMARTFADE == Dialect::SmartFade as u8);
};

/// A receiving system: it turns a stream into events for a console to apply.
#[repr(C)]
#[derive(Debug)]
pub struct stw_usitt_receiver_t {
    opaque: [u64; 72],
}
layout!(stw_usitt_receiver_t, 576, 576, u64);
opaque!(stw_usitt_receiver_t, Receiver<'static, &'static mut [u8]>, b"UArx");

/// The MANUFACTURER and CONSOLE in force.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_identity_t {
    /// Up to ten characters in upper case, and a NUL.
    pub manufacturer: [c_char; 12],
    /// Likewise.
    pub console: [c_char; 12],
    /// An `STW_USITT_DIALECT_` constant.
    pub dialect: u8,
    /// Zero.
    pub reserved: [u8; 7],
}
layout!(stw_usitt_identity_t, 32, 32, u8);

/// Sets up a receiver. It keeps `storage`, whose size is the limit for every record: at least 80
/// bytes, and up to `STW_CUE_MAX_RECORD_LEN` for the longer ones that lenient reading takes.
/// `options` is copied, but the arrays that it points to must last as long as the receiver.
/// `options` can be null for the defaults.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, or `STW_ERR_CUE_DIRECTORY_TOO_SMALL` if the options need one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_init(
    receiver: *mut stw_usitt_receiver_t,
    storage: *mut u8,
    storage_len: usize,
    options: *const stw_usitt_options_t,
) -> i32 {
    // SAFETY: the crate's contract. A slot has the layout of a `Slot`, which the receiver writes
    // before it reads.
    call(|| unsafe {
        let given = boundary::options(options)?;
        let directory = boundary::array_mut(given.directory.cast(), given.slot_count)?;
        let options = given.checked()?;
        if options.needs_directory() && directory.is_empty() {
            return Err(STW_ERR_CUE_DIRECTORY_TOO_SMALL);
        }
        boundary::init(receiver, Receiver::new(record_storage(storage, storage_len)?))?;
        boundary::state_mut(receiver)?.configure(directory, options).or(Err(STW_ERR_RANGE))
    })
}

/// Takes input until there is an event. Call it with the rest until the event's kind is
/// `STW_USITT_EVENT_NONE`. A fault in the stream is an event, not a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_push(
    receiver: *mut stw_usitt_receiver_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_usitt_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let (consumed, event) = (boundary::out_zeroed(consumed)?, boundary::out_zeroed(event)?);
        let pushed = boundary::state_mut(receiver)?.push(boundary::array(input, input_len)?);
        *consumed = pushed.0;
        event.fill(&pushed.1);
        Ok(())
    })
}

/// Marks the end of input. Call it until the event's kind is `STW_USITT_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_finish(
    receiver: *mut stw_usitt_receiver_t,
    event: *mut stw_usitt_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let event = boundary::out_zeroed(event)?;
        event.fill(&boundary::state_mut(receiver)?.finish());
        Ok(())
    })
}

/// Starts a new stream with the same options and an empty directory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_reset(receiver: *mut stw_usitt_receiver_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(receiver).map(Receiver::reset) })
}

/// The operator has stopped the load. The next events are condition 0709 and those of an ENDDATA.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_interrupt(receiver: *mut stw_usitt_receiver_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(receiver).map(Receiver::interrupt) })
}

/// The console has no room for the cue, group or submaster in hand. The receiver reports 0021, 0022
/// or 0023, and skips to the collection's end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_memory_exhausted(
    receiver: *mut stw_usitt_receiver_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(receiver).map(Receiver::memory_exhausted) })
}

/// Before a load on top of a show: notes something that the console holds, so that it counts against
/// the profile's memory. `memory` is `STW_USITT_MEMORY_CUES`, `_GROUPS` or `_SUBS`; `number` is in
/// thousandths for the first two, and plain for a submaster.
///
/// Returns `STW_ERR_CUE_DIRECTORY_TOO_SMALL` if it needs a slot and none is free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_remember(
    receiver: *mut stw_usitt_receiver_t,
    memory: u8,
    page: u16,
    number: u32,
    parts: u8,
) -> i32 {
    call(|| {
        let id = checked_number(number).map(|number| CueId { page, number });
        let stored = match (memory, page, u16::try_from(number)) {
            (STW_USITT_MEMORY_CUES, 1.., _) => Stored::Cue(id?, parts),
            (STW_USITT_MEMORY_GROUPS, 1.., _) => Stored::Group(id?, parts),
            (STW_USITT_MEMORY_SUBS, 1.., Ok(number @ 1..)) => Stored::Sub(SubId { page, number }),
            _ => return Err(STW_ERR_RANGE),
        };
        // SAFETY: the crate's contract.
        unsafe { boundary::state_mut(receiver)? }
            .remember(stored)
            .or(Err(STW_ERR_CUE_DIRECTORY_TOO_SMALL))
    })
}

/// Gives the MANUFACTURER and CONSOLE in force. The last event stays good.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_receiver_identity(
    receiver: *const stw_usitt_receiver_t,
    identity: *mut stw_usitt_identity_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid identity.
        let (receiver, out) =
            unsafe { (boundary::state(receiver)?, boundary::out_zeroed(identity)?) };
        copy_identity(&receiver.identity(), &mut out.manufacturer, &mut out.console);
        out.dialect = receiver.dialect() as u8;
        Ok(())
    })
}

/// Writes a level 3 report, in at most 128 bytes: `(00088) 0041-W Invalid cue or group number /8.A/`.
/// The messages are linked only if you call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_condition_text(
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
