//! A whole message, and parsing one.

use alpha_sign::{Commands, Error, Message};

use super::command::stw_alpha_command_t;
use super::errors::decode_code;
use super::frame::{STW_ALPHA_SEVEN_BIT, options, stw_alpha_format_t};
use crate::boundary::{Status, array, array_mut, call, init, out, out_zeroed, state_mut};
use crate::common::stw_bytes_t;

/// Where `stw_alpha_message_next` is in a message that was parsed.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_cursor_t {
    opaque: [usize; 10],
}
layout!(stw_alpha_cursor_t, 40, 80, usize);
opaque!(stw_alpha_cursor_t, Cursor, b"ALPc");

pub(crate) struct Cursor {
    pub(super) all: Commands<'static>,
    rest: Commands<'static>,
}

/// A header and its commands. To encode one, zero it and set `targets`, `commands` and `command_count`. One that was
/// parsed encodes as it is, and with other `targets` a memory dump becomes the message that restores it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_message_t {
    /// Each a type code and two hexadecimal digits of address, with commas between: "Z00" for all signs, "a01,^1?" for
    /// some, and "000" in a reply.
    pub targets: stw_bytes_t,
    /// Your commands. Null after parsing: use `stw_alpha_message_next`.
    pub commands: *const stw_alpha_command_t,
    /// The number of commands.
    pub command_count: usize,
    /// After a failed `_parse` call, the offset of the fault in its input.
    pub error_offset: usize,
    /// Set by parsing; otherwise zero.
    pub cursor: stw_alpha_cursor_t,
    /// How it is framed.
    pub format: stw_alpha_format_t,
    /// The `STW_ALPHA_DEPARTURE_` bits that parsing accepted.
    pub departures: u32,
    /// Zero.
    pub reserved: [u32; 3],
}
layout!(stw_alpha_message_t, 84, 144, usize);

impl stw_alpha_message_t {
    /// Fills in a zeroed struct.
    fn fill(&mut self, parsed: &Result<Message<'static>, Error>) -> Status {
        let message = parsed.as_ref().map_err(|error| {
            self.error_offset = error.offset() as usize;
            decode_code(error)
        })?;
        let format = message.format();
        self.format.set_start(format.form, format.preamble);
        self.format.set_trailer(format.trailer);
        self.format.allow_departures = format.allow_departures.into();
        self.targets = stw_bytes_t::new(message.targets().as_bytes().unwrap_or_default());
        (self.command_count, self.departures) =
            (message.commands().count(), message.departures().bits());
        // SAFETY: the pointer comes from a reference.
        unsafe {
            init(&raw mut self.cursor, Cursor { all: message.commands(), rest: message.commands() })
        }
    }
}

/// Checks exactly one binary message; any fault refuses all of it, and sets `error_offset`. `flags` is 0 or `STW_STRICT`.
/// The message and its commands point into `input`.
///
/// Returns the `STW_ERR_ALPHA_` code of the fault.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_parse(
    input: *const u8,
    input_len: usize,
    flags: u32,
    message: *mut stw_alpha_message_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid message.
        let (message, input) = unsafe { (out_zeroed(message)?, array(input, input_len)?) };
        message.fill(&Message::parse_with(input, options(flags, 0)?.strictness))
    })
}

/// As `stw_alpha_parse` for a message in any form, which it unescapes where it lies. `flags` may also have
/// `STW_ALPHA_SEVEN_BIT`. Offsets count the unescaped bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_parse_in_place(
    input: *mut u8,
    input_len: usize,
    flags: u32,
    message: *mut stw_alpha_message_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid message.
        let (message, input) = unsafe { (out_zeroed(message)?, array_mut(input, input_len)?) };
        message.fill(&Message::parse_in_place(input, options(flags, STW_ALPHA_SEVEN_BIT)?))
    })
}

/// Gives the next command of a message that was parsed, or after the last one of kind `STW_ALPHA_COMMAND_NONE`.
///
/// Returns `STW_ERR_UNINITIALIZED` for a message that was not parsed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_message_next(
    message: *mut stw_alpha_message_t,
    command: *mut stw_alpha_command_t,
) -> i32 {
    // SAFETY: the crate's contract; `out` checks the pointer before its field is named.
    call(|| unsafe {
        let (command, message) = (out_zeroed(command)?, out(message)?.as_mut_ptr());
        if let Some(next) = &state_mut(&raw mut (*message).cursor)?.rest.next() {
            command.fill(next);
        }
        Ok(())
    })
}
