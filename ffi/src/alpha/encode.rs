//! Encoding: a whole message, or one step at a time.

use alpha_sign::{Command, EncodeError, Encoder, Format, Target, Targets, Written};

use super::command::stw_alpha_command_t;
use super::decode::stw_alpha_message_t;
use super::errors::encode_code;
use super::frame::read_targets;
use super::picture::{STW_ALPHA_PIXELS_COMPRESSED, stw_alpha_picture_t};
use super::values::{Output, report_size};
use crate::boundary::{
    Status, array, array_mut, call, init, out_zeroed, require, require_zero, state, state_mut,
    value,
};
use crate::common::STW_ERR_NULL;

/// A silence that a sign needs. It starts once the bytes before it have left the port.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_pause_t {
    /// The number of bytes of the call's output that come before the pause.
    pub offset: usize,
    /// The least time to wait.
    pub duration_ms: u32,
    /// Zero.
    pub reserved: u32,
}
layout!(stw_alpha_pause_t, 12, 16, usize);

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

/// Adds the pauses of a step that began at `start`, as far as there is room.
fn add_pauses(step: &Written, start: usize, pauses: &mut [stw_alpha_pause_t], count: &mut usize) {
    for pause in step.pauses() {
        if let Some(slot) = pauses.get_mut(*count) {
            let offset = start.wrapping_add(pause.offset);
            *slot = stw_alpha_pause_t { offset, duration_ms: pause.millis, reserved: 0 };
            *count += 1;
        }
    }
}

impl stw_alpha_produced_t {
    /// Fills in a zeroed struct.
    fn fill(&mut self, step: Result<Written, EncodeError>) -> Status {
        if let Ok(step) = &step {
            add_pauses(step, 0, &mut self.pauses, &mut self.pause_count);
        }
        report_size(step.map(|step| step.len), &mut self.len)
    }
}

impl stw_alpha_message_t {
    /// The targets, the format, and an encoder that has yet to start.
    unsafe fn read_header<'a>(&self) -> Status<(Targets<'a>, Format, Encoder)> {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract.
        let targets = unsafe { read_targets(&self.targets) }?;
        let format = self.format.read(&targets)?;
        Ok((targets, format, Encoder::new(format).with_nested(self.command_count > 1)))
    }
}

/// The steps of a whole message, end to end.
struct Whole<'a> {
    encoder: Encoder,
    format: Format,
    first_target: Target,
    output: Output<'a>,
    pauses: &'a mut [stw_alpha_pause_t],
    pause_count: &'a mut usize,
}

impl Whole<'_> {
    /// Counts a step, and says whether it was taken. One that does not fit leaves the encoder where it was.
    fn count(&mut self, step: Result<Written, EncodeError>) -> Status<bool> {
        match step {
            Ok(step) => {
                add_pauses(&step, *self.output.written, self.pauses, self.pause_count);
                self.output.advance(step.len);
            }
            Err(EncodeError::BufferTooSmall { needed }) => self.output.advance(needed),
            Err(fault) => {
                *self.output.written = 0;
                return Err(encode_code(fault));
            }
        }
        Ok(step.is_ok())
    }

    /// Moves past a step that did not fit with a short one of its kind, so that the later steps are measured too.
    fn stand_in(&mut self, is_header: bool) -> Status {
        let mut scratch = [0; 32];
        let step = if is_header {
            self.encoder = Encoder::new(self.format.with_preamble(Format::DEFAULT.preamble));
            self.encoder.start(Targets::new(&[self.first_target]), &mut scratch)
        } else {
            self.encoder.command(&Command::STOP_PRIORITY, &mut scratch)
        };
        step.map(drop).map_err(encode_code)
    }

    fn command(&mut self, command: &Command<'_>) -> Status {
        let step = self.encoder.command(command, self.output.rest());
        if self.count(step)? { Ok(()) } else { self.stand_in(false) }
    }
}

unsafe fn encode(
    message: &stw_alpha_message_t,
    output: Output<'_>,
    pauses: &mut [stw_alpha_pause_t],
    pause_count: &mut usize,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (targets, format, encoder) = unsafe { message.read_header() }?;
    let first_target = targets.get(0).unwrap_or(Target::ALL);
    let mut whole = Whole { encoder, format, first_target, output, pauses, pause_count };
    let step = whole.encoder.start(targets, whole.output.rest());
    if !whole.count(step)? {
        whole.stand_in(true)?;
    }
    // SAFETY: likewise.
    unsafe {
        if message.commands.is_null() && message.command_count > 0 {
            for command in state(&raw const message.cursor).or(Err(STW_ERR_NULL))?.all.clone() {
                whole.command(&command)?;
            }
        } else {
            for command in array(message.commands, message.command_count)? {
                whole.command(&command.read()?)?;
            }
        }
    }
    let step = whole.encoder.finish(whole.output.rest());
    whole.count(step)?;
    whole.output.finish()
}

/// Writes a whole message. What the manual forbids gives an `STW_ERR_ALPHA_` code, unless its format allows departures.
/// After a failure the buffer's contents are unspecified. A real sign also needs `stw_alpha_encode_with_pauses`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encode(
    message: *const stw_alpha_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        encode(value(message)?, Output::new(out, out_cap, written)?, &mut [], &mut 0)
    })
}

/// As `stw_alpha_encode`, and says where to stop while sending, in order. `pauses_cap` must be at least
/// `STW_ALPHA_MAX_PAUSES(message->command_count)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encode_with_pauses(
    message: *const stw_alpha_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
    pauses: *mut stw_alpha_pause_t,
    pauses_cap: usize,
    pause_count: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (output, pause_count) = (Output::new(out, out_cap, written)?, out_zeroed(pause_count)?);
        let message = value(message)?;
        require(pauses_cap > message.command_count.saturating_mul(2))?;
        encode(message, output, array_mut(pauses, pauses_cap)?, pause_count)
    })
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
        let produced = out_zeroed(produced)?;
        let (targets, _, mut fresh) = value(message)?.read_header()?;
        produced.fill(fresh.start(targets, array_mut(out, out_cap)?))?;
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
        let (produced, command) = (out_zeroed(produced)?, value(command)?.read()?);
        produced.fill(state_mut(encoder)?.command(&command, array_mut(out, out_cap)?))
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
        let (produced, picture, out) =
            (out_zeroed(produced)?, value(picture)?, array_mut(out, out_cap)?);
        let compressed = picture.has(STW_ALPHA_PIXELS_COMPRESSED);
        produced.fill(state_mut(encoder)?.picture_start(&picture.read_header()?, compressed, out))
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
            (out_zeroed(produced)?, value(picture)?.read_row(array(row, row_len)?)?);
        produced.fill(state_mut(encoder)?.picture_row(&row, array_mut(out, out_cap)?))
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
        out_zeroed(produced)?.fill(state_mut(encoder)?.finish(array_mut(out, out_cap)?))
    })
}
