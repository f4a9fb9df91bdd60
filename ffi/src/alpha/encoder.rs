//! Encoding one step at a time.

use alpha_sign::{EncodeError, Encoder, Written};

use super::command::stw_alpha_command_t;
use super::encode::{add_pauses, stw_alpha_pause_t};
use super::message::stw_alpha_message_t;
use super::output::report_size;
use super::picture::{STW_ALPHA_PIXELS_COMPRESSED, stw_alpha_picture_t};
use super::values::lend;
use crate::boundary::{Status, array, array_mut, call, init, out_zeroed, state_mut, value};

/// What one step of an encoder wrote.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_produced_t {
    /// The number of bytes, or with `STW_ERR_BUFFER_TOO_SMALL` the number needed.
    pub len: usize,
    /// The number of pauses.
    pub pause_count: usize,
    /// The pauses to keep while sending the bytes, in order.
    pub pauses: [stw_alpha_pause_t; 3],
}
layout!(stw_alpha_produced_t, 44, 64, usize);

/// Encodes a message in steps, each into a buffer of its own, so that nothing is held whole. A step that fails changes
/// nothing: after `STW_ERR_BUFFER_TOO_SMALL`, repeat it with more room.
#[repr(C)]
#[derive(Debug)]
pub struct stw_alpha_encoder_t {
    opaque: [u32; 16],
}
layout!(stw_alpha_encoder_t, 64, 64, u32);
opaque!(stw_alpha_encoder_t, Encoder, b"ALPe");

impl stw_alpha_produced_t {
    /// Fills in a zeroed struct.
    fn fill(&mut self, step: &Result<Written, EncodeError>) -> Status {
        let written = step
            .as_ref()
            .inspect(|step| add_pauses(step, 0, &mut self.pauses, &mut self.pause_count));
        report_size(written.map(|step| step.len).map_err(|&fault| fault), &mut self.len)
    }
}

/// Sets up an encoder, whatever it was doing, and writes the preamble and the header of `message`. Its commands are not
/// read, but with a `command_count` over 1 the first STX gets the pause of a nested message as the later ones do.
///
/// Returns the `STW_ERR_ALPHA_` codes of `stw_alpha_encode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encoder_start(
    encoder: *mut stw_alpha_encoder_t,
    message: *const stw_alpha_message_t,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_alpha_produced_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (produced, message) = (out_zeroed(produced)?, value(message)?);
        let (targets, format) = message.read_header()?;
        let mut fresh = message.encoder(format);
        produced.fill(&fresh.start(targets, array_mut(out, out_cap)?))?;
        init(encoder, fresh)
    })
}

/// Writes a whole command.
///
/// Returns `STW_ERR_ALPHA_BAD_ORDER`, or a code of `stw_alpha_encode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encoder_command(
    encoder: *mut stw_alpha_encoder_t,
    command: *const stw_alpha_command_t,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_alpha_produced_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (produced, command) = (out_zeroed(produced)?, &value(command)?.read());
        let command = lend(command)?;
        produced.fill(&state_mut(encoder)?.command(command, array_mut(out, out_cap)?))
    })
}

/// Starts a picture whose rows will follow.
///
/// Returns `STW_ERR_ALPHA_BAD_ORDER`, or a code of `stw_alpha_encode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encoder_picture_start(
    encoder: *mut stw_alpha_encoder_t,
    picture: *const stw_alpha_picture_t,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_alpha_produced_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (produced, picture) = (out_zeroed(produced)?, value(picture)?);
        let (out, encoder) = (array_mut(out, out_cap)?, state_mut(encoder)?);
        let compressed = picture.has(STW_ALPHA_PIXELS_COMPRESSED);
        produced.fill(&encoder.picture_start(lend(&picture.read_header())?, compressed, out))
    })
}

/// Writes the next row of that picture, given as its flags say. The last one ends the command.
///
/// Returns `STW_ERR_ALPHA_BAD_ORDER`, or a code of `stw_alpha_encode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encoder_picture_row(
    encoder: *mut stw_alpha_encoder_t,
    picture: *const stw_alpha_picture_t,
    row: *const u8,
    row_len: usize,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_alpha_produced_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (produced, row) =
            (out_zeroed(produced)?, &value(picture)?.read_row(array(row, row_len)?));
        let row = lend(row)?;
        produced.fill(&state_mut(encoder)?.picture_row(row, array_mut(out, out_cap)?))
    })
}

/// Ends the message.
///
/// Returns `STW_ERR_ALPHA_BAD_ORDER`, or a code of `stw_alpha_encode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encoder_finish(
    encoder: *mut stw_alpha_encoder_t,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_alpha_produced_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        out_zeroed(produced)?.fill(&state_mut(encoder)?.finish(array_mut(out, out_cap)?))
    })
}
